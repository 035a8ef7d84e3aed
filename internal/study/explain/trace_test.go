package explain

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/plan/dp"
	"coldend/engine/plan/ee"
	"coldend/engine/plan/exact"
	"coldend/engine/plan/ga"
	"coldend/engine/plan/mip"
	"coldend/internal/enginetest"
)

type failer interface{ Fatalf(string, ...any) }

// pair is a planner as the line runs it, and the same one traced.
type pair struct {
	name    string
	planner plan.Planner
	traced  func(*plan.Window) plan.Plan
}

func pairs(t failer, generations int) []pair {
	all := []pair{
		{"ee", &ee.Planner{}, func(w *plan.Window) plan.Plan { return Enumerate(w).Plan }},
		{"dp", &dp.Planner{}, func(w *plan.Window) plan.Plan { return Recurse(w).Plan }},
		{"ga", &ga.Planner{Generations: generations}, func(w *plan.Window) plan.Plan { return Evolve(w, generations).Plan }},
		{"exact", &exact.Planner{}, func(w *plan.Window) plan.Plan { return SweepAlong(w).Plan }},
	}
	for _, formulation := range []string{mip.Tight, mip.Bare} {
		options := mip.Options{Formulation: formulation, WorkLimit: 20_000_000}
		planner, err := mip.New(options)
		if err != nil {
			t.Fatalf("%v", err)
		}
		all = append(all, pair{"mip-" + formulation, planner, func(w *plan.Window) plan.Plan {
			search, err := Branch(w, options)
			if err != nil {
				t.Fatalf("%v", err)
			}
			return search.Plan
		}})
	}
	return all
}

func TestTracingChangesNoResult(t *testing.T) {
	same := func(t failer, w *plan.Window, all []pair) {
		for _, p := range all {
			traced := p.traced(w)
			if diff := cmp.Diff(p.planner.Plan(w), traced); diff != "" {
				t.Fatalf("%s at %d mm: %s", p.name, w.Start, diff)
			}
		}
	}
	for _, preset := range []string{"thesis-medium", "thesis-high-orders", "jumbo-and-split"} {
		for _, w := range presetWindows(t, preset, 4) {
			same(t, w, pairs(t, 0)[:5])
		}
	}
	enginetest.Property(t, 150, func(t *rapid.T) {
		w, _ := smallWindow(t, true)
		same(t, w, pairs(t, 12))
	})
}

// A recorder that ran while tracing is off would allocate for each sequence or generation.
func TestTracingAllocatesNothingWhenOff(t *testing.T) {
	w := presetWindows(t, "thesis-medium", 1)[0]
	allocations := func(p plan.Planner) float64 { return testing.AllocsPerRun(3, func() { p.Plan(w) }) }
	if few, many := allocations(&ga.Planner{Generations: 1}), allocations(&ga.Planner{Generations: 200}); few != many {
		t.Errorf("the GA allocates %v times for one generation, and %v times for 200", few, many)
	}
	const ownNeeds = 10
	if got, tried := allocations(&ee.Planner{}), Enumerate(w).Tried; got > ownNeeds || tried < 10*ownNeeds {
		t.Errorf("EE allocates %v times for %d sequences", got, tried)
	}
	if got, states := allocations(&dp.Planner{}), Recurse(w).Total; got > ownNeeds || states < 10*ownNeeds {
		t.Errorf("DP allocates %v times for %d states", got, states)
	}
}

func TestTracesAgreeWithTheJudge(t *testing.T) {
	check := func(t failer, w *plan.Window) {
		if w.Start >= w.Horizon() {
			return
		}
		checkEnumeration(t, w)
		checkRecursion(t, w)
		checkSlide(t, w)
		checkEvolution(t, w)
		for _, record := range SweepAlong(w).Records {
			if end := record.Cuts[len(record.Cuts)-1].End(); end != record.X || w.Objective(record.Cuts)-w.Leftover(end) != record.Value {
				t.Fatalf("%+v is not worth what it says", record)
			}
		}
	}
	for _, w := range presetWindows(t, "thesis-high", 5) {
		check(t, w)
	}
	enginetest.Property(t, 200, func(t *rapid.T) {
		w, _ := smallWindow(t, false)
		check(t, w)
	})
}

func checkEnumeration(t failer, w *plan.Window) {
	trace := Enumerate(w)
	var leader Sequence
	for _, s := range trace.Sequences {
		if s.Leads {
			leader = s
		} else if s.Scrap < leader.Scrap {
			t.Fatalf("%+v beats the leader, %+v", s, leader)
		}
	}
	if leader.Cuts[0] != trace.Plan.Cuts[0] {
		t.Fatalf("the leader is %+v, but the plan is %+v", leader, trace.Plan)
	}
}

