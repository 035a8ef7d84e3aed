// Package lists reads a customer's product list or order list into a scenario's products.
package lists

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// MaxRows is the most rows in a list. Rows for one product are added up, so it may
// have more rows than a line has products.
const MaxRows = 100_000

// The columns, as ProductColumns lists them. OrderColumns has those up to colMaterial.
const (
	colName = iota
	colTarget
	colPerPack
	colStatus
	colThickness
	colColour
	colCoating
	colMaterial
	colWidth
	colLength
	colSize
	colClass
	colValue
	colValuePerM2
	colValuePerTonne
	colTotal
)

// ProductColumns are the columns of a product list.
var ProductColumns = slices.Concat([]table.Column{
	{Role: "name", Title: i18n.Mark("Product"), Headings: "name"},
	{Role: "target", Title: i18n.Mark("Pieces ordered"), Numeric: true, Headings: "quantity"},
}, OrderColumns[colPerPack:], []table.Column{
	{Role: "width", Title: i18n.Mark("Width"), Numeric: true, Required: true, Unless: "size", Headings: "width"},
	{Role: "length", Title: i18n.Mark("Length"), Numeric: true, Required: true, Unless: "size", Headings: "length"},
	{Role: "size", Title: i18n.Mark("Width × length"), Numeric: true, Headings: "size size-turned"},
	{Role: "class", Title: i18n.Mark("Class"), Headings: "class"},
	{Role: "value", Title: i18n.Mark("Value of a piece"), Numeric: true, Headings: "unit-price price value"},
	{Role: "value-per-m2", Title: i18n.Mark("Value of a m²"), Numeric: true, Headings: "value-per-m2"},
	{Role: "value-per-tonne", Title: i18n.Mark("Value of a tonne"), Numeric: true, Headings: "value-per-tonne"},
	{Role: "total-value", Title: i18n.Mark("Value of the whole row"), Numeric: true, Headings: "total-value"},
})

// Products reads a product list. The scenario's bridges may not be able to cut it yet.
func Products(data []byte, s *scenario.Scenario, options table.Options) ([]scenario.Product, table.Findings, error) {
	columns := slices.Clone(ProductColumns)
	columns[colWidth].Required = !s.OneDimensional()
	columns[colThickness].Implied = func(row *table.Row) string {
		_, thickness := table.SplitSize(row.Text(colSize))
		return cmp.Or(thickness, impliedThickness(row))
	}
	spec := table.Spec{Columns: columns, Words: append(s.ClassNames(), s.ProductNames()...), Fillers: "list-filler", Others: "other other-measure"}
	return table.Read("", data, spec, options, func(t *table.Table) ([]scenario.Product, error) {
		r := &productReader{orderBook: newOrderBook(t, s), classes: table.NewNames(s.ClassNames()), index: map[identity]int{}}
		return r.read()
	})
}

type productReader struct {
	*orderBook
	classes *table.Names
	// floored holds the lengths whose products' widths are rounded down.
	floored map[int]bool

	products   []scenario.Product
	identities []identity
	index      map[identity]int

	turned, rounded, narrowed, thick, classless table.Tally
}

// identity is what makes rows one product: a name, and the traits that tell namesakes apart.
type identity struct {
	name   string
	traits [7]string // size, thickness, colour, coating, material, class, value
}

func (r *productReader) read() ([]scenario.Product, error) {
	t := r.table
	for _, step := range []func() error{r.settleSizes, r.settlePrices, func() error { return eachRow(t.Each, r.readRow) }, r.tellApart} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	t.NoteBareUnits()
	r.noteSizes()
	t.NoteIf(r.classless.Count, i18n.N(r.classless.Count, "{0} product has no class, and takes the strictest, {1}.",
		"{0} products have no class, and take the strictest, {1}.", i18n.Quote(Strictest(r.scenario))))
	r.note(r.products)
	r.notePrices()
	return r.products, nil
}

