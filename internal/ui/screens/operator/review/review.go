// Package review shows a finished shift: the score beside its rivals, and the debrief. The
// learner sees it after a shift, and the trainer for any result file.
package review

import (
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/methods"
	"coldend/internal/engine/shift"
	"coldend/internal/text"
	"coldend/internal/ui/chart"
	"coldend/internal/ui/h"
	"coldend/internal/ui/job"
	"coldend/internal/ui/widget"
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
var Job = job.Define("shift-review", func(_ *job.Context, attempt shift.Attempt) (r *Review, err error) {
	r = &Review{Attempt: attempt}
	if r.Run, err = attempt.Shift.Replay(attempt.Choices); err != nil {
		return nil, err
	}
	if r.Rivals, err = Rivals(attempt.Shift); err != nil {
		return nil, err
	}
	r.Debrief, err = attempt.Shift.Debrief(attempt.Choices)
	return r, err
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
func Points(score int64) string { return text.Fixed(float64(score)/shift.Point, 1) }

// Stars draws a grade.
func Stars(stars int, parts ...any) *h.Node {
	return h.El("span.stars", parts, h.A("role", "img"), h.A("aria-label", text.T("{0} of {1} stars", stars, shift.MaxStars)),
		h.El("span.earned", strings.Repeat("★", stars)), strings.Repeat("☆", shift.MaxStars-stars))
}

// Marks lists what a trainer should know beside a score.
func Marks(a shift.Attempt) (marks []string) {
	if a.Retries > 0 {
		marks = append(marks, text.N(a.Retries, "retried {0} time", "retried {0} times"))
	}
	if a.Hints > 0 {
		marks = append(marks, text.N(a.Hints, "{0} hint", "{0} hints"))
	}
	if missed := shift.Missed(a.Choices); missed > 0 {
		marks = append(marks, text.N(missed, "{0} missed deadline", "{0} missed deadlines"))
	}
	if a.Eased {
		marks = append(marks, text.T("slowed or paused"))
	}
	return marks
}

// Chips shows short labels in a row.
func Chips(labels []string, parts ...any) *h.Node {
	row := h.El("span.shift-chips", parts)
	for _, label := range labels {
		row.Add(h.El("span", label), " ")
	}
	return row
}

// Stars returns the grade.
func (r *Review) Stars() int { return r.Rivals.Stars(r.Run, r.Attempt.Choices) }

func (r *Review) verdict() string {
	own, plant, best := r.Run.Tally.Value, r.Rivals.Plant.Tally.Value, r.Rivals.Best.Tally.Value
	switch {
	case shift.Idle(r.Attempt.Choices) && r.Attempt.Shift.Job == shift.Steering:
		return text.T("No priority was changed, so this is plant practice's own score, and earns no star.")
	case shift.Idle(r.Attempt.Choices):
		return text.T("The fall-back made most of the cuts, so this earns no star. Try it at a slower pace.")
	case own >= r.Rivals.Hindsight:
		return text.T("Perfect: even with hindsight, nobody could get more from this glass.")
	case own > best && own > plant:
		return text.T("Better than the best planner, by {0} points.", Points(own-best))
	case own == best && own > plant:
		return text.T("Level with the best planner, and {0} points ahead of plant practice.", Points(own-plant))
	case own > plant:
		return text.T("{0} points ahead of plant practice.", Points(own-plant))
	case own == plant:
		return text.T("Level with plant practice.")
	}
	return text.T("{0} points behind plant practice.", Points(plant-own))
}

// Score returns the card with the score beside its rivals. who names the learner's row.
func (r *Review) Score(who string, parts ...any) *h.Node {
	s, rivals, stars := r.Attempt.Shift, r.Rivals, r.Stars()
	rows := h.El("tbody")
	row := func(id, name, detail, points string, score int64, yield, colour string) {
		rows.Add(h.El("tr", h.If(id == "own", h.Class("own")), h.El("th", h.A("scope", "row"), h.El("span.strong", name), h.El("span.note", detail),
			widget.Bar(float64(score)/float64(max(1, rivals.Hindsight)), colour)),
			h.El("td.number.strong", h.A("id", "score-"+id), points), h.El("td.number", yield)))
	}
	played := func(id, name, detail string, run *shift.Run, colour string) {
		row(id, name, detail, Points(run.Tally.Value), run.Tally.Value, text.Percent(run.Tally.Yield(), 1), colour)
	}
	plant := text.T("how plants plan their cuts today")
	if s.Job == shift.Steering {
		plant = text.T("the same planner, with nobody steering")
	}
	played("own", who, "", r.Run, "var(--accent)")
	played("plant", text.T("Plant practice"), plant, rivals.Plant, "var(--muted)")
	played("best", text.T("Best planner"), text.T("{0}, which sees no further than the scanner", text.T(methods.Find(methods.Methods(), rivals.Planner.Method).Title)), rivals.Best, "var(--good)")
	ribbon := r.Run.Tally.Good + r.Run.Tally.Scrap()
	most, yield := Points(rivals.Hindsight), text.Percent(1-float64(rivals.Least[len(rivals.Least)-1].Scrap)/float64(ribbon), 1)
	if !rivals.Reached {
		most, yield = "≤\u00a0"+most, "≤\u00a0"+yield
	}
	row("hindsight", text.T("Hindsight"), text.T("the limit, with every defect and event known in advance"), most, rivals.Hindsight, yield, "var(--warm)")
	var next *h.Node
	if stars < shift.MaxStars && !shift.Idle(r.Attempt.Choices) {
		const tenth = shift.Point / 10
		next = widget.Note(h.A("id", "next-star"), text.T("The next star is at {0} points.", Points((rivals.Goals()[stars]+tenth-1)/tenth*tenth)))
	}
	column := func(title string) *h.Node { return h.El("th.number", h.A("scope", "col"), title) }
	return h.El("section.card.shift-score", h.A("id", "score"), h.A("aria-label", text.T("Score")),
		h.El("div.shift-grade", Stars(stars, h.A("id", "stars")), h.El("p.figure", text.T("{0} points", Points(r.Run.Tally.Value))),
			h.El("p.strong", h.A("id", "shift-verdict"), r.verdict()), next, Chips(Marks(r.Attempt), h.A("id", "marks")), parts),
		h.El("table.data", h.El("thead", h.El("tr", h.El("th", h.A("scope", "col"), text.T("On the same glass, with the same events")), column(text.T("Points")), column(text.T("Yield")))), rows))
}

// Chart returns the card that plots scrap along the ribbon.
func (r *Review) Chart(who string) *h.Node {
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
		ID: "shift-chart", XTitle: text.T("Ribbon (m)"), YTitle: text.T("Scrap (m²)"), EventName: text.T("Event"), XTo: float64(r.Run.End()) / 1e3,
		Summary: text.T("Scrap over the shift: {0}, against {1} for plant practice and {2} for the best planner.",
			text.Area(r.Run.Tally.Scrap(), 1), text.Area(r.Rivals.Plant.Tally.Scrap(), 1), text.Area(r.Rivals.Best.Tally.Scrap(), 1)),
		Series: []chart.Series{
			series(who, "var(--accent)", "", r.Run), series(text.T("Plant practice"), "var(--muted)", "6 4", r.Rivals.Plant),
			series(text.T("Best planner"), "var(--good)", "10 3 2 3", r.Rivals.Best), series(text.T("Hindsight"), "var(--warm)", "2 3", least),
		},
	}
	for _, e := range r.Attempt.Shift.Events {
		c.Events = append(c.Events, float64(e.At)/1e3)
	}
	return widget.Card("shift-scrap", text.T("Scrap along the ribbon"), c.View())
}
