package scenario

import (
	"maps"
	"slices"
)

// These edits keep every field that refers to a name in step with it.

// rename moves a map's entry to another key, or drops it if that is empty.
func rename[V any](entries map[string]V, from, to string) {
	value, found := entries[from]
	delete(entries, from)
	if found && to != "" {
		entries[to] = value
	}
}

func respell(name *string, from, to string) {
	if *name == from {
		*name = to
	}
}

// RenameProduct renames the product with an index.
func (s *Scenario) RenameProduct(product int, to string) {
	from := s.Products[product].Name
	s.Products[product].Name = to
	for _, row := range s.Configurations {
		for i := range row {
			respell(&row[i].Product, from, to)
		}
	}
	for _, stacker := range s.Stackers {
		for i := range stacker.Products {
			respell(&stacker.Products[i], from, to)
		}
	}
	if s.Kit != nil {
		for _, recipe := range s.Kit.Recipes {
			rename(recipe, from, to)
		}
	}
}

// SetProducts replaces the products. Listed configurations lose those that are gone, and
// kits the recipes that need one. On a line that has only listed configurations, a product
// that is in none gets a row of its own. A new product goes to every stacker.
func (s *Scenario) SetProducts(products []Product) {
	onlyListed := len(s.Bridges) == 0 && len(s.Configurations) > 0
	for i := range s.Stackers {
		taken := []string{}
		for _, p := range products {
			if s.productIndex(p.Name) < 0 || slices.Contains(s.Stackers[i].Products, p.Name) {
				taken = append(taken, p.Name)
			}
		}
		s.Stackers[i].Products = taken
	}
	s.Products = products
	gone := func(name string) bool { return s.productIndex(name) < 0 }
	var rows [][]Placement
	for _, row := range s.Configurations {
		row = slices.DeleteFunc(row, func(p Placement) bool { return gone(p.Product) })
		if len(row) > 0 {
			rows = append(rows, row)
		}
	}
	s.Configurations = rows
	for _, p := range products {
		if onlyListed && !s.Lists(p.Name) {
			row := []Placement{{Product: p.Name}}
			for y := p.Width; y+p.Width <= s.Ribbon.Width && len(row) < MaxWheels; y += p.Width {
				row = append(row, Placement{Product: p.Name, Y: y})
			}
			s.Configurations = append(s.Configurations, row)
		}
	}
	if s.Kit != nil {
		s.Kit.Recipes = slices.DeleteFunc(s.Kit.Recipes, func(recipe map[string]int) bool {
			return slices.ContainsFunc(slices.Collect(maps.Keys(recipe)), gone)
		})
		if len(s.Kit.Recipes) == 0 {
			s.Kit = nil
		}
	}
}

// Lists reports whether a product is in a configuration that is listed outright.
func (s *Scenario) Lists(product string) bool {
	return slices.ContainsFunc(s.Configurations, func(row []Placement) bool {
		return slices.ContainsFunc(row, func(p Placement) bool { return p.Product == product })
	})
}

// RenameClass renames a class.
func (s *Scenario) RenameClass(from, to string) {
	rename(s.Classes, from, to)
	for i, p := range s.Products {
		respell(&s.Products[i].Class, from, to)
		for z := range p.Zones {
			respell(&p.Zones[z].Class, from, to)
		}
	}
}

// UsesClass reports whether a product, or a zone of one, has a class.
func (s *Scenario) UsesClass(class string) bool {
	return slices.ContainsFunc(s.Products, func(p Product) bool {
		return p.Class == class || slices.ContainsFunc(p.Zones, func(z Zone) bool { return z.Class == class })
	})
}

// RenameGrade renames the grade with an index.
func (s *Scenario) RenameGrade(grade int, to string) {
	from := s.Grades[grade]
	s.Grades[grade] = to
	for _, allows := range s.Classes {
		rename(allows, from, to)
	}
	rename(s.GradeFrom, from, to)
	if s.Scanner != nil {
		rename(s.Scanner.Missed, from, to)
	}
	if d := s.Defects; d != nil {
		rename(d.Mix, from, to)
		rename(d.Sizes, from, to)
		for _, upset := range d.Upsets {
			rename(upset.Mix, from, to)
		}
		for i := range d.Listed {
			respell(&d.Listed[i].Grade, from, to)
		}
	}
}

// RemoveGrade removes the grade with an index, and the defects that have it.
func (s *Scenario) RemoveGrade(grade int) {
	s.RenameGrade(grade, "")
	s.Grades = slices.Delete(s.Grades, grade, grade+1)
	if d := s.Defects; d != nil {
		d.Listed = slices.DeleteFunc(d.Listed, func(listed ListedDefect) bool { return listed.Grade == "" })
	}
}
