package inside

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
)

func open(t *testing.T, address string) (*browsertest.Page, *Screen) {
	t.Helper()
	p := browsertest.Open(t, browsertest.New(), address)
	return p, p.Screen().(*Screen)
}

func visit(p *browsertest.Page, address string) {
	p.Go(address)
	p.Settle()
}

func press(p *browsertest.Page, key string) { p.Send("inside-figure", "keydown", html.Event{Key: key}) }

func wantText(t *testing.T, p *browsertest.Page, id, part string) {
	t.Helper()
	if got := p.Text(id); !strings.Contains(got, part) {
		t.Errorf("%s says %q, without %q", id, got, part)
	}
}

func choose(t *testing.T, p *browsertest.Page, preset string, planner planners.Choice) {
	t.Helper()
	err := p.OpenPreset(preset)
	if spec := p.Spec(); err == nil {
		spec.Planner = planner
		err = p.Open(spec)
	}
	if err != nil {
		t.Fatal(err)
	}
	p.Settle()
}

// wellFormed fails on what a slip in a sentence or a drawing leaves behind.
func wellFormed(t *testing.T, n *html.Node, where string) {
	t.Helper()
	if n.Tag == "math" {
		return // its curly brackets are meant
	}
	all := n.Text
	for _, attr := range n.Attrs {
		all += " " + attr.Value
	}
	if strings.Contains(all, "NaN") || strings.Contains(all, "Inf") || strings.Contains(all, "{") || strings.Contains(all, "-92233") {
		t.Fatalf("%s: <%s> holds %.200q", where, n.Tag, all)
	}
	for _, child := range n.Children {
		wellFormed(t, child, where)
	}
}

func TestEveryViewOfEveryLineCanBeFollowedToItsEnd(t *testing.T) {
	const mostStepsRead = 25
	p, s := open(t, "inside?full")
	for _, preset := range scenario.PresetNames() {
		choose(t, p, preset, planners.Choice{})
		// The thesis's model takes seconds on some lines, and its own test is below.
		s.formulation, s.mipCuts = "tight", 0
		for _, at := range []int{0, p.Sim.Line().Length() - s.frozen.window.Rules.Longest()*3/2} {
			for _, tab := range tabs {
				where := preset + " " + tab.name + " at " + strconv.Itoa(at)
				visit(p, "inside/"+tab.name+"?at="+strconv.Itoa(at))
				on := s.showing
				if on.tour == nil {
					t.Fatalf("%s: %v", where, on.err)
				}
				for step := 0; step <= on.last; step += max(1, min(on.last-step-3, on.last/mostStepsRead)) {
					on.goTo(step)
					wellFormed(t, s.View(), where)
					if on.tour.frame(step).says == "" {
						t.Fatalf("%s: step %d says nothing", where, step)
					}
				}
			}
		}
	}
}

func TestEachTraceEndsOnThePlanThatTheSimulatorShows(t *testing.T) {
	for _, preset := range []string{"thesis-medium", "thesis-medium-orders"} {
		for _, method := range []string{"ee", "dp", "ga", "exact", "mip"} {
			p := browsertest.Open(t, browsertest.New(), "")
			choose(t, p, preset, planners.Choice{Method: method})
			for range 9 {
				p.Click("next-cut")
			}
			var want []glass.Cut
			for _, cut := range p.Sim.Lanes[0].Plan {
				want = append(want, cut.Cut)
			}
			link, _ := p.Find("why-freeze").Attr("href")
			visit(p, strings.TrimPrefix(link, "#/"))
			if method == "mip" {
				p.Change("inside-model", "tight")
			}
			press(p, "End")
			on := p.Screen().(*Screen).showing
			if got := on.tour.frame(on.step).cuts; len(want) == 0 || want[0].X == 0 || !slices.Equal(got, want) {
				t.Errorf("%s, %s: the trace ends on %v, and the simulator plans %v", preset, method, got, want)
			}
		}
	}
}

func TestTheThesisModelShowsATreeWhoseGapCloses(t *testing.T) {
	p, s := open(t, "inside/mip?at=15000")
	wantText(t, p, "inside-rows", "max")
	p.Click("inside-next")
	wantText(t, p, "inside-says", "sells the same stretch")
	p.Click("inside-next")
	if gap := p.Text("inside-gap"); gap == "0.00" {
		t.Errorf("the gap at the root is %s", gap)
	}
	for s.showing.step < s.showing.last-1 {
		s.showing.goTo(s.showing.step + 1)
		wellFormed(t, s.View(), "mip")
		wantText(t, p, "inside-says", "adds a rule to node")
		key := slices.ContainsFunc(s.showing.tour.landmarks(), func(m landmark) bool { return m.step == s.showing.step })
		if node := p.Text("node-" + strconv.Itoa(s.showing.step-firstNodeStep+1)); strings.Contains(node, "branched") && !key {
			t.Errorf("“Next key step” passes over %s", node)
		}
	}
	wantText(t, p, "inside-gap", "0.00")
	p.Click("inside-next")
	wantText(t, p, "inside-says", "is worth "+s.showing.amount(s.showing.byExact)+", and is proven the best")
}

