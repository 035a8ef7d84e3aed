package glass

import "slices"

// MaxGrades is the most grades that a line may have.
const MaxGrades = 32

// Strip is the Config of a cut that is a scrap strip.
const Strip = -1

// Cut is one x-cut: the glass over [X, X+Length), as a configuration or a Strip.
type Cut struct {
	X      int `json:"x"`
	Length int `json:"l"`
	Config int `json:"c"`
}

// End returns where the next cut starts.
func (c Cut) End() int { return c.X + c.Length }

// StripCut returns the scrap strip over [from, to).
func StripCut(from, to int) Cut { return Cut{X: from, Length: to - from, Config: Strip} }

// ConfigCut returns a configuration placed at x.
func (r *Rules) ConfigCut(config, x int) Cut {
	return Cut{X: x, Length: r.Configs[config].Length, Config: config}
}

// Fate is what becomes of a piece.
type Fate int

// The fates of a piece.
const (
	Good    Fate = iota
	Reject       // it carries too many defects
	Surplus      // it is sound, but its order is full
)

// Piece is a judged slot of a cut. For a Reject, Grade is the worst grade over its
// limit, with how many the piece carries and how many its class allows.
type Piece struct {
	Slot    int  `json:"s"`
	Fate    Fate `json:"f,omitempty"`
	Class   int  `json:"k,omitempty"`
	Grade   int  `json:"g,omitempty"`
	Carries int  `json:"n,omitempty"`
	Allowed int  `json:"a,omitempty"`
}

// Judged is a cut with the verdict on each of its pieces, in order of y.
type Judged struct {
	Cut
	Pieces []Piece `json:"p,omitempty"`
}

// Count returns how many defects of each grade lie on a slot placed at x.
func (r *Rules) Count(slot, x int, defects []Defect) (counts [MaxGrades]int) {
	product, y := r.ProductAt(slot), r.Slots[slot].Y
	for _, d := range defects {
		if d.Along(x, x+product.Length) && d.Across(y, y+product.Width) {
			counts[d.Grade]++
		}
	}
	return counts
}

// Inspect judges a slot placed at x by its defects alone.
func (r *Rules) Inspect(slot, x int, defects []Defect) Piece {
	class := r.ProductAt(slot).Class
	counts := r.Count(slot, x, defects)
	for grade, allowed := range slices.Backward(r.Classes[class].Allows) {
		if counts[grade] > allowed {
			return Piece{Slot: slot, Fate: Reject, Class: class, Grade: grade, Carries: counts[grade], Allowed: allowed}
		}
	}
	return Piece{Slot: slot, Class: class}
}

// Judge gives the verdict on a cut, and adds its good pieces to produced.
func (r *Rules) Judge(cut Cut, defects []Defect, produced []int) Judged {
	judged := Judged{Cut: cut}
	if cut.Config == Strip {
		return judged
	}
	slots := r.Configs[cut.Config].Slots
	judged.Pieces = make([]Piece, len(slots))
	for i, slot := range slots {
		piece := r.Inspect(slot, cut.X, defects)
		if p := r.Slots[slot].Product; piece.Fate == Good {
			if target := r.Products[p].Target; target != NoTarget && produced[p] >= target {
				piece.Fate = Surplus
			} else {
				produced[p]++
			}
		}
		judged.Pieces[i] = piece
	}
	return judged
}
