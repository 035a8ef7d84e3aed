// Package defectmap reads defect maps: ours, a scanner's export, or the ROADEF layout.
package defectmap

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Limits on a defect map.
const (
	MaxDefects = 5_000_000
	// MaxStreaks bounds the defects longer than Streak, which every look-up must visit.
	MaxStreaks = 10_000
	Streak     = 2000
)

// Plate is the length of a plate in the ROADEF layout, in millimetres.
const Plate = 6000

// Options settles what a file leaves ambiguous.
type Options = table.Options

// File is a map as read.
type File struct {
	// Defects include those past the ribbon's end, which a longer ribbon would meet.
	Defects []glass.Defect
	table.Findings
}

// The columns, as Columns lists them.
const (
	colX = iota
	colY
	colGrade
	colLength
	colWidth
	colSize
	colPlate
	colHeight
	colTime
	colDate
)

// Columns are the columns of a defect map.
var Columns = []table.Column{
	{Role: "x", Title: i18n.Mark("Position along"), Numeric: true, Required: true, Unless: "time", Headings: "x"},
	{Role: "y", Title: i18n.Mark("Position across"), Numeric: true, Required: true, Headings: "y"},
	{Role: "grade", Title: i18n.Mark("Grade"), Headings: "grade"},
	{Role: "length", Title: i18n.Mark("Length"), Numeric: true, Headings: "defect-length"},
	{Role: "width", Title: i18n.Mark("Width"), Numeric: true, Headings: "defect-width"},
	{Role: "size", Title: i18n.Mark("Size"), Numeric: true, Headings: "defect-size"},
	{Role: "plate", Title: i18n.Mark("Sheet's number"), FillsDown: true, Headings: "plate"},
	{Role: "height", Title: i18n.Mark("ROADEF height"), Numeric: true, Headings: "defect-height"},
	{Role: "time", Title: i18n.Mark("Time of day"), Numeric: true, Headings: "time seconds milliseconds"},
	{Role: "date", Title: i18n.Mark("Date"), FillsDown: true, Headings: "date"},
	{Role: "status", Title: i18n.Mark("Status"), Sift: table.Status, Headings: "enabled disabled status"},
	{Role: "line", Title: i18n.Mark("Production line"), Sift: table.OneKind, Headings: "line"},
}

// Read parses a defect map for a scenario. name is what errors call it. With an error,
// the File holds only the Layout.
func Read(name string, data []byte, s *scenario.Scenario, options Options) (*File, error) {
	columns := slices.Clone(Columns)
	columns[colY].Required = !s.OneDimensional()
	spec := table.Spec{Columns: columns, Words: s.Grades, Fillers: "map-filler", Others: "other other-measure"}
	defects, found, err := table.Read(name, data, spec, options, func(t *table.Table) ([]glass.Defect, error) {
		r := &reader{grader: grader{table: t, scenario: s, names: table.NewNames(s.Grades)}, along: colLength, across: colWidth}
		r.material = i18n.Material(s.Material())
		err := r.read()
		return r.defects, err
	})
	return &File{defects, found}, err
}

type reader struct {
	grader
	material i18n.Material
	roadef   bool
	// start returns the x from which a row's own is measured. It is nil where that is 0.
	start func(row *table.Row, x float64) float64
	// along and across are the columns of a defect's extent.
	along, across int

	defects        []glass.Defect
	reach, streaks int
	pastEnd        table.Tally
	// furthest and fractional describe the x and the y column, to spot metres.
	furthest   [2]float64
	fractional [2]bool
}

func (r *reader) units() i18n.Units { return i18n.Units(r.scenario.Units()) }

func (r *reader) read() error {
	t := r.table
	// Counting first keeps a map past the limit from taking any memory, and one within it from being copied as it grows.
	rows := t.MostRows(MaxDefects)
	if rows > MaxDefects {
		return r.tooMany()
	}
	r.recogniseLayout()
	if err := r.findStarts(); err != nil {
		return err
	}
	r.defects = make([]glass.Defect, 0, rows)
	if err := t.Each(r.readRow); err != nil {
		return err
	}
	err := cmp.Or(r.checkUnits(), r.finish())
	t.NoteIf(r.pastEnd.Count, r.material.N(r.pastEnd.Count, "{0} defect lies past the {ribbon}'s end at {1}, and is not met: row {3}. The map reaches {2}.",
		"{0} defects lie past the {ribbon}'s end at {1}, and are not met: rows {3}. The map reaches {2}.",
		r.units().Distance(r.scenario.Ribbon.Length, 3), r.units().Distance(r.reach, 3), r.pastEnd.Rows))
	if len(r.defects) == 0 {
		t.Note(r.material.T("The file lists no defects, so the {glass} is clean."))
	}
	return err
}