func TestPlayStepsToTheEndAndAnyMovePausesIt(t *testing.T) {
	p, s := open(t, "inside/slide")
	p.Click("inside-play")
	p.Frame(paces[s.pace].stay)
	wantText(t, p, "inside-count", "Step 3 of")
	press(p, "ArrowLeft")
	p.Frame(time.Minute)
	wantText(t, p, "inside-count", "Step 2 of")
	press(p, " ")
	for range s.showing.last {
		p.Frame(paces[s.pace].stay)
	}
	if s.showing.step != s.showing.last || s.playing() {
		t.Errorf("play stands at step %d of %d", s.showing.step, s.showing.last)
	}
	visit(p, "inside/dp?full")
	visit(p, "inside/slide")
	if s.showing.step != s.showing.last {
		t.Error("a view lost its place")
	}
}

func TestWindowsFollowTheLineAndBadPositionsChangeNothing(t *testing.T) {
	p, s := open(t, "inside/ee")
	visit(p, "")
	first := p.Sim.Lanes[0].Plan
	visit(p, "inside/ee")
	p.Click("inside-advance")
	if s.frozen.window.Start != first[0].End() {
		t.Errorf("the next window starts at %d, after %+v", s.frozen.window.Start, first[0])
	}
	p.Change("inside-at", " 120.5 m")
	wantText(t, p, "inside-to", "129.5")
	for _, bad := range []string{"", "far", "-1", "1200.001", "NaN", "1e99", "1,100"} {
		p.Change("inside-at", bad)
		wantText(t, p, "inside-at-problem", "Type metres from 0 to 1200")
		wantText(t, p, "inside-to", "129.5")
	}
	p.Click("inside-previous")
	p.Click("inside-previous")
	if s.frozen.window.Start != 0 || p.Sim.Position() != 0 {
		t.Errorf("back at the start, the window is at %d and the simulator at %d", s.frozen.window.Start, p.Sim.Position())
	}
	p.Change("inside-at", "1200")
	for range 12 {
		p.Click("inside-advance")
	}
	if w := s.frozen.window; !w.Final || s.showing.tour == nil {
		t.Errorf("the last window is %d to %d: %v", w.Start, w.End, s.showing.err)
	}
}

func TestRandomInputBreaksNothing(t *testing.T) {
	p, s := open(t, "inside?full")
	random := rand.New(rand.NewPCG(4, 2018))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	for turn := range 700 {
		if turn%25 == 0 {
			if turn%175 == 0 {
				choose(t, p, pick(scenario.PresetNames()...), planners.Choice{})
			}
			visit(p, "inside/"+pick("ee", "dp", "ga", "slide", "exact", "nothing")+pick("?full", "?full", "?freeze", "?at=-4", "?at=31337"))
		}
		var handlers []html.Handler
		var collect func(*html.Node)
		collect = func(n *html.Node) {
			if id, _ := n.Attr("id"); id != "line" {
				handlers = append(handlers, n.Handlers...)
			}
			for _, child := range n.Children {
				collect(child)
			}
		}
		collect(s.View())
		handlers[random.IntN(len(handlers))].Do(&html.Event{
			Value: pick("0", "1", "3", "77", "-5", "99999999", "x"),
			Key:   pick("ArrowLeft", "ArrowRight", "End", "Home", " ", "q"), Shift: turn%3 == 0, Checked: turn%2 == 0,
			X: random.Float64()*120 - 10, Y: random.Float64() * 100, Width: 100, Height: 100,
		})
		p.Frame(time.Second)
		wellFormed(t, s.View(), "turn "+strconv.Itoa(turn))
		if s.showing.step < 0 || s.showing.step > s.showing.last {
			t.Fatalf("turn %d: at step %d of %d", turn, s.showing.step, s.showing.last)
		}
	}
}

func TestASmallCaseIsOneClickFromItsTraceAndKeepsItsPlace(t *testing.T) {
	p, s := open(t, "inside/dp")
	p.Send("hand-answer", "input", html.Event{Value: "a dozen"})
	p.Send("hand-form", "submit", html.Event{})
	wantText(t, p, "hand-said", "Type a whole number")
	p.Click("hand-show")
	p.Click("hand-show")
	p.Click("hand-back")
	visit(p, "inside/dp?full")
	wantText(t, p, "inside-count", "Step 1 of")
	visit(p, "inside/dp")
	wantText(t, p, "hand-form", "V(6)")
	visit(p, "inside/dp?seed=0")
	if !strings.Contains(p.View().Content(), "whole numbers from 1 to 999,999") || s.boards["dp"].seed != 1 {
		t.Error("a bad seed is not refused")
	}
	visit(p, "inside/dp?seed=2")
	wantText(t, p, "hand-form", "V(7)")
}

func TestTheFirstChildOfATraceDiffersFromItsParents(t *testing.T) {
	p, s := open(t, "inside/ga?full")
	for _, at := range []string{"0", "7580", "50000"} {
		visit(p, "inside/ga?at="+at)
		var plans [][]glass.Cut // parent A, the child as crossed, and as mutated
		for step := 2; step <= 4; step++ {
			plans = append(plans, s.showing.tour.frame(step).cuts)
		}
		if slices.Equal(plans[0], plans[1]) || slices.Equal(plans[1], plans[2]) {
			t.Errorf("at %s: %v", at, plans)
		}
	}
}
