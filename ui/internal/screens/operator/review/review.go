// Package review shows a finished shift: the score beside its rivals, and the debrief. The
// learner sees it after a shift, and the trainer for any result file.
package review

import (
	"strings"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/internal/training/shift"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/html/widget"
)

// Review is all that a replay finds.
type Review struct {
	Attempt shift.Attempt  `json:"attempt"`
	Run     *shift.Run     `json:"run"`
	Rivals  *shift.Rivals  `json:"rivals"`
	Debrief *shift.Debrief `json:"debrief"`

	rules *glass.Rules
}

// Job reviews a finished attempt on a checked shift.
var Job = job.Define("shift-review", func(_ *job.Context, attempt shift.Attempt) (*Review, error) {
	run, err := attempt.Shift.Replay(attempt.Choices)
	if err != nil {
		return nil, err
	}
	rivals, err := Rivals(attempt.Shift)
	if err != nil {
		return nil, err
	}
	debrief, err := attempt.Shift.Debrief(attempt.Choices)
	return &Review{Attempt: attempt, Run: run, Rivals: rivals, Debrief: debrief}, err
})

// RivalsJob plays a checked shift's rivals.
var RivalsJob = job.Define("shift-rivals", func(_ *job.Context, s *shift.Shift) (*shift.Rivals, error) { return Rivals(s) })

// workerRivals spares a worker playing the same rivals for each learner of a class.
var workerRivals = map[string]*shift.Rivals{}

// Rivals returns a checked shift's rivals. It is for jobs.
func Rivals(s *shift.Shift) (*shift.Rivals, error) {
	const kept = 16
	key := s.Key()
	if rivals := workerRivals[key]; rivals != nil {
		return rivals, nil
	}
	rivals, err := s.Rivals()
	if len(workerRivals) == kept {
		clear(workerRivals)
	}
	workerRivals[key] = rivals
	return rivals, err
}

// Points writes a score.
func Points(score int64) string { return i18n.Fixed(float64(score)/shift.Point, 1) }

// Stars draws a grade.
func Stars(stars int, parts ...any) *html.Node {
	return html.El("span.stars", parts, html.A("role", "img"), html.A("aria-label", i18n.T("{0} of {1} stars", stars, shift.MaxStars)),
		html.El("span.earned", strings.Repeat("★", stars)), strings.Repeat("☆", shift.MaxStars-stars))
}

// Marks lists what a trainer should know beside a score.
func Marks(a shift.Attempt) (marks []string) {
	if a.Retries > 0 {
		marks = append(marks, i18n.N(a.Retries, "retried {0} time", "retried {0} times"))
	}
	if a.Hints > 0 {
		marks = append(marks, i18n.N(a.Hints, "{0} hint", "{0} hints"))
	}
	if missed := shift.Missed(a.Choices); missed > 0 {
		marks = append(marks, i18n.N(missed, "{0} missed deadline", "{0} missed deadlines"))
	}
	if a.Eased {
		marks = append(marks, i18n.T("slowed or paused"))
	}
	return marks
}

// Chips shows short labels in a row.
func Chips(labels []string, parts ...any) *html.Node {
	row := html.El("span.shift-chips", parts)
	for _, label := range labels {
		row.Add(html.El("span", label), " ")
	}
	return row
}

// Stars returns the grade.
func (r *Review) Stars() int { return r.Rivals.Stars(r.Run, r.Attempt) }

func (r *Review) verdict() string {
	own, baseline, best := r.Run.Tally.Value, r.Rivals.Baseline.Tally.Value, r.Rivals.Best.Tally.Value
	switch {
	case shift.Idle(r.Attempt.Choices) && r.Attempt.Shift.Job == shift.Steering:
		return i18n.T("No priority was changed, so this is simple enumeration's own score, and earns no star.")
	case shift.Idle(r.Attempt.Choices):
		return i18n.T("The fall-back made most of the cuts, so this earns no star. Try it at a slower pace.")
	case r.Attempt.MostStars() < shift.MaxStars && r.Stars() == r.Attempt.MostStars():
		return i18n.T("The hints helped, so the next star is held back. Earn it on new glass, without them.")
	case own >= r.Rivals.Hindsight:
		return i18n.T("Perfect: even with hindsight, nobody could get more from this glass.")
	case own > best && own > baseline:
		return i18n.T("Better than the best planner, by {0} points.", Points(own-best))
	case own == best && own > baseline:
		return i18n.T("Level with the best planner, and {0} points ahead of simple enumeration.", Points(own-baseline))
	case own > baseline:
		return i18n.T("{0} points ahead of simple enumeration.", Points(own-baseline))
	case own == baseline:
		return i18n.T("Level with simple enumeration.")
	}
	return i18n.T("{0} points behind simple enumeration.", Points(baseline-own))
}

