package line_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/internal/enginetest"
)

const stone = 2

func clean(list ...glass.Defect) line.Setup {
	setup := enginetest.Preset("thesis-low", 60_000, "exact", "cap")
	setup.Map = defects.NewMap(list)
	return setup
}

func must(t rapid.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestCommitScoresThatManyCutsFromEachPlan(t *testing.T) {
	setup := clean()
	setup.Scenario.Ribbon.Commit = 3
	l := enginetest.Must(line.New(setup))
	if d := enginetest.Must(l.Step()); l.State().Tally.Cuts != 3 || l.State().X != d.Cuts[2].End() {
		t.Errorf("state %+v after %+v", l.State(), d)
	}
}

func TestALateDefectSpoilsAScoredPieceAndFreesItsPlaceInTheOrder(t *testing.T) {
	setup := clean()
	setup.Scenario.Products[0].Target = new(2)
	l := enginetest.Must(line.New(setup))
	must(t, l.Accept(line.Manual(l.Rules().ConfigCut(0, 0))))
	late := line.Edit{At: 500, Kind: line.AddDefect, Defect: glass.Point(100, 100, stone)}
	must(t, l.Apply(late))
	pieces, tally := l.State().Conveyor[0].Pieces, l.State().Tally
	if pieces[0].Fate != glass.Reject || pieces[2].Fate != glass.Good || tally.Surplus != 0 || tally.Rejects != 1070*1070 || l.State().Produced[0] != 2 {
		t.Errorf("got %+v and %+v", pieces, tally)
	}
}

func TestANewToleranceDoesNotReachScoredPieces(t *testing.T) {
	l := enginetest.Must(line.New(clean(glass.Point(100, 100, 0))))
	must(t, l.Accept(line.Manual(l.Rules().ConfigCut(0, 0))))
	must(t, l.Apply(line.Edit{At: 500, Kind: line.SetTolerance}))
	must(t, l.Apply(line.Edit{At: 500, Kind: line.AddDefect, Defect: glass.Point(5000, 0, stone)}))
	if l.Rules().Classes[0].Allows[0] != 0 || l.State().Produced[0] != 3 {
		t.Errorf("got %+v", l.State())
	}
}

func TestBadEditsAreRefusedAndChangeNothing(t *testing.T) {
	l := enginetest.Must(line.New(clean()))
	for l.State().X < 20_000 {
		enginetest.Must(l.Step())
	}
	at, before := l.State().X, l.State().Clone()
	for want, edit := range map[string]line.Edit{
		"already passed":     {At: 100, Kind: line.SetTolerance},
		"already left":       {At: at, Kind: line.AddDefect, Defect: glass.Point(100, 0, 0)},
		"y_mm: 3,210 is out": {At: at, Kind: line.AddDefect, Defect: glass.Point(at, 3210, 0)},
		"tolerance: -1":      {At: at, Kind: line.SetTolerance, Amount: -1},
		`product "P3"`:       {At: at, Kind: line.SetLookahead, Amount: 1200},
		`"exact"`:            {At: at, Kind: line.SetPlanner, Planner: planners.Choice{Method: "exakt"}},
		"come from a file":   {At: at, Kind: line.SetDensity, Amount: at},
		"no kind of edit":    {At: at, Kind: "paint"},
	} {
		if err := l.Apply(edit); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if !reflect.DeepEqual(before, l.State()) || len(l.Edits()) > 0 {
		t.Error("the line changed")
	}
}

func TestIllegalCutsAreRefused(t *testing.T) {
	l := enginetest.Must(line.New(clean()))
	for _, cut := range []glass.Cut{glass.StripCut(0, 499), glass.StripCut(1, 600), glass.StripCut(0, 9001), {Length: 1000}, {Length: 1070, Config: 6}} {
		if l.Accept(line.Manual(cut)) == nil || l.State().X != 0 {
			t.Errorf("%+v was accepted", cut)
		}
	}
}

func TestARunWithEditsReplaysFromItsLog(t *testing.T) {
	enginetest.Property(t, 60, func(t *rapid.T) {
		draw := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "n") }
		setup := enginetest.Preset("thesis-high", 40_000, "exact", "cap")
		l := enginetest.Must(line.New(setup))
		var cuts []glass.Judged
		l.OnStack = func(cut glass.Judged) { cuts = append(cuts, cut) }
		for !l.Done() {
			enginetest.Must(l.Step())
			at := draw(l.State().Earliest, l.State().X)
			defect := glass.Point(min(39_999, max(0, at+draw(-6000, 12_000))), draw(0, 3209), draw(0, 4))
			must(t, l.Apply([]line.Edit{
				{At: at, Kind: line.AddDefect, Defect: defect},
				{At: at, Kind: line.SetTolerance, Class: draw(0, 1), Grade: draw(0, 4), Amount: draw(0, 2)},
				{At: at, Kind: line.SetClass, Product: draw(0, 4), Class: draw(0, 1)},
				{At: at, Kind: line.SetTarget, Product: draw(0, 4), Amount: draw(-1, 9)},
				{At: at, Kind: line.SetPriority, Product: draw(0, 4), Amount: draw(0, 300)},
				{At: at, Kind: line.SetLookahead, Amount: draw(1605, 12_000)},
				{At: at, Kind: line.SetDensity, Amount: at + draw(0, 9000), PerM2: float64(draw(0, 3))},
				{At: at, Kind: line.SetPlanner, Planner: planners.Choice{Method: []string{"ee", "dp", "exact"}[draw(0, 2)], Orders: "cap"}},
			}[draw(0, 7)]))
		}
		for _, cut := range l.State().Conveyor {
			cuts = append(cuts, cut.Judged)
		}
		var log []line.Edit
		must(t, json.Unmarshal(enginetest.Must(json.Marshal(l.Edits())), &log))
		replay := enginetest.Must(line.Run(setup, log, nil))
		if tally := l.State().Tally; !reflect.DeepEqual(replay.Cuts, cuts) || replay.Tally != tally || tally.Good+tally.Scrap() != 3210*40_000 {
			t.Fatalf("replay %+v, run %+v", replay.Tally, tally)
		}
	})
}

