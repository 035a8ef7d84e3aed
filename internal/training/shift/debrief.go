package shift

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/plan/exact"
)

// mostFindings is how many decisions a debrief goes through.
const mostFindings = 3

// Option is a move with the best that could follow it in the same window.
type Option struct {
	// Cuts starts with the move, which is Made cuts long.
	Cuts []glass.Judged `json:"cuts"`
	Made int            `json:"made"`

	worth int64
}

// Move returns the cuts of the move alone.
func (o Option) Move() []glass.Judged { return o.Cuts[:o.Made] }

// Finding is a decision that could have been better, going by what was then in view.
type Finding struct {
	// At and Seen bound the window, and Defects lay in it.
	At      int            `json:"at"`
	Seen    int            `json:"seen"`
	Defects []glass.Defect `json:"defects"`
	// Kept is how many choices a retry from here keeps.
	Kept   int    `json:"kept"`
	Missed bool   `json:"missed"`
	Yours  Option `json:"yours"`
	Better Option `json:"better"`
	// Loss is how much more the better option is worth, in the score's units.
	Loss int64 `json:"loss"`
	// Set and Advised are the priorities in force and the better ones, when steering.
	Set     []int `json:"set,omitempty"`
	Advised []int `json:"advised,omitempty"`
}

// Shortfall is a rush order that the learner left unfilled.
type Shortfall struct {
	Order Event `json:"order"`
	Made  int   `json:"made"`
	// Bonus is what the missing pieces would have earned on top of their area.
	Bonus int64 `json:"bonus"`
	// From is the first decision that knew of the order.
	From Finding `json:"from"`
}

// Debrief goes through a learner's decisions.
type Debrief struct {
	// Decisions counts them, and Sound those that lost nothing worth a mention.
	Decisions int `json:"decisions"`
	Sound     int `json:"sound"`
	// Findings are the costliest, in order of loss.
	Findings []Finding `json:"findings"`
	// Shortfalls are apart from them, as no one decision is to blame.
	Shortfalls []Shortfall `json:"shortfalls,omitempty"`
}

// Debrief judges each decision by its own window. Glass that the scanner had not seen and
// events still to come play no part.
func (s *Shift) Debrief(choices []Choice) (*Debrief, error) {
	d := &Debrief{}
	var planner exact.Planner
	told := make([]*Finding, len(s.Events))
	run, err := s.replay(choices, func(t turn) {
		w := t.window
		for i, e := range s.Events {
			if told[i] == nil && w.Start >= e.At {
				told[i] = &Finding{At: w.Start, Kept: t.kept}
			}
		}
		f := Finding{At: w.Start, Seen: w.End, Defects: w.Defects, Kept: t.kept, Missed: t.missed}
		var better []glass.Cut
		if s.Job == Steering {
			// The planner is not the learner's to mend, so the better cut is its own, better steered.
			f.Set, f.Advised = t.line.Settings().Priorities, Advise(t.line)
			w = weighed(w, f.Advised)
			better = t.line.Decide(w).Cuts[:1]
		} else {
			better = firstMove(planner.Plan(w).Cuts)
		}
		f.Yours, f.Better = follow(&planner, w, t.cuts), follow(&planner, w, better)
		f.Loss = f.Better.worth - f.Yours.worth
		d.Decisions++
		if f.Loss < smallestLoss(w.Rules) {
			d.Sound++
		} else {
			d.Findings = append(d.Findings, f)
		}
	})
	if err != nil {
		return nil, err
	}
	for i, e := range s.Events {
		if e.Kind != Rush || told[i] == nil {
			continue
		}
		if made := run.Produced[s.ProductIndex(e.Product)]; made < e.Pieces {
			d.Shortfalls = append(d.Shortfalls, Shortfall{Order: e, Made: made, Bonus: int64(e.Pieces-made) * s.bonus(e), From: *told[i]})
		}
	}
	slices.SortStableFunc(d.Findings, func(a, b Finding) int { return cmp.Compare(b.Loss, a.Loss) })
	d.Findings = d.Findings[:min(len(d.Findings), mostFindings)]
	return d, nil
}

// smallestLoss is a third of the smallest piece. Less may be only where the window happens to end.
func smallestLoss(rules *glass.Rules) int64 {
	return max(1, slices.MinFunc(rules.Products, func(a, b glass.Product) int { return cmp.Compare(a.Area(), b.Area()) }).Area()/3)
}

// follow completes a move with the exact planner.
func follow(planner *exact.Planner, w *plan.Window, move []glass.Cut) Option {
	rest := w
	for _, cut := range move {
		rest = rest.After(cut)
	}
	cuts := move
	if rest.Start < rest.End {
		cuts = slices.Concat(move, planner.Plan(rest).Cuts)
	}
	return Option{Cuts: w.Judge(cuts), Made: len(move), worth: w.Objective(cuts)}
}

// firstMove returns a plan up to its first configuration.
func firstMove(cuts []glass.Cut) []glass.Cut {
	if i := slices.IndexFunc(cuts, func(cut glass.Cut) bool { return cut.Config != glass.Strip }); i >= 0 {
		return cuts[:i+1]
	}
	return cuts
}

// Hint returns the move that the debrief would find no fault with.
func Hint(w *plan.Window) []glass.Cut { return firstMove(new(exact.Planner).Plan(w).Cuts) }

// weighed returns the window with each product's value scaled by a priority.
func weighed(w *plan.Window, priorities []int) *plan.Window {
	values := make([]int64, len(priorities))
	for p, product := range w.Rules.Products {
		values[p] = product.Value * int64(priorities[p]) / 100
	}
	copied := *w
	copied.SetValues(values)
	return &copied
}

// Filled returns how far each open order is filled, in thousandths, and the mean of those.
// A product with no open order has -1.
func Filled(l *line.Line) (filled []int, mean int) {
	produced, open := l.State().Produced, 0
	for p, product := range l.Rules().Products {
		filled = append(filled, -1)
		if product.Target > produced[p] {
			filled[p] = 1000 * produced[p] / product.Target
			mean, open = mean+filled[p], open+1
		}
	}
	return filled, mean / max(1, open)
}

// Advise returns priorities from the order book alone: a step up for each 3% by which an
// order lags the mean of the open orders, and a step down for each 3% by which it leads.
func Advise(l *line.Line) []int {
	const step = 30
	filled, mean := Filled(l)
	normal := len(Priorities) / 2
	advice := slices.Repeat([]int{Priorities[normal]}, len(filled))
	for p, share := range filled {
		if share >= 0 {
			advice[p] = Priorities[normal+min(normal, max(-normal, (mean-share)/step))]
		}
	}
	return advice
}
