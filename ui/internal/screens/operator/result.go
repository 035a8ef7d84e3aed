package operator

import (
	"strings"
	"unicode"

	"coldend/internal/i18n"
	"coldend/internal/training/shift"
	"coldend/ui/internal/browser/job"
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
	// name is as typed, and refusal what is wrong with it.
	name    string
	refusal error
	// The cards are kept, as the page is drawn again at each letter of the name.
	findings, chart widget.Memo[bool]
}

func newResult(s *screen, kept keptShift) *result {
	r := &result{keptShift: kept, screen: s, name: s.progress.Name}
	r.task = review.Job.Start(s.app.Background, kept.Attempt, func(found *review.Review, err error) {
		r.review, r.err = found, err
		if err == nil {
			s.update(func(p *progress) { p.award(kept.Level, grade{found.Stars(), kept.Attempt.Retries > 0}) })
			s.app.Announce(i18n.T("The shift is over: {0} points, and {1} of {2} stars.", review.Points(found.Run.Tally.Value), found.Stars(), shift.MaxStars))
		}
	})
	return r
}

func (r *result) view() *html.Node {
	page := html.El("div.operator.stack", html.Key("result"), heading(r.keptShift))
	again := widget.Button(i18n.T("Same glass again"), func() { r.screen.start(r.Attempt.Shift, r.Level) }, html.A("id", "again"))
	switch {
	case r.err != nil:
		return page.Add(html.El("p.problem", html.A("role", "alert"), i18n.T("The shift could not be scored: {0}", r.err.Error())), html.El("div.row", again))
	case r.review == nil:
		return page.Add(html.El("p.card", i18n.T("Replaying your shift…")))
	}
	actions := html.El("div.row.shift-actions")
	if level := levelIndex(r.Level); level >= 0 {
		if level+1 < len(shift.Levels) {
			actions.Add(widget.Button(i18n.T("Next level"), func() { r.screen.playLevel(level + 1) },
				html.If(r.review.Stars() > 0, html.Class("primary")), html.A("id", "next-level")))
		}
		actions.Add(widget.Button(i18n.T("New glass"), func() { r.screen.playLevel(level) }, html.A("id", "new-glass")))
	}
	you := i18n.T("You")
	return page.Add(
		html.El("p.shift-printed", strings.TrimSpace(r.name)+" · "+r.screen.app.Host.Date().Format(shift.DateLayout)),
		r.review.Score(you, actions.Add(again)), r.handIn(),
		r.findings.View(true, func() *html.Node { return r.review.Findings(r.retry) }),
		r.chart.View(true, func() *html.Node { return r.review.Chart(you) }))
}

func (r *result) retry(f shift.Finding) {
	kept := r.keptShift
	kept.Attempt, kept.At = kept.Attempt.Retry(f), f.At
	r.screen.open(kept)
}

func (r *result) handIn() *html.Node {
	var refusal *html.Node
	var invalid []any
	if r.refusal != nil {
		refusal = html.El("p.problem", html.A("id", "name-problem"), html.A("role", "alert"), r.refusal.Error())
		invalid = []any{html.A("aria-invalid", "true"), html.A("aria-describedby", "name-problem")}
	}
	return html.El("form.card.row.hand-in", html.A("id", "hand-in"), html.A("aria-label", i18n.T("Hand in your result")),
		html.On("submit", func(e *html.Event) { e.Prevent = true; r.save() }),
		html.El("label.strong", html.A("for", "learner"), i18n.T("Your name")),
		html.El("input", html.A("id", "learner"), html.A("type", "text"), html.A("autocomplete", "name"), html.A("value", r.name), invalid,
			html.On("input", func(e *html.Event) { r.name, r.refusal = e.Value, nil })),
		html.El("button", html.A("type", "submit"), html.A("id", "save-result"), html.If(r.Level == "", html.Class("primary")), i18n.T("Save my result")),
		widget.Button(i18n.T("Print"), r.screen.app.Host.Print, html.A("id", "print-result")),
		widget.Note(i18n.T("The file is for your trainer. It holds your name, the shift and your choices.")), refusal)
}

func (r *result) save() {
	browser, name := r.screen.app.Host, strings.TrimSpace(r.name)
	r.refusal = shift.CheckName(i18n.T("Your name"), name)
	if r.refusal != nil {
		browser.Focus("learner")
		return
	}
	r.screen.update(func(p *progress) { p.Name = name })
	parts := strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	file := strings.Join(append([]string{"shift", r.Code}, parts...), "-") + ".json"
	browser.Download(file, "application/json", shift.NewResult(name, browser.Date(), r.Attempt).Encode())
	r.screen.app.Inform("result-saved", i18n.T("Saved as {0}.", file))
}
