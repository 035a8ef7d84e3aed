package savings

import (
	"cmp"
	"strings"

	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

type cardKey struct {
	line          *Line
	changes, form int
}

// Card is the assumptions, each with its box, its standing and its source.
func (d *Desk) Card() *h.Node {
	return d.card.View(cardKey{d.Line(), d.changes, d.form.Changes}, func() *h.Node {
		p := d.Plant()
		rows := h.El("div.assumption-list")
		for _, about := range assumptions {
			if about.key == "scrap-cost" {
				rows.Add(d.currencyRow(p), d.basisRow(p))
			}
			if about.serves(p) {
				rows.Add(d.numberRow(about, p))
			}
		}
		untouched := len(d.typed.Numbers) == 0 && d.typed.Currency == "" && d.typed.Basis == ""
		return widget.Card("assumptions", text.T("Assumptions"),
			h.El("p.pull", h.A("id", "pull"), p.output()),
			rows,
			h.El("div.row", widget.Button(text.T("Back to the defaults"), func() {
				d.form.Clear()
				d.update(func(a *Assumptions) { *a = Assumptions{} })
			}, h.A("id", "assume-defaults"), widget.Inactive(untouched)), widget.Note(text.T("Your figures are kept in this browser."))))
	})
}

// output is what the assumptions imply, in figures that a plant's engineers know by heart.
func (p Plant) output() string {
	year, width := Unit("m²")(p.YearArea()), text.Short(p.Width, 3)+"\u00a0m"
	if !p.Glass {
		return text.T("These make {0} a year, at a width of {1}. This line does not cut glass, so there are no figures for weight, energy or CO₂.", year, width)
	}
	return text.T("These make {0} a day, or {1} a year, on a ribbon {2} wide. Check that against the plant's own output.", Unit("t")(p.Tonnes(p.DayArea())), year, width)
}

// row lays out one assumption, with the form's error under it if the fault is its own.
func (d *Desk) row(id, label string, control *h.Node, unit string, note ...any) *h.Node {
	_, bad := control.Attr("aria-invalid")
	return h.El("div.assumption", h.Key(id),
		h.El("label", h.A("for", id), label, h.If(unit != "", h.El("span.visually-hidden", ", "+unit))), control,
		h.El("span.unit", h.A("aria-hidden", "true"), unit), widget.Note(note...), h.If(bad, d.form.Problem()))
}

func (d *Desk) numberRow(about assumption, p Plant) *h.Node {
	id, label, unit := "assume-"+about.key, text.T(about.label), text.T(about.unit, p.Currency)
	box := d.form.Text(id, text.Short(*about.field(&p), 6), func(typed string) error {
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
	}, h.A("inputmode", "decimal"))
	standing, source := d.standing(about)
	_, own := d.typed.typed(about, d.Line())
	return d.row(id, label, box, unit, h.El("span.standing", h.If(own, h.Class("own")), h.A("id", id+"-standing"), standing), " ", source)
}

func (d *Desk) standing(about assumption) (standing, source string) {
	usual := Assumptions{}.Plant(d.Line())
	if _, own := d.typed.typed(about, d.Line()); own {
		return text.T("Yours"), text.T("Clear the box to go back to {0}.", text.Short(*about.field(&usual), 6))
	}
	if about.key == "speed" && d.Line().Spec.Scenario.Ribbon.Speed > 0 {
		return text.T("From the line"), text.T("As the line's set-up states it.")
	}
	if about.key == "speed" && !d.Line().Glass {
		return text.T(placeholder), text.T("The line states no speed: type its own.")
	}
	return text.T(about.standing), text.T(about.source)
}

func (d *Desk) currencyRow(p Plant) *h.Node {
	const id = "assume-currency"
	box := d.form.Text(id, p.Currency, func(typed string) error {
		typed = strings.TrimSpace(typed)
		err := checkCurrency(cmp.Or(typed, usualCurrency))
		if err == nil {
			d.update(func(a *Assumptions) { a.Currency = typed })
		}
		return err
	})
	return d.row(id, text.T("Currency"), box, "", text.T("A label only: no amount is converted."))
}

func (d *Desk) basisRow(p Plant) *h.Node {
	const id = "assume-basis"
	if !d.Line().Priced || !p.Glass {
		return nil
	}
	options := []widget.Option{{Value: string(ByValue), Label: text.T("Product values")}, {Value: string(ByScrap), Label: text.T("Cost of scrap")}}
	return d.row(id, text.T("Count money from"), widget.Select(id, string(p.Basis), options, func(basis string) {
		d.form.Clear()
		d.update(func(a *Assumptions) { a.Basis = Basis(basis) })
	}), "", text.T("This line's products have values of their own, and planners cut for value. Only one of the two is counted."))
}

// Summary lists the assumptions in a line. With standings, it says how firm each one is.
func (d *Desk) Summary(standings bool) string {
	p := d.Plant()
	var parts []string
	for _, about := range assumptions {
		if !about.serves(p) {
			continue
		}
		label, figure := text.T(about.label), text.Short(*about.field(&p), 6)+"\u00a0"+text.T(about.unit, p.Currency)
		if standing, _ := d.standing(about); standings {
			parts = append(parts, text.T("{0}: {1} ({2})", label, figure, standing))
		} else {
			parts = append(parts, text.T("{0}: {1}", label, figure))
		}
	}
	return strings.Join(parts, " · ")
}

// Proviso says what the money rests on, and whether that is a placeholder. It goes beside the figure.
func (d *Desk) Proviso() string {
	if l := d.Line(); l.Stretches == 0 && l.hasUpsets() {
		return d.pricing() + " " + text.T("As if every ribbon had this upset.")
	}
	return d.pricing()
}

func (d *Desk) pricing() string {
	p := d.Plant()
	if p.Basis == ByValue {
		return text.T("At the line's product values.")
	}
	cost := p.InCurrency(text.Short(p.ScrapCost, 6))
	for _, about := range assumptions {
		if _, own := d.typed.typed(about, d.Line()); own && about.only == ByScrap {
			return text.T("At {0} a tonne of scrap.", cost)
		}
	}
	return text.T("At {0} a tonne of scrap, a placeholder.", cost)
}

// Accounting says how money is counted, and that the units do not add up.
func (p Plant) Accounting() string {
	if !p.Glass {
		return text.T("Money is the gain in the value of good pieces.")
	}
	if p.Basis == ByValue {
		return text.T("Money is the gain in the value of good pieces, less the cullet no longer made. Energy and CO₂ are the remelting avoided for the same output, and are not added to it.")
	}
	return text.T("Money is the tonnes saved at the cost of scrap. Energy and CO₂ are the remelting avoided for the same output, and are not added to it.")
}

// Notes lists remarks in small print.
func Notes(id string, remarks []string) *h.Node {
	list := h.El("ul.caveats", h.A("id", id))
	for _, remark := range remarks {
		list.Add(h.El("li", remark))
	}
	return list
}

// RibbonCounts are the numbers of fresh ribbons on offer.
var RibbonCounts = []int{10, 30, 100, 300}

// RibbonPicker is the choice among RibbonCounts, or nothing if the glass is a file's.
func (l *Line) RibbonPicker(chosen int, choose func(int)) *h.Node {
	if l.Stretches > 0 {
		return nil
	}
	labels, index := make([]string, len(RibbonCounts)), 0
	for i, n := range RibbonCounts {
		if labels[i] = text.N(n, "{0} ribbon", "{0} ribbons"); n == chosen {
			index = i
		}
	}
	return widget.SelectIndex("ribbons", index, labels, func(i int) { choose(RibbonCounts[i]) }, h.A("aria-label", text.T("Fresh ribbons to compare on")))
}

// Controls is the bench's progress with a button to cancel, or to carry on after that.
func (b *Bench) Controls(resume func()) *h.Node {
	row := h.El("div.row.trial-controls", h.A("id", "bench"), h.Bool("data-running", b.Running()))
	if !b.Unfinished() {
		return row
	}
	label, do := text.T("Carry on"), resume
	if b.Running() {
		label, do = text.T("Cancel"), b.Stop
	}
	return row.Add(widget.Progress(text.T("Runs done"), b.Progress()), widget.Button(label, do, h.A("id", "bench-toggle")))
}

// Cell is one of the projection's figures in a table. word writes it, and bare its interval's ends.
func (y *Projection) Cell(e Estimate, word, bare func(float64) string) *h.Node {
	if y.Samples == 0 {
		return h.El("td.number", "–")
	}
	return h.El("td.number", h.El("span.strong", word(e.Mean)), " ", h.If(y.Samples > 1, h.El("span.note", e.Span(bare))))
}
