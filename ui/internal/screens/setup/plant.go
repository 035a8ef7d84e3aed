package setup

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// folded starts the id of every box that the disclosure holds.
const folded = "real-"

// What a section starts with when it is switched on. Each is marked as illustrative until it is changed.
const (
	exampleError, exampleMissed, exampleFalse = 3, 0.04, 0.008
	exampleMargin, exampleBreakage            = 10, 0.01
	exampleThickness, exampleEdges            = 4, 290
)

// viewColdEnd holds all that format 3 adds, out of the way of those who want none of it.
func (s *Screen) viewColdEnd() *html.Node {
	sc := s.draft.Scenario
	if sc.Format < plantFormat && sc.Material() != scenario.Materials[0] {
		return nil
	}
	details := html.El("details.setup-real", html.A("id", "cold-end"), html.Flag("open", s.coldEndOpen),
		html.On("toggle", func(e *html.Event) {
			s.coldEndOpen = e.Checked
			s.revision++
		}),
		html.El("summary.card", i18n.T("A real cold end{#glass}"), " ",
			html.El("span.note", i18n.T("Stackers, an imperfect scanner, finer limits, the furnace, and inches.{#glass}"))))
	if !s.coldEndOpen {
		return details
	}
	caveat := i18n.T("This line began as a built-in one. Whatever you have not typed in below is illustrative.")
	return details.Add(html.If(s.fromPlantPreset(), html.El("p.setup-example", html.A("id", "preset-caveat"), caveat)), html.El("div.setup-columns",
		html.El("div.stack", s.viewStackers(), s.viewLimits()), html.El("div.stack", s.viewScanner(), s.viewPlant())))
}

// fromPlantPreset reports whether all the figures began as illustrative, so that marking a few would mislead.
func (s *Screen) fromPlantPreset() bool {
	return slices.Contains(s.plantPresets, s.draft.Scenario.Description)
}

// illustrative marks a box that holds the value which was filled in for it.
func (b box) illustrative(is bool) box {
	b.example = is
	return b
}

// tick is a checkbox that edits the draft. The boxes whose ids start with its own go when it is off.
func (s *Screen) tick(id string, label any, on bool, flip func(*scenario.Scenario)) *html.Node {
	return html.El("label.setup-offer", html.El("input", html.A("id", id), html.A("type", "checkbox"), html.Flag("checked", on),
		html.Change(func(string) {
			s.forget(id + "-")
			s.edit(flip)
		})), label)
}

func flipScanner(sc *scenario.Scenario) {
	if sc.Scanner != nil {
		sc.Scanner = nil
		if sc.Ribbon.Margin == exampleMargin { // it came with the scanner
			sc.Ribbon.Margin = 0
		}
		return
	}
	sc.Ribbon.Margin = cmp.Or(sc.Ribbon.Margin, exampleMargin)
	sc.Scanner = &scenario.Scanner{PositionError: exampleError, Missed: map[string]float64{sc.Grades[0]: exampleMissed}, FalsePerM2: exampleFalse, Seed: 1}
}

func (s *Screen) viewScanner() *html.Node {
	const id = folded + "scanner"
	sc := s.draft.Scenario
	margin := s.lengthBox(folded+"margin", i18n.T("Margin"), s.unit, 0, scenario.MaxMargin, func(sc *scenario.Scenario) *int { return &sc.Ribbon.Margin })
	card := widget.Card("setup-scanner", s.material().T("{Scanner}"), s.tick(id, i18n.T("The scanner makes mistakes"), sc.Scanner != nil, flipScanner))
	fields, missed := html.El("div.setup-fields"), html.El("div.setup-mix")
	if given := sc.Scanner; given != nil {
		position := scaledBox(id+"-error", i18n.T("Position error"), s.fine(), given.PositionError, 0, scenario.MaxMargin,
			func(sc *scenario.Scenario, mm float64) { sc.Scanner.PositionError = mm })
		alarms := scaledBox(id+"-false", i18n.T("False alarms"), s.perArea(), given.FalsePerM2, 0, scenario.MaxPerM2,
			func(sc *scenario.Scenario, perM2 float64) { sc.Scanner.FalsePerM2 = perM2 })
		cost := scaledBox(id+"-escape", i18n.T("Cost of an escape"), scale{"×", 1}, sc.EscapeCost(), 0, scenario.MaxEscapeCost,
			func(sc *scenario.Scenario, times float64) { sc.Scanner.EscapeCost = &times })
		fields.Add(s.field(position.illustrative(given.PositionError == exampleError), i18n.T("A standard deviation, along and across.")),
			s.field(alarms.illustrative(given.FalsePerM2 == exampleFalse), i18n.T("Reports of a defect where there is none.")),
			s.field(cost.illustrative(given.EscapeCost == nil), i18n.T("A bad piece that is packed costs this many times its value.")))
		for g, grade := range sc.Grades {
			share := scaledBox(id+"-missed-"+strconv.Itoa(g), i18n.T("Missed: {0}", grade), perCent, given.Missed[grade], 0, 1,
				func(sc *scenario.Scenario, share float64) {
					if sc.Scanner.Missed == nil {
						sc.Scanner.Missed = map[string]float64{}
					}
					sc.Scanner.Missed[grade] = share
				})
			missed.Add(s.field(share.illustrative(g == 0 && given.Missed[grade] == exampleMissed), ""))
		}
	}
	fields.Add(s.field(margin.illustrative(sc.Ribbon.Margin == exampleMargin), i18n.T("Kept clear round each reported defect.")))
	return card.Add(fields, html.If(sc.Scanner != nil, missed), html.El("div.row", html.If(s.draft.Map != nil, s.files.ReportPicker()),
		widget.Note(i18n.T("With a map of the true defects, you can bring the scanner's own report too. It replaces the mistakes set here."))))
}

