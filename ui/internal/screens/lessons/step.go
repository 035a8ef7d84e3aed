package lessons

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/handcut"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/scene"
)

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

	// verdict is the reply to the answer that was last given, in a language. hinted and solution are the help on show.
	verdict  *lesson.Verdict
	given    lesson.Answer
	language string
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
	// unfolded shows the whole story on a narrow screen.
	unfolded bool
	still    widget.Memo[[2]bool]
}

func newStep(s *screen, e entry, index, round int) *step {
	st := &step{PreparedStep: e.Pose(index, round), screen: s, entry: e, index: index, tried: map[int]*lesson.Result{}, language: i18n.Current().Language}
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
	return request{st.entry.Lesson, st.index, st.Round, answer}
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
func (st *step) passed() bool { return st.verdict != nil && st.streak() == st.Task.Streak() }

// streak counts the right answers in a row. Each try at a drill starts on a round that is a multiple of the streak needed.
func (st *step) streak() int {
	switch before := st.Round % st.Task.Streak(); {
	case st.verdict == nil:
		return before
	case st.verdict.Passed:
		return before + 1
	}
	return 0
}

func (st *step) drill() bool { return st.Rounds() > 1 }

// closed reports whether no more answers are taken: the task is done, or a drill's question has had its one.
func (st *step) closed() bool { return st.passed() || (st.drill() && st.verdict != nil) }

// poseNext replaces the step with its drill's next question, which after a miss starts a fresh try.
func (st *step) poseNext() {
	round := st.Round + 1
	if !st.verdict.Passed {
		round = (st.Round/st.Task.Streak() + 1) * st.Task.Streak()
	}
	st.close()
	s := st.screen
	s.step = newStep(s, st.entry, st.index, round)
	s.step.hinted = st.hinted
	s.app.Host.Focus("lesson-ask")
}

// note changes the task's mark, unless it was passed before.
func (st *step) note(change func(*lesson.Mark)) {
	store := st.screen.progress
	store.Reload()
	record := store.Get(st.entry.name)
	if mark := record.At(st.index); !mark.Passed {
		change(&mark)
		store.Set(st.entry.name, record.With(st.index, mark))
	}
}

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

// closeCameras are those that an angled step takes where it lights up one machine alone.
var closeCameras = map[string]scene.Camera{"bridges": scene.AtCutting, "cross-cutter": scene.AtCutting, "snap": scene.AtCutting, "stackers": scene.AtStacking}

// restage starts the stage afresh.
func (st *step) restage() {
	if (st.View != "" && st.View != lesson.Angled) || len(st.tracks()) == 0 {
		return
	}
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
	if st.View == lesson.Angled {
		fresh.Camera = cmp.Or(closeCameras[strings.Join(st.Spotlight, " ")], scene.WholeLine)
	}
	switch {
	case st.is(lesson.Cut) && st.ownResult() == nil:
		st.handOver()
	case st.is(lesson.Judge) && !st.closed():
		st.seal()
	case st.is(lesson.Pick):
		st.askForMachine()
	}
	fresh.leapTo(st.Start)
}

func (st *step) paint(lane int, s *scene.Scene, list *shapes.List) {
	if lane > 0 {
		return
	}
	for _, name := range st.Spotlight {
		place := s.Place(machine.Name(name))
		if place.Machine != machine.None && st.stage.Camera <= scene.WholeLine {
			list.Outline(place.Box, 8, 2, palette.Selected.Fade(0.85))
		}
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
	case st.language != i18n.Current().Language:
		st.reword()
		return true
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

// reword has the worker say again, in the reader's new language, whatever it said in the old.
func (st *step) reword() {
	st.language = i18n.Current().Language
	if st.stage != nil {
		st.stage.Message = ""
	}
	if shown := st.verdict; shown != nil {
		checkJob.Start(st.screen.worker, st.request(st.given), func(verdict lesson.Verdict, err error) {
			if !st.fail(err) {
				shown.Why = verdict.Why
			}
		})
	}
	if st.solution != nil {
		st.solve()
	}
}

// retract forgets a refusal, as the answer that it was about has changed.
func (st *step) retract() {
	st.checking.Cancel()
	if !st.closed() {
		st.verdict = nil
	}
}

// check has the worker judge an answer.
func (st *step) check(answer lesson.Answer) {
	if st.closed() {
		return
	}
	st.retract()
	st.failure, st.given = "", answer
	st.checking = checkJob.Start(st.screen.worker, st.request(answer), func(verdict lesson.Verdict, err error) {
		if st.fail(err) {
			return
		}
		st.verdict, st.hinted = &verdict, st.hinted || !verdict.Passed
		st.note(func(mark *lesson.Mark) {
			mark.Passed = st.passed()
			if !verdict.Passed && mark.Misses == 0 {
				mark.First = lesson.Slip{Round: st.Round, Given: verdict.Given}
			}
			if !verdict.Passed {
				mark.Misses++
			}
		})
		if verdict.Result != nil || st.closed() && (st.is(lesson.Judge) || len(st.Task.Reveal) > 0) {
			st.restage()
		}
		// The focus brings the verdict into the window. After a drop it stays on the stage, right above the verdict.
		if !st.is(lesson.Drop) {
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
	st.note(func(mark *lesson.Mark) { mark.Shown = true })
	st.solve()
}

func (st *step) solve() {
	st.solving = solveJob.Start(st.screen.worker, st.request(lesson.Answer{}), func(solution lesson.Solution, err error) {
		if !st.fail(err) {
			st.solution = &solution
		}
	})
}
