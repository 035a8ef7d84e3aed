package lessons

import (
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/handcut"
)

var linkTitles = map[string]string{
	"simulator":    i18n.Mark("Try it in the simulator"),
	"race":         i18n.Mark("Race the planners"),
	"operator":     i18n.Mark("Take a shift as the operator"),
	"inside/ee":    i18n.Mark("Look inside explicit enumeration"),
	"inside/dp":    i18n.Mark("Look inside dynamic programming"),
	"inside/slide": i18n.Mark("Slide a configuration along the glass"),
	"inside/ga":    i18n.Mark("Look inside the genetic algorithm"),
	"inside/mip":   i18n.Mark("Look inside the MIP solver"),
	"inside/exact": i18n.Mark("Look inside the exact planner"),
}

func (st *step) view() *html.Node {
	story := html.El("section.card.story", html.A("aria-labelledby", "step-title"), html.El("h2", html.A("id", "step-title"), i18n.Name(st.Title)))
	for _, paragraph := range st.Text {
		story.Add(html.El("p", st.rich(paragraph)))
	}
	if st.Task != nil {
		story.Add(html.El("p.ask", html.El("span.ask-label", i18n.T("Your task")), html.El("span", html.A("id", "lesson-ask"), st.rich(st.Task.Ask))))
	}
	return html.El("div.lesson", html.Key(st.entry.address(st.index)), html.A("id", "lesson"),
		html.A("data-step", st.entry.address(st.index)), html.Bool("data-ready", st.Studied), html.A("data-task", st.kind()),
		html.El("div.spread.lesson-head",
			html.El("div.row", linkTo("lessons", "← "+i18n.T("Lessons"), html.A("id", "all-lessons")), html.El("h1", i18n.Name(st.entry.Title))),
			st.viewSteps()),
		story, st.viewStage(), st.viewReply(), st.viewExtras())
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
			nodes = append(nodes, html.El("b", part))
		}
	}
	return nodes
}

func (st *step) viewSteps() *html.Node {
	list := html.El("ol.steps")
	for i, step := range st.entry.Steps {
		mark, label := i18n.Int(i+1), i18n.T("Step {0}: {1}", i+1, i18n.Name(step.Title))
		done := st.screen.progress.passed(st.entry.name, i)
		if done {
			mark, label = mark+" ✓", i18n.T("Step {0}, done: {1}", i+1, i18n.Name(step.Title))
		}
		list.Add(html.El("li", linkTo(st.entry.address(i), mark, html.A("id", "step-"+strconv.Itoa(i+1)), html.A("aria-label", label), html.A("title", label),
			html.If(done, html.Class("done")), html.If(i == st.index, html.A("aria-current", "step")))))
	}
	return html.El("nav", html.A("aria-label", i18n.T("Steps")), list)
}

func (st *step) viewStage() *html.Node {
	s := st.stage
	if s == nil {
		return nil
	}
	box, lanes := html.El("div.stack.lesson-stage"), html.Class("lanes-"+strconv.Itoa(len(s.tracks)))
	switch {
	case st.cutter != nil:
		box.Add(st.cutter.Element(lanes), st.cutter.View())
	case s.sealed:
		box.Add(handcut.WithKeys(s.Element(lanes), i18n.T("Keys on the stage: arrows move the cross-hair, D goes to the next defect, Enter marks the piece.")))
	case st.is(lesson.Drop):
		box.Add(s.Element(lanes), html.El("div.toolbar", s.Tools(), s.transport(st.restart)), s.Status(i18n.T("Point at any piece for its verdict.")))
	default:
		box.Add(handcut.WithKeys(s.Element(lanes),
			i18n.T("Keys on the stage: arrows move the cross-hair, D goes to the next defect, Space plays or pauses, N makes the next cut.")),
			html.El("div.toolbar", s.transport(st.restart), s.Status(i18n.T("Point at any piece for its verdict."))))
	}
	if st.readsPanels() {
		box.Add(st.viewPanels())
	}
	return box
}

func (st *step) restart() {
	if st.is(lesson.Drop) {
		st.retract()
	}
	st.restage()
}

func (st *step) viewExtras() *html.Node {
	if st.stage == nil {
		return nil
	}
	terms := html.El("dl.lesson-terms")
	for _, name := range st.entry.Terms {
		term := lesson.FindTerm(name)
		terms.Add(html.El("div", html.El("dt", i18n.T(term.Title)), html.El("dd", i18n.T(term.Meaning))))
	}
	extras := html.El("div.stack.extras")
	if !st.readsPanels() {
		extras.Add(st.viewPanels())
	}
	return extras.Add(
		html.If(len(terms.Children) > 0, html.El("details.card", html.A("id", "lesson-terms"),
			html.El("summary", i18n.T("Words in this lesson")), terms, linkTo("glossary", i18n.T("The whole glossary")))),
		html.If(!st.stage.sealed, st.stage.TextView()))
}

