package lessons

import (
	"slices"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/handcut"
	"coldend/ui/internal/stage/scene"
)

// oneColumn is the media query under which lessons.css puts the reply below the stage.
const oneColumn = "(max-width: 900px)"

// step is one step of a lesson, as the learner has it now.
type step struct {
	*lesson.PreparedStep
	screen *screen
	entry  entry
	index  int
	stage  *stepStage
	// failure is why the line or the worker could not do its part.
	failure                          string
	study, trying, checking, solving *job.Task

	// verdict is the reply to the last answer. hinted and solution are the help on show.
	verdict  *lesson.Verdict
	hinted   bool
	solution *lesson.Solution

	// The learner's answer so far: picked for ticks, typed for a figure, dial for the slider,
	// turns for each press of Cut, and judged for the last edit that was checked.
	picked []int
	typed  string
	dial   int
	tried  map[int]*lesson.Result
	turns  [][]glass.Cut
	judged int

	cutter *handcut.Cutter
	form   widget.Form
}

func newStep(s *screen, e entry, index int) *step {
	st := &step{PreparedStep: e.Prepare(index), screen: s, entry: e, index: index, tried: map[int]*lesson.Result{}}
	if st.is(lesson.Tune) {
		st.dial = st.Task.Dial.First()
	}
	st.restage()
	st.study = studyJob.Start(s.worker, st.request(lesson.Answer{}), func(results map[string]*lesson.Result, err error) {
		if st.fail(err) {
			return
		}
		st.Results, st.Studied = results, true
		st.refresh()
	})
	if st.is(lesson.Tune) {
		st.try()
	}
	return st
}

func (st *step) request(answer lesson.Answer) request {
	return request{st.entry.Lesson, st.index, answer}
}

// kind returns the task's kind, and is empty for a step that is only read.
func (st *step) kind() string {
	if st.Task == nil {
		return ""
	}
	return st.Task.Kind
}

func (st *step) is(kind string) bool { return st.kind() == kind }

// passed reports whether the task has been done on this visit.
func (st *step) passed() bool { return st.verdict != nil && st.verdict.Passed }

func (st *step) fail(err error) bool {
	if err != nil {
		st.failure = err.Error()
	}
	return err != nil
}

func (st *step) close() {
	for _, task := range []*job.Task{st.study, st.trying, st.checking, st.solving} {
		task.Cancel()
	}
	if st.stage != nil {
		st.stage.Player.Close()
	}
}

// ownResult returns the ribbon that the learner has cut by hand, once it is finished.
func (st *step) ownResult() *lesson.Result {
	if st.verdict == nil {
		return nil
	}
	return st.verdict.Result
}

// tracks lists what the stage should show now.
func (st *step) tracks() (tracks []track) {
	if st.is(lesson.Cut) {
		tracks = []track{{title: func() string { return i18n.T("Your cuts") }, setup: st.Setup(""), result: st.ownResult()}}
	}
	names := st.Show
	if st.passed() {
		names = slices.Concat(names, st.Task.Reveal)
	}
	for i, name := range names {
		t := track{title: func() string { return st.RunTitle(name) }, setup: st.Setup(name), result: st.Results[name]}
		if i == 0 && st.is(lesson.Tune) {
			t.setup, t.result = st.Tuned(st.dial), st.tried[st.dial]
		}
		t.planned = t.setup.Online() || st.is(lesson.Drop)
		tracks = append(tracks, t)
	}
	return tracks
}

// refresh takes up results that have arrived. It leaves a stage of live lanes running.
func (st *step) refresh() {
	if st.stage == nil || st.cutter != nil {
		return
	}
	if slices.ContainsFunc(st.stage.tracks, func(t track) bool { return !t.planned && t.result == nil }) {
		st.restage()
		return
	}
	for i, t := range st.tracks() {
		st.stage.tracks[i].result = t.result
	}
}

// restage starts the stage afresh.
func (st *step) restage() {
	fresh, err := newStage(st.screen.app, st.tracks())
	if st.fail(err) {
		return
	}
	if old := st.stage; old != nil {
		fresh.Player.Speed, fresh.Tool = old.Player.Speed, old.Tool
		old.Player.Close()
	}
	st.stage, st.cutter, st.judged = fresh, nil, 0
	fresh.ReadOnly = !st.is(lesson.Drop)
	fresh.Overlay = st.paint
	switch {
	case st.is(lesson.Cut) && st.ownResult() == nil:
		st.handOver()
	case st.is(lesson.Judge) && !st.passed():
		st.seal()
	}
	fresh.leapTo(st.Start)
}

func (st *step) paint(lane int, s *scene.Scene, list *shapes.List) {
	if lane > 0 {
		return
	}
	for _, name := range st.Spotlight {
		paintSpotlight(name, s, list)
	}
	if own := st.ownResult(); own != nil && !st.passed() {
		paintBlame(own.Cuts[st.verdict.Blame].Cut, st.Rules.Width, s, list)
	}
	if st.is(lesson.Drop) && st.solution != nil && !st.passed() && int(s.Head) == st.Start {
		paintTarget(st.solution.Answer.Edits[0].Defect, s, list)
	}
	if st.is(lesson.Judge) && st.Studied && s.Head == 0 {
		st.paintNumbers(s, list)
	}
}

func (st *step) tick(elapsed time.Duration) bool {
	switch {
	case st.stage == nil:
		return false
	case st.cutter != nil:
		return st.cutter.Tick(elapsed)
	}
	changed := st.stage.tick(elapsed)
	if p := st.stage.Player; st.is(lesson.Drop) && !st.passed() && !p.Held && p.Revision != st.judged {
		st.judged = p.Revision
		if edits := p.Line().Edits(); len(edits) > 0 && edits[len(edits)-1].Kind != line.RemoveDefect {
			st.check(lesson.Answer{Edits: edits})
		} else {
			st.retract()
		}
		return true
	}
	return changed
}

// retract forgets a refusal, as the answer that it was about has changed.
func (st *step) retract() {
	st.checking.Cancel()
	if !st.passed() {
		st.verdict = nil
	}
}

// check has the worker judge an answer.
func (st *step) check(answer lesson.Answer) {
	if st.passed() {
		return
	}
	st.retract()
	st.failure = ""
	st.checking = checkJob.Start(st.screen.worker, st.request(answer), func(verdict lesson.Verdict, err error) {
		if st.fail(err) {
			return
		}
		st.verdict, st.hinted = &verdict, st.hinted || !verdict.Passed
		if verdict.Passed {
			st.screen.changeProgress(func(p *progress) { p.pass(st.entry.name, st.index) })
		}
		if verdict.Result != nil || verdict.Passed && (st.is(lesson.Judge) || len(st.Task.Reveal) > 0) {
			st.restage()
		}
		// The control that had the keyboard has gone, unless it was the stage. In one column a refusal
		// may lie below the window, and the focus brings it into view.
		if verdict.Result != nil || !st.is(lesson.Drop) && (verdict.Passed || st.screen.app.Host.Matches(oneColumn)) {
			st.screen.app.Host.Focus("lesson-verdict")
		}
	})
}

// toggleSolution shows an answer, or hides the one on show.
func (st *step) toggleSolution() {
	st.solving.Cancel()
	if st.solution != nil {
		st.solution = nil
		return
	}
	st.solving = solveJob.Start(st.screen.worker, st.request(lesson.Answer{}), func(solution lesson.Solution, err error) {
		if !st.fail(err) {
			st.solution = &solution
		}
	})
}