func (r *productReader) readRow(row *table.Row) {
	width, length := r.size(row)
	name := row.Name(colName)
	// A product that the line already has keeps whatever a list cannot state.
	var p scenario.Product
	if i := slices.IndexFunc(r.scenario.Products, func(old scenario.Product) bool { return old.Name == name }); i >= 0 {
		p = r.scenario.Products[i]
	}
	size := fmt.Sprintf("%d×%d", width, length)
	p.Name, p.Width, p.Length = cmp.Or(name, size), width, length
	if row.Text(colClass) != "" {
		p.Class = r.scenario.ClassNames()[row.Lookup(colClass, r.classes, i18n.Mark("there is no class {0}. {1}"))]
	} else if p.Class == "" {
		p.Class = Strictest(r.scenario)
		r.classless.Add(row.Number)
	}
	p.Target = r.target(row, p)
	p.Value = r.value(row, p)
	thickness, value := "", ""
	if kind := row.Kind(colThickness); kind != "" {
		thickness = table.KindKey(kind)
	}
	if p.Value != nil {
		value = "@" + strconv.FormatFloat(*p.Value, 'f', -1, 64)
	}
	kind := func(column int) string { return strings.ToLower(row.Kind(column)) }
	r.list(row, p, identity{p.Name, [...]string{size, thickness, kind(colColour), kind(colCoating), kind(colMaterial), p.Class, value}})
}

// list lists a product, or adds its order to that of the same product in an earlier row.
func (r *productReader) list(row *table.Row, p scenario.Product, id identity) {
	i, seen := r.index[id]
	if !seen {
		if len(r.products) == scenario.MaxProducts {
			row.Fail(problem.At(row.Where(), "there are more than {0} products, the limit for a line. List those of one campaign.", scenario.MaxProducts))
		}
		i = len(r.products)
		r.index[id], r.products, r.identities = i, append(r.products, p), append(r.identities, id)
	}
	r.order(row, i, &r.products[i], p.Target)
}

// tellApart adds to the names that several products share each trait in which they differ.
func (r *productReader) tellApart() error {
	var renamed []string
	for trait := range len(identity{}.traits) {
		differ, first := map[string]bool{}, map[string]string{}
		for i, p := range r.products {
			value := r.identities[i].traits[trait]
			if earlier, seen := first[p.Name]; !seen {
				first[p.Name] = value
			} else if earlier != value {
				differ[p.Name] = true
			}
		}
		for i, p := range r.products {
			if id := r.identities[i]; differ[p.Name] {
				r.products[i].Name = strings.TrimSpace(p.Name + " " + id.traits[trait])
				renamed = append(renamed, id.name)
			}
		}
	}
	renamed = slices.Compact(slices.Sorted(slices.Values(renamed)))
	r.table.NoteIf(len(renamed), i18n.T("Rows of one name that differ are separate products, named by how they differ: {0}.", table.List(renamed)))
	for i, p := range r.products {
		if len(p.Name) > scenario.MaxNameLength {
			return problem.At("", "the name {0} must be one line of at most {1} characters.", i18n.Quote(p.Name), scenario.MaxNameLength)
		}
		if slices.ContainsFunc(r.products[:i], func(other scenario.Product) bool { return other.Name == p.Name }) {
			return problem.At("", "the name {0} is used twice. Rename one.", i18n.Quote(p.Name))
		}
	}
	return nil
}

// Strictest returns the class that allows the fewest defects, the worst grades first.
// Assuming it never flatters a yield.
func Strictest(s *scenario.Scenario) string {
	names := s.ClassNames()
	if s.Format >= 3 { // a class for zones alone, such as a mirror's centre, is not one for whole pieces
		names = slices.DeleteFunc(names, func(class string) bool {
			return s.UsesClass(class) && !slices.ContainsFunc(s.Products, func(p scenario.Product) bool { return p.Class == class })
		})
	}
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
