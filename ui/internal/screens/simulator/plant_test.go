package simulator_test

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/enginetest"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	_ "coldend/ui/internal/screens/inside"
	"coldend/ui/internal/screens/simulator"
)

func open(tb testing.TB, preset string, change func(*scenario.Scenario)) *browsertest.Page {
	tb.Helper()
	host := browsertest.New()
	host.Media[browser.ReducedMotion] = true
	p, s := browsertest.Open(tb, host, ""), enginetest.Must(scenario.Preset(preset))
	if change != nil {
		change(s)
	}
	enginetest.Must(0, p.Open(player.Spec{Scenario: s, Planner: planners.Choice{Method: "dp", Orders: "cap"}}))
	p.Settle()
	p.Send("text-view", "toggle", html.Event{Checked: true})
	return p
}

// poorScanner makes every kind of mistake within a few cuts.
func poorScanner(s *scenario.Scenario) {
	s.Defects.PerM2, s.Scanner.FalsePerM2, s.Scanner.Missed = 0.4, 0.3, map[string]float64{"stone": 0.5, "bubble": 0.5}
}

func TestAPlainLineHasNoMoreControls(t *testing.T) {
	p, controls := open(t, "thesis-medium", nil), 0
	var count func(*html.Node)
	count = func(n *html.Node) {
		controls += html.If(slices.Contains([]string{"input", "select", "button", "summary", "a"}, n.Tag), 1)
		for _, child := range n.Children {
			count(child)
		}
	}
	count(p.Screen().View())
	const beforeFormat3 = 62 + 4 // and the links to Set-up and Export, and the two views
	if controls != beforeFormat3 || p.Find("stage-legend") != nil {
		t.Errorf("there are %d controls, and were %d", controls, beforeFormat3)
	}
}

func TestOnlyTheSwitchShowsTheTrueGlass(t *testing.T) {
	p := open(t, "european-jumbo", poorScanner)
	scene, told := p.Screen().(*simulator.Screen).Stage.Scene(0), regexp.MustCompile(`scanner misses|A false alarm|is an escape|is a false reject`)
	shown, scans := map[string]bool{}, map[drawing.Scan]bool{}
	for range 30 {
		p.Click("next-cut")
		before := slices.Clone(p.List.Shapes)
		if leak := told.FindString(p.Text("text-view")); leak != "" {
			t.Fatalf("the text view says %q", leak)
		}
		for _, mark := range scene.Marks {
			if !slices.Contains(p.Sim.Line().Glass().Between(nil, mark.Defect.X, mark.Defect.End()), mark.Defect) {
				t.Fatalf("%+v is drawn, and not reported", mark)
			}
		}
		for _, shape := range before {
			if strings.HasSuffix(shape.Text, "!") || strings.HasSuffix(shape.Text, "?") {
				t.Fatalf("the stage shows %q", shape.Text)
			}
		}
		p.Send("truth", "change", html.Event{Checked: true})
		for _, words := range told.FindAllString(p.Text("text-view"), -1) {
			shown[words] = true
		}
		for _, mark := range scene.Marks {
			scans[mark.Scan] = true
		}
		p.Send("truth", "change", html.Event{})
		if !reflect.DeepEqual(before, p.List.Shapes) {
			t.Fatal("the switch leaves a trace")
		}
	}
	if len(shown) != 4 || len(scans) != 3 || p.Text("escapes") == "0" || p.Text("false-rejects") == "0" {
		t.Errorf("the switch showed %v and %v, with %s", shown, scans, p.Text("scanner"))
	}
}

func TestTheSwitchGoesWithTheLastCauseOfError(t *testing.T) {
	p := open(t, "european-jumbo", func(s *scenario.Scenario) { s.Scanner = nil })
	p.Send("truth", "change", html.Event{Checked: true})
	p.Change("margin", "0")
	if p.Find("truth") != nil || strings.Contains(p.Text("stage-legend"), "escape") {
		t.Errorf("a perfect scanner with no margin has the legend %q", p.Text("stage-legend"))
	}
}

func TestEveryKindOfDefectCanBeRemovedInTheTrueView(t *testing.T) {
	p := open(t, "european-jumbo", poorScanner)
	p.Send("truth", "change", html.Event{Checked: true})
	p.Click("tool-remove")
	scene := p.Screen().(*simulator.Screen).Stage.Scene(0)
	before, removed := slices.Clone(scene.Marks), map[drawing.Scan]bool{}
	for _, mark := range before {
		for _, event := range []string{"pointerdown", "pointerup"} {
			p.Send("stage", event, html.Event{X: mark.X, Y: mark.Y})
		}
		removed[mark.Scan] = true
		if slices.Contains(scene.Marks, mark) || len(scene.Marks) != len(before)-1 {
			t.Fatalf("removing %+v leaves %d of %d", mark, len(scene.Marks), len(before))
		}
		p.Click("undo")
	}
	if len(removed) != 3 || !slices.Equal(before, scene.Marks) {
		t.Errorf("removed %v, and undoing leaves %d of %d", removed, len(scene.Marks), len(before))
	}
}

