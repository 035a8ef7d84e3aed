package defectmap

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/files/measure"
	"coldend/internal/files/table"
	"coldend/internal/files/xlsx"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// findStarts settles how a map that is numbered by sheet or by time lies along the ribbon.
func (r *reader) findStarts() error {
	t, unread := r.table, []int{colTime, colDate}
	var err error
	switch {
	case !t.Has(colX):
		unread, err = []int{colPlate}, r.followClock()
	case r.roadef:
		t.Note(i18n.T("This is the ROADEF layout: plates of {0} were laid end to end.", i18n.Millimetres(Plate)))
		r.start = plateStart
	case t.Has(colPlate):
		err = r.laySheets()
	}
	for _, column := range unread {
		if t.Has(column) {
			t.NoteUnread(t.Heading(column))
		}
	}
	return err
}

func plateStart(row *table.Row, _ float64) float64 {
	plate, _ := row.Amount(colPlate)
	if plate < 0 || plate != math.Floor(plate) {
		row.Fail(problem.At(row.At(colPlate), "{0} is not a plate's number. Plates are counted from 0.", i18n.Quote(row.Text(colPlate))))
	}
	return float64(plate * Plate)
}

// sheet is the stretch of x that a sheet's defects span.
type sheet struct {
	name     string
	number   int
	from, to float64
}

// sheets lists a map's sheets in order. Names that end in numbers and are otherwise alike
// go by those numbers, so that a sheet without defects keeps its place.
func (r *reader) sheets() (sheets []*sheet, byName map[string]*sheet, _ error) {
	byName = map[string]*sheet{}
	err := r.table.Peek(func(row *table.Row) {
		name, x := row.Text(colPlate), row.Length(colX)
		if byName[name] == nil {
			byName[name] = &sheet{name, len(sheets), x, x}
			sheets = append(sheets, byName[name])
		}
		s := byName[name]
		s.from, s.to = min(s.from, x), max(s.to, x)
	})
	stem := func(s *sheet) string { return strings.TrimRight(s.name, "0123456789") }
	if !slices.ContainsFunc(sheets, func(s *sheet) bool {
		return stem(s) != stem(sheets[0]) || stem(s) == s.name || len(s.name)-len(stem(s)) > 18
	}) {
		for _, s := range sheets {
			s.number, _ = strconv.Atoi(s.name[len(stem(s)):])
		}
		slices.SortStableFunc(sheets, func(a, b *sheet) int { return cmp.Compare(a.number, b.number) })
	}
	return sheets, byName, err
}

// laySheets lays sheets end to end, unless x runs on from one to the next.
func (r *reader) laySheets() error {
	const longestSheet = 25_000
	t := r.table
	sheets, byName, err := r.sheets()
	furthest, runsOn := 0.0, true
	for i, s := range sheets {
		furthest, runsOn = max(furthest, s.to), runsOn && (i == 0 || s.from > sheets[i-1].to)
	}
	length := t.Options().Figure(table.SheetLength)
	switch {
	case err != nil:
		return err
	case len(sheets) < 2 || (runsOn && furthest > cmp.Or(length, longestSheet)):
		t.NoteUnread(t.Heading(colPlate))
		return nil
	case length == 0:
		q := table.Ask(problem.At("", "the defects are numbered by {0}, so their positions may start again on each sheet. "+
			"Give the sheets' length, to lay them end to end.", i18n.Quote(t.Heading(colPlate))), table.SheetLength, strconv.Itoa(Plate))
		q.Choices[0].Label, q.Typed = i18n.T("Sheets of {0}", i18n.Millimetres(Plate)), i18n.T("Length of a sheet, mm")
		if runsOn && furthest >= float64(r.scenario.Ribbon.MinCut*(sheets[len(sheets)-1].number-sheets[0].number)) {
			q.Choices = append(q.Choices, t.Drop(colPlate, r.material.T("The positions already run along the {web}")))
		}
		return q
	}
	t.Note(i18n.T("Sheets {0} to {1} were laid end to end, each {2} long.",
		i18n.Quote(sheets[0].name), i18n.Quote(sheets[len(sheets)-1].name), i18n.Millimetres(int(length))))
	r.start = func(row *table.Row, x float64) float64 {
		if x >= length {
			row.Fail(problem.At(row.At(colX), "{0} lies past the end of a sheet of {1}. Give the sheets' true length.",
				i18n.Quote(row.Text(colX)), i18n.Millimetres(int(length))))
		}
		return math.Floor(float64(byName[row.Text(colPlate)].number-sheets[0].number) * length)
	}
	return nil
}

