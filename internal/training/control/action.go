package control

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Deed is what an action does.
type Deed string

// The deeds, each with what its On numbers.
const (
	Load        Deed = "load"        // an order
	SetRack     Deed = "rack"        // a stacker; it also reads Rack and Product
	SetMargin   Deed = "margin"      // millimetres
	Hold        Deed = "hold"        // nothing
	Repair      Deed = "repair"      // a stacker
	Forklift    Deed = "forklift"    // a stacker
	ChangeWheel Deed = "wheel"       // one of Wheels
	Recalibrate Deed = "recalibrate" // nothing
	CleanRoller Deed = "roller"      // one of Rollers
	CallHotEnd  Deed = "hot-end"     // nothing
)

// NoProduct is the Product of an empty rack.
const NoProduct = -1

// Action is something that the learner does. It takes effect before the first cut that starts at or after At.
type Action struct {
	At      int  `json:"at_mm"`
	Do      Deed `json:"do"`
	On      int  `json:"on,omitempty"`
	Rack    int  `json:"rack,omitempty"`
	Product int  `json:"product,omitempty"`
}

// MaxActions is the most actions in a shift.
const MaxActions = 200

// Margins are the margins on offer, in millimetres.
var Margins = []int{0, 5, 10, 20, 40, 80, 150}

// ampleMargin is the widest that needs no cause, unless the scanner is a poor one.
const ampleMargin = 40

// Terms says what a job cures, and what it costs. All of it is illustrative.
type Terms struct {
	Cures Topic
	// Takes is how much ribbon passes until it is done. Jobs of one crew wait their turn.
	Takes int
	crew  crew
	// Fee is the length of ribbon whose worth it costs.
	Fee int
}

type crew int

const (
	lineCrew crew = iota // while they work, the ribbon goes to the crusher
	maintenance
	forkliftDriver
	hotEnd
)

// Stops reports whether the ribbon goes to the crusher while the job is done.
func (t Terms) Stops() bool { return t.crew == lineCrew }

// Jobs holds the deeds that send someone to mend something.
var Jobs = map[Deed]Terms{
	Repair:      {Cures: RobotStops, crew: maintenance, Takes: 70 * metre, Fee: 6 * metre},
	CleanRoller: {Cures: RollerMarks, crew: maintenance, Takes: 25 * metre, Fee: 6 * metre},
	Forklift:    {Cures: RackLate, crew: forkliftDriver, Takes: 15 * metre, Fee: 3 * metre},
	CallHotEnd:  {Cures: StoneShower, crew: hotEnd, Takes: 70 * metre, Fee: 6 * metre},
	ChangeWheel: {Cures: WheelDulls, crew: lineCrew, Takes: 7 * metre},
	Recalibrate: {Cures: ScannerDrifts, crew: lineCrew, Takes: 9 * metre},
}

// What the other deeds cost, and what a bad sheet does.
const (
	// RackFee is the length of ribbon whose worth it costs to swap a rack.
	RackFee = 1 * metre
	// HoldBack is how far back a hold reaches, and HoldPercent the share of the held glass's worth that sorting it costs.
	HoldBack    = 150 * metre
	HoldPercent = 3
	// Claim is what a bad sheet that reaches a customer costs, beyond its own worth, as a multiple of that.
	Claim = 5
)

// cure returns the job that ends a kind of trouble.
func cure(kind Topic) Deed {
	for deed, terms := range Jobs {
		if terms.Cures == kind {
			return deed // there is only one, so the map's order does not matter
		}
	}
	return ""
}

// choices returns how many things a job can be done on.
func choices(rules *glass.Rules, deed Deed) int {
	switch deed {
	case Repair, Forklift:
		return len(rules.Stackers)
	case ChangeWheel:
		return len(Wheels(rules))
	case CleanRoller:
		return len(Rollers)
	}
	return 1
}

// check returns why an action means nothing on a line. One that is only out of season, such as
// loading an order twice, is passed over when its time comes.
func (a Action) check(d *Desk) error {
	_, isJob := Jobs[a.Do]
	switch {
	case isJob || a.Do == Hold:
		return problem.InRange("on", a.On, 0, choices(d.Rules, a.Do)-1)
	case a.Do == Load:
		return problem.InRange("on", a.On, 0, len(d.shift.Orders)-1)
	case a.Do == SetMargin:
		return problem.InRange("on", a.On, 0, slices.Max(d.Margins()))
	case a.Do != SetRack:
		return problem.At("do", "there is no action {0}.", i18n.Quote(string(a.Do)))
	}
	if err := problem.InRange("on", a.On, 0, len(d.Stackers)-1); err != nil {
		return err
	}
	return cmp.Or(problem.InRange("rack", a.Rack, 0, len(d.Stackers[a.On].Racks)-1), problem.InRange("product", a.Product, NoProduct, len(d.Rules.Products)-1))
}
