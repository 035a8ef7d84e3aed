package byhand

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/random"
)

// Metre is the unit of every length in a case.
const Metre = 1000

// The glass has two lanes of a metre. A defect ends on a whole metre, and so does the strip that is cut behind it.
const (
	lanes      = 2
	defectSize = 300
)

// Points turns the engine's worth into a case's whole points.
func Points(worth int64) int { return int(worth / glass.ValueScale) }

// Product is a size of glass. Across is how many lie side by side in one cut, and Points is the worth of each.
type Product struct{ Metres, Across, Points int }

// Defect lies in a lane, just short of a whole metre.
type Defect struct{ Metre, Lane int }

// Glass is a length of glass, and the products to cut from it: A, B and so on, shortest first.
type Glass struct {
	Metres   int
	Products []Product
	Defects  []Defect `json:",omitempty"`
}

// window returns the glass as a planner sees it. Each product has one configuration, of the same number.
func (g Glass) window() *plan.Window {
	rules := &glass.Rules{
		Width: lanes * Metre, MinCut: Metre, Grades: []string{"stone"}, Classes: []glass.Class{{Allows: []int{0}}}, Bridges: [][]int{{0, Metre, lanes * Metre}},
	}
	for i, p := range g.Products {
		rules.Products = append(rules.Products, glass.Product{
			Name: string(rune('A' + i)), Width: rules.Width / p.Across, Length: p.Metres * Metre, Value: int64(p.Points) * glass.ValueScale, Target: glass.NoTarget,
		})
	}
	_ = rules.Enumerate() // every product is as wide as one lane or both
	var defects []glass.Defect
	for _, d := range g.Defects {
		defects = append(defects, glass.Defect{X: d.Metre*Metre - defectSize, Y: d.Lane*Metre + (Metre-defectSize)/2, Length: defectSize, Width: defectSize})
	}
	return plan.NewWindow(rules, 0, g.Metres*Metre, g.Metres*Metre, defects, make([]int, len(g.Products)))
}

// dice draws a case's numbers. Each kind of case has its own.
type dice struct{ random.Stream }

func newDice(kind int64, seed int) *dice { return &dice{random.New(kind, int64(seed))} }

func (d *dice) roll(least, most int) int { return least + d.Below(most-least+1) }

// flawedGlass draws glass with three defects, and products of 2 m, 3 m and so on. Only the first is half as wide as the glass.
func (d *dice) flawedGlass(metres, products int) Glass {
	const defects = 3
	small := d.roll(2, 9)
	g := Glass{Metres: metres, Products: []Product{{2, lanes, small}}}
	for length := 3; len(g.Products) < products; length++ {
		g.Products = append(g.Products, Product{length, 1, length*small + d.roll(-1, 6)})
	}
	for len(g.Defects) < defects {
		next := Defect{d.roll(1, metres-1), d.Below(lanes)}
		if at, taken := slices.BinarySearchFunc(g.Defects, next, func(a, b Defect) int { return a.Metre - b.Metre }); !taken {
			g.Defects = slices.Insert(g.Defects, at, next)
		}
	}
	return g
}
