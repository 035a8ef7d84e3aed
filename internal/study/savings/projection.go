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
	// Early is a first estimate, from short samples.
	Early Verdict = "early"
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
	// Escapes is the part of Money that comes from what escapes cost.
	Escapes compare.Interval
	// Each is every sample's difference in money, as if the whole year were like it.
	Each    []float64
	Verdict Verdict
	// Unfilled says that some sample ran out before its book was full.
	Unfilled bool
}

// Project compares up to count samples of two series, and scales the result to a year.
func (p Plant) Project(own, baseline []compare.Totals, count int) Projection {
	y := Projection{Samples: min(count, len(own), len(baseline))}
	var yields, baselineYields, escapes []float64
	for i := range y.Samples {
		a, b := own[i].Steady(), baseline[i].Steady()
		saving := p.Saving(a, b)
		yields, baselineYields = append(yields, a.Yield()), append(baselineYields, b.Yield())
		y.Each, escapes = append(y.Each, saving.Money*p.YearArea()/a.Area), append(escapes, saving.Escapes*p.YearArea()/a.Area)
		y.Unfilled = y.Unfilled || a.Unfilled || b.Unfilled
	}
	y.Yield, y.BaselineYield, y.YieldGain = compare.Mean(yields), compare.Mean(baselineYields), compare.Difference(yields, baselineYields)
	y.Money, y.Escapes = compare.Mean(y.Each), compare.Mean(escapes)
	y.Area = y.YieldGain.Times(p.YearArea())
	y.Tonnes = y.Area.Times(p.Tonnes(1))
	y.Energy, y.CO2 = y.Tonnes.Times(p.Energy), y.Tonnes.Times(p.CO2)
	y.Verdict = y.verdict()
	return y
}

// BestOf returns the projection as the best of so many choices. Some would look good by luck alone, so its money's interval is wider.
func (y Projection) BestOf(choices int) Projection {
	y.Money = y.Money.BestOf(choices)
	y.Verdict = y.verdict()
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
	case Pending, Early:
		return ""
	case Same:
		return p.Material.T("The result was the same on all the {glass} tried.")
	case Single:
		return i18n.T("One sample gives no interval, so this may be chance.")
	case Unclear:
		return i18n.T("The 95% interval, {0} to {1} a year, includes zero: the difference may be chance.", p.Amount(y.Money.Low()), p.Amount(y.Money.High()))
	}
	return i18n.T("95% interval: {0} to {1} a year.", p.Amount(y.Money.Low()), p.Amount(y.Money.High()))
}

// Yields says what the two yields are and, where there is a book, how much ribbon each takes to fill it.
func (y *Projection) Yields(p Plant) string {
	if y.Samples == 0 || y.Verdict == Early {
		return ""
	}
	yields := i18n.T("The yield goes from {0} to {1}.", i18n.Percent(y.BaselineYield.Mean, 2), i18n.Percent(y.Yield.Mean, 2))
	if p.Book == 0 || y.Unfilled {
		return yields
	}
	length := func(yield compare.Interval) string { return p.Units().Distance(int(p.Book/yield.Mean), 1) }
	return yields + " " + p.Material.T("The orders take {0} of {web} instead of {1}.", length(y.Yield), length(y.BaselineYield))
}

// Remarks lists what the headline figures leave out, or would seem to contradict.
func (y *Projection) Remarks(p Plant) (all []string) {
	if y.Escapes.Mean != 0 {
		all = append(all, i18n.T("The cost of escapes accounts for {0} of the money a year.", Signed(p.Amount(y.Escapes.Mean))))
	}
	earned := y.Money.Mean - y.Escapes.Mean
	if earned > 0 && y.Area.Mean < 0 {
		all = append(all, p.Material.T("It earns more and also scraps more: it gives up {glass} to cut the dearer products."))
	}
	if earned < 0 && y.Area.Mean > 0 {
		all = append(all, p.Material.T("It scraps less and also earns less: the {glass} goes into cheaper products."))
	}
	return all
}
