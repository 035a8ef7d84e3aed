package glass

import "math"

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

// The fates of a piece. All but Good are scrap.
const (
	Good        Fate = iota
	Reject           // it fails its class
	Surplus          // it is sound, but its order is full
	FalseReject      // it fails on the scanner's report, and the true glass passes
	Unpicked         // no stacker could take it
	Broken           // it broke as it was picked
	Escape           // it is stacked, and fails on the true glass
)

// Stacked reports whether the piece reaches a rack, and so counts towards its order.
func (f Fate) Stacked() bool { return f == Good || f == Escape }

// Breach is the kind of limit that a piece fails.
type Breach int

// The kinds of limit.
const (
	ByCount Breach = iota
	ByArea
	ByDistance
)

// Piece is a judged slot of a cut. Of one that fails its class, on the report or as an Escape, Grade is the
// worst grade over its limit in Zone, with how many lie there and how many its class allows. For ByDistance,
// those two figures are how far apart a pair of defects is, and how far it must be.
type Piece struct {
	Slot    int    `json:"s"`
	Fate    Fate   `json:"f,omitempty"`
	Zone    int    `json:"z,omitempty"`
	Class   int    `json:"k,omitempty"`
	Grade   int    `json:"g,omitempty"`
	Carries int    `json:"n,omitempty"`
	Allowed int    `json:"a,omitempty"`
	Breach  Breach `json:"b,omitempty"`
	// Stacker is the one that picked it, numbered from 1, or 0.
	Stacker int `json:"t,omitempty"`
}

// AsSorted returns the verdict as the line believes it, knowing only the scanner's report.
func (r *Rules) AsSorted(p Piece) Piece {
	switch p.Fate {
	case FalseReject:
		p.Fate = Reject
	case Escape:
		p = Piece{Slot: p.Slot, Class: r.ProductAt(p.Slot).Class, Stacker: p.Stacker}
	}
	return p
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

// Inspect judges a slot placed at x by its defects alone, which are in CompareDefects order.
func (r *Rules) Inspect(slot, x int, defects []Defect) Piece {
	for number := range r.Zones(slot) + 1 {
		zone := r.Zone(slot, number)
		class, counts := &r.Classes[zone.Class], zone.count(x, defects)
		for grade := len(class.Allows) - 1; grade >= 0; grade-- {
			if counts[grade] == 0 || (class.finer == nil && counts[grade] <= class.Allows[grade]) {
				continue
			}
			piece := Piece{Slot: slot, Fate: Reject, Zone: number, Class: zone.Class, Grade: grade, Carries: counts[grade]}
			limit := class.Limit(grade)
			piece.Allowed = limit.On(zone.area())
			if piece.Carries > piece.Allowed {
				if piece.Allowed < limit.Most {
					piece.Breach = ByArea
				}
				return piece
			}
			piece.Breach, piece.Allowed = ByDistance, limit.Apart
			if pair := r.Offenders(piece, x, defects); pair != nil {
				piece.Carries = int(math.Sqrt(float64(pair[0].squareDistance(pair[1]))))
				return piece
			}
		}
	}
	return Piece{Slot: slot, Class: r.ProductAt(slot).Class}
}

// Offenders returns the defects for which Inspect failed a piece.
func (r *Rules) Offenders(piece Piece, x int, defects []Defect) (offenders []Defect) {
	zone := r.Zone(piece.Slot, piece.Zone)
	counts := func(d Defect) bool { return d.Grade == piece.Grade && zone.Holds(d, x) }
	if piece.Breach == ByDistance {
		r.Classes[piece.Class].tooClose(defects, zone.Length, counts, func(a, b Defect) bool { offenders = []Defect{a, b}; return false })
		return offenders
	}
	for _, d := range defects {
		if counts(d) {
			offenders = append(offenders, d)
		}
	}
	return offenders
}

// Truth is what the line cannot know of a cut when it sorts it.
type Truth struct {
	Defects []Defect
	// Breaks, if set, reports whether the piece that starts at a position breaks.
	Breaks func(x, y int) bool
}

// Judge gives the verdict on a cut as if every piece were picked, and adds its good pieces to produced.
func (r *Rules) Judge(cut Cut, defects []Defect, produced []int) Judged {
	return r.Sort(cut, defects, produced, nil, nil)
}

// Sort gives each piece of a cut its fate, and adds those that are stacked to produced and to stacks.
// reported is the scanner's report, grown by the margin. With nil stacks every piece is picked, and with
// a nil truth the report is right and nothing breaks.
func (r *Rules) Sort(cut Cut, reported []Defect, produced []int, stacks *Stacks, truth *Truth) Judged {
	judged := Judged{Cut: cut}
	if cut.Config == Strip {
		return judged
	}
	slots := r.Configs[cut.Config].Slots
	judged.Pieces = make([]Piece, len(slots))
	for i, slot := range slots {
		piece := r.Inspect(slot, cut.X, reported)
		actual, p := piece, r.Slots[slot].Product
		if truth != nil {
			actual = r.Inspect(slot, cut.X, truth.Defects)
		}
		stacker, picked := stacks.picker(r, p, cut.End())
		switch target := r.Products[p].Target; {
		case piece.Fate == Reject && actual.Fate == Good:
			piece.Fate = FalseReject
		case piece.Fate == Reject:
		case target != NoTarget && produced[p] >= target:
			piece.Fate = Surplus
		case !picked:
			piece.Fate = Unpicked
		case truth != nil && truth.Breaks != nil && truth.Breaks(cut.X, r.Slots[slot].Y):
			piece.Fate, piece.Stacker = Broken, stacker
		default:
			if actual.Fate == Reject {
				piece = actual
				piece.Fate = Escape
			}
			piece.Stacker = stacker
			produced[p]++
		}
		stacks.Load(r, piece, cut.End())
		judged.Pieces[i] = piece
	}
	return judged
}
