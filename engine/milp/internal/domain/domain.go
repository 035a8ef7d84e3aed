// Package domain tightens the bounds of variables by what the rows imply, and
// can take the changes back.
package domain

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
)

const (
	// minGain is the least share of its range by which a continuous variable is
	// tightened; without it two rows could shave a bound for ever.
	minGain = 0.05
	// maxBound is the largest bound worth deriving: beyond it rounding error
	// exceeds the tolerances.
	maxBound = 1e8
	// far stands for an absent bound in the estimates of room.
	far = 1e7
)

// Change is a variable with a pair of bounds.
type Change struct {
	Col    int
	Lo, Hi float64
}

// Domain is the current bounds of a problem's variables.
type Domain struct {
	Lo, Hi []float64
	// Trail holds, for each change so far, the bounds that it replaced.
	Trail []Change

	p      *problem.Problem
	cols   problem.Matrix
	meter  *problem.Meter
	queue  []int32
	gauges []gauge
}

// gauge tells cheaply whether a row may imply anything. The row itself is then measured anew, so rounding here does no harm.
type gauge struct {
	room   [2]float64 // from its least value up to its upper side, and from its lower side up to its greatest value
	widest float64    // the greatest range that one term had at first
	queued bool
}

// New is the domain of p's own bounds.
func New(p *problem.Problem, meter *problem.Meter) *Domain {
	d := &Domain{Lo: slices.Clone(p.Lo), Hi: slices.Clone(p.Hi), p: p, cols: p.Columns(), meter: meter, gauges: make([]gauge, len(p.Rows))}
	for i, row := range p.Rows {
		g := &d.gauges[i]
		g.room = [2]float64{row.Hi, -row.Lo}
		for _, t := range row.Terms {
			least, greatest := float64(t.Val*near(p.Lo[t.Col])), float64(t.Val*near(p.Hi[t.Col]))
			if t.Val < 0 {
				least, greatest = greatest, least
			}
			g.room[0] -= least
			g.room[1] += greatest
			if greatest-least > g.widest {
				g.widest = greatest - least
			}
		}
		g.widest *= 1 - 1e-9
	}
	meter.Add(10 * (len(d.cols.Index) + len(p.Rows)))
	return d
}

func near(bound float64) float64 {
	if problem.Finite(bound) {
		return bound
	}
	return math.Copysign(far, bound)
}

// Lower brings down the upper side of row i, in the problem too.
func (d *Domain) Lower(i int, side float64) {
	g, row := &d.gauges[i], &d.p.Rows[i]
	if side >= row.Hi {
		return
	}
	g.room[0], row.Hi = side, side
	for _, t := range row.Terms {
		g.room[0] -= min(float64(t.Val*near(d.Lo[t.Col])), float64(t.Val*near(d.Hi[t.Col])))
	}
	if !g.queued {
		g.queued, d.queue = true, append(d.queue, int32(i))
	}
}

// Fixed reports whether variable j has one value left.
func (d *Domain) Fixed(j int) bool { return d.Lo[j] == d.Hi[j] }

// Binary reports whether variable j is an integer that may be 0 or 1.
func (d *Domain) Binary(j int) bool { return d.p.Integer[j] && d.Lo[j] == 0 && d.Hi[j] == 1 }

// Narrow takes from a variable's range what lies outside c, and marks its rows for
// Propagate. It reports whether any value is left.
func (d *Domain) Narrow(c Change) bool {
	j := c.Col
	if c.Lo < d.Lo[j] {
		c.Lo = d.Lo[j]
	}
	if c.Hi > d.Hi[j] {
		c.Hi = d.Hi[j]
	}
	if c.Lo > c.Hi {
		return false
	}
	if c.Lo != d.Lo[j] || c.Hi != d.Hi[j] {
		d.Trail = append(d.Trail, Change{j, d.Lo[j], d.Hi[j]})
		d.set(c)
	}
	return true
}

func (d *Domain) set(c Change) {
	j := c.Col
	loss := [2]float64{near(c.Lo) - near(d.Lo[j]), near(d.Hi[j]) - near(c.Hi)}
	d.Lo[j], d.Hi[j] = c.Lo, c.Hi
	rows, values := d.cols.Line(j)
	for end, lost := range loss {
		if lost == 0 {
			continue
		}
		for e, i := range rows {
			g, side := &d.gauges[i], (end^int(math.Float64bits(values[e])>>63))&1
			g.room[side] -= float64(lost * math.Abs(values[e]))
			if lost > 0 && g.room[side] < g.widest && !g.queued {
				g.queued, d.queue = true, append(d.queue, i)
			}
		}
	}
	d.meter.Add(8 + 2*len(rows))
}

// Undo takes back all but the first mark changes.
func (d *Domain) Undo(mark int) {
	for k := len(d.Trail) - 1; k >= mark; k-- {
		d.set(d.Trail[k])
	}
	d.Trail = d.Trail[:mark]
	d.Settle()
}

// Settle forgets the marked rows, after changes whose consequences are already drawn.
func (d *Domain) Settle() {
	for _, i := range d.queue {
		d.gauges[i].queued = false
	}
	d.queue = d.queue[:0]
}

// Try reports whether variable j can take a value, and if so appends the bounds that the others then have. It changes nothing.
func (d *Domain) Try(j int, value float64, implied []Change) ([]Change, bool) {
	mark := len(d.Trail)
	defer d.Undo(mark)
	if !d.Narrow(Change{j, value, value}) || !d.Propagate() {
		return implied, false
	}
	for _, c := range d.Trail[mark:] {
		if c.Col != j {
			implied = append(implied, Change{c.Col, d.Lo[c.Col], d.Hi[c.Col]})
		}
	}
	return implied, true
}

