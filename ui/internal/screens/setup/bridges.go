package setup

import (
	"slices"
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/wheels"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

var suggestWheels = job.Define("suggest-wheels", func(_ *job.Context, sc *scenario.Scenario) ([][]int, error) {
	return wheels.Suggest(sc, wheels.Usual)
})

func (s *Screen) suggestButton(id string, parts ...any) *html.Node {
	label := s.material().T("Suggest {wheels}")
	if s.suggesting.Running() {
		label = i18n.T("Working…")
	}
	return widget.Button(label, s.suggest, html.A("id", id), parts)
}

func (s *Screen) suggest() {
	s.suggesting.Cancel()
	s.revision++
	s.suggesting = suggestWheels.Start(s.worker, s.draft.Scenario, func(bridges [][]int, err error) {
		s.revision++
		before := s.draft.Scenario.Bridges
		switch {
		case err != nil:
			s.app.Warn("setup", err.Error())
		case slices.EqualFunc(before, bridges, slices.Equal):
			s.wheelsMessage = s.material().T("These {wheels} are the ones that would be suggested.")
		default:
			s.forget("bridge-")
			s.edit(func(sc *scenario.Scenario) { sc.Bridges = bridges })
			s.wheelsMessage = s.material().N(len(bridges), "The suggestion uses {0} {bridge}, where there were {1}. Undo takes it back.",
				"The suggestion uses {0} {bridges}, where there were {1}. Undo takes it back.", len(before))
		}
	})
}

func (s *Screen) viewBridges() *html.Node {
	sc, m := s.draft.Scenario, s.material()
	if len(sc.Bridges) == 0 {
		return nil // its configurations are listed outright
	}
	list := html.El("div.stack")
	for b, positions := range sc.Bridges {
		var words []string
		for _, y := range positions {
			words = append(words, inUnit(y, s.unit))
		}
		id := "bridge-" + strconv.Itoa(b)
		wheelsBox := figureBox(id, m.T("{Wheels} of {bridge} {0}", b+1), strings.Join(words, "; "), string(s.unit), s.parseWheels,
			func(sc *scenario.Scenario) *[]int { return &sc.Bridges[b] })
		wheelsBox.figure = false
		list.Add(html.El("div.setup-bridge",
			widget.Field(id, wheelsBox.label, s.rail(positions), s.input(wheelsBox), s.problems(id)),
			removeButton(id+"-remove", m.T("Remove {bridge} {0}", b+1), len(sc.Bridges) > 1, func() {
				s.dropRow("bridge-", b)
				s.edit(func(sc *scenario.Scenario) { sc.Bridges = slices.Delete(sc.Bridges, b, b+1) })
			})))
	}
	return widget.Card("bridges", m.T("{Bridges} and {wheels}"),
		widget.Note(m.T("A {bridge} spans the {web}, and its {wheels} {score} the {glass} lengthwise. "+
			"Both edges of a product must lie on {wheels} of one {bridge}.")),
		list,
		html.El("div.row", s.suggestButton("suggest-wheels"),
			s.addButton("add-bridge", m.T("Add a {bridge}"), len(sc.Bridges) < scenario.MaxBridges, "bridge-"+strconv.Itoa(len(sc.Bridges)),
				func(sc *scenario.Scenario) { sc.Bridges = append(sc.Bridges, []int{0, sc.Ribbon.Width}) })),
		html.El("p.note", html.A("id", "wheels-message"), html.A("role", "status"), s.wheelsMessage),
		html.El("div.setup-trim", s.field(s.lengthBox("trim", i18n.T("Trim{#allowance}"), s.unit, 0, scenario.MaxWidth,
			func(sc *scenario.Scenario) *int { return &sc.Ribbon.Trim }), i18n.T("How much narrower than its lane a product may be."))))
}

// parseWheels reads positions between semicolons, or else between commas or spaces.
func (s *Screen) parseWheels(typed string) (positions []int, _ error) {
	var words []string
	for _, separator := range []string{";", ", ", " ", ","} {
		if len(words) < 2 && (separator != " " || !strings.Contains(typed, "/")) { // 32 1/2 is one position
			words = slices.DeleteFunc(strings.Split(typed, separator), func(word string) bool { return strings.TrimSpace(word) == "" })
		}
	}
	for _, word := range words {
		y, err := parseLength(strings.TrimSpace(word), s.unit, 0, s.draft.Scenario.Ribbon.Width)
		if err != nil {
			return nil, err
		}
		positions = append(positions, s.sameAsShown(y, strings.TrimSpace(word)))
	}
	positions = slices.Compact(slices.Sorted(slices.Values(positions)))
	if len(positions) < 2 || len(positions) > scenario.MaxWheels {
		return nil, problem.Of(s.material(), "", "a {bridge} needs 2 to {0} {wheels}. Type their positions with semicolons between.", scenario.MaxWheels)
	}
	return positions, nil
}

// sameAsShown settles a wheel that lies half-way between two millimetres, as 32 1/2 in does, on the one that
// a wheel or a product's width already has. Otherwise two sizes that read alike would not fit each other.
func (s *Screen) sameAsShown(y int, typed string) int {
	sc := s.draft.Scenario
	known := slices.Concat(sc.Bridges...)
	for _, p := range sc.Products {
		known = append(known, p.Width)
	}
	if !slices.Contains(known, y) && slices.Contains(known, y-1) && inUnit(y-1, s.unit) == typed {
		return y - 1
	}
	return y
}

func percent(part, whole int) string { return html.Number(100*float64(part)/float64(whole)) + "%" }

// rail draws a bridge: its wheels, and the width of each lane that has room for the figure.
func (s *Screen) rail(positions []int) *html.Node {
	const narrowestLabelled = 10 // as a part of the ribbon's width
	width := s.draft.Scenario.Ribbon.Width
	rail := html.El("div.setup-rail", html.A("aria-hidden", "true"))
	positions = slices.Sorted(slices.Values(positions))
	for i, y := range positions {
		rail.Add(html.El("i", html.If(y > width, html.Class("off")), html.A("style", "left:"+percent(min(y, width), width))))
		if i > 0 && y <= width && (y-positions[i-1])*narrowestLabelled > width {
			rail.Add(html.El("span", html.A("style", "left:"+percent(y+positions[i-1], 2*width)), inUnit(y-positions[i-1], s.unit)))
		}
	}
	return rail
}

// configsShown keeps the picture quick for a line with thousands.
const configsShown, configsAtMost = 12, 300

func (s *Screen) viewConfigs() *html.Node {
	title, rules := i18n.T("Configurations"), s.review.rules
	meaning := widget.Note(s.material().T("Each is one way to fill the {web}'s width with products of one length. The planner picks one for every cut."))
	if rules == nil {
		return widget.Card("configs", title, meaning, html.El("p", html.A("id", "config-count"), i18n.T("There are none until the set-up is mended.")))
	}
	shown := min(len(rules.Configs), configsShown)
	if s.allConfigs {
		shown = min(len(rules.Configs), configsAtMost)
	}
	// The fullest come first, as those are the ones that a planner will use.
	configs := slices.Clone(rules.Configs)
	slices.SortStableFunc(configs, func(a, b glass.Config) int { return wheels.Filled(rules, b) - wheels.Filled(rules, a) })
	list := html.El("ul.setup-configs")
	for _, config := range configs[:shown] {
		list.Add(s.viewConfig(config))
	}
	return widget.Card("configs", title, meaning,
		html.El("p.strong", html.A("id", "config-count"), i18n.N(len(configs), "{0} configuration", "{0} configurations")),
		list,
		html.If(shown < len(configs), html.El("div.row", widget.Note(i18n.T("These are the {0} that fill most of the width.", shown)),
			html.If(!s.allConfigs, button("all-configs", i18n.T("Show more"), s.unfold(&s.allConfigs))))),
		s.viewPoorFit())
}

// viewConfig draws a configuration to scale, with the ribbon's width running across.
func (s *Screen) viewConfig(config glass.Config) *html.Node {
	rules := s.review.rules
	sheet := html.El("div.setup-sheet", html.A("style", "aspect-ratio:"+html.Number(float64(rules.Width)/float64(config.Length))))
	for _, index := range config.Slots {
		slot, product := rules.Slots[index], rules.ProductAt(index)
		style := "left:" + percent(slot.Y, rules.Width) + ";width:" + percent(product.Width, rules.Width) +
			";background:" + palette.Product(s.review.listed[slot.Product]).CSS()
		sheet.Add(html.El("span", html.A("style", style), html.A("title", product.Name), html.El("b", product.Name)))
	}
	length, used := withUnit(config.Length, s.unit), i18n.Percent(float64(wheels.Filled(rules, config))/float64(rules.Width), 0)
	caption := i18n.T("{0} long, {1} used", length, used)
	how := s.material().T("{Bridge} {0}", config.Bridge+1)
	switch first := rules.Slots[config.Slots[0]]; {
	case first.Reversed:
		how = i18n.T("End for end, turned by {0}", withUnit(first.Turn, s.unit))
	case first.Turn != 0:
		how = i18n.T("Turned by {0}", withUnit(first.Turn, s.unit))
	case config.Bridge == glass.NoBridge:
		how = s.material().T("Needs no {bridge}")
	}
	return html.El("li", sheet, widget.Note(caption), widget.Note(how))
}

// viewPoorFit names the products that waste much of the width whenever they are cut.
func (s *Screen) viewPoorFit() *html.Node {
	const poor, mostShown = 0.85, 3
	if len(s.draft.Scenario.Bridges) == 0 {
		return nil
	}
	rules, list := s.review.rules, html.El("div.setup-hints", html.A("id", "poor-fit"))
	for p, width := range wheels.Fill(rules) {
		if share := float64(width) / float64(rules.Width); share < poor && width > 0 && len(list.Children) < mostShown {
			list.Add(html.El("p", i18n.T("Every cut with {0} loses at least {1} of the width. A product of its length up to {2} wide could use the rest.",
				i18n.Quote(rules.Products[p].Name), i18n.Percent(1-share, 0), withUnit(rules.Width-width, s.unit))))
		}
	}
	return html.If(len(list.Children) > 0, list)
}
