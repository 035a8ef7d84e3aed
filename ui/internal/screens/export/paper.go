package export

import (
	"cmp"
	"time"

	"coldend/internal/drawing"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/panels"
)

func planImage(plan drawing.Element) *html.Node {
	return html.SVG([]drawing.Element{plan})[0].Add(html.A("id", "report-plan"), html.A("aria-label", i18n.T("The first cuts of the run, drawn to scale")))
}

func (s *Screen) viewPaper() *html.Node {
	paper := html.El("article.paper", html.A("id", "report"), html.A("aria-label", i18n.T("Report")), html.Bool("aria-busy", s.task.Running()))
	switch {
	case s.err != nil:
		return paper.Add(html.El("p.problem", html.A("role", "alert"), s.err.Error()))
	case s.summary == nil:
		return paper.Add(html.El("div.paper-waiting", html.El("p", s.app.Material().T("Cutting the {web} for the report…")),
			widget.Progress(i18n.T("Report"), s.task.Progress)))
	}
	sheet := s.summary.Sheet
	headline, facts := html.El("dl.paper-headline"), html.El("dl.paper-facts")
	for _, figure := range sheet.Headline {
		headline.Add(html.El("div", html.El("dt", figure.Label), html.El("dd", figure.Value)))
	}
	for _, fact := range sheet.Facts {
		facts.Add(html.El("dt", fact.Label), html.El("dd", fact.Value))
	}
	losses := html.El("section", html.El("h3", i18n.T("Where the scrap comes from")), scrapTable(sheet.Scrap))
	footer := s.app.Material().T("Simulated with Coldend. Percentages are of the {web} cut. A real line has other losses too, such as {breakage}.")
	if scenario := s.app.Spec().Scenario; scenario.Plant != nil {
		losses = html.El("section", html.El("h3", i18n.T("From gross width to the racks")), panels.Waterfall(scenario, sheet.Tally))
		footer = i18n.T("Simulated with Coldend. A real line has other losses too, such as changes of thickness and losses in the warehouse.")
	}
	return paper.Add(
		html.El("header", html.El("p.spread", html.El("span", i18n.T("Cutting report")), html.El("span", s.app.Host.Date().Format(time.DateOnly))),
			html.El("h2", sheet.Title)),
		headline,
		html.El("div.paper-parts", s.app.Parts(app.InReport)),
		html.El("div.paper-pair",
			losses,
			html.El("section", html.El("h3", i18n.T("The run")), facts)),
		html.El("section", html.El("h3", i18n.T("Products")),
			html.El("div.scroll", html.A("tabindex", "0"), html.A("role", "group"), html.A("aria-label", i18n.T("Products")), s.productTable(sheet))),
		html.El("section.paper-plan", html.El("h3", i18n.T("The first cuts")), s.picture),
		html.El("footer", footer))
}

func scrapTable(shares []report.Share) *html.Node {
	body := html.El("tbody")
	for _, share := range shares {
		body.Add(html.El("tr", html.El("th", html.A("scope", "row"), share.Name),
			html.El("td.paper-bar", widget.Bar(share.Part, "var(--scrap)")), html.El("td", share.Area), html.El("td", share.OfRibbon)))
	}
	return html.El("table.paper-scrap", body)
}

func (s *Screen) productTable(sheet report.Sheet) *html.Node {
	body := html.El("tbody")
	for _, row := range sheet.Products {
		body.Add(html.El("tr", html.El("th", html.A("scope", "row"), row.Name), html.El("td", row.Size), html.El("td", row.Class),
			html.El("td", cmp.Or(row.Ordered, "–")), html.El("td", row.Good), html.El("td", row.Area)))
	}
	return html.El("table.paper-products", html.A("id", "report-products"),
		widget.Headings(i18n.T("Product"), sheet.SizeHeading, i18n.T("Class"), i18n.T("Ordered"),
			i18n.T("Good pieces"), s.app.Material().T("{Good glass}")), body)
}
