package intake_test

import (
	"testing"

	"coldend/internal/engine/enginetest"
	"coldend/internal/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/files/table"
)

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
