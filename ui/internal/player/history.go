package player

import (
	"slices"

	"coldend/engine/line"
	"coldend/engine/plan"
)

// Sample is a run's state at one position, for charts.
type Sample struct {
	X      int       `json:"x"`
	Scrap  int64     `json:"scrap"`
	Alpha  []float64 `json:"alpha,omitempty"`
	Prices []float64 `json:"prices,omitempty"`
}

func sampleOf(s line.State) Sample {
	return Sample{X: s.X, Scrap: s.Tally.Scrap(), Alpha: s.Memory[plan.AlphaKey], Prices: s.Memory[plan.PriceKey]}
}

// mostSamples bounds a history however long the ribbon is.
const mostSamples = 240

// history keeps at most one sample in each stretch of spacing, which grows with the run.
type history struct {
	samples []Sample
	spacing int
}

func newHistory() history { return history{samples: []Sample{{}}, spacing: 500} }

func (h *history) add(s Sample) {
	if s.X/h.spacing > h.samples[len(h.samples)-1].X/h.spacing {
		h.samples = append(h.samples, s)
	}
	for len(h.samples) > mostSamples {
		h.spacing *= 2
		h.samples = slices.CompactFunc(h.samples, func(a, b Sample) bool { return a.X/h.spacing == b.X/h.spacing })
	}
}
