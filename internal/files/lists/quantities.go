package lists

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"coldend/engine/scenario"
	"coldend/internal/files/measure"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// orderBook reads the quantities of either kind of list.
type orderBook struct {
	table    *table.Table
	scenario *scenario.Scenario
	// first holds the unread cells of each product's first row, and differing the headings under which a later one differs.
	first     map[int]map[string]string
	differing map[string]bool
	// example shows the first quantity that was not in pieces.
	example                 string
	merged, open, converted table.Tally
}

func newOrderBook(t *table.Table, s *scenario.Scenario) *orderBook {
	return &orderBook{table: t, scenario: s, first: map[int]map[string]string{}, differing: map[string]bool{}}
}

func (b *orderBook) bulk(row *table.Row) table.Bulk {
	_, bulk := row.Amount(colTarget)
	return cmp.Or(bulk, row.BulkBeside(colTarget), table.Pieces)
}

// target reads the pieces ordered. An empty cell sets no limit.
func (b *orderBook) target(row *table.Row, p scenario.Product) *int {
	if row.Blank(colTarget) {
		if b.table.Has(colTarget) {
			b.open.Add(row.Number)
		}
		return nil
	}
	if row.Cell(colTarget).Merged {
		row.Fail(problem.At(row.At(colTarget), "one quantity is merged over several rows, so it is not clear how many of each are wanted. Give each row its own."))
	}
	pieces, _ := row.Amount(colTarget)
	if bulk := b.bulk(row); bulk != table.Pieces {
		// A part of a piece takes a whole one, unless it is only the rounding of the file's figure.
		const slack = 0.05
		amount := pieces
		pieces = max(math.Ceil(amount/b.bulkOfPiece(row, colTarget, p, bulk)-slack), min(math.Ceil(amount), 1))
		b.converted.Add(row.Number)
		b.example = cmp.Or(b.example, i18n.N(int(pieces), "{1} {2} is {0} piece", "{1} {2} is {0} pieces", amount, string(bulk)))
		row.Within(colTarget, amount, math.MaxInt32)
	}
	if pieces != math.Floor(pieces) {
		row.Fail(problem.At(row.At(colTarget), "{0} is not a whole number of pieces. Correct it, or check the decimal mark.", i18n.Quote(row.Text(colTarget))))
	}
	return new(int(row.Within(colTarget, pieces, scenario.MaxTarget)))
}

// bulkOfPiece returns how many packs, square metres, tonnes or the like one piece is.
func (b *orderBook) bulkOfPiece(row *table.Row, column int, p scenario.Product, bulk table.Bulk) float64 {
	const foot, glassKilogramsPerM2AndMM = 0.3048, 2.5
	length := float64(p.Length) / 1e3
	area := float64(p.Width*p.Length) / 1e6
	switch bulk {
	case table.Packs:
		if row.Blank(colPerPack) {
			b.cannotCount(row, column, i18n.T("this is in packs, and nothing says how many pieces a pack holds. Add a column headed \"Per pack\"."))
			return 1
		}
		perPack, _ := row.Amount(colPerPack)
		row.Fail(problem.InRange(row.At(colPerPack), perPack, 1, scenario.MaxTarget))
		return 1 / perPack
	case table.Tonnes:
		return area * b.thickness(row, column) * glassKilogramsPerM2AndMM / 1e3
	case table.Kilograms:
		return area * b.thickness(row, column) * glassKilogramsPerM2AndMM
	}
	return map[table.Bulk]float64{
		table.Pieces: 1, table.SquareMetres: area, table.SquareFeet: area / foot / foot, table.Metres: length, table.Feet: length / foot,
	}[bulk]
}

func (b *orderBook) cannotCount(row *table.Row, column int, why string) {
	drop := b.table.Drop(column, i18n.T("Do not read that column"))
	row.Fail(&table.Question{Problem: &problem.Error{Where: row.At(column), Text: why}, Option: drop.Option, Choices: []table.Choice{drop}})
}

