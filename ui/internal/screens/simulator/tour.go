package simulator

import (
	"slices"

	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage"
	"coldend/ui/internal/stage/scene"
)

// tourStep is what the prompt asks for next.
type tourStep int

const (
	dropStone tourStep = iota
	changeTolerance
	seePlant
	tourOver
)

// tour is the prompt of a first visit. It is written for the opening line, and shows on no other.
type tour struct {
	app   *app.App
	stage *stage.Stage
	step  tourStep
	// seen is stored once the prompt is finished or dismissed.
	seen *storage.Record[bool]
}

func newTour(a *app.App, b *stage.Stage) *tour {
	t := &tour{app: a, stage: b, seen: storage.Open[bool](a, "welcome", 1)}
	if seen, _ := t.seen.Load(); seen || a.Bare || len(a.Sim.Line().Edits()) > 0 {
		t.step = tourOver
	}
	return t
}

func (t *tour) showing() bool { return t.step != tourOver && t.app.Preset() == app.OpeningPreset }

// follow moves on once the visitor has done what was asked, by whichever control.
func (t *tour) follow() {
	made := func(kinds ...line.Kind) bool {
		return t.showing() && slices.ContainsFunc(t.app.Sim.Line().Edits(), func(e line.Edit) bool { return slices.Contains(kinds, e.Kind) })
	}
	switch {
	case t.step == dropStone && made(line.AddDefect):
		t.step = changeTolerance
	case t.step == changeTolerance && made(line.SetTolerance, line.SetAreaLimit, line.SetSpacing):
		t.step = seePlant
		t.remember()
	}
}

func (t *tour) remember() { t.seen.Update(func(seen *bool) { *seen = true }) }

func (t *tour) dismiss() {
	t.step = tourOver
	t.remember()
	t.app.Host.Focus("stage")
}

func (t *tour) showPlant() {
	t.stage.TurnTo(scene.WholeLine)
	t.dismiss()
}

// drop puts a stone in the middle of the planned piece that lies halfway to the scanner.
func (t *tour) drop() {
	lane := t.app.Sim.Lanes[0]
	rules, halfway := lane.Line.Rules(), (lane.Line.State().X+lane.Scanner())/2
	x := halfway
	for _, cut := range lane.Plan {
		if len(cut.Pieces) > 0 && cut.X <= halfway {
			x = cut.X + cut.Length/2
		}
	}
	t.apply(line.Edit{Kind: line.AddDefect, Defect: lane.Line.Setup().Scenario.Recipe().At(x, rules.Width/3, slices.Index(rules.Grades, "stone"))})
}

// forbidSeeds takes away what every class allows of the mildest grade.
func (t *tour) forbidSeeds() {
	var edits []line.Edit
	for class := range t.app.Sim.Line().Rules().Classes {
		edits = append(edits, line.Edit{Kind: line.SetTolerance, Class: class})
	}
	t.apply(edits...)
}

func (t *tour) apply(edits ...line.Edit) {
	if err := t.stage.Apply(edits...); err != nil {
		t.app.Warn("tour", err.Error())
	}
}

func (t *tour) view() *html.Node {
	var ask, label string
	var do func()
	switch t.step {
	case dropStone:
		ask = i18n.T("Click or tap a planned sheet to drop a stone on it: a lump that no customer accepts.{#glass}")
		label, do = i18n.T("Drop one for me"), t.drop
	case changeTolerance:
		ask = i18n.T("Now change a tolerance. Suppose that customers stop accepting seeds, the tiny bubbles.")
		label, do = i18n.T("Allow no seeds"), t.forbidSeeds
	default:
		ask = i18n.T("Stricter limits cost yield, and Undo takes yours back. Now look round the plant, then pick your way in the menu.")
		label, do = i18n.T("Show me the plant"), t.showPlant
	}
	return html.El("section.tour", html.A("id", "tour"), html.A("aria-label", i18n.T("First steps")),
		html.El("div", t.stage.Status(i18n.T("The dashed lines are the plan: where the cuts will go.")),
			html.El("p.strong", html.A("id", "tour-ask"), html.A("aria-live", "polite"), ask)),
		html.El("div.row", html.El("span.note", i18n.T("{0} of {1}", int(t.step)+1, int(tourOver))),
			widget.Button(label, do, html.Class("primary"), html.A("id", "tour-do")),
			widget.Button("×", t.dismiss, html.Class("quiet"), html.A("id", "tour-dismiss"), html.A("aria-label", i18n.T("Dismiss")))))
}
