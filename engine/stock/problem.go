package stock

import (
	"cmp"
	"maps"
	"slices"

	"coldend/engine/stock/internal/pattern"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Limits on a problem.
const (
	MaxWidth  = 1_000_000_000 // of the roll, and of the kerf
	MaxPieces = 1_000_000_000 // in all
	MaxWidths = 2000          // that differ
	MaxOnRoll = 100_000       // pieces
)

// Item is a width, and how many pieces of it are wanted.
type Item struct {
	Width  int `json:"width"`
	Demand int `json:"demand"`
}

// Problem is the pieces to cut from rolls of one width. Widths are whole numbers, in any one unit.
type Problem struct {
	Roll int `json:"roll"`
	// Kerf is what the saw takes between two pieces. None is lost at a roll's edges.
	Kerf int `json:"kerf,omitempty"`
	// Items may be in any order, and may repeat a width.
	Items []Item `json:"items"`
}

// Wanted returns the items with a demand, each width once, widest first.
func (p Problem) Wanted() (items []Item) {
	demand := p.demand()
	for _, width := range slices.Backward(slices.Sorted(maps.Keys(demand))) {
		if demand[width] > 0 {
			items = append(items, Item{width, demand[width]})
		}
	}
	return items
}

func (p Problem) demand() map[int]int {
	demand := map[int]int{}
	for _, item := range p.Items {
		demand[item.Width] += item.Demand
	}
	return demand
}

// Used is the width that some pieces take on a roll, with the kerfs between them.
func (p Problem) Used(widths []int) int {
	used := p.Kerf * max(0, len(widths)-1)
	for _, width := range widths {
		used += width
	}
	return used
}

// Validate says what keeps a problem from being solved.
func (p Problem) Validate() error {
	if err := cmp.Or(problem.InRange("roll", p.Roll, 1, MaxWidth), problem.InRange("kerf", p.Kerf, 0, MaxWidth)); err != nil {
		return err
	}
	pieces := 0
	for _, item := range p.Items {
		if err := cmp.Or(problem.InRange("width", item.Width, 1, MaxWidth), problem.InRange("demand", item.Demand, 0, MaxPieces)); err != nil {
			return err
		}
		if item.Width > p.Roll && item.Demand > 0 {
			return problem.At("", "a piece of {0} is wider than the roll, which is {1}.", item.Width, p.Roll)
		}
		pieces += item.Demand
	}
	wanted, room, onRoll := p.Wanted(), p.Roll+p.Kerf, 0
	for _, item := range slices.Backward(wanted) {
		count := min(item.Demand, room/(item.Width+p.Kerf))
		onRoll, room = onRoll+count, room-count*(item.Width+p.Kerf)
	}
	switch {
	case pieces == 0:
		return problem.At("", "no piece is wanted. Give at least one width and its demand.")
	case pieces > MaxPieces:
		return problem.At("", "{0} pieces are wanted, and the limit is {1}.", pieces, MaxPieces)
	case len(wanted) > MaxWidths:
		return problem.At("", "there are {0} different widths, and the limit is {1}.", len(wanted), MaxWidths)
	case onRoll > MaxOnRoll:
		return problem.At("", "one roll could hold {0} pieces, and the limit is {1}. Check the units.", onRoll, MaxOnRoll)
	}
	return nil
}

// CheckPattern says why some pieces are not a pattern: they must be wanted, and fit one roll.
func (p Problem) CheckPattern(widths []int) error {
	left := p.demand()
	for _, width := range widths {
		left[width]--
		if left[width] < 0 {
			return problem.At("", "the pattern has more pieces of {0} than are wanted.", width)
		}
	}
	switch used := p.Used(widths); {
	case len(widths) == 0:
		return problem.At("", "the pattern has no pieces.")
	case used > p.Roll:
		return problem.At("", "the pieces take {0}, and the roll is only {1} wide.", used, p.Roll)
	}
	return nil
}

// Check says why a plan does not cut exactly the pieces that are wanted. It shares nothing with the search.
func (p Problem) Check(plan []Pattern) error {
	left := p.demand()
	for k, run := range plan {
		if err := cmp.Or(problem.InRange("count", run.Count, 1, MaxPieces), p.CheckPattern(run.Widths)); err != nil {
			return problem.Within(i18n.T("pattern {0}", k+1), err)
		}
		for _, width := range run.Widths {
			left[width] -= run.Count
		}
	}
	for _, item := range p.Wanted() {
		if left[item.Width] != 0 {
			return problem.At("", "the pieces of {0} that are cut number {1}, and the demand is {2}.", item.Width, item.Demand-left[item.Width], item.Demand)
		}
	}
	return nil
}

// instance is a problem as the solver sees it, with the user's widths beside it.
type instance struct {
	pattern.Instance
	widths []int
}

// compile gives each piece a kerf, and the roll one to spare. It then measures in the largest unit that all pieces share.
func (p Problem) compile() (*instance, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	in, wanted, unit := &instance{}, p.Wanted(), 0
	for _, item := range wanted {
		for rest := item.Width + p.Kerf; rest != 0; {
			unit, rest = rest, unit%rest
		}
	}
	in.Roll = (p.Roll + p.Kerf) / unit
	for _, item := range wanted {
		in.widths, in.Widths, in.Demand = append(in.widths, item.Width), append(in.Widths, (item.Width+p.Kerf)/unit), append(in.Demand, item.Demand)
	}
	return in, nil
}

func (in *instance) pieces(p pattern.Pattern) (widths []int) {
	for _, part := range p {
		widths = append(widths, slices.Repeat([]int{in.widths[part.Item]}, part.Count)...)
	}
	return widths
}

func (in *instance) pattern(widths []int) (p pattern.Pattern) {
	counts := map[int]int{}
	for _, width := range widths {
		counts[width]++
	}
	for item, width := range in.widths {
		if counts[width] > 0 {
			p = append(p, pattern.Part{Item: item, Count: counts[width]})
		}
	}
	return p
}

// plan joins the runs of one pattern.
func (in *instance) plan(runs []pattern.Run) (plan []Pattern) {
	for _, run := range runs {
		widths := in.pieces(run.Pattern)
		if k := slices.IndexFunc(plan, func(p Pattern) bool { return slices.Equal(p.Widths, widths) }); k >= 0 {
			plan[k].Count += run.Rolls
		} else {
			plan = append(plan, Pattern{run.Rolls, widths})
		}
	}
	return plan
}
