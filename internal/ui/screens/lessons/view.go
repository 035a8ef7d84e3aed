package lessons

import (
	"strconv"
	"strings"

	"coldend/internal/engine/lesson"
	"coldend/internal/text"
	"coldend/internal/ui/cutter"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

var linkTitles = map[string]string{
	"simulator":    text.Mark("Try it in the simulator"),
	"race":         text.Mark("Race the planners"),
	"operator":     text.Mark("Take a shift as the operator"),
	"inside/ee":    text.Mark("Look inside explicit enumeration"),
	"inside/dp":    text.Mark("Look inside dynamic programming"),
	"inside/slide": text.Mark("Slide a configuration along the glass"),
	"inside/ga":    text.Mark("Look inside the genetic algorithm"),
	"inside/mip":   text.Mark("Look inside the MIP solver"),
	"inside/exact": text.Mark("Look inside the exact planner"),
}

func (st *step) view() *h.Node {
	story := h.El("section.card.story", h.A("aria-labelledby", "step-title"), h.El("h2", h.A("id", "step-title"), text.Name(st.Title)))
	for _, paragraph := range st.Text {
		story.Add(h.El("p", st.rich(paragraph)))
	}
	if st.Task != nil {
		story.Add(h.El("p.ask", h.El("span.ask-label", text.T("Your task")), h.El("span", h.A("id", "lesson-ask"), st.rich(st.Task.Ask))))
	}
	return h.El("div.lesson", h.Key(st.entry.address(st.index)), h.A("id", "lesson"), h.A("data-step", st.entry.address(st.index)), h.Bool("data-ready", st.Studied),
		h.A("data-task", st.kind()),
		h.El("div.spread.lesson-head", h.El("div.row", linkTo("lessons", "← "+text.T("Lessons"), h.A("id", "all-lessons")), h.El("h1", text.Name(st.entry.Title))), st.viewSteps()),
		story, st.viewBench(), st.viewReply(), st.viewExtras())
}

// readsPanels reports whether the tables come before the reply, as the learner needs them to
// give it. Otherwise a narrow screen keeps the reply close to the stage.
func (st *step) readsPanels() bool {
	return st.Task == nil || st.is(lesson.Judge) || st.is(lesson.Reckon)
}

// rich fills in the figures of some words, and sets what lies between asterisks in bold.
func (st *step) rich(words string) (nodes []any) {
	parts := strings.Split(st.Say(words), "*")
	for i, part := range parts {
		switch {
		case i%2 == 0:
			nodes = append(nodes, part)
		case i == len(parts)-1: // an asterisk with no partner is just an asterisk
			nodes = append(nodes, "*"+part)
		default:
			nodes = append(nodes, h.El("b", part))
		}
	}
	return nodes
}

func (st *step) viewSteps() *h.Node {
	list := h.El("ol.steps")
	for i, step := range st.entry.Steps {
		mark, label := text.Int(i+1), text.T("Step {0}: {1}", i+1, text.Name(step.Title))
		done := st.screen.progress.passed(st.entry.name, i)
		if done {
			mark, label = mark+" ✓", text.T("Step {0}, done: {1}", i+1, text.Name(step.Title))
		}
		list.Add(h.El("li", linkTo(st.entry.address(i), mark, h.A("id", "step-"+strconv.Itoa(i+1)), h.A("aria-label", label), h.A("title", label),
			h.If(done, h.Class("done")), h.If(i == st.index, h.A("aria-current", "step")))))
	}
	return h.El("nav", h.A("aria-label", text.T("Steps")), list)
}

func (st *step) viewBench() *h.Node {
	s := st.stage
	if s == nil {
		return nil
	}
	bench, lanes := h.El("div.stack.bench"), h.Class("lanes-"+strconv.Itoa(len(s.tracks)))
	switch {
	case st.cutter != nil:
		bench.Add(st.cutter.Stage(lanes), st.cutter.View())
	case s.sealed:
		bench.Add(cutter.WithKeys(s.Stage(lanes), text.T("Keys on the stage: arrows move the cross-hair, D goes to the next defect, Enter marks the piece.")))
	case st.is(lesson.Drop):
		bench.Add(s.Stage(lanes), h.El("div.toolbar", s.Tools(), s.transport(st.restart)), s.Status(text.T("Point at any piece for its verdict.")))
	default:
		bench.Add(cutter.WithKeys(s.Stage(lanes), text.T("Keys on the stage: arrows move the cross-hair, D goes to the next defect, Space plays or pauses, N makes the next cut.")),
			h.El("div.toolbar", s.transport(st.restart), s.Status(text.T("Point at any piece for its verdict."))))
	}
	if st.readsPanels() {
		bench.Add(st.viewPanels())
	}
	return bench
}

func (st *step) restart() {
	if st.is(lesson.Drop) {
		st.retract()
	}
	st.restage()
}

func (st *step) viewExtras() *h.Node {
	if st.stage == nil {
		return nil
	}
	terms := h.El("dl.lesson-terms")
	for _, name := range st.entry.Terms {
		term := lesson.FindTerm(name)
		terms.Add(h.El("div", h.El("dt", text.T(term.Title)), h.El("dd", text.T(term.Meaning))))
	}
	extras := h.El("div.stack.extras")
	if !st.readsPanels() {
		extras.Add(st.viewPanels())
	}
	return extras.Add(
		h.If(len(terms.Children) > 0, h.El("details.card", h.A("id", "lesson-terms"), h.El("summary", text.T("Words in this lesson")), terms, linkTo("glossary", text.T("The whole glossary")))),
		h.If(!st.stage.sealed, st.stage.TextView()))
}

// viewReply holds the answer's controls, the verdict, and the way on.
func (st *step) viewReply() *h.Node {
	reply := h.El("div.stack.reply", h.If(st.failure != "", h.El("p.problem", h.A("role", "alert"), text.T("That did not work: {0}", st.failure))))
	if st.Task != nil {
		reply.Add(st.viewAnswer(), st.viewVerdict(), st.viewRetry(), st.viewHelp())
	}
	return reply.Add(st.viewOnward())
}

func (st *step) viewVerdict() *h.Node {
	box := h.El("div.lesson-verdict", h.A("id", "lesson-verdict"), h.A("role", "status"), h.A("tabindex", "-1"))
	switch {
	case st.checking.Running():
		box.Add(h.A("data-verdict", "checking"), widget.Note(text.T("Checking…")))
	case st.passed():
		box.Add(h.A("data-verdict", "passed"), h.El("p", h.El("b", "✓ "+text.T("Right.")), " "+st.verdict.Why), h.If(st.Task.Explain != "", h.El("p", st.rich(st.Task.Explain))))
	case st.verdict != nil:
		box.Add(h.A("data-verdict", "refused"), h.El("p", h.El("b", "✗ "+text.T("Not yet.")), " "+st.verdict.Why))
	}
	return box
}

// viewHelp keeps the hint in sight while the learner tries again, and offers an answer.
func (st *step) viewHelp() *h.Node {
	if st.passed() {
		return nil
	}
	hinted := st.hinted && st.Task.Hint != ""
	label, help := text.T("Show an answer"), st.toggleSolution
	var solution *h.Node
	switch {
	case !st.hinted && st.Task.Hint != "":
		label, help = text.T("Give me a hint"), func() { st.hinted = true }
	case st.solution != nil:
		label = text.T("Hide the answer")
		solution = h.El("p", h.A("id", "lesson-solution"), h.El("b", text.T("One answer:")), " "+st.solution.Words,
			h.If(st.is(lesson.Drop), " "+text.T("A large yellow ring marks the place.")))
	}
	return h.El("div.stack.help",
		h.El("div", h.A("aria-live", "polite"),
			h.If(hinted, h.El("p", h.A("id", "lesson-hint"), h.El("b", text.T("Hint:")), " ", st.rich(st.Task.Hint))),
			solution),
		h.El("div.spread", widget.Button(label, help, h.A("id", "help")), h.If(st.index+1 < len(st.entry.Steps) && !st.done(), linkTo(st.entry.address(st.index+1), text.T("Skip this step"), h.A("id", "skip")))))
}

// done reports whether nothing is left to do in the step.
func (st *step) done() bool {
	return st.Task == nil || st.screen.progress.passed(st.entry.name, st.index)
}

func (st *step) viewOnward() *h.Node {
	e, s := st.entry, st.screen
	next := func(address, label string) *h.Node {
		return linkTo(address, label, h.Class("button primary"), h.A("id", "next"))
	}
	if !st.done() {
		return nil
	}
	if st.index+1 < len(e.Steps) {
		return next(e.address(st.index+1), text.T("Next: {0}", text.Name(e.Steps[st.index+1].Title)))
	}
	title, onward := text.T("Lesson done"), next("lessons", text.T("Back to the lessons"))
	if todo := s.progress.todo(e); todo >= 0 {
		title, onward = text.T("Nearly done"), next(e.address(todo), text.T("Still to do: {0}", text.Name(e.Steps[todo].Title)))
	} else if following, found := s.upNext(e.name); found && !strings.HasPrefix(e.name, ownPrefix) {
		onward = next("lessons/"+following.name, text.T("Next lesson: {0}", text.Name(following.Title)))
	}
	links := h.El("ul.lesson-links")
	for _, name := range e.Links {
		links.Add(h.El("li", linkTo(strings.TrimPrefix(name, "simulator"), text.T(linkTitles[name]))))
	}
	return widget.Card("takeaway", title, h.If(e.Takeaway != "", h.El("p", st.rich(e.Takeaway))), onward, h.If(len(e.Links) > 0, links))
}
