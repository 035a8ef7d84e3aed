package control

import (
	"coldend/engine/glass"
	"coldend/internal/i18n"
)

// Title names a topic, as a list of troubles or of a class's mistakes would.
func (t Topic) Title() string {
	return i18n.T(map[Topic]string{
		RobotStops: i18n.Mark("A robot stops"), RackLate: i18n.Mark("A rack is late"), WheelDulls: i18n.Mark("A wheel dulls"),
		ScannerDrifts: i18n.Mark("The scanner drifts"), RollerMarks: i18n.Mark("A mark repeats"), StoneShower: i18n.Mark("Stones come in a shower"),
		Unloaded: i18n.Mark("An order waits to be loaded"), Unracked: i18n.Mark("An order has no rack"),
		Uncovered: i18n.Mark("A stopped stacker's product has no rack"), Tolerant: i18n.Mark("Bad glass could go to a tolerant order"),
		Narrow: i18n.Mark("The margin is too narrow"), Unheld: i18n.Mark("Bad sheets stay in the packs"),
		Needless: i18n.Mark("An action without cause"), Harmful: i18n.Mark("A setting that lost glass"),
		Misplaced: i18n.Mark("A rack on the wrong stacker"),
	}[t])
}

// Sign says how the desk shows a topic, for the debrief.
func (t Topic) Sign() string {
	return i18n.T(map[Topic]string{
		RobotStops:    i18n.Mark("It stopped in the middle of a pack, so it had a fault."),
		RackLate:      i18n.Mark("It stopped on a full pack, so it was waiting for an empty rack."),
		WheelDulls:    i18n.Mark("On the map, the cracks lined up along that wheel's score."),
		ScannerDrifts: i18n.Mark("The lab's samples were further out than the margin, so defects lay on sheets that the line passed."),
		RollerMarks:   i18n.Mark("On the map, marks in one lane were that roller's circumference apart."),
		StoneShower:   i18n.Mark("On the map, stones lay all across the ribbon with no pattern, which points to the furnace."),
		Unloaded:      i18n.Mark("The planner cuts nothing for an order until it is loaded and has a rack."),
		Unracked:      i18n.Mark("The planner cuts only what a working stacker has a rack for."),
		Uncovered:     i18n.Mark("A repair takes a while, and a robot picks a large sheet as quickly as a small one."),
		Tolerant:      i18n.Mark("The standing order pays less, but it allows the stones that spoil every other product."),
		Narrow:        i18n.Mark("The planner cuts close to each defect, so one that is placed a little off ends up on a good sheet."),
		Unheld:        i18n.Mark("The quality check sees only some sheets. Where it finds one bad sheet, there are likely to be more."),
		Needless:      i18n.Mark("Nothing on the desk pointed to it, and it was paid for all the same."),
		Harmful:       i18n.Mark("The shift makes more when it is replayed without this change."),
		Misplaced:     i18n.Mark("A stacker shares its time among its racks. The quickest one with a rack to spare would have picked more."),
	}[t])
}

// Hint says where to look for a topic. Troubles that share a symptom share a hint.
func (t Topic) Hint() string {
	switch t {
	case RobotStops, RackLate:
		return i18n.T("Look at the stackers. Did the one that stands still stop on a full pack, or in the middle of one?")
	case Unracked, Uncovered:
		return i18n.T("Look at the stackers. Does every product that is wanted have a rack on one that works?")
	case WheelDulls:
		return i18n.T("Look at the crosses on the map. Do they follow one of the wheels' lines?")
	case RollerMarks, StoneShower:
		return i18n.T("Look at the map. Are the new defects in one lane, or everywhere? Choose a lane to measure its gaps.")
	case Narrow:
		return i18n.T("Look under Quality. Is the margin as wide as a sound scanner's error?")
	case ScannerDrifts:
		return i18n.T("Look at the scanner's error in the trends, and set it against the margin.")
	case Unheld:
		return i18n.T("Look at what the quality check has found. Where are the sheets that it did not check?")
	}
	return i18n.T("Look at the orders. Is there one that the line could be cutting now?")
}

