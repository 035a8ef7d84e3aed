package operator_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"coldend/internal/training/shift"
	"coldend/internal/training/shift/shifttest"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/operator"
	"coldend/ui/internal/screens/operator/review"
	_ "coldend/ui/internal/screens/simulator"
)

func start(t *testing.T, level string) *browsertest.Page {
	p := browsertest.Open(t, browsertest.New(), "operator")
	p.Click("level-" + level)
	return p
}

// reload opens an address in a new page on the same storage.
func reload(t *testing.T, p *browsertest.Page, address string) *browsertest.Page {
	p.Browser.Fire("pagehide")
	browser := browsertest.New()
	browser.Store = p.Browser.Store
	return browsertest.Open(t, browser, address)
}

func here(p *browsertest.Page) string { return strings.TrimPrefix(p.Browser.Fragment(), "/") }

func says(t *testing.T, p *browsertest.Page, id, want string) {
	t.Helper()
	if got := p.Text(id); !strings.Contains(got, want) {
		t.Fatalf("#%s says %q, without %q", id, got, want)
	}
}

func cutToTheEnd(p *browsertest.Page, hints bool) {
	for p.Find("cut") != nil {
		if hints {
			p.Click("hint")
		}
		p.Click("cut")
	}
}

func pass(p *browsertest.Page, d time.Duration) {
	for ; d > 0; d -= 250 * time.Millisecond {
		p.Frame(250 * time.Millisecond)
	}
	p.Settle()
}

// handIn saves the result, and checks that its replay has the score on the screen.
func handIn(t *testing.T, p *browsertest.Page) (*shift.Result, *shift.Run) {
	t.Helper()
	clear(p.Browser.Downloads)
	p.Send("learner", "input", html.Event{Value: " Learner/1 "})
	p.Send("hand-in", "submit", html.Event{})
	code := strings.TrimPrefix(p.Text("shift-code"), "Shift ")
	result, run, _, err := shift.ReadResult(p.Browser.Downloads["shift-"+code+"-Learner-1.json"])
	if err != nil || result.Name != "Learner/1" || review.Points(run.Tally.Value) != p.Text("score-own") {
		t.Fatalf("%+v, %v; the screen says %s", run, err, p.Text("score-own"))
	}
	return result, run
}

func TestALevelIsPlayedGradedAndKept(t *testing.T) {
	p := start(t, "first")
	first := p.Text("shift-code")
	cutToTheEnd(p, true)
	says(t, p, "stars", "★☆☆")
	says(t, p, "shift-verdict", "The hints helped")
	says(t, p, "debrief", "nothing to mend")
	p.Send("hand-in", "submit", html.Event{})
	says(t, p, "name-problem", "Type a name")
	if len(p.Browser.Downloads) > 0 {
		t.Error("a result was saved with no name")
	}
	if result, _ := handIn(t, p); result.Hints != len(result.Choices) || result.Retries != 0 {
		t.Errorf("got %+v", result.Attempt)
	}
	p = reload(t, p, "operator")
	says(t, p, "level-first-stars", "★☆☆")
	p.Click("level-first")
	if p.Text("shift-code") == first {
		t.Error("playing again brought the same glass")
	}
}

func TestARetryStartsAtTheFindingAndIsMarked(t *testing.T) {
	p := start(t, "calls")
	if p.Find("hint") != nil {
		t.Error("this level has no hints")
	}
	says(t, p, "shift-message", "P3 has no order yet")
	var messages string
	for p.Find("cut") != nil {
		messages += p.Text("shift-message")
		p.Click("cut")
	}
	if !strings.Contains(messages, "Rush order: 3 pieces of P3") || !strings.Contains(messages, "class utility allows 1 seed") {
		t.Errorf("the events were not told: %s", messages)
	}
	says(t, p, "shortfall-0", "The rush order was not filled: 0 of 3")
	before, _ := handIn(t, p)
	debrief, _ := before.Shift.Debrief(before.Choices)
	f := debrief.Findings[0]
	says(t, p, "finding-0-title", review.Points(f.Loss))
	p.Click("retry-0")
	better := f.Better.Move()[f.Better.Made-1]
	p.Click("config-" + strconv.Itoa(better.Config))
	p.Change("strip", strconv.Itoa(better.X-f.At))
	cutToTheEnd(p, false)
	says(t, p, "marks", "retried 1 time")
	after, _ := handIn(t, p)
	if got := after.Choices[f.Kept]; got.At != f.At || got.Config != better.Config+1 || got.Strip != better.X-f.At {
		t.Errorf("the retry made %+v, for %+v", got, better)
	}
	p.Click("again")
	cutToTheEnd(p, false)
	says(t, p, "marks", "retried 2 times")
}

func TestAnEventDoesNotPushOutOneJustBefore(t *testing.T) {
	p := start(t, "night")
	p.Click("cut")
	p.Click("pause")
	for range 12 {
		p.Click("cut")
	}
	says(t, p, "shift-message", "Rush order")
	says(t, p, "shift-message", "burst of stones")
}

func TestAMovingLineWaitsForTheFirstCutThenTakesTheFallBack(t *testing.T) {
	p := start(t, "moving")
	pass(p, time.Minute)
	says(t, p, "left", "27")
	p.Click("cut") // 1,070 mm take 5.6 s
	pass(p, 5*time.Second)
	says(t, p, "shift-said", "Last cut")
	pass(p, time.Second)
	says(t, p, "shift-said", "Too late")
	pass(p, 3*time.Minute)
	says(t, p, "shift-verdict", "fall-back made most")
	if result, _ := handIn(t, p); shift.Missed(result.Choices) != len(result.Choices)-1 || result.Eased {
		t.Errorf("got %+v", result.Attempt)
	}
}

