package workbench

import (
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/html"
)

// question is some figures for the student to work out.
type question struct {
	*screen
	ids []string
}

func (s *screen) answered() bool { return slices.Contains(s.work.Answered, s.step.path) }

// box takes one figure, and gives way to the solver's once the step is answered.
func (q *question) box(id, label, answer string) *html.Node {
	id = "answer-" + id
	q.ids = append(q.ids, id)
	if q.answered() {
		return html.El("b.answer", html.A("id", id), answer)
	}
	return html.El("input.answer", html.A("id", id), html.A("type", "text"), html.A("autocomplete", "off"), html.A("aria-label", label),
		html.A("placeholder", "?"), html.A("value", q.answers[id]), html.Change(func(typed string) { q.answers[id] = typed }))
}

// view is a form around the boxes. check is given their figures in order, and finding is said once the answer stands.
func (q *question) view(body any, check func([]float64) error, finding string) *html.Node {
	show := func() { q.change(func(w *sheet) { w.Answered = append(w.Answered, q.step.path) }) }
	submit := func(e *html.Event) {
		e.Prevent = true
		if q.answered() {
			clear(q.answers)
			q.change(func(w *sheet) {
				w.Answered = slices.DeleteFunc(w.Answered, func(step string) bool { return step == q.step.path })
			})
		} else if figures := q.figures(); figures != nil && !q.refuse(check(figures)) {
			show()
			q.praise(i18n.T("Right.") + " " + finding)
			q.app.Host.Focus("stock-check")
		}
	}
	label, standing := i18n.T("Check"), remark{}
	if q.answered() {
		label, standing = i18n.T("Try again"), remark{text: finding}
	}
	return html.El("form.stack", body,
		html.El("div.row", html.El("button.wide", html.A("type", "submit"), html.A("id", "stock-check"), html.If(!q.answered(), html.Class("primary")),
			html.On("click", submit), label),
			html.If(!q.answered(), button("show", i18n.T("Show the answer"), func() {
				show()
				q.app.Host.Focus("stock-check")
			}))),
		q.viewSaid(standing))
}

// figures returns nil once it has refused a box.
func (q *question) figures() (figures []float64) {
	for _, id := range q.ids {
		figure, err := cutting.ParseAnswer(q.answers[id])
		if q.refuse(err) {
			q.app.Host.Focus(id)
			return nil
		}
		figures = append(figures, figure)
	}
	return figures
}
