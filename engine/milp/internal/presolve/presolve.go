// Package presolve makes a problem smaller and its relaxation tighter while
// keeping at least one optimal solution, and knows the way back.
package presolve

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/domain"
)

const (
	maxRounds = 50
	maxStages = 5
)

// presolver changes a copy of a problem in place. Removed rows and columns keep their numbers until
// the end, and their entries stay in the crossing lines until row or col next reads those.
type presolver struct {
	*problem.Problem
	meter         *problem.Meter
	mixed, light  bool
	cols          [][]problem.Term // the Col of each entry is a row
	activity      []domain.Activity
	gone, dropped []bool // by column and by row
	colDue        []bool // something has changed that may allow a reduction
	rowDue        []bool
	holes         []bool // by row: it may have entries of columns that are gone
	nextProbe     int    // where the last stage ran out of work
	steps         []step
	changes       int
	infeasible    bool
}

// Run presolves p, which it leaves unchanged. It returns nil when p is infeasible.
// A light run makes only the reductions that are quickest to find.
func Run(p *problem.Problem, meter *problem.Meter, light bool) *Reduced {
	s := load(p, meter)
	s.light = light
	s.reduce()
	for stage := 0; stage < maxStages && !light && !s.infeasible && !meter.Spent(); stage++ {
		s.changes = 0
		s.parallelRows()
		s.parallelColumns()
		s.dominatedColumns()
		if s.mixed && !s.infeasible { // tight implied bounds only add degeneracy to a pure LP
			s.propagate()
		}
		few := s.changes*50 <= len(s.Rows)
		s.reduce()
		if few {
			break
		}
	}
	if s.infeasible {
		return nil
	}
	if s.mixed && !light {
		s.findIntegers()
	}
	r := s.compact()
	if !s.mixed && !light {
		box(r.Problem, meter)
	}
	return r
}

func load(p *problem.Problem, meter *problem.Meter) *presolver {
	n, m := p.Cols(), len(p.Rows)
	q := p.WithBounds(p.Lo, p.Hi)
	q.Cost, q.Integer, q.Priority, q.Rows = slices.Clone(p.Cost), slices.Clone(p.Integer), slices.Clone(p.Priority), slices.Clone(p.Rows)
	s := &presolver{
		Problem: q, meter: meter, mixed: slices.Contains(p.Integer, true), cols: make([][]problem.Term, n), activity: make([]domain.Activity, m),
		gone: make([]bool, n), dropped: make([]bool, m), holes: make([]bool, m),
		colDue: slices.Repeat([]bool{true}, n), rowDue: slices.Repeat([]bool{true}, m),
	}
	counts, total := make([]int32, n), 0
	for _, row := range p.Rows {
		for _, t := range row.Terms {
			if p.Lo[t.Col] < p.Hi[t.Col] {
				counts[t.Col]++
				total++
			}
		}
	}
	byRow, byCol := make([]problem.Term, 0, total), make([]problem.Term, total)
	for j, count := range counts {
		s.cols[j], byCol = byCol[:0:count], byCol[count:]
	}
	for i := range q.Rows {
		row, from := &q.Rows[i], len(byRow)
		for _, t := range row.Terms {
			if counts[t.Col] == 0 {
				s.shiftSides(i, float64(t.Val*p.Lo[t.Col]))
				continue
			}
			byRow, s.cols[t.Col] = append(byRow, t), append(s.cols[t.Col], problem.Term{Col: i, Val: t.Val})
		}
		row.Terms = byRow[from:len(byRow):len(byRow)]
	}
	meter.Add(4*p.Nonzeros() + 10*(total+n+m))
	return s
}

// reduce visits rows and columns until none is due.
func (s *presolver) reduce() {
	for round, busy := 0, true; busy && round < maxRounds && !s.meter.Spent(); round++ {
		busy = false
		for i := 0; i < len(s.Rows) && !s.infeasible; i++ {
			if s.rowDue[i] && !s.dropped[i] {
				s.rowDue[i], busy = false, true
				s.reduceRow(i)
			}
		}
		for j := 0; j < len(s.cols) && !s.infeasible; j++ {
			if s.colDue[j] && !s.gone[j] {
				s.colDue[j], busy = false, true
				s.reduceColumn(j)
			}
		}
		s.meter.Add(len(s.Rows) + len(s.cols))
	}
}

func (s *presolver) row(i int) []problem.Term {
	if s.holes[i] {
		s.Rows[i].Terms, s.holes[i] = without(s.Rows[i].Terms, s.gone), false
	}
	s.meter.Add(10 + 3*len(s.Rows[i].Terms))
	return s.Rows[i].Terms
}

func (s *presolver) col(j int) []problem.Term {
	s.cols[j] = without(s.cols[j], s.dropped)
	s.meter.Add(10 + 4*len(s.cols[j]))
	return s.cols[j]
}

