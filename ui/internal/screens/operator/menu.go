package operator

import (
	"slices"
	"strconv"

	"coldend/internal/i18n"
	"coldend/internal/training/shift"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

// Links and kept shifts of format 1 carry these titles, so they stay in the catalogues.
var _ = []string{i18n.Mark("Night shift"), i18n.Mark("The control room")}

func levelIndex(id string) int {
	return slices.IndexFunc(shift.Levels, func(d shift.Design) bool { return d.ID == id })
}

func (s *screen) level(index int) *shift.Shift {
	for _, design := range shift.Levels[len(s.levels):] {
		built, err := design.Build(nil)
		if err != nil {
			panic(err) // the levels are ours, and tested
		}
		s.levels = append(s.levels, built)
	}
	return s.levels[index]
}

// underWay returns the latest shift of a level, if it was begun and not finished.
func (s *screen) underWay(level string) (keptShift, bool) {
	for _, kept := range s.progress.Shifts {
		if kept.Level == level {
			return kept, kept.At > 0 && !kept.done()
		}
	}
	return keptShift{}, false
}

// playLevel carries on with a level, or starts it on glass that the learner has not cut.
func (s *screen) playLevel(index int) {
	design, next := shift.Levels[index], s.level(index)
	if kept, found := s.underWay(design.ID); found {
		s.open(kept)
		return
	}
	for _, kept := range s.progress.Shifts {
		if glass := kept.Attempt.Shift.Scenario.Defects; kept.Level == design.ID && kept.At > 0 && glass != nil {
			design.Seed = max(design.Seed, glass.Seed+1)
		}
	}
	if fresh, err := design.Rewarding(); err == nil {
		next = fresh
	}
	s.start(next, design.ID)
}

func (s *screen) menu() *html.Node {
	levels := html.El("ol.shift-levels")
	suggested := slices.IndexFunc(shift.Levels, func(d shift.Design) bool { return s.progress.Levels[d.ID].Stars == 0 })
	for i, design := range shift.Levels {
		best, played := s.progress.Levels[design.ID]
		label, id := i18n.T("Play{#a shift}"), "level-"+design.ID
		if _, found := s.underWay(design.ID); found {
			label = i18n.T("Carry on")
		} else if played {
			label = i18n.T("Play on new glass")
		}
		levels.Add(html.El("li.card", html.If(i == suggested, html.Class("suggested")),
			html.El("span.level-number", html.A("aria-hidden", "true"), i18n.Int(i+1)),
			html.El("h2", html.A("id", id+"-title"), i18n.T(design.Title)),
			html.El("p", i18n.T(design.Summary)), review.Chips(review.Traits(s.level(i))),
			html.El("div.spread", html.El("span.row", review.Stars(best.Stars, html.A("id", id+"-stars")),
				html.If(best.Retried, html.El("span.note", i18n.T("retried")))),
				widget.Button(label, func() { s.playLevel(i) }, html.A("id", id),
					html.A("aria-describedby", id+"-title"), html.If(i == suggested, html.Class("primary"))))))
	}
	return html.El("div.operator.stack", html.Key("menu"),
		html.El("div.shift-intro", html.El("h1", i18n.T("Cutting puzzles")),
			html.El("p", i18n.T("In a plant a planner picks every cut. Here you do, to see what it is up against. Each square metre of good glass is a point."))),
		html.If(s.trouble != "", html.El("p.problem", html.A("id", "shift-trouble"), html.A("role", "alert"), s.trouble)),
		levels, s.history(),
		html.El("p", html.El("a", html.A("id", "to-trainer"), html.A("href", "#/trainer"), i18n.T("For trainers: one course for a whole class"))))
}

func (s *screen) history() *html.Node {
	list := html.El("ul.shift-history")
	for i, kept := range s.progress.Shifts {
		if kept.At == 0 {
			continue
		}
		state := i18n.T("{0} of {1} cut", i18n.Metres(kept.At, 0), i18n.Metres(kept.Attempt.Shift.Length(), 0))
		if kept.done() {
			state = i18n.T("finished")
		}
		list.Add(html.El("li", html.Key(kept.Code), html.El("a", html.A("id", "kept-"+strconv.Itoa(i)),
			html.A("href", "#/operator/"+playPrefix+kept.Code), i18n.Name(kept.Attempt.Shift.Title)),
			html.El("span.note", i18n.T("Shift {0}", kept.Code)+" · "+state)))
	}
	if len(list.Children) == 0 {
		return nil
	}
	return widget.Card("history", i18n.T("Your shifts"), list, html.El("div.spread", widget.Note(i18n.T("They are kept in this browser only.")),
		widget.Button(i18n.T("Clear my progress"), s.askToClear, html.A("id", "clear-progress"))))
}

// askToClear is for a shared computer, where the next learner starts afresh.
func (s *screen) askToClear() {
	s.app.Notify(app.Notice{
		ID: "clear-shifts", Text: i18n.T("Clear your name, stars and shifts from this browser? Result files that you saved are not touched."),
		Actions: []app.Action{{Label: i18n.T("Clear them"), Do: func() {
			s.Leave()
			s.record.Remove()
			s.progress = progress{}
			s.app.Host.Focus("main")
		}}},
	})
}
