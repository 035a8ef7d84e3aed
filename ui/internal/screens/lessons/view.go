package lessons

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/maths"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/handcut"
)

var linkTitles = map[string]string{
	"simulator":    i18n.Mark("Try it in the simulator"),
	"race":         i18n.Mark("Race the planners"),
	"operator":     i18n.Mark("Take a shift as the operator"),
	"control-room": i18n.Mark("Take a shift in the control room"),
	"inside/ee":    i18n.Mark("Look inside explicit enumeration"),
	"inside/dp":    i18n.Mark("Look inside dynamic programming"),
	"inside/slide": i18n.Mark("Slide a configuration along the glass"),
	"inside/ga":    i18n.Mark("Look inside the genetic algorithm"),
	"inside/mip":   i18n.Mark("Look inside the MIP solver"),
	"inside/exact": i18n.Mark("Look inside the exact planner"),
}

// linkTitle words the way to any of the page's addresses.
func linkTitle(address string) string {
	title, path := linkTitles[address], app.ParseLocation(address).Path
	for _, route := range app.Routes() {
		if route.Path == path {
			title = cmp.Or(title, route.Title)
		}
	}
	return cmp.Or(i18n.T(title), address)
}

func (st *step) view() *html.Node {
	work := html.El("div.stack.work-area",
		html.If(st.failure != "", html.El("p.problem", html.A("role", "alert"), i18n.T("That did not work: {0}", st.failure))))
	for _, paragraph := range st.Text {
		if st.Errand(paragraph) {
			work.Add(html.El("p.errand", st.rich(paragraph)))
		}
	}
	if st.Task == nil {
		work.Add(st.viewPicture(), st.viewControls())
	} else {
		ask := html.El("p.ask", html.A("id", "lesson-ask"), html.A("tabindex", "-1"),
			html.If(st.Case.Text != "", html.El("span.case", st.rich(st.Case.Text), " ")), st.rich(st.Task.Ask))
		work.Add(ask, st.viewPicture(), st.viewControls(), st.viewAnswer(), st.viewVerdict(), st.viewRetry(), st.viewHelp())
	}
	extras := html.El("div.stack.extras")
	if st.slide() && st.index+1 == len(st.entry.Steps) { // the takeaway has room under the story
		extras.Add(st.viewOnward())
	} else {
		work.Add(st.viewOnward())
	}
	back, label := st.screen.progress.Back(st.entry.name, "lessons", i18n.T("Lessons"))
	return html.El("div.lesson", html.Key(st.entry.address(st.index)), html.A("id", "lesson"),
		html.If(st.slide(), html.Class("slide")),
		html.A("data-step", st.entry.address(st.index)), html.Num("data-round", st.Round),
		html.Bool("data-ready", st.Studied), html.A("data-task", st.kind()),
		html.El("div.spread.lesson-head",
			html.El("div.row", html.El("a", back, "←", html.A("id", "all-lessons"), html.A("aria-label", label)), html.El("h1", i18n.Name(st.entry.Title))),
			st.viewSteps()),
		st.viewStory(), work, st.addExtras(extras))
}

// slide reports whether the step shows no glass, so that its words may take half the screen.
func (st *step) slide() bool {
	return st.stage == nil && st.View == "" && (st.Stock != nil || len(st.Panels) == 0)
}

// viewStory folds a long story on a narrow screen, where it would push the task out of sight.
func (st *step) viewStory() *html.Node {
	const fewLines = 150 // characters
	words := html.El("div.words")
	for _, paragraph := range st.Text {
		if !st.Errand(paragraph) {
			words.Add(html.El("p", st.rich(paragraph)))
		}
	}
	folded := st.Task != nil && !st.slide() && !st.unfolded && utf8.RuneCountInString(words.Content()) > fewLines
	return html.El("section.card.story", html.If(folded, html.Class("folded")), html.A("aria-labelledby", "step-title"),
		html.El("h2", html.A("id", "step-title"), html.A("tabindex", "-1"), i18n.Name(st.Title)),
		html.If(folded, widget.Button(i18n.T("Read it all"), func() {
			st.unfolded = true
			st.screen.app.Host.Focus("step-title")
		}, html.A("id", "unfold"))), words)
}

