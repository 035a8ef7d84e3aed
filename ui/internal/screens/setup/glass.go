package setup

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/picture"
)

// generated returns a scenario's generator, and gives it one of clean glass if it has none.
func generated(sc *scenario.Scenario) *scenario.Defects {
	sc.Defects = cmp.Or(sc.Defects, &scenario.Defects{})
	return sc.Defects
}

func (s *Screen) viewGlass() *html.Node {
	m, recipe := s.material(), s.draft.Scenario.Recipe()
	if s.draft.Map != nil {
		return widget.Card("glass", m.T("{Glass}"), s.viewMap())
	}
	density := scaledBox("density", i18n.T("Density"), s.perArea(), recipe.PerM2, 0, scenario.MaxPerM2, (*scenario.Scenario).SetDensity)
	seed := figureBox("seed", m.T("{Ribbon} number"), strconv.FormatInt(recipe.Seed, 10), "", numbers[int64](-scenario.MaxSeed, scenario.MaxSeed),
		func(sc *scenario.Scenario) *int64 { return &generated(sc).Seed })
	patterns := []widget.Option{
		{Value: defects.Uniform, Label: i18n.T("Evenly spread")}, {Value: defects.Clustered, Label: i18n.T("In clusters")},
		{Value: defects.EdgeHeavy, Label: i18n.T("Worse at the edges")}, {Value: defects.Drifting, Label: i18n.T("Drifting over time")},
	}
	return widget.Card("glass", s.material().T("{Glass}"),
		widget.Note(i18n.T("Defects are placed at random, as set here. To cut a real scan instead, bring a defect map.")),
		s.sampleGlass(recipe),
		html.El("div.setup-fields",
			s.field(density, i18n.T("Defects of all grades, on average.")),
			widget.Field("pattern", i18n.T("Pattern"), widget.Select("pattern", recipe.Pattern, patterns, func(pattern string) {
				s.forget("cluster-", "drift-")
				s.edit(func(sc *scenario.Scenario) { generated(sc).Pattern = pattern })
			})),
			s.field(seed, s.material().T("The random seed: the same number gives the same {glass}.")),
			s.patternFields(recipe)),
		html.El("h3", i18n.T("Mix of grades")), s.viewMix(recipe),
		s.viewUpsets())
}

func (s *Screen) viewMap() []*html.Node {
	scan, report := s.draft.Extent, s.draft.Map.Report()
	summary := i18n.N(scan.Count, "{1} holds {0} defect, up to {2}.", "{1} holds {0} defects, up to {2}.",
		i18n.Quote(s.draft.TrueName()), s.units().Distance(scan.Length, 1))
	rows := []*html.Node{html.El("div.spread", html.El("p", html.A("id", "map-summary"), summary),
		button("remove-map", i18n.T("Remove the map"), func() { s.advance(draft{Scenario: s.draft.Scenario}) }))}
	if report == nil {
		return rows
	}
	summary = i18n.N(report.Len(), "The scanner's report on it holds {0} defect. Planners see only that.",
		"The scanner's report on it holds {0} defects. Planners see only those.")
	return append(rows, html.El("div.spread", html.El("p", html.A("id", "report-summary"), summary),
		button("remove-report", i18n.T("Remove the report"), func() { s.advance(s.draft.WithoutReport()) })))
}

func (s *Screen) sampleGlass(recipe defects.Recipe) *html.Node {
	rules := s.review.rules
	if rules == nil {
		return nil
	}
	to := min(recipe.Length, 6*recipe.Width)
	found := defects.NewGenerator(recipe).Between(nil, 0, to)
	label := i18n.N(len(found), "{0} defect in the first {1}", "{0} defects in the first {1}", s.units().Distance(to, 1))
	p := picture.Picture{ID: "glass-sample", Label: label, Axis: picture.Axis{To: to}, Rules: rules, Defects: found}
	return html.El("figure.picture.setup-sample", p.Glass(), html.El("figcaption", label))
}

func (s *Screen) patternFields(recipe defects.Recipe) []*html.Node {
	switch recipe.Pattern {
	case defects.Clustered:
		const largest = 100
		size := figureBox("cluster-size", i18n.T("Defects in a cluster"), strconv.Itoa(recipe.ClusterSize), "", numbers(1, largest),
			func(sc *scenario.Scenario) *int { return &sc.Defects.ClusterSize })
		radius := s.lengthBox("cluster-radius", i18n.T("Cluster radius"), s.unit, 1, defects.Block,
			func(sc *scenario.Scenario) *int { return &sc.Defects.ClusterRadius })
		return []*html.Node{s.field(size, ""), s.field(radius.showing(inUnit(recipe.ClusterRadius, s.unit)), "")}
	case defects.Drifting:
		period := s.lengthBox("drift-period", i18n.T("Length of one swing"), s.longUnit(), 1, scenario.MaxLength,
			func(sc *scenario.Scenario) *int { return &sc.Defects.DriftPeriod })
		swing := percentBox("drift-swing", i18n.T("Density swings by"), plain(100*recipe.DriftSwing, 3), func(sc *scenario.Scenario, share float64) error {
			sc.Defects.DriftSwing = &share
			return nil
		})
		return []*html.Node{s.field(period.showing(inUnit(recipe.DriftPeriod, s.longUnit())), ""), s.field(swing, "")}
	}
	return nil
}

