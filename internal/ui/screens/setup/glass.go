package setup

import (
	"cmp"
	"slices"
	"strconv"

	"coldend/internal/engine/defects"
	"coldend/internal/engine/glass"
	"coldend/internal/engine/scenario"
	"coldend/internal/problem"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/picture"
	"coldend/internal/ui/widget"
)

// generated returns a scenario's generator, and gives it one of clean glass if it has none.
func generated(sc *scenario.Scenario) *scenario.Defects {
	sc.Defects = cmp.Or(sc.Defects, &scenario.Defects{})
	return sc.Defects
}

func (s *Screen) viewGlass() *h.Node {
	if scan := s.draft.scan; scan.file != nil {
		return widget.Card("glass", text.T("Glass"), h.El("div.spread",
			h.El("p", h.A("id", "map-summary"), text.N(scan.Count, "{1} holds {0} defect, up to {2}.", "{1} holds {0} defects, up to {2}.", text.Quote(scan.file.Name), text.Metres(scan.Length, 1))),
			widget.Button(text.T("Remove the map"), func() { s.advance(draft{scenario: s.draft.scenario}) }, h.A("id", "remove-map"))))
	}
	recipe := s.draft.scenario.Recipe()
	density := box{id: "density", label: text.T("Density"), value: plain(recipe.PerM2, 6), unit: text.T("per m²"), figure: true, set: func(sc *scenario.Scenario, typed string) (err error) {
		generated(sc).PerM2, err = parseNumber(typed, 0, scenario.MaxPerM2)
		return err
	}}
	seed := box{id: "seed", label: text.T("Ribbon number"), value: strconv.FormatInt(recipe.Seed, 10), figure: true, set: func(sc *scenario.Scenario, typed string) error {
		n, err := parseWhole(typed, -scenario.MaxSeed, scenario.MaxSeed)
		generated(sc).Seed = int64(n)
		return err
	}}
	patterns := []widget.Option{
		{Value: defects.Uniform, Label: text.T("Evenly spread")}, {Value: defects.Clustered, Label: text.T("In clusters")},
		{Value: defects.EdgeHeavy, Label: text.T("Worse at the edges")}, {Value: defects.Drifting, Label: text.T("Drifting over time")},
	}
	return widget.Card("glass", text.T("Glass"),
		widget.Note(text.T("Defects are placed at random, as set here. To cut a real scan instead, bring a defect map.")),
		s.sampleGlass(recipe),
		h.El("div.setup-fields",
			s.field(density, text.T("Defects of all grades, on average.")),
			widget.Field("pattern", text.T("Pattern"), widget.Select("pattern", recipe.Pattern, patterns, func(pattern string) {
				s.forget("cluster-", "drift-")
				s.edit(func(sc *scenario.Scenario) { generated(sc).Pattern = pattern })
			})),
			s.field(seed, text.T("The random seed: the same number gives the same glass.")),
			s.patternFields(recipe)),
		h.El("h3", text.T("Mix of grades")), s.viewMix(recipe),
		s.viewUpsets())
}

func (s *Screen) sampleGlass(recipe defects.Recipe) *h.Node {
	rules := s.review.rules
	if rules == nil {
		return nil
	}
	to := min(recipe.Length, 6*recipe.Width)
	found := defects.NewGenerator(recipe).Between(nil, 0, to)
	label := text.N(len(found), "{0} defect in the first {1}", "{0} defects in the first {1}", text.Metres(to, 1))
	p := picture.Picture{ID: "glass-sample", Label: label, Axis: picture.Axis{To: to, Rising: true}, Rules: rules, Defects: found}
	return h.El("figure.picture.setup-sample", p.Glass(), h.El("figcaption", label))
}

func (s *Screen) patternFields(recipe defects.Recipe) []*h.Node {
	switch recipe.Pattern {
	case defects.Clustered:
		const largest = 100
		size := box{id: "cluster-size", label: text.T("Defects in a cluster"), value: strconv.Itoa(recipe.ClusterSize), figure: true, set: func(sc *scenario.Scenario, typed string) (err error) {
			sc.Defects.ClusterSize, err = parseWhole(typed, 1, largest)
			return err
		}}
		radius := s.lengthBox("cluster-radius", text.T("Cluster radius"), s.unit, 1, defects.Block, func(sc *scenario.Scenario) *int { return &sc.Defects.ClusterRadius })
		return []*h.Node{s.field(size, ""), s.field(radius.showing(inUnit(recipe.ClusterRadius, s.unit)), "")}
	case defects.Drifting:
		period := s.lengthBox("drift-period", text.T("Length of one swing"), s.longUnit(), 1, scenario.MaxLength, func(sc *scenario.Scenario) *int { return &sc.Defects.DriftPeriod })
		swing := box{id: "drift-swing", label: text.T("Density swings by"), value: plain(100*recipe.DriftSwing, 3), unit: "%", figure: true, set: func(sc *scenario.Scenario, typed string) error {
			percent, err := parseNumber(typed, 0, 100)
			sc.Defects.DriftSwing = new(percent / 100)
			return err
		}}
		return []*h.Node{s.field(period.showing(inUnit(recipe.DriftPeriod, s.longUnit())), ""), s.field(swing, "")}
	}
	return nil
}

