package planners_test

import (
	"testing"
	"time"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
	"coldend/internal/enginetest"
)

// BenchmarkExactWindow gives the median and the worst time over the 9 m windows of a ribbon.
// A browser's clock ticks in tenths of a millisecond, so each window is timed over many repeats.
func BenchmarkExactWindow(b *testing.B) {
	const repeats = 20
	for _, preset := range []string{"thesis-low", "thesis-medium", "thesis-high"} {
		b.Run(preset, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				for l := enginetest.Must(line.New(enginetest.Preset(preset, 1_200_000, "exact", "cap"))); !l.Done(); {
					w, began := l.Window(), time.Now()
					for range repeats {
						l.Decide(w)
					}
					times = append(times, time.Since(began)/repeats)
					enginetest.Must(l.Step())
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(line.Quantile(times, 0.5).Seconds()*1000, "ms-median")
			b.ReportMetric(line.Quantile(times, 0.99).Seconds()*1000, "ms-p99")
		})
	}
}

// timeRun cuts a whole ribbon online with a planner.
func timeRun(b *testing.B, planner plan.Planner, length int) time.Duration {
	began := time.Now()
	for l := enginetest.Must(line.New(enginetest.Preset("thesis-medium", length, "exact", "cap"))); !l.Done(); {
		if err := l.Accept(line.Decision{Plan: planner.Plan(l.Window()), Commit: 1}); err != nil {
			b.Fatal(err)
		}
	}
	return time.Since(began)
}

// BenchmarkExactRibbon times 6,000 m beside the millimetre grid, and beside ten times the ribbon.
func BenchmarkExactRibbon(b *testing.B) {
	var own, plain, long time.Duration
	for b.Loop() {
		own += timeRun(b, &exact.Planner{}, 6_000_000)
		plain += timeRun(b, &grid{}, 6_000_000)
		long += timeRun(b, &exact.Planner{}, 60_000_000)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(own.Seconds()*1000/float64(b.N), "ms/6km")
	b.ReportMetric(own.Seconds()/plain.Seconds(), "×grid")
	b.ReportMetric(long.Seconds()/own.Seconds(), "×for-60km")
}
