// Package defectmap reads defect maps: ours, a scanner's export, or the ROADEF layout.
package defectmap

import (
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
	// Reach is the first x past every defect.
	Reach int
	// Notes tell the user of what was assumed or left out.
	Notes  []string
	Layout table.Layout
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
	{Role: "x", Title: i18n.Mark("Position along"), Numeric: true, Required: true, Headings: "x_mm,x position,position x,x pos,pos x,x coordinate,x coord,defect x,along,distance,downweb,md,längsposition,x konum,position"},
	{Role: "y", Title: i18n.Mark("Position across"), Numeric: true, Required: true, Headings: "y_mm,y position,position y,y pos,pos y,y coordinate,y coord,defect y,across,crossweb,cd,querposition,y konum"},
	{Role: "grade", Title: i18n.Mark("Grade"), Headings: "grade,defect grade,defect type,defect class,fault type,severity,type,kind,class,category,fehlerart,fehlertyp,fehlerklasse,typ,hata türü,hata tipi,tür,derece,tipo"},
	{Role: "length", Title: i18n.Mark("Length"), Numeric: true, Headings: "length_mm,defect length,len,size x,x size,dx,länge,uzunluk,longueur,longitud"},
	{Role: "width", Title: i18n.Mark("Width"), Numeric: true, Headings: "width_mm,defect width,size y,y size,dy,breite,genişlik,largeur,ancho"},
	{Role: "size", Title: i18n.Mark("Size"), Numeric: true, Headings: "size_mm,defect size,core size,diameter,größe,durchmesser,boyut,çap,taille,tamaño"},
	{Role: "plate", Title: i18n.Mark("ROADEF plate"), Numeric: true, Headings: "PLATE_ID"},
	{Role: "height", Title: i18n.Mark("ROADEF height"), Numeric: true, Headings: "HEIGHT"},
}

// Read parses a defect map for a scenario. name is what errors call it. With an error,
// the File holds only the Layout.
func Read(name string, data []byte, s *scenario.Scenario, options Options) (*File, error) {
	columns := slices.Clone(Columns)
	columns[colY].Required = !s.OneDimensional()
	t, err := table.Open(data, table.Spec{Columns: columns, Words: s.Grades}, options)
	r := &reader{table: t, scenario: s, material: i18n.Material(s.Material()), along: colLength, across: colWidth}
	if err == nil {
		err = r.read()
	}
	if err != nil {
		return &File{Layout: t.Layout}, problem.InFile(name, err)
	}
	return &File{Defects: r.defects, Reach: r.reach, Notes: t.Notes(), Layout: t.Layout}, nil
}

