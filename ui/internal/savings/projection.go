package savings

import (
	"math"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

// Estimate is a mean with its 95% interval. From one sample, all three are that sample.
type Estimate struct{ Mean, Low, High float64 }

func interval(samples []float64) Estimate {
	i := compare.Mean(samples)
	return Estimate{i.Mean, i.Low(), i.High()}
}

func (e Estimate) times(factor float64) Estimate {
	return Estimate{e.Mean * factor, e.Low * factor, e.High * factor}
}

// Span writes the interval's ends.
func (e Estimate) Span(word func(float64) string) string {
	return i18n.T("{0} to {1}", word(e.Low), word(e.High))
}

// Verdict is what a comparison shows about money.
type Verdict string

// The verdicts.
const (
	Pending Verdict = "pending"
	// Single is one sample, and so no interval.
	Single Verdict = "single"
	// Same is no difference on any sample.
	Same    Verdict = "same"
	Unclear Verdict = "unclear"
	Gain    Verdict = "gain"
	Loss    Verdict = "loss"
)

// Projection is a year of one trial against a baseline, from the samples that both have.
type Projection struct {
	Samples int
	// Yield and BaselineYield vary with the glass. The rest are differences on the same
	// glass, from which most of that cancels.
	Yield, BaselineYield             Estimate
	YieldGain                        Estimate
	Area, Tonnes, Money, Energy, CO2 Estimate
	// Each is every sample's difference in money, as if the whole year were like it.
	Each    []float64
	Verdict Verdict
	// BothFilled counts the ribbons on which both filled every order, and Sooner is the mean
	// length by which the trial did so first, in millimetres.
	BothFilled, Sooner int
}

// Project compares up to count samples of two trials, and scales the result to a year.
func (p Plant) Project(own, baseline *Trial, count int) Projection {
	n := min(count, len(own.Samples), len(baseline.Samples))
	if n == 0 {
		return Projection{Verdict: Pending}
	}
	var yields, baselineYields, gains, each []float64
	for i, a := range own.Samples[:n] {
		b := baseline.Samples[i]
		saving := p.Saving(a, b)
		yields, baselineYields = append(yields, a.Yield()), append(baselineYields, b.Yield())
		gains, each = append(gains, saving.Area/a.Area), append(each, saving.Money*p.YearArea()/a.Area)
	}
	y := Projection{Samples: n, Yield: interval(yields), BaselineYield: interval(baselineYields), YieldGain: interval(gains), Money: interval(each), Each: each}
	y.Area = y.YieldGain.times(p.YearArea())
	y.Tonnes = y.Area.times(p.Tonnes(1))
	y.Energy, y.CO2 = y.Tonnes.times(p.Energy), y.Tonnes.times(p.CO2)
	y.Verdict = y.verdict(gains)
	for i := range min(n, len(own.filledAt), len(baseline.filledAt)) {
		if own.filledAt[i] > 0 && baseline.filledAt[i] > 0 {
			y.BothFilled++
			y.Sooner += baseline.filledAt[i] - own.filledAt[i]
		}
	}
	y.Sooner /= max(1, y.BothFilled)
	return y
}

func (y *Projection) verdict(gains []float64) Verdict {
	// Sharing out a cut between two stretches leaves rounding errors.
	above := func(noise float64) func(float64) bool {
		return func(v float64) bool { return math.Abs(v) > noise }
	}
	judged := y.Money
	if !slices.ContainsFunc(y.Each, above(1e-3)) {
		if !slices.ContainsFunc(gains, above(1e-12)) {
			return Same
		}
		judged = y.Area // scrap was given no cost
	}
	switch {
	case y.Samples == 1:
		return Single
	case judged.Low > 0:
		return Gain
	case judged.High < 0:
		return Loss
	}
	return Unclear
}

// Confidence says how far the projection's money can be relied on.
func (y *Projection) Confidence(p Plant) string {
	switch y.Verdict {
	case Pending:
		return ""
	case Same:
		return p.Material.T("The result was the same on all the {glass} tried.")
	case Single:
		return i18n.T("One sample gives no interval, so this may be chance.")
	case Unclear:
		return i18n.T("The 95% interval, {0} to {1} a year, includes zero: the difference may be chance.", p.Money(y.Money.Low), p.Money(y.Money.High))
	}
	return i18n.T("95% interval: {0} to {1} a year.", p.Money(y.Money.Low), p.Money(y.Money.High))
}

// Remarks lists what the headline figures leave out, or would seem to contradict.
func (y *Projection) Remarks(p Plant) (all []string) {
	if y.Money.Mean > 0 && y.Area.Mean < 0 {
		all = append(all, p.Material.T("It earns more and also scraps more: it gives up {glass} to cut the dearer products."))
	}
	if y.Money.Mean < 0 && y.Area.Mean > 0 {
		all = append(all, p.Material.T("It scraps less and also earns less: the {glass} goes into cheaper products."))
	}
	if y.BothFilled > 0 {
		all = append(all, p.Material.N(y.BothFilled,
			"On {0} {ribbon} both filled every order, so there was no scrap to save. The {web} left over changed by {1}; that is not counted as money.",
			"On {0} {ribbons} both filled every order, so there was no scrap to save. The {web} left over changed by {1} on average; that is not counted as money.",
			Signed(Minus(i18n.Metres(y.Sooner, 1)))))
	}
	return all
}
