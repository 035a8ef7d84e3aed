package wheels

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
)

// Obstacle is why a line cannot cut a product.
type Obstacle struct {
	// Product indexes the scenario's products.
	Product int
	Reason  string
	// Wheels says that other wheels would remove it.
	Wheels bool
	// Mends are single changes, each of which removes the obstacle.
	Mends []Mend
}

// Mend is a change to a scenario.
type Mend struct {
	Title string
	Apply func(*scenario.Scenario)
}

// Explain lists the products that a line cannot cut, each with its first obstacle.
func Explain(s *scenario.Scenario) (obstacles []Obstacle) {
	for i, p := range s.Products {
		if reason, mends := explain(s, i); reason != "" {
			fits := p.Width <= s.Ribbon.Width && p.Length >= s.Ribbon.MinCut
			obstacles = append(obstacles, Obstacle{Product: i, Reason: reason, Wheels: fits && lacksWheels(s, p), Mends: mends})
		}
	}
	return obstacles
}

func explain(s *scenario.Scenario, i int) (reason string, mends []Mend) {
	p, r := s.Products[i], s.Ribbon
	name, material := i18n.Quote(p.Name), i18n.Material(s.Material())
	size := i18n.Units(s.Units()).Size
	width, length := size(p.Width), size(p.Length)
	if p.Width != p.Length && p.Length <= r.Width && p.Width >= r.MinCut && (p.Width > r.Width || scores(s, p.Length)) {
		mends = append(mends, Mend{i18n.T("Turn it: {0} wide, {1} long", length, width), func(s *scenario.Scenario) {
			s.Products[i].Width, s.Products[i].Length = p.Length, p.Width
		}})
	}
	switch {
	case p.Width > r.Width:
		return material.T("{0} is {1} wide, and the {web} only {2}. The line does not turn products.", name, width, size(r.Width)), mends
	case p.Length < r.MinCut:
		return i18n.T("{0} is {1} long, and the line cannot cut shorter than {2}.", name, length, size(r.MinCut)),
			append(mends, Mend{i18n.T("Lower the minimum cut to {0}", length), func(s *scenario.Scenario) { s.Ribbon.MinCut = p.Length }})
	case p.Length > r.Lookahead:
		return i18n.T("{0} is {1} long, and the scanner sees only {2} ahead.", name, length, size(r.Lookahead)),
			[]Mend{{i18n.T("Look {0} ahead", length), func(s *scenario.Scenario) { s.Ribbon.Lookahead = p.Length }}}
	case !lacksWheels(s, p):
		return "", nil
	}
	reason = material.T("{0} needs two {wheels} {1} apart on one {bridge}, one for each edge, and no {bridge} has them.", name, width)
	if bridge, wheel, found := oneMoreWheel(s, p.Width); found {
		mends = append(mends, Mend{material.T("Add a {wheel} at {0} to {bridge} {1}", size(wheel), bridge+1), func(s *scenario.Scenario) {
			s.Bridges[bridge] = union(s.Bridges[bridge], []int{wheel})
		}})
	}
	if lane := tightestLane(s, p.Width); lane > 0 && lane-p.Width <= p.Width/10 {
		title := i18n.T("Cut it from a lane of {0}, and trim {1}", size(lane), size(lane-p.Width))
		mends = append(mends, Mend{title, func(s *scenario.Scenario) { s.Ribbon.Trim = lane - p.Width }})
	}
	return reason, mends
}

func lacksWheels(s *scenario.Scenario, p scenario.Product) bool {
	return len(s.Bridges) > 0 && !scores(s, p.Width) && !s.Lists(p.Name)
}

func scores(s *scenario.Scenario, width int) bool {
	lane := tightestLane(s, width)
	return lane > 0 && lane-width <= s.Ribbon.Trim
}

// tightestLane returns the least gap between two wheels that holds a width, or 0.
func tightestLane(s *scenario.Scenario, width int) (tightest int) {
	for _, wheels := range s.Bridges {
		for _, from := range wheels {
			for _, to := range wheels {
				if gap := to - from; gap >= width && (tightest == 0 || gap < tightest) {
					tightest = gap
				}
			}
		}
	}
	return tightest
}

// oneMoreWheel finds where one new wheel makes a lane, furthest from the other wheels.
func oneMoreWheel(s *scenario.Scenario, width int) (bridge, wheel int, found bool) {
	room := 0
	for b, wheels := range s.Bridges {
		for _, from := range wheels {
			for _, y := range []int{from + width, from - width} {
				if y < 0 || y > s.Ribbon.Width || len(wheels) >= scenario.MaxWheels || slices.Contains(wheels, y) {
					continue
				}
				if gap := clearance(wheels, y); gap > room {
					bridge, wheel, room = b, y, gap
				}
			}
		}
	}
	return bridge, wheel, room > 0
}

// Fill returns, for each product, the most width that the pieces of a configuration
// holding it take up. The rest of the ribbon's width is lost whenever it is cut.
func Fill(rules *glass.Rules) []int {
	fill := make([]int, len(rules.Products))
	for _, config := range rules.Configs {
		width := Filled(rules, config)
		for _, slot := range config.Slots {
			p := rules.Slots[slot].Product
			fill[p] = max(fill[p], width)
		}
	}
	return fill
}

// Filled returns the width that a configuration's pieces take up.
func Filled(rules *glass.Rules, config glass.Config) (width int) {
	for _, slot := range config.Slots {
		width += rules.ProductAt(slot).Width
	}
	return width
}

// RoundingLosesLane reports whether some row of these widths fits across a ribbon when
// they are rounded down, and not when they are rounded to the nearest millimetre.
func RoundingLosesLane(widths []float64, ribbon int) bool {
	// rounded[t] is the most that a row comes to, once rounded, whose whole millimetres add up to t.
	rounded := make([]int, ribbon+1)
	for total := range rounded {
		for _, width := range widths {
			if rest := total - int(width); rest >= 0 && rest < total && (rest == 0 || rounded[rest] > 0) {
				rounded[total] = max(rounded[total], rounded[rest]+int(math.Round(width)))
			}
		}
	}
	return slices.Max(rounded) > ribbon
}
