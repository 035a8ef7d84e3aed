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
	"coldend/engine/glass"
	"coldend/engine/internal/quota"
	"coldend/engine/plan"
)

// Planner is the exact planner. Its zero value is ready.
type Planner struct {
	survey plan.Survey
	plain  model
	// quota takes over, with a model of its own, where orders or balance bind.
	quota  quota.Solver
	priced model
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	cuts := p.Unlimited(w)
	if cuts == nil {
		return plan.Plan{}
	}
	if p.survey.Proves(cuts) {
		return plan.Plan{Cuts: cuts, Outcome: plan.Optimal}
	}
	return p.quota.Solve(w, &p.priced, cuts)
}

// Unlimited returns the best cuts if no order could fill and there were no balance.
func (p *Planner) Unlimited(w *plan.Window) []glass.Cut {
	p.survey.Take(w)
	cuts, _ := p.plain.Best(w, &p.survey)
	return cuts
}

// Survey returns the survey of the last window.
func (p *Planner) Survey() *plan.Survey { return &p.survey }

// Sweep returns reach over the window: the most that cuts ending exactly at x can be
// worth. It is valid until the planner's next use.
func (p *Planner) Sweep(w *plan.Window) plan.Steps {
	p.survey.Take(w)
	p.plain.sweep(w, &p.survey)
	return p.plain.forward.Reach()
}

// CutsTo walks back from a reachable position of the last Sweep, and returns the cuts
// that reach it.
func (p *Planner) CutsTo(x int) []glass.Cut { return p.plain.forward.cutsTo(&p.survey, x) }

// model is the window with free strips and a fixed value for each piece.
type model struct {
	forward  Sweeper
	backward Backward
	mirrored []plan.Group
	ceiling  plan.Steps
}

func (m *model) sweep(w *plan.Window, survey *plan.Survey) {
	m.forward.Begin(w.Rules, w.Start)
	m.forward.Advance(survey.Groups, w.End)
}

// BehindFault implements quota.Model.
func (m *model) BehindFault() bool { return false }

// Best implements quota.Model.
func (m *model) Best(w *plan.Window, survey *plan.Survey) (cuts []glass.Cut, work int) {
	m.sweep(w, survey)
	end, ok := m.bestEnd(w)
	if !ok {
		return nil, m.forward.Work
	}
	cuts = m.forward.cutsTo(survey, end)
	if w.Final && end < w.End {
		cuts = append(cuts, glass.StripCut(end, w.End))
	}
	return cuts, m.forward.Work
}

// bestEnd returns where the best plan's last cut ends, a final window's leftover aside.
func (m *model) bestEnd(w *plan.Window) (end int, ok bool) {
	reach, record := m.forward.reach, m.forward.record
	if w.Final {
		return record[len(record)-1].From, true
	}
	first := max(w.Horizon(), w.Start)
	var best int64
	for _, step := range reach[reach.Index(first):] {
		x := max(step.From, first)
		if score := step.Value + w.Leftover(x); step.Value >= 0 && (!ok || score > best) {
			end, best, ok = x, score, true
		}
	}
	return end, ok
}

// Ceiling implements quota.Model.
func (m *model) Ceiling(w *plan.Window, survey *plan.Survey) plan.Steps {
	m.mirrored = Mirror(m.mirrored, survey.Groups, w.End)
	m.backward.Begin(w)
	m.backward.Retreat(m.mirrored, w.Start)
	m.ceiling = m.backward.Values(m.ceiling[:0], w.End)
	return m.ceiling
}
