package scenario

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/internal/i18n"
)

// ClassNames returns the classes in the order that glass.Rules numbers them.
func (s *Scenario) ClassNames() []string { return slices.Sorted(maps.Keys(s.Classes)) }

// Rules checks the scenario and enumerates its configurations.
func (s *Scenario) Rules() (*glass.Rules, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	rules := &glass.Rules{Width: s.Ribbon.Width, MinCut: s.Ribbon.MinCut, TrimAllowance: s.Ribbon.Trim, Grades: slices.Clone(s.Grades)}
	rules.Material, rules.Units = i18n.Material(s.Material()), i18n.Units(s.Units())
	classes := s.ClassNames()
	for _, name := range classes {
		rules.Classes = append(rules.Classes, s.class(name))
	}
	for _, p := range s.Products {
		product := glass.Product{Name: p.Name, Width: p.Width, Length: p.Length, Class: slices.Index(classes, p.Class), Target: glass.NoTarget}
		product.Value = product.Area()
		if p.Value != nil {
			product.Value = int64(math.Round(*p.Value * glass.ValueScale))
		}
		if p.Target != nil {
			product.Target = *p.Target
		}
		rules.Products = append(rules.Products, product)
	}
	for _, wheels := range s.Bridges {
		rules.Bridges = append(rules.Bridges, slices.Compact(slices.Sorted(slices.Values(wheels))))
	}
	s.extend(rules)
	rules.Margin, rules.Stackers = s.Ribbon.Margin, s.stackers()
	if err := rules.Enumerate(); err != nil {
		return nil, err
	}
	return rules, nil
}

// Recipe returns the generated glass of a checked scenario: clean, if it describes none.
func (s *Scenario) Recipe() defects.Recipe {
	d := cmp.Or(s.Defects, &Defects{})
	mix := slices.Repeat([]float64{1}, len(s.Grades))
	if len(d.Mix) > 0 {
		mix = inOrder(d.Mix, s.Grades)
	}
	recipe := defects.Recipe{
		Width: s.Ribbon.Width, Length: s.Ribbon.Length, Seed: d.Seed, PerM2: d.PerM2, Mix: mix,
		Pattern:     cmp.Or(d.Pattern, defects.Uniform),
		ClusterSize: cmp.Or(d.ClusterSize, 4), ClusterRadius: cmp.Or(d.ClusterRadius, 400),
		DriftPeriod: cmp.Or(d.DriftPeriod, 400_000), DriftSwing: *cmp.Or(d.DriftSwing, new(0.6)),
	}
	for _, u := range d.Upsets {
		upset := defects.Upset{From: u.From, To: u.To, PerM2: u.PerM2, Mix: mix}
		if len(u.Mix) > 0 {
			upset.Mix = inOrder(u.Mix, s.Grades)
		}
		recipe.Upsets = append(recipe.Upsets, upset)
	}
	s.addAreaDefects(&recipe, d)
	return recipe
}

func inOrder[N int | float64](numbers map[string]N, names []string) []N {
	ordered := make([]N, len(names))
	for i, name := range names {
		ordered[i] = numbers[name]
	}
	return ordered
}
