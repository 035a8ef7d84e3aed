package explain

import (
	"testing"
	"time"

	"coldend/engine/plan"
)

// BenchmarkTrace times each planner on the same windows of the thesis line, as the line
// runs it and traced, turn about so that both meet the same noise.
func BenchmarkTrace(b *testing.B) {
	windows := presetWindows(b, "thesis-medium", 20)
	timed := func(solve func(*plan.Window) plan.Plan) float64 {
		began := time.Now()
		for _, w := range windows {
			solve(w)
		}
		return float64(time.Since(began).Nanoseconds()) / 1e3 / float64(len(windows))
	}
	for _, p := range pairs(b, 0)[:5] {
		b.Run(p.name, func(b *testing.B) {
			var off, on float64
			for b.Loop() {
				off, on = off+timed(p.planner.Plan), on+timed(p.traced)
			}
			allocations := func(solve func(*plan.Window) plan.Plan) float64 {
				return testing.AllocsPerRun(1, func() { timed(solve) }) / float64(len(windows))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(off/float64(b.N), "µs-off")
			b.ReportMetric(on/float64(b.N), "µs-on")
			b.ReportMetric(on/off, "on/off")
			b.ReportMetric(allocations(p.planner.Plan), "allocs-off")
			b.ReportMetric(allocations(p.traced), "allocs-on")
		})
	}
}

// BenchmarkWeigh is one answer to "Why this cut?".
func BenchmarkWeigh(b *testing.B) {
	windows := presetWindows(b, "thesis-medium", 20)
	for i := 0; b.Loop(); i++ {
		w := windows[i%len(windows)]
		Weigh(w, w.Rules.ConfigCut(0, w.Start))
	}
}
