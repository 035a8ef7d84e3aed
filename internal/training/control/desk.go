package control

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
)

// Desk is all that a control room can know. It holds no trouble and no true glass. Read it freely, and change it through its Run.
type Desk struct {
	Rules *glass.Rules
	// X is where the next cut starts, and Seen how far the scanner has reported.
	X, Seen  int
	Stackers []Stacker
	// Orders is those that have come in, each at its place in the shift's list. The rest are nil.
	Orders []*Booked
	Jobs   []Job
	// Defects are as the scanner reports them, from the shift's start.
	Defects []glass.Defect
	// Cracks are where sheets broke, and Bad where the quality check found a stacked sheet that fails its class.
	Cracks, Bad []Spot
	// Samples are the quality lab's measurements of the scanner.
	Samples []Sample
	// Readings has the totals at the start, and after each cut.
	Readings []Reading
	// Held is how far the packs have been held and sorted again.
	Held int
	// Fees is what calls, racks and holds have cost.
	Fees int64
	Log  []Entry

	// shift is read only for what an operator knows of the line: its usual glass, and its scanner's rating.
	shift *Shift
	// lamps holds which alarms are on, and signs what the map and the samples show, since the last cut.
	lamps [Lamps]bool
	signs signs
}

// Spot is a place on the ribbon.
type Spot struct{ X, Y int }

// Sample says by how many millimetres the scanner misplaced a defect.
type Sample struct{ X, Off int }

// Stacker is a stacker as its own signals describe it.
type Stacker struct {
	// Racks holds the product on each of its racks, or NoProduct.
	Racks []int
	// Packed counts its sheets of each product, and Full is the product whose rack its last pick filled, or NoProduct.
	Packed []int
	Full   int
	// lifts is the area of the largest sheet that it can take.
	lifts int64
}

// Booked is an order that has come in.
type Booked struct {
	Order
	Made           int
	Loaded, Closed bool
}

// Open reports whether the planner is cutting for the order.
func (b *Booked) Open() bool { return b != nil && b.Loaded && !b.Closed }

// Job is a call that was made, and where its work is or will be done.
type Job struct {
	Action
	Done int
	// cured is the fault that it mends, if any. The desk hears of it only in the crew's report.
	cured    *fault
	reported bool
}

// Reading is totals up to a position, as the line believes them: a bad sheet counts as good until it is found. Areas are in mm².
type Reading struct {
	X, Seen, Defects int
	Worth, Stacked   int64
	// The losses, by cause.
	Spoilt, Unpicked, Broken, Dumped int64
}

// Entry is a line of the log. Alarm says that it needs the operator, and Own that it answers an action of theirs.
type Entry struct {
	X          int
	Alarm, Own bool
	Text       func() string
}

// Now returns the latest reading.
func (d *Desk) Now() Reading { return d.Readings[len(d.Readings)-1] }

// Points returns the score so far, before any claims from customers.
func (d *Desk) Points() int64 { return d.Now().Worth - d.Fees }

// Worth returns what a length of ribbon is worth as sheets for stock.
func (d *Desk) Worth(length int) int64 {
	var value, area int64
	for _, product := range d.Rules.Products {
		if product.Target == glass.NoTarget {
			value, area = value+product.Value, area+product.Area()
		}
	}
	return int64(float64(value) / float64(max(1, area)) * float64(d.Rules.Area(length)))
}

// Rated returns how far out the scanner may place a defect when it is in order: three standard deviations.
func (d *Desk) Rated() int { return (d.shift.Scenario.Scanning().Reach() + 1) / 2 }

// Margins returns the margins on offer, with the line's own.
func (d *Desk) Margins() []int {
	return slices.Compact(slices.Sorted(slices.Values(append([]int{d.shift.Scenario.Ribbon.Margin}, Margins...))))
}

// Lifts reports whether a stacker can take sheets of a product's size.
func (d *Desk) Lifts(stacker, product int) bool {
	return d.Rules.Products[product].Area() <= d.Stackers[stacker].lifts
}

// Stopped reports whether a stacker is standing still.
func (d *Desk) Stopped(stacker int) bool { return d.Rules.Stackers[stacker].Down }

// Wanted reports whether the planner may cut a product: it is for stock, or its order is open.
func (d *Desk) Wanted(product int) bool {
	return d.Rules.Products[product].Target == glass.NoTarget || slices.ContainsFunc(d.Orders, func(b *Booked) bool { return b.Open() && b.Product == product })
}

// Served reports whether a working stacker has a rack for a product.
func (d *Desk) Served(product int) bool {
	return slices.ContainsFunc(d.Rules.Stackers, func(s glass.Stacker) bool { return s.Takes[product] && !s.Down })
}

// Pending returns the job of a kind that is under way on something, if there is one.
func (d *Desk) Pending(deed Deed, on int) (Job, bool) {
	for _, job := range d.Jobs {
		if job.Do == deed && job.On == on && !job.reported {
			return job, true
		}
	}
	return Job{}, false
}

// Can reports whether an action would do anything now.
func (d *Desk) Can(a Action) bool {
	if a.check(d) != nil || d.X >= d.shift.Length() {
		return false
	}
	switch a.Do {
	case Load:
		return d.Orders[a.On] != nil && !d.Orders[a.On].Loaded && !d.Orders[a.On].Closed
	case SetRack:
		return d.Stackers[a.On].Racks[a.Rack] != a.Product && (a.Product == NoProduct || d.Lifts(a.On, a.Product))
	case SetMargin:
		return a.On != d.Rules.Margin
	case Hold:
		return d.Held < d.X
	}
	_, pending := d.Pending(a.Do, a.On)
	return !pending
}

// HoldFee returns what it would cost to hold the latest packs now.
func (d *Desk) HoldFee() int64 {
	return (d.Now().Worth - d.ReadingAt(d.holdFrom()).Worth) * HoldPercent / 100
}

func (d *Desk) holdFrom() int { return max(d.Held, d.X-HoldBack) }

// ReadingAt returns the first reading at or after a position, which the line must have reached.
func (d *Desk) ReadingAt(x int) Reading {
	i, _ := slices.BinarySearchFunc(d.Readings, x, func(r Reading, x int) int { return cmp.Compare(r.X, x) })
	return d.Readings[i]
}

// DefectsFrom returns the reported defects from a position on.
func (d *Desk) DefectsFrom(x int) []glass.Defect {
	i, _ := slices.BinarySearchFunc(d.Defects, x, func(d glass.Defect, x int) int { return cmp.Compare(d.X, x) })
	return d.Defects[i:]
}

// SpotsFrom returns those of some spots, which are in order of x, from a position on.
func SpotsFrom(spots []Spot, x int) []Spot {
	i, _ := slices.BinarySearchFunc(spots, x, func(s Spot, x int) int { return cmp.Compare(s.X, x) })
	return spots[i:]
}

func (d *Desk) note(alarm bool, text func() string) {
	d.Log = append(d.Log, Entry{X: d.X, Alarm: alarm, Text: text})
}

func (d *Desk) answer(text func() string) {
	d.Log = append(d.Log, Entry{X: d.X, Own: true, Text: text})
}
