package sales

import (
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
	"coldend/internal/study/savings"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// Finding is a report's claim, with all that must be read beside it. running says that more samples are on their way.
func Finding(r *savings.Report, running bool) *html.Node {
	finding := html.El("div.finding", html.A("data-verdict", string(r.Verdict)), html.Bool("data-example", r.Example),
		html.El("p.claim", html.A("id", "year-claim"), keepSigns(r.Headline(running))),
		html.El("p", html.El("span.strong", html.A("id", "year-confidence"), keepSigns(r.Confidence(r.Plant))), " ",
			html.El("span", html.A("id", "year-method"), r.Grounds()), " ", html.El("span", html.A("id", "year-proviso"), r.Proviso())),
		html.El("p", html.A("id", "year-beside"), keepSigns(r.Beside())))
	if r.Err != nil {
		finding.Add(html.El("p.problem", html.A("role", "alert"), i18n.T("The projection has stopped: {0}", savings.Reason(r.Err))))
	}
	return finding.Add(Warnings("year-warnings", r.Warnings()))
}

// keepSigns stops a line from breaking between a sign and a currency, which can make a loss read as a gain.
var keepSigns = strings.NewReplacer("−", "−\u2060", " +", " +\u2060").Replace

// Warnings lists what should be put right before a figure is shown to anyone, or is nothing.
func Warnings(id string, warnings []string) *html.Node {
	return html.If(len(warnings) > 0, Notes(id, warnings).Add(html.Class("warnings")))
}

// Quantity is one of a projection's figures.
type Quantity struct {
	ID, Label string
	compare.Interval
	// Word writes it with its unit, and Bare an end of its interval.
	Word, Bare func(float64) string
}

// Quantities lists the figures that the plant's assumptions give a meaning, the chief ones first.
func Quantities(y savings.Projection, p savings.Plant) []Quantity {
	return slices.DeleteFunc([]Quantity{
		{"money", i18n.T("Money a year"), y.Money, p.Amount, savings.Rough},
		{"yield", i18n.T("Yield, in points"), y.YieldGain, savings.Points, savings.Points},
		{"area", i18n.T("Scrap saved a year"), y.Area, p.Surface, p.BareSurface},
		{"tonnes", i18n.T("By weight"), y.Tonnes, savings.Unit("t"), savings.Rough},
		{"co2", i18n.T("CO₂ avoided"), y.CO2, savings.Unit("t"), savings.Rough},
		{"energy", i18n.T("Energy avoided"), y.Energy, savings.Unit("GJ"), savings.Rough},
	}, func(q Quantity) bool {
		return q.ID == "tonnes" && !p.Glass || (q.ID == "co2" || q.ID == "energy") && p.Basis != savings.ByScrap
	})
}

// Tiles shows quantities with their intervals.
func Tiles(all []Quantity) *html.Node {
	tiles := html.El("dl.tiles.year-tiles")
	for _, q := range all {
		mean, span := "–", "\u00a0"
		if q.N > 0 {
			mean, span = q.Word(q.Mean), i18n.T("no interval")
		}
		if q.Known() {
			span = savings.Span(q.Interval, q.Bare)
		}
		tiles.Add(widget.Tile("year-"+q.ID, q.Label, mean, span))
	}
	return tiles
}

// Sensitivity shows how the saving moves if the density or the price is half or double.
func Sensitivity(r *savings.Report) *html.Node {
	money := func(y savings.Projection) *html.Node { return Cell(y.Money, r.Amount, savings.Rough) }
	density := func(y savings.Projection) *html.Node {
		if why := r.Withheld(y); why != "" {
			return html.El("td.number.note", why)
		}
		return money(y)
	}
	row := func(id, label string, half, double *html.Node) *html.Node {
		return html.El("tr", html.A("id", id), html.El("th", html.A("scope", "row"), label), half, money(r.Projection), double)
	}
	title := r.Marked(i18n.T("Money a year"))
	return Table("sensitivity", title, title, []string{i18n.T("At half"), i18n.T("As assumed"), i18n.T("At double")}, []*html.Node{
		row("by-density", i18n.T("Defect density"), density(r.Densities[0]), density(r.Densities[1])),
		row("by-price", r.PriceLabel(), money(r.Prices[0]), money(r.Prices[1])),
	})
}
