package main

import (
	"fmt"
	"log"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"coldend/engine/milp"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
	"coldend/engine/planners"
)

const (
	solveLimit = 20 * time.Second
	// A short solve is repeated until it has taken this long: browsers blur their clocks.
	leastTimed = 20 * time.Millisecond
)

// answer is one solver's result on one file.
type answer struct {
	proven    bool
	objective float64
	took      time.Duration
}

// solveOurs uses the default options: like the peer, it knows only the file.
func solveOurs(mps string) answer {
	began := time.Now()
	m := must(milp.ReadMPS(strings.NewReader(mps)))
	if !readingCounts {
		began = time.Now()
	}
	result := must(milp.Solve(m, milp.Options{Stop: func() bool { return time.Since(began) > solveLimit }}))
	return answer{result.Status == milp.Optimal, result.Objective, time.Since(began)}
}

func timed(solve func(string) answer, mps string) answer {
	a, runs := solve(mps), 1
	for ; a.took < leastTimed; runs++ {
		a.took += solve(mps).took
	}
	a.took /= time.Duration(runs)
	return a
}

// duel gathers both solvers' times on a set of files.
type duel struct {
	ours, peer             []time.Duration
	ratios                 []float64
	oursProven, peerProven int
}

func (d *duel) add(name, mps string) {
	ours, peer := timed(solveOurs, mps), timed(solvePeer, mps)
	if ours.proven && peer.proven && math.Abs(ours.objective-peer.objective) > 2e-6*max(1, math.Abs(peer.objective)) {
		log.Fatalf("%s: our optimum is %v, and %s's is %v", name, ours.objective, peerName, peer.objective)
	}
	d.ours, d.peer, d.ratios = append(d.ours, ours.took), append(d.peer, peer.took), append(d.ratios, float64(peer.took)/float64(ours.took))
	if ours.proven {
		d.oursProven++
	}
	if peer.proven {
		d.peerProven++
	}
}

func printDuelHeading(subject string) {
	printHeading(subject, "Models", "Proven: ours, "+peerName, "Our median, ms", "Our worst, ms", peerName+"'s median, ms", peerName+" / ours: median (least to most)")
}

func (d *duel) print(subject string) {
	if len(d.ours) == 0 {
		return
	}
	ratios := slices.Sorted(slices.Values(d.ratios))
	printRow(subject, len(d.ours), fmt.Sprintf("%d, %d", d.oursProven, d.peerProven), ms(median(d.ours)), ms(slices.Max(d.ours)), ms(median(d.peer)),
		fmt.Sprintf("%s (%s to %s)", figure(ratios[len(ratios)/2]), figure(ratios[0]), figure(ratios[len(ratios)-1])))
}

// bindOrders makes every target and ideal count one that the window can pass.
func bindOrders(w *plan.Window, k int) {
	w.Balance = &plan.Balance{Weight: 300_000}
	for p := range w.Owed {
		w.Owed[p], w.Balance.Ideal = 1+(k+2*p)%6, append(w.Balance.Ideal, (k+3*p)%4)
	}
}

func compareOnWindows() {
	if !havePeer() {
		fmt.Printf("%s is not installed, so the windows are skipped.\n", peerName)
		return
	}
	printDuelHeading("9 m windows")
	planner := must(mip.New(mip.Options{}))
	for _, orders := range []string{"", ", with orders"} {
		for _, density := range densities {
			var d duel
			l := newLine("thesis-"+density, planners.Choice{Method: "exact", Orders: "cap"})
			for k := 0; k < *peerWindows && !l.Done(); k++ {
				w := l.Window()
				if orders != "" {
					bindOrders(w, k)
				}
				var mps strings.Builder
				must(0, planner.Write(&mps, w, "mps"))
				d.add(fmt.Sprintf("%s at %d mm", density, w.Start), mps.String())
				must(0, l.RunTo(w.End, nil))
			}
			d.print(density + orders)
		}
	}
}

func compareOnPublicModels() {
	models := publicModels()
	if len(models) == 0 || !havePeer() {
		fmt.Printf("The public models are skipped: they need %s, and MPS files in ../shared/public-data/mps.\n", peerName)
		return
	}
	printDuelHeading("Public models")
	for _, kind := range []string{"MIPs", "LPs"} {
		var d duel
		for _, name := range slices.Sorted(maps.Keys(models)) {
			m := must(milp.ReadMPS(strings.NewReader(models[name])))
			if slices.ContainsFunc(m.Vars, func(v milp.Var) bool { return v.Integer }) != (kind == "MIPs") {
				continue
			}
			// Both read our copy, which has none of the quirks of the original's format.
			var mps strings.Builder
			must(0, m.WriteMPS(&mps))
			if d.add(name, mps.String()); *eachModel {
				d.print(name)
				d = duel{}
			}
		}
		d.print(kind)
	}
}
