package lists

import (
	"cmp"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// OrderColumns are the columns of an order list.
var OrderColumns = []table.Column{
	{Role: "name", Title: i18n.Mark("Product"), Required: true, Known: true, Headings: "name"},
	{Role: "target", Title: i18n.Mark("Pieces ordered"), Numeric: true, Required: true, Headings: "quantity order"},
	{Role: "per-pack", Title: i18n.Mark("Pieces in a pack"), Numeric: true, Headings: "per-pack"},
	{Role: "status", Title: i18n.Mark("Status"), Sift: table.Status, Headings: "enabled disabled status"},
	{Role: "thickness", Title: i18n.Mark("Thickness"), Sift: table.OneKind, FillsDown: true, Headings: "thickness"},
	{Role: "colour", Title: i18n.Mark("Colour"), Sift: table.OneKind, Headings: "colour"},
	{Role: "coating", Title: i18n.Mark("Coating"), Sift: table.OneKind, Headings: "coating"},
	{Role: "material", Title: i18n.Mark("Material"), Sift: table.OneKind, Headings: "material"},
}

// Orders reads an order list: how many pieces of the scenario's products are wanted. A
// product that it does not name keeps its target.
func Orders(data []byte, s *scenario.Scenario, options table.Options) ([]scenario.Product, table.Findings, error) {
	columns := slices.Clone(OrderColumns)
	columns[colThickness].Implied = impliedThickness
	spec := table.Spec{Columns: columns, Words: s.ProductNames(), Fillers: "list-filler", Others: "other unit-price price value value-per-m2 width length size"}
	return table.Read("", data, spec, options, func(t *table.Table) ([]scenario.Product, error) {
		products, names, book := slices.Clone(s.Products), table.NewNames(s.ProductNames()), newOrderBook(t, s)
		sum := 0.0
		err := eachRow(t.Each, func(row *table.Row) {
			if !row.Blank(colTarget) {
				amount, _ := row.Amount(colTarget)
				if row.Text(colName) == "" && amount == sum && len(book.first)+book.merged.Count > 1 {
					t.Note(i18n.N(1, "Row {1} is a remark, a heading or a total, and was left out: {2}.",
						"{0} rows are remarks, headings or totals, and were left out: rows {1}. The first is {2}.", row.Number, i18n.Quote(row.Text(colTarget))))
					return
				}
				sum += amount
			}
			p := row.Lookup(colName, names, i18n.Mark("there is no product {0}. {1}"))
			sized := products[p]
			sized.Width = cmp.Or(sized.Width, s.Ribbon.Width)
			book.order(row, p, &products[p], book.target(row, sized))
		})
		book.note(products)
		var unlisted []string
		for p, product := range products {
			if book.first[p] == nil {
				unlisted = append(unlisted, product.Name)
			}
		}
		t.NoteIf(len(unlisted), i18n.N(len(unlisted), "The list does not name {1}, whose order stays as it was. Order 0 to stop making it.",
			"The list does not name {0} products, whose orders stay as they were: {1}. Order 0 to stop making one.", table.List(unlisted)))
		return products, err
	})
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
