package orders

import (
	"testing"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// rest is 1,000 mm of ribbon with two orders open.
var rest = &plan.Window{Start: 500, RibbonEnd: 1500, Owed: []int{20, 12, glass.NoTarget}}

func over100mm(scrap float64, made ...float64) run { return run{length: 100, scrap: scrap, made: made} }

func TestScrapHasOneSlopeToTheCriticalPointAndAnotherAfter(t *testing.T) {
	for _, c := range []struct {
		run      run
		critical int
		scrap    float64
	}{
		{over100mm(200, 5, 2, 99), 0, 2*400 + 7*600},
		{over100mm(200, 1, 4, 99), 1, 2*300 + 7*700},
		{over100mm(200, 1, 1, 99), 1, 2 * 1000}, // it would fill past the ribbon's end
		{over100mm(200, 0, 0, 99), -1, 2 * 1000},
	} {
		if critical, _ := c.run.critical(rest.Owed); critical != c.critical || c.run.scrapToEnd(rest, 7) != c.scrap {
			t.Errorf("%+v: product %d and %v, want %d and %v", c.run, critical, c.run.scrapToEnd(rest, 7), c.critical, c.scrap)
		}
	}
}

func TestAReviewKeepsTheBetterAlphaAndTurnsOnAWorseOne(t *testing.T) {
	type state struct{ alpha, test, direction, laterSlope float64 }
	// The line promises 5,000. The better shadow scraps more now, but fills its first order later.
	better, worse := over100mm(300, 2.5, 1, 0), over100mm(300, 5, 1, 0)
	for name, c := range map[string]struct {
		shadow     run
		from, want state
	}{
		"the first cycle":  {worse, state{3, 3, 1, 0}, state{3, 4, 1, 8}},
		"better above":     {better, state{3, 4, 1, 7}, state{4, 5, 1, 8}},
		"better below":     {better, state{3, 2, -1, 7}, state{2, 1, -1, 8}},
		"worse above":      {worse, state{3, 4, 1, 7}, state{3, 2, -1, 7}},
		"worse above zero": {worse, state{0, 1, 1, 7}, state{0, 1, 1, 7}},
		"better at zero":   {better, state{1, 0, -1, 7}, state{0, 1, 1, 8}},
	} {
		under := &cycle{
			alpha: c.from.alpha, test: c.from.test, direction: c.from.direction, laterSlope: c.from.laterSlope,
			real: over100mm(200, 5, 2, 0), before: c.shadow, after: over100mm(800),
		}
		(&Adaptive{Step: 1}).review(under, rest)
		if got := (state{under.alpha, under.test, under.direction, under.laterSlope}); got != c.want {
			t.Errorf("%s: %+v, want %+v", name, got, c.want)
		}
	}
}
