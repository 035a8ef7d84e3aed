// Package stacking plans for defects and stackers together.
//
// With stackers, what a cut earns depends on the cuts before it, so the recursion of package exact no longer
// holds. This is a beam search instead:
//
//	for each short cell of the view, from the first
//		for each of the best runs of cuts that end in it
//			follow it with each configuration: at once, or from a later start at which it earns more
//
// A start is worth trying where a piece turns sound, or where a stacker comes free. It is reached by a new strip,
// or by lengthening the run's last strip, which moves the cuts since then along with it.
//
// Runs are compared by what they have earned, plus what the glass after them would earn without stackers, less a
// charge for the work that they leave the stackers.
package stacking

import (
	"slices"
	"sort"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

const (
	// A cell is this part of the shortest configuration, and keeps up to widest runs: fewer, where the
	// cells times the configurations would make more than mostWork.
	cellsACut, widest, mostWork = 3, 6, 20_000
	// stageLength is the view of one stage, in longest configurations.
	stageLength = 10
	// usualTrust is the share of its outlook that glass earns once stackers have had their say.
	usualTrust = 0.96
	// The charges are for each millimetre of a stacker's time, as shares of what a millimetre of glass earns. backlogCharge
	// is for time that keeps the next piece waiting. rackCharge spreads a rack change over the pack that leads to it:
	// without it, plans put off every change, and then several racks fill at once.
	backlogCharge, rackCharge = 0.05, 0.1
)

// Outlook is what the ribbon would earn if every piece were picked.
type Outlook struct {
	// Rate is the worth of a millimetre in the long run.
	Rate float64
	// From, if set, is the worth of all the glass from a position in view on, give or take a constant.
	From func(x int) float64
}

// Search holds scratch memory. Its zero value is ready.
type Search struct {
	w       *plan.Window
	survey  *leap.Survey
	outlook Outlook
	trust   float64
	runs
	// cells hold the best runs that end in each grain of the view, best first.
	cells        [][]int32
	grain, width int
	// A run may stop once it is past enough, where some configuration no longer fits in view.
	enough int
	best   int32
	most   float64
	// shortest is each stacker's shortest product, or 0 if it has none.
	shortest []int
}

// Best returns a plan for a surveyed window that has stackers. A long window is searched in stages, each of which keeps
// the first half of its plan, so that the beam stays wide and the work in step with the length. Out of time, it stops short.
func (s *Search) Best(w *plan.Window, survey *leap.Survey, outlook Outlook) (cuts []glass.Cut) {
	view, rest, defects := stageLength*w.Rules.Longest(), w, w.Defects
	for w.End-rest.Start > 2*view {
		stage := *rest
		stage.End, stage.Final = stage.Start+view, false
		for len(defects) > 0 && defects[0].End() <= stage.Start {
			defects = defects[1:]
		}
		stage.Defects = defects[:sort.Search(len(defects), func(i int) bool { return defects[i].X >= stage.End })]
		kept := s.search(&stage, survey, outlook)
		kept = kept[:1+sort.Search(len(kept)-1, func(i int) bool { return kept[i].End() >= stage.Start+view/2 })]
		cuts, rest = append(cuts, kept...), stage.After(kept...)
		rest.End, rest.Final = w.End, w.Final
		if w.OutOfTime() {
			return cuts
		}
	}
	return append(cuts, s.search(rest, survey, outlook)...)
}

func (s *Search) search(w *plan.Window, survey *leap.Survey, outlook Outlook) []glass.Cut {
	s.begin(w, survey, outlook)
	s.extend(root)
	for i := range s.cells {
		for _, r := range s.cells[i] {
			s.extend(r)
		}
	}
	cuts := s.cutsOf(s.best)
	if end := w.EndOf(cuts); w.Final && end < w.End {
		cuts = append(cuts, glass.StripCut(end, w.End))
	}
	return cuts
}

func (s *Search) begin(w *plan.Window, survey *leap.Survey, outlook Outlook) {
	rules := w.Rules
	s.w, s.survey, s.outlook, s.best = w, survey, outlook, none
	s.trust = trust(w, outlook.Rate)
	s.enough = max(w.Start+1, w.End-rules.Longest()+1)
	s.grain = max(1, rules.Shortest()/cellsACut)
	cells := (w.End-w.Start)/s.grain + 1
	s.width = min(max(mostWork/(cells*len(rules.Configs)), 1), widest)
	s.cells = slices.Grow(s.cells[:0], cells)[:cells]
	for i := range s.cells {
		s.cells[i] = s.cells[i][:0]
	}
	s.shortest = append(s.shortest[:0], make([]int, len(rules.Stackers))...)
	for i, stacker := range rules.Stackers {
		for p, takes := range stacker.Takes {
			if length := rules.Products[p].Length; takes && (s.shortest[i] == 0 || length < s.shortest[i]) {
				s.shortest[i] = length
			}
		}
	}
	s.reset(w)
}

// trust returns the share of its outlook that the glass after a run is taken to earn. In a view too short for two cuts
// that is all that decides, and too much would scrap strip after strip in wait for a full pick. So there it is what the
// line has earned so far.
func trust(w *plan.Window, rate float64) float64 {
	if longest := w.Rules.Longest(); w.Final || w.End-w.Start >= 2*longest || w.Start < stageLength*longest || rate <= 0 {
		return usualTrust
	}
	var earned int64
	for p, n := range w.Produced {
		earned += int64(n) * w.Values[p]
	}
	return min(usualTrust, float64(earned)/float64(w.Start)/rate)
}

// extend tries each configuration after a run, and stopping there.
func (s *Search) extend(r int32) {
	w, x := s.w, s.all[r].cut.End()
	switch {
	case w.Final:
		s.stop(r, 0)
	case x >= s.enough:
		s.stop(r, s.merit(r))
	case x+w.Rules.MinCut <= w.End:
		idle := s.strip(r, max(s.enough, x+w.Rules.MinCut))
		s.stop(idle, s.merit(idle))
	}
	for config := range w.Rules.Configs {
		last := w.End - w.Rules.Configs[config].Length
		most, full := int64(0), s.fullValue(config)
		for start := x; start <= min(last, x+w.Rules.Longest()+w.Rules.MinCut) && most < full; start = s.nextStart(r, config, start) {
			mark := s.mark()
			before := r
			if start >= x+w.Rules.MinCut {
				before = s.strip(r, start)
			} else if start > x {
				before = s.delay(s.survey, r, start-x)
			}
			child := s.place(s.survey, before, config)
			gain := s.all[child].earned - s.all[r].earned
			if gain <= most || !s.offer(child) {
				s.rewind(mark)
			}
			most = max(most, gain)
		}
	}
}

func (s *Search) fullValue(config int) (value int64) {
	for _, slot := range s.w.Rules.Configs[config].Slots {
		value += max(0, s.w.Gain(s.w.Rules.Slots[slot].Product, 0))
	}
	return value
}

// nextStart returns the next position after start from which a configuration may earn more, among those that a run can reach.
func (s *Search) nextStart(r int32, config, start int) int {
	rules, run := s.w.Rules, &s.all[r]
	next, c := s.survey.NextLeap(config, start), &rules.Configs[config]
	for i, free := range s.freeOf(r) {
		stacker := &rules.Stackers[i]
		for _, slot := range c.Slots {
			if !stacker.Takes[rules.Slots[slot].Product] {
				continue
			}
			if ready := stacker.Ready(free) - c.Length; ready > start {
				next = min(next, ready)
			}
			free += stacker.Cycle // pieces side by side queue for it
		}
	}
	if x := run.cut.End(); next > x+run.slack {
		next = max(next, x+rules.MinCut)
	}
	return next
}

// merit is what a run has earned and leaves to earn.
func (s *Search) merit(r int32) float64 {
	run, rate := &s.all[r], s.outlook.Rate
	x := run.cut.End()
	ahead := float64(rate * float64(s.w.End-x))
	if s.outlook.From != nil {
		ahead = s.outlook.From(x)
	}
	backlog := 0
	for i, free := range s.freeOf(r) {
		if s.shortest[i] > 0 {
			backlog += max(0, free-x-s.shortest[i])
		}
	}
	charge := float64(backlogCharge*float64(backlog)) + float64(rackCharge*float64(run.racks))
	return float64(run.earned) + float64(s.trust*ahead) - float64(rate*charge)
}

// offer puts a run in its cell, if it is among the best there.
func (s *Search) offer(r int32) bool {
	run := &s.all[r]
	run.merit = s.merit(r)
	cell := &s.cells[(run.cut.End()-s.w.Start)/s.grain]
	rank := 0
	for ; rank < len(*cell) && s.all[(*cell)[rank]].merit >= run.merit; rank++ {
		if s.covers((*cell)[rank], r) {
			return false
		}
	}
	if rank == s.width {
		return false
	}
	*cell = slices.Insert((*cell)[:min(len(*cell), s.width-1)], rank, r)
	return true
}

// covers reports whether one run can do all that another can.
func (s *Search) covers(a, b int32) bool {
	first, second := &s.all[a], &s.all[b]
	x := second.cut.End()
	if first.cut.End() != x || first.earned < second.earned || first.slack < second.slack {
		return false
	}
	later := s.freeOf(b)
	for i, free := range s.freeOf(a) {
		if free > max(later[i], x) {
			return false
		}
	}
	return true
}

// stop weighs a run as the whole plan. A final window's counts only what it has earned.
func (s *Search) stop(r int32, merit float64) {
	if s.w.Final {
		merit = float64(s.all[r].earned)
	}
	if s.best == none || merit > s.most {
		s.best, s.most = r, merit
	}
}
