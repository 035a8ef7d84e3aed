package packing_test

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"testing"

	"coldend/engine/internal/packing"
	"coldend/engine/milp"
)

// book is the LP of n products of one length on a ribbon 3,210 mm wide.
func book(r *rand.Rand, n int) (rows [][]float64, value, most []float64) {
	var widths, owed []int
	orders := []int{4, 12, 300, 70000}[r.IntN(4)]
	for j := range n {
		widths, owed = append(widths, 400+50*r.IntN(30)), append(owed, r.IntN(orders))
		value, most = append(value, float64(owed[j]+3210/widths[j])-0.5), append(most, float64(min(1, owed[j])))
	}
	for range 1 + r.IntN(n*n+2) {
		row, left := make([]float64, n), 3210
		for range 12 {
			if j := r.IntN(n); widths[j] <= left {
				left, row[j] = left-widths[j], min(row[j]+1, float64(owed[j]))
			}
		}
		rows = append(rows, row)
	}
	return rows, value, most
}

func TestOptimaAreThoseOfTheReleasesToTheLastDigit(t *testing.T) {
	r, digest := rand.New(rand.NewPCG(1, 2)), fnv.New64a()
	for round := range 1200 {
		rows, value, most := book(r, 1+round%12)
		x, worth, m := packing.Solve(rows, value, most), 0.0, &milp.Model{Maximize: true}
		for j := range x {
			worth += value[j] * x[j]
			m.AddVar(milp.Var{Upper: most[j], Cost: value[j]})
		}
		for _, row := range rows {
			var terms []milp.Term
			for j, a := range row {
				terms = append(terms, milp.Term{Var: j, Coef: a})
			}
			m.AddRow("", 0, 1, terms...)
		}
		want, err := milp.Solve(m, milp.Options{Light: true})
		if err != nil || math.Abs(worth-want.Objective) > 1e-9*worth {
			t.Fatalf("round %d: %v is worth %v, want %v (%v)", round, x, worth, want.Objective, err)
		}
		fmt.Fprintln(digest, x)
	}
	// This is the digest of the values that the general solver gave when the policies were released.
	if got := digest.Sum64(); got != 0x839199135c4dfaf1 {
		t.Errorf("the digest is %#x: some policy would cut differently", got)
	}
}
