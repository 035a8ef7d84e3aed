package control

import (
	"math"
	"slices"
	"strings"
	"time"

	"coldend/internal/i18n"
	"coldend/internal/training/control"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
	"coldend/ui/internal/stage"
	"coldend/ui/internal/stage/scene"
)

// stepLength is how much ribbon a step lets pass, unless an alarm comes first. The shift is saved as often.
const stepLength = 20_000

// play is a shift under way.
type play struct {
	screen *screen
	// from is the attempt as it was opened. Its actions are dropped as they are replayed.
	from   keptShift
	run    *control.Run
	desk   *control.Desk
	player *player.Player
	stage  *stage.Stage

	// briefed says that the learner has started the line.
	briefed bool
	// open is the lamp whose controls are on show, and lane the one that is measured, or -1.
	open control.Lamp
	lane int
	pace int
	// said, if set, stands in for the log's latest entries until there are more than saidAt.
	said   func() string
	saidAt int
	// hinted is the last hint, which is not counted again.
	hinted      string
	picture     widget.Memo[[2]int]
	trendCharts widget.Memo[[2]int]
}

func newPlay(s *screen, kept keptShift) (*play, error) {
	run, err := kept.Attempt.Shift.Start()
	if err != nil {
		return nil, err
	}
	p := &play{screen: s, from: kept, run: run, desk: &run.Desk, briefed: kept.At > 0, lane: -1}
	p.from.At = max(1, kept.At) // the first cut is made before the briefing, so that the stage has a plan to show
	p.player = player.Driven(run.Line, p.drive)
	p.player.Instant = s.app.Host.Matches(browser.ReducedMotion)
	p.setPace(0)
	p.stage = stage.New(p.player)
	p.stage.ReadOnly, p.stage.Announce = true, s.app.Announce
	p.stage.Adjust = func(_ int, view *scene.View) { view.Blind = true }
	if s.app.Host.Matches("(min-width: 1240px)") { // on a smaller stage, the switch would hide the stackers
		p.stage.OfferCameras(s.app)
	}
	p.catchUp()
	return p, p.player.Err
}

func (p *play) resuming() bool { return p.desk.X < p.from.At && p.player.Err == nil }

// catchUp replays towards where the shift was left, for no longer than a frame can spare.
func (p *play) catchUp() {
	const budget = 10 * time.Millisecond
	host, actions := p.screen.app.Host, &p.from.Attempt.Actions
	for began := host.Now(); p.resuming() && host.Now()-began < budget; {
		p.player.Head = float64(p.desk.X)
		p.player.Err = p.run.Play(*actions, p.desk.X+1, nil)
		*actions = slices.DeleteFunc(slices.Clone(*actions), func(a control.Action) bool { return a.At <= p.desk.X })
	}
	p.player.Lanes[0].Show(p.run.Plan)
	p.openLit([control.Lamps]bool{})
}

func (p *play) tick(elapsed time.Duration) bool {
	if p.resuming() {
		p.catchUp()
		return true
	}
	changed := p.stage.Tick(elapsed)
	p.briefed = p.briefed || p.player.Moving()
	return changed
}

func (p *play) drive() error {
	_, err := p.cutPast(p.player.Head, !p.screen.progress.RunOn)
	return err
}

// cutPast makes the cuts up to a position, or to an alarm if it is to pause there.
func (p *play) cutPast(head float64, pause bool) (alarmed bool, err error) {
	for !alarmed && !p.run.Done() && float64(p.desk.X) <= head {
		from, logged, lit := p.desk.X, len(p.desk.Log), p.lit()
		if err := p.run.Step(); err != nil {
			return false, err
		}
		p.player.Lanes[0].Show(p.run.Plan)
		p.player.Head = max(p.player.Head, float64(from))
		alarmed = pause && slices.ContainsFunc(p.desk.Log[logged:], func(e control.Entry) bool { return e.Alarm })
		if alarmed {
			p.player.Pause()
			p.player.Head = float64(from)
			p.openLit(lit)
		}
		if alarmed || from/stepLength != p.desk.X/stepLength {
			p.keep()
		}
	}
	return alarmed, nil
}

