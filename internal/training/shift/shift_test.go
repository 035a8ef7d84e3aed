package shift_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/scenario"
	"coldend/internal/training/shift"
	"coldend/internal/training/shift/shifttest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func seed(n int64) func(*shift.Design) { return func(d *shift.Design) { d.Seed = n } }

func playWell(t *testing.T, s *shift.Shift) []shift.Choice {
	if s.Job == shift.Steering {
		return shifttest.Steer(t, s)
	}
	return shifttest.Cut(t, s, shift.Hint)
}

func TestEveryLevelCanBeWonByGoodPlayAndNotByIdlingOrHints(t *testing.T) {
	for _, design := range shift.Levels {
		s := shifttest.Level(t, design.ID)
		rivals, choices := must(s.Rivals()), playWell(t, s)
		run := must(s.Replay(choices))
		for hints, want := range map[int]int{0: shift.MaxStars, 1: 2, 3: 2, 4: 1} {
			if got := rivals.Stars(run, shift.Attempt{Shift: s, Choices: choices, Hints: hints}); got != want {
				t.Errorf("%s: %d points with %d hints earn %d stars, which are at %v", design.ID, run.Tally.Value, hints, got, rivals.Goals(s))
			}
		}
		if must(design.Rewarding()).Key() != s.Key() {
			t.Errorf("%s does not start on rewarding glass, as %d is", design.ID, must(design.Rewarding()).Scenario.Defects.Seed)
		}
		t.Logf("%s: simple enumeration %.1f, best planner %.1f, hindsight %.1f", design.ID,
			float64(rivals.Baseline.Tally.Value)/shift.Point, float64(rivals.Best.Tally.Value)/shift.Point, float64(rivals.Hindsight)/shift.Point)
		if len(s.Events) != len(design.Events) {
			t.Errorf("%s has the events %v", design.ID, s.Events)
		}
		var idle []shift.Choice
		switch {
		case s.Timed():
			idle = shifttest.Cut(t, s, func(*plan.Window) []glass.Cut { return nil })
		case s.Job == shift.Cutting:
			idle = shifttest.Cut(t, s, shifttest.Careless)
		}
		if stars := rivals.Stars(must(s.Replay(idle)), shift.Attempt{Shift: s, Choices: idle}); stars > 1 || (stars > 0 && s.Speed > 0) {
			t.Errorf("%s gives %d stars for no effort", design.ID, stars)
		}
	}
}

func TestTakingTheBestCardEarnsOneStarAtMost(t *testing.T) {
	for _, design := range shift.Levels {
		if design.Job != shift.Cutting {
			continue
		}
		s := must(design.Rewarding())
		rivals, dice := must(s.Rivals()), rand.New(rand.NewPCG(1, 1))
		for range 30 {
			choices := shifttest.Cut(t, s, func(w *plan.Window) []glass.Cut {
				best, top := shifttest.Careless(w), -1.0
				for _, config := range dice.Perm(len(w.Rules.Configs)) { // equal cards are taken at random
					if cut := []glass.Cut{w.Rules.ConfigCut(config, w.Start)}; cut[0].End() <= w.End {
						judged := w.Judge(cut)[0]
						if share := float64(shift.GoodPieces(judged)) / float64(len(judged.Pieces)); share > top {
							best, top = cut, share
						}
					}
				}
				return best
			})
			if run := must(s.Replay(choices)); rivals.Stars(run, shift.Attempt{Shift: s, Choices: choices}) > 1 {
				t.Fatalf("%s: the cards alone score %d, and the stars are at %v", design.ID, run.Tally.Value, rivals.Goals(s))
			}
		}
	}
}

func TestTheDebriefNamesARushOrderThatWasIgnored(t *testing.T) {
	s := shifttest.Level(t, "calls")
	d, rush := must(s.Debrief(shifttest.Cut(t, s, shifttest.Careless))), s.Events[0]
	if len(d.Shortfalls) != 1 || d.Shortfalls[0].Made != 0 || d.Shortfalls[0].Bonus != int64(rush.Pieces)*2140*1605 || d.Shortfalls[0].From.At < rush.At {
		t.Errorf("got %+v", d.Shortfalls)
	}
	if d := must(s.Debrief(playWell(t, s))); d.Shortfalls != nil {
		t.Errorf("good play is told %+v", d.Shortfalls)
	}
}

