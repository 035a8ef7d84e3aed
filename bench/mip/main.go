// Command mip times the bundled solver beside a peer, like for like: natively as a process
// beside CBC's, and as WebAssembly beside HiGHS. It prints the tables of docs/mip.md.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"coldend/engine/line"
	"coldend/engine/milp"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
	"coldend/engine/planners"
	"coldend/engine/scenario"
)

var (
	windowCount = flag.Int("windows", 10, "windows at each density")
	shelf       = flag.String("public", "../shared/public-data", "the folder that holds mps and mps-hard")
	samples     = flag.String("samples", "/usr/share/coin/Data/Sample", "COIN-OR's samples, from Debian's coinor-libcoinutils-dev")
	eachModel   = flag.Bool("each", false, "give each model a row too")
)

var densities = []string{"low", "medium", "high"}

func main() {
	log.SetFlags(0)
	flag.Parse()
	folder := must(os.MkdirTemp("", "coldend-mip"))
	defer os.RemoveAll(folder)
	if !prepare(folder) {
		fmt.Printf("%s is not installed, so its table is skipped.\n", peerName)
		return
	}
	set{}.solve(windows(true)[0], folder) // WebAssembly is compiled at first use, which must not be timed
	tuned := read(*shelf, "mps/*")
	printHeading("Models", "Count", "Proven: ours, "+peerName, "Ours", peerName+", defaults", peerName+", best", "Best / ours (least to most)")
	for _, s := range []set{
		{title: "Windows (tuned on)", models: windows(false), asLP: true},
		{title: "Windows with orders (tuned on)", models: windows(true), asLP: true},
		{title: "MIPLIB 3 (tuned on)", models: slices.DeleteFunc(slices.Clone(tuned), isLP)},
		{title: "Netlib (tuned on)", models: slices.DeleteFunc(tuned, func(m *milp.Model) bool { return !isLP(m) })},
		// These are all the samples that are neither toys nor among those above.
		{title: "Sample MIPs (not tuned on)", models: read(*samples, "atm_5_10_1", "retail3", "wedding_16")},
		{title: "Sample LPs (not tuned on)", models: read(*samples, "brandy", "e226", "finnis")},
		{title: "Picked because we fail", models: read(*shelf, "mps-hard/*"), limit: 5 * time.Second},
	} {
		s.duel(folder)
	}
}

func isLP(m *milp.Model) bool {
	return !slices.ContainsFunc(m.Vars, func(v milp.Var) bool { return v.Integer })
}

func parse(name, mps string) *milp.Model {
	m := must(milp.ReadMPS(strings.NewReader(mps)))
	m.Name = name
	return m
}

func read(folder string, patterns ...string) (models []*milp.Model) {
	for _, pattern := range patterns {
		for _, path := range must(filepath.Glob(filepath.Join(folder, pattern+".mps"))) {
			models = append(models, parse(filepath.Base(path), string(must(os.ReadFile(path)))))
		}
	}
	return models
}

// windows are the tight models of each ribbon's first 9 m windows.
func windows(withOrders bool) (models []*milp.Model) {
	planner := must(mip.New(mip.Options{}))
	for _, density := range densities {
		l := newLine("thesis-"+density, line.Setup{Planner: planners.Choice{Method: "exact", Orders: "cap"}})
		for k := 0; k < *windowCount && !l.Done(); k++ {
			w := l.Window()
			if withOrders { // every target and ideal count is one that the window can pass
				w.Balance = &plan.Balance{Weight: 300_000}
				for p := range w.Owed {
					w.Owed[p], w.Balance.Ideal = 1+(k+2*p)%6, append(w.Balance.Ideal, (k+3*p)%4)
				}
			}
			var mps strings.Builder
			must(0, planner.Write(&mps, w, "mps"))
			models = append(models, parse(fmt.Sprintf("%s at %d mm", density, w.Start), mps.String()))
			must(0, l.RunTo(w.End, nil))
		}
	}
	return models
}

func newLine(preset string, setup line.Setup) *line.Line {
	setup.Scenario = must(scenario.Preset(preset))
	setup.Scenario.Ribbon.Lookahead = 9000
	return must(line.New(setup))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
