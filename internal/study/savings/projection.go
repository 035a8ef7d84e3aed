package savings

import (
	"math"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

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

// Projection is a year of one series against a baseline, from the samples that both have.
type Projection struct {
	Samples int
	// Yield and BaselineYield vary with the glass. The rest are differences on the same
	// glass, from which most of that cancels.
	Yield, BaselineYield             compare.Interval
	YieldGain                        compare.Interval
	Area, Tonnes, Money, Energy, CO2 compare.Interval
	// Each is every sample's difference in money, as if the whole year were like it.
	Each    []float64
	Verdict Verdict
	// BothFilled counts the ribbons on which both filled every order, and Sooner is the mean
	// length by which the planner did so first, in millimetres.
	BothFilled, Sooner int
}

// Project compares up to count samples of two series, and scales the result to a year.
func (p Plant) Project(own, baseline []compare.Totals, count int) Projection {
	y := Projection{Samples: min(count, len(own), len(baseline))}
	var yields, baselineYields []float64
	for i, a := range own[:y.Samples] {
		b := baseline[i]
		yields, baselineYields = append(yields, a.Yield()), append(baselineYields, b.Yield())
		y.Each = append(y.Each, p.Saving(a, b).Money*p.YearArea()/a.Area)
		if a.FilledAt > 0 && b.FilledAt > 0 {
			y.BothFilled++
			y.Sooner += b.FilledAt - a.FilledAt
		}
	}
	y.Yield, y.BaselineYield, y.YieldGain = compare.Mean(yields), compare.Mean(baselineYields), compare.Difference(yields, baselineYields)
	y.Money = compare.Mean(y.Each)
	y.Area = y.YieldGain.Times(p.YearArea())
	y.Tonnes = y.Area.Times(p.Tonnes(1))
	y.Energy, y.CO2 = y.Tonnes.Times(p.Energy), y.Tonnes.Times(p.CO2)
	y.Verdict, y.Sooner = y.verdict(), y.Sooner/max(1, y.BothFilled)
	return y
}

func (y *Projection) verdict() Verdict {
	// Sharing out a cut between two stretches leaves rounding errors.
	nothing := func(i compare.Interval) bool { return math.Abs(i.Mean)+i.Margin < 1e-3 }
	judged := y.Money
	if nothing(judged) {
		judged = y.Area // scrap may have been given no cost
	}
	switch {
	case y.Samples == 0:
		return Pending
	case nothing(judged):
		return Same
	case y.Samples == 1:
		return Single
	case !judged.Clear():
		return Unclear
	case judged.Mean > 0:
		return Gain
	}
	return Loss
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
		return i18n.T("The 95% interval, {0} to {1} a year, includes zero: the difference may be chance.", p.Money(y.Money.Low()), p.Money(y.Money.High()))
	}
	return i18n.T("95% interval: {0} to {1} a year.", p.Money(y.Money.Low()), p.Money(y.Money.High()))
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
			"On {0} {ribbons} both filled every order, so there was no scrap to save. "+
				"The {web} left over changed by {1} on average; that is not counted as money.",
			Signed(Minus(i18n.Metres(y.Sooner, 1)))))
	}
	return all
}
