// Package machine names the machines on the stage, and says in plain words what each does.
package machine

import "coldend/internal/i18n"

// Name is a machine, as a lesson's file may name it.
type Name string

// The machines. Plan is none, but can be put in the spotlight as they can.
const (
	None        Name = ""
	Lehr        Name = "lehr"
	Scanner     Name = "scanner"
	Plan        Name = "plan"
	Bridges     Name = "bridges"
	CrossCutter Name = "cross-cutter"
	Snap        Name = "snap"
	Crusher     Name = "crusher"
	Stackers    Name = "stackers"
)

// All lists the machines in the order in which glass meets them.
var All = []Name{Lehr, Scanner, Bridges, CrossCutter, Snap, Crusher, Stackers}

// Title returns what the stage calls the machine.
func (n Name) Title(m i18n.Material) string {
	switch n {
	case Lehr:
		return m.T("{Lehr}")
	case Scanner:
		return m.T("{Scanner}")
	case Bridges:
		return m.T("{Cutting bridges}")
	case CrossCutter:
		return i18n.T("Cross cutter")
	case Snap:
		return m.T("{Snapping}")
	case Crusher:
		if m == i18n.Glass {
			return i18n.T("Crusher{#glass}")
		}
		return m.T("{Cullet}")
	case Stackers:
		return m.T("{Stackers}")
	}
	return ""
}

// Does says what the machine does.
func (n Name) Does(m i18n.Material) string {
	if m == i18n.Glass {
		return i18n.T(onGlass[n])
	}
	return i18n.T(inOtherTrades[n])
}

var onGlass = map[Name]string{
	Lehr:        i18n.Mark("A long oven that cools the ribbon slowly, so that it can be cut without cracking. The ribbon never stops.{#glass}"),
	Scanner:     i18n.Mark("Cameras look through the lit glass and report each defect's place and kind. The plan knows only what they have seen.{#glass}"),
	Bridges:     i18n.Mark("Small hard wheels come down and score the ribbon along its length. From here on, the plan cannot change.{#glass}"),
	CrossCutter: i18n.Mark("One wheel runs across the moving ribbon. Its bridge is set at a slant, so that the score comes out square.{#glass}"),
	Snap:        i18n.Mark("A roller lifts under each score, and the glass snaps along it. Faster rollers then pull the sheet clear.{#glass}"),
	Crusher:     i18n.Mark("Edges, scrap strips and rejects drop into a crusher. The broken glass, called cullet, goes back to the furnace.{#glass}"),
	Stackers:    i18n.Mark("Robots lift good sheets with suction cups and stand them on racks, one product to a rack.{#glass}"),
}

var inOtherTrades = map[Name]string{
	Lehr:        i18n.Mark("The line starts here. The planner knows nothing of what comes in."),
	Scanner:     i18n.Mark("It finds each defect's place and kind. The plan knows only what it has seen."),
	Bridges:     i18n.Mark("The cuts are made here. From here on, the plan cannot change."),
	CrossCutter: i18n.Mark("It cuts across, at the end of each length."),
	Snap:        i18n.Mark("The pieces are parted here, and the good ones from the scrap."),
	Crusher:     i18n.Mark("Scrap and rejects leave the line here."),
	Stackers:    i18n.Mark("Good pieces are collected here, and counted by product."),
}
