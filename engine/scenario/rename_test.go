package scenario_test

import (
	"testing"

	"coldend/engine/scenario"
	"coldend/internal/enginetest"
)

func TestRenamingAndRemovingKeepEveryPresetSound(t *testing.T) {
	for _, name := range scenario.PresetNames() {
		s := enginetest.Must(scenario.Preset(name))
		configs := len(enginetest.Must(s.Rules()).Configs)
		for p := range s.Products {
			s.RenameProduct(p, s.Products[p].Name+"*")
		}
		for g := range s.Grades {
			s.RenameGrade(g, s.Grades[g]+"*")
		}
		for _, class := range s.ClassNames() {
			s.RenameClass(class, class+"*")
		}
		if rules, err := s.Rules(); err != nil || len(rules.Configs) != configs {
			t.Errorf("%s, renamed: %v", name, err)
		}
		fresh := s.Products[0]
		fresh.Name = "fresh"
		s.SetProducts(append(s.Products[1:], fresh))
		s.RemoveGrade(0)
		if _, err := s.Rules(); err != nil {
			t.Errorf("%s, with a product replaced and a grade removed: %v", name, err)
		}
	}
}
