package thesis

import (
	"math"

	"coldend/engine/orders"
)

// measure reads one number from a run.
type measure func(run, result) float64

// The units of tables and panels.
const (
	squareMetres = "m2"
	seconds      = "seconds"
	milliseconds = "milliseconds"
	decisions    = "decisions"
	percent      = "percent"
	percentSaved = "percent_saved"
	updates      = "updates"
	weight       = "alpha"
)

// perRibbon scales an amount to the thesis's length for the run's orders.
func (r run) perRibbon(amount float64) float64 {
	return amount * float64(FullLength*r.Ribbon.Book.scale()) / float64(r.Ribbon.Length)
}

func scrap(r run, out result) float64 { return r.perRibbon(float64(out.Scrap) / 1e6) }

func timeTaken(r run, out result) float64 { return r.perRibbon(out.Seconds) }

func decisionsMade(r run, out result) float64 { return r.perRibbon(float64(out.Outcomes.Total())) }

func (out result) perDecision(amount float64) float64 {
	return amount / float64(max(1, out.Outcomes.Total()))
}

func timePerWindow(_ run, out result) float64 { return out.perDecision(1000 * out.Seconds) }

func optimal(_ run, out result) float64 { return out.perDecision(100 * float64(out.Outcomes.Optimal)) }

func feasible(_ run, out result) float64 {
	return out.perDecision(100 * float64(out.Outcomes.Feasible))
}

func fallback(_ run, out result) float64 {
	return out.perDecision(100 * float64(out.Outcomes.Fallback))
}

// scrapAsCut is the scrap of the ribbon as long as it was.
func scrapAsCut(_ run, out result) float64 { return float64(out.Scrap) / 1e6 }

// possibleUpdates counts as §5.3.1 does: one for each whole cycle but the first.
func possibleUpdates(r run, out result) float64 {
	return float64(max(0, out.Outcomes.Total()/(2*r.Cutter.Cycle)-1))
}

// updateScore is Figure 5.8's: a point for each update towards the calibrated α, and one off for each away from it.
func updateScore(_ run, out result) (score float64) {
	for i := 1; i < len(out.Alphas); i++ {
		score += math.Copysign(1, math.Abs(out.Alphas[i-1]-orders.DefaultAlpha)-math.Abs(out.Alphas[i]-orders.DefaultAlpha))
	}
	return score
}

func lastAlpha(_ run, out result) float64 {
	if len(out.Alphas) == 0 {
		return 0
	}
	return out.Alphas[len(out.Alphas)-1]
}
