package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Bulk is what a quantity is counted in, or a price is given for.
type Bulk string

// The measures of bulk. Each but the running lengths has a section in headings.txt.
const (
	Pieces       Bulk = "pcs"
	Packs        Bulk = "packs"
	SquareMetres Bulk = "m²"
	SquareFeet   Bulk = "ft²"
	Tonnes       Bulk = "t"
	Kilograms    Bulk = "kg"
	Metres       Bulk = "m"
	Feet         Bulk = "ft"
)

// UnitRole is the role of a column that gives the units of others. Its cells give it away.
const UnitRole = "unit"

func bulkOf(word string) Bulk {
	for _, bulk := range [...]Bulk{Pieces, Packs, SquareMetres, SquareFeet, Tonnes, Kilograms} {
		if listedWord(string(bulk), word) {
			return bulk
		}
	}
	return ""
}

// units are those that a text names.
type units struct {
	length measure.Unit
	bulk   Bulk
}

// unitsIn takes the last of each sort, for "width in mm". A single letter counts only from the word at letters on.
func unitsIn(words []string, letters int) (u units) {
	for i, word := range words {
		if len(word) > 1 || i >= letters {
			length, _ := measure.UnitNamed(word)
			u = units{cmp.Or(length, u.length), cmp.Or(bulkOf(word), u.bulk)}
		}
	}
	return u
}

// running returns the bulk, or else a unit in which running lengths are sold.
func (u units) running() Bulk {
	if u.bulk == "" && (u.length == measure.Metre || u.length == measure.Foot) {
		return Bulk(u.length)
	}
	return u.bulk
}

// isUnit reports whether a text is nothing but units and currencies, such as "[mm]" or "€/m²".
func isUnit(text string) bool {
	all := words(text)
	other := func(word string) bool {
		return unitsIn([]string{word}, 0) == units{} && !measure.IsCurrency(word) && word != "per"
	}
	return !slices.ContainsFunc(all, other) && (len(all) > 0 || text == "'" || measure.IsCurrency(strings.Trim(text, "()[]")))
}

// findUnitColumns looks for columns of units among the first rows.
func (t *Table) findUnitColumns(rows []xlsx.Row) {
	h := &t.header
	if choice := t.options[Columns.Of(UnitRole)]; choice != "" {
		if place, _ := h.find(choice); place >= 0 {
			t.unitPlaces = []int{place}
		}
		return
	}
	for place, heading := range h.cells {
		headed := slices.ContainsFunc(words(heading), func(word string) bool { return listedWord("unit", word) })
		named, others := 0, 0
		for _, row := range rows {
			// Without such a heading, M or "in" may mean anything.
			if text := cellAt(row.Cells, place).Text; unitsIn(words(text), 0) != (units{}) && isUnit(text) && (headed || (len(text) > 1 && text != "in")) {
				named++
			} else if text != "" {
				others++
			}
		}
		column := slices.Index(h.at, place)
		if named == 0 || (!headed && (others > 0 || column >= 0)) || (column >= 0 && t.Chosen(column)) {
			continue
		}
		if column >= 0 { // "Units" was taken for a quantity
			h.at[column] = -1
		}
		t.unitPlaces = append(t.unitPlaces, place)
		if slices.ContainsFunc(words(heading), func(word string) bool { return word == "per" || listedWord("price", word) }) {
			t.pricePlace = place
		}
	}
}

// beside returns the units that the row's columns of units give a column. The nearest to its right comes first.
func (r *Row) beside(column int) (found units) {
	for _, place := range slices.Backward(r.table.unitPlaces) {
		text := cellAt(r.cells, place).Text
		u := r.table.unitsOf(text)
		if u == (units{}) && text != "" {
			r.Fail(problem.At(r.atPlace(place), "{0} is not a known unit. Use mm, cm, m, in or ft for sizes, and pcs, packs, m² or t for quantities.", i18n.Quote(text)))
		}
		if place == r.table.pricePlace {
			continue
		}
		if place < r.table.header.at[column] {
			u, found = found, u
		}
		found = units{cmp.Or(u.length, found.length), cmp.Or(u.bulk, found.bulk)}
	}
	return found
}

// Price is Amount for a price, whose bulk may also stand in a column such as "Price unit".
func (r *Row) Price(column int) (float64, Bulk) {
	price, per := r.Amount(column)
	return price, cmp.Or(per, r.table.unitsOf(cellAt(r.cells, r.table.pricePlace).Text).running())
}

// unitsOf reads a cell's unit or a number format's suffix, which a million rows may repeat.
func (t *Table) unitsOf(text string) units {
	if text == "" {
		return units{}
	}
	u, seen := t.seenUnits[text]
	if !seen {
		if length, named := measure.UnitNamed(text); named {
			u.length = length
		} else if isUnit(text) {
			u = unitsIn(words(text), 0)
		}
		if len(t.seenUnits) < 1000 {
			t.seenUnits[text] = u
		}
	}
	return u
}

// statedUnit returns the unit of length that titles and remarks agree on, as in "all sizes in cm".
func statedUnit(remarks []string) (stated measure.Unit) {
	for clause := range strings.FieldsFuncSeq(strings.Join(remarks, ";"), func(r rune) bool { return r == ';' || r == ',' || r == '，' }) {
		all := words(clause)
		has := func(section string) bool {
			return slices.ContainsFunc(all, func(word string) bool { return listedWord(section, word) })
		}
		for i, word := range all {
			unit, named := measure.UnitNamed(word)
			digit := func(i int) bool { return i >= 0 && i < len(all) && unicode.IsDigit(rune(all[i][0])) }
			plain := (len(word) > 2 || unit == measure.Millimetre || unit == measure.Centimetre) && !digit(i+1)
			if !named || digit(i-1) || (word == "in" && i+1 < len(all)) || has("thickness") || (!plain && !has("unit sizes")) {
				continue
			}
			if stated != "" && stated != unit {
				return ""
			}
			stated = unit
		}
	}
	return stated
}

// AskUnit asks the unit of a column whose lengths make little sense as millimetres. It
// returns nil if the file or the options name one. example is one of the lengths.
func (t *Table) AskUnit(column int, example float64) error {
	if !t.bare[column] {
		return nil
	}
	q := &Question{Option: Unit, Problem: problem.At(i18n.T("column {0}", i18n.Quote(t.Heading(column))),
		"no unit is named, and lengths such as {0} are too small to be millimetres. Choose the unit, or name it in the heading.", example)}
	for _, unit := range []measure.Unit{measure.Metre, measure.Centimetre, measure.Inch, measure.Foot, measure.Millimetre} {
		label := i18n.Short(example, 4) + "\u00a0" + string(unit)
		if unit != measure.Millimetre {
			label += " = " + i18n.Short(unit.ToMillimetres(example), 0) + "\u00a0mm"
		}
		q.Choices = append(q.Choices, Choice{Unit, string(unit), label})
	}
	return q
}

// NoteBareUnits tells of the lengths that named no unit of their own.
func (t *Table) NoteBareUnits() {
	var headings []string
	for column, bare := range t.bare {
		if bare {
			headings = append(headings, t.Heading(column))
		}
	}
	if t.titled {
		t.Note(i18n.T("The unit {0} was taken from a title or a remark.", i18n.Quote(string(t.titleUnit))))
	}
	t.NoteIf(len(headings), i18n.T("No unit is named for {0}, so millimetres were taken.", List(headings)))
}