// PropagateAll is Propagate from every row.
func (d *Domain) PropagateAll() bool {
	d.Settle()
	for i := range d.gauges {
		if g := &d.gauges[i]; min(g.room[0], g.room[1]) < g.widest {
			g.queued, d.queue = true, append(d.queue, int32(i))
		}
	}
	return d.Propagate()
}

// Propagate draws the consequences of the changes made by Narrow. It returns
// false when it proves that no point is left.
func (d *Domain) Propagate() bool {
	defer d.Settle()
	// Unbounded integers can push each other up without end.
	limit := 1000 + 20*len(d.gauges)
	for next := 0; next < len(d.queue) && next < limit; next++ {
		i := d.queue[next]
		d.gauges[i].queued = false
		row := &d.p.Rows[i]
		a := Measure(row, d.Lo, d.Hi)
		d.meter.Add(4 + 3*len(row.Terms))
		if !d.enforce(row, 1, row.Hi-a.Least, a.LeastOpen, a) || !d.enforce(row, -1, a.Greatest-row.Lo, a.GreatestOpen, a) {
			return false
		}
	}
	return true
}

// Activity is the range of a row's value. Least and Greatest sum the finite
// contributions; LeastOpen and GreatestOpen count the infinite ones.
type Activity struct {
	Least, Greatest         float64
	LeastOpen, GreatestOpen int
	Size                    float64 // of the terms summed, for judging rounding error
	widest                  float64 // the greatest range of one term
}

// Add counts a term once more, or with -1 once less.
func (a *Activity) Add(coefficient, lo, hi float64, times int) {
	least, greatest := float64(coefficient*lo), float64(coefficient*hi)
	if coefficient < 0 {
		least, greatest = greatest, least
	}
	if problem.Finite(least) {
		a.Least, a.Size = a.Least+float64(float64(times)*least), a.Size+math.Abs(least)
	} else {
		a.LeastOpen += times
	}
	if problem.Finite(greatest) {
		a.Greatest, a.Size = a.Greatest+float64(float64(times)*greatest), a.Size+math.Abs(greatest)
	} else {
		a.GreatestOpen += times
	}
}

// Range is the least and the greatest value, which may be infinite.
func (a *Activity) Range() (least, greatest float64) {
	least, greatest = a.Least, a.Greatest
	if a.LeastOpen > 0 {
		least = -problem.Inf
	}
	if a.GreatestOpen > 0 {
		greatest = problem.Inf
	}
	return least, greatest
}

// Measure is the activity of row within the given bounds.
func Measure(row *problem.Row, lo, hi []float64) (a Activity) {
	for _, t := range row.Terms {
		least, greatest := float64(t.Val*lo[t.Col]), float64(t.Val*hi[t.Col])
		if t.Val < 0 {
			least, greatest = greatest, least
		}
		if greatest-least > a.widest {
			a.widest = greatest - least
		}
		if least >= -math.MaxFloat64 {
			a.Least += least
			a.Size += math.Abs(least)
		} else {
			a.LeastOpen++
		}
		if greatest <= math.MaxFloat64 {
			a.Greatest += greatest
			a.Size += math.Abs(greatest)
		} else {
			a.GreatestOpen++
		}
	}
	return a
}

// enforce applies one side of a row: sign·row may rise by room above its least
// value, in which open terms are infinite.
func (d *Domain) enforce(row *problem.Row, sign, room float64, open int, a Activity) bool {
	if open > 1 || !problem.Finite(room) || open == 0 && room >= a.widest {
		return true
	}
	noise := float64(1e-14 * a.Size)
	if open == 0 && room < 0 {
		if room < -problem.FeasTol-float64(1e-9*a.Size) {
			return false
		}
		room = 0
	}
	if noise > 1e-9 {
		room += noise
	}
	d.meter.Add(3 * len(row.Terms))
	for _, t := range row.Terms {
		j, rate := t.Col, sign*t.Val
		from := d.Lo[j]
		if rate < 0 {
			from = d.Hi[j]
		}
		switch {
		case open == 0 && math.Abs(rate)*(d.Hi[j]-d.Lo[j]) > room:
			d.limit(j, rate, from+room/rate)
		case open == 1 && !problem.Finite(from):
			d.limit(j, rate, room/rate)
		}
	}
	return true
}

// limit makes bound the upper bound of j for a positive rate, else its lower
// bound. A bound that crosses the other stops there: the row is then judged
// again, with its tolerance.
func (d *Domain) limit(j int, rate, bound float64) {
	lo, hi := d.Lo[j], d.Hi[j]
	if math.Abs(bound) > maxBound || math.Abs(rate) < 1e-7 {
		return
	}
	if rate < 0 {
		lo, hi, bound = -hi, -lo, -bound
	}
	if d.p.Integer[j] {
		bound = problem.Floor(bound, rate)
	} else if span := hi - lo; (bound-lo)*max(1, math.Abs(rate)) > 1e-9 {
		if !problem.Finite(span) {
			span = math.Abs(bound)
		}
		if hi-bound < minGain*max(span, 0.1) || bound-lo < 1e-4 {
			return
		}
	} else {
		bound = lo
	}
	bound = max(bound, lo)
	if bound >= hi {
		return
	}
	if rate < 0 {
		d.Narrow(Change{j, -bound, problem.Inf})
	} else {
		d.Narrow(Change{j, -problem.Inf, bound})
	}
}
