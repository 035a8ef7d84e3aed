package handcut_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/drawing/shapes"
	"coldend/internal/files/runfile"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	"coldend/ui/internal/stage"
	"coldend/ui/internal/stage/handcut"
)

// bench embeds a cutter as the package's comment says, on 12 m of glass with three stones.
type bench struct {
	*handcut.Cutter
	stage *stage.Stage
}

func (b *bench) Paint(list *shapes.List, width, height float64) { b.stage.Paint(list, width, height) }
func (b *bench) View() *html.Node                               { return html.El("div", b.Element(), b.Cutter.View()) }

func init() {
	app.Register(app.Route{Path: "", Title: "Bench", New: func(a *app.App) app.Screen {
		s, _ := scenario.Preset("thesis-medium")
		s.Ribbon.Length = 12_000
		stones := []glass.Defect{glass.Point(700, 100, 2), glass.Point(2500, 3000, 2), glass.Point(9100, 100, 2)}
		player, err := a.NewPlayer(player.Spec{Scenario: s, Map: runfile.NewMap("stones", runfile.PackDefects(stones))})
		if err != nil {
			panic(err)
		}
		b := stage.New(player)
		return &bench{handcut.New(b), b}
	}})
}

func open(t *testing.T) (*browsertest.Page, *bench) {
	p := browsertest.Open(t, browsertest.New(), "")
	return p, p.Screen().(*bench)
}

func press(p *browsertest.Page, keys ...string) {
	for _, key := range keys {
		p.Send("stage", "keydown", html.Event{Key: key})
	}
}

func TestKeysSlideFromDefectToDefectAndCut(t *testing.T) {
	p, b := open(t)
	if got := p.Text("cut-preview"); !strings.Contains(got, "rejected: 1 stone") {
		t.Errorf("the preview does not name the stone: %q", got)
	}
	if marks := b.stage.Scene(0).Marks; len(marks) != 2 {
		t.Errorf("the stage shows %v, and only two stones are scanned", marks)
	}
	press(p, "2", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowRight")
	want := []glass.Cut{glass.StripCut(0, 701), {X: 701, Length: 1070, Config: 1}}
	if diff := cmp.Diff(want, b.Proposal()); diff != "" {
		t.Fatal(diff)
	}
	press(p, "Enter")
	if state := b.stage.Player.Line().State(); state.X != 1771 || state.Tally.Good != 1070*3210 || b.stage.Player.Head != 1771 {
		t.Errorf("after the cut: %+v, head %v", state, b.stage.Player.Head)
	}
}

func TestDraggingClingsToTheEndOfADefect(t *testing.T) {
	p, b := open(t)
	s := b.stage.Scene(0)
	at := func(x int) html.Event { return html.Event{X: s.U(x), Y: s.V(1600)} }
	p.Send("stage", "pointerdown", at(300))
	p.Send("stage", "pointermove", at(300+2470))
	p.Send("stage", "pointerup", at(300+2470))
	if got := b.Proposal()[0]; got != glass.StripCut(0, 2501) {
		t.Errorf("got %+v", got)
	}
}

func TestRefusalsChangeNothing(t *testing.T) {
	p, b := open(t)
	p.Change("strip", "300")
	if got := p.Text("cutter"); !strings.Contains(got, "at least 500") || len(b.Proposal()) != 1 {
		t.Errorf("a strip of 300 mm: %q", got)
	}
	b.Commit = func([]glass.Cut) error { return errors.New("not that one") }
	p.Click("cut")
	if got := p.Text("cut-refused"); got != "not that one" || b.stage.Player.Line().State().X != 0 {
		t.Errorf("got %q", got)
	}
}

func TestAnyKeysProposeOnlyLegalCutsAndReachTheEnd(t *testing.T) {
	keys := []string{"0", "1", "3", "6", "9", "ArrowLeft", "ArrowLeft", "ArrowRight", "Enter", " ", "n"}
	rapid.Check(t, func(r *rapid.T) {
		p, b := open(t)
		l := b.stage.Player.Line()
		for _, key := range rapid.SliceOfN(rapid.SampledFrom(keys), 10, 40).Draw(r, "keys") {
			b.stage.Intercept("keydown", &html.Event{Key: key, Shift: rapid.Bool().Draw(r, "shift")})
			b.Tick(time.Millisecond)
			if cuts := b.Proposal(); l.Window().Check(cuts) != nil || (len(cuts) == 0) != l.Done() {
				r.Fatalf("at %d mm it proposes %v", l.State().X, cuts)
			}
		}
		for range 30 {
			b.Cut()
		}
		if got := p.Text("cut-preview"); !strings.Contains(got, "All the glass is cut") {
			r.Fatal(got)
		}
	})
}
