package cutting

import (
	"errors"
	"strings"

	"coldend/engine/stock"
	"coldend/internal/files/cutlist"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
)

// leeway lets an answer be given to two decimals.
const leeway = 0.0075

// ParseAnswer reads a number that is not negative, such as 2.5, 5/2 or 2 1/2.
func ParseAnswer(typed string) (float64, error) {
	if strings.TrimSpace(typed) == "" {
		return 0, errors.New(i18n.T("Fill in every box. Type 0 for none."))
	}
	sound := true
	number := func(text string) float64 {
		// No answer has a mark between thousands, so either mark starts the decimals.
		n, ok := measure.Parse(strings.ReplaceAll(text, ",", "."), measure.Point)
		sound = sound && ok && n.Unit == "" && n.Value >= 0
		return n.Value
	}
	top, bottom, divided := strings.Cut(typed, "/")
	whole, part, mixed := strings.Cut(strings.TrimSpace(top), " ")
	value := number(whole)
	switch {
	case divided && mixed:
		value += number(part) / number(bottom)
	case divided:
		value /= number(bottom)
	}
	if !sound || mixed && !divided || !(value < 1e15) {
		return 0, errors.New(i18n.T("{0} is not a number of 0 or more. Write one such as {1} or 5/2.", i18n.Quote(typed), i18n.Short(2.5, 1)))
	}
	return value, nil
}

// CheckUses says why some rolls of each pattern are not an optimum of the master.
func (r Round) CheckUses(l cutlist.List, uses []float64) error {
	for _, item := range l.Wanted() {
		made, slack := 0.0, 0.0
		for j, pattern := range r.Patterns {
			count := float64(Count(pattern, item.Width))
			made, slack = made+count*uses[j], slack+count*leeway
		}
		if made+slack < float64(item.Demand) {
			return errors.New(i18n.T("That makes only {0} of the {1} pieces of {2} that are wanted.", Figure(made), item.Demand, l.Length(item.Width)))
		}
	}
	total := 0.0
	for _, use := range uses {
		total += use
	}
	if total > r.Rolls+leeway*float64(len(uses)) {
		return errors.New(i18n.T("That meets the demand with {0} rolls, but fewer will do. Rolls may be used in fractions.", Figure(total)))
	}
	return nil
}

// CheckPrices says why some prices, by width, are not an optimum of the master's dual.
func (r Round) CheckPrices(l cutlist.List, prices map[int]float64) error {
	for _, pattern := range r.Patterns {
		if worth := Worth(pattern, prices); worth > 1+leeway*float64(len(pattern)) {
			return errors.New(i18n.T("Too dear: the pattern {0} would be worth {1} rolls, and it takes only one to cut.", l.Pieces(pattern), Figure(worth)))
		}
	}
	total, slack := 0.0, 0.0
	for _, item := range l.Wanted() {
		total, slack = total+float64(item.Demand)*prices[item.Width], slack+float64(item.Demand)*leeway
	}
	if total+slack < r.Rolls {
		return errors.New(i18n.T("Too cheap: the whole demand would be worth {0} rolls, and the master needs {1}.", Figure(total), Figure(r.Rolls)))
	}
	return nil
}

// CheckColumn says why a pattern cannot improve the master.
func (r Round) CheckColumn(l cutlist.List, widths []int) error {
	if worth := Worth(widths, r.Prices); worth <= 1+noise {
		return errors.New(i18n.T("The pieces {0} are worth {1}, and a roll costs 1. The master would gain nothing by cutting them.",
			l.Pieces(widths), Fraction(worth)))
	}
	return l.CheckPattern(widths)
}

// CheckMaterialBound says why a figure is not the bound of the roll-by-roll relaxation.
func CheckMaterialBound(l cutlist.List, rolls float64) error {
	const leeway = 0.05
	switch bound := MaterialBound(l.Problem); {
	case rolls > bound+leeway:
		return errors.New(i18n.T("It is lower. A fraction of a piece may go on one roll and the rest on another, so no width need be wasted."))
	case rolls < bound-leeway:
		return errors.New(i18n.T("It is higher. {0} rolls are narrower than all the pieces laid side by side.", Figure(rolls)))
	}
	return nil
}

// Verdict says what a search has proven.
func Verdict(r stock.Result) string {
	if r.Optimal() {
		return i18n.N(r.Bound, "{0} roll, proven the fewest.", "{0} rolls, proven the fewest.")
	}
	return i18n.T("{0} rolls, not proven the fewest. No plan takes fewer than {1}.", stock.Rolls(r.Patterns), r.Bound)
}

// CheckPiece says why one more piece cannot go on a roll.
func CheckPiece(l cutlist.List, widths []int, piece int) error {
	room := l.Roll - l.Used(append(widths[:len(widths):len(widths)], 0))
	for _, item := range l.Items {
		if item.Width == piece && Count(widths, piece) >= item.Demand {
			return errors.New(i18n.T("The roll already holds every piece of {0} that is wanted.", l.Length(piece)))
		}
	}
	if piece > room {
		return errors.New(i18n.T("A piece of {0} does not fit: there is room for only {1}.", l.Length(piece), l.Length(max(0, room))))
	}
	return nil
}
