package enginetest

import (
	"flag"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
)

// Small describes random lines a few millimetres in size, small enough for brute force.
type Small struct {
	MaxLength int
	Targets   bool
	// Extended adds, to half the lines, zones, configurations listed outright and stocks.
	Extended bool
	// Limits adds limits by area and distance and a margin to half the lines, and Stackers adds stackers to every one.
	Limits, Stackers bool
}

// Draw returns a line with uneven lanes, trim, values and defects with extents. It has no planner.
func (small Small) Draw(t *rapid.T) line.Setup {
	draw := func(label string, least, most int) int { return rapid.IntRange(least, most).Draw(t, label) }
	width, minCut := draw("width", 4, 9), draw("min cut", 2, 4)
	s := &scenario.Scenario{
		Format: 1, Grades: []string{"mild", "bad"},
		Ribbon: scenario.Ribbon{
			Width: width, Length: draw("length", 1, small.MaxLength), MinCut: minCut, Commit: draw("commit", 1, 2), Trim: draw("trim", 0, 1),
		},
		Classes: map[string]scenario.Class{"fine": {"mild": {Most: draw("fine", 0, 1)}}, "rough": {"mild": {Most: 2}, "bad": {Most: draw("rough", 0, 1)}}},
	}
	for range draw("bridges", 1, 2) {
		wheels := rapid.SliceOfNDistinct(rapid.IntRange(0, width), 2, 4, rapid.ID).Draw(t, "wheels")
		s.Bridges = append(s.Bridges, slices.Sorted(slices.Values(wheels)))
	}
	for i := range draw("products", 1, 4) {
		wheels := s.Bridges[draw("bridge", 0, len(s.Bridges)-1)]
		from := draw("from", 0, len(wheels)-2)
		gap := wheels[draw("to", from+1, len(wheels)-1)] - wheels[from]
		p := scenario.Product{
			Name: fmt.Sprint("P", i), Width: max(1, gap-draw("narrower", 0, s.Ribbon.Trim)), Length: minCut + draw("longer", 0, 3),
			Class: s.ClassNames()[draw("class", 0, 1)],
		}
		if draw("valued", 0, 2) == 0 {
			p.Value = new(float64(draw("value", 0, 40)) / glass.ValueScale)
		}
		if small.Targets && draw("ordered", 0, 2) > 0 {
			p.Target = new(draw("target", 0, 4))
		}
		s.Products = append(s.Products, p)
		s.Ribbon.Lookahead = max(s.Ribbon.Lookahead, p.Length)
	}
	s.Ribbon.Lookahead += draw("sees further", 0, 12)
	if small.Extended && draw("extended", 0, 1) == 1 {
		extend(s, draw)
	}
	if small.Limits && draw("limits", 0, 1) == 1 {
		// No piece here is a thousandth of a square metre, so the limit by area shows only where it allows none.
		s.SetLimit("rough", "mild", scenario.Limit{Most: glass.Unlimited, Apart: draw("apart", 0, 5)})
		s.SetLimit("fine", "mild", scenario.Limit{Most: 2, Apart: draw("apart", 0, 3), PerM2: float64(draw("by area", 0, 1))})
		s.Ribbon.Margin = draw("margin", 0, 1)
	}
	if small.Stackers {
		addStackers(s, draw)
	}
	s.RaiseFormat()
	var list []glass.Defect
	for range draw("defects", 0, s.Ribbon.Length/2+1) {
		d := glass.Point(draw("x", 0, s.Ribbon.Length-1), draw("y", 0, width-1), draw("grade", 0, 1))
		if draw("has extent", 0, 3) == 0 {
			d.Length, d.Width = draw("along", 1, 6), draw("across", 1, 3)
		}
		list = append(list, d)
	}
	return line.Setup{Scenario: s, Map: defects.NewMap(list)}
}

func extend(s *scenario.Scenario, draw func(label string, least, most int) int) {
	s.Format = 2
	for range draw("stocks", 0, 2) {
		s.Ribbon.Stocks = append(s.Ribbon.Stocks, s.Ribbon.MinCut+draw("stock", 0, 15))
	}
	p := &s.Products[0]
	for i := range draw("zones", 0, 2) {
		x := draw("zone x", 0, p.Length-1)
		p.Zones = append(p.Zones, scenario.Zone{
			Name: fmt.Sprint("Z", i), X: x, Length: draw("zone length", 0, p.Length-x), Y: draw("zone y", 0, p.Width-1), Width: 1, Class: "fine",
		})
	}
	for range draw("listed", 0, 2) {
		y := draw("listed y", 0, s.Ribbon.Width-p.Width)
		s.Configurations = append(s.Configurations, []scenario.Placement{{
			Product: p.Name, Y: y, Turn: draw("turn", 0, p.Width-1), Reversed: draw("reversed", 0, 1) == 1,
			Shift: draw("shift", 0, min(1, s.Ribbon.Width-p.Width-y)),
		}})
	}
}

// Property checks a property on n random cases. They are the same on every run, unless
// -rapid.seed or -rapid.checks asks for others.
func Property(t *testing.T, n int, property func(*rapid.T)) {
	t.Helper()
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]int{"rapid.seed": 2018, "rapid.checks": n} {
		if !given[name] {
			if err := flag.Lookup(name).Value.Set(strconv.Itoa(value)); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}

func addStackers(s *scenario.Scenario, draw func(label string, least, most int) int) {
	s.Ribbon.Speed = 0.06 // a millimetre a second
	for i := range draw("stackers", 1, 3) {
		seconds := func(label string, most int) float64 { return float64(draw(label, 0, most)) }
		stacker := scenario.Stacker{
			Name: fmt.Sprint("S", i), Products: []string{}, Cycle: seconds("cycle", 8), Wait: seconds("wait", 4),
			Pack: draw("pack", 1, 3), Change: seconds("change", 9), Down: draw("down", 0, 7) == 7,
		}
		for _, p := range s.Products {
			if draw("takes", 0, 2) < 2 {
				stacker.Products = append(stacker.Products, p.Name)
			}
		}
		s.Stackers = append(s.Stackers, stacker)
	}
}