func (p *play) lit() (lit [control.Lamps]bool) {
	for lamp := range control.Lamps {
		lit[lamp] = p.desk.Lit(lamp)
	}
	return lit
}

// openLit shows the controls of a lamp that has come on since before.
func (p *play) openLit(before [control.Lamps]bool) {
	for lamp := range control.Lamps {
		if p.desk.Lit(lamp) && !before[lamp] {
			p.open = lamp
		}
	}
}

func (p *play) step() {
	p.player.Pause()
	p.briefed = true
	_, p.player.Err = p.cutPast(p.player.Head+stepLength, true)
}

func (p *play) toggle() {
	if p.player.Playing {
		p.player.Pause()
	} else {
		p.player.Play()
	}
	p.briefed = true
	p.keep()
}

// paces are multiples of control.Pace.
var paces = []float64{1, 0.5, 3}

func (p *play) setPace(i int) {
	p.pace, p.player.Speed = i, max(1, int(math.Round(paces[i]*control.Pace*60/1000/p.player.LineSpeed())))
}

func (p *play) kept() keptShift {
	kept := p.from
	kept.At, kept.Attempt.Actions = p.desk.X, p.run.Actions
	return kept
}

func (p *play) keep() {
	if p.briefed && !p.resuming() {
		p.screen.update(func(progress *progress) { progress.put(p.kept()) })
	}
}

func (p *play) say(text func() string) { p.said, p.saidAt = text, len(p.desk.Log) }

func (p *play) do(a control.Action) {
	logged := len(p.desk.Log)
	switch {
	case len(p.run.Actions) >= control.MaxActions:
		p.say(func() string { return i18n.T("A shift holds at most {0} actions.", control.MaxActions) })
	case p.run.Do(a):
		p.player.Lanes[0].Show(p.run.Plan)
		p.keep()
		if len(p.desk.Log) == logged {
			p.say(func() string { return p.answer(a) })
		}
	}
}

// answer confirms a setting, which has no entry in the log.
func (p *play) answer(a control.Action) string {
	if a.Do == control.Load && !p.desk.Served(p.run.Shift.Orders[a.On].Product) {
		return i18n.T("The order is loaded. It needs a rack too: open Stackers, and choose it on a quick one.")
	}
	return i18n.T("Done: {0}", a.Words(p.desk.Rules, p.run.Shift))
}

func (p *play) hint() {
	if !p.briefed {
		return
	}
	advice := p.desk.Advice()
	if len(advice) == 0 {
		p.say(func() string { return i18n.T("Nothing on the desk needs you now. This was not counted as a hint.") })
		return
	}
	if hint := advice[0].Topic.Hint(); hint != p.hinted {
		p.hinted = hint
		p.from.Attempt.Hints++
	}
	p.say(advice[0].Topic.Hint)
	p.keep()
}

// message returns what the desk has to say now, and whether it is an alarm that still stands.
func (p *play) message() (text string, alarm bool) {
	log := p.desk.Log
	switch {
	case p.player.Err != nil:
		return i18n.T("That did not work: {0}", p.player.Err.Error()), true
	case p.said != nil && p.saidAt == len(log):
		return p.said(), false
	case len(log) == 0:
		return i18n.T("All is well. A lamp lights when something needs you."), false
	}
	// The last entry, with those from the same cut unless the learner has acted since.
	last, words := log[len(log)-1], []string{}
	for _, entry := range slices.Backward(log) {
		if entry.X != last.X || (len(words) > 0 && entry.Own) || len(words) == 2 {
			break
		}
		words, alarm = slices.Insert(words, 0, entry.Text()), alarm || entry.Alarm
		if entry.Own {
			break
		}
	}
	return p.run.Shift.Clock(last.X) + " · " + strings.Join(words, " "), alarm && p.lit() != [control.Lamps]bool{}
}

