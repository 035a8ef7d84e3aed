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
// limit in Zone, with how many lie there and how many its class allows.
type Piece struct {
	Slot    int  `json:"s"`
	Fate    Fate `json:"f,omitempty"`
	Zone    int  `json:"z,omitempty"`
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
func (r *Rules) Count(slot, x int, defects []Defect) [MaxGrades]int {
	return r.Zone(slot, 0).count(x, defects)
}

func (z Zone) count(x int, defects []Defect) (counts [MaxGrades]int) {
	for _, d := range defects {
		if z.Holds(d, x) {
			counts[d.Grade]++
		}
	}
	return counts
}

// Inspect judges a slot placed at x by its defects alone.
func (r *Rules) Inspect(slot, x int, defects []Defect) Piece {
	for number := range r.Zones(slot) + 1 {
		zone := r.Zone(slot, number)
		counts := zone.count(x, defects)
		for grade, allowed := range slices.Backward(r.Classes[zone.Class].Allows) {
			if counts[grade] > allowed {
				return Piece{Slot: slot, Fate: Reject, Zone: number, Class: zone.Class, Grade: grade, Carries: counts[grade], Allowed: allowed}
			}
		}
	}
	return Piece{Slot: slot, Class: r.ProductAt(slot).Class}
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
