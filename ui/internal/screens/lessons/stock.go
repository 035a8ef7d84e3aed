package lessons

import (
	"coldend/internal/drawing/palette"
	"coldend/internal/files/cutlist"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// viewDemands draws each width against the roll, with its demand or else its price in the first master.
func viewDemands(s *lesson.Stock, priced bool) *html.Node {
	id, title, body := "demands", i18n.T("Demand"), html.El("tbody")
	if priced {
		id, title = "prices", i18n.T("Price")
	}
	for i, item := range s.Items {
		figure := i18n.Int(item.Demand)
		if priced {
			figure = cutting.Fraction(s.First.Prices[item.Width])
		}
		body.Add(html.El("tr", html.El("th", html.A("scope", "row"), i18n.Int(item.Width)),
			html.El("td.to-scale", widget.Bar(float64(item.Width)/float64(s.Roll), palette.Product(i).CSS())), html.El("td.number.strong", figure)))
	}
	heading := i18n.T("Rolls of width {0}", s.Roll)
	if s.Kerf > 0 {
		heading = cutlist.List{Problem: s.Problem}.Summary()
	}
	return panel(id, heading, html.El("tr", column(html.A("colspan", "2"), i18n.T("Width")), column(html.Class("number"), title)), body)
}

// viewPatterns lists the patterns that the last master uses.
func viewPatterns(s *lesson.Stock) *html.Node {
	body := html.El("tbody")
	for j, use := range s.Last.Uses {
		if cutting.Up(use) > 0 {
			body.Add(html.El("tr", html.El("th", html.A("scope", "row"), cutlist.List{Problem: s.Problem}.Pieces(s.Last.Patterns[j])),
				html.El("td.number.strong", cutting.Figure(use))))
		}
	}
	return panel("patterns", i18n.T("The last master"), html.El("tr", column(i18n.T("Pattern{#stock}")), column(html.Class("number"), i18n.T("Rolls"))), body)
}