func TestALearnerWhoCopiesTheBaselineGetsItsScoreAndNobodyBeatsHindsight(t *testing.T) {
	for n := range int64(12) {
		s := shifttest.Level(t, "night", seed(n))
		rivals, l, dice := must(s.Rivals()), shifttest.Line(t, s), rand.New(rand.NewPCG(uint64(n), 1))
		copied := must(s.Replay(shifttest.Cut(t, s, func(w *plan.Window) []glass.Cut { return l.Decide(w).Cuts[:1] })))
		if diff := cmp.Diff(rivals.Baseline, copied); diff != "" {
			t.Fatalf("seed %d: %s", n, diff)
		}
		erratic := shifttest.Cut(t, s, func(w *plan.Window) []glass.Cut {
			return [][]glass.Cut{nil, shift.Hint(w), shifttest.Careless(w)}[dice.IntN(3)]
		})
		for _, run := range []*shift.Run{rivals.Baseline, rivals.Best, must(s.Replay(erratic)), must(s.Replay(playWell(t, s)))} {
			if run.Tally.Value > rivals.Hindsight || run.Tally.Good+run.Tally.Scrap() != l.Rules().Area(s.Length()) {
				t.Errorf("seed %d: %+v, with hindsight at %d", n, run.Tally, rivals.Hindsight)
			}
		}
	}
}

func TestEventsTakeEffect(t *testing.T) {
	s := shifttest.Level(t, "night")
	calm := shifttest.Level(t, "night", func(d *shift.Design) { d.Events = nil })
	rush, burst, tighten := s.Events[0], s.Events[1], s.Events[2]
	defects := func(s *shift.Shift, from, to int) []glass.Defect {
		return shifttest.Line(t, s).Glass().Between(nil, from, to)
	}
	end := burst.At + burst.Length
	if !slices.Equal(defects(s, 0, burst.At), defects(calm, 0, burst.At)) || len(defects(s, burst.At, end)) <= len(defects(calm, burst.At, end)) {
		t.Error("the burst does not add defects just where it lies")
	}
	p3 := s.ProductIndex("P3")
	run := must(s.Replay(shifttest.Cut(t, s, func(w *plan.Window) []glass.Cut {
		if open := w.Rules.Products[p3].Target == rush.Pieces; open != (w.Start >= rush.At) {
			t.Errorf("at %d mm the rush order is open: %t", w.Start, open)
		}
		if tight := w.Rules.Classes[1].Allows[0] == 1; tight != (w.Start >= tighten.At) {
			t.Errorf("at %d mm the class is tight: %t", w.Start, tight)
		}
		return shift.Hint(w)
	})))
	if bonus := run.Tally.Value - run.Tally.Good; bonus == 0 || bonus != int64(run.Produced[p3])*2140*1605 {
		t.Errorf("%d rush pieces earn a bonus of %d", run.Produced[p3], bonus)
	}
}

func TestAStripPastAnEventIsCutAlone(t *testing.T) {
	s := shifttest.Level(t, "calls")
	l := shifttest.Line(t, s)
	at := s.Events[0].At
	must(shift.Cut(l, shift.Choice{Seen: 9000, Strip: at - 2000}))
	cuts := must(shift.Cut(l, shift.Choice{At: at - 2000, Seen: at + 5000, Strip: 2000, Config: 1}))
	if len(cuts) != 1 || l.State().X != at || l.State().Applied != 1 {
		t.Errorf("cut %v, to %d mm", cuts, l.State().X)
	}
}

