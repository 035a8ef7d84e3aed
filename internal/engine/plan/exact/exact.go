// Package exact solves the window of §4.4, where a scrap strip may have any length from
// the minimum cut up, by dynamic programming on step functions.
//
// With v(l, x) the value of the best configuration of length l placed at x:
//
//	ended(x)  = max over l of reach(x−l) + v(l, x−l)    a configuration ends at x
//	record(x) = max of ended up to x
//	reach(x)  = max(ended(x), record(x − MinCut))       any cut ends at x
//
// All three change only at leap points shifted by sums of lengths, so the work follows
// the number of defects and not of millimetres. They are whole functions, not leftmost
// positions, because a run of cuts may have to start late for a later one to clear a defect.
package exact

import (
	"math"
	"slices"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/plan"
)

// Unreachable is the value at a position where no cut can end. It stays negative when
// values are added to it.
const Unreachable = math.MinInt64 / 2

// Planner is the exact planner. Its zero value is ready.
type Planner struct {
	w             *plan.Window
	survey        plan.Survey
	reach, record plan.Steps
	ended, spare  plan.Steps
	cursors       []cursor
}

// cursor is how far one group has read reach and its own values.
type cursor struct{ reach, best int }

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	p.Sweep(w)
	end, ok := p.bestEnd()
	if !ok {
		return plan.Plan{}
	}
	cuts := p.CutsTo(end)
	if w.Final && end < w.End {
		cuts = append(cuts, glass.StripCut(end, w.End))
	}
	return plan.Plan{Cuts: cuts, Outcome: p.survey.Outcome(cuts)}
}

// Sweep returns reach over the window: the most that cuts ending exactly at x can be
// worth. It is valid until the planner's next use.
func (p *Planner) Sweep(w *plan.Window) plan.Steps {
	p.w = w
	p.survey.Take(w)
	p.reach, p.record = p.reach[:0], p.record[:0]
	p.cursors = append(p.cursors[:0], make([]cursor, len(p.survey.Groups))...)
	recordAt := -1
	// Within a stretch no longer than the shortest configuration, ended needs only the
	// reach of earlier stretches.
	for from := w.Start; from <= w.End; from += w.Rules.Shortest() {
		to := min(from+w.Rules.Shortest(), w.End+1)
		p.ended = append(p.ended[:0], plan.Step{From: from, Value: Unreachable})
		if from == w.Start {
			p.ended[0].Value = 0
			if from+1 < to {
				p.ended = append(p.ended, plan.Step{From: from + 1, Value: Unreachable})
			}
		}
		for g := range p.survey.Groups {
			p.offer(&p.survey.Groups[g], &p.cursors[g], from, to)
		}
		for _, step := range p.ended {
			if len(p.record) == 0 || step.Value > p.record[len(p.record)-1].Value {
				p.record = append(p.record, step)
			}
		}
		recordAt = p.allowStrips(recordAt, from, to)
	}
	return p.reach
}

// offer raises ended over [from, to) to what a group's configurations give.
func (p *Planner) offer(group *plan.Group, at *cursor, from, to int) {
	length := group.Length
	x := max(from, p.w.Start+length)
	if x >= to {
		return
	}
	reach, best, ended, out := p.reach, group.Best, p.ended, p.spare[:0]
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
	*at = cursor{reach: r, best: b}
	p.ended, p.spare = out, ended
}

// allowStrips extends reach over [from, to). at is the step of record in force, and
// the new one is returned.
func (p *Planner) allowStrips(at, from, to int) int {
	minCut, e := p.w.Rules.MinCut, 0
	for x := from; x < to; {
		next := to
		for at+1 < len(p.record) && p.record[at+1].From+minCut <= x {
			at++
		}
		if at+1 < len(p.record) {
			next = min(next, p.record[at+1].From+minCut)
		}
		if e < len(p.ended) && p.ended[e].From <= x {
			e++
		}
		if e < len(p.ended) {
			next = min(next, p.ended[e].From)
		}
		value := p.ended[e-1].Value
		if at >= 0 {
			value = max(value, p.record[at].Value)
		}
		p.reach, x = p.reach.Extend(x, value), next
	}
	return at
}

// bestEnd returns where the best plan's last cut ends, a final window's leftover aside.
func (p *Planner) bestEnd() (end int, ok bool) {
	w := p.w
	if w.Final {
		return p.record[len(p.record)-1].From, true
	}
	first := max(w.Horizon(), w.Start)
	var best int64
	for _, step := range p.reach[p.reach.Index(first):] {
		x := max(step.From, first)
		if score := step.Value + w.Leftover(x); step.Value >= 0 && (!ok || score > best) {
			end, best, ok = x, score, true
		}
	}
	return end, ok
}

// CutsTo walks back from a reachable position of the last Sweep, and returns the cuts
// that reach it. Among equals it takes strips as late as it can, which leaves the
// most glass undecided: the thesis's ε term.
func (p *Planner) CutsTo(x int) []glass.Cut {
	cuts := make([]glass.Cut, 0, 8)
	for x > p.w.Start {
		cut := p.lastCut(x)
		cuts, x = append(cuts, cut), cut.X
	}
	slices.Reverse(cuts)
	return cuts
}

func (p *Planner) lastCut(x int) glass.Cut {
	value := p.reach.At(x)
	if i := p.record.Index(x - p.w.Rules.MinCut); i >= 0 && p.record[i].Value == value {
		return glass.StripCut(p.record[i].From, x)
	}
	for g := range p.survey.Groups {
		group := &p.survey.Groups[g]
		if start := x - group.Length; start >= p.w.Start && p.reach.At(start)+group.Best.At(start) == value {
			return p.survey.BestCut(group, start)
		}
	}
	panic("exact: no cut ends at a position that the sweep reached")
}
