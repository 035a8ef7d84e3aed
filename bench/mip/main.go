// Command mip times the bundled solver beside a peer, like for like: natively as a process
// beside CBC's, and as WebAssembly beside HiGHS. It prints the tables of docs/measurements.md.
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

	"coldend/bench/internal/peer"

	"coldend/engine/line"
	"coldend/engine/milp"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/miptest"
)

var (
	windowCount = flag.Int("windows", 4, "windows at each density")
	shelf       = flag.String("public", "../shared/public-data", "the folder that holds mps and mps-hard")
	samples     = flag.String("samples", "/usr/share/coin/Data/Sample", "COIN-OR's samples, from Debian's coinor-libcoinutils-dev")
	limit       = flag.Duration("limit", 5*time.Second, "the time for one solve")
	rows        = flag.String("rows", "", "measure only the rows whose titles hold this")
	turns       = flag.Int("turns", 3, "how often a quick solve is timed")
	eachModel   = flag.Bool("each", false, "give each model a row too")
)

var densities = []string{"low", "medium", "high"}

func main() {
	log.SetFlags(0)
	flag.Parse()
	folder := peer.Must(os.MkdirTemp("", "coldend-mip"))
	defer os.RemoveAll(folder)
	if !peer.Prepare(folder) {
		fmt.Printf("%s is not installed, so its table is skipped.\n", peer.Name)
		return
	}
	set{}.solve(windows(true)[0], folder) // WebAssembly is compiled at first use, which must not be timed
	public, sampled := read(*shelf, "mps/*", "mps-hard/*"), read(*samples, "brandy", "e226", "finnis", "atm_5_10_1", "retail3", "wedding_16")
	printHeading("Models", "Count", "Proven: ours, "+peer.Name, "Ours", peer.Name+", defaults", peer.Name+", best", "Best / ours (least to most)")
	for _, s := range []set{
		{title: "LPs, tuned on: Netlib", models: only(true, public)},
		{title: "LPs, held out: new seeds", models: generated(miptest.Linear, false, 4, 7)},
		{title: "LPs, held out: new families, COIN-OR", models: append(generated(miptest.Linear, true, 4, 7, 10), only(true, sampled)...)},
		{title: "MIPs, tuned on: windows", models: append(windows(false), windows(true)...), asLP: true},
		{title: "MIPs, tuned on: public", models: only(false, public)},
		{title: "MIPs, held out: new seeds", models: generated(miptest.Mixed, false, 3, 5)},
		{title: "MIPs, held out: new families, COIN-OR", models: append(generated(miptest.Mixed, true, 4, 7), only(false, sampled)...)},
	} {
		if strings.Contains(s.title, *rows) {
			s.duel(folder)
		}
	}
}

// generated has a model of each size from the families that are held out, or from the others. No tuning has seen its seeds.
func generated(families []miptest.Family, heldOut bool, sizes ...int) (models []*milp.Model) {
	for _, f := range families {
		for k := 0; k < len(sizes) && f.HeldOut == heldOut; k++ {
			models = append(models, f.Model(sizes[k], miptest.HeldOutSeed+k))
		}
	}
	return models
}

// only keeps the LPs, or the models with integers.
func only(linear bool, models []*milp.Model) []*milp.Model {
	return slices.DeleteFunc(slices.Clone(models), func(m *milp.Model) bool {
		return linear == slices.ContainsFunc(m.Vars, func(v milp.Var) bool { return v.Integer })
	})
}

func parse(name, mps string) *milp.Model {
	m := peer.Must(milp.ReadMPS(strings.NewReader(mps)))
	m.Name = name
	return m
}

func read(folder string, patterns ...string) (models []*milp.Model) {
	for _, pattern := range patterns {
		for _, path := range peer.Must(filepath.Glob(filepath.Join(folder, pattern+".mps"))) {
			models = append(models, parse(filepath.Base(path), string(peer.Must(os.ReadFile(path)))))
		}
	}
	return models
}

// windows are the tight models of each ribbon's first 9 m windows.
func windows(withOrders bool) (models []*milp.Model) {
	planner := peer.Must(mip.New(mip.Options{}))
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
			peer.Must(0, planner.Write(&mps, w, "mps"))
			models = append(models, parse(fmt.Sprintf("%s at %d mm", density, w.Start), mps.String()))
			peer.Must(0, l.RunTo(w.End, nil))
		}
	}
	return models
}

func newLine(preset string, setup line.Setup) *line.Line {
	setup.Scenario = peer.Must(scenario.Preset(preset))
	setup.Scenario.Ribbon.Lookahead = 9000
	return peer.Must(line.New(setup))
}
