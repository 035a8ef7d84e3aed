package inside

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/screens/simulator"
)

func explained(p *browsertest.Page) int {
	attr, _ := p.Find("why-cut").Attr("data-x")
	x, _ := strconv.Atoi(attr)
	return x
}

// reasons returns all that is said of a line's first cuts.
func reasons(t *testing.T, preset string, planner planners.Choice, cuts int) (said string) {
	t.Helper()
	p := browsertest.Open(t, browsertest.New(), "")
	choose(t, p, preset, planner)
	for range cuts {
		if next := p.Sim.Lanes[0].Plan[0].X; explained(p) != next {
			t.Fatalf("%s: the cut at %d mm is explained, and the next is at %d mm", preset, explained(p), next)
		}
		said += p.Text("why-reason") + "\n"
		wellFormed(t, p.Find("why"), preset)
		p.Click("next-cut")
	}
	return said
}

func TestWhyIsHonestAboutEachPlanner(t *testing.T) {
	for _, c := range []struct {
		preset, method, orders string
		says                   []string
		never                  string
	}{
		{"thesis-medium", "exact", "cap", []string{"This is the best cut", "just as well", "This scrap pays for itself"}, "would gain"},
		{"thesis-medium", "ee", "cap", []string{"Enumeration misses it"}, "orders"},
		{"thesis-medium", "dp", "cap", []string{"The dynamic program misses it"}, "orders"},
		{"thesis-high", "forecast", "price", []string{"beyond the scanner"}, "order"},
		{"thesis-medium-orders", "exact", "balance", []string{"gives that up for the orders"}, "misses it"},
	} {
		said := reasons(t, c.preset, planners.Choice{Method: c.method, Orders: c.orders}, 60)
		for _, part := range c.says {
			if !strings.Contains(said, part) {
				t.Errorf("%s on %s never has %q", c.method, c.preset, part)
			}
		}
		if strings.Contains(said, c.never) {
			t.Errorf("%s on %s has %q", c.method, c.preset, c.never)
		}
	}
}

func TestWhyAnswersOnEveryLine(t *testing.T) {
	for _, preset := range scenario.PresetNames() {
		if said := reasons(t, preset, planners.Choice{Method: "exact", Orders: "cap"}, 6); strings.Contains(said, "would gain") {
			t.Errorf("%s: the exact planner is beaten:\n%s", preset, said)
		}
	}
}

func TestWhyFollowsThePointerAndStaysWhenItLeaves(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "")
	plan := p.Sim.Lanes[0].Plan
	x, y := p.Screen().(*simulator.Screen).Stage.Scene(0).Glass(plan[3].X, plan[3].Length, 0, 1000).Centre()
	p.Send("stage", "pointermove", html.Event{X: x, Y: y})
	p.Send("stage", "pointerleave", html.Event{})
	if explained(p) != plan[3].X {
		t.Errorf("the cut at %d mm is explained, not the one at %d mm", explained(p), plan[3].X)
	}
	p.Click("why-earlier")
	if explained(p) != plan[2].X {
		t.Errorf("the cut at %d mm is explained, not the one at %d mm", explained(p), plan[2].X)
	}
}

func TestWhySeesNothingPastTheScanner(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "")
	before, scanner := p.Text("why"), p.Sim.Lanes[0].Scanner()
	stones := func(x int) {
		for y := 100; y < 3210; y += 500 {
			if err := p.Sim.Apply(line.Edit{Kind: line.AddDefect, Defect: glass.Point(x, y, 2)}); err != nil {
				t.Fatal(err)
			}
		}
		p.Settle()
	}
	stones(scanner)
	if p.Text("why") != before {
		t.Errorf("stones past the scanner changed %q to %q", before, p.Text("why"))
	}
	stones(300)
	if p.Text("why") == before {
		t.Error("stones at the bridges changed nothing")
	}
}

func TestWhyHoldsStillAtSpeed(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "")
	choose(t, p, "thesis-medium", planners.Choice{Method: "exact"})
	p.Sim.Speed = 50
	p.Sim.Play()
	const frames, frame = 150, 40 * time.Millisecond
	changes, last := 0, explained(p)
	for range frames {
		p.Frame(frame)
		if explained(p) != last {
			changes, last = changes+1, explained(p)
		}
	}
	if cuts := p.Sim.Line().State().Tally.Cuts; changes < 2 || changes > int(frames*frame/readingTime) || cuts < 20 {
		t.Errorf("the answer changed %d times in %d cuts", changes, cuts)
	}
	p.Sim.Pause()
	p.Settle()
	if explained(p) != p.Sim.Lanes[0].Plan[0].X {
		t.Error("the answer did not catch up with the pause")
	}
}

// A leap, as after a reload, ends on the plan of the last decision, which may have seen further than the scanner does now.
func TestWhyExplainsAPlanFromBeforeTheViewWasShortened(t *testing.T) {
	p := browsertest.OpenOn(t, browsertest.New(), "", "european-jumbo")
	spec := p.Spec()
	spec.Edits = []line.Edit{{At: 75, Kind: line.SetLookahead, Amount: 6000}}
	if err := p.Open(spec); err != nil {
		t.Fatal(err)
	}
	p.Sim.LeapTo(278)
	p.Settle()
	if lane := p.Sim.Lanes[0]; lane.Plan[0].End() <= lane.Scanner() || p.Find("why-cut") == nil || explained(p) != lane.Plan[0].X {
		t.Errorf("of %v, with the scanner at %d mm, it says %q", lane.Plan[0].Cut, lane.Scanner(), p.Text("why"))
	}
}
