package race

import (
	"slices"
	"strconv"

	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/panels"
)

const fewestLanes, mostLanes = 2, 4

// lineup is who races, as it is stored.
type lineup struct {
	Planners []planners.Choice `json:"planners"`
	// Baseline is the lane that savings are measured against.
	Baseline int `json:"baseline"`
}

// usualLineup sets the simulator's planner against plant practice, or the best if that is it.
func usualLineup(own planners.Choice) lineup {
	if own.Method == planners.Baseline.Method {
		own = planners.Choice{}
	}
	return lineup{Planners: []planners.Choice{own.Resolved(), planners.Baseline}, Baseline: 1}
}

func (l lineup) usable() bool {
	unknown := func(c planners.Choice) bool {
		_, err := planners.New(c)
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
func (s *Screen) choose(change func(*lineup)) {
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

func (s *Screen) addLane() {
	if len(s.lineup.Planners) == mostLanes {
		return
	}
	// The quick planners first, so that a new lane does not hold the others up.
	for _, method := range slices.Concat([]string{"dp", "exact", "ga"}, planners.Names(planners.Methods())) {
		if !slices.ContainsFunc(s.lineup.Planners, func(c planners.Choice) bool { return c.Method == method }) {
			s.choose(func(l *lineup) {
				l.Planners = append(l.Planners, planners.Choice{Method: method, Orders: l.Planners[l.challenger()].Orders}.Resolved())
			})
			return
		}
	}
}

func (s *Screen) removeLane(lane int) {
	s.choose(func(l *lineup) {
		l.Planners = slices.Delete(l.Planners, lane, lane+1)
		if lane < l.Baseline {
			l.Baseline--
		}
	})
	s.app.Host.Focus("add-lane")
}

type pickerKey struct {
	planner                     planners.Choice
	orders, baseline, removable bool
}

// picker is a lane's controls. The baseline cannot be removed, so it never changes unasked.
func (s *Screen) picker(lane int) *html.Node {
	baseline := lane == s.lineup.Baseline
	key := pickerKey{s.lineup.Planners[lane], s.line.Orders, baseline, !baseline && len(s.lineup.Planners) > fewestLanes}
	return s.pickers[lane].View(key, func() *html.Node {
		id, planner := strconv.Itoa(lane), key.planner.Resolved()
		radio := html.El("input", html.A("type", "radio"), html.A("name", "baseline"), html.A("id", "baseline-"+id), html.Flag("checked", baseline),
			html.Change(func(string) { s.choose(func(l *lineup) { l.Baseline = lane }) }))
		remove := widget.Button("×", func() { s.removeLane(lane) },
			html.Class("quiet"), html.A("id", "remove-lane-"+id), html.A("aria-label", i18n.T("Remove lane {0}", lane+1)))
		return html.El("div.lane-picker",
			widget.Select("method-"+id, planner.Method, panels.Options(planners.Methods()), func(name string) {
				s.choose(func(l *lineup) { l.Planners[lane].Method = name })
			}, html.A("aria-label", i18n.T("Planner in lane {0}", lane+1)), html.A("title", i18n.T(planners.Find(planners.Methods(), planner.Method).Summary))),
			html.If(key.orders, widget.Select("orders-"+id, planner.Orders, panels.Options(planners.Policies()), func(name string) {
				s.choose(func(l *lineup) { l.Planners[lane].Orders = name })
			}, html.A("aria-label", i18n.T("Meeting orders in lane {0}", lane+1)))),
			html.El("div.spread", html.El("label.named", radio, i18n.T("Baseline")), html.If(key.removable, remove)))
	})
}
