package compare

import "math"

// Confidence is the share of such intervals that hold the true mean.
const Confidence = 0.95

// Interval is a mean and its confidence interval, by Student's t.
type Interval struct {
	N    int
	Mean float64
	// Margin is half the interval's width. One sample has none: see Known.
	Margin float64
}

// Known reports whether there were enough samples for an interval.
func (i Interval) Known() bool { return i.N >= 2 }

// Low returns the interval's lower end.
func (i Interval) Low() float64 { return i.Mean - i.Margin }

// High returns the interval's upper end.
func (i Interval) High() float64 { return i.Mean + i.Margin }

// Times returns the interval in a unit that is a positive factor smaller.
func (i Interval) Times(factor float64) Interval {
	return Interval{i.N, i.Mean * factor, i.Margin * factor}
}

// BestOf widens the interval of the best of so many choices, so that it allows for having been picked (Bonferroni).
func (i Interval) BestOf(choices int) Interval {
	if i.Known() && choices > 1 {
		i.Margin *= critical(i.N-1, 1-(1-Confidence)/float64(choices)) / critical(i.N-1, Confidence)
	}
	return i
}

// Clear reports whether the interval lies wholly on one side of zero.
func (i Interval) Clear() bool { return i.Known() && math.Abs(i.Mean) > i.Margin }

// Difference returns the interval of a[i] − b[i], over the pairs that both have. Ribbons differ far
// more than planners do, so the spread that matters is that of the differences.
func Difference(a, b []float64) Interval {
	differences := make([]float64, min(len(a), len(b)))
	for i := range differences {
		differences[i] = a[i] - b[i]
	}
	return Mean(differences)
}

// Mean returns the interval of the samples' mean.
func Mean(samples []float64) Interval {
	interval, n := Interval{N: len(samples)}, float64(len(samples))
	for _, sample := range samples {
		interval.Mean += sample
	}
	interval.Mean /= max(1, n)
	if !interval.Known() {
		return interval
	}
	squares := 0.0
	for _, sample := range samples {
		squares += (sample - interval.Mean) * (sample - interval.Mean)
	}
	interval.Margin = critical(interval.N-1, Confidence) * math.Sqrt(squares/(n-1)/n)
	return interval
}

// critical returns the t within ±t of which Student's distribution has a confidence.
func critical(freedom int, confidence float64) float64 {
	const halvings = 52
	low, high := 0.0, math.Pi/2
	for range halvings {
		if middle := (low + high) / 2; within(middle, freedom) < confidence {
			low = middle
		} else {
			high = middle
		}
	}
	return math.Sqrt(float64(freedom)) * math.Tan(low)
}

// within returns the chance that |t| < √freedom × tan(angle). For whole degrees of
// freedom it is a finite series in the angle's cosine.
func within(angle float64, freedom int) float64 {
	sin, cos := math.Sincos(angle)
	odd := freedom%2 == 1
	sum, term := 0.0, 1.0
	if odd {
		term = cos
	}
	for power := freedom % 2; power < freedom; power += 2 {
		sum += term
		term *= cos * cos * float64(power+1) / float64(power+2)
	}
	if odd {
		return (angle + sin*sum) * 2 / math.Pi
	}
	return sin * sum
}
