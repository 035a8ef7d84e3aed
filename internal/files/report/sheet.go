package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/line"
	"coldend/internal/engine/methods"
	"coldend/internal/text"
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
	planner := text.Name(methods.Find(methods.Methods(), run.Planner.Method).Title)
	sheet := Sheet{
		Title: title,
		Headline: []Figure{
			{text.T("Yield"), text.Percent(t.Yield(), 1)},
			{text.T("Good glass"), text.Area(t.Good, 1)},
			{text.T("Scrap"), text.Area(t.Scrap(), 1)},
			{text.T("Ribbon cut"), text.Metres(run.X, 1)},
		},
		Facts: []Figure{
			{text.T("Planner"), planner},
			{text.T("Glass"), glassSource},
			{text.T("Ribbon width"), text.Millimetres(rules.Width)},
			{text.T("Look-ahead"), text.Metres(run.Lookahead, 3)},
			{text.T("Minimum cut"), text.Millimetres(rules.MinCut)},
			{text.T("Configurations"), text.Int(len(rules.Configs))},
		},
		Products: productRows(run),
	}
	if rules.HasTargets() {
		sheet.Facts = slices.Insert(sheet.Facts, 1, Figure{text.T("Orders"), text.Name(methods.Find(methods.Policies(), run.Planner.Orders).Title)})
	}
	if t.Value != t.Good {
		sheet.Facts = append(sheet.Facts, Figure{text.T("Value"), text.Fixed(float64(t.Value)/glass.ValueScale, 2)})
	}
	if kits := KitsOf(run); kits != nil {
		sheet.Facts = append(sheet.Facts, Figure{text.Name(kits.Name), text.Int(kits.Made)})
	}
	for _, cause := range Causes(t) {
		sheet.Scrap = append(sheet.Scrap, Share{
			Key: cause.Key, Name: cause.Name, Area: text.Area(cause.Area, 1),
			OfRibbon: text.Percent(float64(cause.Area)/float64(max(1, t.Good+t.Scrap())), 1), Part: float64(cause.Area) / float64(max(1, t.Scrap())),
		})
	}
	return sheet
}

// productRows keeps the scenario's order, unless the list is too long for the page. Then
// the largest outputs come first, and the rest share the last row.
func productRows(run *line.Result) (rows []ProductRow) {
	products := run.Rules.Products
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
			Name: text.Name(product.Name), Size: strconv.Itoa(product.Width) + " × " + strconv.Itoa(product.Length),
			Class: text.Name(run.Rules.Classes[product.Class].Name), Good: text.Int(run.Produced[p]), Area: text.Area(area(p), 1),
		}
		if product.Target != glass.NoTarget {
			row.Ordered = text.Int(product.Target)
		}
		rows = append(rows, row)
	}
	if len(rest) > 0 {
		pieces, total := 0, int64(0)
		for _, p := range rest {
			pieces, total = pieces+run.Produced[p], total+area(p)
		}
		rows = append(rows, ProductRow{Name: text.T("{0} other products", len(rest)), Good: text.Int(pieces), Area: text.Area(total, 1)})
	}
	return rows
}

// FileName turns a title into the stem of a file's name.
func FileName(title string) string {
	words := strings.FieldsFunc(strings.ToLower(fit(title, 60)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return cmp.Or(strings.Join(words, "-"), "coldend")
}