func TestSlowingAndCuttingWhilePausedGiveTimeAndAreNoted(t *testing.T) {
	p := start(t, "moving")
	p.Change("pace", "2")
	p.Click("cut")
	pass(p, 22*time.Second)
	says(t, p, "shift-said", "Last cut")
	p.Click("pause")
	pass(p, time.Minute)
	cutToTheEnd(p, false)
	if got := p.Text("marks"); got != "slowed or paused " {
		t.Errorf("the marks are %q", got)
	}
}

func TestASteeredShiftReplaysToWhatTheScreenShowed(t *testing.T) {
	p, dice := start(t, "steer"), rand.New(rand.NewPCG(1, 2))
	p.Click("pause")
	for i := range 45 {
		pass(p, 3*time.Second)
		id, priority := "priority-"+strconv.Itoa(dice.IntN(5)), strconv.Itoa(shift.Priorities[dice.IntN(5)])
		p.Change(id, priority)
		says(t, p, id+"-reading", priority)
		if i == 20 {
			points := p.Text("points")
			p = reload(t, p, here(p))
			says(t, p, "points", points)
			p.Click("pause")
		}
	}
	p.Click("hint")
	says(t, p, "shift-said", "set P")
	shown := p.Text("points")
	p.Click("finish")
	_, run := handIn(t, p)
	passed := false
	for _, reading := range run.Curve {
		passed = passed || review.Points(reading.Score) == shown
	}
	if !passed {
		t.Errorf("the replay never had the %s points that the screen showed", shown)
	}
	p.Click("retry-0")
	p.Change("priority-0", "80")
	p.Click("finish")
	if result, _ := handIn(t, p); result.Retries != 1 {
		t.Errorf("got %+v", result.Attempt)
	}
}

func TestALinkOpensItsShiftAndABadOneSaysWhy(t *testing.T) {
	s := shifttest.Level(t, "ahead", func(d *shift.Design) { d.Title, d.Seed = "Monday", 77 })
	address, _ := s.Address()
	p := browsertest.Open(t, browsertest.New(), address)
	says(t, p, "shift-code", s.Code())
	p.Click("cut")
	p.Click("cut")
	points := p.Text("points")
	p = reload(t, p, address)
	says(t, p, "points", points)
	says(t, p, "left", "21")

	s.Format = shift.Format + 1
	newer, _ := s.Address()
	for address, want := range map[string]string{address[:len(address)-9]: "cut short", newer: "newer than this Coldend", "operator/play/ABC": "not kept"} {
		says(t, reload(t, p, address), "shift-trouble", want)
	}
}

func TestAShiftCanBePlayedWithNoStorage(t *testing.T) {
	browser := browsertest.New()
	browser.Store.ReadErr, browser.Store.WriteErr = errors.New("blocked"), errors.New("blocked")
	p := browsertest.Open(t, browser, "operator")
	p.Click("level-first")
	cutToTheEnd(p, false)
	handIn(t, p)
}

// The sample is as the first release stored it. Never write it again.
func TestProgressOfFormat1StillOpens(t *testing.T) {
	stored, err := os.ReadFile("testdata/progress-1.json")
	if err != nil {
		t.Fatal(err)
	}
	open := func(stored string) *browsertest.Page {
		browser := browsertest.New()
		browser.Store.Items[storage.Key(browser, "shifts")] = stored
		return browsertest.Open(t, browser, "operator")
	}
	p := open(string(stored))
	says(t, p, "level-first-stars", "★★★")
	says(t, p, "level-ahead", "Carry on")
	p.Click("level-ahead")
	says(t, p, "left", "21")

	p = open(strings.Replace(string(stored), `"config":1`, `"config":99`, 1))
	p.Click("level-ahead")
	says(t, p, "shift-trouble", "choices[0].config")
	says(t, open(strings.Replace(string(stored), `"stars":3`, `"stars":9`, 1)), "level-first-stars", "☆☆☆")
}

func TestRandomInputEndsInAResultThatAddsUp(t *testing.T) {
	keys := strings.Split("Enter,Enter,Enter,0,1,3,6,ArrowLeft,ArrowRight, ,n,d,Delete", ",")
	for i, level := range shift.Levels[:5] {
		p, dice := start(t, level.ID), rand.New(rand.NewPCG(uint64(i), 3))
		for p.Find("cut") != nil {
			if dice.IntN(4) == 0 {
				p.Send("stage", []string{"pointerdown", "pointermove", "pointerup"}[dice.IntN(3)], html.Event{X: dice.Float64() * p.Width, Y: dice.Float64() * p.Height})
			} else {
				p.Send("stage", "keydown", html.Event{Key: keys[dice.IntN(len(keys))], Shift: dice.IntN(4) == 0})
			}
			p.Frame(time.Duration(dice.IntN(3000)) * time.Millisecond)
			p.Settle()
		}
		if result, run := handIn(t, p); run.Tally.Good+run.Tally.Scrap() != int64(result.Shift.Length())*3210 {
			t.Errorf("%s: %+v", level.ID, run.Tally)
		}
	}
}

func TestAShortShiftOpensOnItsInstructionAndThenRaisesItsAlarm(t *testing.T) {
	address, err := shifttest.Level(t, "ahead", func(d *shift.Design) { d.Cuts /= 2 }).Address()
	if err != nil {
		t.Fatal(err)
	}
	p := browsertest.Open(t, browsertest.New(), address)
	says(t, p, "shift-message", "Pick a configuration")
	p.Click("cut")
	says(t, p, "shift-message", "Furnace trouble")
}