func checkRecursion(t failer, w *plan.Window) {
	trace := Recurse(w)
	if !slices.Equal(trace.Path, trace.Plan.Cuts[:len(trace.Path)]) || trace.States[0].Value != w.Objective(trace.Plan.Cuts) {
		t.Fatalf("the path is %v, but the plan is %v", trace.Path, trace.Plan.Cuts)
	}
	for _, state := range trace.States {
		for i, o := range state.Options {
			sum := o.Earns + o.Then
			if sum > state.Value || (i == 0 && sum != state.Value) || o.Earns != w.Objective([]glass.Cut{o.Cut})-w.Leftover(o.End()) {
				t.Fatalf("option %d of %+v does not add up", i, state)
			}
		}
	}
}

func checkSlide(t failer, w *plan.Window) {
	trace := SlideAlong(w, 0)
	sound, leaps := slices.Clone(trace.Sound), trace.Leaps
	for x := w.Start; x <= trace.Last; x++ {
		for ; len(leaps) > 0 && leaps[0].X == x; leaps = leaps[1:] {
			leap := leaps[0]
			sound[leap.Piece] = leap.Sound
			atEdge := leap.Sound && leap.Cause.End() == x || !leap.Sound && leap.Cause.X == x+w.Rules.Shortest()-1
			if !atEdge && w.Rules.Zones(w.Rules.Configs[0].Slots[leap.Piece]) == 0 {
				t.Fatalf("%+v blames a defect that is not at the piece's edge", leap)
			}
		}
		for i, piece := range w.Judge([]glass.Cut{w.Rules.ConfigCut(0, x)})[0].Pieces {
			if sound[i] != (piece.Fate == glass.Good) {
				t.Fatalf("at %d mm the leaps and the judge disagree on piece %d", x, i)
			}
		}
	}
}

func checkEvolution(t failer, w *plan.Window) {
	for _, g := range Evolve(w, 20).Generations {
		if g.Number > 0 && g.Members[0].Fitness < g.Parents[0].Fitness {
			t.Fatalf("generation %d has lost the fittest", g.Number)
		}
		for _, member := range g.Members {
			if cuts := ga.Decode(w, member.Genes); len(cuts) != member.Valid || w.Objective(cuts) != member.Fitness {
				t.Fatalf("%+v decodes to %v", member, cuts)
			}
			if g.Drawn(member) && (g.Number == 0 || g.Restarted()) {
				continue
			}
			for i, gene := range g.Crossed(member) {
				if gene != member.Genes[i] && i != member.Mutated {
					t.Fatalf("gene %d of %+v comes from nowhere", i, member)
				}
			}
		}
	}
}

func TestTheBoundFallsToTheOptimumAndNeverBelow(t *testing.T) {
	trees := 0
	for _, full := range presetWindows(t, "thesis-medium", 5) {
		w := plan.NewWindow(full.Rules, full.Start, full.Start+3210, full.RibbonEnd, full.Scanned(nil, full.Start, full.Start+3210), full.Produced)
		search, err := Branch(w, mip.Options{Formulation: mip.Bare})
		if err != nil {
			t.Fatal(err)
		}
		optimum := float64(w.Objective(SweepAlong(w).Plan.Cuts))
		if !slices.IsSortedFunc(search.Proven, func(a, b float64) int { return int(b - a) }) || slices.Min(search.Proven) < optimum-1 {
			t.Errorf("at %d mm the bounds %v should fall, and not below %v", w.Start, search.Proven, optimum)
		}
		if last := search.Proven[len(search.Proven)-1]; search.Omitted == 0 && math.Abs(last-optimum) > 1 {
			t.Errorf("at %d mm the search ends on a bound of %v, not %v", w.Start, last, optimum)
		}
		if len(search.Nodes) > 1 {
			trees++
		}
	}
	if trees == 0 {
		t.Error("no search branched")
	}
}

func TestTracesOfAHugeWindowStaySmall(t *testing.T) {
	first := presetWindows(t, "thesis-high", 1)[0]
	var defects []glass.Defect
	for x := 0; x < 200_000; x += 97 {
		defects = append(defects, glass.Point(x, x*31%first.Rules.Width, x%7/3))
	}
	w := plan.NewWindow(first.Rules, 0, 200_000, 1_000_000, defects, first.Produced)
	for name, trace := range map[string]any{
		"ee": Enumerate(w), "dp": Recurse(w), "slide": SlideAlong(w, 0), "ga": Evolve(w, 40), "exact": SweepAlong(w),
		"why": Weigh(w, w.Rules.ConfigCut(0, 0)),
	} {
		if encoded, err := json.Marshal(trace); err != nil || len(encoded) > 500_000 {
			t.Errorf("%s takes %d bytes (%v)", name, len(encoded), err)
		}
	}
}