type reader struct {
	table    *table.Table
	scenario *scenario.Scenario
	material i18n.Material
	grader   *grader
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

func (r *reader) read() error {
	t := r.table
	r.recogniseLayout()
	r.grader = newGrader(t, r.scenario)
	if err := t.Each(r.readRow); err != nil {
		return err
	}
	if err := r.checkUnits(); err != nil {
		return err
	}
	if err := r.grader.finish(); err != nil {
		return err
	}
	if n := r.pastEnd.Count; n > 0 {
		t.Note(r.material.N(n, "{0} defect lies past the {ribbon}'s end at {1}, and is not met: row {3}. The map reaches {2}.",
			"{0} defects lie past the {ribbon}'s end at {1}, and are not met: rows {3}. The map reaches {2}.",
			i18n.Metres(r.scenario.Ribbon.Length, 3), i18n.Metres(r.reach, 3), r.pastEnd.Rows()))
	}
	if len(r.defects) == 0 {
		t.Note(r.material.T("The file lists no defects, so the {glass} is clean."))
	}
	return nil
}

// recogniseLayout tells ROADEF's header from one of ours that happens to number plates.
func (r *reader) recogniseLayout() {
	t := r.table
	ours := strings.HasSuffix(strings.ToLower(t.Heading(colX)), "_mm") && !t.Has(colHeight)
	if r.roadef = t.Has(colPlate) && !ours; r.roadef {
		t.Note(i18n.T("This is the ROADEF layout: plates of {0} were laid end to end.", i18n.Millimetres(Plate)))
	} else if t.Has(colPlate) {
		t.Note(i18n.N(1, "The column {1} was not read.", "{0} columns were not read: {1}.", i18n.Quote(t.Heading(colPlate))))
	}
	switch {
	case !t.Has(colHeight):
	case t.Has(colLength) && t.Has(colWidth):
		t.Note(i18n.N(1, "The column {1} was not read.", "{0} columns were not read: {1}.", i18n.Quote(t.Heading(colHeight))))
	case t.Has(colLength):
		r.across = colHeight
	default:
		if r.along, r.across = colWidth, colHeight; !r.roadef {
			t.Note(r.material.T("A defect's height was taken to lie across the {web}, and its width along it."))
		}
	}
}

func (r *reader) readRow(row *table.Row) error {
	if len(r.defects) == MaxDefects {
		return problem.Of(r.material, row.Where(), "there are more than {0} defects, the limit for a map. Split the {web} into shorter runs.", MaxDefects)
	}
	d, err := r.position(row)
	if err != nil {
		return err
	}
	length, err := extent(row, r.along)
	if err != nil {
		return err
	}
	width, err := extent(row, r.across)
	if err != nil {
		return err
	}
	d.Length, d.Width = max(1, int(math.Ceil(length))), min(max(1, int(math.Ceil(width))), r.scenario.Ribbon.Width-d.Y)
	if !r.table.Has(colY) {
		d.Width = r.scenario.Ribbon.Width
	}
	if d.Length > Streak {
		if r.streaks++; r.streaks > MaxStreaks {
			return problem.At(row.At(r.along), "more than {0} defects are longer than {1}, the limit for a map. Check this column's unit.", MaxStreaks, i18n.Millimetres(Streak))
		}
	}
	if d.Grade, err = r.grader.grade(row, max(length, width)); err != nil {
		return err
	}
	if d.X >= r.scenario.Ribbon.Length {
		r.pastEnd.Add(row.Number, "")
	}
	if len(r.defects) == cap(r.defects) { // append grows a long list in small, costly steps
		r.defects = slices.Grow(r.defects, min(max(len(r.defects), 256), MaxDefects-len(r.defects)))
	}
	r.defects, r.reach = append(r.defects, d), max(r.reach, d.End())
	return nil
}

func (r *reader) position(row *table.Row) (d glass.Defect, err error) {
	var at [2]float64
	for column := range at {
		if !r.table.Has(column) {
			continue
		}
		if at[column], err = row.Length(column); err != nil {
			return d, err
		}
		if at[column] < 0 {
			return d, problem.Of(r.material, row.At(column), "{0} is negative. Measure x from the {web}'s {first glass}, and y from its edge.", i18n.Quote(row.Text(column)))
		}
		r.furthest[column] = max(r.furthest[column], at[column])
		r.fractional[column] = r.fractional[column] || at[column] != math.Floor(at[column])
	}
	x, y := math.Floor(at[colX]), math.Floor(at[colY])
	if r.roadef {
		plate, err := row.Amount(colPlate)
		if err != nil {
			return d, err
		}
		if plate < 0 || plate != math.Floor(plate) {
			return d, problem.At(row.At(colPlate), "{0} is not a plate's number. Plates are counted from 0.", i18n.Quote(row.Text(colPlate)))
		}
		x += float64(plate * Plate)
	}
	if x >= scenario.MaxLength {
		return d, problem.Of(r.material, row.At(colX), "this defect lies past {0}, the longest {ribbon}. Measure x from the {ribbon}'s {first glass}.", i18n.Metres(scenario.MaxLength, 0))
	}
	if width := r.scenario.Ribbon.Width; y >= float64(width) {
		return d, problem.Of(r.material, row.At(colY), "{0} is off the {web}, which spans 0 to {1}. Check the {web}'s width and the unit, and that x runs along the {web}.", i18n.Quote(row.Text(colY)), i18n.Millimetres(width-1))
	}
	return glass.Defect{X: int(x), Y: int(y)}, nil
}

// extent reads a size that may be left out.
func extent(row *table.Row, column int) (float64, error) {
	if row.Blank(column) {
		return 0, nil
	}
	mm, err := row.Length(column)
	if err == nil && (mm < 0 || mm > scenario.MaxLength) {
		err = problem.At(row.At(column), "{0} is out of range. Use {1} to {2}.", i18n.Quote(row.Text(column)), 0, scenario.MaxLength)
	}
	return mm, err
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
