package race

import (
	"slices"
	"strconv"

	"coldend/internal/engine/methods"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/panels"
	"coldend/internal/ui/savings"
	"coldend/internal/ui/widget"
)

const fewestLanes, mostLanes = 2, 4

// lineup is who races, as it is stored.
type lineup struct {
	Planners []methods.Choice `json:"planners"`
	// Baseline is the lane that savings are measured against.
	Baseline int `json:"baseline"`
}

// usualLineup sets the simulator's planner against plant practice, or the best if that is it.
func usualLineup(l *savings.Line, own methods.Choice) lineup {
	if own.Method == methods.PlantPractice.Method && (!l.Orders || own.Orders == methods.PlantPractice.Orders) {
		own = methods.Choice{}
	}
	return lineup{Planners: []methods.Choice{own.Resolved(), methods.PlantPractice}, Baseline: 1}
}

func (l lineup) usable() bool {
	unknown := func(c methods.Choice) bool {
		_, err := methods.New(c)
		return err != nil
	}
	n := len(l.Planners)
	return n >= fewestLanes && n <= mostLanes && l.Baseline >= 0 && l.Baseline < n && !slices.ContainsFunc(l.Planners, unknown)
}

// challenger returns the lane that the headline figures are about: the top one that is not the baseline.
func (l lineup) challenger() int {
	if l.Baseline == 0 {
		return 1
	}
	return 0
}

// choose changes the line-up. New planners start the glass again; a new baseline does not.
func (s *screen) choose(change func(*lineup)) {
	before := s.lineup.Planners
	s.lineup.Planners = slices.Clone(before)
	change(&s.lineup)
	s.chosen = true
	s.record.Update(func(l *lineup) { *l = s.lineup })
	if !slices.Equal(before, s.lineup.Planners) {
		s.restart()
	}
	s.startProjection()
}

func (s *screen) addLane() {
	if len(s.lineup.Planners) == mostLanes {
		return
	}
	// The quick planners first, so that a new lane does not hold the others up.
	for _, method := range slices.Concat([]string{"dp", "exact", "ga"}, methods.Names(methods.Methods())) {
		if !slices.ContainsFunc(s.lineup.Planners, func(c methods.Choice) bool { return c.Method == method }) {
			s.choose(func(l *lineup) {
				l.Planners = append(l.Planners, methods.Choice{Method: method, Orders: l.Planners[l.challenger()].Orders}.Resolved())
			})
			return
		}
	}
}

func (s *screen) removeLane(lane int) {
	s.choose(func(l *lineup) {
		l.Planners = slices.Delete(l.Planners, lane, lane+1)
		if lane < l.Baseline {
			l.Baseline--
		}
	})
	s.app.Host.Focus("add-lane")
}

type pickerKey struct {
	planner                     methods.Choice
	orders, baseline, removable bool
}

// picker is a lane's controls. The baseline cannot be removed, so it never changes unasked.
func (s *screen) picker(lane int) *h.Node {
	baseline := lane == s.lineup.Baseline
	key := pickerKey{s.lineup.Planners[lane], s.line.Orders, baseline, !baseline && len(s.lineup.Planners) > fewestLanes}
	return s.pickers[lane].View(key, func() *h.Node {
		id, planner := strconv.Itoa(lane), key.planner.Resolved()
		return h.El("div.lane-picker",
			widget.Select("method-"+id, planner.Method, panels.Options(methods.Methods()), func(name string) {
				s.choose(func(l *lineup) { l.Planners[lane].Method = name })
			}, h.A("aria-label", text.T("Planner in lane {0}", lane+1)), h.A("title", text.T(methods.Find(methods.Methods(), planner.Method).Summary))),
			h.If(key.orders, widget.Select("orders-"+id, planner.Orders, panels.Options(methods.Policies()), func(name string) {
				s.choose(func(l *lineup) { l.Planners[lane].Orders = name })
			}, h.A("aria-label", text.T("Meeting orders in lane {0}", lane+1)))),
			h.El("div.spread",
				h.El("label.named", h.El("input", h.A("type", "radio"), h.A("name", "baseline"), h.A("id", "baseline-"+id), h.Flag("checked", baseline),
					h.Change(func(string) { s.choose(func(l *lineup) { l.Baseline = lane }) })), text.T("Baseline")),
				h.If(key.removable, widget.Button("×", func() { s.removeLane(lane) }, h.Class("quiet"), h.A("id", "remove-lane-"+id), h.A("aria-label", text.T("Remove lane {0}", lane+1))))))
	})
}
