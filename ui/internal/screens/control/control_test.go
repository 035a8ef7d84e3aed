package control

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"coldend/internal/training/control"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/simulator"
)

func open(t *testing.T, address string) *browsertest.Page {
	p := browsertest.Open(t, browsertest.New(), address)
	p.Settle()
	return p
}

func playing(p *browsertest.Page) *play { return p.Screen().(*screen).play }

func says(t *testing.T, p *browsertest.Page, id, want string) {
	t.Helper()
	if got := p.Text(id); !strings.Contains(got, want) {
		t.Fatalf("#%s says %q, without %q", id, got, want)
	}
}

// follow opens a link's address.
func follow(p *browsertest.Page, id string) {
	href, _ := p.Find(id).Attr("href")
	p.Go(strings.TrimPrefix(href, "#/"))
	p.Settle()
}

// work steps to the shift's end. If sound, it does what the desk calls for, through the page's own controls.
func work(p *browsertest.Page, sound bool) {
	for playing(p) != nil {
		for desk := playing(p).desk; sound && playing(p).briefed && len(desk.Advice()) > 0; {
			use(p, desk.Advice()[0].Action)
		}
		p.Click("step")
		p.Frame(time.Millisecond)
	}
	p.Settle()
}

func use(p *browsertest.Page, a control.Action) {
	id, label := fmt.Sprint("do-", a.Do, "-", a.On), ""
	switch rules := playing(p).desk.Rules; a.Do {
	case control.SetRack:
		id, label = fmt.Sprint("rack-", a.On, "-", a.Rack), rules.Products[a.Product].Name
	case control.SetMargin:
		id, label = "margin", rules.Units.Size(a.On)
	}
	for lamp := 0; p.Find(id) == nil; lamp++ {
		p.Click("lamp-" + strconv.Itoa(lamp))
	}
	if label == "" {
		p.Click(id)
		return
	}
	for i, option := range p.Find(id).Children {
		if option.Content() == label {
			p.Change(id, strconv.Itoa(i))
			return
		}
	}
	panic(id + " does not offer " + label)
}

func TestTheNightShiftEarnsThreeStarsThroughThePageAndHandsInAFile(t *testing.T) {
	p := open(t, "control-room/night")
	work(p, true)
	says(t, p, "mistakes", "None.")
	p.Send("hand-in", "submit", html.Event{})
	says(t, p, "name-problem", "it is empty")
	p.Send("learner", "input", html.Event{Value: "A learner"})
	p.Send("hand-in", "submit", html.Event{})
	best := bestOf(p.App, "night")
	_, review, _, err := control.ReadResult(p.Browser.Downloads["control-room-"+best.Attempt.Shift.Code()+"-A-learner.json"])
	if err != nil || review.Stars != control.MaxStars || best.Score != review.Score {
		t.Fatalf("%v: the file gives %+v, and the browser keeps %d", err, review, best.Score)
	}
	follow(p, "new-seed")
	work(p, false)
	if after := bestOf(p.App, "night"); after.Score != best.Score || p.Screen().(*screen).result.Attempt.Shift.Seed != 2 {
		t.Errorf("an idle shift on the next seed left a best of %d", after.Score)
	}
}

func TestTheBriefingComesFirstAndTheLinePausesAtAnAlarm(t *testing.T) {
	p := open(t, "control-room/breakage")
	p.Frame(time.Second)
	if p.Find("briefing") == nil || p.Find("control-message") != nil {
		t.Fatal("it does not open on the briefing")
	}
	p.Click("run")
	for i := 0; playing(p).player.Playing && i < 500; i++ {
		p.Frame(250 * time.Millisecond)
	}
	says(t, p, "control-message", "more sheets are breaking")
	says(t, p, "controls", "Change wheel 1")
	p.Click("hint")
	p.Click("hint")
	says(t, p, "control-message", "Look at the crosses")
	p.Click("do-wheel-0")

	before, browser := playing(p), browsertest.New()
	browser.Store = p.Browser.Store
	again := browsertest.Open(t, browser, "control-room/breakage")
	after := playing(again)
	if after.desk.X != before.desk.X || after.run.Points() != before.run.Points() || len(after.run.Actions) != 1 || after.from.Attempt.Hints != 1 {
		t.Fatalf("it was left at %d, and opens at %d with %+v", before.desk.X, after.desk.X, after.kept().Attempt.Actions)
	}
	says(t, again, "do-wheel-0", "done at")
}

func TestTheRulerShowsARollersPitchAndARetryGoesBackToIt(t *testing.T) {
	p := open(t, "control-room/map")
	work(p, false)
	r := p.Screen().(*screen).result
	for i, m := range r.review.Mistakes {
		if m.Topic == control.RollerMarks {
			says(t, p, fmt.Sprint("mistake-", i), control.Rollers[m.Action.On].Name)
			p.Click(fmt.Sprint("mistake-", i, "-retry"))
		}
	}
	for _, trouble := range r.Attempt.Shift.Troubles {
		if trouble.Kind != control.RollerMarks {
			continue
		}
		p.Send("map", "pointerdown", html.Event{Y: float64(trouble.Across), Height: 3210})
		gap, _ := strconv.Atoi(strings.ReplaceAll(strings.Fields(strings.Split(p.Text("gaps"), ":")[1])[0], ",", ""))
		if pitch := control.Rollers[trouble.Culprit].Circumference; gap < pitch-20 || gap > pitch+20 {
			t.Errorf("the ruler says %q of a roller %d mm round", p.Text("gaps"), pitch)
		}
	}
	if playing(p).from.Attempt.Retries != 1 {
		t.Error("the retry is not counted")
	}
}

func TestATrainersOwnLineBecomesALinkThatWorksWithoutStorage(t *testing.T) {
	p := open(t, "control-room")
	p.Change("line", "paper")
	p.Click("own-make")
	says(t, p, "own-outcome", "Choose a glass line")
	p.Change("line", "american-stock")
	p.Click("own-make")
	p.Click("copy-shift")
	_, address, _ := strings.Cut(p.Browser.Clipboard, "#/")
	browser := browsertest.New()
	browser.Store.WriteErr = errors.New("full")
	learner := browsertest.Open(t, browser, address)
	code := playing(learner).run.Shift.Code()
	work(learner, true)
	if best := bestOf(learner.App, code); best.Stars != control.MaxStars {
		t.Errorf("sound play earns %d stars: %s", best.Stars, learner.Text("mistakes"))
	}
}

func TestABadAddressSaysWhy(t *testing.T) {
	for address, want := range map[string]string{"nights": "there is no shift", "night?seed=x": "whole number", "shift/1abc": "damaged or cut short"} {
		says(t, open(t, "control-room/"+address), "control-trouble", want)
	}
}
