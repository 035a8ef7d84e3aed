// Package dual minimises a convex function on a box, from its values and slopes alone.
// It finds Lagrange multipliers, by the proximal bundle method: each answer is a plane
// under the function, and the next question is the lowest point of those planes that is
// not too far from the best so far.
package dual

import "slices"

const (
	mostPlanes  = 40
	masterSteps = 300
	// A step is taken if it gains this share of what the planes promised, and the
	// next may be longer if it gains the second.
	enoughGain, ampleGain = 0.05, 0.5
)

// Problem is a function to minimise.
type Problem struct {
	Low, High []float64
	// Stiffness is roughly how fast each slope grows along its own axis. It is positive.
	Stiffness []float64
	// Tolerance is the gain that is not worth another round.
	Tolerance float64
	// Evaluate returns the value at x and fills in a subgradient, or asks to stop.
	Evaluate func(x, slope []float64) (value float64, stop bool)
}

type plane struct {
	round          int
	offset, weight float64
	slope          []float64
}

func (p *plane) at(x []float64) float64 {
	height := p.offset
	for i, slope := range p.slope {
		height += float64(slope * x[i])
	}
	return height
}

// Minimise evaluates the function at start, and at most rounds times in all. The
// caller keeps the best that it was asked.
//
// It returns a weight for each round, such that the rounds' slopes blend to the flattest
// that it found. Where rounds are plans, that blend is the best mixture of them.
func (p *Problem) Minimise(start []float64, rounds int) (weights []float64) {
	x, centre := slices.Clone(start), slices.Clone(start)
	var planes []plane
	var lowest, promised float64
	reach := 1.0
	for round := range rounds {
		next := plane{round: round, slope: make([]float64, len(x))}
		value, stop := p.Evaluate(x, next.slope)
		weights = append(weights, 0)
		next.offset = value - next.at(x)
		switch gain := lowest - value; {
		case round == 0:
			lowest, next.weight = value, 1
		case gain >= enoughGain*promised:
			lowest = value
			if gain >= ampleGain*promised {
				reach *= 2
			}
			copy(centre, x)
		case gain < -promised:
			reach *= 0.7
		}
		if len(planes) >= mostPlanes {
			planes = slices.DeleteFunc(planes, func(p plane) bool { return p.weight == 0 })
		}
		planes = append(planes, next)
		promised = lowest - p.propose(x, centre, planes, reach)
		if promised <= p.Tolerance || stop {
			break
		}
	}
	for _, pl := range planes {
		weights[pl.round] = pl.weight
	}
	return weights
}

// propose sets x to the next question, and returns the planes' height there. It solves
// the master problem's dual, moving weight from the lowest plane in use to the highest.
func (p *Problem) propose(x, centre []float64, planes []plane, reach float64) float64 {
	blend := make([]float64, len(x))
	for _, pl := range planes {
		for i, slope := range pl.slope {
			blend[i] += float64(pl.weight * slope)
		}
	}
	for step := 0; ; step++ {
		for i := range x {
			x[i] = min(max(centre[i]-reach*blend[i]/p.Stiffness[i], p.Low[i]), p.High[i])
		}
		var up, down *plane
		var top, bottom, mean float64
		for k := range planes {
			height := planes[k].at(x)
			mean += float64(planes[k].weight * height)
			if up == nil || height > top {
				up, top = &planes[k], height
			}
			if planes[k].weight > 0 && (down == nil || height < bottom) {
				down, bottom = &planes[k], height
			}
		}
		if top-bottom <= p.Tolerance/4 || step == masterSteps {
			return mean
		}
		curve := 0.0
		for i := range x {
			if apart := up.slope[i] - down.slope[i]; p.Low[i] < p.High[i] {
				curve += reach * apart * apart / p.Stiffness[i]
			}
		}
		moved := down.weight
		if curve > 0 {
			moved = min(moved, (top-bottom)/curve)
		}
		up.weight, down.weight = up.weight+moved, down.weight-moved
		for i := range blend {
			blend[i] += float64(moved * (up.slope[i] - down.slope[i]))
		}
	}
}
