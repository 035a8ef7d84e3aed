package savings

import (
	"cmp"
	"strings"

	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

type cardKey struct {
	line          *Line
	changes, form int
}

// Card is the assumptions, each with its box, its standing and its source.
func (d *Desk) Card() *html.Node {
	return d.card.View(cardKey{d.Line(), d.changes, d.form.Changes}, func() *html.Node {
		p := d.Plant()
		rows := html.El("div.assumption-list")
		for _, about := range assumptions {
			if about.key == "scrap-cost" {
				rows.Add(d.currencyRow(p), d.basisRow(p))
			}
			if about.serves(p) {
				rows.Add(d.numberRow(about, p))
			}
		}
		untouched := len(d.typed.Numbers) == 0 && d.typed.Currency == "" && d.typed.Basis == ""
		return widget.Card("assumptions", i18n.T("Assumptions"),
			html.El("p.pull", html.A("id", "pull"), p.output()),
			rows,
			html.El("div.row", widget.Button(i18n.T("Back to the defaults"), func() {
				d.form.Clear()
				d.update(func(a *Assumptions) { *a = Assumptions{} })
			}, html.A("id", "assume-defaults"), widget.Inactive(untouched)), widget.Note(i18n.T("Your figures are kept in this browser."))))
	})
}

// output is what the assumptions imply, in figures that a plant's engineers know by heart.
func (p Plant) output() string {
	year, width := Unit("m²")(p.YearArea()), i18n.Short(p.Width, 3)+"\u00a0m"
	if !p.Glass {
		return i18n.T("These make {0} a year, at a width of {1}. This trade has no figures for weight, energy or CO₂.", year, width)
	}
	return p.Material.T("These make {0} a day, or {1} a year, on a {web} {2} wide. Check that against the plant's own output.", Unit("t")(p.Tonnes(p.DayArea())), year, width)
}

// row lays out one assumption, with the form's error under it if the fault is its own.
func (d *Desk) row(id, label string, control *html.Node, unit string, note ...any) *html.Node {
	_, bad := control.Attr("aria-invalid")
	return html.El("div.assumption", html.Key(id),
		html.El("label", html.A("for", id), label, html.If(unit != "", html.El("span.visually-hidden", ", "+unit))), control,
		html.El("span.unit", html.A("aria-hidden", "true"), unit), widget.Note(note...), html.If(bad, d.form.Problem()))
}

func (d *Desk) numberRow(about assumption, p Plant) *html.Node {
	id, label, unit := "assume-"+about.key, i18n.T(about.label), i18n.T(about.unit, p.Currency)
	box := d.form.Text(id, i18n.Short(*about.field(&p), 6), func(typed string) error {
		if strings.TrimSpace(typed) == "" {
			d.update(func(a *Assumptions) { delete(a.Numbers, about.storedAs(d.Line())) })
			return nil
		}
		value, err := ParseNumber(label, typed, unit, about.least, about.most)
		if err == nil {
			d.update(func(a *Assumptions) {
				if a.Numbers == nil {
					a.Numbers = map[string]float64{}
				}
				a.Numbers[about.storedAs(d.Line())] = value
			})
		}
		return err
	}, html.A("inputmode", "decimal"))
	standing, source := d.standing(about)
	_, own := d.typed.typed(about, d.Line())
	return d.row(id, label, box, unit, html.El("span.standing", html.If(own, html.Class("own")), html.A("id", id+"-standing"), standing), " ", source)
}

func (d *Desk) standing(about assumption) (standing, source string) {
	usual := Assumptions{}.Plant(d.Line())
	if _, own := d.typed.typed(about, d.Line()); own {
		return i18n.T("Yours"), i18n.T("Clear the box to go back to {0}.", i18n.Short(*about.field(&usual), 6))
	}
	if about.key == "speed" && d.Line().Spec.Scenario.Ribbon.Speed > 0 {
		return i18n.T("From the line"), i18n.T("As the line's set-up states it.")
	}
	if about.key == "speed" && d.Line().Material != i18n.Glass {
		return i18n.T(placeholder), i18n.T("The line states no speed: type its own.")
	}
	return i18n.T(about.standing), i18n.T(about.source)
}

func (d *Desk) currencyRow(p Plant) *html.Node {
	const id = "assume-currency"
	box := d.form.Text(id, p.Currency, func(typed string) error {
		typed = strings.TrimSpace(typed)
		err := checkCurrency(cmp.Or(typed, usualCurrency))
		if err == nil {
			d.update(func(a *Assumptions) { a.Currency = typed })
		}
		return err
	})
	return d.row(id, i18n.T("Currency"), box, "", i18n.T("A label only: no amount is converted."))
}

func (d *Desk) basisRow(p Plant) *html.Node {
	const id = "assume-basis"
	if !d.Line().Priced || !p.Glass {
		return nil
	}
	options := []widget.Option{{Value: string(ByValue), Label: i18n.T("Product values")}, {Value: string(ByScrap), Label: i18n.T("Cost of scrap")}}
	return d.row(id, i18n.T("Count money from"), widget.Select(id, string(p.Basis), options, func(basis string) {
		d.form.Clear()
		d.update(func(a *Assumptions) { a.Basis = Basis(basis) })
	}), "", i18n.T("This line's products have values of their own, and planners cut for value. Only one of the two is counted."))
}

// Summary lists the assumptions in a line. With standings, it says how firm each one is.
func (d *Desk) Summary(standings bool) string {
	p := d.Plant()
	var parts []string
	for _, about := range assumptions {
		if !about.serves(p) {
			continue
		}
		label, figure := i18n.T(about.label), i18n.Short(*about.field(&p), 6)+"\u00a0"+i18n.T(about.unit, p.Currency)
		if standing, _ := d.standing(about); standings {
			parts = append(parts, i18n.T("{0}: {1} ({2})", label, figure, standing))
		} else {
			parts = append(parts, i18n.T("{0}: {1}", label, figure))
		}
	}
	return strings.Join(parts, " · ")
}

// Proviso says what the money rests on, and whether that is a placeholder. It goes beside the figure.
func (d *Desk) Proviso() string {
	if l := d.Line(); l.Stretches == 0 && l.hasUpsets() {
		return d.pricing() + " " + l.Material.T("As if every {ribbon} had this upset.")
	}
	return d.pricing()
}

func (d *Desk) pricing() string {
	p := d.Plant()
	if p.Basis == ByValue {
		return i18n.T("At the line's product values.")
	}
	cost := p.InCurrency(i18n.Short(p.ScrapCost, 6))
	for _, about := range assumptions {
		if _, own := d.typed.typed(about, d.Line()); own && about.only == ByScrap {
			return i18n.T("At {0} a tonne of scrap.", cost)
		}
	}
	return i18n.T("At {0} a tonne of scrap, a placeholder.", cost)
}

// Accounting says how money is counted, and that the units do not add up.
func (p Plant) Accounting() string {
	if !p.Glass {
		return i18n.T("Money is the gain in the value of good pieces.")
	}
	if p.Basis == ByValue {
		return i18n.T("Money is the gain in the value of good pieces, less the cullet no longer made. Energy and CO₂ are the remelting avoided for the same output, and are not added to it.{#glass}")
	}
	return i18n.T("Money is the tonnes saved at the cost of scrap. Energy and CO₂ are the remelting avoided for the same output, and are not added to it.{#glass}")
}

// Notes lists remarks in small print.
func Notes(id string, remarks []string) *html.Node {
	list := html.El("ul.caveats", html.A("id", id))
	for _, remark := range remarks {
		list.Add(html.El("li", remark))
	}
	return list
}

// RibbonCounts are the numbers of fresh ribbons on offer.
var RibbonCounts = []int{10, 30, 100, 300}

// RibbonPicker is the choice among RibbonCounts, or nothing if the glass is a file's.
func (l *Line) RibbonPicker(chosen int, choose func(int)) *html.Node {
	if l.Stretches > 0 {
		return nil
	}
	labels, index := make([]string, len(RibbonCounts)), 0
	for i, n := range RibbonCounts {
		if labels[i] = l.Material.N(n, "{0} {ribbon}", "{0} {ribbons}"); n == chosen {
			index = i
		}
	}
	return widget.SelectIndex("ribbons", index, labels, func(i int) { choose(RibbonCounts[i]) }, html.A("aria-label", l.Material.T("Fresh {ribbons} to compare on")))
}

// Controls is the bench's progress with a button to cancel, or to carry on after that.
func (b *Bench) Controls(resume func()) *html.Node {
	row := html.El("div.row.trial-controls", html.A("id", "bench"), html.Bool("data-running", b.Running()))
	if !b.Unfinished() {
		return row
	}
	label, do := i18n.T("Carry on"), resume
	if b.Running() {
		label, do = i18n.T("Cancel"), b.Stop
	}
	return row.Add(widget.Progress(i18n.T("Runs done"), b.Progress()), widget.Button(label, do, html.A("id", "bench-toggle")))
}

// Cell is one of the projection's figures in a table. word writes it, and bare its interval's ends.
func (y *Projection) Cell(e Estimate, word, bare func(float64) string) *html.Node {
	if y.Samples == 0 {
		return html.El("td.number", "–")
	}
	return html.El("td.number", html.El("span.strong", word(e.Mean)), " ", html.If(y.Samples > 1, html.El("span.note", e.Span(bare))))
}
