package presolve

import (
	"math"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/milp/internal/domain"
)

// probeWork is what probing may spend in vain, beside some for each entry.
const probeWork = 300_000

// propagate tightens bounds by the rows, and then by trying both values of binary variables.
func (s *presolver) propagate() {
	for i := range s.Rows {
		s.row(i)
	}
	d := domain.New(s.Problem, s.meter)
	var equations []problem.Row
	s.infeasible = !d.PropagateAll()
	if !s.infeasible {
		equations = s.probe(d)
	}
	for j := 0; j < len(s.cols) && !s.infeasible; j++ {
		if s.Integer[j] && d.Hi[j]-d.Lo[j] < s.Hi[j]-s.Lo[j] {
			s.changes++
		}
		s.setBounds(j, d.Lo[j], d.Hi[j])
	}
	for _, row := range equations {
		s.Rows, s.activity = append(s.Rows, problem.Row{Lo: row.Lo, Hi: row.Hi}), append(s.activity, domain.Activity{})
		s.dropped, s.holes, s.rowDue = append(s.dropped, false), append(s.holes, false), append(s.rowDue, true)
		for _, t := range row.Terms {
			s.addEntry(len(s.Rows)-1, t.Col, t.Val)
		}
		s.changes++
	}
}

// box gives an LP's variables and rows the second bound that they lack, a little beyond where the rows keep
// them anyway. No optimum touches it, but the dual simplex can flip a variable to it in place of a pivot.
func box(p *problem.Problem, meter *problem.Meter) {
	d := domain.New(p, meter)
	if !d.PropagateAll() {
		return
	}
	fill := func(lo, hi *float64, least, greatest float64) {
		if *hi == problem.Inf && problem.Finite(*lo) && math.Abs(greatest) < 1e7 {
			*hi = max(greatest, *lo) + float64(0.1*(1+math.Abs(greatest)))
		} else if *lo == -problem.Inf && problem.Finite(*hi) && math.Abs(least) < 1e7 {
			*lo = min(least, *hi) - float64(0.1*(1+math.Abs(least)))
		}
	}
	for i := range p.Rows {
		a := domain.Measure(&p.Rows[i], d.Lo, d.Hi)
		least, greatest := a.Range()
		fill(&p.Rows[i].Lo, &p.Rows[i].Hi, least, greatest)
	}
	for j := range p.Cost {
		fill(&p.Lo[j], &p.Hi[j], d.Lo[j], d.Hi[j])
	}
}

// probe narrows d by what holds under both values of a binary variable. It returns
// equations for the variables that such a one fixes either way.
func (s *presolver) probe(d *domain.Domain) (equations []problem.Row) {
	allowed := int64(probeWork + 80*min(s.Nonzeros(), 100_000))
	until := s.meter.Used + allowed
	linked, ifZero := make([]bool, len(s.cols)), make([]int32, len(s.cols)) // 1 + its place among what zero implies
	var zero, one []domain.Change
	for range s.cols {
		if s.meter.Used > until || s.meter.Spent() {
			break
		}
		j := s.nextProbe % len(s.cols)
		s.nextProbe++
		if !d.Binary(j) || linked[j] {
			continue
		}
		var zeroHolds, oneHolds bool
		zero, zeroHolds = d.Try(j, 0, zero[:0])
		one, oneHolds = d.Try(j, 1, one[:0])
		mark := len(d.Trail)
		if !zeroHolds {
			d.Narrow(domain.Change{Col: j, Lo: 1, Hi: 1})
		} else if !oneHolds {
			d.Narrow(domain.Change{Col: j})
		}
		for e, c := range zero {
			ifZero[c.Col] = int32(e + 1)
		}
		for _, b := range one {
			if ifZero[b.Col] == 0 {
				continue
			}
			a := zero[ifZero[b.Col]-1]
			d.Narrow(domain.Change{Col: b.Col, Lo: min(a.Lo, b.Lo), Hi: max(a.Hi, b.Hi)})
			if a.Lo == a.Hi && b.Lo == b.Hi && a.Lo != b.Lo && !linked[b.Col] {
				linked[b.Col] = true
				equations = append(equations, problem.Row{Terms: []problem.Term{{Col: b.Col, Val: 1}, {Col: j, Val: a.Lo - b.Lo}}, Lo: a.Lo, Hi: a.Lo})
			}
		}
		for _, c := range zero {
			ifZero[c.Col] = 0
		}
		if !d.Propagate() || !zeroHolds && !oneHolds {
			s.infeasible = true
			return nil
		}
		until += int64(len(d.Trail)-mark) * allowed / int64(10+len(s.cols)/20) // success earns more
	}
	return equations
}
