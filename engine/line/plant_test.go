package line_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"testing"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
)

// slowRobots returns a line whose stackers can pick about half of what it could cut.
func slowRobots(length int, method string) line.Setup {
	setup := enginetest.Preset("thesis-medium", length, method, "cap")
	setup.Scenario.Stackers = []scenario.Stacker{
		{Name: "A", Products: []string{"P1", "P2", "P3"}, Cycle: 4, Wait: 3, Pack: 3, Change: 20},
		{Name: "B", Products: []string{"P1", "P4", "P5"}, Cycle: 6, Wait: 6, Pack: 2, Change: 9},
	}
	setup.Scenario.RaiseFormat()
	return setup
}

func TestAStateWhoseStacksAreOfAnotherLineIsRefused(t *testing.T) {
	l := enginetest.Must(line.New(slowRobots(30_000, "exact")))
	must(t, l.RunTo(12_000, nil))
	saved := enginetest.Must(json.Marshal(l.State()))
	for name, spoil := range map[string]func(*line.State){
		"sound":         func(*line.State) {},
		"no stacks":     func(s *line.State) { s.Stacks, s.Stacked = nil, nil },
		"no stacked":    func(s *line.State) { s.Stacked = nil },
		"one stacker":   func(s *line.State) { s.Stacks.Free = s.Stacks.Free[:1] },
		"too few racks": func(s *line.State) { s.Stacked.Packed[1] = nil },
	} {
		var state line.State
		must(t, json.Unmarshal(saved, &state))
		spoil(&state)
		if err := l.Restore(state, nil); (err == nil) != (name == "sound") {
			t.Errorf("%s: %v", name, err)
		}
	}
	if enginetest.Must(line.New(clean())).Restore(l.State(), nil) == nil {
		t.Error("a line with no stackers takes the state of one that has them")
	}
}

func TestUndoPutsBackADefectAndItsReport(t *testing.T) {
	setup := slowRobots(30_000, "exact")
	setup.Scenario.Scanner = &scenario.Scanner{PositionError: 5, Missed: map[string]float64{"seed": 0.3}, FalsePerM2: 0.1}
	l := enginetest.Must(line.New(setup))
	must(t, l.RunTo(6000, nil))
	all := func() []any {
		return []any{l.TrueGlass().Between(nil, 0, 30_000), l.Glass().Between(nil, 0, 30_000), l.State().Tally, l.State().Stacks.Clone()}
	}
	want := all()
	for _, d := range slices.Concat(l.TrueGlass().Between(nil, 0, 9000), l.Glass().Between(nil, 0, 9000)) {
		for _, kind := range []line.Kind{line.RemoveDefect, line.MoveDefect} {
			edit := line.Edit{At: l.State().X, Kind: kind, Defect: d, To: glass.Point(3000, 100, stone)}
			undo := l.Inverse(edit)
			must(t, l.Apply(edit))
			must(t, l.Apply(undo))
			if !reflect.DeepEqual(all(), want) {
				t.Fatalf("%+v is not undone", edit)
			}
		}
	}
}

func TestLaterStocksArePreviewedAsTheyWillBeCut(t *testing.T) {
	setup := slowRobots(20_000, "forecast")
	setup.Scenario.Ribbon.Stocks = []int{5000}
	l := enginetest.Must(line.New(setup))
	shown := l.Decide(l.Window()).Cuts
	shown = append(shown, l.Onward(5000, shown, 20_000)...)
	var cuts []glass.Cut
	for _, cut := range enginetest.Must(line.Solve(setup)).Cuts {
		cuts = append(cuts, cut.Cut)
	}
	if !slices.Equal(shown, cuts) {
		t.Errorf("it shows %v, and cuts %v", shown, cuts)
	}
}

func TestSolveKnowsOfAMarginThatReachesBackFromPastTheEnd(t *testing.T) {
	setup := clean(glass.Point(1673, 100, stone))
	setup.Scenario.Format, setup.Scenario.Ribbon.Length, setup.Scenario.Ribbon.Margin = 3, 1670, 70
	if run := enginetest.Must(line.Solve(setup)); run.Tally.Good != 3210*1070 {
		t.Errorf("it makes %+v, and a clean row of the shorter products fits", run.Tally)
	}
}

func TestSolveWithStackersBeatsTheLineAndKeepsToATimeLimit(t *testing.T) {
	setup := slowRobots(200_000, "forecast")
	setup.Scenario.Ribbon.Lookahead = 5000
	solved, online := enginetest.Must(line.Solve(setup)), enginetest.Must(line.Run(setup, nil, nil))
	if solved.Tally.Scrap() >= online.Tally.Scrap() {
		t.Errorf("%d mm² of scrap with every defect known, and %d online", solved.Tally.Scrap(), online.Tally.Scrap())
	}
	var now time.Duration
	setup.TimeLimit, setup.Clock = time.Second, func() time.Duration { now += time.Second; return now }
	if run := enginetest.Must(line.Solve(setup)); run.Outcomes.TimedOut != 1 || run.Length != 200_000 {
		t.Errorf("out of time, it cuts %d mm with %+v", run.Length, run.Outcomes)
	}
}

func TestInTheShortestViewSlowStackersAreNotLeftIdle(t *testing.T) {
	scrap := func(method string) int64 {
		setup := slowRobots(400_000, method)
		setup.Scenario.Ribbon.Lookahead = 1605
		return enginetest.Must(line.Run(setup, nil, nil)).Tally.Scrap()
	}
	if own, plant := scrap("forecast"), scrap("plant"); own >= plant {
		t.Errorf("%d mm² of scrap, against the plant's %d", own, plant)
	}
}