// clock reads the times of a map's rows, in seconds.
type clock struct {
	// second is a bare number's worth in seconds, where the heading gives its unit.
	second     float64
	monthFirst bool

	started                    bool
	previous, earliest, latest float64
}

func (c *clock) moment(row *table.Row, column int) measure.Moment {
	// Counts since 1970 and a spreadsheet's days since 1900 show by their size.
	const epochSeconds, epochMilliseconds, firstDay, lastDay = 1e9, 1e12, 36_526, 73_050
	cell := row.Cell(column)
	n, isNumber := measure.Parse(cell.Text, measure.Point)
	switch {
	case !isNumber || n.Unit != "":
	case cell.Kind == xlsx.Date, n.Value > firstDay && n.Value < lastDay && (column == colDate || (c.second == 0 && n.Proves != 0)):
		return measure.Moment{Seconds: math.Round(n.Value*measure.Day*1e3) / 1e3, Dated: n.Value >= 1, Timed: true}
	case column == colTime && c.second > 0:
		amount, _ := row.Amount(column)
		return measure.Moment{Seconds: amount * c.second, Dated: true, Timed: true}
	case n.Value >= epochSeconds && n.Value < 10*epochSeconds:
		return measure.Moment{Seconds: n.Value, Dated: true, Timed: true}
	case n.Value >= epochMilliseconds && n.Value < 10*epochMilliseconds:
		return measure.Moment{Seconds: n.Value / 1e3, Dated: true, Timed: true}
	}
	m, ok := measure.ParseMoment(cell.Text, c.monthFirst)
	if !ok || (column == colTime && !m.Timed) {
		row.Fail(problem.At(row.At(column), "{0} is not a time that can stand for a position. "+
			"Write one such as 2026-03-01 08:00:03, or give seconds under the heading \"Time (s)\".", i18n.Quote(cell.Text)))
	}
	return m
}

func (c *clock) read(row *table.Row) float64 {
	m := c.moment(row, colTime)
	if !m.Dated && !row.Blank(colDate) {
		m.Seconds += math.Floor(c.moment(row, colDate).Seconds/measure.Day) * measure.Day
	} else if !m.Dated && c.started { // on the day that brings it nearest the row before
		m.Seconds += math.Round((c.previous-m.Seconds)/measure.Day) * measure.Day
	}
	if !c.started {
		c.started, c.earliest, c.latest = true, m.Seconds, m.Seconds
	}
	c.previous, c.earliest, c.latest = m.Seconds, min(c.earliest, m.Seconds), max(c.latest, m.Seconds)
	return m.Seconds
}

// followClock turns times into positions, by the line's speed. The earliest is at x = 0.
func (r *reader) followClock() error {
	t, fresh := r.table, clock{}
	if t.HeadedAs(colTime, "seconds") {
		fresh.second = 1
	} else if t.HeadedAs(colTime, "milliseconds") {
		fresh.second = 1e-3
	}
	// Of the two ways to read 01/03/2026, the right one makes the shorter scan.
	dayFirst, monthFirst := fresh, fresh
	monthFirst.monthFirst = true
	all, err := &dayFirst, t.Peek(func(row *table.Row) { dayFirst.read(row) })
	if span := dayFirst.latest - dayFirst.earliest; err != nil || span > measure.Day {
		if t.Peek(func(row *table.Row) { monthFirst.read(row) }) == nil && (err != nil || monthFirst.latest-monthFirst.earliest < span) {
			all, err, fresh.monthFirst = &monthFirst, nil, true
		}
	}
	if err != nil && len(t.ColumnChoices(colX)) == 0 {
		return err
	}
	speed := t.Options().Figure(table.Speed)
	if speed == 0 {
		usual := cmp.Or(r.scenario.Ribbon.Speed, math.Round(r.scenario.Speed()*1e4)/1e4)
		q := table.Ask(problem.At("", "the column {0} holds times, which are not positions. Give the line's speed during the scan, to turn them into positions.",
			i18n.Quote(t.Heading(colTime))), table.Speed, strconv.FormatFloat(usual, 'f', -1, 64))
		q.Choices[0].Label = i18n.T("This line's speed, {0} m/min", usual)
		q.Choices = append(q.Choices, t.ColumnChoices(colX)...)
		if err == nil {
			q.Typed = i18n.T("Speed, m/min")
		}
		return q
	}
	perSecond := speed * 1e3 / 60
	t.Note(i18n.T("Times were turned into positions at {0} m/min, from the earliest. One second is {1}, so positions are only as fine as the clock.",
		speed, i18n.Millimetres(int(math.Round(perSecond)))))
	r.start = func(row *table.Row, _ float64) float64 {
		return math.Floor(math.Round((fresh.read(row)-all.earliest)*1e3) * speed / 60)
	}
	return err
}