// recogniseLayout tells ROADEF's header from one of ours that happens to number plates.
func (r *reader) recogniseLayout() {
	t := r.table
	r.roadef = t.HeadedAs(colPlate, "roadef-plate") && t.Has(colHeight) && t.Has(colX)
	switch {
	case !t.Has(colHeight):
	case t.Has(colLength) && t.Has(colWidth):
		t.NoteUnread(t.Heading(colHeight))
	case t.Has(colLength):
		r.across = colHeight
	default:
		r.along, r.across = colWidth, colHeight
		if !r.roadef {
			t.Note(r.material.T("A defect's height was taken to lie across the {web}, and its width along it."))
		}
	}
}

func (r *reader) tooMany() error {
	return problem.Of(r.material, "", "there are more than {0} defects, the limit for a map. Split the {web} into shorter runs.", MaxDefects)
}

func (r *reader) readRow(row *table.Row) {
	if len(r.defects) == MaxDefects { // mixed line ends can hide rows from the count
		row.Fail(r.tooMany())
		return
	}
	d, length, width := r.position(row), extent(row, r.along), extent(row, r.across)
	d.Length, d.Width = max(1, int(math.Ceil(length))), min(max(1, int(math.Ceil(width))), r.scenario.Ribbon.Width-d.Y)
	if !r.table.Has(colY) {
		d.Width = r.scenario.Ribbon.Width
	}
	if d.Length > Streak {
		r.streaks++
	}
	if r.streaks > MaxStreaks {
		row.Fail(problem.At(row.At(r.along), "more than {0} defects are longer than {1}, the limit for a map. Check this column's unit.",
			MaxStreaks, i18n.Millimetres(Streak)))
	}
	d.Grade = r.grade(row, max(length, width))
	if d.X >= r.scenario.Ribbon.Length {
		r.pastEnd.Add(row.Number)
	}
	r.defects, r.reach = append(r.defects, d), max(r.reach, d.End())
}

func (r *reader) position(row *table.Row) glass.Defect {
	x, y := r.coordinate(row, colX), r.coordinate(row, colY)
	if r.start != nil {
		x += r.start(row, x)
	}
	if x >= scenario.MaxLength {
		row.Fail(problem.Of(r.material, row.Where(), "this defect lies past {0}, the longest {ribbon}. Measure x from the {ribbon}'s {first glass}.",
			i18n.Metres(scenario.MaxLength, 0)))
	}
	if width := r.scenario.Ribbon.Width; y >= float64(width) {
		row.Fail(problem.Of(r.material, row.At(colY), "{0} is off the {web}, which spans 0 to {1}. "+
			"Check the {web}'s width and the unit, and that x runs along the {web}.", i18n.Quote(row.Text(colY)), r.units().Size(width-1)))
	}
	return glass.Defect{X: int(x), Y: int(y)}
}

func (r *reader) coordinate(row *table.Row, column int) float64 {
	if !r.table.Has(column) {
		return 0
	}
	mm := row.Length(column)
	if mm < 0 {
		row.Fail(problem.Of(r.material, row.At(column), "{0} is negative. Measure x from the {web}'s {first glass}, and y from its edge.",
			i18n.Quote(row.Text(column))))
	}
	r.furthest[column], r.fractional[column] = max(r.furthest[column], mm), r.fractional[column] || mm != math.Floor(mm)
	return math.Floor(mm)
}

// extent reads a size that may be left out.
func extent(row *table.Row, column int) float64 {
	if row.Blank(column) {
		return 0
	}
	return row.Within(column, row.Length(column), scenario.MaxLength)
}

// checkUnits asks where bare positions crowd into a corner of the ribbon as millimetres:
// its first thousandth, as metres do, or a tenth of its width, as centimetres do.
func (r *reader) checkUnits() error {
	if r.roadef {
		return nil
	}
	ribbon, count := r.scenario.Ribbon, len(r.defects)
	if y := r.furthest[colY]; y > 0 && 100*y <= float64(ribbon.Width) && r.table.Options()[table.Unit] != "" && r.table.HeadedUnit(colY) == "" {
		r.table.Unlikely()
	}
	for column, size := range []int{colX: ribbon.Length, colY: ribbon.Width} {
		furthest := r.furthest[column]
		metres := (r.fractional[column] || count >= 10) && 1000*furthest <= float64(size)
		if column == colX && r.start != nil {
			metres = metres && furthest < 20
		}
		if furthest > 0 && (metres || (column == colY && count >= 20 && 10*furthest <= float64(size))) {
			if err := r.table.AskUnit(column, furthest); err != nil {
				return err
			}
		}
	}
	r.table.NoteBareUnits()
	return nil
}
