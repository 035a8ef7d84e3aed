package lists

import (
	"math"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// OrderColumns are the columns of an order list.
var OrderColumns = []table.Column{
	{Role: "name", Title: i18n.Mark("Product"), Required: true, Headings: "name"},
	{Role: "target", Title: i18n.Mark("Pieces ordered"), Numeric: true, Required: true, Headings: "quantity order"},
}

// Orders reads an order list: how many pieces of the scenario's products are wanted. A
// product that it does not name keeps its target.
func Orders(data []byte, s *scenario.Scenario, options table.Options) ([]scenario.Product, table.Findings, error) {
	products, names := slices.Clone(s.Products), table.NewNames(s.ProductNames())
	found, err := table.Read("", data, table.Spec{Columns: OrderColumns, Words: s.ProductNames()}, options, func(t *table.Table) error {
		book, unlisted := orderBook{table: t}, s.ProductNames()
		err := eachRow(t.Each, func(row *table.Row) {
			p := row.Lookup(colName, names, i18n.Mark("there is no product {0}. {1}"))
			if unlisted[p] == "" {
				products[p].Target = book.add(row, products[p].Target, book.target(row))
			} else {
				products[p].Target, unlisted[p] = book.target(row), ""
			}
		})
		book.note()
		unlisted = slices.DeleteFunc(unlisted, func(name string) bool { return name == "" })
		t.NoteIf(len(unlisted), i18n.N(len(unlisted), "The list does not name {1}, whose order stays as it was. Order 0 to stop making it.",
			"The list does not name {0} products, whose orders stay as they were: {1}. Order 0 to stop making one.", table.List(unlisted)))
		return err
	})
	return products, found, err
}

// eachRow walks a list, which has at least one row and at most MaxRows.
func eachRow(walk func(func(*table.Row)) error, visit func(*table.Row)) error {
	rows := 0
	err := walk(func(row *table.Row) {
		rows++
		if rows > MaxRows {
			row.Fail(problem.At(row.Where(), "there are more than {0} rows, the limit for a list. Add up the orders first.", MaxRows))
		}
		visit(row)
	})
	if err == nil && rows == 0 {
		return problem.At("", "there are headings, but no rows under them.")
	}
	return err
}

// orderBook reads the quantities of either kind of list.
type orderBook struct {
	table        *table.Table
	merged, open table.Tally
}

// target reads the pieces ordered. An empty cell sets no limit.
func (b *orderBook) target(row *table.Row) *int {
	if row.Blank(colTarget) {
		if b.table.Has(colTarget) {
			b.open.Add(row.Number)
		}
		return nil
	}
	pieces := row.Amount(colTarget)
	if pieces != math.Floor(pieces) {
		row.Fail(problem.At(row.At(colTarget), "{0} is not a whole number of pieces. Correct it, or check the decimal mark.", i18n.Quote(row.Text(colTarget))))
	}
	return new(int(row.Within(colTarget, pieces, scenario.MaxTarget)))
}

// add sums the orders of a product that a row repeats.
func (b *orderBook) add(row *table.Row, sum, more *int) *int {
	b.merged.Add(row.Number)
	switch {
	case (sum == nil) != (more == nil):
		row.Fail(problem.At(row.At(colTarget), "this product is in several rows, and only some give a quantity. Fill in the others, or delete them."))
	case sum != nil:
		row.Fail(problem.InRange(row.At(colTarget), *sum+*more, 0, scenario.MaxTarget))
		return new(*sum + *more)
	}
	return nil
}

func (b *orderBook) note() {
	b.table.NoteIf(b.merged.Count, i18n.N(b.merged.Count, "Row {1} repeats a product, and was added to its order.",
		"{0} rows repeat a product, and were added to its order: rows {1}.", b.merged.Rows))
	b.table.NoteIf(b.open.Count, i18n.N(b.open.Count, "Row {1} gives no quantity, so its product is made without limit.",
		"{0} rows give no quantity, so their products are made without limit: rows {1}.", b.open.Rows))
}
