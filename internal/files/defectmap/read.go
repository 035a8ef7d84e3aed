// Package defectmap reads defect maps: ours, a scanner's export, or the ROADEF layout.
package defectmap

import (
	"cmp"
	"math"
	"slices"
	"strings"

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
)

// Columns are the columns of a defect map.
var Columns = []table.Column{
	{Role: "x", Title: i18n.Mark("Position along"), Numeric: true, Required: true, Headings: "x"},
	{Role: "y", Title: i18n.Mark("Position across"), Numeric: true, Required: true, Headings: "y"},
	{Role: "grade", Title: i18n.Mark("Grade"), Headings: "grade"},
	{Role: "length", Title: i18n.Mark("Length"), Numeric: true, Headings: "defect-length"},
	{Role: "width", Title: i18n.Mark("Width"), Numeric: true, Headings: "defect-width"},
	{Role: "size", Title: i18n.Mark("Size"), Numeric: true, Headings: "defect-size"},
	{Role: "plate", Title: i18n.Mark("ROADEF plate"), Numeric: true, Headings: "plate"},
	{Role: "height", Title: i18n.Mark("ROADEF height"), Numeric: true, Headings: "defect-height"},
}

// Read parses a defect map for a scenario. name is what errors call it. With an error,
// the File holds only the Layout.
func Read(name string, data []byte, s *scenario.Scenario, options Options) (*File, error) {
	columns := slices.Clone(Columns)
	columns[colY].Required = !s.OneDimensional()
	r := &reader{grader: grader{scenario: s, names: table.NewNames(s.Grades)}, material: i18n.Material(s.Material()), along: colLength, across: colWidth}
	found, err := table.Read(name, data, table.Spec{Columns: columns, Words: s.Grades}, options, r.read)
	if err != nil {
		r.defects = nil
	}
	return &File{r.defects, found}, err
}

type reader struct {
	grader
	material i18n.Material
	roadef   bool
	// along and across are the columns of a defect's extent.
	along, across int

	defects        []glass.Defect
	reach, streaks int
	pastEnd        table.Tally
	// furthest and fractional describe the x and the y column, to spot metres.
	furthest   [2]float64
	fractional [2]bool
}

func (r *reader) read(t *table.Table) error {
	r.table = t
	r.recogniseLayout()
	if err := t.Each(r.readRow); err != nil {
		return err
	}
	err := cmp.Or(r.checkUnits(), r.finish())
	t.NoteIf(r.pastEnd.Count, r.material.N(r.pastEnd.Count, "{0} defect lies past the {ribbon}'s end at {1}, and is not met: row {3}. The map reaches {2}.",
		"{0} defects lie past the {ribbon}'s end at {1}, and are not met: rows {3}. The map reaches {2}.",
		i18n.Metres(r.scenario.Ribbon.Length, 3), i18n.Metres(r.reach, 3), r.pastEnd.Rows))
	if len(r.defects) == 0 {
		t.Note(r.material.T("The file lists no defects, so the {glass} is clean."))
	}
	return err
}

// recogniseLayout tells ROADEF's header from one of ours that happens to number plates.
func (r *reader) recogniseLayout() {
	t := r.table
	ours := strings.HasSuffix(strings.ToLower(t.Heading(colX)), "_mm") && !t.Has(colHeight)
	r.roadef = t.Has(colPlate) && !ours
	if r.roadef {
		t.Note(i18n.T("This is the ROADEF layout: plates of {0} were laid end to end.", i18n.Millimetres(Plate)))
	} else if t.Has(colPlate) {
		t.NoteUnread(t.Heading(colPlate))
	}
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

func (r *reader) readRow(row *table.Row) {
	if len(r.defects) == MaxDefects {
		row.Fail(problem.Of(r.material, row.Where(), "there are more than {0} defects, the limit for a map. Split the {web} into shorter runs.", MaxDefects))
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
	if len(r.defects) == cap(r.defects) { // append grows a long list in small, costly steps
		r.defects = slices.Grow(r.defects, min(max(len(r.defects), 256), MaxDefects-len(r.defects)))
	}
	r.defects, r.reach = append(r.defects, d), max(r.reach, d.End())
}

func (r *reader) position(row *table.Row) glass.Defect {
	x, y := r.coordinate(row, colX), r.coordinate(row, colY)
	if r.roadef {
		plate := row.Amount(colPlate)
		if plate < 0 || plate != math.Floor(plate) {
			row.Fail(problem.At(row.At(colPlate), "{0} is not a plate's number. Plates are counted from 0.", i18n.Quote(row.Text(colPlate))))
		}
		x += float64(plate * Plate)
	}
	if x >= scenario.MaxLength {
		row.Fail(problem.Of(r.material, row.At(colX), "this defect lies past {0}, the longest {ribbon}. Measure x from the {ribbon}'s {first glass}.",
			i18n.Metres(scenario.MaxLength, 0)))
	}
	if width := r.scenario.Ribbon.Width; y >= float64(width) {
		row.Fail(problem.Of(r.material, row.At(colY), "{0} is off the {web}, which spans 0 to {1}. "+
			"Check the {web}'s width and the unit, and that x runs along the {web}.", i18n.Quote(row.Text(colY)), i18n.Millimetres(width-1)))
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

// checkUnits asks where bare positions would all fit the ribbon as metres, and so crowd
// into its first thousandth as millimetres.
func (r *reader) checkUnits() error {
	if r.roadef {
		return nil
	}
	for column, size := range []int{colX: r.scenario.Ribbon.Length, colY: r.scenario.Ribbon.Width} {
		if (r.fractional[column] || len(r.defects) >= 10) && r.furthest[column] > 0 && 1000*r.furthest[column] <= float64(size) {
			if err := r.table.AskUnit(column, r.furthest[column]); err != nil {
				return err
			}
		}
	}
	r.table.NoteBareUnits()
	return nil
}
