package cutlist

import (
	"cmp"

	"coldend/internal/files/measure"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Columns are the columns of a cutting list. Paper is slit by width, and bars are sawn by length.
var Columns = []table.Column{
	{Role: "width", Title: i18n.Mark("Width"), Numeric: true, Required: true, Unless: "length", Headings: "width size piece-size"},
	{Role: "length", Title: i18n.Mark("Length"), Numeric: true, Headings: "length"},
	{Role: "demand", Title: i18n.Mark("Demand"), Numeric: true, Headings: "quantity demand order"},
	{Role: "roll", Title: i18n.Mark("Roll width"), Numeric: true, FillsDown: true, Headings: "roll"},
	{Role: "status", Title: i18n.Mark("Status"), Sift: table.Status, Headings: "enabled disabled status"},
	{Role: "thickness", Title: i18n.Mark("Thickness"), Sift: table.OneKind, FillsDown: true, Headings: "thickness"},
	{Role: "colour", Title: i18n.Mark("Colour"), Sift: table.OneKind, Headings: "colour"},
	{Role: "material", Title: i18n.Mark("Material"), Sift: table.OneKind, Headings: "material"},
}

const (
	colWidth = iota
	colLength
	colDemand
	colRoll
)

func readTable(data []byte, options table.Options) (draft, table.Findings, error) {
	spec := table.Spec{Columns: Columns, Fillers: "list-filler", Others: "name other unit-price price value total-value"}
	return table.Read("", data, spec, options, func(t *table.Table) (d draft, _ error) {
		size, err := settle(t)
		if err != nil {
			return d, err
		}
		err = t.Each(func(row *table.Row) {
			width, demand := row.Length(size), 1.0
			if len(d.rows) == 0 {
				d.unit = row.Unit(size)
			}
			if t.Has(colDemand) {
				var bulk table.Bulk
				demand, bulk = row.Amount(colDemand)
				if cmp.Or(bulk, row.BulkBeside(colDemand), table.Pieces) != table.Pieces || row.Cell(colDemand).Merged {
					row.Fail(problem.At(row.At(colDemand), "this is not a number of pieces of one width. Give each row its own, in pieces."))
				}
			}
			row.Fail(d.add(row.Where(), width, demand))
			if !row.Blank(colRoll) {
				d.readRoll(row)
			}
		})
		if !t.Has(colDemand) {
			t.Note(i18n.T("The list gives no demands, so each row is one piece."))
		}
		return d, err
	})
}

// settle returns the column of the side that is cut, and asks about what it cannot tell.
func settle(t *table.Table) (size int, _ error) {
	if t.Has(colLength) && (!t.Has(colWidth) || t.Chosen(colLength)) {
		size = colLength
	}
	if t.Has(colWidth) && t.Has(colLength) && t.Chosen(colWidth) == t.Chosen(colLength) {
		return 0, &table.Question{
			Problem: problem.At("", "the list has both {0} and {1}, and only one side is cut. Choose it.",
				i18n.Quote(t.Heading(colWidth)), i18n.Quote(t.Heading(colLength))),
			Option: table.Columns.Of("width"), Choices: []table.Choice{t.Drop(colLength, t.Heading(colWidth)), t.Drop(colWidth, t.Heading(colLength))},
		}
	}
	if choices := t.ColumnChoices(colDemand); !t.Has(colDemand) && !t.Chosen(colDemand) && len(choices) > 0 {
		return 0, &table.Question{
			Problem: problem.At("", "no heading stands for the demand. Head a column \"Demand\", or choose one."),
			Option:  table.Columns.Of("demand"), Choices: append(choices, t.Drop(colDemand, i18n.T("One piece for each row"))),
		}
	}
	return size, nil
}

// readRoll takes a roll with no unit to be in that of the pieces.
func (d *draft) readRoll(row *table.Row) {
	roll := row.Length(colRoll)
	if row.Unit(colRoll) == "" {
		roll = cmp.Or(d.unit, measure.Millimetre).ToMillimetres(roll)
	}
	if d.roll != 0 && roll != d.roll {
		row.Fail(problem.At(row.At(colRoll), "this roll differs from the one above, and all must be alike. Make a list for each."))
	}
	d.roll = roll
}
