// Package lu keeps a sparse LU factorisation of a simplex basis, with
// Forrest–Tomlin updates between factorisations.
//
// Each pivot has a slot, numbered in the order of elimination, and both triangles
// are stored over slots. An update retires one slot and opens a new one at the
// end. Nothing is erased: what falls into a retired slot is multiplied by zero.
// So updates can be taken back, which strong branching needs.
package lu

import (
	"math"
	"math/bits"

	"coldend/engine/internal/lp/problem"
)

const (
	// tiny is the size below which an entry of a solve is dropped.
	tiny = 1e-14
	// Spare is how many more updates fit once the factors are stale.
	Spare = 64
	// sparseShare is the density of results up to which a solve visits only the slots that it has touched.
	sparseShare = 0.15
)

// Vector is dense in Val, with a list of the places that may not be zero.
type Vector struct {
	Val     []float64
	At      []int32
	density float64 // of its recent results
}

// Reset makes v the zero vector of length m.
func (v *Vector) Reset(m int) {
	for _, i := range v.At {
		v.Val[i] = 0
	}
	v.Val, v.At = problem.Resize(v.Val, m), v.At[:0]
}

// Add adds to an entry. The list may then name it twice, which solves allow.
func (v *Vector) Add(i int32, value float64) {
	if v.Val[i] == 0 {
		v.At = append(v.At, i)
	}
	v.Val[i] += value
}

// Factors is a basis B as L·R⁻¹·U, where R is the row operations of the updates.
type Factors struct {
	// Threshold is the least share of its column's largest entry that a pivot
	// may have: the usual trade of stability for sparsity.
	Threshold float64

	m     int
	meter *problem.Meter

	rowSlot, placeSlot []int32   // by row, and by place in the basis
	slotRow, slotPlace []int32   // and back
	inverse, ones      []float64 // by slot: 1/pivot of U, 0 once retired; and of L
	lower, lowerRows   problem.Matrix
	upper, upperRows   problem.Matrix // only upper has the updates' columns
	firstLower         int            // no earlier slot has a column in L

	etas            problem.Matrix // R: each line gives a new slot's value
	retired         []problem.Term // by update: the slot, and its inverse
	spike, eta      []problem.Term // what the next update needs of the last column and row
	worth, overhead int            // the work of a factorisation, and what updates have added to solves since

	work    []float64 // by slot; zero between solves
	touched []uint64  // a bit for each slot
	sparse  bool      // this solve keeps touched
	scratch
}

// New has no factors yet.
func New(meter *problem.Meter) *Factors { return &Factors{meter: meter, Threshold: 0.1} }

func (f *Factors) maxUpdates() int { return min(100+f.m/20, 1000) }

// Solve overwrites v, which is by row, with B⁻¹v, by place in the basis.
func (f *Factors) Solve(v *Vector) { f.solve(v, false) }

// SolveColumn is Solve for the column that the next Update brings in.
func (f *Factors) SolveColumn(v *Vector) { f.solve(v, true) }

func (f *Factors) solve(v *Vector, keep bool) {
	f.load(v, f.rowSlot)
	f.ascend(&f.lower, f.ones, f.firstLower)
	for k := range f.retired {
		f.put(f.m+k, f.etas.Dot(f.work, k))
	}
	f.charge(len(f.etas.Index) + 4*len(f.retired))
	if keep {
		f.spike = f.gather(f.spike[:0])
	}
	f.descend(&f.upper, f.inverse, f.slotPlace, v)
}

// SolveTransposed overwrites v, which is by place in the basis, with B⁻ᵀv, by row.
func (f *Factors) SolveTransposed(v *Vector) { f.solveTransposed(v, false) }

// SolveRow sets v to the row of B⁻¹ at the place that the next Update changes.
func (f *Factors) SolveRow(place int, v *Vector) {
	v.Reset(f.m)
	v.Add(int32(place), 1)
	f.solveTransposed(v, true)
}

func (f *Factors) solveTransposed(v *Vector, keep bool) {
	f.load(v, f.placeSlot)
	f.ascend(&f.upperRows, f.inverse, 0)
	for s := f.m; s < len(f.inverse); s++ {
		if f.inverse[s] != 0 {
			f.put(s, (f.work[s]-f.upper.Dot(f.work, s))*f.inverse[s])
		}
	}
	f.charge(len(f.upper.Index) - len(f.upperRows.Index) + 4*len(f.retired))
	if keep {
		f.eta = f.gather(f.eta[:0])
	}
	for k := len(f.retired) - 1; k >= 0; k-- {
		s := f.m + k
		t := f.work[s]
		f.work[s] = 0
		f.touched[s>>6] &^= 1 << (s & 63)
		if math.Abs(t) > tiny {
			f.charge(f.scatter(&f.etas, k, -t))
		}
	}
	f.descend(&f.lowerRows, f.ones, f.slotRow, v)
}

func (f *Factors) charge(work int) {
	f.overhead += work
	f.meter.Add(work)
}

// load moves v into the slots.
func (f *Factors) load(v *Vector, slots []int32) {
	f.sparse = v.density < sparseShare && float64(len(v.At)) < sparseShare*float64(f.m)
	work, val := f.work, v.Val
	for _, i := range v.At {
		s := slots[i]
		work[s] += val[i]
		val[i] = 0
		f.touched[s>>6] |= 1 << (s & 63)
	}
	f.meter.Add(20 + 2*len(v.At))
}