// viewMix shows the weights as per cent where they add up to one, as the presets' do. An
// edit does not rescale the others, so shares can be typed one after another.
func (s *Screen) viewMix(recipe defects.Recipe) *h.Node {
	grades, total := s.draft.scenario.Grades, 0.0
	weights := slices.Clone(recipe.Mix)
	for _, weight := range weights {
		total += weight
	}
	// Weights on some other scale are brought to this one.
	if total > 3 || len(generated(s.draft.scenario.Clone()).Mix) == 0 {
		for g := range weights {
			weights[g] /= total
		}
		total = 1
	}
	fields := h.El("div.setup-mix")
	for g, grade := range grades {
		share := box{id: "mix-" + strconv.Itoa(g), label: grade, value: plain(100*weights[g], 2), unit: "%", figure: true, set: func(sc *scenario.Scenario, typed string) error {
			percent, err := parseNumber(typed, 0, 100)
			mix := map[string]float64{}
			for other, name := range grades {
				mix[name] = weights[other]
			}
			if mix[grade], generated(sc).Mix = percent/100, mix; err == nil && !slices.ContainsFunc(grades, func(name string) bool { return mix[name] > 0 }) {
				return problem.At("", "every share is 0. Give at least one grade a share.")
			}
			return err
		}}
		fields.Add(h.El("div.field", h.El("label", h.A("for", share.id), gradeMark(s.review.rules, g), grade), s.input(share)))
	}
	return h.El("div.field", fields, s.problems("mix-"),
		h.If(total < 0.9995 || total > 1.0005, widget.Note(text.T("The shares add up to {0}. They are used in proportion.", text.Percent(total, 1)))))
}

func gradeMark(rules *glass.Rules, grade int) *h.Node {
	if rules == nil {
		return nil
	}
	return widget.Grade(rules, grade).Children[0]
}

func (s *Screen) viewUpsets() *h.Node {
	list := h.El("div.stack")
	var upsets []scenario.Upset
	if d := s.draft.scenario.Defects; d != nil {
		upsets = d.Upsets
	}
	for i, upset := range upsets {
		prefix, unit := "upset-"+strconv.Itoa(i)+"-", s.longUnit()
		// A start past the end takes the end along.
		from := box{id: prefix + "from", label: text.T("Upset {0} starts at", i+1), value: inUnit(upset.From, unit), unit: string(unit), figure: true, set: func(sc *scenario.Scenario, typed string) error {
			start, err := parseLength(typed, unit, 0, scenario.MaxLength-1)
			if sc.Defects.Upsets[i].From = start; start >= upset.To {
				sc.Defects.Upsets[i].To = min(scenario.MaxLength, start+upset.To-upset.From)
			}
			return err
		}}
		list.Add(h.El("div.setup-upset",
			s.field(from, ""),
			s.field(s.lengthBox(prefix+"to", text.T("It ends at"), unit, upset.From+1, scenario.MaxLength, func(sc *scenario.Scenario) *int { return &sc.Defects.Upsets[i].To }), ""),
			s.field(s.numberBox(prefix+"density", text.T("Extra defects"), text.T("per m²"), scenario.MaxPerM2, func(sc *scenario.Scenario) *float64 { return &sc.Defects.Upsets[i].PerM2 }), ""),
			removeButton(prefix+"remove", text.T("Remove upset {0}", i+1), true, func() {
				s.dropRow("upset-", i)
				s.edit(func(sc *scenario.Scenario) { sc.Defects.Upsets = slices.Delete(sc.Defects.Upsets, i, i+1) })
			})))
	}
	return list.Add(h.El("div.row",
		s.addButton("add-upset", text.T("Add an upset"), len(upsets) < scenario.MaxUpsets, "upset-"+strconv.Itoa(len(upsets))+"-from", func(sc *scenario.Scenario) {
			generated(sc).Upsets = append(generated(sc).Upsets, scenario.Upset{From: 20_000, To: 60_000, PerM2: 1})
		}),
		widget.Note(text.T("An upset is a stretch of extra defects, as when the furnace is disturbed."))))
}