// Score returns the card with the score beside its rivals. who names the learner's row.
func (r *Review) Score(who string, parts ...any) *html.Node {
	s, rivals, stars := r.Attempt.Shift, r.Rivals, r.Stars()
	rows := html.El("tbody")
	row := func(id, name, detail, points string, score int64, yield, colour string) {
		rows.Add(html.El("tr", html.If(id == "own", html.Class("own")),
			html.El("th", html.A("scope", "row"), html.El("span.strong", name), html.El("span.note", detail),
				widget.Bar(float64(score)/float64(max(1, rivals.Hindsight)), colour)),
			html.El("td.number.strong", html.A("id", "score-"+id), points), html.El("td.number", yield)))
	}
	played := func(id, name, detail string, run *shift.Run, colour string) {
		row(id, name, detail, Points(run.Tally.Value), run.Tally.Value, i18n.Percent(run.Tally.Yield(), 1), colour)
	}
	baseline := i18n.T("the least scrap over the next three cuts")
	if s.Job == shift.Steering {
		baseline = i18n.T("the same planner, with nobody steering")
	}
	played("own", who, "", r.Run, "var(--accent)")
	played("plant", i18n.T("Simple enumeration"), baseline, rivals.Baseline, "var(--muted)")
	played("best", i18n.T("Best planner"), i18n.T("{0}, which sees no further than the scanner",
		i18n.T(planners.Find(planners.Methods(), rivals.Planner.Method).Title)), rivals.Best, "var(--good)")
	ribbon := r.Run.Tally.Good + r.Run.Tally.Scrap()
	most, yield := Points(rivals.Hindsight), i18n.Percent(1-float64(rivals.Least[len(rivals.Least)-1].Scrap)/float64(ribbon), 1)
	if !rivals.Reached {
		most, yield = "≤\u00a0"+most, "≤\u00a0"+yield
	}
	row("hindsight", i18n.T("Hindsight"), i18n.T("the limit, with every defect and event known in advance"), most, rivals.Hindsight, yield, "var(--warm)")
	var next *html.Node
	if stars < r.Attempt.MostStars() {
		const tenth = shift.Point / 10
		next = widget.Note(html.A("id", "next-star"), i18n.T("The next star is at {0} points.", Points((rivals.Goals(s)[stars]+tenth-1)/tenth*tenth)))
	}
	column := func(title string) *html.Node { return html.El("th.number", html.A("scope", "col"), title) }
	return html.El("section.card.shift-score", html.A("id", "score"), html.A("aria-label", i18n.T("Score")),
		html.El("div.shift-grade", Stars(stars, html.A("id", "stars")), html.El("p.figure", i18n.T("{0} points", Points(r.Run.Tally.Value))),
			html.El("p.strong", html.A("id", "shift-verdict"), r.verdict()), next, Chips(Marks(r.Attempt), html.A("id", "marks")), parts),
		html.El("table.data", html.El("thead", html.El("tr", html.El("th", html.A("scope", "col"), i18n.T("On the same glass, with the same events")),
			column(i18n.T("Points")), column(i18n.T("Yield")))), rows))
}

// Chart returns the card that plots scrap along the ribbon.
func (r *Review) Chart(who string) *html.Node {
	series := func(name, colour, dash string, run *shift.Run) chart.Series {
		s := chart.Series{Name: name, Colour: colour, Dash: dash}
		for _, reading := range run.Curve {
			s.Points = append(s.Points, chart.Point{X: float64(reading.X) / 1e3, Y: float64(reading.Scrap) / 1e6})
		}
		return s
	}
	least := &shift.Run{}
	for _, point := range r.Rivals.Least {
		least.Curve = append(least.Curve, shift.Reading{X: point.X, Scrap: point.Scrap})
	}
	c := chart.Chart{
		ID: "shift-chart", XTitle: i18n.T("Ribbon (m)"), YTitle: i18n.T("Scrap (m²)"), EventName: i18n.T("Event"), XTo: float64(r.Run.End()) / 1e3,
		Summary: i18n.T("Scrap over the shift: {0}, against {1} for simple enumeration and {2} for the best planner.",
			i18n.Area(r.Run.Tally.Scrap(), 1), i18n.Area(r.Rivals.Baseline.Tally.Scrap(), 1), i18n.Area(r.Rivals.Best.Tally.Scrap(), 1)),
		Series: []chart.Series{
			series(who, "var(--accent)", "", r.Run), series(i18n.T("Simple enumeration"), "var(--muted)", "6 4", r.Rivals.Baseline),
			series(i18n.T("Best planner"), "var(--good)", "10 3 2 3", r.Rivals.Best), series(i18n.T("Hindsight"), "var(--warm)", "2 3", least),
		},
	}
	for _, e := range r.Attempt.Shift.Events {
		c.Events = append(c.Events, float64(e.At)/1e3)
	}
	return widget.Card("shift-scrap", i18n.T("Scrap along the ribbon"), c.View())
}
