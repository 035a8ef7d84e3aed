package defects

import (
	"slices"

	"coldend/engine/glass"
	"coldend/internal/random"
)

// MaxExtent is the longest that a generated defect can be.
const MaxExtent = 10 * Block

// Size is the least and the most extent of a grade's defects.
type Size struct{ Length, Width [2]int }

// reach returns how far before and after its point a generated defect can lie.
func (r Recipe) reach() (reach int) {
	for _, size := range r.Sizes {
		reach = max(reach, size.Length[1]-1)
	}
	return max(reach, r.Grid)
}

// grow gives generated points their extents. Each draws from a stream of its own, so the
// points stay where they would be without.
func (r Recipe) grow(points []glass.Defect) {
	for i := range points {
		d := &points[i]
		switch {
		case r.Grid > 0:
			d.X, d.Y, d.Length, d.Width = d.X-d.X%r.Grid, min(d.Y, r.Width-r.Grid)/r.Grid*r.Grid, r.Grid, r.Grid
		case r.Sizes != nil:
			stream, size := random.New(r.Seed, int64(d.X), int64(d.Y)), r.Sizes[d.Grade]
			d.Length = size.Length[0] + stream.Below(size.Length[1]-size.Length[0]+1)
			d.Width = size.Width[0] + stream.Below(size.Width[1]-size.Width[0]+1)
			d.Y = d.Y * (r.Width - d.Width + 1) / r.Width
		}
	}
}

// tidy puts defects from several blocks in order. A cell of a grid has each grade once.
func (r Recipe) tidy(list []glass.Defect) []glass.Defect {
	slices.SortFunc(list, glass.CompareDefects)
	if r.Grid > 0 {
		return slices.Compact(list)
	}
	return list
}

// At returns a typical defect of a grade, centred on a point.
func (r Recipe) At(x, y, grade int) glass.Defect {
	d := glass.Point(x, y, grade)
	switch {
	case r.Grid > 0:
		d.Length, d.Width = r.Grid, r.Grid
	case r.Sizes != nil:
		size := r.Sizes[grade]
		d.Length, d.Width = (size.Length[0]+size.Length[1])/2, (size.Width[0]+size.Width[1])/2
	}
	return r.Centre(d, x, y)
}

// Centre moves a defect to a point, or as near as the ribbon's edges and its grid allow.
func (r Recipe) Centre(d glass.Defect, x, y int) glass.Defect {
	d.X, d.Y = x-d.Length/2, y-d.Width/2
	if r.Grid > 0 {
		d.X, d.Y = x-x%r.Grid, y-y%r.Grid
	}
	d.X, d.Y = max(0, d.X), max(0, min(d.Y, r.Width-d.Width))
	return d
}
