// Package milp solves mixed-integer linear programs by branch and cut, and reads
// and writes MPS and LP files.
//
// It is pure Go, has no clock and starts no goroutine. The same model and
// options give the same result on every machine, WebAssembly included. Several
// goroutines may solve or write one model at once.
//
// Later releases may add fields to its structs, so write their literals with field
// names. They may also count work differently, and pick another of several optima.
package milp

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"coldend/engine/internal/lp/problem"
)

// ErrModel is wrapped by the errors for a model that is not well formed.
var ErrModel = errors.New("invalid model")

const (
	// infinite is the size from which a bound counts as absent, as in MPS files.
	infinite = 1e20
	// Coefficients outside this range are beyond what double precision can weigh
	// against ordinary ones.
	maxCoefficient = 1e15
	minCoefficient = 1e-30
)

// Model is a mixed-integer linear program. Its objective is Constant plus each
// variable's Cost times its value. A bound that is absent is math.Inf, or any
// number from 1e20 up in size. Costs and coefficients may be up to 1e15 in size.
// Names are optional, and need not be distinct.
type Model struct {
	Name     string
	Maximize bool
	Constant float64
	Vars     []Var
	Rows     []Row
	// Notes are from ReadMPS or ReadLP, for a person to read: each names a line that other
	// programs may take differently. Nothing else uses them.
	Notes []string
}

// Var is a variable with Lower ≤ value ≤ Upper. Upper has no default: left at 0, it
// fixes the variable.
type Var struct {
	Name         string
	Lower, Upper float64
	Cost         float64
	Integer      bool
	// Priority orders branching: fractional variables of the highest go first.
	// Files do not carry it.
	Priority int
}

// Row is the constraint Lower ≤ Σ Terms ≤ Upper. Terms of one variable add up.
type Row struct {
	Name         string
	Lower, Upper float64
	Terms        []Term
}

// Term is Coef times the variable at index Var of the model's Vars.
type Term struct {
	Var  int
	Coef float64
}

// AddVar appends v and returns its index.
func (m *Model) AddVar(v Var) int {
	m.Vars = push(m.Vars, v)
	return len(m.Vars) - 1
}

// AddRow appends the row lower ≤ Σ terms ≤ upper and returns its index. The row
// keeps terms itself, not a copy.
func (m *Model) AddRow(name string, lower, upper float64, terms ...Term) int {
	m.Rows = push(m.Rows, Row{Name: name, Lower: lower, Upper: upper, Terms: terms})
	return len(m.Rows) - 1
}

func label(name string, index int) string {
	if name == "" {
		return strconv.Itoa(index)
	}
	return strconv.Quote(name)
}

func usable(coefficient float64) bool { return math.Abs(coefficient) <= maxCoefficient }

func usableBounds(lower, upper float64) bool { return lower < infinite && upper > -infinite }

func (m *Model) validate() error {
	const size = "use a number no larger than 1e15 in size"
	const bounds = "a lower bound must be a number below 1e20, and an upper bound one above -1e20"
	if !problem.Finite(m.Constant) {
		return fmt.Errorf("%w: the objective's constant is %v; use a finite number", ErrModel, m.Constant)
	}
	for j, v := range m.Vars {
		if !usable(v.Cost) {
			return fmt.Errorf("%w: variable %s has the cost %v; %s", ErrModel, label(v.Name, j), v.Cost, size)
		}
		if !usableBounds(v.Lower, v.Upper) {
			return fmt.Errorf("%w: variable %s has the bounds %v and %v; %s", ErrModel, label(v.Name, j), v.Lower, v.Upper, bounds)
		}
	}
	for i, row := range m.Rows {
		if !usableBounds(row.Lower, row.Upper) {
			return fmt.Errorf("%w: row %s has the bounds %v and %v; %s", ErrModel, label(row.Name, i), row.Lower, row.Upper, bounds)
		}
		for _, t := range row.Terms {
			if t.Var < 0 || t.Var >= len(m.Vars) {
				return fmt.Errorf("%w: row %s uses variable %d, but the model has %d variables", ErrModel, label(row.Name, i), t.Var, len(m.Vars))
			}
			if !usable(t.Coef) {
				return fmt.Errorf("%w: row %s has the coefficient %v for variable %s; %s",
					ErrModel, label(row.Name, i), t.Coef, label(m.Vars[t.Var].Name, t.Var), size)
			}
		}
	}
	return nil
}

// sense is the factor that turns the objective into one to minimise, and back.
func (m *Model) sense() float64 {
	if m.Maximize {
		return -1
	}
	return 1
}

func widen(lower, upper float64) (float64, float64) {
	if lower <= -infinite {
		lower = -problem.Inf
	}
	if upper >= infinite {
		upper = problem.Inf
	}
	return lower, upper
}

// problem is the model as a minimisation, with repeated terms added up.
func (m *Model) problem() (*problem.Problem, error) {
	if err := m.validate(); err != nil {
		return nil, err
	}
	n, count := len(m.Vars), 0
	p := &problem.Problem{
		Cost: make([]float64, n), Lo: make([]float64, n), Hi: make([]float64, n),
		Integer: make([]bool, n), Priority: make([]int, n), Rows: make([]problem.Row, len(m.Rows)),
		Offset: m.sense() * m.Constant,
	}
	for j, v := range m.Vars {
		p.Cost[j], p.Integer[j], p.Priority[j] = m.sense()*v.Cost, v.Integer, v.Priority
		p.Lo[j], p.Hi[j] = widen(v.Lower, v.Upper)
		if v.Integer {
			p.Lo[j], p.Hi[j] = math.Ceil(p.Lo[j]-problem.IntTol)+0, math.Floor(p.Hi[j]+problem.IntTol)
		}
	}
	for _, row := range m.Rows {
		count += len(row.Terms)
	}
	sum, terms := problem.NewSum(n), make([]problem.Term, 0, count)
	for i, row := range m.Rows {
		for _, t := range row.Terms {
			if math.Abs(t.Coef) >= minCoefficient {
				sum.Add(t.Var, t.Coef)
			}
		}
		from := len(terms)
		terms = sum.Drain(terms)
		p.Rows[i].Terms = terms[from:len(terms):len(terms)]
		p.Rows[i].Lo, p.Rows[i].Hi = widen(row.Lower, row.Upper)
	}
	return p, nil
}

// push is append that doubles, so that a long list is copied less often.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list)+16)
	}
	return append(list, item)
}
