package compare

import (
	"cmp"
	"math"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
)

const (
	// longestRibbon bounds a fresh ribbon whose glass is alike all along, and an order book, in millimetres.
	longestRibbon = 5_000_000
	// A stretch spans many windows and cuts, so that one hardly bears on the next.
	windowsAStretch, cutsAStretch  = 8, 30
	fewestStretches, mostStretches = 4, 20
	// The last pieces of a book cut badly, and a plant has new orders by then. So a small book is
	// multiplied until it has this many pieces, and its end counts for little.
	leastPieces, leastPiecesAProduct = 600, 20
	// patience is how many times its own area a book is given. It then counts as one that cannot be filled.
	patience = 3
	// fewestDefects is how many a file needs for its last to mark the end of the scan.
	fewestDefects = 20
	// glimpse is how many times shorter a sample is for a first estimate.
	glimpse = 8
)

// Sampling is the glass that planners are compared on: fresh ribbons from the scenario's seed up, or stretches of one file.
type Sampling struct {
	// Length is that of each fresh ribbon, or of the whole file.
	Length int
	// Stretches is how many parts a file is compared in, or 0.
	Stretches int
	// Book is set where every product has an order. It is the length that they would take with no scrap. Each sample
	// is then cut until the orders, times Scale, are filled, and the scenario's own length plays no part.
	Book, Scale float64
	// Density, if set, is 0.5 or 2 for glass with half or twice the defects.
	Density float64
	// Glimpse cuts only the start of each sample. It is not for Chained ones.
	Glimpse bool
}

// SamplingOf returns the samples that stand for a line's glass in the long run.
func SamplingOf(l *line.Line) Sampling {
	s, recipe, file := Sampling{Length: l.Length()}, l.Setup().Scenario.Recipe(), l.Setup().Map
	s.Book, s.Scale = bookOf(l.Rules())
	switch {
	case s.Book > 0 && file != nil:
		if file.Len() >= fewestDefects {
			s.Length = 0
			for _, scanned := range []*defects.Map{file, cmp.Or(l.Setup().Scan, file)} {
				for d := range scanned.All() {
					s.Length = max(s.Length, d.End())
				}
			}
		}
		s.Stretches = min(max(1, int(float64(s.Length)/(s.Book*s.Scale))), mostStretches)
	case s.Book > 0:
		s.Length = int(s.Book * s.Scale)
	case file != nil:
		s.Stretches = min(mostStretches, s.Length/max(windowsAStretch*l.Settings().Lookahead, cutsAStretch*l.Rules().Longest()))
		if s.Stretches < fewestStretches {
			s.Stretches = 1
		}
	case !l.Rules().HasTargets() && len(recipe.Upsets)+len(recipe.Listed) == 0:
		s.Length = min(s.Length, longestRibbon) // with any of those, a part of it would be another problem
	}
	return s
}

// bookOf returns a Sampling's Book and Scale, or zeros if some product is cut for stock.
func bookOf(rules *glass.Rules) (length, scale float64) {
	pieces, ordered := 0, 0
	for _, p := range rules.Products {
		if p.Target == glass.NoTarget {
			return 0, 0
		}
		length += float64(p.Target) * float64(p.Area()) / float64(rules.Width)
		pieces, ordered = pieces+p.Target, ordered+min(1, p.Target)
	}
	if pieces == 0 {
		return 0, 0
	}
	return length, max(min(1, longestRibbon/length), float64(max(leastPieces, leastPiecesAProduct*ordered))/float64(pieces))
}

// Chained reports whether each sample starts where the one before it ended. A file is cut so, in
// one run, unless there is a book to fill. Its stretches then add up to the whole.
func (s Sampling) Chained() bool { return s.Stretches > 0 && s.Book == 0 }

// reseeded returns a line on the ribbon so many seeds after its own.
func reseeded(setup line.Setup, later int) line.Setup {
	setup.Scenario = setup.Scenario.WithSeed((setup.Scenario.Recipe().Seed + int64(later)) % (scenario.MaxSeed + 1))
	return setup
}

// sample returns the line that holds a sample, and the part of its ribbon to cut.
func (s Sampling) sample(setup line.Setup, index int) (_ line.Setup, from, to int) {
	later := index
	if s.Chained() {
		later = 0 // one run has one report
	}
	setup = reseeded(setup, later)
	own, start := setup.Scenario, s.Length*index/max(1, s.Stretches)
	own.Ribbon.Length, to = s.Length, s.Length
	if s.Chained() {
		from, to, start = start, s.Length*(index+1)/s.Stretches, 0
	}
	if s.Book > 0 {
		// With ribbon to spare, every order policy paces itself by the book.
		to = int(min(patience*s.Book*s.Scale, scenario.MaxLength/2)) + own.Ribbon.Lookahead
		own.Ribbon.Length = to
		for i, p := range own.Products {
			own.Products[i].Target = new(max(min(1, *p.Target), int(math.Round(float64(*p.Target)*s.Scale))))
		}
	}
	switch {
	case setup.Map != nil && (s.Book > 0 || s.Density > 0):
		truth := setup.Map.Between(nil, 0, s.Length)
		setup.Map = s.looped(truth, func(i int) int { return i }, start, own.Ribbon.Length)
		if setup.Scan != nil {
			// A reported defect is kept if the true one is.
			report := setup.Scan.Between(nil, 0, s.Length)
			setup.Scan = s.looped(report, func(i int) int { return nearest(truth, report[i], i) }, start, own.Ribbon.Length)
		}
	case s.Density > 0:
		own.SetDensity(min(own.Recipe().PerM2*s.Density, scenario.MaxPerM2))
	}
	if s.Glimpse && s.Book > 0 {
		to /= patience
	}
	if s.Glimpse {
		to = max(1, to/glimpse)
	}
	return setup, from, to
}

// looped returns a length of a file's glass from a start, going round again at its end. Half the
// density keeps the defects with an even number, and twice lays the file's other half over it.
func (s Sampling) looped(all []glass.Defect, number func(index int) int, start, length int) *defects.Map {
	starts := []int{start}
	if s.Density > 1 {
		starts = append(starts, start+s.Length/2)
	}
	var kept []glass.Defect
	for _, start := range starts {
		for lap := -start; lap < length; lap += s.Length {
			for i, d := range all {
				d.X += lap
				if d.X >= 0 && d.X < length && (s.Density != 0.5 || number(i)%2 == 0) {
					kept = append(kept, d)
				}
			}
		}
	}
	return defects.NewMap(kept)
}
