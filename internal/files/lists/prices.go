package lists

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// value returns the worth of a piece, from the first of a row's prices that is filled in.
func (r *productReader) value(row *table.Row, p scenario.Product) *float64 {
	for _, price := range []struct {
		column int
		per    table.Bulk
	}{{colValue, table.Pieces}, {colValuePerM2, table.SquareMetres}, {colValuePerTonne, table.Tonnes}, {colTotal, table.Pieces}} {
		if row.Blank(price.column) || (price.column == colTotal && (p.Target == nil || *p.Target == 0)) {
			continue
		}
		amount, per := row.Price(price.column)
		if price.column == colTotal {
			amount /= float64(*p.Target)
		} else {
			amount *= r.bulkOfPiece(row, price.column, p, cmp.Or(per, price.per))
		}
		return new(row.Within(price.column, math.Round(amount*1e6)/1e6, scenario.MaxValue))
	}
	return nil
}

// spread is the ratio of the largest of some figures to the smallest.
type spread struct{ least, most float64 }

func (s *spread) add(figure float64) {
	s.least, s.most = min(cmp.Or(s.least, figure), figure), max(s.most, figure)
}

func (s spread) ratio() float64 { return s.most / s.least }

// settlePrices asks about a column that may hold prices of a piece, of a m² or a tonne, or
// of the whole row. The right reading gives the products much the same price by area.
func (r *productReader) settlePrices() error {
	t := r.table
	if t.Has(colTotal) && !t.Has(colTarget) && !t.Chosen(colTarget) && !t.Chosen(colTotal) {
		return r.askPrice(colTotal, problem.At("", "the column {0} may hold quantities or money, and no other holds quantities. Choose what it holds.",
			i18n.Quote(t.Heading(colTotal))), colTarget)
	}
	if !t.Has(colValue) || t.Chosen(colValue) || r.ours() {
		return nil
	}
	var byPiece, byArea, byRow spread
	soldBy, several := table.Pieces, false
	first := newOrderBook(t, r.scenario) // whose notes are dropped
	err := t.Peek(func(row *table.Row) {
		s := r.oriented(r.written(row))
		pieces := first.target(row, scenario.Product{Width: int(s.width), Length: int(s.length)})
		if row.Blank(colValue) {
			return
		}
		if price, per := row.Price(colValue); per == "" && price > 0 {
			byArea.add(price)
			byPiece.add(price / s.width / s.length)
			if pieces != nil && *pieces > 0 {
				byRow.add(price / s.width / s.length / float64(*pieces))
				several, soldBy = several || *pieces > 1, first.bulk(row)
			}
		}
	})
	if err != nil || byPiece.most == 0 {
		return err
	}
	// A heading such as "Value" is as often a total, so there the piece must prove itself.
	const clearly = 1.5
	vague := t.HeadedAs(colValue, "value") && !t.HeadedAs(colTarget, "our-target")
	var others []int
	if several && !t.Has(colTotal) && (clearly*byRow.ratio() < byPiece.ratio() || (vague && byRow.ratio() < clearly*byPiece.ratio())) {
		others = append(others, colTotal)
	}
	if soldBy == table.Tonnes {
		others = append(others, colValuePerTonne)
	} else if !t.Has(colValuePerM2) && (soldBy == table.SquareMetres || (byArea.ratio() < clearly && clearly*byArea.ratio() < byPiece.ratio())) {
		others = append(others, colValuePerM2)
	}
	if len(others) == 0 {
		return nil
	}
	cause := problem.At("", "the column {0} may not hold the price of one piece. Choose what it holds.", i18n.Quote(t.Heading(colValue)))
	return r.askPrice(colValue, cause, append(others, colValue)...)
}

func (r *productReader) askPrice(column int, cause *problem.Error, roles ...int) error {
	q := table.Ask(cause, table.Columns.Of(ProductColumns[column].Role))
	for _, role := range roles {
		q.Choices = append(q.Choices, r.table.Recast(column, role, i18n.Name(ProductColumns[role].Title)))
	}
	q.Choices = append(q.Choices, r.table.Drop(column, i18n.T("Do not read that column")))
	return q
}

func (r *productReader) notePrices() {
	t := r.table
	if t.Has(colTotal) && !t.Has(colValue) && !t.Has(colValuePerM2) && !t.Has(colValuePerTonne) && t.Has(colTarget) {
		t.Note(i18n.T("A piece is worth its row's {0} divided by the pieces ordered.", i18n.Quote(t.Heading(colTotal))))
	} else if t.Has(colTotal) {
		t.NoteUnread(t.Heading(colTotal))
	}
	if slices.ContainsFunc(r.products, func(p scenario.Product) bool { return (p.Value == nil) != (r.products[0].Value == nil) }) {
		t.Note(i18n.T("Some products have a value and some have none. Those are worth their area in m², which may be far less."))
	}
	if !slices.ContainsFunc(r.products, func(p scenario.Product) bool { return p.Value == nil || *p.Value > 0 }) {
		t.Note(i18n.T("Every value is 0, so nothing is worth making. If they are formulas, open the workbook in a spreadsheet and save it again."))
	}
}
