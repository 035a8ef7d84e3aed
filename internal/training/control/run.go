package control

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/internal/random"
)

// The quality check looks at one stacked sheet in checkOneIn, and the lab measures a defect in every sampleEvery of ribbon.
const (
	checkOneIn  = 3
	sampleEvery = 20 * metre
)

// Run is a shift under way.
type Run struct {
	Shift *Shift
	Desk  Desk
	// Line is for the stage to draw. Change it only through Do and Step.
	Line *line.Line
	// Plan is what the planner means to cut next.
	Plan []glass.Cut
	// Actions are those that Do has taken.
	Actions []Action

	world *world
	// escapes are the bad sheets that are stacked and not yet found.
	escapes []escape
	// racked is each stacker's racks at the last cut. A rack is paid for when the line moves on with it.
	racked [][]int
	// needless holds the indices of the Actions that had no cause. advised holds, by the same index, what the desk called for in an action's place.
	needless []int
	advised  map[int]Action
}

type escape struct {
	x     int
	worth int64
}

// Start returns a checked shift at its start.
func (s *Shift) Start() (*Run, error) {
	rules, err := s.Scenario.Rules()
	if err != nil {
		return nil, err
	}
	r := &Run{Shift: s, world: newWorld(s, rules), advised: map[int]Action{}}
	r.Line, err = line.New(line.Setup{Scenario: s.Scenario, World: r.world.forLine(), Planner: planner})
	if err != nil {
		return nil, err
	}
	r.Desk = Desk{Rules: rules, shift: s, Orders: make([]*Booked, len(s.Orders)), Readings: []Reading{{}}}
	for _, stacker := range rules.Stackers {
		r.Desk.Stackers = append(r.Desk.Stackers, newStacker(rules, stacker))
		r.racked = append(r.racked, slices.Clone(r.Desk.Stackers[len(r.racked)].Racks))
	}
	r.moveOn()
	return r, nil
}

// newStacker gives a stacker one spare rack, and lets it lift twice the largest sheet that it starts with.
func newStacker(rules *glass.Rules, given glass.Stacker) Stacker {
	s := Stacker{Full: NoProduct, Packed: make([]int, len(rules.Products))}
	for p, takes := range given.Takes {
		if takes {
			s.Racks, s.lifts = append(s.Racks, p), max(s.lifts, 2*rules.Products[p].Area())
		}
	}
	if s.Racks == nil {
		s.lifts = rules.Area(rules.Longest())
	}
	s.Racks = append(s.Racks, NoProduct)
	return s
}

// Done reports whether all the glass is cut.
func (r *Run) Done() bool { return r.Line.Done() }

// Points returns the score with the claims for every bad sheet that is still in a pack.
func (r *Run) Points() int64 {
	points := r.Desk.Points()
	for _, e := range r.escapes {
		points -= (1 + Claim) * e.worth
	}
	return points
}

// edit changes a setting of the line before its next cut.
func (r *Run) edit(e line.Edit) {
	e.At = r.Desk.X
	if err := r.Line.Apply(e); err != nil {
		panic(err) // the shift and the action were checked
	}
	r.Desk.Rules = r.Line.Rules()
}

// Do takes an action now, and reports whether it did anything.
func (r *Run) Do(a Action) bool {
	d := &r.Desk
	if !d.Can(a) {
		return false
	}
	a.At = d.X
	for _, advice := range d.Advice() {
		if a.answers(advice.Action) {
			advice.Action.At = a.At
			r.advised[len(r.Actions)] = advice.Action
		}
	}
	switch a.Do {
	case Load:
		order := d.Orders[a.On]
		order.Loaded = true
		r.edit(line.Edit{Kind: line.SetTarget, Product: order.Product, Amount: order.Sheets})
	case SetRack:
		r.setRack(a)
	case SetMargin:
		if a.On > max(d.Rules.Margin, 5*d.Rated(), ampleMargin) && !d.inDoubt() {
			r.needless = append(r.needless, len(r.Actions))
		}
		r.edit(line.Edit{Kind: line.SetMargin, Amount: a.On})
	case Hold:
		r.hold()
	default:
		r.call(a)
	}
	r.Actions = append(r.Actions, a)
	d.light()
	return true
}

func (r *Run) setRack(a Action) {
	racks := r.Desk.Stackers[a.On].Racks
	before := racks[a.Rack]
	racks[a.Rack] = a.Product
	if before != NoProduct && !slices.Contains(racks, before) {
		r.edit(line.Edit{Kind: line.SetAssigned, Stacker: a.On, Product: before})
	}
	if a.Product != NoProduct {
		r.edit(line.Edit{Kind: line.SetAssigned, Stacker: a.On, Product: a.Product, Amount: 1})
	}
}

