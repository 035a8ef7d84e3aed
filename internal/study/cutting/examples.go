package cutting

import (
	"slices"

	"coldend/engine/stock"
	"coldend/internal/files/cutlist"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
)

// Example is a built-in problem. Title is a message for i18n.T.
type Example struct {
	Name, Title string
	List        cutlist.List
}

// Examples are the built-in problems. The first three were found by search, as Generate's are.
var Examples = []Example{
	{"paper", i18n.Mark("Paper rolls"), list(measure.Centimetre, 70, 0, 30, 7, 25, 11, 22, 23, 18, 7)},
	{"three", i18n.Mark("Three widths, for a start"), list("", 25, 0, 10, 10, 9, 8, 7, 11)},
	{"saw", i18n.Mark("Bars and a saw's kerf"), list(measure.Millimetre, 6000, 4, 3290, 11, 2290, 15, 2090, 19, 1490, 20)},
	{"textbook", i18n.Mark("Chvátal's textbook case"), list(measure.Inch, 100, 0, 45, 97, 36, 610, 31, 395, 14, 211)},
	{"gap", i18n.Mark("Where rounding up falls short"), list("", 30, 0, 15, 3, 10, 5, 6, 9)},
}

func list(unit measure.Unit, roll, kerf int, widthsAndDemands ...int) cutlist.List {
	l := cutlist.List{Problem: stock.Problem{Roll: roll, Kerf: kerf}, Unit: unit}
	for pair := range slices.Chunk(widthsAndDemands, 2) {
		l.Items = append(l.Items, stock.Item{Width: pair[0], Demand: pair[1]})
	}
	return l
}