// rich sets some of the lesson's words. A formula that stands alone gets a line of its own.
func (st *step) rich(words string) (nodes []any) {
	spans := slices.DeleteFunc(st.Spans(words), func(span lesson.Span) bool { return span.Text == "" })
	for _, span := range spans {
		var node any = span.Text
		switch {
		case span.Formula && len(spans) == 1 && slices.Contains(st.Text, words):
			node = maths.Block(span.Text)
		case span.Formula:
			node = maths.Inline(span.Text)
		case span.Link != "":
			node = html.El("a", html.A("href", span.Link), span.Text)
		}
		if span.Bold {
			node = html.El("b", node)
		}
		nodes = append(nodes, node)
	}
	return nodes
}

func (st *step) viewSteps() *html.Node {
	list := html.El("ol.steps")
	for i, step := range st.entry.Steps {
		mark, label := i18n.Int(i+1), i18n.T("Step {0}: {1}", i+1, i18n.Name(step.Title))
		done := st.screen.progress.Get(st.entry.name).At(i).Passed
		if done {
			mark, label = "✓", i18n.T("Step {0}, done: {1}", i+1, i18n.Name(step.Title))
		}
		list.Add(html.El("li", linkTo(st.entry.address(i), mark, html.A("id", "step-"+strconv.Itoa(i+1)), html.A("aria-label", label), html.A("title", label),
			html.If(done, html.Class("done")), html.If(i == st.index, html.A("aria-current", "step")))))
	}
	return html.El("nav", html.A("aria-label", i18n.T("Steps")), list)
}

// viewPicture returns the stage or what stands in for it, which in a step with neither is its tables.
func (st *step) viewPicture() *html.Node {
	s := st.stage
	switch {
	case s == nil && st.View == "":
		return st.viewPanels()
	case s == nil:
		return st.still.View([2]bool{st.Studied, st.closed()}, st.viewStill)
	}
	lanes := html.Class("lanes-" + strconv.Itoa(len(s.tracks)))
	switch {
	case st.cutter != nil:
		return st.cutter.Element(lanes)
	case s.sealed:
		return handcut.WithKeys(s.Element(lanes), i18n.T("Keys on the stage: arrows move the cross-hair, D goes to the next defect, Enter marks the piece."))
	case st.is(lesson.Drop):
		return s.Element(lanes)
	}
	return handcut.WithKeys(s.Element(lanes),
		i18n.T("Keys on the stage: arrows move the cross-hair, D goes to the next defect, Space plays or pauses, N makes the next cut.")+
			" "+i18n.T("S goes to the next machine."))
}

// viewControls returns what works the stage. A drop's controls are its tools, so that its verdict comes close under the glass.
func (st *step) viewControls() *html.Node {
	switch s := st.stage; {
	case s == nil || s.sealed || s.OnMachine != nil:
		return nil
	case st.cutter != nil:
		return st.cutter.View()
	case st.is(lesson.Drop):
		return s.Tools()
	}
	return st.viewTransport()
}

func (st *step) viewTransport() *html.Node {
	return html.El("div.toolbar", st.stage.transport(st.restart), st.stage.Status(i18n.T("Point at any piece for its verdict.")))
}

func (st *step) restart() {
	if st.is(lesson.Drop) {
		st.retract()
	}
	st.restage()
}

func (st *step) addExtras(extras *html.Node) *html.Node {
	terms := html.El("dl.lesson-terms")
	for _, name := range st.entry.Terms {
		term := lesson.FindTerm(name)
		terms.Add(html.El("div", html.El("dt", i18n.T(term.Title)), html.El("dd", i18n.T(term.Meaning))))
	}
	if st.is(lesson.Tune) {
		extras.Add(st.viewTried())
	}
	if st.stage != nil || st.View != "" {
		extras.Add(st.viewPanels())
	}
	extras.Add(st.screen.viewUncopied(), html.If(len(terms.Children) > 0, html.El("details.card", html.A("id", "lesson-terms"),
		html.El("summary", i18n.T("Words in this lesson")), terms, linkTo("glossary", i18n.T("The whole glossary")))))
	if st.stage != nil && !st.stage.sealed {
		extras.Add(st.stage.TextView())
	}
	return extras
}