func TestTheDebriefFindsABlunderAndItsRetryMendsIt(t *testing.T) {
	s := shifttest.Level(t, "ahead")
	if d := must(s.Debrief(playWell(t, s))); len(d.Findings) > 0 || d.Sound != d.Decisions {
		t.Fatalf("the debrief faults its own hints: %+v", d)
	}
	turn := 0
	attempt := shift.Attempt{Shift: s, Choices: shifttest.Cut(t, s, func(w *plan.Window) []glass.Cut {
		turn++
		if turn == 4 {
			return []glass.Cut{glass.StripCut(w.Start, w.Start+3000)}
		}
		return shift.Hint(w)
	})}
	d := must(s.Debrief(attempt.Choices))
	if len(d.Findings) != 1 || d.Findings[0].Kept != 3 || d.Findings[0].Loss < 4*shift.Point || d.Findings[0].Loss > 3000*3210 {
		t.Fatalf("got %+v", d)
	}
	f := d.Findings[0]
	retry := attempt.Retry(f)
	var better []glass.Cut
	for _, cut := range f.Better.Move() {
		better = append(better, cut.Cut)
	}
	retry.Choices = append(retry.Choices, shift.Move(better, f.Seen))
	if d := must(s.Debrief(retry.Choices)); retry.Retries != 1 || d.Sound != 4 || attempt.Choices[3].Strip != 3000 {
		t.Errorf("after the retry: %+v, %+v", retry, d)
	}
}

func TestTheDebriefKnowsOnlyWhatWasInView(t *testing.T) {
	// Three careless cuts, each with the scanner only 4 m ahead.
	var choices []shift.Choice
	for x := 0; x < 3000; x += 1070 {
		choices = append(choices, shift.Choice{At: x, Seen: x + 4000, Config: 2})
	}
	calm := shifttest.Level(t, "ahead", func(d *shift.Design) { d.Events = nil })
	wild := *calm
	wild.Events = []shift.Event{
		{At: 3211, Kind: shift.Tighten, Class: "standard", Grade: "seed"},
		{At: choices[2].Seen, Kind: shift.Burst, Length: 5000, PerM2: 5, Grade: "stone"},
	}
	want := must(calm.Debrief(choices))
	if diff := cmp.Diff(want, must(wild.Debrief(choices)), cmpopts.IgnoreUnexported(shift.Option{})); diff != "" || len(want.Findings) == 0 {
		t.Errorf("%d findings, and what was out of view changed them: %s", len(want.Findings), diff)
	}
}

func TestTheAdviceBeatsLeavingThePlannerAlone(t *testing.T) {
	var steered, alone int64
	for n := range int64(12) {
		s := shifttest.Level(t, "steer", seed(100+n))
		steered, alone = steered+must(s.Replay(shifttest.Steer(t, s))).Tally.Value, alone+must(s.Replay(nil)).Tally.Value
	}
	t.Logf("mean points: %.1f by the advice, %.1f unsteered", float64(steered)/12e6, float64(alone)/12e6)
	if steered < alone*102/100 {
		t.Error("the advice gains less than 2%")
	}
	s := shifttest.Level(t, "steer")
	wrong := []shift.Choice{{At: 5000, Product: "P1", Priority: 120}, {At: 5000, Product: "P5", Priority: 80}}
	d := must(s.Debrief(wrong))
	if f := d.Findings[0]; f.Kept != 2 || f.Set[0] != 120 || slices.Equal(f.Set, f.Advised) || f.Yours.Cuts[0].Cut == f.Better.Cuts[0].Cut {
		t.Errorf("got %+v", f)
	}
}

func TestEveryGlassPresetMakesAShiftAndTheOthersSayWhyNot(t *testing.T) {
	for _, name := range scenario.PresetNames() {
		for _, design := range shift.Levels[4:] {
			base := must(scenario.Preset(name))
			s, err := design.Build(base)
			if refused := err != nil && strings.Contains(err.Error(), "float-glass"); refused && base.Format > 1 {
				continue
			} else if err != nil || base.Format > 1 {
				t.Fatalf("%s, %s: %v", name, design.ID, err)
			}
			if run := must(s.Replay(playWell(t, s))); run.Tally.Value == 0 || run.Tally.Value > must(s.Rivals()).Hindsight {
				t.Errorf("%s, %s: %+v", name, design.ID, run.Tally)
			}
		}
	}
}
