package thesis

import (
	"cmp"
	"context"
	"encoding/json"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"coldend/engine/bound"
	"coldend/engine/line"
	"coldend/engine/orders"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/cputime"
)

// cutter is a planner and how far it sees. With no method it stands for the hindsight bound.
type cutter struct {
	planners.Choice
	Lookahead int `json:"lookahead_mm,omitempty"`
	// WorkUnits replaces the MIP's work limit, and can be less than the default that a Choice multiplies.
	WorkUnits int64 `json:"work_units,omitempty"`
}

// ribbon is one problem instance.
type ribbon struct {
	Book    book `json:"book"`
	Density int  `json:"density"`
	Index   int  `json:"index"`
	Length  int  `json:"length_mm"`
}

// run is the unit of work, which tables and figures share and a journal keeps.
type run struct {
	Cutter cutter `json:"planner"`
	Ribbon ribbon `json:"ribbon"`
}

// result is what came of a run.
type result struct {
	Scrap    int64         `json:"scrap_mm2"`
	Outcomes line.Outcomes `json:"outcomes"`
	// Seconds is the processor time of the whole run, the adaptive algorithm's trials included.
	Seconds float64 `json:"seconds"`
	// Alphas are the values that α took, in order.
	Alphas []float64 `json:"alphas,omitempty"`
}

func (r run) key() string {
	text, _ := json.Marshal(r) // it is plain data
	return string(text)
}

// scenario returns the ribbon's line. No two of a book share a seed, and orders are in proportion to the length.
func (r ribbon) scenario() *scenario.Scenario {
	preset, _ := scenario.Preset("thesis-" + densities[r.Density] + "-orders") // it is built in
	s := preset.WithSeed(int64(1 + r.Density + r.Index*len(densities)))
	s.Ribbon.Length = r.Length
	for p := range s.Products {
		target := *s.Products[p].Target
		if r.Book == randomOrders {
			target = table58[r.Density][r.Index%FullRibbons][p]
		}
		s.Products[p].Target = nil
		if r.Book != noOrders {
			s.Products[p].Target = new(int(math.Round(float64(target) * float64(r.Length) / float64(FullLength*r.Book.scale()))))
		}
	}
	return s
}

func (r run) setup() (line.Setup, error) {
	c := r.Cutter
	setup := line.Setup{Scenario: r.Ribbon.scenario(), Planner: c.Choice}
	setup.Scenario.Ribbon.Lookahead = cmp.Or(c.Lookahead, setup.Scenario.Ribbon.Lookahead)
	if c.WorkUnits == 0 {
		return setup, nil
	}
	planner, err := mip.New(mip.Options{Formulation: c.Formulation, CopyLimit: c.CopyLimit, WorkLimit: c.WorkUnits})
	setup.Own = planner
	if c.Orders == "adaptive" {
		setup.Own = &orders.Adaptive{Planner: planner, Alpha: *c.Alpha, Step: c.AlphaStep, Cycle: c.Cycle}
	}
	return setup, err
}

// do makes the run. advance is told the millimetres of each decision, and may stop the line.
func (r run) do(advance func(millimetres int) bool) (out result, err error) {
	setup, err := r.setup()
	if err != nil {
		return out, err
	}
	if r.Cutter.Method == "" {
		least, err := bound.Hindsight(setup, nil, nil)
		if err != nil {
			return out, err
		}
		advance(r.Ribbon.Length)
		return result{Scrap: least.Scrap}, nil
	}
	l, err := line.New(setup)
	if err != nil {
		return out, err
	}
	x := 0
	step := func(d line.Decision) bool {
		if alpha, n := d.Memory[plan.AlphaKey], len(out.Alphas); alpha != nil && (n == 0 || out.Alphas[n-1] != alpha[0]) {
			out.Alphas = append(out.Alphas, alpha[0])
		}
		cut := l.State().X - x
		x += cut
		return advance(cut)
	}
	out.Seconds = cputime.Of(func() { err = l.RunTo(l.Length(), step) }).Seconds()
	out.Scrap, out.Outcomes = l.State().Tally.Scrap(), l.State().Outcomes
	return out, err
}

// doAll makes some runs, and gives each to the journal as it ends.
func doAll(ctx context.Context, runs []run, kept *journal, o Options) error {
	total := 0.0
	for _, r := range runs {
		total += float64(r.Ribbon.Length)
	}
	var done atomic.Int64
	var keeping sync.Mutex
	group, stop := errgroup.WithContext(ctx)
	advance := func(millimetres int) bool {
		if cut := done.Add(int64(millimetres)); o.Progress != nil {
			o.Progress(float64(cut) / total)
		}
		return stop.Err() == nil
	}
	group.SetLimit(cmp.Or(o.Workers, runtime.GOMAXPROCS(0)))
	for _, r := range runs {
		if stop.Err() != nil {
			break
		}
		group.Go(func() error {
			out, err := r.do(advance)
			if err != nil || stop.Err() != nil {
				return err // half a run is no result
			}
			keeping.Lock()
			defer keeping.Unlock()
			return kept.add(r, out)
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
