// Package presolve makes a problem smaller and its relaxation tighter while
// keeping at least one optimal solution.
package presolve

import (
	"math"
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/domain"
)

const maxRounds = 20

// Reduced is a presolved problem with the way back to the original.
type Reduced struct {
	*problem.Problem
	// Origin is the original column of each column. The two have equal values.
	Origin []int

	fixed []float64 // by original column
	links []link
}

// link records that x[col] = shift + factor·x[to].
type link struct {
	col, to       int
	shift, factor float64
}

// Expand is the original problem's point for a point of the reduced one.
func (r *Reduced) Expand(x []float64) []float64 {
	full := slices.Clone(r.fixed)
	for j, origin := range r.Origin {
		full[origin] = x[j]
	}
	for _, l := range slices.Backward(r.links) {
		full[l.col] = l.shift + float64(l.factor*full[l.to])
	}
	return full
}

// Identity is p with nothing removed.
func Identity(p *problem.Problem) *Reduced {
	r := &Reduced{Problem: p, Origin: make([]int, p.Cols()), fixed: make([]float64, p.Cols())}
	for j := range r.Origin {
		r.Origin[j] = j
	}
	return r
}

type presolver struct {
	*problem.Problem
	meter   *problem.Meter
	links   []link
	sum     *problem.Sum
	changes int
}

// Run presolves p, which it leaves unchanged. It returns nil when p is infeasible.
func Run(p *problem.Problem, meter *problem.Meter) *Reduced {
	s := &presolver{Problem: clone(p), meter: meter, sum: problem.NewSum(p.Cols())}
	mixed := slices.Contains(p.Integer, true)
	for round := 0; round < maxRounds && !meter.Spent(); round++ {
		s.changes = 0
		// Implied bounds only add degeneracy to a pure LP.
		if mixed && !s.propagate() || !s.reduceRows() {
			return nil
		}
		s.fixByCost()
		s.linkPairs()
		meter.Add(12 * (s.Nonzeros() + s.Cols()))
		if s.changes*200 <= len(s.Rows) {
			break
		}
	}
	if !s.reduceRows() {
		return nil
	}
	return s.compact()
}

func clone(p *problem.Problem) *problem.Problem {
	q := p.WithBounds(p.Lo, p.Hi)
	q.Cost, q.Integer, q.Priority, q.Rows = slices.Clone(p.Cost), slices.Clone(p.Integer), slices.Clone(p.Priority), slices.Clone(p.Rows)
	terms := make([]problem.Term, 0, p.Nonzeros())
	for i, row := range q.Rows {
		from := len(terms)
		terms = append(terms, row.Terms...)
		q.Rows[i].Terms = terms[from:len(terms):len(terms)]
	}
	return q
}

func (s *presolver) propagate() bool {
	d := domain.New(s.Problem, s.meter)
	if !d.PropagateAll() {
		return false
	}
	s.Lo, s.Hi = d.Lo, d.Hi
	return true
}

// narrow bounds j by lo ≤ coefficient·x[j] ≤ hi. It changes nothing and returns false
// when that conflicts with the bounds that j has.
func (s *presolver) narrow(j int, lo, hi, coefficient float64) bool {
	lo, hi = lo/coefficient, hi/coefficient
	if coefficient < 0 {
		lo, hi = hi, lo
	}
	if s.Integer[j] {
		lo, hi = -problem.Floor(-lo, coefficient), problem.Floor(hi, coefficient)
	}
	if tol := slack / max(1, math.Abs(coefficient)); lo > hi || lo > s.Hi[j]+tol || hi < s.Lo[j]-tol {
		return false
	}
	s.Lo[j], s.Hi[j] = min(max(lo, s.Lo[j]), s.Hi[j]), max(min(hi, s.Hi[j]), s.Lo[j])
	return true
}

// fixByCost fixes each variable that neither a row nor its cost keeps from a bound.
func (s *presolver) fixByCost() {
	down, up := s.Locks()
	for j, cost := range s.Cost {
		switch {
		case s.Lo[j] == s.Hi[j]:
			continue
		case cost >= 0 && down[j] == 0 && problem.Finite(s.Lo[j]):
			s.Hi[j] = s.Lo[j]
		case cost <= 0 && up[j] == 0 && problem.Finite(s.Hi[j]):
			s.Lo[j] = s.Hi[j]
		case cost == 0 && down[j] == 0 && up[j] == 0:
			s.Lo[j], s.Hi[j] = 0, 0
		default:
			continue
		}
		s.changes++
	}
}

// compact drops the fixed columns and numbers the rest from zero.
func (s *presolver) compact() *Reduced {
	r := &Reduced{Problem: s.Problem, fixed: slices.Clone(s.Lo), links: s.links, Origin: make([]int, 0, s.Cols())}
	for i := range s.Rows {
		s.dropFixed(&s.Rows[i])
	}
	renumber := make([]int, s.Cols())
	for j := range renumber {
		if s.Lo[j] == s.Hi[j] {
			s.Offset += float64(s.Cost[j] * s.Lo[j])
			continue
		}
		k := len(r.Origin)
		renumber[j], r.Origin = k, append(r.Origin, j)
		s.Cost[k], s.Lo[k], s.Hi[k], s.Priority[k], s.Integer[k] = s.Cost[j], s.Lo[j], s.Hi[j], s.Priority[j], s.Integer[j]
	}
	n := len(r.Origin)
	s.Cost, s.Lo, s.Hi, s.Priority, s.Integer = s.Cost[:n], s.Lo[:n], s.Hi[:n], s.Priority[:n], s.Integer[:n]
	for _, row := range s.Rows {
		for e, t := range row.Terms {
			row.Terms[e].Col = renumber[t.Col]
		}
	}
	return r
}
