package board

import (
	"slices"
	"strconv"

	"coldend/internal/engine/glass"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/live"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

// Stage returns the element that the stage covers, with the verdict under the pointer.
// parts may add a class that sets its height.
func (b *Board) Stage(parts ...any) *h.Node {
	_, overMark := b.markUnderPointer(false)
	cursor := h.Class("dropping")
	switch {
	case b.ReadOnly || b.Tool == Inspect:
		cursor = ""
	case overMark && b.pointing:
		cursor = "grabbing"
	}
	// The geometry is there for scripts that drive the stage, such as the browser tests.
	s := &b.scenes[0]
	geometry := h.Number(s.Bridges) + " " + h.Number(s.Near) + " " + h.Number(s.Scale*1000) + " " + h.Number(s.Head) + " " + strconv.FormatBool(s.Vertical) + " " + h.Number(s.Across*1000)
	return h.El("div.stage", parts, cursor, h.A("id", "stage"), h.A("tabindex", "0"), h.A("role", "application"),
		h.A("aria-label", text.T("The line. A text view of it follows.")), h.A("aria-describedby", "stage-keys"),
		h.A("data-geometry", geometry), h.Bool("aria-busy", b.Player.Lanes[0].Replanning() || b.Player.Leaping()), b.handlers(),
		b.tooltip(), h.El("p.stage-keys", h.A("id", "stage-keys"), keysHelp()))
}

func (b *Board) tooltip() *h.Node {
	verdict := b.Verdict()
	if verdict == "" || b.Player.Held {
		return nil
	}
	// It slides along itself as the pointer crosses the stage, and so never leaves it.
	across := h.Number(100 * b.pointer.x / max(1, b.scenes[0].Box.W))
	top, lift := b.pointer.y+22, "0"
	if b.pointer.y > 90 {
		top, lift = b.pointer.y-22, "-100%"
	}
	return h.El("p.tooltip", h.A("id", "tooltip"), h.A("style", "left:"+across+"%;top:"+h.Number(top)+"px;transform:translate(-"+across+"%,"+lift+")"), verdict)
}

func (b *Board) togglePlay() {
	if b.Player.Playing || b.Player.Leaping() {
		b.Player.Pause()
	} else {
		b.Player.Play()
	}
}

func (b *Board) undo() {
	b.cancel()
	if b.Player.CanUndo() && b.report(b.Player.Undo()) {
		b.Message, b.onPlan = text.T("Undone."), nil
	}
}

// Transport returns play, next cut, speed, finish and restart.
func (b *Board) Transport(restart func()) *h.Node {
	p := b.Player
	play := text.T("Play")
	if p.Playing || p.Leaping() {
		play = text.T("Pause")
	}
	speeds := make([]string, len(live.Speeds))
	for i, speed := range live.Speeds {
		if speeds[i] = text.T("Speed {0}×", speed); speed == 1 {
			speeds[i] = text.T("Real time")
		}
	}
	over := p.Finished() && !p.Moving()
	return h.El("div.row.transport", h.A("role", "group"), h.A("aria-label", text.T("Controls of the line")),
		widget.Button(play, b.togglePlay, h.Class("primary"), h.A("id", "play"), widget.Inactive(over)),
		widget.Button(text.T("Next cut"), p.NextCut, h.A("id", "next-cut"), widget.Inactive(over)),
		widget.SelectIndex("speed", slices.Index(live.Speeds, p.Speed), speeds, func(i int) { p.Speed = live.Speeds[i] }, h.A("aria-label", text.T("Speed"))),
		widget.Button(text.T("Finish now"), p.Finish, h.A("id", "finish"), widget.Inactive(p.Finished())),
		widget.Button(text.T("Restart"), restart, h.A("id", "restart"), h.A("title", text.T("The same glass from its start, with your settings and without your defects"))))
}

type toolsKey struct {
	rules   *glass.Rules
	tool    int
	canUndo bool
}

// Tools returns the choice of what a click does, and undo.
func (b *Board) Tools() *h.Node {
	rules, canUndo := b.Player.Line().Rules(), b.Player.CanUndo()
	return b.tools.View(toolsKey{rules, b.Tool, canUndo}, func() *h.Node {
		tool := func(id string, value int, title string, content any) *h.Node {
			return h.El("button", h.A("type", "button"), h.A("id", "tool-"+id), h.Bool("aria-pressed", b.Tool == value),
				h.If(title != "", h.A("title", title)), h.Click(func() { b.Tool = value }), content)
		}
		row := h.El("div.row.tools", h.A("role", "group"), h.A("aria-label", text.T("What a click on the glass does")), h.El("span.note", text.T("Drop:")))
		for grade, name := range rules.Grades {
			row.Add(tool(strconv.Itoa(grade), grade, words.GradeMeaning(name), widget.Grade(rules, grade)))
		}
		return row.Add(
			tool("remove", Remove, text.T("Click a defect to remove it"), text.T("Remove")),
			tool("inspect", Inspect, text.T("Point or tap without changing anything"), text.T("Look")),
			widget.Button(text.T("Undo"), b.undo, h.A("id", "undo"), widget.Inactive(!canUndo)))
	})
}

// Status returns the line that answers the visitor. idle is what it says until then.
func (b *Board) Status(idle string) *h.Node {
	message := b.Message
	switch {
	case b.Player.Err != nil:
		message = text.T("The line has stopped: {0}. Choose another planner, or press Play to try again.", b.Player.Err.Error())
	case message == "" && b.onPlan != nil:
		message = "…"
	case message == "":
		message = idle
	}
	return h.El("p.status", h.A("id", "status"), h.A("role", "status"), h.If(b.Player.Err != nil, h.Class("problem")), message)
}

// TextView returns the stage in words, folded away until it is asked for.
func (b *Board) TextView() *h.Node {
	details := h.El("details.card.text-view", h.A("id", "text-view"), h.Flag("open", b.textOpen),
		h.On("toggle", func(e *h.Event) { b.textOpen = e.Checked }), h.El("summary", text.T("The stage as text")))
	for i, lane := range b.Player.Lanes {
		if b.textOpen && !lane.Hidden {
			details.Add(h.If(b.views[i].Title != "", h.El("p.strong", b.views[i].Title)), laneTable(lane))
		}
	}
	return details
}

func laneTable(lane *live.Lane) *h.Node {
	rows := h.El("tbody")
	add := func(cut glass.Judged, state, label string) {
		verdicts := h.El("ul")
		for i := range cut.Pieces {
			verdicts.Add(h.El("li", words.Part(lane.Line, cut, i)))
		}
		if cut.Config == glass.Strip {
			verdicts.Add(h.El("li", words.Part(lane.Line, cut, -1)))
		}
		rows.Add(h.El("tr", h.A("data-state", state), h.Num("data-x", cut.X), h.Num("data-length", cut.Length),
			h.El("th", h.A("scope", "row"), text.Metres(cut.X, 3)), h.El("td", label), h.El("td", lane.Line.Rules().Name(cut.Cut)), h.El("td", verdicts)))
	}
	conveyor := lane.Line.State().Conveyor
	for _, cut := range conveyor[max(0, len(conveyor)-4):] {
		add(cut.Judged, "scored", text.T("scored"))
	}
	for _, cut := range lane.Plan {
		add(cut, "planned", text.T("planned"))
	}
	head := h.El("tr")
	for _, title := range []string{text.T("From"), text.T("State"), text.T("Cut"), text.T("Verdict")} {
		head.Add(h.El("th", h.A("scope", "col"), title))
	}
	return h.El("table.data", h.El("thead", head), rows)
}