func (st *step) viewVerdict() *html.Node {
	box := html.El("div.lesson-verdict", html.A("id", "lesson-verdict"), html.A("role", "status"), html.A("tabindex", "-1"))
	switch {
	case st.checking.Running():
		return box.Add(html.A("data-verdict", "checking"), widget.Note(i18n.T("Checking…")))
	case st.verdict == nil:
		return box
	}
	state, lead := "refused", "✗ "+i18n.T("Not yet.")
	if st.verdict.Passed {
		state, lead = "passed", "✓ "+i18n.T("Right.")
	}
	words := html.El("p", html.El("b", lead), " "+st.verdict.Why+" ")
	if st.closed() {
		words.Add(st.rich(st.rightOption().Explain), " ", st.rich(st.Task.Explain))
	}
	return box.Add(html.A("data-verdict", state), words)
}

// viewStreak shows how far a drill has got, and leads to its next question.
func (st *step) viewStreak() *html.Node {
	needed := st.Task.Streak()
	dots := html.El("span.dots", html.A("aria-hidden", "true"), strings.Repeat("●", st.streak())+strings.Repeat("○", needed-st.streak()))
	label := i18n.T("Next question")
	if st.verdict != nil && !st.verdict.Passed {
		label = i18n.T("Try another")
	}
	return html.El("div.row", html.If(st.closed(), widget.Button(label, st.poseNext, html.Class("primary"), html.A("id", "pose"))),
		html.If(needed > 1, html.El("p.streak", html.A("id", "streak"), dots, i18n.T("{0} of {1} right in a row", st.streak(), needed))))
}

// viewHelp keeps the hint in sight while the learner tries again, and offers an answer.
func (st *step) viewHelp() *html.Node {
	if st.passed() {
		return nil
	}
	hinted := st.hinted && st.Task.Hint != ""
	label, help := i18n.T("Show an answer"), st.toggleSolution
	var solution, streak, transport *html.Node
	if st.drill() {
		streak = st.viewStreak()
	}
	if st.is(lesson.Drop) && st.stage != nil {
		transport = st.viewTransport()
	}
	switch {
	case st.drill() || (!st.hinted && st.Task.Hint != ""): // a drill shows each answer anyway
		label, help = i18n.T("Give me a hint"), func() { st.hinted = true }
	case st.solution != nil:
		label = i18n.T("Hide the answer")
		solution = html.El("p", html.A("id", "lesson-solution"), html.El("b", i18n.T("One answer:")), " "+st.solution.Words,
			html.If(st.is(lesson.Drop), " "+i18n.T("A large yellow ring marks the place.")))
	}
	return html.El("div.stack.help",
		html.El("div.row", streak,
			html.If(!st.drill() || st.Task.Hint != "", widget.Button(label, help, html.A("id", "help"), widget.Inactive(st.drill() && hinted))),
			html.If(st.index+1 < len(st.entry.Steps) && !st.done(), linkTo(st.entry.address(st.index+1), i18n.T("Skip this step"), html.A("id", "skip")))),
		html.El("div", html.A("aria-live", "polite"),
			html.If(hinted, html.El("p", html.A("id", "lesson-hint"), html.El("b", i18n.T("Hint:")), " ", st.rich(st.Task.Hint))),
			solution),
		transport)
}

// done reports whether nothing is left to do in the step.
func (st *step) done() bool {
	return st.Task == nil || st.screen.progress.Get(st.entry.name).At(st.index).Passed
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
	title, onward := i18n.T("Lesson done, with a score of {0} out of 100", e.Score(s.progress.Get(e.name))), next(s.onward(e))
	if todo := s.todo(e); todo >= 0 {
		title, onward = i18n.T("Nearly done"), next(e.address(todo), i18n.T("Still to do: {0}", i18n.Name(e.Steps[todo].Title)))
	}
	ways := html.El("div.row.lesson-links", onward)
	for _, address := range e.Links {
		ways.Add(linkTo(strings.TrimPrefix(address, "simulator"), linkTitle(address)))
	}
	return widget.Card("takeaway", title, html.If(e.Takeaway != "", html.El("p", st.rich(e.Takeaway))), ways)
}
