package inside

import (
	"errors"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/picture"
)

// tour is a trace told in steps.
type tour interface {
	// landmarks are the steps worth jumping to, in order. The last is the last step.
	landmarks() []landmark
	frame(step int) frame
}

// landmark is a key step. One with a title starts a chapter.
type landmark struct {
	step  int
	title string
}

// storyOf returns the landmarks of a tour that has an opening, a step for each of n items, and an ending.
// The first item starts a chapter, and key picks the others that are key steps.
func storyOf(n int, chapter, ending string, key func(item int) bool) []landmark {
	marks := []landmark{{0, i18n.T("The idea")}}
	for i := range n {
		if i == 0 || key(i) {
			marks = append(marks, landmark{i + 1, html.If(i == 0, chapter)})
		}
	}
	return append(marks, landmark{n + 1, ending})
}

// frame is what one step shows.
type frame struct {
	says string
	// cuts go on the glass, the first firm of them solid.
	cuts []glass.Cut
	firm int
	over func(*picture.Picture) []*html.Node
	// below goes under the glass, and side under what is said. Each is a node, or several.
	below, side any
	// beside goes next to the glass, which it leaves small.
	beside *html.Node
}

const nothingPicked = -1

// showing is a trace on its way from the worker, or being followed.
type showing struct {
	w    *plan.Window
	axis picture.Axis
	unit
	byExact, byDP int64

	task *job.Task
	err  error
	tour tour
	step int
	last int
	// picked is something chosen within the step, which the tour gives a meaning.
	picked   int
	dragging bool
	// moved is told when the reader goes to a step.
	moved func()
}

func newShowing(f *frozen, end int) *showing {
	s := &showing{picked: nothingPicked}
	s.w, s.err = f.upTo(end)
	if s.err != nil {
		s.w = f.window
	} else if s.w.Start >= s.w.Horizon() {
		s.err = errors.New(i18n.T("No product fits in this window. Go to another."))
	}
	s.axis, s.unit = picture.Axis{From: s.w.Start, To: s.w.End}, unitOf(s.w)
	return s
}

func (s *showing) begin(t *traced, newTour func(*showing, *traced) tour) {
	s.w.Values, s.w.Credit, s.w.Balance = t.Values, t.Credit, t.Balance
	s.unit, s.byExact, s.byDP = unitOf(s.w), t.ByExact, t.ByDP
	s.tour = newTour(s, t)
	marks := s.tour.landmarks()
	s.last = marks[len(marks)-1].step
}

func (s *showing) cancel() {
	if s != nil {
		s.task.Cancel()
	}
}

func (s *showing) goTo(step int) {
	s.moved()
	s.step, s.picked = min(max(step, 0), s.last), nothingPicked
}

// skip goes to the next landmark.
func (s *showing) skip() {
	if s.tour == nil {
		return
	}
	for _, mark := range s.tour.landmarks() {
		if mark.step > s.step {
			s.goTo(mark.step)
			return
		}
	}
}

// scrub makes handlers that report a pointer pressed or dragged, in shares of their element.
func (s *showing) scrub(do func(x, y float64)) []any {
	report := func(e *html.Event) {
		e.Quiet = !s.dragging || e.Width == 0
		if !e.Quiet {
			do(e.X/e.Width, e.Y/max(1, e.Height))
		}
	}
	release := func(e *html.Event) { s.dragging, e.Quiet = false, true }
	return []any{html.Class("scrub"),
		html.On("pointerdown", func(e *html.Event) {
			s.dragging, e.Capture = e.Button == 0, true
			report(e)
		}),
		html.On("pointermove", report), html.On("pointerup", release), html.On("pointercancel", release)}
}

func (s *showing) cutName(cut glass.Cut) string { return s.w.Rules.Name(cut) }

// againstExact sets a plan's worth beside the exact planner's, whose strips are free.
func (s *showing) againstExact(worth int64) string {
	if s.byExact > worth {
		return i18n.T("With strips of any length, the exact planner gets {0} more from this view.", s.gap(s.byExact-worth))
	}
	return i18n.T("The exact planner, with strips of any length, does no better here.")
}

// table lays out rows of cells under headings. Every column but the first holds figures.
func table(id string, headings []string, rows ...*html.Node) *html.Node {
	head := html.El("tr")
	for i, heading := range headings {
		head.Add(html.El("th", html.If(i > 0, html.Class("number")), heading))
	}
	return html.El("table.data", html.A("id", id), html.El("thead", head), html.El("tbody", rows))
}

func row(chosen bool, name any, figures ...string) *html.Node {
	tr := html.El("tr", html.If(chosen, html.Class("chosen")), html.El("th", html.A("scope", "row"), name))
	for _, figure := range figures {
		tr.Add(html.El("td.number", figure))
	}
	return tr
}

// ending is a tour's last frame: the plan on the glass, and what each of its cuts earns.
func (s *showing) ending(cuts []glass.Cut, below *html.Node, says ...string) frame {
	return frame{says: sentences(says...), cuts: cuts, firm: len(cuts), below: below, side: s.planTable(cuts)}
}

// planTable lists what each cut of a plan earns.
func (s *showing) planTable(cuts []glass.Cut) *html.Node {
	const mostRows = 8
	var rows []*html.Node
	empty := s.w.Worth(make([]int, len(s.w.Values)))
	earned, end := empty, s.w.Start
	for i, cut := range cuts[:min(len(cuts), mostRows)] {
		worth := s.w.Objective(cuts[:i+1]) - s.w.Leftover(cut.End())
		rows = append(rows, row(false, s.cutName(cut), s.place(cut.X), s.figure(worth-earned)))
		earned, end = worth, cut.End()
	}
	total := s.w.Objective(cuts)
	switch {
	case len(cuts) > mostRows:
		rows = append(rows, row(false, i18n.T("the rest"), s.place(end), s.figure(total-earned)))
	case total != earned:
		rows = append(rows, row(false, i18n.T("left uncut"), s.place(end), s.figure(total-earned)))
	}
	if empty != 0 {
		rows = append(rows, row(false, i18n.T("the mix before these cuts"), "", s.figure(empty)))
	}
	return table("inside-plan", []string{i18n.T("Cut"), i18n.T("Starts at"), i18n.T("Worth, {0}", s.name())},
		append(rows, row(true, i18n.T("In all"), "", s.figure(total)))...)
}