func TestATimeLimitIsReported(t *testing.T) {
	setup, now := enginetest.Preset("thesis-low", 20_000, "ga", "cap"), time.Duration(0)
	setup.TimeLimit, setup.Clock = 3*time.Second, func() time.Duration {
		now += time.Second
		return now
	}
	if o := enginetest.Must(line.Run(setup, nil, nil)).Outcomes; o.TimedOut == 0 {
		t.Errorf("got %+v", o)
	}
}

// The fall-back cuts at once, or after the shortest strip:
//
//	◆ · · · ·
//	◆ · · · ·   a stone in every lane, 100 mm in
//	◆ · · · ·
func TestFallBack(t *testing.T) {
	got := plan.FallBack(enginetest.Must(line.New(clean())).Window())
	if len(got.Cuts) != 1 || got.Cuts[0].X != 0 || got.Outcome != plan.Fallback {
		t.Errorf("on clean glass: %+v", got)
	}
	got = plan.FallBack(enginetest.Must(line.New(clean(glass.Point(100, 500, stone), glass.Point(100, 1500, stone), glass.Point(100, 2500, stone)))).Window())
	if len(got.Cuts) != 2 || got.Cuts[0] != glass.StripCut(0, 500) {
		t.Errorf("behind stones: %+v", got)
	}
}

func TestALearnerCarriesOnFromRecalledDecisionsAsIfItHadMadeThem(t *testing.T) {
	for _, orders := range planners.Names(planners.Policies()) {
		setup := enginetest.Preset("thesis-high-orders", 80_000, "dp", orders)
		setup.Clock = func() time.Duration { return 0 }
		first, made := enginetest.Must(line.New(setup)), map[int]line.Decision{}
		first.OnStep = func(d line.Decision) {
			if x := d.Cuts[0].X; x < 50_000 {
				made[x] = line.Decision{Plan: plan.Plan{Cuts: d.Cuts[:d.Commit], Outcome: d.Outcome}, Commit: d.Commit}
			}
		}
		want := enginetest.Must(first.Record(80_000, nil))
		again := enginetest.Must(line.New(setup))
		again.Recall = func(w *plan.Window) (line.Decision, bool) { d, known := made[w.Start]; return d, known }
		got := enginetest.Must(again.Record(80_000, nil))
		if !reflect.DeepEqual(got.Cuts, want.Cuts) || !reflect.DeepEqual(got.State, want.State) {
			t.Errorf("%s: got %+v, want %+v", orders, got.State, want.State)
		}
		if len(made) == 0 || len(got.Times) != len(want.Times)-len(made) {
			t.Errorf("%s: %d of %d decisions are timed, and %d were recalled", orders, len(got.Times), len(want.Times), len(made))
		}
	}
}