func (p *play) view() *html.Node {
	page := html.El("div.control-room", html.Key("play"), p.screen.heading(p.from), p.readouts(), p.transport(), p.stage.Element())
	if !p.briefed {
		return page.Add(html.Class("briefing"), p.briefing())
	}
	text, alarm := p.message()
	at := [2]int{p.desk.X, p.lane}
	return page.Add(
		html.El("div.control-message", html.If(alarm, html.Class("alarm")), html.El("p", html.A("id", "control-message"), html.A("role", "status"), text),
			html.El("span.control-paused", html.If(p.player.Playing, html.Class("off")), i18n.T("Paused"))),
		p.picture.View(at, p.defectMap), p.lamps(), p.controls(), p.trendCharts.View([2]int{p.desk.X, p.desk.Rules.Margin}, p.trends),
		p.logBook(), html.El("div.control-more", p.pauseChoice(), p.stage.TextView()))
}

func (p *play) readouts() *html.Node {
	shift, now := p.run.Shift, html.If(p.briefed, p.desk.Now())
	readout := func(id, label, figure string) *html.Node {
		return html.El("div", html.El("dt", label), html.El("dd", html.A("id", id), figure))
	}
	return html.El("dl.control-readouts",
		readout("control-clock", i18n.T("Time, until {0}", shift.Clock(shift.Length())), shift.Clock(now.X)),
		readout("control-points", i18n.T("Points"), points(html.If(p.briefed, p.desk.Points()))),
		readout("control-yield", i18n.T("Yield"), i18n.Percent(float64(now.Stacked)/float64(max(1, p.desk.Rules.Area(now.X))), 0)))
}

func (p *play) transport() *html.Node {
	label := i18n.T("Resume")
	switch {
	case !p.briefed:
		label = i18n.T("Start the shift")
	case p.player.Playing:
		label = i18n.T("Pause")
	}
	return html.El("div.row.control-transport", html.A("role", "group"), html.A("aria-label", i18n.T("Controls of the line")),
		widget.Button(label, p.toggle, html.Class("primary"), html.A("id", "run")),
		widget.Button(i18n.T("Step{#forward}"), p.step, html.A("id", "step"), html.A("title", i18n.T("Jump a little way on, or to the next alarm, and stay paused"))),
		widget.SelectIndex("pace", p.pace, []string{i18n.T("Full pace"), i18n.T("Half pace"), i18n.T("Triple pace")},
			p.setPace, html.A("aria-label", i18n.T("Pace"))),
		widget.Button(i18n.T("Hint"), p.hint, html.A("id", "hint"), widget.Inactive(!p.briefed),
			html.A("title", i18n.T("A hint says where to look, and costs the third star"))))
}

func (p *play) handover() string {
	if level, found := control.FindLevel(p.run.Shift.Level); found {
		return i18n.T(level.Handover)
	}
	return i18n.T("Anything can go wrong on this shift. The map and the trends will show what it is.")
}

func (p *play) briefing() *html.Node {
	step := func(title, text string) *html.Node { return html.El("li", html.El("strong", title), text) }
	return widget.Card("briefing", i18n.T("From the last shift"), html.El("p.control-handover", p.handover()),
		html.El("ol.control-steps",
			step(i18n.T("Watch the lamps"), i18n.T("A planner makes the cuts. When something needs you, a lamp lights.")),
			step(i18n.T("Find the cause"), i18n.T("A lamp shows only a symptom. The defect map and the trends show why.")),
			step(i18n.T("Act"), i18n.T("Each lamp opens its controls. Good glass earns points, and every call costs some, so do not guess."))),
		html.El("div.spread", p.pauseChoice(), copyLink(p.screen.app, p.run.Shift)))
}

func (p *play) pauseChoice() *html.Node {
	return html.El("label.row", html.El("input", html.A("id", "pause-at-alarms"), html.A("type", "checkbox"), html.Flag("checked", !p.screen.progress.RunOn),
		html.On("change", func(e *html.Event) { p.screen.update(func(progress *progress) { progress.RunOn = !e.Checked }) })), i18n.T("Pause at each alarm"))
}

func (p *play) logBook() *html.Node {
	list := html.El("ul")
	for _, entry := range slices.Backward(p.desk.Log) {
		list.Add(html.El("li", html.If(entry.Alarm, html.Class("strong")), p.run.Shift.Clock(entry.X)+" · "+entry.Text()))
	}
	return html.El("section.card.control-log", html.A("id", "control-log"), html.A("aria-label", i18n.T("Log")), html.A("tabindex", "0"),
		list.Add(html.El("li", p.run.Shift.Clock(0)+" · "+p.handover())))
}
