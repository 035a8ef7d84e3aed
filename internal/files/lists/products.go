// Package lists reads a customer's product list or order list into a scenario's products.
package lists

import (
	"fmt"
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// MaxRows is the most rows in a list. Rows for one product are added up, so it may
// have more rows than a line has products.
const MaxRows = 100_000

// smallestSide is the size in millimetres below which a product must be a misreading.
const smallestSide = 20

// The columns, as ProductColumns lists them. OrderColumns has the first two.
const (
	colName = iota
	colTarget
	colWidth
	colLength
	colSize
	colClass
	colValue
	colValuePerM2
)

// ProductColumns are the columns of a product list.
var ProductColumns = []table.Column{
	{Role: "name", Title: i18n.Mark("Product"), Headings: "name"},
	{Role: "target", Title: i18n.Mark("Pieces ordered"), Numeric: true, Headings: "quantity"},
	{Role: "width", Title: i18n.Mark("Width"), Numeric: true, Required: true, Unless: "size", Headings: "width"},
	{Role: "length", Title: i18n.Mark("Length"), Numeric: true, Required: true, Unless: "size", Headings: "length"},
	{Role: "size", Title: i18n.Mark("Width × length"), Numeric: true, Headings: "size"},
	{Role: "class", Title: i18n.Mark("Class"), Headings: "class"},
	{Role: "value", Title: i18n.Mark("Value of a piece"), Numeric: true, Headings: "value"},
	{Role: "value-per-m2", Title: i18n.Mark("Value of a m²"), Numeric: true, Headings: "value-per-m2"},
}

// Products reads a product list. The scenario's bridges may not be able to cut it yet.
func Products(data []byte, s *scenario.Scenario, options table.Options) ([]scenario.Product, table.Findings, error) {
	columns := slices.Clone(ProductColumns)
	columns[colWidth].Required = !s.OneDimensional()
	r := &productReader{scenario: s, classes: table.NewNames(s.ClassNames()), index: map[string]int{}}
	found, err := table.Read("", data, table.Spec{Columns: columns, Words: append(s.ClassNames(), s.ProductNames()...)}, options, r.read)
	return r.products, found, err
}

type productReader struct {
	orderBook
	scenario *scenario.Scenario
	classes  *table.Names

	products []scenario.Product
	firstRow []int
	index    map[string]int

	rounded, classless table.Tally
}

func (r *productReader) read(t *table.Table) error {
	r.table = t
	if err := r.checkUnits(); err != nil {
		return err
	}
	err := eachRow(t.Each, r.readRow)
	t.NoteBareUnits()
	t.NoteIf(r.rounded.Count, i18n.N(r.rounded.Count, "The size in row {1} was rounded to the nearest millimetre.",
		"{0} sizes were rounded to the nearest millimetre: rows {1}.", r.rounded.Rows))
	t.NoteIf(r.classless.Count, i18n.N(r.classless.Count, "{0} product has no class, and takes the strictest, {1}.",
		"{0} products have no class, and take the strictest, {1}.", i18n.Quote(Strictest(r.scenario))))
	r.note()
	if slices.ContainsFunc(r.products, func(p scenario.Product) bool { return (p.Value == nil) != (r.products[0].Value == nil) }) {
		t.Note(i18n.T("Some products have a value and some have none. Those are worth their area in m², which may be far less."))
	}
	return err
}

// checkUnits asks about a list whose largest product, in millimetres, is hand-sized.
func (r *productReader) checkUnits() error {
	const handSized = 300
	largest, column := 0.0, colLength
	if !r.hasSides() {
		column = colSize
	}
	err := eachRow(r.table.Peek, func(row *table.Row) {
		width, length := r.sides(row)
		largest = max(largest, length)
		if r.table.Has(colWidth) || !r.hasSides() {
			largest = max(largest, width)
		}
	})
	if err == nil && largest > 0 && largest < handSized {
		return r.table.AskUnit(column, largest)
	}
	return err
}

func (r *productReader) hasSides() bool {
	return r.table.Has(colLength) && (r.table.Has(colWidth) || !r.table.Has(colSize))
}

func (r *productReader) sides(row *table.Row) (width, length float64) {
	switch {
	case !r.hasSides():
		return row.Size(colSize)
	case r.table.Has(colWidth):
		return row.Length(colWidth), row.Length(colLength)
	}
	return float64(r.scenario.Ribbon.Width), row.Length(colLength)
}

func (r *productReader) readRow(row *table.Row) {
	width, length := r.size(row)
	name := row.Name(colName)
	if len(name) > scenario.MaxNameLength {
		row.Fail(problem.At(row.At(colName), "the name {0} must be one line of at most {1} characters.", i18n.Quote(name), scenario.MaxNameLength))
	}
	// A product that the line already has keeps whatever a list cannot state.
	var p scenario.Product
	if i := slices.IndexFunc(r.scenario.Products, func(old scenario.Product) bool { return old.Name == name }); i >= 0 {
		p = r.scenario.Products[i]
	}
	p.Name, p.Width, p.Length = name, width, length
	if row.Text(colClass) != "" {
		p.Class = r.scenario.ClassNames()[row.Lookup(colClass, r.classes, i18n.Mark("there is no class {0}. {1}"))]
	} else if p.Class == "" {
		p.Class = Strictest(r.scenario)
		r.classless.Add(row.Number)
	}
	p.Value, p.Target = value(row, p), r.target(row)
	if name == "" {
		p.Name = fmt.Sprintf("%d×%d", width, length)
		if i, taken := r.index[p.Name]; taken && r.products[i].Class != p.Class {
			p.Name += " " + p.Class
		}
	}
	r.list(row, p)
}

func (r *productReader) size(row *table.Row) (width, length int) {
	w, l := r.sides(row)
	if min(w, l) < smallestSide || w > scenario.MaxWidth || l > scenario.MaxLookahead {
		row.Fail(problem.At(row.Where(), "{0} × {1} mm cannot be a product. Use a width of {2} to {3} mm and a length of {2} to {4} mm, "+
			"and check the unit and the decimal mark.", w, l, smallestSide, scenario.MaxWidth, scenario.MaxLookahead))
	}
	if w != math.Round(w) || l != math.Round(l) {
		r.rounded.Add(row.Number)
	}
	return int(math.Round(w)), int(math.Round(l))
}

// Strictest returns the class that allows the fewest defects, the worst grades first.
// Assuming it never flatters a yield.
func Strictest(s *scenario.Scenario) string {
	names := s.ClassNames()
	if len(names) == 0 {
		return ""
	}
	return slices.MinFunc(names, func(a, b string) int {
		for _, grade := range slices.Backward(s.Grades) {
			const typical = 10e6 // mm²
			if more := glass.Limit(s.Classes[a][grade]).On(typical) - glass.Limit(s.Classes[b][grade]).On(typical); more != 0 {
				return more
			}
		}
		return 0
	})
}

func value(row *table.Row, p scenario.Product) *float64 {
	column, scale := colValue, 1.0
	if row.Blank(colValue) {
		column, scale = colValuePerM2, float64(p.Width*p.Length)/1e6
	}
	if row.Blank(column) {
		return nil
	}
	return new(row.Within(column, math.Round(row.Amount(column)*scale*1e6)/1e6, scenario.MaxValue))
}

// list lists a product, or adds its order to that of the same product in an earlier row.
func (r *productReader) list(row *table.Row, p scenario.Product) {
	i, seen := r.index[p.Name]
	if !seen {
		if len(r.products) == scenario.MaxProducts {
			row.Fail(problem.At(row.Where(), "there are more than {0} products, the limit for a line. List those of one campaign.", scenario.MaxProducts))
		}
		r.index[p.Name], r.products, r.firstRow = len(r.products), append(r.products, p), append(r.firstRow, row.Number)
		return
	}
	first := &r.products[i]
	sameValue := (first.Value == nil) == (p.Value == nil) && (p.Value == nil || *p.Value == *first.Value)
	if first.Width != p.Width || first.Length != p.Length || first.Class != p.Class || !sameValue {
		row.Fail(problem.At(row.Where(), "the name {0} is also in row {1}, with another size, class or value. "+
			"Rename one, or choose another column for the names.", i18n.Quote(p.Name), r.firstRow[i]))
	}
	first.Target = r.add(row, first.Target, p.Target)
}
