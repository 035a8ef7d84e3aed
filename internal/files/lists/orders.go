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
	{Role: "name", Title: i18n.Mark("Product"), Required: true, Headings: nameHeadings},
	{Role: "target", Title: i18n.Mark("Pieces ordered"), Numeric: true, Required: true, Headings: targetHeadings + ",amount,orders,order"},
}

// Orders reads an order list: how many pieces of the scenario's products are wanted. A
// product that it does not name keeps its target. name is what errors call the file.
func Orders(name string, data []byte, s *scenario.Scenario, options table.Options) (*File, error) {
	t, err := table.Open(data, table.Spec{Columns: OrderColumns, Words: s.ProductNames()}, options)
	products := slices.Clone(s.Products)
	if err == nil {
		err = readOrders(t, table.NewNames(s.ProductNames()), products)
	}
	if err != nil {
		return &File{Layout: t.Layout}, problem.InFile(name, err)
	}
	return &File{Products: products, Notes: t.Notes(), Layout: t.Layout}, nil
}

func readOrders(t *table.Table, names *table.Names, products []scenario.Product) error {
	var merged, open table.Tally
	listed := make([]bool, len(products))
	err := eachRow(t, func(row *table.Row) error {
		p, err := row.Lookup(colName, names, func(name, suggestion string) string {
			return i18n.T("there is no product {0}. {1}", name, suggestion)
		})
		if err != nil {
			return err
		}
		pieces, err := target(row, t, &open)
		if err == nil && listed[p] {
			merged.Add(row.Number, "")
			pieces, err = addTargets(row, products[p].Target, pieces)
		}
		products[p].Target, listed[p] = pieces, true
		return err
	})
	noteMerged(t, merged)
	noteOpen(t, open)
	var unlisted []string
	for p, product := range products {
		if !listed[p] {
			unlisted = append(unlisted, product.Name)
		}
	}
	if len(unlisted) > 0 {
		t.Note(i18n.N(len(unlisted), "The list does not name {1}, whose order stays as it was. Order 0 to stop making it.", "The list does not name {0} products, whose orders stay as they were: {1}. Order 0 to stop making one.", table.List(unlisted)))
	}
	return err
}

// eachRow is Table.Each for a list, which has at least one row and at most MaxRows.
func eachRow(t *table.Table, visit func(*table.Row) error) error {
	rows := 0
	err := t.Each(func(row *table.Row) error {
		if rows++; rows > MaxRows {
			return tooManyRows(row)
		}
		return visit(row)
	})
	if err == nil && rows == 0 {
		return problem.At("", "there are headings, but no rows under them.")
	}
	return err
}

func tooManyRows(row *table.Row) error {
	return problem.At(row.Where(), "there are more than {0} rows, the limit for a list. Add up the orders first.", MaxRows)
}

// target reads the pieces ordered. An empty cell sets no limit, and is counted in open.
func target(row *table.Row, t *table.Table, open *table.Tally) (*int, error) {
	if row.Blank(colTarget) {
		if t.Has(colTarget) {
			open.Add(row.Number, "")
		}
		return nil, nil
	}
	pieces, err := row.Amount(colTarget)
	switch {
	case err != nil:
		return nil, err
	case pieces != math.Floor(pieces):
		return nil, problem.At(row.At(colTarget), "{0} is not a whole number of pieces. Correct it, or check the decimal mark.", i18n.Quote(row.Text(colTarget)))
	case pieces < 0 || pieces > scenario.MaxTarget:
		return nil, problem.At(row.At(colTarget), "{0} is out of range. Use {1} to {2}.", i18n.Quote(row.Text(colTarget)), 0, scenario.MaxTarget)
	}
	return new(int(pieces)), nil
}

func addTargets(row *table.Row, a, b *int) (*int, error) {
	switch {
	case a == nil && b == nil:
		return nil, nil
	case a == nil || b == nil:
		return nil, problem.At(row.At(colTarget), "this product is in several rows, and only some give a quantity. Fill in the others, or delete them.")
	case *a+*b > scenario.MaxTarget:
		return nil, problem.At(row.At(colTarget), "{0} is out of range. Use {1} to {2}.", *a+*b, 0, scenario.MaxTarget)
	}
	return new(*a + *b), nil
}

func noteMerged(t *table.Table, merged table.Tally) {
	if merged.Count > 0 {
		t.Note(i18n.N(merged.Count, "Row {1} repeats a product, and was added to its order.", "{0} rows repeat a product, and were added to its order: rows {1}.", merged.Rows()))
	}
}

func noteOpen(t *table.Table, open table.Tally) {
	if open.Count > 0 {
		t.Note(i18n.N(open.Count, "Row {1} gives no quantity, so its product is made without limit.", "{0} rows give no quantity, so their products are made without limit: rows {1}.", open.Rows()))
	}
}
