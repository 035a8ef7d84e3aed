package glass

import "cmp"

// Defect covers [X, X+Length) × [Y, Y+Width). A point defect is 1 mm square.
type Defect struct {
	X      int `json:"x_mm"`
	Y      int `json:"y_mm"`
	Length int `json:"length_mm"`
	Width  int `json:"width_mm"`
	Grade  int `json:"grade"`
}

// Point returns a defect with no extent.
func Point(x, y, grade int) Defect { return Defect{X: x, Y: y, Length: 1, Width: 1, Grade: grade} }

// End returns the first x past the defect.
func (d Defect) End() int { return d.X + d.Length }

// Along reports whether the defect overlaps [from, to) along the ribbon.
func (d Defect) Along(from, to int) bool { return d.X < to && d.End() > from }

// Across reports whether the defect overlaps [from, to) across the ribbon.
func (d Defect) Across(from, to int) bool { return d.Y < to && d.Y+d.Width > from }

// Grown returns the defect with a margin on all four sides. Defects grown alike stay as far apart as they were.
func (d Defect) Grown(margin int) Defect {
	return Defect{X: d.X - margin, Y: d.Y - margin, Length: d.Length + 2*margin, Width: d.Width + 2*margin, Grade: d.Grade}
}

func (d Defect) squareDistance(to Defect) int64 {
	along, across := int64(to.X-d.X), int64(to.Y-d.Y)
	return along*along + across*across
}

// CompareDefects is the order of every defect list: by x first, and total, so that
// the order of a file's rows cannot change a plan.
func CompareDefects(a, b Defect) int {
	if a.X != b.X {
		return cmp.Compare(a.X, b.X)
	}
	return cmp.Or(cmp.Compare(a.Length, b.Length), cmp.Compare(a.Y, b.Y), cmp.Compare(a.Width, b.Width), cmp.Compare(a.Grade, b.Grade))
}
