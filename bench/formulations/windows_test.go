// Package formulations measures how often each of the MIP planner's models is proven within the thesis's time for a decision.
package formulations

import (
	"flag"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
	"coldend/engine/plan/mip"
	"coldend/engine/planners"
	"coldend/internal/cputime"
	"coldend/internal/enginetest"
)

// limit is in processor time natively, and on the clock in a browser. Building the model counts.
const limit = 3 * time.Second

var (
	firstSeed = flag.Int64("seed", 500_000, "the first window's seed; the models were tuned on seeds below 1,000")
	count     = flag.Int("windows", 100, "windows at each density; the slow rows take fewer")
)

// published is the share that the thesis proved at each density, in its Table 5.3.
var published = map[string]string{"low": "3.2%", "medium": "11.7%", "high": "46.7%", "all": "20.5%"}

// tally is how some windows ended.
type tally struct {
	times  []time.Duration
	proven int
}

func (t *tally) add(took time.Duration, proven bool) {
	t.times = append(t.times, took)
	if proven {
		t.proven++
	}
}

func (t *tally) print(model, density, theirs string) {
	ms := func(quantile float64) float64 { return 1000 * line.Quantile(t.times, quantile).Seconds() }
	fmt.Printf("| %s | %s | %d | %.1f%% | %s | %.0f | %.0f |\n",
		model, density, len(t.times), 100*float64(t.proven)/float64(len(t.times)), theirs, ms(0.5), ms(1))
}

func BenchmarkWindows(b *testing.B) {
	fmt.Printf("\nIndependent 9 m windows on %s, with %s each. The thesis's shares come from its own line, solver and machine.\n", runtime.GOARCH, limit)
	fmt.Println("| Model | Density | Windows | Proven | The thesis proved | Median, ms | Worst, ms |\n| --- | --- | --- | --- | --- | --- | --- |")
	some, few := max(1, *count/10), max(1, *count/30)
	for _, c := range []struct {
		formulation, orders string
		windows             int // at each density
	}{{mip.Thesis, "", *count}, {mip.Thesis, "balance", some}, {mip.Bare, "", few}, {mip.Tight, "", *count}, {mip.Tight, "balance", some}} {
		var all tally
		model, headline := strings.TrimSpace("`"+c.formulation+"` "+c.orders), c.formulation == mip.Thesis && c.orders == ""
		for d, density := range []string{"low", "medium", "high"} {
			var own tally
			for k := range c.windows {
				took, proven := solve(b, c.formulation, window(density, c.orders, *firstSeed+int64(3*k+d)))
				own.add(took, proven)
				all.add(took, proven)
			}
			if headline {
				own.print(model, density, published[density])
			}
		}
		theirs := ""
		if c.formulation != mip.Tight && c.orders == "" {
			theirs = published["all"]
		}
		all.print(model, "all", theirs)
	}
}

// window returns the first view of a ribbon of its own, so that no earlier decision has made it easy.
func window(density, orders string, seed int64) *plan.Window {
	preset := "thesis-" + density
	if orders != "" {
		preset += "-orders"
	}
	setup := enginetest.Preset(preset, 1_200_000, "mip", "cap")
	setup.Scenario = setup.Scenario.WithSeed(seed)
	w := enginetest.Must(line.New(setup)).WindowTo(9000)
	if orders != "" {
		return planners.Choice{Orders: orders}.Steered(w)
	}
	return w
}

// solve also holds each proof against the exact planner, once the clock has stopped.
func solve(b *testing.B, formulation string, w *plan.Window) (took time.Duration, proven bool) {
	planner, began := enginetest.Must(mip.New(mip.Options{Formulation: formulation})), cputime.Process()
	w.Expired = func() bool { return cputime.Process()-began >= limit }
	got := planner.Plan(w)
	took, w.Expired = cputime.Process()-began, nil
	check := new(exact.Planner).Plan(w)
	lead := w.Objective(got.Cuts) - w.Objective(check.Cuts)
	if got.Outcome == plan.Optimal && (lead < 0 || lead > 0 && check.Outcome == plan.Optimal) {
		b.Fatalf("%s proves an optimum %d away from exact's", formulation, lead)
	}
	return took, got.Outcome == plan.Optimal && took <= limit
}
