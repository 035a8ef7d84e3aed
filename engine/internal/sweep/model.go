package sweep

import (
	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// Model is the window with free strips and a fixed value for each piece.
type Model struct {
	forward  Forward
	backward Backward
	mirrored []leap.Group
	ceiling  plan.Steps
}

// BehindFault implements quota.Model.
func (m *Model) BehindFault() bool { return false }

// Best implements quota.Model.
func (m *Model) Best(w *plan.Window, survey *leap.Survey) (cuts []glass.Cut, work int) {
	m.forward.Begin(w.Rules, w.Start)
	m.forward.Advance(survey.Groups, w.End)
	end, ok := m.bestEnd(w)
	if !ok {
		return nil, m.forward.Work
	}
	cuts = m.forward.CutsTo(survey, end)
	if w.Final && end < w.End {
		cuts = append(cuts, glass.StripCut(end, w.End))
	}
	return cuts, m.forward.Work
}

// bestEnd returns where the best plan's last cut ends, a final window's leftover aside.
func (m *Model) bestEnd(w *plan.Window) (end int, ok bool) {
	reach, record := m.forward.Reach, m.forward.Record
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
func (m *Model) Ceiling(w *plan.Window, survey *leap.Survey) plan.Steps {
	m.mirrored = Mirror(m.mirrored, survey.Groups, w.End)
	m.backward.Begin(w)
	m.backward.Retreat(m.mirrored, w.Start)
	m.ceiling = m.backward.Values(m.ceiling[:0], w.End)
	return m.ceiling
}
