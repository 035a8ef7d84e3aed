// Package wheels suggests wheel positions for a product list, and explains a product
// that a line cannot cut.
//
// A suggestion is a greedy design, not a proven best. Each product gets the row of
// products of its length that fills most of the ribbon's width, and a row of its own, so
// that an order for it needs no partner. Rows then share bridges where their wheels
// coincide or keep clear of each other.
package wheels

import (
	"cmp"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Hardware is what a bridge can carry.
type Hardware struct {
	// Wheels is the most on a bridge, unless a single row needs more.
	Wheels int
	// Gap is the least distance between two wheels of different rows, in millimetres.
	Gap int
}

// Usual is our assumption of an ordinary bridge.
var Usual = Hardware{Wheels: 12, Gap: 50}

// Suggest returns bridges that can score every product of a scenario. It uses the
// scenario's number of bridges where that is enough, and more where it is not. It passes
// over products that no wheels could help, which Explain still lists.
func Suggest(s *scenario.Scenario, hardware Hardware) ([][]int, error) {
	s = s.Clone()
	s.SetProducts(slices.DeleteFunc(s.Products, func(p scenario.Product) bool {
		return p.Width < 1 || p.Width > s.Ribbon.Width || p.Length < s.Ribbon.MinCut
	}))
	if len(s.Products) == 0 || len(s.Bridges) == 0 {
		return s.Bridges, nil
	}
	mixed, pure := rows(s)
	crowded := Hardware{Wheels: scenario.MaxWheels, Gap: 1}
	thin := Hardware{Wheels: len(s.Products)/scenario.MaxBridges + 2, Gap: 1}
	// Each attempt gives up something, to fit the limits on bridges and configurations.
	attempts := []struct {
		rows     []row
		hardware Hardware
	}{{slices.Concat(mixed, pure), hardware}, {pure, hardware}, {pure, Hardware{Wheels: 2}}, {pure, crowded}, {singles(pure), thin}, {singles(pure), crowded}}
	trial := s.Clone()
	err := error(problem.Of(i18n.Material(s.Material()), "bridges", "these products need more than {0} {bridges}. List fewer widths.", scenario.MaxBridges))
	for _, attempt := range attempts {
		trial.Bridges = mount(attempt.rows, s.Ribbon.Width, len(s.Bridges), attempt.hardware)
		if len(trial.Bridges) > scenario.MaxBridges {
			continue
		}
		_, err = trial.Rules()
		if err == nil {
			return trial.Bridges, nil
		}
	}
	return nil, err
}

// row is the widths of pieces side by side.
type row []int

// rows returns, for each product, the fullest row that holds it and the row of it alone.
func rows(s *scenario.Scenario) (mixed, pure []row) {
	var lengths []int
	widths := map[int][]int{}
	for _, p := range s.Products {
		lengths, widths[p.Length] = append(lengths, p.Length), union(widths[p.Length], []int{p.Width})
	}
	for _, length := range union(lengths, nil) {
		fill := newFiller(widths[length], s.Ribbon.Width)
		for _, width := range slices.Backward(widths[length]) {
			mixed = append(mixed, fill.around(width))
			pure = append(pure, slices.Repeat(row{width}, min(s.Ribbon.Width/width, scenario.MaxWheels-1)))
		}
	}
	return mixed, pure
}

func singles(rows []row) (firsts []row) {
	for _, r := range rows {
		firsts = append(firsts, r[:1])
	}
	return firsts
}

// filler solves the unbounded knapsack of widths: for each total, the fewest pieces that
// make it exactly, and the last of them.
type filler struct{ pieces, last []int }

func newFiller(widths []int, ribbon int) filler {
	f := filler{make([]int, ribbon+1), make([]int, ribbon+1)}
	for total := 1; total <= ribbon; total++ {
		for _, width := range widths {
			rest := total - width
			if rest < 0 || (rest > 0 && f.last[rest] == 0) || f.pieces[rest] >= scenario.MaxWheels-2 {
				continue
			}
			if f.last[total] == 0 || f.pieces[rest]+1 < f.pieces[total] {
				f.pieces[total], f.last[total] = f.pieces[rest]+1, width
			}
		}
	}
	return f
}

func (f filler) around(width int) row {
	rest := len(f.last) - 1 - width
	for rest > 0 && f.last[rest] == 0 {
		rest--
	}
	r := row{width}
	for ; rest > 0; rest -= f.last[rest] {
		r = append(r, f.last[rest])
	}
	slices.SortFunc(r, func(a, b int) int { return cmp.Compare(b, a) })
	return r
}

// layouts lists wheels that score a row: each rotation of it, from either edge.
func (r row) layouts(ribbon int) (all [][]int) {
	for turn := range r {
		if turn > 0 && r[turn] == r[turn-1] && r[0] == r[len(r)-1] {
			break
		}
		wheels, mirrored := []int{0}, []int{ribbon}
		for _, width := range slices.Concat(r[turn:], r[:turn]) {
			y := wheels[len(wheels)-1] + width
			wheels, mirrored = append(wheels, y), append(mirrored, ribbon-y)
		}
		all = append(all, wheels, mirrored)
	}
	return all
}

// mount puts each row on the bridge that needs the fewest new wheels for it. It takes a
// fresh bridge while the line has one to spare, or if no other will do.
func mount(rows []row, ribbon, spare int, hardware Hardware) (bridges [][]int) {
	// Rows of many pieces are the hardest to fit in, so they go first.
	rows = slices.Clone(rows)
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(len(b), len(a)) })
	for _, r := range rows {
		if len(bridges) > scenario.MaxBridges {
			break
		}
		layouts := r.layouts(ribbon)
		best, fewest := -1, 0
		var merged []int
		for b, wheels := range bridges {
			for _, layout := range layouts {
				if added, fits := hardware.adds(wheels, layout); fits && (best < 0 || added < fewest) {
					best, fewest, merged = b, added, union(wheels, layout)
				}
			}
		}
		if best >= 0 && (fewest == 0 || len(bridges) >= spare) {
			bridges[best] = merged
		} else {
			bridges = append(bridges, layouts[0])
		}
	}
	return bridges
}

// adds counts the wheels that a layout would add to a bridge, if the bridge can take them.
func (h Hardware) adds(wheels, layout []int) (added int, fits bool) {
	for _, y := range layout {
		if gap := clearance(wheels, y); gap >= h.Gap && gap > 0 {
			added++
		} else if gap > 0 {
			return 0, false
		}
	}
	return added, added == 0 || len(wheels)+added <= min(h.Wheels, scenario.MaxWheels)
}

// clearance returns the distance from y to the nearest wheel.
func clearance(wheels []int, y int) int {
	nearest := scenario.MaxWidth
	for _, wheel := range wheels {
		nearest = min(nearest, max(wheel-y, y-wheel))
	}
	return nearest
}

func union(a, b []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}
