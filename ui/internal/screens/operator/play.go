package operator

import (
	"slices"
	"strings"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/internal/training/shift"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
	"coldend/ui/internal/screens/operator/review"
	"coldend/ui/internal/stage"
	"coldend/ui/internal/stage/handcut"
	"coldend/ui/internal/stage/scene"
)

// play is a shift under way.
type play struct {
	keptShift
	screen *screen
	shift  *shift.Shift
	player *player.Player
	stage  *stage.Stage
	cutter *handcut.Cutter // nil when steering
	rivals *shift.Rivals

	rivalsTask, hintTask *job.Task
	// hinted is where the last hint was counted.
	hinted int
	// started says that the line has been set moving, and pace scales its clock.
	started bool
	pace    float64
	// met marks the events that have been told. news is the latest of them, as of newsAt.
	met    []bool
	news   []shift.Event
	newsAt int
	// said words the answer to the last thing that happened, and gain is the last cut's score.
	said func() string
	gain int64
	// lingered is the time since the last cut.
	lingered time.Duration
	sliders  widget.Form
	tolerate widget.Memo[*glass.Rules]
}

func newPlay(s *screen, kept keptShift) (*play, error) {
	p := &play{keptShift: kept, screen: s, shift: kept.Attempt.Shift, pace: 1, hinted: -1}
	p.Attempt.Choices, p.met = slices.Clone(p.Attempt.Choices), make([]bool, len(p.shift.Events))
	setup, edits := p.shift.Setup()
	var err error
	if p.shift.Job == shift.Steering {
		edits, err = p.shift.Edits(p.Attempt.Choices)
		if err != nil {
			return nil, err
		}
	}
	p.player, err = s.app.NewPlayer(player.Spec{Scenario: setup.Scenario, Planner: setup.Planner, Edits: edits})
	if err != nil {
		return nil, err
	}
	p.player.Speed = max(1, p.shift.Speed)
	p.stage = stage.New(p.player)
	p.stage.Announce, p.stage.ReadOnly, p.stage.Intercept = s.app.Announce, true, p.intercept
	p.stage.Adjust = func(_ int, view *scene.View) { view.Blind = true }
	if p.shift.Job == shift.Steering {
		p.player.LeapTo(kept.At)
	} else if err := p.setUpCutter(); err != nil {
		return nil, err
	}
	p.meetEvents()
	// Without the rivals only one figure is missing, and the result reports any fault.
	p.rivalsTask = review.RivalsJob.Start(s.app.Background, p.shift, func(rivals *shift.Rivals, _ error) { p.rivals = rivals })
	s.app.Host.Focus("stage")
	return p, nil
}

func (p *play) setUpCutter() error {
	for _, choice := range p.Attempt.Choices {
		if _, err := shift.Cut(p.line(), choice); err != nil {
			return err
		}
	}
	p.At = p.line().State().X
	p.player.Head = float64(p.At)
	p.cutter = handcut.New(p.stage)
	p.cutter.Moving, p.cutter.Commit, p.cutter.Extra = p.shift.Timed(), p.commit, p.buttons
	return nil
}

func (p *play) line() *line.Line { return p.player.Line() }

func (p *play) close() {
	p.player.Close()
	p.rivalsTask.Cancel()
	p.hintTask.Cancel()
	p.suspend()
}

// suspend stops the line, and keeps how far it has got.
func (p *play) suspend() {
	paused := p.shift.Timed() && p.player.Playing && !p.line().Done()
	p.player.Playing, p.Attempt.Eased = false, p.Attempt.Eased || paused
	if paused || p.line().State().X > p.At {
		p.save()
	}
}

func (p *play) save() {
	p.At = max(p.At, p.line().State().X)
	p.screen.keep(p.keptShift)
}

// over reports whether the last cut is made, and has had a moment to be seen.
func (p *play) over() bool {
	return p.line().Done() && (p.player.Instant || p.lingered > 900*time.Millisecond)
}

func (p *play) tick(elapsed time.Duration) (changed bool) {
	if p.line().Done() {
		p.lingered += elapsed
	}
	if p.player.Playing {
		elapsed = time.Duration(float64(elapsed) * p.pace)
	}
	if p.cutter == nil {
		changed = p.tickSteering(elapsed)
	} else {
		changed = p.cutter.Tick(elapsed)
		if x := p.line().State().X; p.player.Playing && !p.line().Done() && p.player.Head >= float64(x) {
			p.report(p.cut(shift.Choice{At: x, Missed: true}))
			changed = true
		}
	}
	return p.meetEvents() || changed
}

