package intake_test

import (
	"testing"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/intake"
	"coldend/internal/files/table"
)

func TestOneDimensionNeedsNoWidths(t *testing.T) {
	s := enginetest.Must(scenario.Preset("one-dimensional"))
	r := intake.Read([]byte("Position (m),grade\n1.5,major"), "", s, table.Options{})
	if want := (glass.Defect{X: 1500, Length: 1, Width: 1000, Grade: 1}); len(r.Defects) != 1 || r.Defects[0] != want {
		t.Errorf("read %+v, want %+v", r, want)
	}
	r = intake.Read([]byte("name,length_mm,qty\nA,900,2"), "", s, table.Options{})
	if r.Kind != intake.Products || !r.Sound() || r.Scenario.Products[0].Width != 1000 || r.Scenario.Products[0].Length != 900 {
		t.Errorf("read %+v", r)
	}
}

func TestTellsTheKindOfFile(t *testing.T) {
	s := enginetest.Must(scenario.Preset("thesis-low"))
	for content, want := range map[string]struct {
		kind  intake.Kind
		sound bool
	}{
		"\ufeff " + string(s.Encode()):          {intake.Scenario, true},
		"{":                                     {intake.Scenario, false},
		"x_mm,y_mm,length_mm,width_mm\n1,2,3,4": {intake.Defects, true},
		"x_mm,quer\n1,2":                        {intake.Defects, false},
		"name,width_mm,length_mm,grade\nA,500,500,":     {intake.Products, true},
		"name,width,width,length,qty\nP1,500,500,500,2": {intake.Products, false},
		"Sorte,Quer,length,grade\nA,500,500,standard":   {intake.Products, false},
		"500\t500":          {intake.Products, false},
		"product,qty\nP1,2": {intake.Orders, true},
	} {
		if r := intake.Read([]byte(content), "", s, table.Options{}); r.Kind != want.kind || r.Sound() != want.sound {
			t.Errorf("%.50q is %s (%v, %v), want %+v", content, r.Kind, r.Question, r.Problem, want)
		}
	}
}
