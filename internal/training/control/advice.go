package control

import "slices"

// Advice is an action that the desk calls for.
type Advice struct {
	Topic Topic
	// Subject numbers the order, stacker, wheel or roller that it is about.
	Subject int
	Action  Action
}

// Advice returns what a sound operator would do now, the most pressing first. It reads only the desk.
func (d *Desk) Advice() (all []Advice) {
	advise := func(due bool, topic Topic, subject int, a Action) {
		if due && d.Can(a) {
			all = append(all, Advice{topic, subject, a})
		}
	}
	mend := func(due bool, kind Topic, on int) { advise(due, kind, on, Action{Do: cure(kind), On: on}) }
	mend(d.signs.roller >= 0, RollerMarks, d.signs.roller)
	mend(d.signs.shower, StoneShower, 0)
	mend(d.signs.wheel >= 0, WheelDulls, d.signs.wheel)
	mend(d.signs.drift, ScannerDrifts, 0)
	for i, stacker := range d.Stackers {
		if d.Stopped(i) {
			mend(stacker.Full == NoProduct, RobotStops, i)
			mend(stacker.Full != NoProduct, RackLate, i)
			cover, found := d.cover(i)
			advise(found && stacker.Full == NoProduct, Uncovered, i, cover)
		}
	}
	for i, order := range d.Orders {
		if order == nil || order.Closed || (order.Due == 0 && !d.signs.shower) {
			continue
		}
		loading, racking := Unloaded, Unracked
		if order.Due == 0 {
			loading, racking = Tolerant, Tolerant
		}
		advise(true, loading, i, Action{Do: Load, On: i})
		rack, found := d.freeRack(order.Product)
		advise(found && order.Loaded && !d.Served(order.Product), racking, i, rack)
	}
	margins := d.Margins()
	enough := slices.IndexFunc(margins, func(margin int) bool { return margin >= d.Rated() })
	narrow := enough >= 0 && d.Rules.Margin < margins[enough]
	advise(narrow, Narrow, 0, Action{Do: SetMargin, On: margins[max(0, enough)]})
	// Packs are held once the cause is gone, so that one hold takes in all the bad sheets.
	_, recalibrating := d.Pending(Recalibrate, 0)
	advise(d.suspect() && !narrow && !d.signs.drift && !recalibrating, Unheld, 0, Action{Do: Hold})
	return all
}

// freeRack returns the action that puts a product on the quickest working stacker with a rack to spare.
func (d *Desk) freeRack(product int) (best Action, found bool) {
	for i, stacker := range d.Stackers {
		rack := slices.IndexFunc(stacker.Racks, func(p int) bool { return d.spare(i, p) })
		if rack >= 0 && !d.Stopped(i) && d.Lifts(i, product) && (!found || d.Rules.Stackers[i].Cycle < d.Rules.Stackers[best.On].Cycle) {
			best, found = Action{Do: SetRack, On: i, Rack: rack, Product: product}, true
		}
	}
	return best, found
}

// spare reports whether a stacker's rack for a product can go: nothing wants it, or it only stood in for something that is over.
func (d *Desk) spare(stacker, product int) bool {
	if product == NoProduct || !d.Wanted(product) {
		return true
	}
	if slices.ContainsFunc(d.Orders, func(b *Booked) bool { return b != nil && b.Product == product && b.Due == 0 }) {
		return !d.signs.shower
	}
	own := slices.Contains(d.shift.Scenario.Stackers[stacker].Products, d.Rules.Products[product].Name)
	for i, other := range d.Rules.Stackers {
		if !own && i != stacker && other.Takes[product] && !other.Down {
			return true
		}
	}
	return false
}

// cover returns the action that moves a stopped stacker's product to one that now picks only cheaper sheets.
func (d *Desk) cover(stopped int) (Action, bool) {
	for _, product := range d.Stackers[stopped].Racks {
		if product == NoProduct || !d.Wanted(product) || d.Served(product) {
			continue
		}
		dearer := func(p int) bool {
			return p != NoProduct && d.Wanted(p) && d.Rules.Products[p].Value >= d.Rules.Products[product].Value
		}
		if a, found := d.freeRack(product); found && !slices.ContainsFunc(d.Stackers[a.On].Racks, dearer) {
			return a, true
		}
	}
	return Action{}, false
}

// parDelay is how long the operator who sets the standard takes to act on a sign: thirteen seconds, as the shift is watched.
const parDelay = 30 * metre

// concern is a topic with its subject.
type concern struct {
	Topic
	subject int
}

// operator follows the desk's advice, each piece once it has stood for a while.
type operator struct {
	delay int
	// only, if set, picks what the operator sees to. since holds where each concern arose.
	only  func(concern) bool
	since map[concern]int
}

// due returns the advice that has stood long enough.
func (o *operator) due(d *Desk) (due []Advice) {
	since := map[concern]int{}
	for _, advice := range d.Advice() {
		c := concern{advice.Topic, advice.Subject}
		arose, known := o.since[c]
		if !known {
			arose = d.X
		}
		// Whoever loads an order gives it a rack in the same breath.
		if loaded, waited := o.since[concern{Unloaded, c.subject}]; waited && c.Topic == Unracked {
			arose = loaded
		}
		since[c] = arose
		if d.X-arose >= o.delay && (o.only == nil || o.only(c)) {
			due = append(due, advice)
		}
	}
	o.since = since
	return due
}

// act does all that is due, and returns it.
func (o *operator) act(r *Run) (done []Action) {
	for due := o.due(&r.Desk); len(due) > 0 && len(done) < maxTroubles; due = o.due(&r.Desk) {
		r.Do(due[0].Action)
		done = append(done, due[0].Action)
	}
	return done
}
