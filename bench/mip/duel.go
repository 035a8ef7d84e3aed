package main

import (
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"coldend/bench/internal/peer"

	"coldend/engine/milp"
)

// answer is one solver's result on one file. Its time is CPU time, reading included.
type answer struct {
	proven    bool
	objective float64
	cpu       time.Duration
}

// set is the models of one row.
type set struct {
	title  string
	models []*milp.Model
	asLP   bool // the peer may also solve the relaxation, which counts where it reaches the integer optimum
}

// outcome has our answer, the peer's at its defaults, and the peer's quickest.
type outcome struct{ ours, defaults, best answer }

func (s set) duel(folder string) {
	if len(s.models) == 0 {
		log.Printf("%s: skipped, as the files are missing. See -help.", s.title)
		return
	}
	var outcomes []outcome
	for _, m := range s.models {
		outcomes = append(outcomes, s.solve(m, folder))
		if *eachModel {
			printOutcomes(m.Name, outcomes[len(outcomes)-1])
		}
	}
	printOutcomes(s.title, outcomes...)
}

func (s set) solve(m *milp.Model, folder string) outcome {
	// Both read our copy, which has none of the quirks of the original's format.
	file := peer.Must(os.Create(filepath.Join(folder, "model.mps")))
	peer.Must(0, errors.Join(m.WriteMPS(file), file.Close()))
	path := file.Name()
	answers := quickest(ours(path, *limit), theirs(path, *limit, true, false))
	// Other settings matter only if they beat the defaults, so they need not run much longer.
	short := min(*limit, 3*answers[1].cpu+200*time.Millisecond)
	answers = append(answers, quickest(theirs(path, short, false, false))...)
	if s.asLP {
		answers = append(answers, quickest(theirs(path, short, true, true), theirs(path, short, false, true))...)
	}
	o := outcome{answers[0], answers[1], answers[1]}
	if o.ours.proven && o.defaults.proven && !agree(o.ours, o.defaults) {
		// Ours has been checked against the rows. A better one from the peer may be a fault of ours, or owe to its tolerances.
		log.Printf("DISAGREEMENT on %s: our optimum is %v, and %s's is %v", m.Name, o.ours.objective, peer.Name, o.defaults.objective)
	}
	for _, a := range answers[2:] {
		if a.proven && (a.cpu < o.best.cpu || !o.best.proven) && (agree(a, o.defaults) || !s.asLP && !o.defaults.proven) {
			o.best = a
		}
	}
	return o
}

func agree(a, b answer) bool {
	return math.Abs(a.objective-b.objective) <= 2e-6*max(1, math.Abs(b.objective))
}

// quickest runs the solves in turn, several times over, and keeps the best time of each. One that
// takes over 0.3 s is not repeated. One that ends unproven counts as the CPU time that it got.
func quickest(solves ...func() answer) []answer {
	best := make([]answer, len(solves))
	for round := range *turns {
		for k, solve := range solves {
			if round > 0 && (!best[k].proven || best[k].cpu > 300*time.Millisecond) {
				continue
			}
			// A mean over 20 ms gives a short solve its share of garbage collection.
			a, runs := solve(), 1
			for ; a.cpu < 20*time.Millisecond; runs++ {
				a.cpu += solve().cpu
			}
			a.cpu /= time.Duration(runs)
			if round == 0 || a.proven && a.cpu < best[k].cpu {
				best[k] = a
			}
		}
	}
	return best
}

// printOutcomes gives times in ms as geometric means, shifted by 10 ms.
func printOutcomes(title string, outcomes ...outcome) {
	var means [3]float64
	var proven [3]int
	var ratios []float64
	for _, o := range outcomes {
		for k, a := range []answer{o.ours, o.defaults, o.best} {
			means[k] += math.Log1p(100*a.cpu.Seconds()) / float64(len(outcomes))
			if a.proven {
				proven[k]++
			}
		}
		ratios = append(ratios, float64(o.best.cpu)/float64(o.ours.cpu))
	}
	own, defaults, best := 10*math.Expm1(means[0]), 10*math.Expm1(means[1]), 10*math.Expm1(means[2])
	printRow(title, len(outcomes), fmt.Sprintf("%d, %d", proven[0], proven[2]), figure(own), figure(defaults), figure(best),
		fmt.Sprintf("%s (%s to %s)", figure(best/own), figure(slices.Min(ratios)), figure(slices.Max(ratios))))
}

// printRow prints a row of a Markdown table.
func printRow(cells ...any) { fmt.Printf("|"+strings.Repeat(" %v |", len(cells))+"\n", cells...) }

func printHeading(cells ...any) {
	fmt.Println()
	printRow(cells...)
	fmt.Println("|" + strings.Repeat(" --- |", len(cells)))
}

// figure has two digits, or all those before the point.
func figure(v float64) string {
	if v >= 9.95 {
		return fmt.Sprintf("%.0f", v)
	}
	return fmt.Sprintf("%#.2g", v)
}
