package player_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/player"
)

type rig struct {
	*player.Player
	browser *browsertest.Host
	worker  *job.Worker
}

func newRig(length int) rig {
	browser := browsertest.New()
	worker := job.NewWorker(browser)
	s := enginetest.Preset("thesis-high", length, "", "").Scenario
	player := enginetest.Must(player.New(worker,
		player.Spec{Scenario: s, Planner: planners.Choice{Method: "exact"}}, player.Spec{Scenario: s, Planner: planners.Enumeration}))
	return rig{player, browser, worker}
}

func (r rig) frames(n int, each time.Duration) {
	for range n {
		r.browser.Pass(each)
		r.Tick(each)
	}
}

func (r rig) finish() {
	for r.Finish(); (r.Leaping() || r.browser.Busy()) && r.Err == nil; {
		r.frames(1, 0)
	}
	r.frames(50, 0)
}

func (r rig) checkAgainstReplay(t rapid.TB) {
	for i, lane := range r.Lanes {
		spec := lane.Spec()
		replay := enginetest.Must(line.Run(enginetest.Must(spec.Setup(nil)), spec.Edits, nil))
		if state := lane.Line.State(); r.Err != nil || state.Tally != replay.Tally || !slices.Equal(state.Produced, replay.Produced) {
			t.Fatalf("lane %d ends with %+v (%v), its replay with %+v", i, state.Tally, r.Err, replay.Tally)
		}
		l, made := enginetest.Must(line.New(enginetest.Must(spec.Setup(nil)), spec.Edits...)), runfile.Cuts("")
		l.OnStep = func(d line.Decision) { made += runfile.CutsOf(d) }
		if err := l.RunTo(l.Length(), nil); err != nil || lane.Run().Cuts != made {
			t.Fatalf("lane %d has recorded %q, and its replay %q (%v)", i, lane.Run().Cuts, made, err)
		}
	}
}

func TestAStoredRunPlaysItsOwnCutsUntilANewEdit(t *testing.T) {
	strips := runfile.Cuts(strings.Repeat("500_", 3000)) // no planner's cuts, and three portions of them
	r := newRig(1_500_000)
	r.Resume(runfile.Run{Cuts: strips, Position: 600_000})
	for r.Leaping() && r.Err == nil {
		r.frames(1, 0)
	}
	r.Play()
	r.frames(20, 100*time.Millisecond)
	own, rival := r.Lanes[0], r.Lanes[1]
	if state := own.Line.State(); state.X <= 600_000 || state.Tally.Good != 0 || own.Run().Cuts != strips || rival.Line.State().Tally.Good == 0 {
		t.Fatalf("the lane has %+v, and its rival %+v (%v)", state.Tally, rival.Line.State().Tally, r.Err)
	}
	if !slices.ContainsFunc(own.Plan, func(cut glass.Judged) bool { return cut.Config != glass.Strip }) {
		t.Errorf("the plan on show is taken from the record: %+v", own.Plan)
	}

	r.Pause()
	edit := line.Edit{Kind: line.SetTolerance, Amount: 2}
	enginetest.Must(0, r.Apply(edit))
	if got, want := own.Run().Cuts, strips[:4*own.Line.State().Tally.Cuts]; got != want {
		t.Errorf("after an edit the record has %d bytes, want %d", len(got), len(want))
	}
	enginetest.Must(0, r.Undo())
	if own.Run().Cuts != strips {
		t.Error("undoing the edit has not brought the record back")
	}
	enginetest.Must(0, r.Apply(edit))
	r.Play()
	r.frames(40, 100*time.Millisecond)
	if own.Line.State().Tally.Good == 0 {
		t.Error("the planner has not taken over")
	}
}

func TestWhateverAVisitorDoesTheRunIsItsReplay(t *testing.T) {
	enginetest.Property(t, 60, func(t *rapid.T) {
		draw := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "n") }
		r := newRig(150_000)
		if draw(0, 1) == 1 {
			stored := newRig(150_000)
			stored.LeapTo(draw(1, 150_000))
			stored.frames(20, 0)
			r.Resume(stored.Lanes[0].Run())
		}
		for range 40 {
			switch draw(0, 9) {
			case 0:
				r.Speed = player.Speeds[draw(0, len(player.Speeds)-1)]
				r.Play()
			case 1:
				r.Pause()
			case 2:
				r.NextCut()
			case 3:
				r.LeapTo(r.Position() + draw(0, 15_000))
			case 4:
				_ = r.Undo()
			case 5:
				_ = r.Apply(line.Edit{Kind: line.SetTolerance, Class: draw(0, 1), Grade: draw(0, 2), Amount: draw(0, 2)})
			case 6:
				_ = r.Apply(line.Edit{Kind: line.SetLookahead, Amount: draw(1605, 12_000)})
			case 7:
				if n := len(r.browser.Workers); n > 0 && !r.browser.Workers[n-1].Terminated {
					r.browser.Workers[n-1].Kill()
					r.frames(1, 0)
				}
			default:
				_ = r.Apply(line.Edit{Kind: line.AddDefect, Defect: glass.Point(r.Position()+draw(-4000, 10_000), draw(0, 3209), 2)})
			}
			r.frames(draw(0, 4), 60*time.Millisecond)
			if plan := r.Lanes[0].Plan; len(plan) > 0 && (plan[0].X != r.Line().State().X || plan[len(plan)-1].End() > r.Lanes[0].Scanner()) {
				t.Fatalf("the plan on show, %+v, is not between the last cut and the scanner", plan)
			}
		}
		r.finish()
		r.checkAgainstReplay(t)
	})
}

