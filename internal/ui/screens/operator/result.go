package operator

import (
	"strings"
	"unicode"

	"coldend/internal/engine/shift"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/job"
	"coldend/internal/ui/screens/operator/review"
	"coldend/internal/ui/widget"
)

// result is a finished shift, with its score recomputed by replay.
type result struct {
	keptShift
	screen *Screen
	task   *job.Task
	review *review.Review
	err    error
	// name is as typed, and refusal what is wrong with it.
	name    string
	refusal error
	// The cards are kept, as the page is drawn again at each letter of the name.
	findings, chart widget.Memo[bool]
}

func newResult(s *Screen, kept keptShift) *result {
	r := &result{keptShift: kept, screen: s, name: s.progress.Name}
	r.task = review.Job.Start(s.app.Background, kept.Attempt, func(found *review.Review, err error) {
		if r.review, r.err = found, err; err == nil {
			s.update(func(p *progress) { p.award(kept.Level, grade{found.Stars(), kept.Attempt.Retries > 0}) })
			s.app.Announce(text.T("The shift is over: {0} points, and {1} of {2} stars.", review.Points(found.Run.Tally.Value), found.Stars(), shift.MaxStars))
		}
	})
	return r
}

func (r *result) view() *h.Node {
	page := h.El("div.operator.stack", h.Key("result"), heading(r.keptShift))
	again := widget.Button(text.T("Same glass again"), func() { r.screen.start(r.Attempt.Shift, r.Level) }, h.A("id", "again"))
	switch {
	case r.err != nil:
		return page.Add(h.El("p.problem", h.A("role", "alert"), text.T("The shift could not be scored: {0}", r.err.Error())), h.El("div.row", again))
	case r.review == nil:
		return page.Add(h.El("p.card", text.T("Replaying your shift…")))
	}
	actions := h.El("div.row.shift-actions")
	if level := levelIndex(r.Level); level >= 0 {
		if level+1 < len(shift.Levels) {
			actions.Add(widget.Button(text.T("Next level"), func() { r.screen.playLevel(level + 1) }, h.If(r.review.Stars() > 0, h.Class("primary")), h.A("id", "next-level")))
		}
		actions.Add(widget.Button(text.T("New glass"), func() { r.screen.playLevel(level) }, h.A("id", "new-glass")))
	}
	you := text.T("You")
	return page.Add(
		h.El("p.shift-printed", strings.TrimSpace(r.name)+" · "+r.screen.app.Host.Date().Format(shift.DateLayout)),
		r.review.Score(you, actions.Add(again)), r.handIn(),
		r.findings.View(true, func() *h.Node { return r.review.Findings(r.retry) }),
		r.chart.View(true, func() *h.Node { return r.review.Chart(you) }))
}

func (r *result) retry(f shift.Finding) {
	kept := r.keptShift
	kept.Attempt, kept.At = kept.Attempt.Retry(f), f.At
	r.screen.open(kept)
}

func (r *result) handIn() *h.Node {
	var refusal *h.Node
	var invalid []any
	if r.refusal != nil {
		refusal = h.El("p.problem", h.A("id", "name-problem"), h.A("role", "alert"), r.refusal.Error())
		invalid = []any{h.A("aria-invalid", "true"), h.A("aria-describedby", "name-problem")}
	}
	return h.El("form.card.row.hand-in", h.A("id", "hand-in"), h.A("aria-label", text.T("Hand in your result")),
		h.On("submit", func(e *h.Event) { e.Prevent = true; r.save() }),
		h.El("label.strong", h.A("for", "learner"), text.T("Your name")),
		h.El("input", h.A("id", "learner"), h.A("type", "text"), h.A("autocomplete", "name"), h.A("value", r.name), invalid,
			h.On("input", func(e *h.Event) { r.name, r.refusal = e.Value, nil })),
		h.El("button", h.A("type", "submit"), h.A("id", "save-result"), h.If(r.Level == "", h.Class("primary")), text.T("Save my result")),
		widget.Button(text.T("Print"), r.screen.app.Host.Print, h.A("id", "print-result")),
		widget.Note(text.T("The file is for your trainer. It holds your name, the shift and your choices.")), refusal)
}

func (r *result) save() {
	browser, name := r.screen.app.Host, strings.TrimSpace(r.name)
	if r.refusal = shift.CheckName(text.T("Your name"), name); r.refusal != nil {
		browser.Focus("learner")
		return
	}
	r.screen.update(func(p *progress) { p.Name = name })
	parts := strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	file := strings.Join(append([]string{"shift", r.Code}, parts...), "-") + ".json"
	browser.Download(file, "application/json", shift.NewResult(name, browser.Date(), r.Attempt).Encode())
	r.screen.app.Inform("result-saved", text.T("Saved as {0}.", file))
}