// pullFor returns the whole tonnes a day that give a plant a speed.
func pullFor(p *scenario.Plant, speed float64) float64 {
	const minutes = 24 * 60
	return min(scenario.MaxPull, max(1, math.Round(speed*minutes*p.Tonnes(int64(p.GrossWidth)*1000))))
}

// flipPlant keeps the line's speed, either way.
func flipPlant(sc *scenario.Scenario) {
	speed := sc.Speed()
	if sc.Plant == nil {
		sc.Plant, sc.Ribbon.Speed = &scenario.Plant{Thickness: exampleThickness, GrossWidth: sc.Ribbon.Width + exampleEdges}, 0
		sc.Plant.Pull = pullFor(sc.Plant, speed)
		return
	}
	speed = math.Round(speed*10) / 10
	sc.Plant, sc.Ribbon.Speed = nil, html.If(speed != scenario.DefaultSpeed, speed)
}

// furnace returns a scenario's plant for a change, after which no stated speed would agree with it.
func furnace(sc *scenario.Scenario) *scenario.Plant {
	sc.Ribbon.Speed = 0
	return sc.Plant
}

func flipUnits(sc *scenario.Scenario) {
	look := cmp.Or(sc.Look, &scenario.Look{})
	look.Units = string(html.If(i18n.Units(look.Units) != i18n.Inches, i18n.Inches))
	sc.Look = html.If(look.Units+look.Material != "" || look.Bands != nil, look)
}

func (s *Screen) viewPlant() *html.Node {
	const id, thinnest = folded + "plant", 0.1
	sc := s.draft.Scenario
	card := widget.Card("setup-plant", i18n.T("The plant"),
		s.tick(folded+"inches", i18n.T("Show this line in inches and feet, on every screen"), s.inchLine(), flipUnits),
		html.If(sc.Plant != nil || sc.Material() == scenario.Materials[0],
			s.tick(id, i18n.T("The furnace sets the speed{#glass}"), sc.Plant != nil, flipPlant)))
	p := sc.Plant
	if p == nil {
		return card
	}
	pull := scaledBox(id+"-pull", i18n.T("Pull"), scale{i18n.T("t/day"), 1}, p.Pull, 1, scenario.MaxPull,
		func(sc *scenario.Scenario, tonnes float64) { furnace(sc).Pull = tonnes })
	thickness := scaledBox(id+"-thickness", i18n.T("Thickness"), s.fine(), p.Thickness, thinnest, scenario.MaxThickness,
		func(sc *scenario.Scenario, mm float64) { furnace(sc).Thickness = mm })
	gross := box{id: id + "-gross", label: i18n.T("Gross width"), value: inUnit(p.GrossWidth, s.unit), unit: string(s.unit), figure: true}
	gross.set = func(sc *scenario.Scenario, typed string) (err error) {
		furnace(sc).GrossWidth, err = parseLength(typed, s.unit, sc.Ribbon.Width, 2*scenario.MaxWidth)
		return err
	}
	edges, filledIn := p.GrossWidth-sc.Ribbon.Width, scenario.Plant{Thickness: exampleThickness, GrossWidth: sc.Ribbon.Width + exampleEdges}
	return card.Add(html.El("div.setup-fields",
		s.field(pull.illustrative(p.Pull == pullFor(&filledIn, scenario.DefaultSpeed)), i18n.T("Metric tonnes melted in a day.{#glass}")),
		s.field(thickness.illustrative(p.Thickness == exampleThickness), ""),
		s.field(gross.illustrative(edges == exampleEdges), i18n.T("With the rough edges."))),
		html.El("p.strong", html.A("id", "plant-gives"), html.A("role", "status"), i18n.T("The line runs at {0}, and loses {1} at its edges.",
			s.units().Speed(sc.Speed()), i18n.Percent(float64(edges)/float64(p.GrossWidth), 1))))
}