// thickness returns a row's thickness in millimetres, for a figure by weight.
func (b *orderBook) thickness(row *table.Row, column int) float64 {
	n, ok := measure.Parse(row.Kind(colThickness), measure.Point)
	unit, _ := measure.UnitNamed(n.Unit)
	if ok && b.table.Has(colThickness) && unit == "" {
		unit = b.table.HeadedUnit(colThickness)
	}
	mm := b.table.Options().Figure(table.Thickness)
	switch {
	case b.scenario.Material() != scenario.Materials[0]:
		b.cannotCount(row, column, i18n.T("this is by weight, and the material's density is not known. Give it in pieces or m²."))
	case ok && n.Value > 0:
		return unit.ToMillimetres(n.Value)
	case mm == 0:
		cause := problem.At(row.At(column), "this is by weight, and no thickness is given to turn that into pieces. Give the thickness.")
		q := table.Ask(cause, table.Thickness, "3 mm", "4 mm", "5 mm", "6 mm", "8 mm", "10 mm")
		q.Typed = i18n.T("Thickness, mm")
		row.Fail(q)
	}
	return cmp.Or(mm, 1)
}

// impliedThickness finds a thickness such as "4 mm" in a row's name, or else in its group's heading.
func impliedThickness(row *table.Row) string {
	const thickest = 25
	parts := strings.Split(strings.ToLower(row.Text(colName)+" ; "+row.Group), "mm")
	for _, before := range parts[:len(parts)-1] {
		before = strings.TrimRight(before, " \u00a0")
		figure := strings.TrimLeft(before[len(strings.TrimRight(before, "0123456789.,")):], ".,")
		if n, ok := measure.Parse(figure, measure.Point); ok && n.Value > 0 && n.Value <= thickest && n.Doubt == 0 {
			return figure + " mm"
		}
	}
	return ""
}

// order gives a product the pieces of its first row, and adds those of later ones.
func (b *orderBook) order(row *table.Row, index int, p *scenario.Product, pieces *int) {
	unread := row.Unread()
	if b.first[index] == nil {
		b.first[index], p.Target = unread, pieces
		return
	}
	b.merged.Add(row.Number)
	for heading, cell := range unread {
		if cell != b.first[index][heading] {
			b.differing[heading] = true
		}
	}
	switch {
	case (p.Target == nil) != (pieces == nil):
		row.Fail(problem.At(row.At(colTarget), "this product is in several rows, and only some give a quantity. Fill in the others, or delete them."))
	case pieces != nil:
		p.Target = new(*p.Target + *pieces)
		row.Fail(problem.InRange(row.At(colTarget), *p.Target, 0, scenario.MaxTarget))
	}
}

func (b *orderBook) note(products []scenario.Product) {
	t := b.table
	t.NoteIf(b.converted.Count, i18n.T("Quantities were turned into whole pieces, in row {0}: {1}.", b.converted.Rows, b.example))
	t.NoteIf(b.merged.Count, i18n.N(b.merged.Count, "Row {1} repeats a product, and was added to its order.",
		"{0} rows repeat a product, and were added to its order: rows {1}.", b.merged.Rows))
	t.NoteIf(len(b.differing), i18n.T("The rows that were added up differ in {0}. If that makes them different products, name them apart.",
		table.List(slices.Sorted(maps.Keys(b.differing)))))
	t.NoteIf(b.open.Count, i18n.N(b.open.Count, "Row {1} gives no quantity, so its product is made without limit.",
		"{0} rows give no quantity, so their products are made without limit: rows {1}.", b.open.Rows))
	if !slices.ContainsFunc(products, func(p scenario.Product) bool { return p.Target == nil || *p.Target > 0 }) {
		t.Note(i18n.T("Every order is 0, so nothing will be made. If they are formulas, open the workbook in a spreadsheet and save it again."))
	}
}
