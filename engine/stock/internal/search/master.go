package search

import (
	"slices"

	"coldend/engine/internal/lp/problem"
	"coldend/engine/internal/lp/simplex"
	"coldend/engine/stock/internal/pattern"
)

const (
	// rollCost is large, to tighten the simplex's tolerance on prices: a bound of many million rolls needs all their digits.
	rollCost  = 256
	spareCost = 1.25 * rollCost
)

// Master is the linear program over the patterns at hand: the fewest rolls, in fractions, that meet the demand.
type Master struct {
	lp *simplex.LP
	// spares is the number of columns that stand before the patterns. Each makes one piece at a high cost, so that there is always an answer.
	spares  int
	columns []*column
	// Rolls, Uses and Prices are the last optimum: its objective, its value for each pattern, and its dual for each width.
	Rolls        float64
	Uses, Prices []float64
	// used are the patterns of that optimum. Unlike Uses, they outlast a change of columns.
	used []use
}

type use struct {
	pattern pattern.Pattern
	rolls   float64
}

type column struct {
	pattern pattern.Pattern
	// at is its place among the master's columns, or -1 once it is dropped.
	at   int
	most float64 // rolls
}

// NewMaster has no patterns yet.
func NewMaster(demand []int, meter *problem.Meter) *Master {
	n := len(demand)
	p := &problem.Problem{
		Cost: slices.Repeat([]float64{spareCost}, n), Lo: make([]float64, n), Hi: slices.Repeat([]float64{problem.Inf}, n), Integer: make([]bool, n),
	}
	for i, count := range demand {
		p.Rows = append(p.Rows, problem.Row{Terms: []problem.Term{{Col: i, Val: 1}}, Lo: float64(count), Hi: problem.Inf})
	}
	return &Master{lp: simplex.New(p, meter), spares: n, Prices: make([]float64, n)}
}

// Add gives the master more patterns.
func (m *Master) Add(patterns ...pattern.Pattern) {
	columns := make([]*column, len(patterns))
	for j, p := range patterns {
		columns[j] = &column{pattern: p, at: -1}
	}
	m.include(columns)
}

func (m *Master) include(columns []*column) {
	var added []simplex.Column
	for _, c := range columns {
		if c.at >= 0 {
			continue
		}
		entries := make([]problem.Term, len(c.pattern))
		for e, part := range c.pattern {
			entries[e] = problem.Term{Col: part.Item, Val: float64(part.Count)}
		}
		c.at, c.most = len(m.columns), problem.Inf
		m.columns, added = append(m.columns, c), append(added, simplex.Column{Cost: rollCost, Hi: problem.Inf, Entries: entries})
	}
	if added != nil {
		m.lp.AddColumns(added...)
	}
}

// Solve reports whether it reached the optimum.
func (m *Master) Solve() bool {
	if m.lp.Solve(problem.Inf) != simplex.Optimal {
		return false
	}
	values := make([]float64, m.lp.Cols())
	m.lp.Values(values)
	m.Rolls, m.Uses = m.lp.Objective()/rollCost, values[m.spares:]
	m.used = m.used[:0]
	for j, c := range m.columns {
		if m.Uses[j] > slack && c.most > 0 {
			m.used = append(m.used, use{c.pattern, m.Uses[j]})
		}
	}
	for i := range m.Prices {
		m.Prices[i] = max(0, m.lp.Dual(i)/rollCost)
	}
	return true
}

// copyFrom gives an empty master the patterns and the basis of another.
func (m *Master) copyFrom(other *Master) {
	patterns := make([]pattern.Pattern, len(other.columns))
	for j, c := range other.columns {
		patterns[j] = c.pattern
	}
	m.Add(patterns...)
	m.lp.SetStates(other.lp.States())
}

// restrict sets the demand, and the most rolls of each pattern.
func (m *Master) restrict(demand []int, most func(pattern.Pattern) float64) {
	for i, count := range demand {
		m.lp.SetRowBounds(i, float64(count), problem.Inf)
	}
	for j, c := range m.columns {
		c.most = most(c.pattern)
		m.lp.SetBounds(m.spares+j, 0, c.most)
	}
}

// tidy drops the closed columns and the dearest open ones, when they slow the simplex down.
func (m *Master) tidy() {
	var costs []float64
	for j, c := range m.columns {
		if c.most > 0 {
			costs = append(costs, m.lp.ReducedCost(m.spares+j))
		}
	}
	keep, dearest := 3*m.spares+100, problem.Inf
	if len(costs) > 2*keep {
		slices.Sort(costs)
		dearest = max(costs[keep], 1e-7)
	} else if len(m.columns) < 2*len(costs)+2*m.spares {
		return
	}
	kept := m.lp.DropColumns(func(j int) bool {
		return j >= m.spares && (m.columns[j-m.spares].most == 0 || m.lp.ReducedCost(j) > dearest)
	})
	for _, c := range m.columns {
		c.at = -1
	}
	for at, j := range kept[m.spares:] {
		m.columns[at] = m.columns[j-m.spares]
		m.columns[at].at = at
	}
	m.columns = m.columns[:len(kept)-m.spares]
}

// basis is an optimum to come back to, after columns have come and gone.
type basis struct {
	spares, rows []simplex.State
	columns      []*column
}

func (m *Master) basis() basis {
	states := m.lp.States()
	b := basis{spares: slices.Clone(states[:m.spares]), rows: slices.Clone(states[m.lp.Cols():])}
	for j, c := range m.columns {
		if states[m.spares+j] == simplex.Basic {
			b.columns = append(b.columns, c)
		}
	}
	return b
}

func (m *Master) restore(b basis) {
	m.include(b.columns)
	states := slices.Concat(b.spares, make([]simplex.State, len(m.columns)), b.rows)
	for _, c := range b.columns {
		states[m.spares+c.at] = simplex.Basic
	}
	m.lp.SetStates(states)
}
