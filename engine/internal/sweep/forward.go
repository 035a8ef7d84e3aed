// Package sweep runs the recursion that package exact states, forward or backward, over a
// window or over a ribbon part by part.
package sweep

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// unreachable is the value at a position where no cut can end. It stays negative when
// values are added to it.
const unreachable = math.MinInt64 / 2

// Forward runs the recursion in the direction of flow.
type Forward struct {
	// Work counts the steps since Begin, for searches that stop on work.
	Work int
	// Reach is the most that cuts ending exactly at x can be worth, and Record at or before x.
	Reach, Record plan.Steps

	minCut, shortest int
	start, next      int // reach is known over [start, next)
	recordAt         int // the step of record from which a strip may end at next−1
	ended, spare     plan.Steps
	cursors          []cursor
}

// cursor is how far one group has read reach and its own values.
type cursor struct{ reach, best int }

// Begin starts a sweep whose first cut is at start.
func (s *Forward) Begin(rules *glass.Rules, start int) {
	s.reset(rules, start)
	s.ended = append(s.ended, plan.Step{From: start})
	s.settle(start + 1)
}

func (s *Forward) reset(rules *glass.Rules, start int) {
	s.minCut, s.shortest, s.start, s.next = rules.MinCut, rules.Shortest(), start, start
	s.Reach, s.Record, s.ended, s.recordAt, s.Work = s.Reach[:0], s.Record[:0], s.ended[:0], -1, 0
}

// Advance extends the sweep to the cuts that end at or before last. The groups must
// give a value for every start that such a cut can have, from where the sweep stands.
func (s *Forward) Advance(groups []leap.Group, last int) {
	s.cursors = s.cursors[:0]
	for g := range groups {
		s.cursors = append(s.cursors, cursor{reach: max(0, s.Reach.Index(s.next-groups[g].Length))})
	}
	// Within a stretch no longer than the shortest configuration, ended needs only the
	// reach of earlier stretches.
	for s.next <= last {
		to := min(s.next+s.shortest, last+1)
		s.ended = append(s.ended[:0], plan.Step{From: s.next, Value: unreachable})
		for g := range groups {
			s.offer(&groups[g], &s.cursors[g], s.next, to)
		}
		s.settle(to)
	}
}

// settle extends record and reach by ended, up to a position.
func (s *Forward) settle(to int) {
	for _, step := range s.ended {
		if len(s.Record) == 0 || step.Value > s.Record[len(s.Record)-1].Value {
			s.Record = append(s.Record, step)
		}
	}
	s.allowStrips(s.next, to)
	s.next = to
}

// Resume makes s a copy of another sweep, with only the steps that later cuts of at
// most the given length can start from.
func (s *Forward) Resume(from *Forward, longest int) {
	reach := max(0, from.Reach.Index(from.next-longest))
	record := max(0, from.recordAt)
	s.Reach, s.Record = append(s.Reach[:0], from.Reach[reach:]...), append(s.Record[:0], from.Record[record:]...)
	s.minCut, s.shortest, s.start, s.next, s.recordAt = from.minCut, from.shortest, from.start, from.next, from.recordAt-record
}

// LastCut returns the last cut of the best plan that ends at x, with the index of its
// group in place of a configuration. Among equals it takes a strip, so strips come as
// late as they can, which leaves the most glass undecided: the thesis's ε term.
func (s *Forward) LastCut(groups []leap.Group, x int) glass.Cut {
	value := s.Reach.At(x)
	if i := s.Record.Index(x - s.minCut); i >= 0 && s.Record[i].Value == value {
		return glass.StripCut(s.Record[i].From, x)
	}
	for g := range groups {
		length := groups[g].Length
		if start := x - length; start >= s.start && s.Reach.At(start)+groups[g].Best.At(start) == value {
			return glass.Cut{X: start, Length: length, Config: g}
		}
	}
	panic("sweep: no cut ends at a position that the sweep reached")
}

// CutsTo returns the best cuts from the sweep's start to a reachable position.
func (s *Forward) CutsTo(survey *leap.Survey, x int) []glass.Cut {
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
func (s *Forward) offer(group *leap.Group, at *cursor, from, to int) {
	length := group.Length
	x := max(from, s.start+length)
	if x >= to {
		return
	}
	reach, best, ended, out := s.Reach, group.Best, s.ended, s.spare[:0]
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
func (s *Forward) allowStrips(from, to int) {
	minCut, at, e := s.minCut, s.recordAt, 0
	for x := from; x < to; {
		next := to
		for at+1 < len(s.Record) && s.Record[at+1].From+minCut <= x {
			at++
		}
		if at+1 < len(s.Record) {
			next = min(next, s.Record[at+1].From+minCut)
		}
		if e < len(s.ended) && s.ended[e].From <= x {
			e++
		}
		if e < len(s.ended) {
			next = min(next, s.ended[e].From)
		}
		value := s.ended[e-1].Value
		if at >= 0 {
			value = max(value, s.Record[at].Value)
		}
		s.Reach, x = s.Reach.Extend(x, value), next
	}
	s.recordAt = at
}
