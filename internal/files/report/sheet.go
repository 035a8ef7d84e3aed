package report

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/i18n"
)

// sheetProducts is how many rows of products fit on one page.
const sheetProducts = 10

// Sheet is the content of the one-page report, worded in the reader's language.
type Sheet struct {
	Title string
	// Headline holds the few figures that are set large, and Facts how they came about.
	Headline, Facts []Figure
	Scrap           []Share
	Products        []ProductRow
	Tally           glass.Tally
	SizeHeading     string
}

// Figure is a labelled value with its unit.
type Figure struct{ Label, Value string }

// Share is a cause of scrap. Part is its share of all the scrap.
type Share struct {
	Key, Name, Area, OfRibbon string
	Part                      float64
}

// ProductRow is a product's output, or that of all which did not fit on the page.
type ProductRow struct{ Name, Size, Class, Good, Ordered, Area string }

// NewSheet describes a run. glassSource says where its defects came from.
func NewSheet(title, glassSource string, run *line.Result) Sheet {
	t, rules := run.Tally, run.Rules
	planner := i18n.Name(planners.Find(planners.Methods(), run.Planner.Method).Title)
	sheet := Sheet{
		Title: title,
		Headline: []Figure{
			{i18n.T("Yield"), i18n.Percent(t.Yield(), 1)},
			{rules.Material.T("{Good glass}"), rules.Units.Area(t.Good, 1)},
			{i18n.T("Scrap"), rules.Units.Area(t.Scrap(), 1)},
			{rules.Material.T("{Web} cut"), rules.Units.Distance(run.X, 1)},
		},
		Facts: []Figure{
			{i18n.T("Planner"), planner},
			{rules.Material.T("{Glass}"), glassSource},
			{rules.Material.T("{Web} width"), rules.Units.Size(rules.Width)},
			{i18n.T("Look-ahead"), rules.Units.Distance(run.Lookahead, 3)},
			{i18n.T("Minimum cut"), rules.Units.Size(rules.MinCut)},
			{i18n.T("Configurations"), i18n.Int(len(rules.Configs))},
		},
		Products: productRows(run), Tally: t, SizeHeading: SizeHeading(rules.Units),
	}
	if rules.HasTargets() {
		sheet.Facts = slices.Insert(sheet.Facts, 1, Figure{i18n.T("Orders"), i18n.Name(planners.Find(planners.Policies(), run.Planner.Orders).Title)})
	}
	sheet.Facts = append(sheet.Facts, plantFacts(run)...)
	if t.Value != t.Good {
		sheet.Facts = append(sheet.Facts, Figure{i18n.T("Value"), i18n.Fixed(float64(t.Value)/glass.ValueScale, 2)})
	}
	if kits := KitsOf(run); kits != nil {
		sheet.Facts = append(sheet.Facts, Figure{i18n.Name(kits.Name), i18n.Int(kits.Made)})
	}
	for _, cause := range Causes(rules.Material, t) {
		sheet.Scrap = append(sheet.Scrap, Share{
			Key: cause.Key, Name: cause.Name, Area: rules.Units.Area(cause.Area, 1),
			OfRibbon: i18n.Percent(float64(cause.Area)/float64(max(1, t.Good+t.Scrap())), 1), Part: float64(cause.Area) / float64(max(1, t.Scrap())),
		})
	}
	return sheet
}

// productRows keeps the scenario's order, unless the list is too long for the page. Then
// the largest outputs come first, and the rest share the last row.
func productRows(run *line.Result) (rows []ProductRow) {
	rules, products := run.Rules, run.Rules.Products
	area := func(p int) int64 { return int64(run.Produced[p]) * products[p].Area() }
	var order, rest []int
	for p := range products {
		order = append(order, p)
	}
	if len(order) > sheetProducts {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(area(b), area(a)) })
		order, rest = order[:sheetProducts-1], order[sheetProducts-1:]
	}
	for _, p := range order {
		product := products[p]
		row := ProductRow{
			Name: i18n.Name(product.Name), Size: size(rules.Units, product),
			Class: i18n.Name(run.Rules.Classes[product.Class].Name), Good: i18n.Int(run.Produced[p]), Area: rules.Units.Area(area(p), 1),
		}
		if product.Target != glass.NoTarget {
			row.Ordered = i18n.Int(product.Target)
		}
		rows = append(rows, row)
	}
	if len(rest) > 0 {
		pieces, total := 0, int64(0)
		for _, p := range rest {
			pieces, total = pieces+run.Produced[p], total+area(p)
		}
		rows = append(rows, ProductRow{Name: i18n.T("{0} other products", len(rest)), Good: i18n.Int(pieces), Area: rules.Units.Area(total, 1)})
	}
	return rows
}

// FileName turns a title into the stem of a file's name.
func FileName(title string) string {
	words := strings.FieldsFunc(strings.ToLower(fit(title, 60)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return cmp.Or(strings.Join(words, "-"), "coldend")
}

// Title is what a line of this name is called for the reader.
func Title(name string) string { return cmp.Or(i18n.Name(name), i18n.T("Unnamed line")) }
