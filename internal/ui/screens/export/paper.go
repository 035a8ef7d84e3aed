package export

import (
	"cmp"
	"encoding/base64"
	"time"

	"coldend/internal/files/report"
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

func planImage(svg []byte) *h.Node {
	return h.El("img", h.A("id", "report-plan"), h.A("alt", text.T("The first cuts of the run, drawn to scale")), h.A("src", "data:image/svg+xml;base64,"+base64.StdEncoding.EncodeToString(svg)))
}

func (s *Screen) viewPaper() *h.Node {
	paper := h.El("article.paper", h.A("id", "report"), h.A("aria-label", text.T("Report")), h.Bool("aria-busy", s.task.Running()))
	switch {
	case s.err != nil:
		return paper.Add(h.El("p.problem", h.A("role", "alert"), s.err.Error()))
	case s.summary == nil:
		return paper.Add(h.El("div.paper-waiting", h.El("p", text.T("Cutting the ribbon for the report…")), widget.Progress(text.T("Report"), s.task.Progress)))
	}
	sheet := s.summary.Sheet
	headline, facts := h.El("dl.paper-headline"), h.El("dl.paper-facts")
	for _, figure := range sheet.Headline {
		headline.Add(h.El("div", h.El("dt", figure.Label), h.El("dd", figure.Value)))
	}
	for _, fact := range sheet.Facts {
		facts.Add(h.El("dt", fact.Label), h.El("dd", fact.Value))
	}
	return paper.Add(
		h.El("header", h.El("p.spread", h.El("span", text.T("Cutting report")), h.El("span", s.app.Host.Date().Format(time.DateOnly))), h.El("h2", sheet.Title)),
		headline,
		h.El("div.paper-parts", s.app.Parts(app.InReport)),
		h.El("div.paper-pair",
			h.El("section", h.El("h3", text.T("Where the scrap comes from")), scrapTable(sheet.Scrap)),
			h.El("section", h.El("h3", text.T("The run")), facts)),
		h.El("section", h.El("h3", text.T("Products")), h.El("div.scroll", h.A("tabindex", "0"), h.A("role", "group"), h.A("aria-label", text.T("Products")), productTable(sheet.Products))),
		h.El("section.paper-plan", h.El("h3", text.T("The first cuts")), s.picture),
		h.El("footer", text.T("Simulated with Coldend. Percentages are of the ribbon cut. A real line has other losses too, such as breakage.")))
}

func headings(titles ...string) *h.Node {
	row := h.El("tr")
	for _, title := range titles {
		row.Add(h.El("th", h.A("scope", "col"), title))
	}
	return h.El("thead", row)
}

func scrapTable(shares []report.Share) *h.Node {
	body := h.El("tbody")
	for _, share := range shares {
		body.Add(h.El("tr", h.El("th", h.A("scope", "row"), share.Name), h.El("td.paper-bar", widget.Bar(share.Part, "var(--scrap)")), h.El("td", share.Area), h.El("td", share.OfRibbon)))
	}
	return h.El("table.paper-scrap", body)
}

func productTable(rows []report.ProductRow) *h.Node {
	body := h.El("tbody")
	for _, row := range rows {
		body.Add(h.El("tr", h.El("th", h.A("scope", "row"), row.Name), h.El("td", row.Size), h.El("td", row.Class), h.El("td", cmp.Or(row.Ordered, "–")), h.El("td", row.Good), h.El("td", row.Area)))
	}
	return h.El("table.paper-products", h.A("id", "report-products"), headings(text.T("Product"), text.T("Size, mm"), text.T("Class"), text.T("Ordered"), text.T("Good pieces"), text.T("Good glass")), body)
}
