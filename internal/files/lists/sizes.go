package lists

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"coldend/engine/scenario"
	"coldend/internal/files/measure"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/wheels"
)

// smallestSide is the size in millimetres below which a product must be a misreading.
const smallestSide = 20

type size struct{ width, length float64 }

func (s size) turned() size { return size{s.length, s.width} }

func (r *productReader) hasSides() bool {
	return r.table.Has(colLength) && (r.table.Has(colWidth) || !r.table.Has(colSize))
}

// written returns a row's size as the file has it.
func (r *productReader) written(row *table.Row) (s size) {
	switch {
	case !r.hasSides():
		s.width, s.length = row.Size(colSize)
		if r.table.HeadedAs(colSize, "size-turned") {
			return s.turned()
		}
		return s
	case r.table.Has(colWidth):
		return size{row.Length(colWidth), row.Length(colLength)}
	}
	return size{float64(r.scenario.Ribbon.Width), row.Length(colLength)}
}

// settleSizes looks over all the sizes, for their unit, which way round they are, and how to round them.
func (r *productReader) settleSizes() error {
	var sizes []size
	err := eachRow(r.table.Peek, func(row *table.Row) {
		if s := r.written(row); len(sizes) <= scenario.MaxProducts && !slices.Contains(sizes, s) {
			sizes = append(sizes, s)
		}
	})
	if err != nil {
		return err
	}
	widths, tooWide := map[int][]float64{}, false
	for _, s := range sizes {
		s = r.oriented(s)
		length := int(math.Round(s.length))
		widths[length], tooWide = append(widths[length], s.width), tooWide || (r.fill(s.width) == 0 && r.fill(s.length) > 0)
	}
	r.floored = map[int]bool{}
	for length, group := range widths {
		r.floored[length] = wheels.RoundingLosesLane(group, r.scenario.Ribbon.Width)
	}
	if tooWide && r.table.Options()[table.Sides] != "" {
		r.table.Unlikely()
	}
	if err := r.checkUnit(sizes); err != nil {
		return err
	}
	return r.checkSides(sizes)
}

// checkUnit asks about a list whose products, in millimetres, are all hand-sized or slivers of the ribbon.
func (r *productReader) checkUnit(sizes []size) error {
	const handSized, small = 300, 1000
	ribbon, sided := r.scenario.Ribbon, r.table.Has(colWidth) || !r.hasSides()
	largest, widest, uncuttable := 0.0, 0.0, 0
	for _, s := range sizes {
		long, short := s.length, s.width
		if sided {
			long, short = max(long, short), min(long, short)
		}
		largest, widest = max(largest, long), max(widest, short)
		if r.oriented(s).length < float64(ribbon.MinCut) || long > float64(ribbon.Lookahead) || r.fill(short) == 0 {
			uncuttable++
		}
	}
	if 2*uncuttable > len(sizes) {
		r.table.Unlikely()
	}
	column := colLength
	if !r.hasSides() {
		column = colSize
	}
	// Beside "Width (cm)", a bare length is hardly in millimetres.
	for _, side := range [][2]int{{colWidth, colLength}, {colLength, colWidth}} {
		if r.table.Has(colWidth) && r.hasSides() && cmp.Or(r.table.HeadedUnit(side[0]), measure.Millimetre) != measure.Millimetre {
			if err := r.table.AskUnit(side[1], map[int]float64{colWidth: sizes[0].width, colLength: sizes[0].length}[side[1]]); err != nil {
				return err
			}
		}
	}
	if largest > 0 && (largest < handSized || (largest < small && 9*widest < float64(ribbon.Width))) {
		return r.table.AskUnit(column, largest)
	}
	return nil
}

// fill is the share of the ribbon's width that pieces of one width take up.
func (r *productReader) fill(width float64) float64 {
	ribbon := float64(r.scenario.Ribbon.Width)
	return math.Floor(ribbon/max(1, math.Floor(width))) * max(1, math.Floor(width)) / ribbon
}

// backwards reports whether a size is too wide unless turned, or all but fills the ribbon only then.
func (r *productReader) backwards(s size) bool {
	const full = 0.97
	asWritten, turned := r.fill(s.width), r.fill(s.length)
	return (asWritten == 0 && turned > 0) || (turned >= full && asWritten < full && s.width >= float64(r.scenario.Ribbon.MinCut))
}

