package lu_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"coldend/engine/internal/lp/lu"
	"coldend/engine/internal/lp/problem"
)

// randomColumns has 2m sparse columns, many of them dependent, then the m unit columns.
func randomColumns(r *rand.Rand, m int) *problem.Matrix {
	a := &problem.Matrix{}
	a.Reset()
	for range 2 * m {
		for _, i := range r.Perm(m)[:r.IntN(min(m, 5)+1)] {
			a.Push(int32(i), []float64{-1, 1, 1, 3}[r.IntN(4)])
		}
		a.EndLine()
	}
	for i := range m {
		a.Push(int32(i), 1)
		a.EndLine()
	}
	return a
}

// checkSolves holds that B⁻¹ maps each basis column to its unit vector, and that the rows of B⁻¹ agree.
func checkSolves(t *testing.T, f *lu.Factors, a *problem.Matrix, basis []int32) {
	t.Helper()
	for k, j := range basis {
		column, row := sparseColumn(a, int(j), len(basis)), &lu.Vector{}
		f.Solve(column)
		f.SolveRow(k, row)
		for other, j := range basis {
			product, want := 0.0, 0.0
			for i, v := range sparseColumn(a, int(j), len(basis)).Val {
				product += row.Val[i] * v
			}
			if other == k {
				want = 1
			}
			if !(math.Abs(column.Val[other]-want) < 1e-7 && math.Abs(product-want) < 1e-7) {
				t.Fatalf("entry %d, %d of the identity came out as %v and %v", other, k, column.Val[other], product)
			}
		}
	}
}

func sparseColumn(a *problem.Matrix, j, m int) *lu.Vector {
	column := &lu.Vector{}
	column.Reset(m)
	rows, values := a.Line(j)
	for e, i := range rows {
		column.Add(i, values[e])
	}
	return column
}

func TestFactorsInvertAnyBasisOnceMended(t *testing.T) {
	r, f, mended := rand.New(rand.NewPCG(1, 2)), lu.New(&problem.Meter{}), 0
	for round := range 400 {
		m := 1 + round%30 + round%50/49*60
		a := randomColumns(r, m)
		var basis []int32
		for _, j := range r.Perm(2*m + m/3)[:m] {
			basis = append(basis, int32(j))
		}
		mended += f.Factor(a, 2*m, basis)
		checkSolves(t, f, a, basis)

		updated := append([]int32{}, basis...)
		for range 40 {
			j, row := r.IntN(3*m), r.IntN(m)
			column := sparseColumn(a, j, m)
			f.SolveColumn(column)
			if math.Abs(column.Val[row]) < 0.1 {
				continue
			}
			f.SolveRow(row, &lu.Vector{})
			f.Update(row, column.Val[row])
			updated[row] = int32(j)
		}
		checkSolves(t, f, a, updated)
		f.Rewind(0)
		checkSolves(t, f, a, basis)
	}
	if mended == 0 {
		t.Error("no basis was singular")
	}
}
