package demo

import (
	"time"

	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/panels"
	"coldend/ui/internal/sales"
)

// proposal is the race's projection on one page, with all that it assumes.
func (s *screen) proposal() *html.Node {
	r, running := s.race.Report()
	facts, figures := html.El("dl.paper-facts", html.A("id", "proposal-line")), html.El("dl.paper-facts", html.A("id", "proposal-figures"))
	for _, fact := range r.Facts() {
		facts.Add(html.El("dt", fact.Label), html.El("dd", fact.Value))
	}
	for _, f := range r.Figures {
		figures.Add(html.El("dt", f.Label), html.El("dd", f.Text(), " ", html.El("span.standing", html.If(f.Own, html.Class("own")), f.Standing)))
	}
	var waterfall *html.Node
	if day, known := r.Day(); known && r.Scenario.Plant != nil {
		waterfall = html.El("section", html.A("id", "proposal-waterfall"),
			html.El("h2", i18n.T("A day with {0}", r.Name(r.Study.Planner))), panels.Waterfall(r.Scenario, day))
	}
	footer := r.Material.T("Simulated with Coldend. Percentages are of the {web} cut. A real line has other losses too, such as {breakage}.")
	if r.Scenario.Breakage != nil || waterfall != nil {
		footer = i18n.T("Simulated with Coldend. A real line has other losses too, such as changes of thickness and losses in the warehouse.")
	}
	date := s.app.Host.Date().Format(time.DateOnly)
	return html.El("article.paper.proposal", html.A("id", "proposal"), html.Bool("aria-busy", running),
		html.El("header", html.El("p.spread", html.El("span", r.Marked(i18n.T("Proposal"))), html.El("span", date)),
			html.El("h1", report.Title(r.Scenario.Name))),
		sales.Finding(r, running), sales.Tiles(sales.Quantities(r.Projection, r.Plant)), html.El("p", r.Yields(r.Plant)),
		html.El("section", html.El("h2", i18n.T("If the assumptions are wrong")), sales.Sensitivity(r)),
		html.El("div.paper-pair",
			html.El("section", html.El("h2", i18n.T("The line")), facts),
			html.El("div.stack", html.El("section", html.El("h2", i18n.T("Assumptions")), figures, html.El("p.note", r.Output())), waterfall)),
		html.El("section", html.El("h2", i18n.T("How it was worked out")), sales.Notes("proposal-caveats", r.Caveats())),
		html.El("footer", footer))
}
