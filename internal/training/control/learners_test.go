package control

import (
	"cmp"
	"flag"
	"fmt"
	"slices"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/random"
)

var seeds = flag.Int64("seeds", 3, "how many seeds of each level the scripted learners play")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func level(name string, seed int64) *Shift {
	l, _ := FindLevel(name)
	return must(l.Shift(seed))
}

// play lets a learner act between cuts, and reviews the attempt as a file would hold it.
func play(s *Shift, learner func(*Run)) (Attempt, *Review) {
	attempt := Attempt{Shift: s, Actions: must(s.replay(nil, learner)).Actions}
	return attempt, must(attempt.Review())
}

// sound acts on what the desk shows, but for one kind of thing, and in its own time: not in that of the operator who sets the standard.
func sound(delay int, but ...Topic) func(*Run) {
	o := operator{delay: delay, only: func(c concern) bool { return !slices.Contains(but, c.Topic) }}
	return func(r *Run) { o.act(r) }
}

var deeds = []Deed{Load, SetRack, SetMargin, Hold, Repair, Forklift, ChangeWheel, Recalibrate, CleanRoller, CallHotEnd}

func atRandom(seed int64) func(*Run) {
	stream := random.New(seed)
	return func(r *Run) {
		a := Action{Do: deeds[stream.Below(len(deeds))], On: stream.Below(3), Rack: stream.Below(2), Product: stream.Below(6)}
		a.On = min(a.On, map[Deed]int{Load: 2, SetRack: 2}[a.Do]+choices(r.Desk.Rules, a.Do)-1)
		if a.Do == SetMargin {
			a.On = Margins[stream.Below(len(Margins))]
		}
		if stream.Below(8) == 0 {
			r.Do(a)
		}
	}
}

// byHints goes where each new hint points, and uses the first control that it finds there.
func byHints() func(*Run) {
	last := ""
	return func(r *Run) {
		advice := r.Desk.Advice()
		if len(advice) == 0 || advice[0].Topic.Hint() == last {
			return
		}
		last = advice[0].Topic.Hint()
		first := map[string]Action{
			RobotStops.Hint(): {Do: Repair}, Unracked.Hint(): {Do: SetRack, Rack: 1, Product: mirror}, WheelDulls.Hint(): {Do: ChangeWheel},
			RollerMarks.Hint(): {Do: CleanRoller}, Narrow.Hint(): {Do: SetMargin, On: 5}, Unheld.Hint(): {Do: Hold}, Unloaded.Hint(): advice[0].Action,
		}
		r.Do(first[last])
	}
}

func named(review *Review, topic Topic) (Mistake, bool) {
	if i := slices.IndexFunc(review.Mistakes, func(m Mistake) bool { return m.Topic == topic }); i >= 0 {
		return review.Mistakes[i], true
	}
	return Mistake{}, false
}

func eachShift(t *testing.T, test func(t *testing.T, s *Shift)) {
	for _, l := range Levels {
		for seed := range *seeds {
			t.Run(fmt.Sprint(l.Name, "/", seed+1), func(t *testing.T) { test(t, must(l.Shift(seed+1))) })
		}
	}
}

func TestOnlySoundPlayEarnsFullMarks(t *testing.T) {
	eachShift(t, func(t *testing.T, s *Shift) {
		if _, review := play(s, nil); review.Score != 0 {
			t.Errorf("doing nothing scores %d", review.Score)
		}
		if _, review := play(s, atRandom(s.Seed)); review.Stars > 1 {
			t.Errorf("acting at random scores %d", review.Score)
		}
		// The hints are not counted here, so this learner falls short on merit.
		if _, review := play(s, byHints()); review.Stars == MaxStars {
			t.Errorf("following hints scores %d", review.Score)
		}
		attempt, review := play(s, sound(int(s.Seed%3)*10*metre))
		if review.Stars != MaxStars || len(review.Mistakes) > 0 {
			t.Errorf("sound play: %+v", review)
		}
		attempt.Hints = 1
		if helped := must(attempt.Review()); helped.Stars != MaxStars-1 || !helped.Capped {
			t.Errorf("sound play with a hint: %+v", helped)
		}
	})
}

func TestTheDebriefNamesEachPlantedMistake(t *testing.T) {
	eachShift(t, func(t *testing.T, s *Shift) {
		left := map[Topic]int{}
		for _, trouble := range s.Troubles {
			left[trouble.Kind] = trouble.Culprit
		}
		if s.Level == "first-day" {
			left = map[Topic]int{Unloaded: -1, Unracked: -1, Narrow: 10}
		}
		for topic, culprit := range left {
			_, review := play(s, sound(0, topic))
			m, found := named(review, topic)
			if !found || m.Late != 0 || (culprit >= 0 && m.Action.On != culprit) || review.Stars == MaxStars {
				t.Errorf("leaving %s: %+v", topic, review)
			}
			if !slices.IsSortedFunc(review.Mistakes, func(a, b Mistake) int { return cmp.Compare(b.Cost, a.Cost) }) {
				t.Errorf("not in order of cost: %+v", review.Mistakes)
			}
		}
	})
}