func (f *Factors) put(s int, t float64) {
	if math.Abs(t) <= tiny {
		f.work[s] = 0
		return
	}
	f.work[s] = t
	f.touched[s>>6] |= 1 << (s & 63)
}

// scatter takes t times line k from the slots, and returns its length.
func (f *Factors) scatter(a *problem.Matrix, k int, t float64) int {
	index, value := a.Line(k)
	value = value[:len(index)]
	work, touched := f.work, f.touched
	for e, s := range index {
		work[s] -= float64(t * value[e])
		touched[s>>6] |= 1 << (s & 63)
	}
	return len(index)
}

// ascend solves with a triangle whose lines reach only later slots, among the first m.
func (f *Factors) ascend(a *problem.Matrix, inverse []float64, from int) {
	work, count := f.work[:f.m], 0
	if !f.sparse {
		for s := from; s < len(work); s++ {
			if work[s] == 0 {
				continue
			}
			t := work[s] * inverse[s]
			work[s] = 0
			if math.Abs(t) > tiny {
				work[s] = t
				count += 6 + a.Subtract(work, s, t)
			}
		}
		f.meter.Add(count + len(work) - from)
		return
	}
	for w := from >> 6; w<<6 < len(work); w++ {
		for left := f.touched[w]; left != 0; {
			bit := bits.TrailingZeros64(left)
			s := w<<6 + bit
			if s >= len(work) {
				break
			}
			t := work[s] * inverse[s]
			work[s] = 0
			if math.Abs(t) > tiny {
				work[s] = t
				count += 5 + f.scatter(a, s, t)
			}
			left = f.touched[w] & (^uint64(1) << bit)
		}
	}
	f.meter.Add(2*count + len(f.touched))
}

// descend solves with a triangle whose lines reach only earlier slots, and moves the result into v.
func (f *Factors) descend(a *problem.Matrix, inverse []float64, target []int32, v *Vector) {
	work, val, at, count := f.work[:len(target)], v.Val, v.At[:0], 0
	if f.sparse {
		for w := len(f.touched) - 1; w >= 0; w-- {
			for f.touched[w] != 0 {
				bit := bits.Len64(f.touched[w]) - 1
				f.touched[w] &^= 1 << bit
				s := w<<6 + bit
				t := work[s] * inverse[s]
				work[s] = 0
				if math.Abs(t) > tiny {
					val[target[s]], at = t, append(at, target[s])
					count += 10 + 2*f.scatter(a, s, t)
				}
			}
		}
	} else {
		for s := len(work) - 1; s >= 0; s-- {
			if work[s] == 0 {
				continue
			}
			t := work[s] * inverse[s]
			work[s] = 0
			if math.Abs(t) > tiny {
				val[target[s]], at = t, append(at, target[s])
				count += 6 + a.Subtract(work, s, t)
			}
		}
		clear(f.touched)
		count += len(work)
	}
	v.At, v.density = at, float64(0.8*v.density)+0.2*float64(len(at))/float64(f.m+1)
	f.meter.Add(count + len(f.touched))
}

// gather lists the live slots that are not zero.
func (f *Factors) gather(into []problem.Term) []problem.Term {
	if !f.sparse {
		for s, t := range f.work[:len(f.inverse)] {
			if t != 0 && f.inverse[s] != 0 {
				into = append(into, problem.Term{Col: s, Val: t})
			}
		}
		f.meter.Add(f.m)
		return into
	}
	for w, left := range f.touched {
		for ; left != 0; left &= left - 1 {
			if s := w<<6 + bits.TrailingZeros64(left); f.work[s] != 0 && f.inverse[s] != 0 {
				into = append(into, problem.Term{Col: s, Val: f.work[s]})
			}
		}
	}
	return into
}

// Update puts the column of the last SolveColumn at the place of the last SolveRow. pivot is where the two cross.
func (f *Factors) Update(place int, pivot float64) {
	old := int(f.placeSlot[place])
	for _, t := range f.spike {
		if t.Col != old && math.Abs(t.Val) > tiny {
			f.upper.Push(int32(t.Col), t.Val)
		}
	}
	f.upper.EndLine()
	for _, t := range f.eta {
		f.etas.Push(int32(t.Col), t.Val)
	}
	f.etas.EndLine()
	f.retired = append(f.retired, problem.Term{Col: old, Val: f.inverse[old]})
	f.inverse[old], f.placeSlot[place] = 0, int32(len(f.inverse))
	f.inverse, f.slotPlace = append(f.inverse, 1/pivot), append(f.slotPlace, int32(place))
	f.meter.Add(3 * (len(f.spike) + len(f.eta)))
}

// Updates is the number of updates since Factor.
func (f *Factors) Updates() int { return len(f.retired) }

// Rewind undoes all but the first count updates.
func (f *Factors) Rewind(count int) {
	for k := len(f.retired) - 1; k >= count; k-- {
		old := f.retired[k]
		f.inverse[old.Col], f.placeSlot[f.slotPlace[old.Col]] = old.Val, int32(old.Col)
	}
	f.retired, f.inverse, f.slotPlace = f.retired[:count], f.inverse[:f.m+count], f.slotPlace[:f.m+count]
	f.upper.Truncate(f.m + count)
	f.etas.Truncate(count)
}

// Stale reports whether a new factorisation, which brings so much other work, would now pay for itself.
func (f *Factors) Stale(other int) bool {
	return len(f.retired) >= f.maxUpdates() || len(f.retired) >= 5 && f.overhead > f.worth+other
}
