// Package resample imagines glass beyond the scanner, by stringing together short
// blocks of the glass that has passed it. It assumes nothing about how defects arise:
// their density, grades, sizes, lanes and clusters all carry over.
package resample

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/random"
)

// Sampler draws imagined glass for one window. The same window and purpose give the
// same draws.
type Sampler struct {
	w           *plan.Window
	stream      random.Stream
	from, block int
	scratch     []glass.Defect
}

// Reset starts on a window. Blocks come from the last millimetres that memory gives.
func (s *Sampler) Reset(w *plan.Window, memory int, purpose int64) {
	s.w, s.stream, s.from = w, random.New(purpose, int64(w.Start)), max(0, w.End-memory)
	if w.Scanned == nil {
		s.from = max(s.from, w.Start)
	}
	// Long enough to keep a cluster whole, and short enough to make new glass.
	s.block = max(1, min(w.Rules.Longest(), (w.End-s.from)/2))
}

// Below returns a random number in [0, n).
func (s *Sampler) Below(n int) int { return s.stream.Below(n) }

// Continue appends the window's own defects from a position on, and imagined ones from
// its end to another.
func (s *Sampler) Continue(dst []glass.Defect, from, to int) []glass.Defect {
	first, grown := len(dst), false
	for _, d := range s.w.Defects {
		if d.End() == s.w.End && d.Length > 1 {
			// The scanner is part of the way along it: on average, half.
			d.Length, grown = d.Length+s.stream.Below(2*d.Length), true
		}
		if d.End() > from {
			dst = append(dst, d)
		}
	}
	if grown {
		slices.SortFunc(dst[first:], glass.CompareDefects)
	}
	return s.Imagine(dst, s.w.End, to)
}

// Imagine appends imagined defects that start in [from, to).
func (s *Sampler) Imagine(dst []glass.Defect, from, to int) []glass.Defect {
	for x := from; x < to; x += s.block {
		length := min(s.block, to-x)
		source := s.from + s.stream.Below(max(1, s.w.End-s.from-length+1))
		for _, d := range s.scanned(source, source+length) {
			if d.X >= source && d.X < source+length {
				d.X += x - source
				dst = append(dst, d)
			}
		}
	}
	return dst
}

func (s *Sampler) scanned(from, to int) []glass.Defect {
	if s.w.Scanned == nil {
		return s.w.Defects
	}
	s.scratch = s.w.Scanned(s.scratch[:0], from, to)
	return s.scratch
}
