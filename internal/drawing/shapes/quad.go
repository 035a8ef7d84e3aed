package shapes

// Point is a place in CSS pixels.
type Point struct{ X, Y float64 }

// Quad is a convex figure, by its corners in either order round it. A triangle repeats one.
// The corners stand for a box's top left, top right, bottom right and bottom left.
type Quad [4]Point

// Bounds returns the smallest box round the figure.
func (q *Quad) Bounds() Rect {
	low, high := q[0], q[0]
	for _, p := range q[1:] {
		if p.X < low.X {
			low.X = p.X
		} else if p.X > high.X {
			high.X = p.X
		}
		if p.Y < low.Y {
			low.Y = p.Y
		} else if p.Y > high.Y {
			high.Y = p.Y
		}
	}
	return Rect{low.X, low.Y, high.X - low.X, high.Y - low.Y}
}

// Area is positive where the corners run clockwise on the screen.
func (q *Quad) Area() float64 {
	return ((q[2].X-q[0].X)*(q[3].Y-q[1].Y) - (q[2].Y-q[0].Y)*(q[3].X-q[1].X)) / 2
}

// Holds reports whether a point lies in the figure.
func (q *Quad) Holds(x, y float64) bool {
	area := q.Area()
	for i, from := range q {
		if to := q[(i+1)%4]; area*((to.X-from.X)*(y-from.Y)-(to.Y-from.Y)*(x-from.X)) < 0 {
			return false
		}
	}
	return area != 0
}