func (r *Run) hold() {
	d := &r.Desk
	from, before := d.holdFrom(), len(r.escapes)
	d.Fees += d.HoldFee()
	for _, e := range r.escapes {
		if e.x >= from {
			d.Fees += e.worth // it was counted as good
		}
	}
	r.escapes = slices.DeleteFunc(r.escapes, func(e escape) bool { return e.x >= from })
	found := before - len(r.escapes)
	if found == 0 && !d.inDoubt() {
		r.needless = append(r.needless, len(r.Actions))
	}
	d.Held = d.X
	d.answer(func() string {
		return i18n.N(found, "The held packs were sorted again, and {0} bad sheet was taken out.",
			"The held packs were sorted again, and {0} bad sheets were taken out.")
	})
}

// call orders a job. It cures only a fault that has already begun.
func (r *Run) call(a Action) {
	d, terms := &r.Desk, Jobs[a.Do]
	job := Job{Action: a, Done: r.busyUntil(terms.crew) + terms.Takes}
	for _, f := range r.world.faults {
		if f.Kind == terms.Cures && f.Culprit == a.On && !f.taken && f.end > d.X && r.begun(f) {
			job.cured, f.taken = f, true
			break
		}
	}
	if _, advised := r.advised[len(r.Actions)]; job.cured == nil && !advised {
		r.needless = append(r.needless, len(r.Actions))
	}
	d.Jobs, d.Fees = append(d.Jobs, job), d.Fees+d.Worth(terms.Fee)
	d.answer(func() string {
		return i18n.T("Under way until {0}: {1}", r.Shift.Clock(job.Done), a.Words(d.Rules, r.Shift))
	})
}

func (r *Run) begun(f *fault) bool {
	switch f.Kind {
	case RobotStops, RackLate:
		return f.struck
	case WheelDulls:
		return f.At <= r.Desk.X
	}
	return f.At <= r.Desk.Seen
}

// busyUntil returns where a crew has done all its jobs.
func (r *Run) busyUntil(who crew) int {
	until := r.Desk.X
	for _, job := range r.Desk.Jobs {
		if Jobs[job.Do].crew == who {
			until = max(until, job.Done)
		}
	}
	return until
}

// Step makes the next cut of a shift that is not Done.
func (r *Run) Step() error {
	d, l := &r.Desk, r.Line
	r.payForRacks()
	reading := d.Now()
	seen := min(l.Length(), d.X+l.Settings().Lookahead)
	if stop := r.busyUntil(lineCrew) - d.X; stop > 0 {
		strip := glass.StripCut(d.X, min(seen, d.X+max(d.Rules.MinCut, min(stop, d.Rules.Longest()))))
		if err := l.Accept(line.Manual(strip)); err != nil {
			return err
		}
		r.Plan, reading.Dumped = nil, reading.Dumped+d.Rules.Area(strip.Length)
	} else {
		decision, err := l.Step()
		if err != nil {
			return err
		}
		conveyor := l.State().Conveyor
		for _, cut := range conveyor[len(conveyor)-decision.Commit:] {
			r.count(cut.Judged, &reading)
		}
		r.Plan = decision.Cuts[decision.Commit:]
	}
	for _, defect := range l.Glass().Between(nil, d.Seen, seen) {
		if defect.X >= d.Seen {
			d.Defects = append(d.Defects, defect)
		}
	}
	from := d.X
	d.X, d.Seen = l.State().X, seen
	reading.X, reading.Seen, reading.Defects = d.X, d.Seen, len(d.Defects)
	d.Readings = append(d.Readings, reading)
	if at := d.X / sampleEvery * sampleEvery; at > from {
		r.sample(at)
	}
	r.moveOn()
	return nil
}

func (r *Run) payForRacks() {
	for i, stacker := range r.Desk.Stackers {
		for rack, product := range stacker.Racks {
			if product != r.racked[i][rack] {
				r.racked[i][rack], r.Desk.Fees = product, r.Desk.Fees+r.Desk.Worth(RackFee)
			}
		}
	}
}

// count adds a cut to the totals, and lets the quality check look at its sheets.
func (r *Run) count(cut glass.Judged, reading *Reading) {
	d := &r.Desk
	reading.Spoilt += d.Rules.Area(cut.Length)
	for _, piece := range cut.Pieces {
		product, y := d.Rules.ProductAt(piece.Slot), d.Rules.Slots[piece.Slot].Y
		stream, share := random.New(forQuality, r.Shift.Seed, int64(cut.X), int64(y)), &reading.Spoilt
		switch {
		case piece.Fate == glass.Escape && stream.Below(checkOneIn) == 0:
			alarm := !d.suspect()
			d.Bad = append(d.Bad, Spot{cut.X, y + product.Width/2})
			d.note(alarm, func() string {
				return i18n.T("The quality check found a bad sheet of {0} in a pack. The line had passed it.", i18n.Name(product.Name))
			})
		case piece.Fate.Stacked():
			if piece.Fate == glass.Escape {
				r.escapes = append(r.escapes, escape{cut.X, product.Value})
			}
			share, reading.Worth = &reading.Stacked, reading.Worth+product.Value
		case piece.Fate == glass.Broken:
			across, _ := r.world.crack(cut.Cut, y)
			share, d.Cracks = &reading.Broken, append(d.Cracks, Spot{cut.X, across})
		case piece.Fate == glass.Unpicked || piece.Fate == glass.Surplus:
			share = &reading.Unpicked
		}
		reading.Spoilt -= product.Area()
		*share += product.Area()
	}
}

