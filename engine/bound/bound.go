// Package bound finds the least scrap that any planner could make, were it to know every
// defect in advance.
//
// It counts good area whatever the products' values, because scrap is what it bounds.
// Without targets the answer is exact. With them it is a Lagrangian bound: charge each
// piece a toll, let the ribbon be cut without limits, and refund the toll on every
// piece ordered. No plan that keeps to the targets has more good area than that.
package bound

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/dual"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
)

// MaxPoints is the most points of a curve.
const MaxPoints = 300

const (
	// Tolls are tuned on this much of a longer ribbon, and checked on all of it.
	sampleLength              = 8_000_000
	sampleParts               = 16
	tuningRounds, checkRounds = 120, 4
	tuningWork                = 400_000_000
	longestSolved             = 100 // in shortest configurations
)

// Point is the scrap, in mm², up to a position.
type Point struct {
	X     int   `json:"x"`
	Scrap int64 `json:"scrap"`
}

// Omission is a part of a real line that hindsight leaves out. Each can only add scrap, so the bound holds all the same.
type Omission string

// The omissions.
const (
	Scanner  Omission = "scanner" // hindsight sees the true glass
	Margin   Omission = "margin"
	Stackers Omission = "stackers"
	Breakage Omission = "breakage"
)

// Result is what hindsight allows. Areas are in mm².
type Result struct {
	Scrap int64 `json:"scrap"`
	Good  int64 `json:"good"`
	// Exact says that some plan makes just this scrap. If not, it is a lower bound.
	Exact bool `json:"exact"`
	// LeavesOut lists what this line has and hindsight has not. With any, the result is not Exact.
	LeavesOut []Omission `json:"leaves_out,omitempty"`
	// Curve rises from {0, 0} to the ribbon's end and Scrap. It follows the best plan
	// where Exact is set, and otherwise the bound for a ribbon that ends at each point.
	Curve []Point `json:"curve"`
}

// Hindsight bounds a run. The setup's planner and look-ahead play no part. The glass is
// as all the edits leave it, and a cut is judged by the tolerances, classes and targets
// in force where it starts. progress, if set, is told the share of the work done.
func Hindsight(setup line.Setup, edits []line.Edit, progress func(share float64)) (*Result, error) {
	r, err := newRibbon(setup, edits)
	if err != nil {
		return nil, err
	}
	meter := meter{report: progress, passes: 1}
	if len(r.limits) > 0 {
		meter.passes += checkRounds + 2
	}
	r.onAdvance = meter.advance(r.length)
	free := r.best(0, r.length, nil)
	result := &Result{Good: free.value, Exact: true, Curve: free.curve}
	if r.overfills(free.made) {
		tolls, good := r.lowestTolls(free.value)
		result.Good, result.Exact = good-good%r.grain(), false
		r.raise(result.Curve, tolls)
		r.solveShort(result)
	}
	result.LeavesOut, result.Exact = r.leavesOut, result.Exact && r.leavesOut == nil
	result.Scrap = r.rules().Area(r.length) - result.Good
	for i := range result.Curve {
		result.Curve[i].Scrap = min(result.Curve[i].Scrap, result.Scrap)
	}
	result.Curve[len(result.Curve)-1].Scrap = result.Scrap
	return result, nil
}

// meter turns sweeps over the ribbon into a share of the work.
type meter struct {
	report       func(float64)
	passes, done float64
}

func (m *meter) advance(length int) func(int) {
	return func(millimetres int) {
		// A pass goes forward and then back.
		m.done += float64(millimetres) / float64(2*length)
		if m.report != nil {
			m.report(min(1, m.done/m.passes))
		}
	}
}

func (r *ribbon) overfills(made []int) bool {
	for i, limit := range r.limits {
		if made[i] > limit.target {
			return true
		}
	}
	return false
}

// grain is the greatest area that divides every product's, and so any good area.
func (r *ribbon) grain() (grain int64) {
	for _, product := range r.rules().Products {
		for area := product.Area(); area != 0; {
			grain, area = area, grain%area
		}
	}
	return grain
}

func (r *ribbon) refund(tolls []int64) (sum int64) {
	for i, toll := range tolls {
		sum += toll * int64(r.limits[i].target)
	}
	return sum
}

