package operator

import (
	"slices"
	"strconv"

	"coldend/internal/engine/shift"
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/h"
	"coldend/internal/ui/screens/operator/review"
	"coldend/internal/ui/widget"
)

func levelIndex(id string) int {
	return slices.IndexFunc(shift.Levels, func(d shift.Design) bool { return d.ID == id })
}

func (s *Screen) level(index int) *shift.Shift {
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
func (s *Screen) underWay(level string) (keptShift, bool) {
	for _, kept := range s.progress.Shifts {
		if kept.Level == level {
			return kept, kept.At > 0 && !kept.done()
		}
	}
	return keptShift{}, false
}

// playLevel carries on with a level, or starts it on glass that the learner has not cut.
func (s *Screen) playLevel(index int) {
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
	if fresh, err := design.Build(nil); err == nil {
		next = fresh
	}
	s.start(next, design.ID)
}

func (s *Screen) menu() *h.Node {
	levels := h.El("ol.shift-levels")
	suggested := slices.IndexFunc(shift.Levels, func(d shift.Design) bool { return s.progress.Levels[d.ID].Stars == 0 })
	for i, design := range shift.Levels {
		best, played := s.progress.Levels[design.ID]
		label, id := text.T("Play"), "level-"+design.ID
		if _, found := s.underWay(design.ID); found {
			label = text.T("Carry on")
		} else if played {
			label = text.T("Play on new glass")
		}
		levels.Add(h.El("li.card", h.If(i == suggested, h.Class("suggested")),
			h.El("span.level-number", h.A("aria-hidden", "true"), text.Int(i+1)),
			h.El("h2", h.A("id", id+"-title"), text.T(design.Title)),
			h.El("p", text.T(design.Summary)), review.Chips(review.Traits(s.level(i))),
			h.El("div.spread", h.El("span.row", review.Stars(best.Stars, h.A("id", id+"-stars")), h.If(best.Retried, h.El("span.note", text.T("retried")))),
				widget.Button(label, func() { s.playLevel(i) }, h.A("id", id), h.A("aria-describedby", id+"-title"), h.If(i == suggested, h.Class("primary"))))))
	}
	return h.El("div.operator.stack", h.Key("menu"),
		h.El("div.shift-intro", h.El("h1", text.T("Be the operator")),
			h.El("p", text.T("Cut a ribbon of glass round its defects. Each square metre of good glass is a point. Can you beat the plant's own planner?"))),
		h.If(s.trouble != "", h.El("p.problem", h.A("id", "shift-trouble"), h.A("role", "alert"), s.trouble)),
		levels, s.history(),
		h.El("p", h.El("a", h.A("id", "to-trainer"), h.A("href", "#/trainer"), text.T("For trainers: give a class one shift, and compare the results"))))
}

func (s *Screen) history() *h.Node {
	list := h.El("ul.shift-history")
	for i, kept := range s.progress.Shifts {
		if kept.At == 0 {
			continue
		}
		state := text.T("{0} of {1} cut", text.Metres(kept.At, 0), text.Metres(kept.Attempt.Shift.Length(), 0))
		if kept.done() {
			state = text.T("finished")
		}
		list.Add(h.El("li", h.Key(kept.Code), h.El("a", h.A("id", "kept-"+strconv.Itoa(i)), h.A("href", "#/operator/"+playPrefix+kept.Code), text.Name(kept.Attempt.Shift.Title)),
			h.El("span.note", text.T("Shift {0}", kept.Code)+" · "+state)))
	}
	if len(list.Children) == 0 {
		return nil
	}
	return widget.Card("history", text.T("Your shifts"), list, h.El("div.spread", widget.Note(text.T("They are kept in this browser only.")),
		widget.Button(text.T("Clear my progress"), s.askToClear, h.A("id", "clear-progress"))))
}

// askToClear is for a shared computer, where the next learner starts afresh.
func (s *Screen) askToClear() {
	s.app.Notify(app.Notice{
		ID: "clear-shifts", Text: text.T("Clear your name, stars and shifts from this browser? Result files that you saved are not touched."),
		Actions: []app.Action{{Label: text.T("Clear them"), Do: func() {
			s.Leave()
			s.record.Remove()
			s.progress = progress{}
			s.app.Host.Focus("main")
		}}},
	})
}
