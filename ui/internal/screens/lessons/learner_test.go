package lessons_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"coldend/engine/glass"
	"coldend/internal/enginetest"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/inside"
	_ "coldend/ui/internal/screens/lessons"
	_ "coldend/ui/internal/screens/simulator"
	_ "coldend/ui/internal/screens/workbench"
)

// learner is a page, worked as a person would.
type learner struct {
	*browsertest.Page
	t *testing.T
}

func open(t *testing.T, address string) learner { return openOn(t, browsertest.New(), address) }

func openOn(t *testing.T, browser *browsertest.Host, address string) learner {
	t.Cleanup(func() {
		if len(browser.Failures) > 0 {
			t.Errorf("jobs failed: %v", browser.Failures)
		}
	})
	return learner{browsertest.Open(t, browser, address), t}
}

// newTab opens an address in another page on the same storage.
func (p learner) newTab(address string) learner {
	browser := browsertest.New()
	browser.Store = p.Browser.Store
	return openOn(p.t, browser, address)
}

func (p learner) attr(id, name string) string {
	p.t.Helper()
	p.Text(id)
	value, _ := p.Find(id).Attr(name)
	return value
}

func (p learner) visit(address string) {
	p.Go(address)
	p.Settle()
}

func (p learner) follow(id string) {
	p.t.Helper()
	p.visit(strings.TrimPrefix(p.attr(id, "href"), "#/"))
}

func (p learner) says(id, want string) {
	p.t.Helper()
	if got := p.Text(id); !strings.Contains(strings.ReplaceAll(got, "\u00a0", " "), want) {
		p.t.Fatalf("#%s says %q, without %q", id, got, want)
	}
}

func (p learner) wantVerdict(want string) {
	p.t.Helper()
	if got := p.attr("lesson-verdict", "data-verdict"); got != want {
		p.t.Fatalf("%s: the verdict is %q, want %q: %s", p.Browser.Fragment(), got, want, p.Text("lesson-verdict"))
	}
}

// notices returns the words of every notice.
func (p learner) notices() (all string) {
	p.Walk(func(n *html.Node) {
		if _, is := n.Attr("data-notice"); is {
			all += n.Content()
		}
	})
	return all
}

func (p learner) undoNotice() {
	p.Walk(func(n *html.Node) {
		if _, is := n.Attr("data-notice"); is && n.Children[1].Content() == "Undo" {
			n.Children[1].Handlers[0].Do(&html.Event{})
		}
	})
	p.Settle()
}

// pointAt returns a pointer on the first lane's glass.
func (p learner) pointAt(x, y int) html.Event {
	var bridges, near, perMetre, head, perMetreAcross float64
	var upright bool
	enginetest.Must(fmt.Sscan(p.attr("stage", "data-geometry"), &bridges, &near, &perMetre, &head, &upright, &perMetreAcross))
	return html.Event{X: bridges + (head-float64(x))*perMetre/1000, Y: near + float64(y)*perMetreAcross/1000, Width: p.Width, Height: p.Height}
}

func (p learner) tap(x, y int) {
	for _, eventType := range []string{"pointerdown", "pointerup"} {
		p.Send("stage", eventType, p.pointAt(x, y))
	}
}

func (p learner) typeFigure(typed string) {
	p.Send("figure", "input", html.Event{Value: typed})
	p.Send("figure", "keydown", html.Event{Key: "Enter"})
}

// cut makes cuts one at a time. The screen cuts a last offcut by itself.
func (p learner) cut(cuts []glass.Cut) {
	for _, cut := range cuts {
		switch {
		case p.Find("cut") == nil:
			return
		case cut.Config == glass.Strip:
			p.Click("config-none")
			p.Change("strip", strconv.Itoa(cut.Length))
		default:
			p.Click("config-" + strconv.Itoa(cut.Config))
		}
		p.Click("cut")
	}
}

// answer gives the engine's own solution through the screen's controls.
func (p learner) answer(b *lesson.PreparedStep) {
	switch a := enginetest.Must(b.Solve()).Answer; b.Task.Kind {
	case lesson.Drop:
		d := a.Edits[0].Defect
		p.Click("tool-" + strconv.Itoa(d.Grade))
		p.tap(d.X, d.Y)
	case lesson.Cut:
		p.cut(a.Cuts)
	case lesson.Tune:
		p.Change("dial", strconv.Itoa(a.Picked[0]))
		p.Click("check")
	case lesson.Pick, lesson.Fate, lesson.Loss:
		p.Click("option-" + b.Task.Options[a.Picked[0]].Name)
	case lesson.Reckon:
		p.typeFigure(strconv.FormatFloat(a.Number, 'f', 2, 64))
	default:
		for _, i := range a.Picked {
			p.Change("pick-"+strconv.Itoa(i), "")
		}
		p.Click("check")
	}
}

func builtin(name string) *lesson.Lesson { return enginetest.Must(lesson.Find(name)).Lesson() }

// pass opens a step of a built-in lesson, counted from 1, and does its task.
func (p learner) pass(name string, step int) {
	p.t.Helper()
	p.visit(fmt.Sprintf("lessons/%s/%d", name, step))
	p.answer(builtin(name).Prepare(step - 1))
	p.wantVerdict("passed")
}
