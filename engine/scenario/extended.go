package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// This file holds what format 2 adds, for trades other than glass.

// Zone is a part of a product with a class of its own. Without a length it runs the
// product's whole length.
type Zone struct {
	Name   string `json:"name"`
	X      int    `json:"x_mm,omitempty"`
	Y      int    `json:"y_mm"`
	Length int    `json:"length_mm,omitempty"`
	Width  int    `json:"width_mm"`
	Class  string `json:"class"`
}

// Placement is a product in a configuration that is listed outright.
type Placement struct {
	Product   string `json:"product"`
	Y         int    `json:"y_mm,omitempty"`
	Turn      int    `json:"turn_mm,omitempty"`
	Reversed  bool   `json:"reversed,omitempty"`
	Shift     int    `json:"shift_mm,omitempty"`
	ShiftStep int    `json:"shift_step_mm,omitempty"`
}

// Kit says how good pieces are combined later. A recipe counts pieces by product.
type Kit struct {
	Name     string           `json:"name"`
	Recipes  []map[string]int `json:"recipes"`
	Markdown int              `json:"markdown_percent,omitempty"`
}

// Size is the range of a generated defect's extent: each a list of the least and the most.
type Size struct {
	Length []int `json:"length_mm,omitempty"`
	Width  []int `json:"width_mm,omitempty"`
}

// ListedDefect is a defect written in the scenario. Without a y it spans the ribbon.
type ListedDefect struct {
	X      int    `json:"x_mm"`
	Y      *int   `json:"y_mm,omitempty"`
	Length int    `json:"length_mm,omitempty"`
	Width  int    `json:"width_mm,omitempty"`
	Grade  string `json:"grade"`
}

// Look is how the page draws and names the line. The engine never reads it.
type Look struct {
	Material string `json:"material,omitempty"`
	// Bands are where lines run along the stock, such as the edges between a beam's faces.
	Bands []int `json:"bands_mm,omitempty"`
	// Units is "in" for a line that is shown in inches and feet. Its file is in millimetres all the same.
	Units string `json:"units,omitempty"`
}

// Materials lists what a line can look like.
var Materials = []string{"glass", "paper", "timber", "fabric", "dough", "plain"}

// Material returns what the line is made of.
func (s *Scenario) Material() string { return cmp.Or(cmp.Or(s.Look, &Look{}).Material, Materials[0]) }

// Units returns "in" for a line that is shown in inches and feet.
func (s *Scenario) Units() string { return cmp.Or(s.Look, &Look{}).Units }

// OneDimensional reports whether each product is cut alone, with nothing beside it.
func (s *Scenario) OneDimensional() bool {
	return s.Format >= 2 && len(s.Bridges) == 0 && len(s.Configurations) == 0
}

func (s *Scenario) productIndex(name string) int {
	return slices.IndexFunc(s.Products, func(p Product) bool { return p.Name == name })
}

func (s *Scenario) checkProductName(c *checker, where, name string) {
	if s.productIndex(name) < 0 {
		c.fail(problem.At(where, "there is no product {0}. {1}", i18n.Quote(name), problem.Suggest(name, s.ProductNames())))
	}
}

func (s *Scenario) checkExtended(c *checker) {
	c.count("ribbon.stocks_mm", len(s.Ribbon.Stocks), 0, maxStocks)
	for i, length := range s.Ribbon.Stocks {
		within(c, fmt.Sprintf("ribbon.stocks_mm[%d]", i), length, min(s.Ribbon.MinCut, MaxLength), MaxLength)
	}
	c.count("configurations", len(s.Configurations), 0, glass.MaxConfigs)
	for i, row := range s.Configurations {
		c.count(fmt.Sprintf("configurations[%d]", i), len(row), 1, MaxWheels)
		for j, place := range row {
			where := fmt.Sprintf("configurations[%d][%d].", i, j)
			s.checkProductName(c, where+"product", place.Product)
			within(c, where+"y_mm", place.Y, 0, s.Ribbon.Width)
			within(c, where+"turn_mm", place.Turn, 0, s.Ribbon.Width)
			within(c, where+"shift_mm", place.Shift, 0, s.Ribbon.Width)
			within(c, where+"shift_step_mm", place.ShiftStep, 0, s.Ribbon.Width)
		}
	}
	if s.Kit != nil {
		s.checkKit(c)
	}
	if s.Look != nil {
		if !slices.Contains(Materials, s.Material()) {
			c.fail(problem.At("look.material", "there is no material {0}. {1}", i18n.Quote(s.Look.Material), problem.Suggest(s.Look.Material, Materials)))
		}
		if units := []string{"mm", "in"}; s.Look.Units != "" && !slices.Contains(units, s.Look.Units) {
			c.fail(problem.At("look.units", "there is no unit {0}. {1}", i18n.Quote(s.Look.Units), problem.Suggest(s.Look.Units, units)))
		}
		c.count("look.bands_mm", len(s.Look.Bands), 0, MaxWheels)
		for i, y := range s.Look.Bands {
			within(c, fmt.Sprintf("look.bands_mm[%d]", i), y, 0, s.Ribbon.Width)
		}
	}
}

