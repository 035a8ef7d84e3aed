package glass_test

import (
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/internal/enginetest"
)

// pane returns a line with one product of 2 m² under a limit.
func pane(limit glass.Limit) *glass.Rules {
	class := glass.Class{Allows: []int{0}}
	class.SetLimit(0, limit)
	rules := &glass.Rules{
		Width: 1000, MinCut: 100, Grades: []string{"seed"}, Classes: []glass.Class{class}, Bridges: [][]int{{0, 1000}},
		Products: []glass.Product{{Width: 1000, Length: 2000, Target: glass.NoTarget}},
	}
	return enginetest.Must(rules, rules.Enumerate())
}

// a and b are 500 mm apart.
//
//	+--------------------+
//	| a                  |
//	|    b           c   |
//	+--------------------+
func TestAVerdictNamesItsLimitAndItsDefects(t *testing.T) {
	seeds := []glass.Defect{glass.Point(100, 100, 0), glass.Point(400, 500, 0), glass.Point(1700, 500, 0)}
	failed := func(breach glass.Breach, carries, allowed int) glass.Piece {
		return glass.Piece{Fate: glass.Reject, Breach: breach, Carries: carries, Allowed: allowed}
	}
	for limit, want := range map[glass.Limit]glass.Piece{
		{Most: glass.Unlimited}:             {},
		{Most: 2, PerM2: 5}:                 failed(glass.ByCount, 3, 2),
		{Most: 5, PerM2: 1.49}:              failed(glass.ByArea, 3, 2),
		{Most: 5, PerM2: 1.5, Apart: 500}:   {},
		{Most: glass.Unlimited, Apart: 501}: failed(glass.ByDistance, 500, 501),
	} {
		rules := pane(limit)
		if got := rules.Inspect(0, 0, seeds); got != want {
			t.Errorf("%+v: %+v, want %+v", limit, got, want)
		}
		marked := map[bool][]glass.Defect{false: seeds, true: seeds[:2]}[want.Breach == glass.ByDistance]
		if got := rules.Offenders(want, 0, seeds); want.Fate == glass.Reject && !slices.Equal(got, marked) {
			t.Errorf("%+v marks %v", limit, got)
		}
	}
	if got := (glass.Limit{Most: glass.Unlimited, PerM2: 0.29}).On(100e6); got != 29 {
		t.Errorf("0.29 a square metre allows %d on 100", got)
	}
	if got := (glass.Limit{Most: glass.Unlimited, PerM2: 1 / 9.290304}).On(9_290_304); got != 1 {
		t.Errorf("1 in 100 ft² allows %d on 100 ft²", got)
	}
}

func TestLeapsFollowInspectUnderEveryLimit(t *testing.T) {
	enginetest.Property(t, 60, func(t *rapid.T) {
		draw := func(most int) int { return rapid.IntRange(0, most).Draw(t, "") }
		rules := pane(glass.Limit{Most: 1 + draw(4), PerM2: float64(draw(25)) / 10, Apart: draw(900)})
		var seeds []glass.Defect
		for i := range draw(10) {
			seeds = append(seeds, glass.Point(500*i+draw(900), draw(999), 0).Grown(draw(1)*30))
			seeds[i].Length += draw(1) * draw(2500)
		}
		slices.SortFunc(seeds, glass.CompareDefects)
		leaps := new(glass.Slider).Leaps(nil, rules, 0, 0, 4000, seeds)
		for x := range 4001 {
			passed, _ := slices.BinarySearch(leaps, x+1)
			if sound := rules.Inspect(0, x, seeds).Fate == glass.Good; sound != (passed%2 == 1) {
				t.Fatalf("at %d it is sound: %t, and the leaps are %v", x, sound, leaps)
			}
		}
	})
}

// Listing every pair that is too close would take the square of their number.
func TestDenseGlassUnderALongDistanceTakesMemoryInStepWithItsDefects(t *testing.T) {
	rules := pane(glass.Limit{Most: glass.Unlimited, Apart: 200_000})
	var seeds []glass.Defect
	for x := range 3000 {
		seeds = append(seeds, glass.Point(x, x%1000, 0))
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	leaps := new(glass.Slider).Leaps(nil, rules, 0, 0, 4000, seeds)
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; !slices.Equal(leaps, []int{2999}) || bytes > 5<<20 {
		t.Errorf("leaps %v, in %d bytes", leaps, bytes)
	}
}

func TestStacksKnowWhichRackTheLastPickFilled(t *testing.T) {
	rules := pane(glass.Limit{})
	rules.Stackers = []glass.Stacker{{Takes: []bool{true}, Cycle: 10, Pack: 2, Change: 100}}
	stacks, produced := rules.NewStacks(), []int{0}
	for i, want := range []int{-1, 0, -1} {
		rules.Sort(rules.ConfigCut(0, 2000*i), nil, produced, stacks, nil)
		if got := stacks.Clone().Filled[0]; got != want {
			t.Errorf("pick %d filled %d, want %d", i+1, got, want)
		}
	}
}
