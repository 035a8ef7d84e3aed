package monkey_test

import (
	"cmp"
	"strings"
	"testing"

	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/i18n"
	"coldend/internal/i18n/i18ntest"
	"coldend/public/assets/locales"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
)

// reader goes through the screens of another trade's line, and reads all that they show.
type reader struct {
	*browsertest.Page
	t    *testing.T
	seen map[string]bool
}

func TestNoOtherTradeSeesAGlassWord(t *testing.T) {
	turkish := enginetest.Must(i18n.Parse(enginetest.Must(locales.Files.ReadFile("tr.json"))))
	defer i18n.Use(nil)
	for _, name := range scenario.PresetNames() {
		s := enginetest.Must(scenario.Preset(name))
		if s.Material() == "glass" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			s.Ribbon.Length = min(s.Ribbon.Length, s.Ribbon.Lookahead)
			r := reader{browsertest.Open(t, browsertest.New(), ""), t, map[string]bool{}}
			for _, language := range []*i18n.Catalogue{nil, turkish} {
				i18n.Use(language)
				enginetest.Must(0, r.Open(player.Spec{Scenario: s, Planner: planners.Choice{Method: "dp", Orders: "cap"}}))
				r.tour()
			}
		})
	}
}

func (r reader) tour() {
	r.visit("", "next-cut", "share", "share-dialog-close")
	r.Send("text-view", "toggle", html.Event{Checked: true})
	for x := 20.0; x < r.Width; x += 190 { // tooltips, and the answers to a dropped defect, all down the line
		for _, event := range []string{"pointermove", "pointerdown", "pointerup"} {
			r.Send("stage", event, html.Event{X: x, Y: r.Height / 2})
		}
		r.read()
	}
	for _, tab := range []string{"ee", "dp", "ga", "slide", "exact"} {
		r.visit("inside/"+tab+"?full", "inside-next", "inside-skip", "inside-skip", "inside-skip")
	}
	if r.Material() == i18n.Plain { // a search takes long on the larger lines, and words them alike
		r.visit("inside/mip?full", "inside-next", "inside-skip", "inside-skip", "inside-skip")
	}
	r.Change("inside-at", "-1")
	r.visit("", "finish")
	r.visit("race", "finish", "present", "present")
	r.visit("what-if", "ask-tolerance", "sweep-density", "sweep-min-cut")
	clear(r.Browser.Downloads)
	r.visit("export", "download-plan", "download-totals", "download-cuts")
	for name, data := range r.Browser.Downloads {
		_, content, _ := strings.Cut(string(data), "\n") // a CSV's heading holds field names
		r.check(name + "\n" + content)
	}
	r.visit("setup")
	r.Change("ribbon-width", "1")
	r.visit("setup", "setup-discard")
	r.Change("paste", "x_mm,y_mm,grade\n5,999999,"+r.Spec().Scenario.Grades[0]+"\n")
	r.visit("setup", "import-cancel")
}

func (r reader) visit(address string, buttons ...string) {
	r.Go(address)
	r.Settle()
	r.read()
	for _, id := range buttons {
		r.Click(id)
		r.read()
	}
}

func (r reader) read() {
	walk(r.View(), nil, func(n *html.Node, ancestors []*html.Node) {
		for _, a := range ancestors {
			if id := attr(a, "id"); id == "line" || id == "start-from" {
				return // these list the glass lines too
			}
		}
		for _, text := range []string{n.Text, attr(n, "title"), attr(n, "aria-label"), attr(n, "alt"), attr(n, "placeholder")} {
			r.check(text)
		}
	})
	for _, shape := range r.List.Shapes {
		r.check(shape.Text)
	}
}

func (r reader) check(text string) {
	if r.seen[text] {
		return
	}
	r.seen[text] = true
	if word := cmp.Or(i18ntest.GlassWord.FindString(text), i18ntest.Unfilled.FindString(text)); word != "" {
		r.t.Errorf("#/%s shows %q in %.300q", r.Location.Path, word, text)
	}
}
