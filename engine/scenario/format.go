package scenario

import (
	"cmp"
	"slices"
)

// newestField names a field in use that needs a later format than any other, and that format.
func (s *Scenario) newestField() (name string, format int) {
	for _, class := range s.ClassNames() {
		for grade, limit := range sorted(s.Classes[class]) {
			if !limit.isCount() {
				return "classes." + class + "." + grade, 3
			}
		}
	}
	d := cmp.Or(s.Defects, &Defects{})
	for _, field := range []struct {
		name   string
		format int
		used   bool
	}{
		{"ribbon.margin_mm", 3, s.Ribbon.Margin != 0}, {"scanner", 3, s.Scanner != nil}, {"stackers", 3, s.Stackers != nil},
		{"breakage", 3, s.Breakage != nil}, {"plant", 3, s.Plant != nil}, {"look.units", 3, s.Look != nil && s.Look.Units != ""},
		{"ribbon.stocks_mm", 2, s.Ribbon.Stocks != nil}, {"configurations", 2, s.Configurations != nil},
		{"zones", 2, slices.ContainsFunc(s.Products, func(p Product) bool { return p.Zones != nil })},
		{"kit", 2, s.Kit != nil}, {"look", 2, s.Look != nil},
		{"defects.sizes", 2, d.Sizes != nil}, {"defects.grid_mm", 2, d.Grid != 0}, {"defects.listed", 2, d.Listed != nil},
	} {
		if field.used {
			return field.name, field.format
		}
	}
	return "", 1
}

// RaiseFormat raises Format as far as the fields in use need. Call it after adding one.
func (s *Scenario) RaiseFormat() {
	_, needed := s.newestField()
	s.Format = max(s.Format, needed)
}