func (r *Run) sample(at int) {
	d := &r.Desk
	if sample, found := r.world.misplaced(at-sampleEvery, at); found {
		d.Samples = append(d.Samples, sample)
		if d.drifting() && !d.signs.drift {
			d.note(true, QualityLamp.alarm)
		}
	}
}

// moveOn lets all that happens between two cuts happen.
func (r *Run) moveOn() {
	d := &r.Desk
	for i := range d.Jobs {
		if job := &d.Jobs[i]; !job.reported && job.Done <= d.X {
			r.finish(job)
		}
	}
	r.watchStackers()
	r.keepOrders()
	d.readSigns()
	d.light()
}

func (r *Run) finish(job *Job) {
	d := &r.Desk
	job.reported = true
	if f := job.cured; f != nil {
		end := d.X
		if f.Kind == RollerMarks || f.Kind == StoneShower || f.Kind == ScannerDrifts {
			job.Done, end = d.X, d.X+d.cureReach()
		}
		f.end = min(f.end, end)
	}
	done := *job
	d.note(false, func() string { return done.report(d.Rules) })
}

// watchStackers stops a robot in the middle of a pack, and keeps one waiting when its pack is full.
func (r *Run) watchStackers() {
	d, stacks := &r.Desk, r.Line.State().Stacks
	for i := range d.Stackers {
		d.Stackers[i].Full = stacks.Filled[i]
		copy(d.Stackers[i].Packed, stacks.Packed[i])
		down, name := r.Shift.Scenario.Stackers[i].Down, d.Rules.Stackers[i].Name
		for _, f := range r.world.faults {
			if f.Culprit != i || (!f.holds(RobotStops, d.X) && !f.holds(RackLate, d.X)) {
				continue
			}
			if !f.struck && !d.Stopped(i) && !down && (f.Kind == RackLate) == (stacks.Filled[i] != NoProduct) {
				f.struck = true
				if f.Kind == RackLate {
					f.end = d.X + passesAfter
				}
			}
			down = down || f.struck
		}
		switch {
		case down && !d.Stopped(i):
			r.edit(line.Edit{Kind: line.SetDown, Stacker: i, Amount: 1})
			d.note(true, func() string { return i18n.T("{0} has stopped picking.", i18n.Name(name)) })
		case !down && d.Stopped(i):
			r.edit(line.Edit{Kind: line.SetDown, Stacker: i})
			d.note(false, func() string { return i18n.T("{0} is picking again.", i18n.Name(name)) })
		}
	}
}

func (r *Run) keepOrders() {
	d := &r.Desk
	for i, order := range r.Shift.Orders {
		name := func() string { return i18n.Name(d.Rules.Products[order.Product].Name) }
		if d.Orders[i] == nil && order.At <= d.X {
			d.Orders[i] = &Booked{Order: order}
			if order.Due > 0 {
				d.note(true, func() string { return i18n.T("An order has come in: {0} sheets of {1}.", order.Sheets, name()) })
			}
		}
		b := d.Orders[i]
		if b == nil || b.Closed {
			continue
		}
		b.Made = r.Line.State().Produced[order.Product]
		switch {
		case b.Made >= b.Sheets:
			b.Closed = true
			d.note(false, func() string { return i18n.T("The order for {0} is filled, so its rack is free.", name()) })
		case b.Due > 0 && b.Due <= d.X:
			b.Closed = true
			r.edit(line.Edit{Kind: line.SetTarget, Product: order.Product, Amount: b.Made})
			d.note(false, func() string {
				return i18n.T("The lorry for {0} has left with {1} of {2} sheets.", name(), b.Made, b.Sheets)
			})
		}
	}
}

// Play replays some actions on the way to a position, or to the shift's end. after, if set, is called between cuts, and may act too.
func (r *Run) Play(actions []Action, until int, after func()) error {
	for !r.Done() {
		for ; len(actions) > 0 && actions[0].At <= r.Desk.X; actions = actions[1:] {
			r.Do(actions[0])
		}
		if r.Desk.X >= until {
			break
		}
		if after != nil {
			after()
		}
		if err := r.Step(); err != nil {
			return err
		}
	}
	return nil
}