func (r *productReader) oriented(s size) size {
	if sides := r.table.Options()[table.Sides]; sides == table.Turned || (sides == table.BestWay && r.backwards(s)) {
		return s.turned()
	}
	return s
}

// checkSides asks about a list that seems to give its lengths first. Headings such as ours settle it.
func (r *productReader) checkSides(sizes []size) error {
	t, ribbon := r.table, r.scenario.Ribbon.Width
	if t.Options()[table.Sides] != "" || r.scenario.OneDimensional() || r.ours() {
		return nil
	}
	backwards := slices.DeleteFunc(slices.Clone(sizes), func(s size) bool { return !r.backwards(s) })
	plain := slices.IndexFunc(backwards, func(s size) bool { return r.fill(s.width) == 0 || 2*s.length > float64(ribbon) })
	if plain < 0 && (r.hasSides() || len(backwards) < 2 || 2*len(backwards) <= len(sizes)) {
		return nil
	}
	m, example := i18n.Material(r.scenario.Material()), backwards[max(plain, 0)]
	units := i18n.Units(r.scenario.Units())
	width, length := units.Size(int(example.width)), units.Size(int(example.length))
	q := table.Ask(problem.Of(m, "", "sizes such as {0} × {1} suit the {web}, which is {2} wide, better when turned. Choose which side lies across it.",
		width, length, units.Size(ribbon)), table.Sides)
	offer := func(value, label string) {
		q.Choices = append(q.Choices, table.Choice{Option: table.Sides, Value: value, Label: label})
	}
	if !slices.ContainsFunc(sizes, func(s size) bool { return r.backwards(s.turned()) }) {
		offer(table.Turned, i18n.T("Turn all: {0} wide, {1} long", length, width))
	}
	if len(backwards) < len(sizes) {
		offer(table.BestWay, i18n.N(len(backwards), "Turn only the {0} size that fits better", "Turn only the {0} sizes that fit better"))
	}
	offer(table.AsWritten, i18n.T("Turn none: {0} wide, {1} long", width, length))
	return q
}

// ours reports whether the list is in the form that the manual gives, whose columns mean what they say.
func (r *productReader) ours() bool {
	return r.table.Has(colLength) && strings.EqualFold(r.table.Heading(colLength), "length_mm")
}

// size returns a row's size in whole millimetres.
func (r *productReader) size(row *table.Row) (width, length int) {
	written := r.written(row)
	s := r.oriented(written)
	if min(s.width, s.length) < smallestSide || s.width > scenario.MaxWidth || s.length > scenario.MaxLookahead {
		row.Fail(problem.At(row.Where(), "{0} × {1} mm cannot be a product. Use a width of {2} to {3} mm and a length of {2} to {4} mm, "+
			"and check the unit and the decimal mark.", s.width, s.length, smallestSide, scenario.MaxWidth, scenario.MaxLookahead))
	}
	width, length = int(math.Round(s.width)), int(math.Round(s.length))
	if r.floored[length] && width > int(s.width) {
		width--
		r.narrowed.Add(row.Number)
	} else if s != (size{float64(width), float64(length)}) {
		r.rounded.Add(row.Number)
	}
	if s != written {
		r.turned.Add(row.Number)
	}
	if _, thickness := table.SplitSize(row.Text(colSize)); thickness != "" && !r.hasSides() {
		r.thick.Add(row.Number)
	}
	return width, length
}

func (r *productReader) noteSizes() {
	t, m := r.table, i18n.Material(r.scenario.Material())
	t.NoteIf(r.turned.Count, i18n.N(r.turned.Count, "The size in row {1} was turned.", "{0} sizes were turned: rows {1}.", r.turned.Rows))
	t.NoteIf(r.thick.Count, i18n.T("The smallest of a size's three figures was taken for its thickness, in row {0}.", r.thick.Rows))
	t.NoteIf(r.rounded.Count, i18n.N(r.rounded.Count, "The size in row {1} was rounded to the nearest millimetre.",
		"{0} sizes were rounded to the nearest millimetre: rows {1}.", r.rounded.Rows))
	t.NoteIf(r.narrowed.Count, m.T("Widths were rounded down to the millimetre, so that no lane of the {web} is lost, in row {0}.", r.narrowed.Rows))
}