// Name is what is written on a lamp.
func (l Lamp) Name() string {
	return i18n.T([Lamps]string{i18n.Mark("Orders"), i18n.Mark("Stackers{#glass}"), i18n.Mark("Breakage"), i18n.Mark("Defects"), i18n.Mark("Quality")}[l])
}

func (l Lamp) alarm() string {
	switch l {
	case BreakageLamp:
		return i18n.T("Far more sheets are breaking than usual.")
	case DefectLamp:
		return i18n.T("The scanner reports far more defects than usual.")
	}
	return i18n.T("The lab finds defects that are not where the scanner put them.")
}

// Words says what a checked action does, as an order would.
func (a Action) Words(rules *glass.Rules, s *Shift) string {
	stacker := func() string { return i18n.Name(rules.Stackers[a.On].Name) }
	switch a.Do {
	case Load:
		return i18n.T("Load the order for {0}.", i18n.Name(rules.Products[s.Orders[a.On].Product].Name))
	case SetRack:
		if a.Product == NoProduct {
			return i18n.T("Take a rack off {0}.", stacker())
		}
		return i18n.T("Give {0} a rack for {1}.", stacker(), i18n.Name(rules.Products[a.Product].Name))
	case SetMargin:
		return i18n.T("Set the margin to {0}.", rules.Units.Size(a.On))
	case Hold:
		return i18n.T("Hold the latest packs.")
	case Repair:
		return i18n.T("Call maintenance to {0}.", stacker())
	case Forklift:
		return i18n.T("Call the forklift to {0}.", stacker())
	case ChangeWheel:
		return i18n.T("Change wheel {0}.", a.On+1)
	case Recalibrate:
		return i18n.T("Recalibrate the scanner.")
	case CleanRoller:
		return i18n.T("Have a roller cleaned: {0}.", i18n.T(Rollers[a.On].Name))
	}
	return i18n.T("Call the hot end.")
}

// Words says what a trouble really was, for the debrief.
func (t Trouble) Words(rules *glass.Rules) string {
	switch t.Kind {
	case RobotStops:
		return i18n.T("{0} had a fault.", i18n.Name(rules.Stackers[t.Culprit].Name))
	case RackLate:
		return i18n.T("The next rack for {0} was held up.", i18n.Name(rules.Stackers[t.Culprit].Name))
	case WheelDulls:
		return i18n.T("Wheel {0} began to dull.", t.Culprit+1)
	case ScannerDrifts:
		return i18n.T("The scanner began to drift, by up to {0}.", rules.Units.Size(t.Drift))
	case RollerMarks:
		roller := Rollers[t.Culprit]
		return i18n.T("{0}: a deposit began to mark the glass every {1}.", i18n.T(roller.Name), rules.Units.Size(roller.Circumference))
	}
	return i18n.T("The furnace began to shed stones.")
}

// report is what the crew says when a job is done.
func (j Job) report(rules *glass.Rules) string {
	say := func(cured, nothing string) string {
		if j.cured != nil {
			return cured
		}
		return nothing
	}
	switch j.Do {
	case Repair:
		name := i18n.Name(rules.Stackers[j.On].Name)
		return say(i18n.T("Maintenance has mended {0}.", name), i18n.T("Maintenance found no fault on {0}.", name))
	case Forklift:
		name := i18n.Name(rules.Stackers[j.On].Name)
		return say(i18n.T("The forklift has brought {0} an empty rack.", name), i18n.T("The forklift came, but {0} needed no rack.", name))
	case ChangeWheel:
		return say(i18n.T("Wheel {0} is changed. The old one was dull.", j.On+1), i18n.T("Wheel {0} is changed. The old one was still sharp.", j.On+1))
	case Recalibrate:
		return say(i18n.T("The scanner is recalibrated. It had drifted."), i18n.T("The scanner is recalibrated. It had not drifted."))
	case CleanRoller:
		name := i18n.T(Rollers[j.On].Name)
		return say(i18n.T("{0}: maintenance cleaned a deposit off it.", name), i18n.T("{0}: maintenance found it clean.", name))
	}
	return say(i18n.T("The hot end has steadied the furnace. The stones will stop."), i18n.T("The hot end found nothing wrong with the furnace."))
}
