package defects_test

import (
	"math"
	"slices"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/glass"
)

const width, length = 3210, 4_000_000

func recipe(pattern string) defects.Recipe {
	return defects.Recipe{
		Width: width, Length: length, Seed: 7, PerM2: 0.83, Mix: []float64{3, 0, 1}, Pattern: pattern,
		ClusterSize: 4, ClusterRadius: 400, DriftPeriod: 400_000, DriftSwing: 0.6,
	}
}

func all(r defects.Recipe) []glass.Defect { return defects.NewGenerator(r).Between(nil, 0, length) }

func share(list []glass.Defect, in func(glass.Defect) bool) float64 {
	return 1 - float64(len(slices.DeleteFunc(slices.Clone(list), in)))/float64(len(list))
}

// dispersion is the variance over the mean of the counts in stretches: 1 for a Poisson process.
func dispersion(list []glass.Defect, stretch int) (ratio float64) {
	counts := make([]float64, length/stretch)
	for _, d := range list {
		counts[d.X/stretch]++
	}
	mean := float64(len(list)) / float64(len(counts))
	for _, n := range counts {
		ratio += (n - mean) * (n - mean) / mean / float64(len(counts))
	}
	return ratio
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if math.Abs(got-want) > tolerance {
		t.Errorf("%s is %.3f, want %.3f", what, got, want)
	}
}

func TestEveryPatternKeepsItsDensityAndMix(t *testing.T) {
	for _, pattern := range defects.Patterns {
		list := all(recipe(pattern))
		near(t, pattern+" density", float64(len(list))/(width*length/1e6), 0.83, 0.04)
		near(t, pattern+" share of grade 0", share(list, func(d glass.Defect) bool { return d.Grade == 0 }), 0.75, 0.02)
		stray := share(list, func(d glass.Defect) bool { return d.Grade == 1 || d.X < 0 || d.X >= length || d.Y < 0 || d.Y >= width })
		if stray > 0 || !slices.IsSortedFunc(list, glass.CompareDefects) {
			t.Errorf("%s: defects are out of order, off the glass or of a grade with no share", pattern)
		}
	}
}

func TestPatternsHaveTheirShapes(t *testing.T) {
	atEdge := func(d glass.Defect) bool { return d.Y < width/10 || d.Y >= width-width/10 }
	near(t, "uniform dispersion", dispersion(all(recipe(defects.Uniform)), 2000), 1, 0.1)
	near(t, "uniform edge share", share(all(recipe(defects.Uniform)), atEdge), 0.2, 0.02)
	near(t, "edge-heavy edge share", share(all(recipe(defects.EdgeHeavy)), atEdge), 1.0/3, 0.02)
	if got := dispersion(all(recipe(defects.Clustered)), 2000); got < 3 {
		t.Errorf("clusters have a dispersion of only %.2f", got)
	}
	if got := dispersion(all(recipe(defects.Drifting)), 50_000); got < 8 {
		t.Errorf("drift has a dispersion of only %.2f", got)
	}
}

// Links store only a seed, so the glass of a seed must never change.
func TestSeedsKeepTheirGlass(t *testing.T) {
	for pattern, want := range map[string]int{defects.Uniform: 68252960, defects.Clustered: 256768046, defects.EdgeHeavy: 907131566, defects.Drifting: 651341395} {
		r, sum := recipe(pattern), 0
		r.Upsets = []defects.Upset{{From: 1500, To: 90_000, PerM2: 2, Mix: []float64{0, 1, 0}}}
		for _, d := range all(r) {
			sum = (sum*31 + d.X + 7*d.Y + d.Grade) % 1_000_000_007
		}
		if sum != want {
			t.Errorf("%s: checksum %d, want %d", pattern, sum, want)
		}
	}
}

func TestAnyStretchCanBeMadeAlone(t *testing.T) {
	for _, pattern := range defects.Patterns {
		want := defects.NewMap(all(recipe(pattern))).Between(nil, 2_000_123, 2_030_456)
		if got := defects.NewGenerator(recipe(pattern)).Between(nil, 2_000_123, 2_030_456); len(got) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s: a stretch differs from the whole", pattern)
		}
	}
}

func TestANewDensityLeavesEarlierGlassAlone(t *testing.T) {
	for _, pattern := range defects.Patterns {
		g := defects.NewGenerator(recipe(pattern))
		before, after := g.Between(nil, 0, 20_000), g.Between(nil, 20_000, 60_000)
		g.SetDensity(20_000, 20)
		if !slices.Equal(before, g.Between(nil, 0, 20_000)) || len(g.Between(nil, 20_000, 60_000)) < 10*len(after) {
			t.Errorf("%s: the change is in the wrong place", pattern)
		}
	}
}

func TestMapFindsExtentsThatStartEarlier(t *testing.T) {
	streak, blot, point := glass.Defect{Length: 50_000, Width: 1}, glass.Defect{X: 29_990, Length: 11, Width: 1}, glass.Point(30_000, 0, 0)
	m := defects.NewMap([]glass.Defect{glass.Point(30_100, 0, 0), point, glass.Point(29_999, 0, 0), blot, streak})
	if got := m.Between(nil, 30_000, 30_100); !slices.Equal(got, []glass.Defect{streak, blot, point}) {
		t.Errorf("got %v", got)
	}
}

func TestOverlayRemovesOneOfTwins(t *testing.T) {
	twin, own := glass.Point(10, 10, 0), glass.Point(5, 5, 1)
	o := defects.Overlay{Base: defects.NewMap([]glass.Defect{twin, twin})}
	o.Remove(twin)
	o.Add(own)
	if got := o.Between(nil, 0, 20); !slices.Equal(got, []glass.Defect{own, twin}) || !o.Added(own) || o.Added(twin) {
		t.Errorf("got %v", got)
	}
}