// lowestTolls returns the tolls that give the lowest bound on good area, and that bound.
func (r *ribbon) lowestTolls(untolled int64) (best []int64, good int64) {
	n := len(r.limits)
	problem := dual.Problem{Low: make([]float64, n), High: make([]float64, n), Stiffness: make([]float64, n)}
	problem.Tolerance = float64(untolled) * 1e-7
	for i, limit := range r.limits {
		const elasticity = 3
		problem.High[i] = float64(r.rules().Products[limit.product].Area())
		problem.Stiffness[i] = elasticity * float64(limit.target+1) / problem.High[i]
	}
	best, good = make([]int64, n), untolled
	start := make([]float64, n)
	// evaluate cuts the ribbon in parts of a given length, evenly spread.
	evaluate := func(parts, length int) func(x, slope []float64) (float64, bool) {
		scale, lowest, began := float64(r.length)/float64(parts*length), math.Inf(1), r.work
		return func(x, slope []float64) (float64, bool) {
			tolls := make([]int64, n)
			for i := range tolls {
				tolls[i], slope[i] = int64(math.Round(x[i])), float64(r.limits[i].target)
			}
			var value int64
			for part := range parts {
				from := (r.length - length) / max(1, parts-1) * part
				cut := r.best(from, from+length, tolls)
				value += cut.value
				for i, made := range cut.made {
					slope[i] -= float64(scale * float64(made))
				}
			}
			if bound := value + r.refund(tolls); length == r.length && bound < good {
				best, good = tolls, bound
			}
			estimate := float64(scale*float64(value)) + float64(r.refund(tolls))
			if estimate < lowest {
				lowest = estimate
				copy(start, x)
			}
			return estimate, r.work-began > tuningWork && (parts > 1 || r.length <= sampleLength)
		}
	}
	rounds := tuningRounds
	if r.length > sampleLength {
		advance := r.onAdvance
		r.onAdvance, problem.Evaluate = func(int) {}, evaluate(sampleParts, sampleLength/sampleParts)
		problem.Minimise(start, tuningRounds)
		r.onAdvance, rounds = advance, checkRounds
		for i := range problem.Stiffness {
			problem.Stiffness[i] *= 4 // the tolls are close now
		}
	}
	problem.Evaluate = evaluate(1, r.length)
	problem.Minimise(start, rounds)
	// Where every order can be filled, the orders themselves are the bound.
	if tolls, all := r.fullTolls(); all && r.refund(tolls) <= good {
		return tolls, r.refund(tolls)
	}
	return best, good
}

// fullTolls charges each product its whole area, on its highest target. all says that
// no piece is then worth anything.
func (r *ribbon) fullTolls() (tolls []int64, all bool) {
	tolls = make([]int64, len(r.limits))
	for i, limit := range r.limits {
		if i+1 == len(r.limits) || r.limits[i+1].product != limit.product {
			tolls[i] = r.rules().Products[limit.product].Area()
		}
	}
	return tolls, !slices.ContainsFunc(r.epochs, func(e epoch) bool { return slices.Max(r.prices(e.rules, tolls)) > 0 })
}

// raise lifts a curve to what the tolls prove at each of its points.
func (r *ribbon) raise(curve []Point, tolls []int64) {
	good, i := r.refund(tolls), 1
	for x := 0; x < r.length; x = r.stockEnd(x) {
		r.forward(x, r.stockEnd(x), tolls, func(last int, record plan.Steps) {
			for ; i < len(curve) && curve[i].X <= last; i++ {
				curve[i].Scrap = max(curve[i].Scrap, curve[i-1].Scrap, r.rules().Area(curve[i].X)-good-record.At(curve[i].X))
			}
		})
		good += r.chunk.sweeper.Record.At(r.stockEnd(x))
	}
}

// solveShort makes the result exact where the ribbon is short enough to search.
func (r *ribbon) solveShort(result *Result) {
	if len(r.epochs) > 1 || r.stockEnd(0) < r.length || r.length > longestSolved*r.rules().Shortest() {
		return
	}
	rules := r.rules()
	w := plan.NewWindow(rules, 0, r.length, r.length, r.glass.Between(nil, 0, r.length), make([]int, len(rules.Products)))
	w.SetValues(r.prices(rules, nil))
	w.Stacks = nil
	best := new(exact.Planner).Plan(w)
	var tally glass.Tally
	curve := []Point{{}}
	for _, cut := range w.Judge(best.Cuts) {
		tally.Add(rules, cut)
		curve = append(curve, Point{cut.End(), tally.Scrap()})
	}
	if best.Outcome == plan.Optimal || tally.Good == result.Good {
		*result = Result{Good: tally.Good, Exact: true, Curve: curve}
	}
}
