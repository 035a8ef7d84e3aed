package plan

import (
	"fmt"
	"slices"
	"sort"

	"coldend/engine/glass"
)

// Window is all that a planner may know: the static problem over [Start, End).
//
// A plan maximises Worth(its sound pieces) + Leftover(where it ends). Planners do not
// change a window; one that steers another passes it a copy.
type Window struct {
	Rules      *glass.Rules
	Start, End int
	// Final says that the stock ends at End: cuts must reach it, and the last strip may
	// be short. In an open window a plan stops once no configuration fits.
	Final bool
	// Defects overlap the window, in glass.CompareDefects order. They are as the scanner reports them,
	// grown by the margin and clipped at End.
	Defects []glass.Defect

	// Values is the worth of a good piece of each product, never negative.
	Values []int64
	// Owed is how many more pieces of each product count, or glass.NoTarget.
	Owed []int
	// Balance, if set, penalises a plan's distance from an ideal mix.
	Balance *Balance
	// Credit is the worth of each millimetre left at an open window's end.
	Credit int64

	// Produced is the good pieces of each product so far.
	Produced []int
	// Stacks is the state of the stackers, or nil if every piece is picked.
	Stacks *glass.Stacks
	// RibbonEnd is the length of the whole ribbon.
	RibbonEnd int
	// Memory is what Learners have noted. Plan only reads it.
	Memory Memory
	// Scanned appends the defects over [from, to) on glass that has passed the scanner.
	// It gives none at or past End.
	Scanned func(dst []glass.Defect, from, to int) []glass.Defect
	// Expired, if set, reports that the user's time limit has run out.
	Expired func() bool
}

// Balance is the thesis's α term with its denominator fixed: a plan that makes n good
// pieces of a product with a target loses Weight × |n − Ideal[product]|.
type Balance struct {
	Weight int64
	Ideal  []int
}

// NewWindow returns the window over [start, end) with each product at its own value.
// It stops at the end of its stock, and is final if it gets there.
func NewWindow(rules *glass.Rules, start, end, ribbonEnd int, defects []glass.Defect, produced []int) *Window {
	stockEnd := rules.Stocks.End(start, ribbonEnd)
	if end > stockEnd {
		defects = slices.DeleteFunc(defects, func(d glass.Defect) bool { return d.X >= stockEnd })
	}
	w := &Window{
		Rules: rules, Start: start, End: min(end, stockEnd), Final: end >= stockEnd, RibbonEnd: ribbonEnd,
		Defects: defects, Produced: produced, Owed: rules.Owed(produced), Stacks: rules.NewStacks(),
	}
	values := make([]int64, len(rules.Products))
	for p, product := range rules.Products {
		values[p] = product.Value
	}
	w.SetValues(values)
	return w
}

// SetValues sets Values, and Credit to match.
//
// The thesis scores a plan as good area less scrap area. That ranks plans as good area
// plus half the unused end does, so the credit is half of what the most valuable
// product would earn on the same glass.
func (w *Window) SetValues(values []int64) {
	w.Values, w.Credit = values, 0
	for p, product := range w.Rules.Products {
		if w.Owed[p] != 0 {
			perMillimetre := float64(values[p]) / float64(product.Area()) * float64(w.Rules.Width)
			w.Credit = max(w.Credit, int64(perMillimetre/2))
		}
	}
}

// PieceValue returns the worth of the next sound piece of a product.
func (w *Window) PieceValue(product int) int64 {
	if w.Owed[product] == 0 {
		return 0
	}
	return w.Values[product]
}

// Counted returns how many of n sound pieces of a product are good.
func (w *Window) Counted(product, n int) int {
	if owed := w.Owed[product]; owed != glass.NoTarget {
		return min(n, owed)
	}
	return n
}

// Worth returns the objective's part that depends on the sound pieces of each product.
func (w *Window) Worth(sound []int) (worth int64) {
	for p, n := range sound {
		worth += w.worth(p, n)
	}
	return worth
}

// Gain returns what one more sound piece of a product adds to Worth, after so many.
func (w *Window) Gain(product, sound int) int64 {
	return w.worth(product, sound+1) - w.worth(product, sound)
}

func (w *Window) worth(product, sound int) int64 {
	good := w.Counted(product, sound)
	worth := int64(good) * w.Values[product]
	if w.Balance != nil && w.Owed[product] != glass.NoTarget {
		off := good - w.Balance.Ideal[product]
		worth -= w.Balance.Weight * int64(max(off, -off))
	}
	return worth
}

