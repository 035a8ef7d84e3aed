package exact

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
)

// Unreachable is the value at a position where no cut can end. It stays negative when
// values are added to it.
const Unreachable = math.MinInt64 / 2

// Sweeper runs the recursion. It can be fed a ribbon part by part.
type Sweeper struct {
	// Work counts the steps since Begin, for searches that stop on work.
	Work int

	minCut, shortest int
	start, next      int // reach is known over [start, next)
	reach, record    plan.Steps
	recordAt         int // the step of record from which a strip may end at next−1
	ended, spare     plan.Steps
	cursors          []cursor
}

// cursor is how far one group has read reach and its own values.
type cursor struct{ reach, best int }

// Begin starts a sweep whose first cut is at start.
func (s *Sweeper) Begin(rules *glass.Rules, start int) {
	s.reset(rules, start)
	s.ended = append(s.ended, plan.Step{From: start})
	s.settle(start + 1)
}

func (s *Sweeper) reset(rules *glass.Rules, start int) {
	s.minCut, s.shortest, s.start, s.next = rules.MinCut, rules.Shortest(), start, start
	s.reach, s.record, s.ended, s.recordAt, s.Work = s.reach[:0], s.record[:0], s.ended[:0], -1, 0
}

// Advance extends the sweep to the cuts that end at or before last. The groups must
// give a value for every start that such a cut can have, from where the sweep stands.
func (s *Sweeper) Advance(groups []plan.Group, last int) {
	s.cursors = s.cursors[:0]
	for g := range groups {
		s.cursors = append(s.cursors, cursor{reach: max(0, s.reach.Index(s.next-groups[g].Length))})
	}
	// Within a stretch no longer than the shortest configuration, ended needs only the
	// reach of earlier stretches.
	for s.next <= last {
		to := min(s.next+s.shortest, last+1)
		s.ended = append(s.ended[:0], plan.Step{From: s.next, Value: Unreachable})
		for g := range groups {
			s.offer(&groups[g], &s.cursors[g], s.next, to)
		}
		s.settle(to)
	}
}

// settle extends record and reach by ended, up to a position.
func (s *Sweeper) settle(to int) {
	for _, step := range s.ended {
		if len(s.record) == 0 || step.Value > s.record[len(s.record)-1].Value {
			s.record = append(s.record, step)
		}
	}
	s.allowStrips(s.next, to)
	s.next = to
}

// Reach returns the most that cuts ending exactly at x can be worth.
func (s *Sweeper) Reach() plan.Steps { return s.reach }

// Record returns the most that cuts ending at or before x can be worth.
func (s *Sweeper) Record() plan.Steps { return s.record }

// Resume makes s a copy of another sweep, with only the steps that later cuts of at
// most the given length can start from.
func (s *Sweeper) Resume(from *Sweeper, longest int) {
	reach := max(0, from.reach.Index(from.next-longest))
	record := max(0, from.recordAt)
	s.reach, s.record = append(s.reach[:0], from.reach[reach:]...), append(s.record[:0], from.record[record:]...)
	s.minCut, s.shortest, s.start, s.next, s.recordAt = from.minCut, from.shortest, from.start, from.next, from.recordAt-record
}

// LastCut returns the last cut of the best plan that ends at x, with the index of its
// group in place of a configuration. Among equals it takes a strip, so strips come as
// late as they can, which leaves the most glass undecided: the thesis's ε term.
func (s *Sweeper) LastCut(groups []plan.Group, x int) glass.Cut {
	value := s.reach.At(x)
	if i := s.record.Index(x - s.minCut); i >= 0 && s.record[i].Value == value {
		return glass.StripCut(s.record[i].From, x)
	}
	for g := range groups {
		length := groups[g].Length
		if start := x - length; start >= s.start && s.reach.At(start)+groups[g].Best.At(start) == value {
			return glass.Cut{X: start, Length: length, Config: g}
		}
	}
	panic("exact: no cut ends at a position that the sweep reached")
}

// cutsTo returns the best cuts from the sweep's start to a reachable position.
func (s *Sweeper) cutsTo(survey *plan.Survey, x int) []glass.Cut {
	cuts := make([]glass.Cut, 0, 8)
	for x > s.start {
		cut := s.LastCut(survey.Groups, x)
		if cut.Config != glass.Strip {
			cut = survey.BestCut(&survey.Groups[cut.Config], cut.X)
		}
		cuts, x = append(cuts, cut), cut.X
	}
	slices.Reverse(cuts)
	return cuts
}

// offer raises ended over [from, to) to what a group's configurations give.
func (s *Sweeper) offer(group *plan.Group, at *cursor, from, to int) {
	length := group.Length
	x := max(from, s.start+length)
	if x >= to {
		return
	}
	reach, best, ended, out := s.reach, group.Best, s.ended, s.spare[:0]
	r, b, e := at.reach, at.best, 0
	for ; e < len(ended) && ended[e].From < x; e++ {
		out = append(out, ended[e])
	}
	// r, b and e each index the first step that is yet to start.
	for x < to {
		next := to
		for r < len(reach) && reach[r].From+length <= x {
			r++
		}
		if r < len(reach) {
			next = min(next, reach[r].From+length)
		}
		for b < len(best) && best[b].From+length <= x {
			b++
		}
		if b < len(best) {
			next = min(next, best[b].From+length)
		}
		if e < len(ended) && ended[e].From <= x {
			e++
		}
		if e < len(ended) {
			next = min(next, ended[e].From)
		}
		value := ended[e-1].Value
		// A configuration with no good piece is no better than a strip.
		if before, gain := reach[r-1].Value, best[b-1].Value; before >= 0 && gain > 0 {
			value = max(value, before+gain)
		}
		out, x = out.Extend(x, value), next
	}
	s.Work += 1 + len(out) + r - at.reach
	*at = cursor{reach: r, best: b}
	s.ended, s.spare = out, ended
}

// allowStrips extends reach over [from, to).
func (s *Sweeper) allowStrips(from, to int) {
	minCut, at, e := s.minCut, s.recordAt, 0
	for x := from; x < to; {
		next := to
		for at+1 < len(s.record) && s.record[at+1].From+minCut <= x {
			at++
		}
		if at+1 < len(s.record) {
			next = min(next, s.record[at+1].From+minCut)
		}
		if e < len(s.ended) && s.ended[e].From <= x {
			e++
		}
		if e < len(s.ended) {
			next = min(next, s.ended[e].From)
		}
		value := s.ended[e-1].Value
		if at >= 0 {
			value = max(value, s.record[at].Value)
		}
		s.reach, x = s.reach.Extend(x, value), next
	}
	s.recordAt = at
}