// viewMix shows the weights as per cent where they add up to one, as the presets' do. An
// edit does not rescale the others, so shares can be typed one after another.
func (s *Screen) viewMix(recipe defects.Recipe) *html.Node {
	grades, total := s.draft.Scenario.Grades, 0.0
	weights := slices.Clone(recipe.Mix)
	for _, weight := range weights {
		total += weight
	}
	// Weights on some other scale are brought to this one.
	if total > 3 || len(generated(s.draft.Scenario.Clone()).Mix) == 0 {
		for g := range weights {
			weights[g] /= total
		}
		total = 1
	}
	fields := html.El("div.setup-mix")
	for g, grade := range grades {
		share := percentBox("mix-"+strconv.Itoa(g), grade, plain(100*weights[g], 2), func(sc *scenario.Scenario, share float64) error {
			mix := map[string]float64{}
			for other, name := range grades {
				mix[name] = weights[other]
			}
			mix[grade], generated(sc).Mix = share, mix
			if slices.Max(slices.Collect(maps.Values(mix))) == 0 {
				return problem.At("", "every share is 0. Give at least one grade a share.")
			}
			return nil
		})
		fields.Add(html.El("div.field", html.El("label", html.A("for", share.id), gradeMark(s.review.rules, g), grade), s.input(share)))
	}
	return html.El("div.field", fields, s.problems("mix-"),
		html.If(total < 0.9995 || total > 1.0005, widget.Note(i18n.T("The shares add up to {0}. They are used in proportion.", i18n.Percent(total, 1)))))
}

func percentBox(id, label, value string, set func(sc *scenario.Scenario, share float64) error) box {
	return box{id: id, label: label, value: value, unit: "%", figure: true, set: func(sc *scenario.Scenario, typed string) error {
		percent, err := numbers(0, 100.0)(typed)
		return cmp.Or(err, set(sc, percent/100))
	}}
}

func gradeMark(rules *glass.Rules, grade int) *html.Node {
	if rules == nil {
		return nil
	}
	return widget.Grade(rules, grade).Children[0]
}

func (s *Screen) viewUpsets() *html.Node {
	list := html.El("div.stack")
	upsets := cmp.Or(s.draft.Scenario.Defects, &scenario.Defects{}).Upsets
	for i, upset := range upsets {
		prefix, unit := "upset-"+strconv.Itoa(i)+"-", s.longUnit()
		// A start past the end takes the end along.
		from := box{id: prefix + "from", label: i18n.T("Upset {0} starts at", i+1), value: inUnit(upset.From, unit), unit: string(unit), figure: true}
		from.set = func(sc *scenario.Scenario, typed string) error {
			start, err := parseLength(typed, unit, 0, scenario.MaxLength-1)
			sc.Defects.Upsets[i].From = start
			if start >= upset.To {
				sc.Defects.Upsets[i].To = min(scenario.MaxLength, start+upset.To-upset.From)
			}
			return err
		}
		list.Add(html.El("div.setup-upset",
			s.field(from, ""),
			s.field(s.lengthBox(prefix+"to", i18n.T("It ends at"), unit, upset.From+1, scenario.MaxLength,
				func(sc *scenario.Scenario) *int { return &sc.Defects.Upsets[i].To }), ""),
			s.field(scaledBox(prefix+"density", i18n.T("Extra defects"), s.perArea(), upset.PerM2, 0, scenario.MaxPerM2,
				func(sc *scenario.Scenario, perM2 float64) { sc.Defects.Upsets[i].PerM2 = perM2 }), ""),
			removeButton(prefix+"remove", i18n.T("Remove upset {0}", i+1), true, func() {
				s.dropRow("upset-", i)
				s.edit(func(sc *scenario.Scenario) { sc.Defects.Upsets = slices.Delete(sc.Defects.Upsets, i, i+1) })
			})))
	}
	return list.Add(html.El("div.row",
		s.addButton("add-upset", i18n.T("Add an upset"), len(upsets) < scenario.MaxUpsets, "upset-"+strconv.Itoa(len(upsets))+"-from", func(sc *scenario.Scenario) {
			generated(sc).Upsets = append(generated(sc).Upsets, scenario.Upset{From: 20_000, To: 60_000, PerM2: 1})
		}),
		widget.Note(s.material().T("An upset is a stretch of extra defects, as when the {furnace} is disturbed."))))
}