func (s *Scenario) checkKit(c *checker) {
	c.names("kit.name", []string{s.Kit.Name})
	c.count("kit.recipes", len(s.Kit.Recipes), 1, MaxProducts)
	within(c, "kit.markdown_percent", s.Kit.Markdown, 0, 100)
	for i, recipe := range s.Kit.Recipes {
		where := fmt.Sprintf("kit.recipes[%d]", i)
		c.count(where, len(recipe), 1, MaxProducts)
		for _, name := range slices.Sorted(maps.Keys(recipe)) {
			s.checkProductName(c, where, name)
			within(c, where+"."+name, recipe[name], 1, MaxTolerance)
		}
	}
}

func (s *Scenario) checkZones(c *checker, where string, p Product) {
	c.count(where+"zones", len(p.Zones), 0, maxZones)
	for i, z := range p.Zones {
		at := fmt.Sprintf("%szones[%d].", where, i)
		c.names(at+"name", []string{z.Name})
		s.checkClassName(c, at+"class", z.Class)
		within(c, at+"x_mm", z.X, 0, p.Length-1)
		within(c, at+"y_mm", z.Y, 0, p.Width-1)
		within(c, at+"length_mm", z.Length, 0, p.Length-z.X)
		within(c, at+"width_mm", z.Width, 1, p.Width-z.Y)
	}
}

func (s *Scenario) checkAreaDefects(c *checker) {
	d, r := s.Defects, s.Ribbon
	within(c, "defects.grid_mm", d.Grid, 0, min(r.Width, defects.MaxExtent))
	for _, grade := range slices.Sorted(maps.Keys(d.Sizes)) {
		s.checkGradeName(c, "defects.sizes", grade)
		span := func(key string, ends []int, most int) {
			where := "defects.sizes." + grade + "." + key
			if len(ends) == 2 {
				within(c, where+"[0]", ends[0], 1, most)
				within(c, where+"[1]", ends[1], ends[0], most)
			} else if ends != nil {
				c.fail(problem.At(where, "give the least and the most, such as [10, 40]."))
			}
		}
		span("length_mm", d.Sizes[grade].Length, defects.MaxExtent)
		span("width_mm", d.Sizes[grade].Width, r.Width)
	}
	for i, listed := range d.Listed {
		where := fmt.Sprintf("defects.listed[%d].", i)
		s.checkGradeName(c, where+"grade", listed.Grade)
		within(c, where+"x_mm", listed.X, 0, MaxLength)
		within(c, where+"y_mm", *cmp.Or(listed.Y, new(0)), 0, r.Width-1)
		within(c, where+"length_mm", listed.Length, 0, MaxLength)
		within(c, where+"width_mm", listed.Width, 0, r.Width)
	}
}

// extend adds format 2's parts to rules that have their products.
func (s *Scenario) extend(rules *glass.Rules) {
	rules.Stocks = glass.NewStocks(s.Ribbon.Stocks)
	classes := s.ClassNames()
	for i, p := range s.Products {
		for _, z := range p.Zones {
			rules.Products[i].Zones = append(rules.Products[i].Zones, glass.Zone{
				Name: z.Name, X: z.X, Y: z.Y, Length: cmp.Or(z.Length, p.Length-z.X), Width: z.Width, Class: slices.Index(classes, z.Class),
			})
		}
		if s.OneDimensional() {
			rules.Listed = append(rules.Listed, []glass.Placement{{Slot: glass.Slot{Product: i}}})
		}
	}
	for _, row := range s.Configurations {
		var listed []glass.Placement
		for _, p := range row {
			slot := glass.Slot{Product: s.productIndex(p.Product), Y: p.Y, Turn: p.Turn, Reversed: p.Reversed}
			listed = append(listed, glass.Placement{Slot: slot, Shift: p.Shift, ShiftStep: p.ShiftStep})
		}
		rules.Listed = append(rules.Listed, listed)
	}
	if s.Kit != nil {
		rules.Kit = &glass.Kit{Name: s.Kit.Name, Markdown: s.Kit.Markdown}
		for _, recipe := range s.Kit.Recipes {
			rules.Kit.Recipes = append(rules.Kit.Recipes, inOrder(recipe, s.ProductNames()))
		}
	}
}

// addAreaDefects adds format 2's parts to a recipe.
func (s *Scenario) addAreaDefects(recipe *defects.Recipe, d *Defects) {
	recipe.Grid = d.Grid
	point := []int{1, 1}
	for _, grade := range s.Grades {
		if size := d.Sizes[grade]; len(d.Sizes) > 0 {
			recipe.Sizes = append(recipe.Sizes, defects.Size{Length: [2]int(slices.Concat(size.Length, point)), Width: [2]int(slices.Concat(size.Width, point))})
		}
	}
	for _, listed := range d.Listed {
		defect := glass.Defect{X: listed.X, Length: max(1, listed.Length), Width: s.Ribbon.Width, Grade: slices.Index(s.Grades, listed.Grade)}
		if listed.Y != nil {
			defect.Y, defect.Width = *listed.Y, max(1, listed.Width)
		}
		recipe.Listed = append(recipe.Listed, defect)
	}
}
