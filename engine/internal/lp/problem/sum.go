package problem

// Sum adds up sparse rows. Its memory is reused from one sum to the next.
type Sum struct {
	Val  []float64 // by column
	Cols []int     // the columns touched, in order of first touch
	seen []bool
}

// NewSum is an empty sum over n columns.
func NewSum(n int) *Sum { return &Sum{Val: make([]float64, n), seen: make([]bool, n)} }

// Add adds v to the coefficient of col.
func (s *Sum) Add(col int, v float64) {
	if !s.seen[col] {
		s.seen[col] = true
		s.Cols = append(s.Cols, col)
	}
	s.Val[col] += v
}

// Clear makes the sum empty.
func (s *Sum) Clear() {
	for _, j := range s.Cols {
		s.Val[j], s.seen[j] = 0, false
	}
	s.Cols = s.Cols[:0]
}

// Drain appends the terms that are not zero to terms and clears the sum.
func (s *Sum) Drain(terms []Term) []Term {
	for _, j := range s.Cols {
		if s.Val[j] != 0 {
			terms = append(terms, Term{j, s.Val[j]})
		}
	}
	s.Clear()
	return terms
}