func TestNextCutScoresTheCutOnShow(t *testing.T) {
	r := newRig(60_000)
	r.frames(3, 0)
	for range 10 {
		want := r.Lanes[0].Plan[0]
		r.NextCut()
		r.frames(40, 20*time.Millisecond)
		conveyor := r.Line().State().Conveyor
		if got := conveyor[len(conveyor)-1].Judged; !reflect.DeepEqual(got, want) || r.Head != float64(want.End()) {
			t.Fatalf("scored %+v with the head at %v, want %+v", got, r.Head, want)
		}
	}
}

func TestUndoBeforeTheNextCutLeavesNoTrace(t *testing.T) {
	r := newRig(60_000)
	r.frames(3, 0)
	plan := r.Lanes[0].Plan
	for _, x := range []int{300, 2000} {
		if err := r.Apply(line.Edit{Kind: line.AddDefect, Defect: glass.Defect{X: x, Length: 1, Width: 3210, Grade: 4}}); err != nil {
			t.Fatal(err)
		}
	}
	if r.frames(5, 0); reflect.DeepEqual(r.Lanes[0].Plan, plan) {
		t.Fatal("the plan did not answer")
	}
	for r.CanUndo() {
		_ = r.Undo()
	}
	if r.frames(5, 0); !reflect.DeepEqual(r.Lanes[0].Plan, plan) || len(r.Line().Edits()) > 0 {
		t.Errorf("plan %+v, log %+v", r.Lanes[0].Plan, r.Line().Edits())
	}
}

func TestAStuckWorkerIsReplaced(t *testing.T) {
	r := newRig(60_000)
	r.worker.Patience = time.Second
	r.Tick(0)
	r.browser.Workers[0].Stuck = true
	r.frames(3, 400*time.Millisecond)
	r.finish()
	if r.checkAgainstReplay(t); len(r.browser.Workers) != 2 || !r.browser.Workers[0].Terminated {
		t.Errorf("%d workers", len(r.browser.Workers))
	}
}

func TestAWorkerThatKeepsDyingStopsTheLineUntilPlay(t *testing.T) {
	r := newRig(60_000)
	r.Play()
	r.Tick(0)
	for i := range 3 {
		r.browser.Workers[i].Kill()
	}
	if r.Err == nil || !strings.Contains(r.Err.Error(), "3 times") || r.Playing {
		t.Fatalf("got %v", r.Err)
	}
	r.Play()
	r.finish()
	r.checkAgainstReplay(t)
}

func TestHistoryStaysSmallOnALongRibbon(t *testing.T) {
	r := newRig(3_000_000)
	r.finish()
	if samples := r.Lanes[0].Samples(); len(samples) < 100 || len(samples) > 250 || len(r.Line().State().Conveyor) > 20 {
		t.Errorf("%d samples, %d cuts kept", len(samples), len(r.Line().State().Conveyor))
	}
}

func TestMapsSurvivePackingAndDamageIsNoticed(t *testing.T) {
	list := []glass.Defect{glass.Point(5, 1, 2), {X: 900_000_000, Y: 3000, Length: 40, Width: 7, Grade: 4}}
	packed := runfile.PackDefects(list)
	if got := enginetest.Must(runfile.NewMap("a.csv", packed).Defects()).Between(nil, 0, 1e9); !slices.Equal(got, list) {
		t.Errorf("got %v", got)
	}
	if _, err := runfile.NewMap("a.csv", packed[:len(packed)-1]).Defects(); err == nil {
		t.Error("a cut-off map was read")
	}
}

func TestAVisitorCanEditAReplayThatHasEditsStillToCome(t *testing.T) {
	r := newRig(60_000)
	spec := r.Lanes[0].Spec()
	spec.Edits = []line.Edit{{At: 450, Kind: line.SetTolerance}, {At: 30_000, Kind: line.SetTolerance, Amount: 2}}
	r.Player = enginetest.Must(player.New(r.worker, spec))
	r.Play()
	r.frames(4, 20*time.Millisecond)
	if err := r.Apply(line.Edit{Kind: line.AddDefect, Defect: glass.Point(5000, 5, 2)}); err != nil || r.Line().State().Applied != 2 {
		t.Fatalf("%v, with %d edits in force", err, r.Line().State().Applied)
	}
	r.finish()
	r.checkAgainstReplay(t)
}
