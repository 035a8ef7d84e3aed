package cutting

import (
	"errors"
	"math"
	"slices"

	"coldend/engine/milp"
	"coldend/engine/stock"
)

// MaterialBound is the rolls that the pieces would take if no width were ever wasted.
func MaterialBound(p stock.Problem) float64 {
	material := 0
	for _, item := range p.Items {
		material += item.Demand * (item.Width + p.Kerf)
	}
	return float64(material) / float64(p.Roll+p.Kerf)
}

// Filling is some rolls that the roll-by-roll relaxation fills alike.
type Filling struct {
	Rolls int
	// Pieces are by wanted item, and may be fractions.
	Pieces []float64
}

// RollByRoll solves the relaxation of Kantorovich's model, which has a variable for each of so many
// rolls and one for each width on each roll. It returns the optimum, and the rolls that are used.
func RollByRoll(p stock.Problem, rolls int) (float64, []Filling, error) {
	var m milp.Model
	items := p.Wanted()
	for _, item := range items {
		m.AddRow("", float64(item.Demand), math.Inf(1))
	}
	for range rolls {
		fits := []milp.Term{{Var: m.AddVar(milp.Var{Upper: 1, Cost: 1}), Coef: -1}}
		for i, item := range items {
			pieces := m.AddVar(milp.Var{Upper: math.Inf(1)})
			fits = append(fits, milp.Term{Var: pieces, Coef: float64(item.Width+p.Kerf) / float64(p.Roll+p.Kerf)})
			m.Rows[i].Terms = append(m.Rows[i].Terms, milp.Term{Var: pieces, Coef: 1})
		}
		m.AddRow("", math.Inf(-1), 0, fits...)
	}
	result, err := milp.Solve(&m, milp.Options{})
	if err != nil || result.Status != milp.Optimal {
		return 0, nil, errors.Join(err, errors.New("the roll-by-roll model is "+string(result.Status)))
	}
	var fillings []Filling
	for roll := range slices.Chunk(result.Values, 1+len(items)) {
		k := slices.IndexFunc(fillings, func(f Filling) bool {
			return slices.EqualFunc(f.Pieces, roll[1:], func(a, b float64) bool { return math.Abs(a-b) < noise })
		})
		if k >= 0 {
			fillings[k].Rolls++
		} else if slices.Max(roll[1:]) > noise {
			fillings = append(fillings, Filling{1, roll[1:]})
		}
	}
	slices.SortStableFunc(fillings, func(a, b Filling) int { return b.Rolls - a.Rolls })
	return result.Objective, fillings, nil
}
