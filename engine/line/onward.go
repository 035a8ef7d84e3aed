package line

import (
	"slices"

	"coldend/engine/glass"
)

// Onward plans the stocks after the planned cuts, if end, where those stop, is a stock's end.
// It goes as far as a scanner has seen, and is only to be shown: each stock is decided when
// its turn comes.
func (l *Line) Onward(end int, planned []glass.Cut, scanner int) (onward []glass.Cut) {
	const mostStocks = 12
	produced, stacks := slices.Clone(l.state.Produced), l.state.Stacks.Clone()
	for range mostStocks {
		if end != l.StockEnd(end-1) || end >= min(scanner, l.Length()) {
			break
		}
		l.judgeAhead(planned, produced, stacks)
		w := l.WindowFrom(end, scanner, produced)
		w.Stacks = stacks.Clone()
		planned = l.Decide(w).Cuts
		if len(planned) == 0 {
			break
		}
		onward, end = append(onward, planned...), planned[len(planned)-1].End()
	}
	return onward
}

// Foresee gives the verdicts that cuts would get if they were scored next, by the scanner's report.
func (l *Line) Foresee(cuts []glass.Cut) []glass.Judged {
	return l.judgeAhead(cuts, slices.Clone(l.state.Produced), l.state.Stacks.Clone())
}

func (l *Line) judgeAhead(cuts []glass.Cut, produced []int, stacks *glass.Stacks) []glass.Judged {
	judged := make([]glass.Judged, len(cuts))
	for i, cut := range cuts {
		l.scratch = l.Sorted(l.scratch[:0], cut.X, cut.End())
		judged[i] = l.Rules().Sort(cut, l.scratch, produced, stacks, nil)
	}
	return judged
}
