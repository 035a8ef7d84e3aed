package scene

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/drawing/shapes"
	"coldend/internal/enginetest"
	"coldend/ui/internal/stage/solid"
)

// run draws a short run from its start until all has come to rest, and tells check of every cut scored so far.
func run(preset string, change func(*scenario.Scenario), step float64, check func(h *hall, scored []glass.Judged)) {
	setup := enginetest.Preset(preset, 1, "dp", "cap")
	setup.Scenario.Ribbon.Length = 60_000
	change(setup.Scenario)
	l := enginetest.Must(line.New(setup))
	var s Scene
	var list shapes.List
	var scored []glass.Judged
	for head := 0.0; head <= float64(l.Length()+line.Conveyor); head += step {
		for !l.Done() && float64(l.State().X) < head {
			enginetest.Must(l.Step())
			scored = append(scored, l.State().Conveyor[len(l.State().Conveyor)-1].Judged)
		}
		list.Shapes = list.Shapes[:0]
		s.Draw(&list, &View{Line: l, Head: head, Camera: WholeLine, Truth: true}, shapes.Rect{W: 1392, H: 435})
		check(s.hall, scored)
	}
}

// smallPacks brings rack changes, unpicked sheets and breakage into a short run.
func smallPacks(s *scenario.Scenario) {
	for i := range s.Stackers {
		s.Stackers[i].Pack, s.Stackers[i].Change, s.Breakage.Share = 2, 30, 0.2
	}
}

var glassLines = []string{"thesis-medium", "jumbo-and-split", "european-jumbo", "american-stock"}

func TestEachPieceIsInExactlyOnePlace(t *testing.T) {
	for _, preset := range glassLines {
		gone, landed := map[pick]bool{}, 0
		run(preset, smallPacks, 100, func(h *hall, scored []glass.Judged) {
			racked := make([]int, len(h.rules.Products))
			for _, cut := range scored {
				for i, piece := range cut.Pieces {
					drawn := 0
					for _, s := range h.sheets {
						if s.Cut.Cut == cut.Cut && s.Piece == i {
							drawn++
						}
					}
					if drawn > 1 || (drawn == 1 && gone[pick{cut.X, i}]) || (drawn == 0 && h.along(cut.End()) < snapAt) {
						t.Fatalf("%s at %.0f: piece %d of %+v is drawn %d times", preset, h.Head, i, cut.Cut, drawn)
					}
					gone[pick{cut.X, i}] = drawn == 0
					if drawn == 0 && piece.Fate.Stacked() {
						racked[h.rules.Slots[piece.Slot].Product]++
						landed++
					}
				}
			}
			for i, c := range h.cells {
				for _, r := range c.racks {
					want, ok := racked[r.products[0]], r.count == racked[r.products[0]]
					if r.pack > 0 {
						ok = h.stations[i].Packed[r.products[0]] == want && r.count <= min(want, r.pack) && r.count%r.pack == want%r.pack
					}
					if !ok {
						t.Fatalf("%s at %.0f: %d of product %d have left the line, and its rack is %+v", preset, h.Head, want, r.products[0], r)
					}
				}
			}
			if h.Head == float64(h.view.Line.Length()+line.Conveyor) && (len(h.sheets) > 0 || !slices.Equal(racked, h.view.Line.State().Produced)) {
				t.Errorf("%s ends with %d sheets on the line and %v racked", preset, len(h.sheets), racked)
			}
		})
		if landed == 0 {
			t.Errorf("%s stacked nothing", preset)
		}
	}
}

func TestNothingJumps(t *testing.T) {
	const step, furthest = 10, 0.75 // mm of ribbon, and metres
	shorter := func(s *scenario.Scenario) {
		smallPacks(s)
		s.Ribbon.Length = 20_000
	}
	for _, preset := range glassLines {
		sheets, hands := map[[2]int]sheet{}, map[int]solid.Vec{}
		run(preset, shorter, step, func(h *hall, _ []glass.Judged) {
			now := map[[2]int]sheet{}
			for _, s := range h.sheets {
				now[[2]int{s.Cut.X, s.Y}] = s
			}
			for key, was := range sheets {
				s, present := now[key]
				if moved := s.pane.At(0.5, 0.5).Plus(was.pane.At(0.5, 0.5), -1).Length(); present && moved > furthest {
					t.Fatalf("%s at %.0f: sheet %v moves %.2f m", preset, h.Head, key, moved)
				}
				if !present && (was.level > 0 || (was.holder > 0 && swing(was.pick.done) < 0.9)) {
					t.Fatalf("%s at %.0f: sheet %v vanishes on its way", preset, h.Head, key)
				}
			}
			sheets = now
			for i := range h.cells {
				g, _ := h.hand(i)
				if moved := g.middle.Plus(hands[i], -1).Length(); h.Head > 0 && h.ClockOf(i) < math.MaxInt32 && moved > furthest {
					t.Fatalf("%s at %.0f: robot %d moves %.2f m", preset, h.Head, i, moved)
				}
				hands[i] = g.middle
			}
		})
	}
}

func TestAFrameOwesNothingToTheLast(t *testing.T) {
	odd := map[string]func(*scenario.Scenario){
		"small packs":   smallPacks,
		"no stackers":   func(s *scenario.Scenario) { s.Stackers = nil },
		"long waits":    func(s *scenario.Scenario) { s.Stackers[1].Wait, s.Stackers[1].Cycle = 300, 90 },
		"twin stackers": func(s *scenario.Scenario) { s.Stackers[2].Products = []string{"Jumbo", "Split 2000", "Half sheet"} },
		"an idle one":   func(s *scenario.Scenario) { s.Stackers[0].Products = []string{} },
	}
	for name, change := range odd {
		run("european-jumbo", change, 850, func(h *hall, _ []glass.Judged) {
			var fresh shapes.List
			new(Scene).Draw(&fresh, h.view, h.Box)
			// A number that is not finite fails this too.
			if !reflect.DeepEqual(fresh.Shapes, h.list.Shapes) {
				t.Fatalf("%s: the frame at %.0f differs when it is drawn alone", name, h.Head)
			}
		})
	}
}