func without(line []problem.Term, removed []bool) []problem.Term {
	kept := 0
	for _, t := range line {
		if !removed[t.Col] {
			line[kept] = t
			kept++
		}
	}
	return line[:kept]
}

func (s *presolver) shiftSides(i int, constant float64) {
	s.Rows[i].Lo -= constant
	s.Rows[i].Hi -= constant
}

func (s *presolver) dropRow(i int) {
	for _, t := range s.row(i) {
		s.colDue[t.Col] = true
	}
	s.Rows[i], s.dropped[i] = problem.Row{Lo: -problem.Inf, Hi: problem.Inf}, true
	s.changes++
}

// count adds column j to the activities of its rows, or with -1 takes it away.
func (s *presolver) count(j, times int) {
	for _, t := range s.col(j) {
		s.activity[t.Col].Add(t.Val, s.Lo[j], s.Hi[j], times)
		s.rowDue[t.Col] = true
	}
}

func (s *presolver) setBounds(j int, lo, hi float64) {
	if lo == s.Lo[j] && hi == s.Hi[j] {
		return
	}
	s.count(j, -1)
	s.Lo[j], s.Hi[j], s.colDue[j] = lo, hi, true
	s.count(j, 1)
}

// remove takes column j out of its rows. Its bounds shrink to the value from which the way back starts.
func (s *presolver) remove(j int, value float64) {
	s.count(j, -1)
	for _, t := range s.cols[j] {
		s.holes[t.Col] = true
	}
	s.Lo[j], s.Hi[j], s.Cost[j], s.gone[j] = value, value, 0, true
	s.changes++
}

func (s *presolver) fix(j int, value float64) {
	for _, t := range s.col(j) {
		s.shiftSides(t.Col, float64(t.Val*value))
	}
	s.Offset += float64(s.Cost[j] * value)
	s.recordDual(step{kind: fixed, col: j, cost: s.Cost[j], colTerms: s.cols[j]})
	s.remove(j, value)
}

// addEntry adds to the coefficient of column j in row i.
func (s *presolver) addEntry(i, j int, v float64) {
	row := &s.Rows[i]
	s.rowDue[i], s.colDue[j] = true, true
	s.meter.Add(20 + len(s.cols[j]))
	if inCol := find(s.cols[j], i); inCol >= 0 {
		old, inRow := s.cols[j][inCol].Val, find(row.Terms, j)
		s.meter.Add(inRow)
		s.activity[i].Add(old, s.Lo[j], s.Hi[j], -1)
		s.cols[j], row.Terms = cut(s.cols[j], inCol), cut(row.Terms, inRow)
		v = cancel(old, v)
	}
	if v != 0 {
		s.cols[j], row.Terms = append(s.cols[j], problem.Term{Col: i, Val: v}), append(row.Terms, problem.Term{Col: j, Val: v})
		s.activity[i].Add(v, s.Lo[j], s.Hi[j], 1)
	}
}

func find(line []problem.Term, index int) int {
	return slices.IndexFunc(line, func(t problem.Term) bool { return t.Col == index })
}

func cut(line []problem.Term, e int) []problem.Term {
	line[e] = line[len(line)-1]
	return line[:len(line)-1]
}

// cancel is a + b, and exactly zero where the two cancel.
func cancel(a, b float64) float64 {
	if math.Abs(a+b) < 1e-12*math.Abs(b) {
		return 0
	}
	return a + b
}

// compact drops what was removed, and numbers the rest from zero.
func (s *presolver) compact() *Reduced {
	r := &Reduced{Problem: s.Problem, start: slices.Clone(s.Lo), steps: s.steps, rows: len(s.Rows)}
	r.Origin, r.rowOrigin = make([]int, 0, s.Cols()), make([]int, 0, len(s.Rows))
	renumber := make([]int, s.Cols())
	for j := range renumber {
		if s.gone[j] {
			continue
		}
		k := len(r.Origin)
		renumber[j], r.Origin = k, append(r.Origin, j)
		s.Cost[k], s.Lo[k], s.Hi[k], s.Priority[k], s.Integer[k] = s.Cost[j], s.Lo[j], s.Hi[j], s.Priority[j], s.Integer[j]
	}
	for i := range s.Rows {
		if s.dropped[i] {
			continue
		}
		terms := s.row(i)
		for e, t := range terms {
			terms[e].Col = renumber[t.Col]
		}
		s.Rows[len(r.rowOrigin)], r.rowOrigin = s.Rows[i], append(r.rowOrigin, i)
	}
	n := len(r.Origin)
	s.Cost, s.Lo, s.Hi, s.Priority, s.Integer, s.Rows = s.Cost[:n], s.Lo[:n], s.Hi[:n], s.Priority[:n], s.Integer[:n], s.Rows[:len(r.rowOrigin)]
	return r
}
