// Package catalogue makes up product lists as long as a real plant's, for tests and benchmarks.
package catalogue

import (
	"fmt"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/random"
	"coldend/internal/wheels"
)

var widths = []int{900, 1070, 1200, 1220, 1300, 1500, 1600, 1605, 1830, 2000, 2140, 3210, 3210}

// New returns a line with wheels for so many products: the jumbo and three split sizes, and then
// common widths at lengths of 1 to 3 m in steps of 50 mm. Its orders come to a share of the ribbon's
// area, and with a share of 0 there are none. The glass is good float glass, seen 24 m ahead.
func New(products, length int, ordered float64, seed int64) *scenario.Scenario {
	s := &scenario.Scenario{
		Format: 1, Name: fmt.Sprint(products, " products"),
		Ribbon:  scenario.Ribbon{Width: 3210, Length: length, MinCut: 500, Lookahead: 24_000},
		Grades:  []string{"seed", "bubble", "stone"},
		Classes: map[string]scenario.Class{"standard": {"seed": {Most: 2}}},
		Bridges: [][]int{{0, 3210}},
		Defects: &scenario.Defects{PerM2: 0.03, Mix: map[string]float64{"seed": 0.5, "bubble": 0.3, "stone": 0.2}},
	}
	stream, book := random.New(seed), 0
	var pieces []int
	add := func(width, length, n int) {
		name := fmt.Sprint(width, "x", length)
		if !slices.Contains(s.ProductNames(), name) {
			s.Products = append(s.Products, scenario.Product{Name: name, Width: width, Length: length, Class: "standard"})
			pieces, book = append(pieces, n), book+n*width*length
		}
	}
	for _, length := range []int{6000, 2550, 2250, 2000} {
		add(3210, length, 80+stream.Below(41))
	}
	for len(s.Products) < products {
		add(widths[stream.Below(len(widths))], 1000+50*stream.Below(41), 10+stream.Below(25))
	}
	for p, n := range pieces {
		if ordered > 0 {
			s.Products[p].Target = new(max(1, int(ordered*float64(n*length*s.Ribbon.Width)/float64(book))))
		}
	}
	bridges, err := wheels.Suggest(s, wheels.Usual)
	if err != nil {
		panic(err)
	}
	s.Bridges = bridges
	return s.WithSeed(seed)
}
