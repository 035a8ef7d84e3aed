package sales

import (
	"cmp"
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

type cardKey struct {
	line          *savings.Line
	changes, form int
}

// Card is the assumptions, each with its box, its standing and its source.
func (c *Customer) Card() *html.Node {
	return c.card.View(cardKey{c.Line(), c.Changes, c.form.Changes}, func() *html.Node {
		p := c.Plant()
		rows, minor := html.El("div.assumption-list"), html.El("div.assumption-list")
		for _, f := range p.Figures {
			if f.Minor {
				minor.Add(c.numberRow(f))
			} else {
				rows.Add(c.numberRow(f))
			}
		}
		untouched := len(c.typed.Numbers) == 0 && c.typed.Currency == "" && c.typed.Basis == ""
		return widget.Card("assumptions", i18n.T("Assumptions"),
			html.If(p.Glass, c.soldOut(p)), rows.Add(c.currencyRow(p)),
			html.El("p.pull", html.A("id", "pull"), p.Output()),
			html.If(p.Glass, html.El("details", html.El("summary", i18n.T("More assumptions")), minor)),
			html.El("div.row", widget.Button(i18n.T("Back to the defaults"), func() {
				c.form.Clear()
				c.update(func(a *savings.Assumptions) { *a = savings.Assumptions{Glass: a.Glass} })
			}, html.A("id", "assume-defaults"), widget.Inactive(untouched)), widget.Note(i18n.T("Your figures are kept in this browser."))))
	})
}

// row lays out one assumption, with the form's error under it if the fault is its own.
func (c *Customer) row(id, label string, control *html.Node, unit string, note ...any) *html.Node {
	_, bad := control.Attr("aria-invalid")
	return html.El("div.assumption", html.Key(id),
		html.El("label", html.A("for", id), label, html.If(unit != "", html.El("span.visually-hidden", ", "+unit))), control,
		html.El("span.unit", html.A("aria-hidden", "true"), unit), widget.Note(note...), html.If(bad, c.form.Problem()))
}

func (c *Customer) numberRow(f savings.Figure) *html.Node {
	id := "assume-" + f.Key
	box := c.form.Text(id, i18n.Short(f.Value, 6), func(typed string) (err error) {
		c.update(func(a *savings.Assumptions) { err = a.Type(f, typed) })
		return err
	}, html.A("inputmode", "decimal"))
	if f.Fixed != "" {
		box, f.Unit = html.El("output.strong", html.A("id", id), f.Fixed), ""
	}
	standing := html.El("span.standing", html.If(f.Own, html.Class("own")), html.A("id", id+"-standing"), f.Standing)
	return c.row(id, f.Label, box, f.Unit, standing, " ", f.Source)
}

func (c *Customer) currencyRow(p savings.Plant) *html.Node {
	const id = "assume-currency"
	box := c.form.Text(id, p.Currency, func(typed string) error {
		typed = strings.TrimSpace(typed)
		err := savings.CheckCurrency(cmp.Or(typed, p.Currency))
		if err == nil {
			c.update(func(a *savings.Assumptions) { a.Currency = typed })
		}
		return err
	})
	return c.row(id, i18n.T("Currency"), box, "", i18n.T("A label only: no amount is converted."))
}

// soldOut asks the question that decides what a tonne is worth.
func (c *Customer) soldOut(p savings.Plant) *html.Node {
	answer := func(id string, soldOut bool, label string) *html.Node {
		return html.El("label.named", html.El("input", html.A("type", "radio"), html.A("name", "sold-out"), html.A("id", id),
			html.Flag("checked", p.SoldOut() == soldOut), html.Change(func(string) {
				c.form.Clear()
				c.update(func(a *savings.Assumptions) { a.SetSoldOut(soldOut) })
			})), label)
	}
	return html.El("fieldset.sold-out", html.El("legend", i18n.T("Is the line sold out?")),
		answer("sold-out-no", false, i18n.T("No: a tonne saved is a tonne less to melt.{#glass}")),
		answer("sold-out-yes", true, i18n.T("Yes: a tonne saved is a tonne more to sell.")))
}

// Notes lists remarks in small print.
func Notes(id string, remarks []string) *html.Node {
	list := html.El("ul.caveats", html.A("id", id))
	for _, remark := range remarks {
		list.Add(html.El("li", remark))
	}
	return list
}

// RibbonPicker is the choice of how many fresh ribbons to cut, or nothing if the glass is a file's.
func RibbonPicker(l *savings.Line, chosen *int, changed func()) *html.Node {
	counts, labels := []int{10, 30, 100, 300}, []string{}
	for _, n := range counts {
		labels = append(labels, l.Material.N(n, "{0} {ribbon}", "{0} {ribbons}"))
	}
	return html.If(l.Map == nil, widget.SelectIndex("ribbons", slices.Index(counts, *chosen), labels, func(i int) {
		*chosen = counts[i]
		changed()
	}, html.A("aria-label", l.Material.T("Fresh {ribbons} to compare on"))))
}

// Table is rows of estimates, each headed by its name.
func Table(id, label, corner string, titles []string, rows []*html.Node) *html.Node {
	head := html.El("tr", html.El("th", html.A("scope", "col"), corner))
	for _, title := range titles {
		head.Add(html.El("th.number", html.A("scope", "col"), title))
	}
	return html.El("div.scroll", html.A("tabindex", "0"), html.A("role", "group"), html.A("aria-label", label),
		html.El("table.data.estimates", html.A("id", id), html.El("thead", head), html.El("tbody", rows)))
}

// Cell is an estimate in a Table. word writes it, and bare its interval's ends.
func Cell(e compare.Interval, word, bare func(float64) string) *html.Node {
	if e.N == 0 {
		return html.El("td.number", "–")
	}
	return html.El("td.number", html.El("span.strong", word(e.Mean)), " ", html.If(e.Known(), html.El("span.note", savings.Span(e, bare))))
}
