package control

import (
	"slices"
	"strconv"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/training/control"
	"coldend/internal/training/course"
	"coldend/internal/training/envelope"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/handin"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

// ReviewJob replays a finished attempt that has been checked.
var ReviewJob = job.Define("control-review", func(_ *job.Context, attempt control.Attempt) (*control.Review, error) { return attempt.Review() })

// result is a finished shift, with its score found by replay.
type result struct {
	keptShift
	screen *screen
	task   *job.Task
	review *control.Review
	err    error
	form   handin.Form
	// The cards are kept, as the page is drawn again at each letter of the name.
	debrief widget.Memo[bool]
}

func newResult(s *screen, kept keptShift) *result {
	r := &result{keptShift: kept, screen: s, form: handin.Form{App: s.app, Name: s.progress.Name}}
	r.task = ReviewJob.Start(s.app.Background, kept.Attempt, func(found *control.Review, err error) {
		r.review, r.err = found, err
		if err == nil {
			kept.Best = &Best{found.Stars, found.Score, kept.Attempt}
			s.update(func(p *progress) { p.put(kept) })
			s.course.Finish(course.ShiftKey(kept.ID), course.ShiftGrade(kept.Attempt, found))
			s.app.Announce(i18n.T("The shift is over: {0} points, and {1} of {2} stars.", points(found.Points), found.Stars, control.MaxStars))
		}
	})
	return r
}

func (r *result) view() *html.Node {
	s, shift := r.screen, r.Attempt.Shift
	page := html.El("div.control-page.stack", html.Key("result"), s.heading(r.keptShift))
	again := widget.Button(i18n.T("The same shift again"), func() {
		attempt := r.Attempt.Retry(control.Mistake{})
		attempt.Hints = 0
		s.reopen(keptShift{ID: r.ID, Attempt: attempt}, "run")
	}, html.A("id", "again"))
	switch {
	case r.err != nil:
		return page.Add(html.El("p.problem", html.A("role", "alert"), i18n.T("The shift could not be scored: {0}", r.err.Error())), html.El("div.row", again))
	case r.review == nil:
		return page.Add(html.El("p.card", i18n.T("Replaying your shift…")))
	}
	onward := s.course.OnwardLink(course.ShiftKey(r.ID))
	return page.Add(r.form.Printed(), r.debrief.View(true, func() *html.Node {
		actions := html.El("div.row.shift-actions", onward)
		if level := slices.IndexFunc(control.Levels, func(l control.Level) bool { return l.Name == r.ID }); level >= 0 {
			if level+1 < len(control.Levels) && onward == nil {
				actions.Add(html.El("a.button", html.A("id", "next-shift"), html.A("href", s.levelAddress(control.Levels[level+1].Name)),
					html.If(r.review.Stars > 0, html.Class("primary")), i18n.T("Next shift")))
			}
			actions.Add(html.El("a.button", html.A("id", "new-seed"), html.A("href", s.levelAddress(r.ID)), i18n.T("Work it on new glass")))
		}
		return Debrief(r.Attempt, r.review, func(m control.Mistake) {
			s.reopen(keptShift{ID: r.ID, At: m.At, Attempt: r.Attempt.Retry(m)}, "run")
		}, actions.Add(again.Add(html.If(r.review.Stars == 0 && onward == nil, html.Class("primary")))))
	}), html.If(onward == nil, r.form.View(r.ID != shift.Level, func(name string) (string, []byte) {
		s.update(func(p *progress) { p.Name = name })
		return envelope.FileName(name, path, shift.Code()), envelope.Encode(control.NewResult(name, s.app.Host.Date(), r.Attempt))
	})))
}

// Debrief shows the review of a checked attempt: its score, its mistakes, and what really happened.
// retry may be nil, as for a trainer. parts go under the score.
func Debrief(attempt control.Attempt, found *control.Review, retry func(control.Mistake), parts ...any) *html.Node {
	shift := attempt.Shift
	rules, _ := shift.Scenario.Rules() // it was checked
	mistakes, truth := html.El("ol.control-mistakes"), html.El("ul.control-truth")
	for i, m := range found.Mistakes {
		mistakes.Add(mistake(shift, rules, m, "mistake-"+strconv.Itoa(i), retry))
	}
	about := i18n.T("Each cost is from a replay of your shift with only that one thing put right.")
	switch {
	case len(found.Mistakes) > 0:
	case found.Stars == control.MaxStars || found.Capped:
		mistakes, about = nil, i18n.T("None. You saw to everything in good time, and made no call without cause.")
	default:
		mistakes, about = nil, i18n.T("No single mistake stands out. Small delays and changes of setting added up.")
	}
	for _, t := range shift.Troubles {
		truth.Add(html.El("li", shift.Clock(t.At)+" · "+t.Words(rules)))
	}
	return html.El("div.stack", score(attempt, found, parts), widget.Card("mistakes", i18n.T("Mistakes, the costliest first"), widget.Note(about), mistakes),
		html.If(len(shift.Troubles) > 0, widget.Card("truth", i18n.T("What really happened"), truth)))
}

func mistake(shift *control.Shift, rules *glass.Rules, m control.Mistake, id string, retry func(control.Mistake)) *html.Node {
	action, at := m.Action.Words(rules, shift), shift.Clock(m.At)
	story := i18n.T("From {0} the desk called for this, and it was never done: {1}", at, action)
	switch {
	case m.Done():
		story = i18n.T("At {0} you chose this: {1}", at, action)
	case m.Late > 0:
		story = i18n.T("From {0} the desk called for this, and it waited until {1}: {2}", at, shift.Clock(m.Late), action)
	}
	cost := i18n.N(whole(m.Cost), "{0} point lost", "{0} points lost")
	if whole(m.Cost) == 0 {
		cost = i18n.T("no loss, by luck")
	}
	item := html.El("li", html.A("id", id), html.El("p.control-cost", cost),
		html.El("div", html.El("h3", html.A("id", id+"-title"), m.Topic.Title()), html.El("p", story), widget.Note(m.Topic.Sign())))
	if retry != nil {
		item.Add(widget.Button(i18n.T("Retry from here"), func() { retry(m) }, html.A("id", id+"-retry"), html.A("aria-describedby", id+"-title")))
	}
	return item
}

func score(attempt control.Attempt, found *control.Review, parts []any) *html.Node {
	rows := html.El("tbody")
	row := func(id, name string, value int64, colour string) {
		rows.Add(html.El("tr", html.El("th", html.A("scope", "row"), name, widget.Bar(float64(value)/float64(max(1, found.Par, found.Points)), colour)),
			html.El("td.number.strong", html.A("id", "points-"+id), points(value))))
	}
	row("own", i18n.T("This shift"), found.Points, "var(--accent)")
	row("par", i18n.T("A sound operator, who sees only the desk"), found.Par, "var(--good)")
	row("idle", i18n.T("Nobody at the desk"), found.Idle, "var(--muted)")
	var marks []string
	if attempt.Retries > 0 {
		marks = append(marks, i18n.N(attempt.Retries, "retried {0} time", "retried {0} times"))
	}
	if attempt.Hints > 0 {
		marks = append(marks, i18n.N(attempt.Hints, "{0} hint", "{0} hints"))
	}
	if found.Shipped > 0 {
		marks = append(marks, i18n.N(found.Shipped, "{0} bad sheet reached a customer", "{0} bad sheets reached customers"))
	}
	note := i18n.T("An empty desk scores 0, and a sound operator 100.")
	if found.Capped {
		note = i18n.T("The third star needs a shift with no hint, no call without cause, and nothing left undone.")
	}
	return html.El("section.card.shift-score", html.A("id", "score"), html.A("aria-label", i18n.T("Score")),
		html.El("div.shift-grade", review.Stars(found.Stars, html.A("id", "stars")),
			html.El("p.figure", html.A("id", "control-score"), i18n.T("{0} of {1}", found.Score, 100)),
			widget.Note(note), review.Chips(marks, html.A("id", "marks")), parts),
		html.El("table.data", widget.Headings(i18n.T("On the same glass, with the same events"), i18n.T("Points")), rows))
}