func TestEachActionWithoutCauseIsNamedWithWhatItsReplayShows(t *testing.T) {
	s := level("first-day", 1)
	for _, wrong := range []Action{{Do: Repair}, {Do: Forklift, On: 2}, {Do: ChangeWheel, On: 3}, {Do: Recalibrate}, {Do: CleanRoller, On: 4}, {Do: CallHotEnd},
		{Do: Hold}, {Do: SetRack, Product: NoProduct}} {
		good, _ := play(s, sound(0))
		wrong.At = good.Actions[len(good.Actions)-1].At
		bad := Attempt{Shift: s, Actions: append(slices.Clone(good.Actions), wrong)}
		review := must(bad.Review())
		cost := max(0, must(good.Review()).Points-review.Points)
		if len(review.Mistakes) != 1 || review.Mistakes[0].Action != wrong || review.Mistakes[0].Cost != cost || review.Stars == MaxStars {
			t.Errorf("%s costs %d: %+v", wrong.Do, cost, review)
		}
	}
}

func TestAnOrderOnTheSlowestRobotAndAVastMarginAreNamed(t *testing.T) {
	attempt, _ := play(level("first-day", 1), sound(0))
	for i, a := range attempt.Actions {
		attempt.Actions[i].On = cmp.Or(map[Deed]int{SetMargin: 150}[a.Do], a.On)
	}
	if m, found := named(must(attempt.Review()), Needless); !found || m.Action.On != 150 || m.Cost == 0 {
		t.Errorf("a margin of 150 mm: %+v", must(attempt.Review()))
	}
	attempt, _ = play(attempt.Shift, sound(0))
	attempt.Actions[slices.IndexFunc(attempt.Actions, func(a Action) bool { return a.Do == SetRack })].On = 0
	if m, found := named(must(attempt.Review()), Misplaced); !found || m.Action.Product != mirror {
		t.Errorf("mirrors on the slowest robot: %+v", must(attempt.Review()))
	}
}

func TestALateCureIsNamedAndARetryStartsAtItsSign(t *testing.T) {
	s := level("map", 1)
	attempt, review := play(s, sound(120*metre))
	m, found := named(review, RollerMarks)
	if !found || m.Late < m.At+120*metre || m.Cost < 50*glass.ValueScale {
		t.Fatalf("%+v", review)
	}
	retried, r := attempt.Retry(m), must(s.Start())
	if err := r.Play(retried.Actions, m.At, nil); err != nil || r.Desk.X != m.At || !r.Desk.Lit(DefectLamp) || retried.Retries != 1 {
		t.Fatalf("the retry stands at %d, not at the alarm at %d (%v)", r.Desk.X, m.At, err)
	}
}

func TestAWideMarginAnswersADriftAndAHoldCatchesItsSheets(t *testing.T) {
	s := level("quality", 1)
	drift := s.Troubles[0].At
	shipped := func(actions ...Action) int { return len(must(s.replay(actions, nil)).escapes) }
	left, wide := shipped(), shipped(Action{At: drift - 20*metre, Do: SetMargin, On: 150})
	held := shipped(Action{At: drift + 120*metre, Do: Recalibrate}, Action{At: drift + HoldBack, Do: Hold})
	if left < 3 || wide != 0 || held != 0 {
		t.Errorf("bad sheets shipped: %d if left, %d with a wide margin, %d after a hold", left, wide, held)
	}
}

func TestNoActionChangesGlassThatWasScanned(t *testing.T) {
	for seed := range int64(3) {
		s := level("night", seed)
		r := must(s.replay(nil, sound(0)))
		again := r.Line.Glass().Between(nil, 0, s.Length())
		if !slices.Equal(again, r.Desk.Defects) {
			t.Errorf("seed %d: the desk was told of %d defects, and the ribbon ends with %d", seed, len(r.Desk.Defects), len(again))
		}
		if replayed := must(s.replay(r.Actions, nil)); replayed.Points() != r.Points() || !slices.Equal(replayed.Desk.Readings, r.Desk.Readings) {
			t.Errorf("seed %d replays differently", seed)
		}
	}
}

func TestNewSeedsBringOtherCulprits(t *testing.T) {
	for _, name := range []string{"stackers", "breakage", "map"} {
		culprits := map[Trouble]bool{}
		for seed := range int64(8) {
			for _, trouble := range level(name, seed).Troubles {
				culprits[Trouble{Kind: trouble.Kind, Culprit: trouble.Culprit}] = true
			}
		}
		if len(culprits) < 3 {
			t.Errorf("%s has only %v", name, culprits)
		}
	}
}

func TestTheTroublesRunOnAPlantsOwnLine(t *testing.T) {
	for _, name := range []string{"thesis-medium-orders", "european-jumbo", "american-stock"} {
		s := must(OnLine(must(scenario.Preset(name)), Troubles, 1))
		_, idle := play(s, nil)
		_, good := play(s, sound(0))
		if len(s.Troubles) != len(Troubles) || idle.Score != 0 || good.Stars != MaxStars {
			t.Errorf("%s: idle %+v, sound %+v", name, idle, good)
		}
	}
}
