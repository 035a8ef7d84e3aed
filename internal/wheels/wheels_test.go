package wheels_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/wheels"
)

func lineWith(sizes ...[2]int) *scenario.Scenario {
	s := enginetest.Must(scenario.Preset("thesis-low"))
	s.Products = nil
	for i, size := range sizes {
		s.Products = append(s.Products, scenario.Product{Name: fmt.Sprint("N", i), Width: size[0], Length: size[1], Class: "standard"})
	}
	return s
}

func TestSuggestsTheThesisBridges(t *testing.T) {
	s := enginetest.Must(scenario.Preset("thesis-low"))
	if diff := cmp.Diff(s.Bridges, enginetest.Must(wheels.Suggest(s, wheels.Usual))); diff != "" {
		t.Error(diff)
	}
}

// fullest is the widest that pieces of some widths can be within room, by trying all.
func fullest(widths []int, room int) (best int) {
	for i, width := range widths {
		if width <= room {
			best = max(best, width+fullest(widths[i:], room-width))
		}
	}
	return best
}

func TestEveryProductGetsItsFullestRow(t *testing.T) {
	size := rapid.Custom(func(t *rapid.T) [2]int {
		return [2]int{rapid.IntRange(400, 3210).Draw(t, "width"), 1000 * rapid.IntRange(1, 3).Draw(t, "length")}
	})
	enginetest.Property(t, 150, func(t *rapid.T) {
		s := lineWith(rapid.SliceOfNDistinct(size, 1, 8, rapid.ID).Draw(t, "sizes")...)
		s.Bridges = enginetest.Must(wheels.Suggest(s, wheels.Usual))
		rules := enginetest.Must(s.Rules())
		for p, product := range s.Products {
			var widths []int
			for _, other := range s.Products {
				if other.Length == product.Length {
					widths = append(widths, other.Width)
				}
			}
			if got, want := wheels.Fill(rules)[p], product.Width+fullest(widths, 3210-product.Width); got != want {
				t.Fatalf("%s fills %d mm on %v, and could fill %d", product.Name, got, s.Bridges, want)
			}
		}
		if slices.ContainsFunc(s.Bridges, func(b []int) bool { return len(b) > wheels.Usual.Wheels }) {
			t.Fatalf("too many wheels: %v", s.Bridges)
		}
	})
}

func TestSuggestsForTheLongestList(t *testing.T) {
	var sizes [][2]int
	for i := range scenario.MaxProducts {
		sizes = append(sizes, [2]int{400 + i*37%2700, 600 + i%100*20})
	}
	s := lineWith(sizes...)
	s.Bridges = enginetest.Must(wheels.Suggest(s, wheels.Usual))
	if obstacles := wheels.Explain(s); len(obstacles) > 0 {
		t.Error(obstacles[0].Reason)
	}
}

func TestEachMendRemovesItsObstacle(t *testing.T) {
	for _, c := range []struct {
		size   [2]int
		reason string
		mends  int
	}{
		{[2]int{6000, 3210}, "the ribbon only 3,210", 1},
		{[2]int{1070, 400}, "cannot cut shorter than 500", 1},
		{[2]int{1070, 9001}, "sees only 9,000", 1},
		{[2]int{1000, 1605}, "two wheels 1,000", 3},
		{[2]int{4000, 4000}, "the ribbon only", 0},
	} {
		obstacles := wheels.Explain(lineWith([2]int{1070, 1070}, c.size))
		if len(obstacles) != 1 || obstacles[0].Product != 1 || !strings.Contains(obstacles[0].Reason, c.reason) {
			t.Fatalf("%v: %+v", c.size, obstacles)
		}
		if len(obstacles[0].Mends) != c.mends {
			t.Errorf("%v: mends %+v, want %d", c.size, obstacles[0].Mends, c.mends)
		}
		for _, mend := range obstacles[0].Mends {
			s := lineWith([2]int{1070, 1070}, c.size)
			mend.Apply(s)
			if _, err := s.Rules(); err != nil || len(wheels.Explain(s)) > 0 {
				t.Errorf("%v after %q: %v", c.size, mend.Title, err)
			}
		}
	}
}