func TestAPairTooCloseIsRingedAndJoined(t *testing.T) {
	p := open(t, "american-stock", func(s *scenario.Scenario) { s.Defects.PerM2, s.Scanner = 0, nil })
	p.Click("next-cut")
	stage := p.Screen().(*simulator.Screen).Stage
	for _, y := range []int{2, 500} { // near the end, clear of a mirror's centre
		enginetest.Must(0, stage.Apply(line.Edit{Kind: line.AddDefect, Defect: glass.Point(100, y, 0)}))
	}
	p.Settle()
	rings, ties := 0, 0
	for _, shape := range p.List.Shapes {
		rings += html.If(shape.Colour == palette.Blame, 1)
		ties += html.If(shape.Kind == shapes.Fill && shape.Colour == palette.Ink && shape.Turn != 0, 1)
	}
	if rings != 2 || ties != 1 {
		t.Errorf("%d rings and %d ties for %s", rings, ties, p.Text("text-view"))
	}
}

func TestLimitsAreTypedInTheLinesUnits(t *testing.T) {
	p := open(t, "american-stock", nil)
	p.Change("apart-0-0", "12.5")
	p.Change("per-area-0-0", "4")
	p.Change("tolerance-0-0", "3")
	p.Change("tolerance-0-1", "")
	p.Change("margin", "8")
	rules := p.Sim.Line().Rules()
	if got := rules.Classes[0].Limit(0); got.Most != 3 || got.Apart != 318 || got.PerM2 < 0.4305 || got.PerM2 > 0.4306 || rules.Margin != 25 {
		t.Errorf("the limit is %+v, and the margin %d", got, rules.Margin)
	}
	if text, _ := p.Find("tolerance-0-1").Attr("value"); text != "" || rules.Classes[0].Allows[1] != glass.Unlimited {
		t.Errorf("no limit shows as %q", text)
	}
	for _, bad := range []string{"0,5", "-0.5", "1.2.3", "1e9", "near"} {
		p.Change("apart-0-0", bad)
		if p.Sim.Line().Rules() != rules || !strings.Contains(p.Text("apart-0-0-problem"), "Type a number from 0") {
			t.Errorf("%q was taken", bad)
		}
	}
}

func TestAnInchLineShowsNoMetricUnit(t *testing.T) {
	p := open(t, "american-stock", poorScanner)
	metric := regexp.MustCompile(`(^|[^\pL])(m|mm|m²|m/min|metres)($|[^\pL²])`)
	read := func() {
		p.Walk(func(n *html.Node) {
			label, _ := n.Attr("aria-label")
			if text := n.Text + " " + label; metric.MatchString(text) {
				t.Fatalf("#/%s shows %q", p.Location.Path, text)
			}
		})
		for _, shape := range p.List.Shapes {
			if metric.MatchString(shape.Text) {
				t.Fatalf("the stage shows %q", shape.Text)
			}
		}
	}
	p.Send("truth", "change", html.Event{Checked: true})
	for x := 20.0; x < p.Width; x += 90 {
		p.Click("next-cut")
		for _, event := range []string{"pointermove", "pointerdown", "pointerup"} {
			p.Send("stage", event, html.Event{X: x, Y: p.Height / 2})
		}
		read()
	}
	for _, tab := range []string{"ee", "dp", "ga", "slide", "mip", "exact"} {
		p.Go("inside/" + tab + "?full")
		p.Settle()
		for _, id := range []string{"inside-next", "inside-next", "inside-skip", "inside-skip", "inside-skip"} {
			read()
			p.Click(id)
		}
		if !strings.Contains(p.Text("inside"), "leave the stackers out") {
			t.Errorf("%s does not own up", tab)
		}
	}
}

func TestTheStagesRacksFollowTheRun(t *testing.T) {
	p := open(t, "european-jumbo", func(s *scenario.Scenario) { s.Ribbon.Length, s.Stackers[1].Pack = 120_000, 5 })
	scene, seen := p.Screen().(*simulator.Screen).Stage.Scene(0), map[string]bool{}
	p.Click("play")
	for stacked := 0; p.Sim.Playing; {
		p.Frame(250 * time.Millisecond)
		now := 0
		for _, station := range scene.Stations() {
			activity, _ := station.At(scene.Clock())
			seen[activity.Words()] = true
			for _, n := range station.Packed {
				now += n
			}
		}
		if now < stacked {
			t.Fatalf("the racks fell from %d to %d pieces at %.0f mm", stacked, now, p.Sim.Head)
		}
		stacked = now
	}
	for i, station := range scene.Stations() {
		if want := p.Sim.Line().State().Stacks.Packed[i]; !slices.Equal(station.Packed, want) {
			t.Errorf("%s ends with %v, and the run with %v", station.Name, station.Packed, want)
		}
	}
	if len(seen) != 3 || !seen["changing its rack"] {
		t.Errorf("the stackers were only %v", seen)
	}
}
