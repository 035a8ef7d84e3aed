// Package monkey_test feeds every screen seeded random input. For a longer search:
//
//	go test ./ui/internal/monkey -seeds 20 -steps 3000
package monkey_test

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime/debug"
	"strings"
	"testing"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	_ "coldend/ui"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
)

var (
	firstSeed = flag.Int("seed", 1, "the first seed")
	seeds     = flag.Int("seeds", 1, "how many visits each screen gets")
	steps     = flag.Int("steps", 300, "how many things are done on a visit")
)

type monkey struct {
	*browsertest.Page
	*rand.Rand
	home string
	// done is what it has done, for the report of a fault.
	done []string
}

func TestRandomInput(t *testing.T) {
	presets := scenario.PresetNames()
	for r, route := range app.Routes() {
		for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
			t.Run(fmt.Sprintf("%s/%d", cmp.Or(route.Path, "simulator"), seed), func(t *testing.T) {
				m := newMonkey(t, route.Path, seed, r)
				m.run(t, presets[m.IntN(len(presets))])
			})
		}
	}
}

// The screens that show the simulator's line meet both real cold ends, whatever the draw above.
func TestRandomInputOnARealColdEnd(t *testing.T) {
	for i, preset := range []string{"european-jumbo", "american-stock"} {
		for _, path := range []string{"", "inside?full"} {
			for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
				t.Run(fmt.Sprintf("%s/%s/%d", preset, cmp.Or(path, "simulator"), seed), func(t *testing.T) { newMonkey(t, path, seed, i).run(t, preset) })
			}
		}
	}
}

func newMonkey(t *testing.T, home string, seed, stream int) *monkey {
	t.Helper()
	host := browsertest.New()
	host.JobReadings, host.Media[browser.ReducedMotion] = 50, seed%2 == 0
	m := &monkey{Page: browsertest.Open(t, host, ""), Rand: rand.New(rand.NewPCG(uint64(seed), uint64(stream))), home: home}
	if seed%3 == 0 {
		m.Width, m.Height = 370, 540
	}
	return m
}

func (m *monkey) run(t *testing.T, preset string) {
	t.Helper()
	// A short ribbon, so that its end is reached too.
	s := enginetest.Must(scenario.Preset(preset))
	s.Ribbon.Length = min(s.Ribbon.Length, 6*s.Ribbon.Lookahead)
	enginetest.Must(0, m.Open(player.Spec{Scenario: s, Planner: planners.Choice{Method: "dp", Orders: "cap"}}))
	m.Go(m.home)
	if err := m.visit(); err != nil {
		t.Fatalf("%v\nafter %d steps from %q, the last of them:\n  %s", err, len(m.done), s.Name, strings.Join(m.done[max(0, len(m.done)-12):], "\n  "))
	}
}

func (m *monkey) visit() (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	m.Frame(0)
	for range *steps {
		view := m.View()
		if err := cmp.Or(checkView(view), m.checkTotals()); err != nil {
			return err
		}
		m.act(view)
		if len(m.Browser.Failures) > 0 {
			return fmt.Errorf("a job failed: %s", m.Browser.Failures[0])
		}
	}
	return m.checkReplay()
}

// checkView looks for what no page should have, whatever was done to it.
func checkView(view *html.Node) (err error) {
	ids, headings := map[string]bool{}, 0
	garbled := func(s string) {
		for _, sign := range []string{"NaN", "+Inf", "-Inf", "%!", "{0}", "{1}", "{2}", "runtime error", "9,223,372,036", "2,147,483,6", "21474836"} {
			if strings.Contains(s, sign) {
				err = fmt.Errorf("the page shows %.200q", s)
			}
		}
	}
	walk(view, nil, func(n *html.Node, _ []*html.Node) {
		garbled(n.Text)
		if n.Tag == "h1" {
			headings++
		}
		for _, attr := range n.Attrs {
			if attr.Name != "value" && attr.Name != "href" { // a packed link may spell anything
				garbled(attr.Value)
			}
		}
		if id, has := n.Attr("id"); has {
			if ids[id] {
				err = fmt.Errorf("two elements have the id %q", id)
			}
			ids[id] = true
		}
	})
	if headings != 1 {
		return fmt.Errorf("the page has %d h1 elements", headings)
	}
	return err
}

// checkTotals holds that every lane on show accounts for all of its glass.
func (m *monkey) checkTotals() error {
	players := map[*player.Player]bool{m.Sim: true}
	findPlayers(reflect.ValueOf(m.Screen()), players, 7)
	for player := range players {
		for i, lane := range player.Lanes {
			state, rules := lane.Line.State(), lane.Line.Rules()
			var good int64
			for p, count := range state.Produced {
				good += int64(count) * rules.Products[p].Area()
			}
			t := state.Tally
			if t.Good+t.Escapes != good || t.Good+t.Scrap() != rules.Area(state.X) || min(t.Good, t.Strips, t.Empty, t.Trim, t.Rejects, t.Surplus) < 0 ||
				min(t.FalseRejects, t.Unpicked, t.Broken, t.Escapes) < 0 {
				return fmt.Errorf("lane %d has %+v for %d mm² of pieces from %d mm² of glass", i, t, good, rules.Area(state.X))
			}
		}
	}
	return nil
}

// findPlayers searches a screen's fields, so that a new screen is checked without a word from it.
func findPlayers(v reflect.Value, found map[*player.Player]bool, depth int) {
	switch kind := v.Kind(); {
	case depth == 0 || !v.IsValid() || v.Type() == reflect.TypeFor[*app.App]() || v.Type() == reflect.TypeFor[*html.Node]():
	case v.Type() == reflect.TypeFor[*player.Player]():
		if !v.IsNil() {
			found[(*player.Player)(v.UnsafePointer())] = true
		}
	case kind == reflect.Pointer || kind == reflect.Interface:
		findPlayers(v.Elem(), found, depth-1)
	case kind == reflect.Struct && strings.HasPrefix(v.Type().PkgPath(), "coldend/ui/"):
		for i := range v.NumField() {
			findPlayers(v.Field(i), found, depth-1)
		}
	}
}

// checkReplay holds that the simulator's run, as a file, cuts what the page has cut.
func (m *monkey) checkReplay() error {
	const mostReplayed = 300
	state := m.Sim.Line().State()
	run, err := runfile.Read("", runfile.Run{Spec: runfile.Spec(m.Spec())}.Encode())
	if err != nil || state.Tally.Cuts > mostReplayed {
		return err
	}
	l := enginetest.Must(line.New(enginetest.Must(run.Setup()), run.Edits...))
	for l.State().X < state.X {
		enginetest.Must(l.Step())
	}
	if replayed := l.State().Tally; replayed != state.Tally {
		return fmt.Errorf("the page has %+v, and its replay %+v", state.Tally, replayed)
	}
	return nil
}
