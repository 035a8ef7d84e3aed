package quota

import (
	"coldend/engine/glass"
)

const (
	// Each step of a dive keeps at most one part in this many of what is left.
	diveParts = 6
	// leastPrice is a share of a product's value. Where every order can be filled the
	// true prices are all nil, and would say nothing of how to fill them.
	leastPrice = 0.02
)

// dive cuts a long stock a part at a time, each by the prices of all that is left, and
// searches its end. New prices make up for what earlier parts made too much or little of.
func (s *Solver) dive() (cuts []glass.Cut) {
	var part Solver
	rest, prices := s.w, s.prices
	for {
		part.survey.Take(rest)
		part.open(rest, s.model)
		last := part.span() <= longestWithoutDive
		if last {
			part.price(prices, 0, finalEffort)
			part.finish(partEffort)
		} else {
			part.price(prices, leastPrice, partEffort)
		}
		s.timedOut = part.timedOut
		if last || part.proven() || part.timedOut {
			return append(cuts, part.best...)
		}
		kept := part.firstPart()
		cuts, prices, rest = append(cuts, kept...), part.prices, rest.After(kept...)
	}
}

// firstPart returns the first cuts of the guide, up to any that fills an order. Where
// plans tie the guide may be far from the mix that is wanted, so it is followed for less
// than its share of the mixture.
func (s *Solver) firstPart() []glass.Cut {
	until := s.w.Start + int(float64(s.w.End-s.w.Start)*min(1.0/diveParts, s.weight/2))
	sound := make([]int, len(s.terms))
	for i, cut := range s.guide {
		if i > 0 && cut.X >= until {
			return s.guide[:i]
		}
		if cut.Config == glass.Strip {
			continue
		}
		s.survey.AddSound(sound, cut)
		for _, slot := range s.w.Rules.Configs[cut.Config].Slots {
			// Stopping at every small order would make the dive as slow as they are many.
			p := s.w.Rules.Slots[slot].Product
			if owed := s.w.Owed[p]; owed > 0 && sound[p] >= owed && diveParts*(cut.End()-s.w.Start) >= until-s.w.Start {
				return s.guide[:i+1]
			}
		}
	}
	return s.guide
}
