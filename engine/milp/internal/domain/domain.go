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
	queued []bool
}

// New is the domain of p's own bounds.
func New(p *problem.Problem, meter *problem.Meter) *Domain {
	return &Domain{
		Lo: slices.Clone(p.Lo), Hi: slices.Clone(p.Hi),
		p: p, cols: p.Columns(), meter: meter, queued: make([]bool, len(p.Rows)),
	}
}

// Fixed reports whether variable j has one value left.
func (d *Domain) Fixed(j int) bool { return d.Lo[j] == d.Hi[j] }

// Binary reports whether variable j is an integer that may be 0 or 1.
func (d *Domain) Binary(j int) bool { return d.p.Integer[j] && d.Lo[j] == 0 && d.Hi[j] == 1 }

// Restore narrows a variable to bounds whose consequences are already known.
// It reports whether any value is left.
func (d *Domain) Restore(c Change) bool {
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
		d.Lo[j], d.Hi[j] = c.Lo, c.Hi
	}
	return true
}

// Narrow is Restore, and also marks the variable's rows for Propagate.
func (d *Domain) Narrow(c Change) bool {
	lo, hi := d.Lo[c.Col], d.Hi[c.Col]
	if !d.Restore(c) {
		return false
	}
	raised, lowered := d.Lo[c.Col] > lo, d.Hi[c.Col] < hi
	rows, values := d.cols.Line(c.Col)
	for e, i := range rows {
		if d.queued[i] {
			continue
		}
		leastRose, greatestFell := raised, lowered
		if values[e] < 0 {
			leastRose, greatestFell = lowered, raised
		}
		if row := &d.p.Rows[i]; leastRose && problem.Finite(row.Hi) || greatestFell && problem.Finite(row.Lo) {
			d.queued[i] = true
			d.queue = append(d.queue, i)
		}
	}
	d.meter.Add(2 * len(rows))
	return true
}

// Undo takes back all but the first mark changes.
func (d *Domain) Undo(mark int) {
	for k := len(d.Trail) - 1; k >= mark; k-- {
		c := d.Trail[k]
		d.Lo[c.Col], d.Hi[c.Col] = c.Lo, c.Hi
	}
	d.Trail = d.Trail[:mark]
	d.dropQueue()
}

func (d *Domain) dropQueue() {
	for _, i := range d.queue {
		d.queued[i] = false
	}
	d.queue = d.queue[:0]
}

// PropagateAll is Propagate from every row.
func (d *Domain) PropagateAll() bool {
	d.queue = slices.Grow(d.queue[:0], len(d.queued))
	for i := range d.queued {
		d.queued[i] = true
		d.queue = append(d.queue, int32(i))
	}
	return d.Propagate()
}

// Propagate draws the consequences of the changes made by Narrow. It returns
// false when it proves that no point is left.
func (d *Domain) Propagate() bool {
	defer d.dropQueue()
	// Unbounded integers can push each other up without end.
	limit := 1000 + 20*len(d.queued)
	for next := 0; next < len(d.queue) && next < limit; next++ {
		i := d.queue[next]
		d.queued[i] = false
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
	widest                  float64 // the greatest range of one term
	size                    float64 // of the terms summed, for judging rounding error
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
			a.size += math.Abs(least)
		} else {
			a.LeastOpen++
		}
		if greatest <= math.MaxFloat64 {
			a.Greatest += greatest
			a.size += math.Abs(greatest)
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
	noise := float64(1e-14 * a.size)
	if open == 0 && room < 0 {
		if room < -problem.FeasTol-float64(1e-9*a.size) {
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
