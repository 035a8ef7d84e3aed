package bound

import (
	"slices"
	"sort"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/internal/sweep"
	"coldend/engine/plan"
)

// The ribbon is swept a chunk at a time, and only one is in memory. The way back sweeps
// each again, from a checkpoint of a few dozen numbers.
const (
	chunkCuts   = 2000      // in shortest configurations
	chunkWork   = 2_000_000 // defects × slots
	chunkEpochs = 8
)

// chunk holds the values of the cuts that end in some range.
type chunk struct {
	spans   []span
	groups  []leap.Group
	defects []glass.Defect
	sweeper sweep.Forward
}

// span is the cuts of a chunk that start under one epoch's rules.
type span struct {
	window plan.Window
	survey leap.Survey
}

// checkpoint is a stock's sweep, ready to take the cuts that end in (from, to].
type checkpoint struct {
	stock, from, to int
	sweeper         sweep.Forward
}

// cutting is the best plan at some tolls.
type cutting struct {
	value int64
	// made counts the pieces that each limit covers.
	made []int
	// curve means scrap only for the whole ribbon, with no tolls.
	curve []Point
}

// forward sweeps the stock [from, to), and returns its checkpoints. visit, if set, sees
// the record after each chunk.
func (r *ribbon) forward(from, to int, tolls []int64, visit func(last int, record plan.Steps)) (marks []checkpoint) {
	sweeper := &r.chunk.sweeper
	sweeper.Begin(r.rules(), from)
	for x := from; x < to; {
		mark := checkpoint{stock: from, from: x, to: r.chunkEnd(x, to)}
		mark.sweeper.Resume(sweeper, r.rules().Longest())
		r.sweep(&mark, tolls)
		if visit != nil {
			visit(mark.to, sweeper.Record)
		}
		marks, x = append(marks, mark), mark.to
	}
	return marks
}

// chunkEnd returns how far a chunk from x may reach.
func (r *ribbon) chunkEnd(x, end int) int {
	rules := r.rules()
	if later := r.epochAt(x) + chunkEpochs; later < len(r.epochs) {
		end = min(end, r.epochs[later].from)
	}
	// One look at the glass says how dense it is here.
	probe := min(end, x+16*rules.Longest())
	r.chunk.defects = r.glass.Between(r.chunk.defects[:0], x, probe)
	dense := int64(chunkWork) * int64(probe-x) / int64(1+len(r.chunk.defects)*len(rules.Slots))
	return min(end, x+max(4*rules.Longest(), int(min(dense, int64(chunkCuts*rules.Shortest())))))
}

// sweep loads a checkpoint's chunk and runs the recursion over it.
func (r *ribbon) sweep(mark *checkpoint, tolls []int64) {
	c, longest := &r.chunk, r.rules().Longest()
	first := max(mark.stock, mark.from+1-longest)
	// Surveys point at their windows, so the spans must not move.
	c.spans, c.groups = slices.Grow(c.spans[:0], r.epochAt(mark.to)-r.epochAt(first)+1), c.groups[:0]
	for e := r.epochAt(first); e < len(r.epochs) && r.epochs[e].from < mark.to; e++ {
		rules, start, next := r.epochs[e].rules, max(first, r.epochs[e].from), mark.to
		if e+1 < len(r.epochs) {
			next = min(next, r.epochs[e+1].from)
		}
		end := min(mark.to, next+longest)
		c.spans = c.spans[:len(c.spans)+1]
		s := &c.spans[len(c.spans)-1]
		s.window = plan.Window{
			Rules: rules, Start: start, End: end, Final: true, Defects: r.glass.Between(s.window.Defects[:0], start, end),
			Values: r.prices(rules, tolls), Owed: slices.Repeat([]int{glass.NoTarget}, len(rules.Products)),
		}
		s.survey.Take(&s.window)
		r.work += s.survey.Work
		c.join(s.survey.Groups, next)
	}
	c.sweeper.Resume(&mark.sweeper, longest)
	c.sweeper.Work = 0
	c.sweeper.Advance(c.groups, mark.to)
	r.work += c.sweeper.Work
	r.onAdvance(mark.to - mark.from)
}

// join appends a span's values for the starts before next.
func (c *chunk) join(groups []leap.Group, next int) {
	for g, group := range groups {
		if g == len(c.groups) {
			c.groups = slices.Grow(c.groups, 1)[:g+1]
			c.groups[g] = leap.Group{Length: group.Length, Best: c.groups[g].Best[:0]}
		}
		c.groups[g].Best = append(c.groups[g].Best, group.Best[:group.Best.Index(next-1)+1]...)
	}
}

// best returns the best plan for [from, to) at some tolls.
func (r *ribbon) best(from, to int, tolls []int64) cutting {
	result := cutting{made: make([]int, len(r.limits)), curve: []Point{{X: from}}}
	gap := (to-from)/(MaxPoints-2) + 1
	for x := from; x < to; {
		end := min(to, r.stockEnd(x))
		for _, point := range slices.Backward(r.addStock(&result, x, end, gap, tolls)) {
			if point.X == to || point.X >= result.curve[len(result.curve)-1].X+gap {
				result.curve = append(result.curve, point)
			}
		}
		x = end
	}
	return result
}

// addStock adds one stock's best plan to a result. It returns points of its curve, about
// a gap apart, from the last to the first.
func (r *ribbon) addStock(result *cutting, from, to, gap int, tolls []int64) (points []Point) {
	c, marks := &r.chunk, r.forward(from, to, tolls, nil)
	record := c.sweeper.Record
	// The rest of the stock is its last strip.
	x := record[len(record)-1].From
	result.value += record.At(x)
	value := result.value
	points = append(points, Point{to, r.rules().Area(to) - value})
	for i := len(marks) - 1; i >= 0; i-- {
		if i < len(marks)-1 {
			r.sweep(&marks[i], tolls)
		}
		for x > marks[i].from {
			if x <= points[len(points)-1].X-gap {
				points = append(points, Point{x, r.rules().Area(x) - value})
			}
			cut := c.sweeper.LastCut(c.groups, x)
			x = cut.X
			if cut.Config != glass.Strip {
				value -= r.count(result.made, cut.Config, x)
			}
		}
	}
	return points
}

// count adds a group's best cut at x to made, and returns its value.
func (r *ribbon) count(made []int, group, x int) int64 {
	spans := r.chunk.spans
	s := &spans[sort.Search(len(spans), func(i int) bool { return spans[i].window.Start > x })-1]
	rules, g := s.window.Rules, &s.survey.Groups[group]
	if len(made) == 0 {
		return g.Best.At(x)
	}
	for _, slot := range rules.Configs[s.survey.BestCut(g, x).Config].Slots {
		p := rules.Slots[slot].Product
		if s.window.Values[p] == 0 || !s.survey.Sound(slot, x) {
			continue
		}
		for i := sort.Search(len(r.limits), func(i int) bool { return r.limits[i].product >= p }); i < len(made) && r.limits[i].product == p; i++ {
			if r.limits[i].covers(rules) {
				made[i]++
			}
		}
	}
	return g.Best.At(x)
}