// viewReply holds the answer's controls, the verdict, and the way on.
func (st *step) viewReply() *html.Node {
	reply := html.El("div.stack.reply", html.If(st.failure != "", html.El("p.problem", html.A("role", "alert"), i18n.T("That did not work: {0}", st.failure))))
	if st.Task != nil {
		reply.Add(st.viewAnswer(), st.viewVerdict(), st.viewRetry(), st.viewHelp())
	}
	return reply.Add(st.viewOnward())
}

func (st *step) viewVerdict() *html.Node {
	box := html.El("div.lesson-verdict", html.A("id", "lesson-verdict"), html.A("role", "status"), html.A("tabindex", "-1"))
	switch {
	case st.checking.Running():
		box.Add(html.A("data-verdict", "checking"), widget.Note(i18n.T("Checking…")))
	case st.passed():
		box.Add(html.A("data-verdict", "passed"), html.El("p", html.El("b", "✓ "+i18n.T("Right.")), " "+st.verdict.Why),
			html.If(st.Task.Explain != "", html.El("p", st.rich(st.Task.Explain))))
	case st.verdict != nil:
		box.Add(html.A("data-verdict", "refused"), html.El("p", html.El("b", "✗ "+i18n.T("Not yet.")), " "+st.verdict.Why))
	}
	return box
}

// viewHelp keeps the hint in sight while the learner tries again, and offers an answer.
func (st *step) viewHelp() *html.Node {
	if st.passed() {
		return nil
	}
	hinted := st.hinted && st.Task.Hint != ""
	label, help := i18n.T("Show an answer"), st.toggleSolution
	var solution *html.Node
	switch {
	case !st.hinted && st.Task.Hint != "":
		label, help = i18n.T("Give me a hint"), func() { st.hinted = true }
	case st.solution != nil:
		label = i18n.T("Hide the answer")
		solution = html.El("p", html.A("id", "lesson-solution"), html.El("b", i18n.T("One answer:")), " "+st.solution.Words,
			html.If(st.is(lesson.Drop), " "+i18n.T("A large yellow ring marks the place.")))
	}
	return html.El("div.stack.help",
		html.El("div", html.A("aria-live", "polite"),
			html.If(hinted, html.El("p", html.A("id", "lesson-hint"), html.El("b", i18n.T("Hint:")), " ", st.rich(st.Task.Hint))),
			solution),
		html.El("div.spread", widget.Button(label, help, html.A("id", "help")),
			html.If(st.index+1 < len(st.entry.Steps) && !st.done(), linkTo(st.entry.address(st.index+1), i18n.T("Skip this step"), html.A("id", "skip")))))
}

// done reports whether nothing is left to do in the step.
func (st *step) done() bool {
	return st.Task == nil || st.screen.progress.passed(st.entry.name, st.index)
}

func (st *step) viewOnward() *html.Node {
	e, s := st.entry, st.screen
	next := func(address, label string) *html.Node {
		return linkTo(address, label, html.Class("button primary"), html.A("id", "next"))
	}
	if !st.done() {
		return nil
	}
	if st.index+1 < len(e.Steps) {
		return next(e.address(st.index+1), i18n.T("Next: {0}", i18n.Name(e.Steps[st.index+1].Title)))
	}
	title, onward := i18n.T("Lesson done"), next("lessons", i18n.T("Back to the lessons"))
	if todo := s.progress.todo(e); todo >= 0 {
		title, onward = i18n.T("Nearly done"), next(e.address(todo), i18n.T("Still to do: {0}", i18n.Name(e.Steps[todo].Title)))
	} else if following, found := s.upNext(e.name); found && !strings.HasPrefix(e.name, ownPrefix) {
		onward = next("lessons/"+following.name, i18n.T("Next lesson: {0}", i18n.Name(following.Title)))
	}
	links := html.El("ul.lesson-links")
	for _, name := range e.Links {
		links.Add(html.El("li", linkTo(strings.TrimPrefix(name, "simulator"), i18n.T(linkTitles[name]))))
	}
	return widget.Card("takeaway", title, html.If(e.Takeaway != "", html.El("p", st.rich(e.Takeaway))), onward, html.If(len(e.Links) > 0, links))
}