// commit makes the learner's cut.
func (p *play) commit(cuts []glass.Cut) error {
	if err := p.cut(shift.Move(cuts, p.player.Lanes[0].Scanner())); err != nil {
		return err
	}
	switch {
	case !p.shift.Timed():
	case !p.started:
		p.togglePause()
	case !p.player.Playing:
		// Paused, the glass moves on by a cut at a time.
		p.player.Head = max(p.player.Head, float64(cuts[0].X))
	}
	return nil
}

func (p *play) cut(choice shift.Choice) error {
	before := p.line().State().Tally.Value
	cuts, err := shift.Cut(p.line(), choice)
	if err != nil {
		return err
	}
	p.hintTask.Cancel()
	p.Attempt.Choices, p.gain = append(p.Attempt.Choices, choice), p.line().State().Tally.Value-before
	p.Attempt.Eased = p.Attempt.Eased || (p.shift.Timed() && p.started && p.pace < 1)
	p.save()
	rules := p.line().Rules()
	p.said = func() string {
		switch summary := handcut.Summary(rules, cuts); {
		case choice.Missed:
			return i18n.T("Too late, so the line's fall-back rule cut for you. {0}", summary)
		case choice.Config > 0 && cuts[len(cuts)-1].Config == glass.Strip:
			return i18n.T("The rules changed during the strip, so only the strip was cut. Choose again.")
		default:
			return i18n.T("Last cut: {0}", summary)
		}
	}
	p.meetEvents()
	return nil
}

func (p *play) report(err error) {
	if err != nil {
		p.player.Pause()
		p.said = func() string { return i18n.T("That did not work: {0}", err.Error()) }
	}
}

// meetEvents tells of the events that the line has reached, and reports whether there were any.
func (p *play) meetEvents() bool {
	var fresh []shift.Event
	for i, e := range p.shift.Events {
		if !p.met[i] && e.Known(p.line().State().X, p.player.Lanes[0].Scanner()) {
			p.met[i], fresh = true, append(fresh, e)
		}
	}
	if fresh == nil {
		return false
	}
	// News that came only a few cuts ago may not have been read yet.
	x := p.line().State().X
	if x-p.newsAt > p.line().Settings().Lookahead/2 {
		p.news = nil
	}
	p.news, p.newsAt = append(p.news, fresh...), x
	return true
}

func (p *play) togglePause() {
	if p.shift.Speed == 0 || p.player.Leaping() {
		return
	}
	switch {
	case p.player.Playing:
		p.suspend()
	case p.cutter != nil && p.player.Head >= float64(p.line().State().X):
		p.said = func() string { return i18n.T("The line starts with your next cut.") }
		p.started = false
	default:
		p.started = true
		p.player.Play()
	}
}

type hintRequest struct {
	player.Moment
	Scanner int `json:"scanner"`
}

var hintJob = job.Define("shift-hint", func(c *job.Context, request hintRequest) ([]glass.Cut, error) {
	l, err := request.Line(c)
	if err != nil {
		return nil, err
	}
	return shift.Hint(l.WindowTo(request.Scanner)), nil
})

func (p *play) hint() {
	if !p.shift.Hints || p.line().Done() || p.hintTask.Running() {
		return
	}
	count := func() {
		if x := p.line().State().X; x != p.hinted {
			p.hinted, p.Attempt.Hints = x, min(p.Attempt.Hints+1, shift.MaxRetries)
			p.save()
		}
	}
	if p.cutter == nil {
		rules, set, advised := p.line().Rules(), p.line().Settings().Priorities, shift.Advise(p.line())
		p.said = func() string { return review.Advice(rules, set, advised) }
		count()
		return
	}
	lane := p.player.Lanes[0]
	p.hintTask = hintJob.Start(p.screen.app.Live, hintRequest{lane.Moment(), lane.Scanner()}, func(cuts []glass.Cut, err error) {
		p.report(err)
		if len(cuts) == 0 {
			return
		}
		p.cutter.Propose(cuts)
		rules, judged := p.line().Rules(), p.line().Window().Judge(cuts)
		p.said = func() string {
			return i18n.T("Hint: {0}. That leads to the most good glass in view. Press Cut to take it.", handcut.Name(rules, judged))
		}
		count()
	})
}

// intercept takes the shift's own keys on the stage, and keeps the stage's from running the line.
func (p *play) intercept(eventType string, e *html.Event) bool {
	if eventType != "keydown" || e.Command {
		return false
	}
	switch e.Key {
	case " ":
		p.togglePause()
	case "n", "N":
	default:
		return false
	}
	e.Prevent = true
	return true
}

// letterKeys work while the stage or the controls have the focus.
func (p *play) letterKeys(e *html.Event) {
	switch {
	case !e.Command && strings.EqualFold(e.Key, "p"):
		p.togglePause()
	case !e.Command && strings.EqualFold(e.Key, "h"):
		p.hint()
	default:
		e.Quiet = true
	}
}
