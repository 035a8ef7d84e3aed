package stage

import (
	"slices"
	"strconv"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
	"coldend/ui/internal/stage/closeup"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/verdicts"
)

// Element returns the element that the stage covers, with the verdict under the pointer.
// parts may add a class that sets its height.
func (b *Stage) Element(parts ...any) *html.Node {
	_, overMark := b.markUnderPointer(false)
	cursor := html.Class("dropping")
	switch {
	case b.OnMachine != nil && b.Machine() != machine.None:
		cursor = "choosing"
	case b.ReadOnly || b.Tool == Inspect:
		cursor = ""
	case overMark && b.pointing:
		cursor = "grabbing"
	}
	return b.withSwitch(html.El("div.stage", parts, cursor, html.A("id", "stage"), html.A("tabindex", "0"), html.A("role", "application"),
		html.A("aria-label", i18n.T("The line. A text view of it follows.")), html.A("aria-describedby", "stage-keys"),
		html.A("data-geometry", b.geometry()), html.Bool("aria-busy", b.Player.Lanes[0].Replanning() || b.Player.Leaping()), b.handlers(),
		b.closeUp(), b.tooltip(), html.El("p.stage-keys", html.A("id", "stage-keys"), keysHelp())))
}

func (b *Stage) togglePlay() {
	if b.Player.Playing || b.Player.Leaping() {
		b.Player.Pause()
	} else {
		b.Player.Play()
	}
}

func (b *Stage) undo() {
	b.cancel()
	if b.Player.CanUndo() && b.report(b.Player.Undo()) {
		b.Message, b.onPlan = i18n.T("Undone."), nil
	}
}

// Transport returns play, next cut, speed, finish and restart.
func (b *Stage) Transport(restart func()) *html.Node {
	p := b.Player
	play := i18n.T("Play")
	if p.Playing || p.Leaping() {
		play = i18n.T("Pause")
	}
	speeds := make([]string, len(player.Speeds))
	for i, speed := range player.Speeds {
		speeds[i] = i18n.T("Speed {0}×", speed)
		if speed == 1 {
			speeds[i] = i18n.T("Real time")
		}
	}
	over := p.Finished() && !p.Moving()
	return html.El("div.row.transport", html.A("role", "group"), html.A("aria-label", i18n.T("Controls of the line")),
		widget.Button(play, b.togglePlay, html.Class("primary"), html.A("id", "play"), widget.Inactive(over)),
		widget.Button(i18n.T("Next cut"), p.NextCut, html.A("id", "next-cut"), widget.Inactive(over)),
		widget.SelectIndex("speed", slices.Index(player.Speeds, p.Speed), speeds, func(i int) { p.Speed = player.Speeds[i] }, html.A("aria-label", i18n.T("Speed"))),
		widget.Button(i18n.T("Finish now"), p.Finish, html.A("id", "finish"), widget.Inactive(p.Finished())),
		widget.Button(i18n.T("Restart"), restart, html.A("id", "restart"),
			html.A("title", b.material().T("The same {glass} from its start, with your settings and without your defects"))))
}

type toolsKey struct {
	rules   *glass.Rules
	tool    int
	canUndo bool
}

// Tools returns the choice of what a click does, and undo.
func (b *Stage) Tools() *html.Node {
	rules, canUndo := b.Player.Line().Rules(), b.Player.CanUndo()
	return b.tools.View(toolsKey{rules, b.Tool, canUndo}, func() *html.Node {
		tool := func(id string, value int, parts ...any) *html.Node {
			return html.El("button", html.A("type", "button"), html.A("id", "tool-"+id), html.Bool("aria-pressed", b.Tool == value),
				html.Click(func() { b.Tool, b.preview, b.previewing = value, value, value >= 0 }), parts)
		}
		row := html.El("div.row.tools", html.A("role", "group"), html.A("aria-label", b.material().T("What a click on the {glass} does")),
			html.El("span.note", i18n.T("Drop:")))
		for grade := range rules.Grades {
			row.Add(tool(strconv.Itoa(grade), grade, widget.Grade(rules, grade), html.A("aria-description", closeup.Sentence(rules, grade)),
				html.On("pointerover", func(e *html.Event) { b.preview, b.previewing = grade, !e.Touch }),
				html.On("pointerout", func(*html.Event) { b.previewing = false }), html.On("blur", func(*html.Event) { b.previewing = false })))
		}
		return row.Add(
			tool("remove", Remove, html.A("title", i18n.T("Click a defect to remove it")), i18n.T("Remove")),
			tool("inspect", Inspect, html.A("title", i18n.T("Point or tap without changing anything")), i18n.T("Look")),
			widget.Button(i18n.T("Undo"), b.undo, html.A("id", "undo"), widget.Inactive(!canUndo)))
	})
}

// Status returns the line that answers the visitor. idle is what it says until then.
func (b *Stage) Status(idle string) *html.Node {
	message := b.Message
	switch {
	case b.Player.Err != nil:
		message = i18n.T("The line has stopped: {0}. Choose another planner, or press Play to try again.", b.Player.Err.Error())
	case message == "" && b.onPlan != nil:
		message = "…"
	case message == "":
		message = idle
	}
	return html.El("p.status", html.A("id", "status"), html.A("role", "status"), html.If(b.Player.Err != nil, html.Class("problem")), message)
}

// TextView returns the stage in words, folded away until it is asked for.
func (b *Stage) TextView() *html.Node {
	details := html.El("details.card.text-view", html.A("id", "text-view"), html.Flag("open", b.textOpen),
		html.On("toggle", func(e *html.Event) { b.textOpen = e.Checked }), html.El("summary", i18n.T("The stage as text")))
	for i, lane := range b.Player.Lanes {
		if b.textOpen && !lane.Hidden {
			details.Add(html.If(b.views[i].Title != "", html.El("p.strong", b.views[i].Title)), laneTable(b.told(lane)), stationList(&b.scenes[i], lane.Line.Rules()))
		}
	}
	return details
}

func laneTable(lane verdicts.Lane) *html.Node {
	rules, rows := lane.Line.Rules(), html.El("tbody")
	add := func(cut glass.Judged, state, label string) {
		list := html.El("ul")
		for i := range cut.Pieces {
			list.Add(html.El("li", lane.Part(cut, i)))
		}
		if cut.Config == glass.Strip {
			list.Add(html.El("li", lane.Part(cut, -1)))
		}
		list.Add(mistakes(lane, cut.Cut))
		rows.Add(html.El("tr", html.A("data-state", state), html.Num("data-x", cut.X), html.Num("data-length", cut.Length),
			html.El("th", html.A("scope", "row"), rules.Units.Distance(cut.X, 3)), html.El("td", label),
			html.El("td", rules.Name(cut.Cut)), html.El("td", list)))
	}
	conveyor := lane.Line.State().Conveyor
	for _, cut := range conveyor[max(0, len(conveyor)-4):] {
		add(cut.Judged, "scored", rules.Material.T("{scored}"))
	}
	for _, cut := range lane.Plan {
		add(cut, "planned", i18n.T("planned"))
	}
	head := widget.Headings(i18n.T("From{#position}"), i18n.T("State"), i18n.T("Cut"), i18n.T("Verdict"))
	return html.El("table.data", head, rows)
}