// Horizon returns the first x at which no configuration fits: the thesis's (4.16).
func (w *Window) Horizon() int { return w.End - w.Rules.Shortest() + 1 }

// Leftover returns the worth of the glass after a plan that ends at x. Stopping before
// the Horizon earns no more than stopping on it.
func (w *Window) Leftover(x int) int64 {
	if w.Final {
		return 0
	}
	return w.Credit * int64(w.End-max(x, w.Horizon()))
}

// EndOf returns where a plan ends.
func (w *Window) EndOf(cuts []glass.Cut) int {
	if len(cuts) == 0 {
		return w.Start
	}
	return cuts[len(cuts)-1].End()
}

// Objective scores a plan by the judge, apart from any search, as if every piece were picked.
func (w *Window) Objective(cuts []glass.Cut) int64 {
	sound := make([]int, len(w.Values))
	for _, cut := range cuts {
		w.addSound(sound, cut)
	}
	return w.Worth(sound) + w.Leftover(w.EndOf(cuts))
}

func (w *Window) addSound(sound []int, cut glass.Cut) {
	if cut.Config == glass.Strip {
		return
	}
	// A window may hold a whole stock's defects.
	near := w.Defects[:sort.Search(len(w.Defects), func(i int) bool { return w.Defects[i].X >= cut.End() })]
	for _, slot := range w.Rules.Configs[cut.Config].Slots {
		if w.Rules.Inspect(slot, cut.X, near).Fate == glass.Good {
			sound[w.Rules.Slots[slot].Product]++
		}
	}
}

// Judge gives the verdicts that a plan would get if it were all scored.
func (w *Window) Judge(cuts []glass.Cut) []glass.Judged {
	produced, stacks := slices.Clone(w.Produced), w.Stacks.Clone()
	judged := make([]glass.Judged, len(cuts))
	for i, cut := range cuts {
		judged[i] = w.Rules.Sort(cut, w.Defects, produced, stacks, nil)
	}
	return judged
}

// After returns the window that is left once some first cuts are made.
func (w *Window) After(cuts ...glass.Cut) *Window {
	rest, sound := *w, make([]int, len(w.Values))
	passed := func(d glass.Defect) bool { return d.End() <= rest.Start }
	rest.Stacks = w.Stacks.Clone()
	stacked := slices.Clone(w.Produced)
	for _, cut := range cuts {
		if w.Stacks == nil {
			rest.addSound(sound, cut)
		} else {
			w.Rules.Sort(cut, rest.Defects, stacked, rest.Stacks, nil)
		}
		rest.Start = cut.End()
		for len(rest.Defects) > 0 && passed(rest.Defects[0]) {
			rest.Defects = rest.Defects[1:]
		}
	}
	rest.Defects = slices.DeleteFunc(slices.Clone(rest.Defects), passed)
	rest.Produced, rest.Owed = slices.Clone(w.Produced), slices.Clone(w.Owed)
	if w.Balance != nil {
		rest.Balance = &Balance{Weight: w.Balance.Weight, Ideal: slices.Clone(w.Balance.Ideal)}
	}
	for p, n := range sound {
		made := w.Counted(p, n+stacked[p]-w.Produced[p])
		rest.Produced[p] += made
		if rest.Owed[p] != glass.NoTarget {
			rest.Owed[p] -= made
		}
		if rest.Balance != nil {
			rest.Balance.Ideal[p] -= made
		}
	}
	return &rest
}

// OutOfTime reports whether the user's time limit has run out.
func (w *Window) OutOfTime() bool { return w.Expired != nil && w.Expired() }

// Check returns why cuts are not legal in the window, or nil. They may stop early.
func (w *Window) Check(cuts []glass.Cut) error {
	x := w.Start
	for _, cut := range cuts {
		switch {
		case cut.X != x:
			return fmt.Errorf("the cut at %d mm should start at %d mm", cut.X, x)
		case cut.Length <= 0 || cut.Length > w.End-x:
			return fmt.Errorf("the cut of %d mm at %d mm does not lie within the view, which ends at %d mm", cut.Length, x, w.End)
		case cut.Config == glass.Strip:
			if last := w.Final && cut.End() == w.End; cut.Length < w.Rules.MinCut && !last {
				return fmt.Errorf("the strip of %d mm at %d mm is shorter than the minimum cut", cut.Length, x)
			}
		case cut.Config < 0 || cut.Config >= len(w.Rules.Configs) || w.Rules.Configs[cut.Config].Length != cut.Length:
			return fmt.Errorf("the cut of %d mm at %d mm is no configuration of this line", cut.Length, x)
		}
		x = cut.End()
	}
	return nil
}
