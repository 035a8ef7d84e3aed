package operator

import (
	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/envelope"
	"coldend/internal/training/shift"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/handin"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

// result is a finished shift, with its score recomputed by replay.
type result struct {
	keptShift
	screen *screen
	task   *job.Task
	review *review.Review
	err    error
	form   handin.Form
	// The cards are kept, as the page is drawn again at each letter of the name.
	findings, chart widget.Memo[bool]
}

func newResult(s *screen, kept keptShift) *result {
	r := &result{keptShift: kept, screen: s, form: handin.Form{App: s.app, Name: s.progress.Name}}
	r.task = review.Job.Start(s.app.Background, kept.Attempt, func(found *review.Review, err error) {
		r.review, r.err = found, err
		if err == nil {
			s.update(func(p *progress) { p.award(kept.Level, grade{found.Stars(), kept.Attempt.Retries > 0}) })
			s.course.Finish(course.PuzzleKey(kept.Code), course.PuzzleGrade(kept.Attempt, found.Stars()))
			s.app.Announce(i18n.T("The shift is over: {0} points, and {1} of {2} stars.", review.Points(found.Run.Tally.Value), found.Stars(), shift.MaxStars))
		}
	})
	return r
}

func (r *result) view() *html.Node {
	page := html.El("div.operator.stack", html.Key("result"), r.screen.heading(r.keptShift))
	again := widget.Button(i18n.T("Same glass again"), func() { r.screen.start(r.Attempt.Shift, r.Level) }, html.A("id", "again"))
	switch {
	case r.err != nil:
		return page.Add(html.El("p.problem", html.A("role", "alert"), i18n.T("The shift could not be scored: {0}", r.err.Error())), html.El("div.row", again))
	case r.review == nil:
		return page.Add(html.El("p.card", i18n.T("Replaying your shift…")))
	}
	onward := r.screen.course.OnwardLink(course.PuzzleKey(r.Code))
	actions := html.El("div.row.shift-actions", onward)
	if level := levelIndex(r.Level); level >= 0 && onward == nil {
		if level+1 < len(shift.Levels) {
			actions.Add(widget.Button(i18n.T("Next level"), func() { r.screen.playLevel(level + 1) },
				html.If(r.review.Stars() > 0, html.Class("primary")), html.A("id", "next-level")))
		}
		actions.Add(widget.Button(i18n.T("New glass"), func() { r.screen.playLevel(level) }, html.A("id", "new-glass")))
	}
	you := i18n.T("You")
	return page.Add(
		r.form.Printed(),
		r.review.Score(you, actions.Add(again)), html.If(onward == nil, r.form.View(r.Level == "", r.file)),
		r.findings.View(true, func() *html.Node { return r.review.Findings(r.retry) }),
		r.chart.View(true, func() *html.Node { return r.review.Chart(you) }))
}

func (r *result) retry(f shift.Finding) {
	kept := r.keptShift
	kept.Attempt, kept.At = kept.Attempt.Retry(f), f.At
	r.screen.open(kept)
}

func (r *result) file(name string) (string, []byte) {
	r.screen.update(func(p *progress) { p.Name = name })
	return envelope.FileName(name, "shift", r.Code), shift.NewResult(name, r.screen.app.Host.Date(), r.Attempt).Encode()
}
