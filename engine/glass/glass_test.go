package glass_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
)

func thesis() *glass.Rules {
	return enginetest.Must(enginetest.Must(scenario.Preset("thesis-low")).Rules())
}

func describe(r *glass.Rules) (all []string) {
	for _, c := range r.Configs {
		var pieces []string
		for _, slot := range c.Slots {
			pieces = append(pieces, fmt.Sprintf("%s@%d", r.ProductAt(slot).Name, r.Slots[slot].Y))
		}
		all = append(all, strings.Join(pieces, " "))
	}
	return slices.Sorted(slices.Values(all))
}

func TestThesisLineHasSixConfigurations(t *testing.T) {
	want := []string{"P1@0 P1@1070 P1@2140", "P2@0 P2@1605", "P3@0 P4@2140", "P4@0 P3@1070", "P4@0 P4@1070 P4@2140", "P5@0 P5@1605"}
	if got := describe(thesis()); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func narrow(trim int) *glass.Rules {
	return &glass.Rules{
		Width: 1200, MinCut: 100, TrimAllowance: trim, Grades: []string{"stone"}, Classes: []glass.Class{{Allows: []int{0}}},
		Products: []glass.Product{{Name: "A", Width: 950, Length: 500, Target: glass.NoTarget}},
		Bridges:  [][]int{{100, 1100}},
	}
}

// A product within the allowance lies against either wheel:
//
//	100 ┬──────    ┬ trim
//	    │  A       ├──────
//	    ├──────    │  A
//	1100┴ trim     ┴──────
func TestTrim(t *testing.T) {
	r := narrow(50)
	if err := r.Enumerate(); err != nil {
		t.Fatal(err)
	}
	if got := describe(r); !slices.Equal(got, []string{"A@100", "A@150"}) {
		t.Errorf("got %q", got)
	}
	var tally glass.Tally
	tally.Add(r, r.Judge(r.ConfigCut(0, 0), nil, []int{0}))
	if want := (glass.Tally{Cuts: 1, Good: 950 * 500, Trim: 250 * 500}); tally != want {
		t.Errorf("got %+v", tally)
	}
	if err := narrow(49).Enumerate(); err == nil || !strings.Contains(err.Error(), `"A"`) || !strings.Contains(err.Error(), "trim_mm to 50") {
		t.Errorf("beyond the allowance: %v", err)
	}
}

func TestTooManyConfigurationsAreRefused(t *testing.T) {
	r := narrow(0)
	r.Width, r.Bridges, r.Products = 6300, [][]int{nil}, nil
	for i := range 64 {
		r.Bridges[0] = append(r.Bridges[0], 100*i)
	}
	for i := range 10 {
		r.Products = append(r.Products, glass.Product{Width: 100 * (i + 1), Length: 500})
	}
	if err := r.Enumerate(); err == nil || !strings.Contains(err.Error(), "5,000 configurations") {
		t.Errorf("got %v", err)
	}
}

// Three P1 over x = 1000 to 2069. Standard allows one seed and one bubble.
func TestJudge(t *testing.T) {
	const seed, bubble, stone = 0, 1, 2
	good, reject := glass.Good, glass.Reject
	for name, c := range map[string]struct {
		defects []glass.Defect
		want    []glass.Fate
	}{
		"one of each allowed grade": {[]glass.Defect{glass.Point(1500, 5, seed), glass.Point(1500, 5, bubble)}, []glass.Fate{good, good, good}},
		"one seed too many":         {[]glass.Defect{glass.Point(1500, 5, seed), glass.Point(1500, 5, seed)}, []glass.Fate{reject, good, good}},
		"just outside both ends":    {[]glass.Defect{glass.Point(999, 5, stone), glass.Point(2070, 5, stone)}, []glass.Fate{good, good, good}},
		"first and last millimetre": {[]glass.Defect{glass.Point(1000, 0, stone), glass.Point(2069, 3209, stone)}, []glass.Fate{reject, good, reject}},
		"on a score line":           {[]glass.Defect{glass.Point(1500, 1070, stone)}, []glass.Fate{good, reject, good}},
		"an extent over two pieces": {[]glass.Defect{{X: 900, Y: 1069, Length: 101, Width: 2, Grade: stone}}, []glass.Fate{reject, reject, good}},
		"a large seed counts once":  {[]glass.Defect{{X: 1100, Length: 500, Width: 3000, Grade: seed}}, []glass.Fate{good, good, good}},
	} {
		r := thesis()
		var got []glass.Fate
		for _, piece := range r.Judge(r.ConfigCut(0, 1000), c.defects, make([]int, 5)).Pieces {
			got = append(got, piece.Fate)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestAnOrderFillsInOrderOfY(t *testing.T) {
	r, produced := thesis(), []int{4, 0, 0, 0, 0}
	r.Products[0].Target = 5
	pieces := r.Judge(r.ConfigCut(0, 0), []glass.Defect{glass.Point(5, 5, 2)}, produced).Pieces
	if pieces[0].Fate != glass.Reject || pieces[1].Fate != glass.Good || pieces[2].Fate != glass.Surplus || produced[0] != 5 {
		t.Errorf("got %+v and %v", pieces, produced)
	}
}

func TestLeapsAgreeWithTheJudgeAtEveryMillimetre(t *testing.T) {
	var slider glass.Slider
	enginetest.Property(t, 500, func(t *rapid.T) {
		setup := enginetest.Small{MaxLength: 40, Extended: true}.Draw(t)
		r, defects := enginetest.Must(setup.Scenario.Rules()), setup.Map.Between(nil, 0, 40)
		for slot := range r.Slots {
			leaps := slider.Leaps(nil, r, slot, 3, 40, defects)
			for x := 3; x <= 40; x++ {
				passed, _ := slices.BinarySearch(leaps, x+1)
				if sound := r.Inspect(slot, x, defects).Fate == glass.Good; sound != (passed%2 == 1) {
					t.Fatalf("slot %d at %d: sound is %v, leaps %v", slot, x, sound, leaps)
				}
			}
		}
	})
}
