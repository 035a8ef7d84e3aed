package lesson

import (
	"slices"

	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Which of the values that meet a goal a dial may ask for.
const (
	least = "least"
	most  = "most"
)

// setting is something that a dial can turn.
type setting struct {
	least, most float64
	*unit
	label func(*Dial) string
	set   func(*RunSetup, *Dial, float64)
}

var settings = map[string]setting{
	"lookahead_mm": {
		1, scenario.MaxLookahead, &unit{write: func(v float64) string { return i18n.Metres(int(v), 3) }},
		func(*Dial) string { return i18n.T("Look-ahead") },
		func(s *RunSetup, _ *Dial, v float64) { s.Scenario.Ribbon.Lookahead = int(v) },
	},
	"min_cut_mm": {
		1, scenario.MaxLookahead, millimetres,
		func(*Dial) string { return i18n.T("Minimum cut") },
		func(s *RunSetup, _ *Dial, v float64) { s.Scenario.Ribbon.MinCut = int(v) },
	},
	"tolerance": {
		0, scenario.MaxTolerance, plain,
		func(d *Dial) string {
			return i18n.T("Tolerance: {0}, class {1}", i18n.Name(d.Grade), i18n.Name(d.Class))
		},
		func(s *RunSetup, d *Dial, v float64) { s.Scenario.Allow(d.Class, d.Grade, int(v)) },
	},
	"wheel_mm": {
		0, scenario.MaxWidth, millimetres,
		func(d *Dial) string { return i18n.T("Spare wheel on bridge {0}", d.Bridge) },
		func(s *RunSetup, d *Dial, v float64) {
			s.Scenario.Bridges[d.Bridge-1] = append(s.Scenario.Bridges[d.Bridge-1], int(v))
		},
	},
	"priority": {
		0, line.MaxPriority, perCent,
		func(d *Dial) string { return i18n.T("Priority of {0}", i18n.Name(d.Product)) },
		func(s *RunSetup, d *Dial, v float64) {
			s.Edits = []line.Edit{{Kind: line.SetPriority, Product: slices.Index(s.Scenario.ProductNames(), d.Product), Amount: int(v)}}
		},
	},
	"generations": {
		1, maxGenerations, plain,
		func(*Dial) string { return i18n.T("Generations") },
		func(s *RunSetup, _ *Dial, v float64) { s.Planner.Generations = int(v) },
	},
	"alpha": {
		0, 1000, plain,
		func(*Dial) string { return i18n.T("Weight on balance, α") },
		func(s *RunSetup, _ *Dial, v float64) { s.Planner.Alpha = &v },
	},
}

func (d *Dial) setting() setting { return settings[d.Setting] }

// Label names the dial for the reader.
func (d *Dial) Label() string { return d.setting().label(d) }

// Reading writes one of the dial's values.
func (d *Dial) Reading(index int) string { return d.setting().write(d.Values[index]) }

// First returns the index of the value that the dial starts on.
func (d *Dial) First() int {
	if d.From == nil {
		return 0
	}
	return slices.Index(d.Values, *d.From)
}

// Tuned returns the step's first run with its dial on one of the values.
func (p *PreparedStep) Tuned(index int) *RunSetup {
	s, d := p.Setup(p.Show[0]), p.Task.Dial
	d.setting().set(s, d, d.Values[index])
	return s
}

// wanted returns the first value, in the order that the dial wants, at which the goal is met, or -1.
func (p *PreparedStep) wanted() (int, error) {
	d := p.Task.Dial
	for i := range d.Values {
		if d.Want == most {
			i = len(d.Values) - 1 - i
		}
		result, err := p.Tuned(i).Run()
		if err != nil {
			return 0, under(item("dial.values", i), err)
		}
		if p.meets(result) {
			return i, nil
		}
	}
	return -1, nil
}

func (p *PreparedStep) checkTune(a Answer) (Verdict, error) {
	d := p.Task.Dial
	if len(a.Picked) != 1 || a.Picked[0] < 0 || a.Picked[0] >= len(d.Values) {
		return refuse(i18n.T("Set the slider first."))
	}
	result, err := p.Tuned(a.Picked[0]).Run()
	if err != nil {
		return Verdict{}, err
	}
	if !p.meets(result) || d.Want == "" {
		return Verdict{Passed: p.meets(result), Why: p.standing(result)}, nil
	}
	switch best, err := p.wanted(); {
	case err != nil:
		return Verdict{}, err
	case best < a.Picked[0]:
		return refuse(i18n.T("{0} meets the goal, but so does a lower setting. Find the lowest.", d.Reading(a.Picked[0])))
	case best > a.Picked[0]:
		return refuse(i18n.T("{0} meets the goal, but so does a higher setting. Find the highest.", d.Reading(a.Picked[0])))
	}
	return pass(p.standing(result))
}

func (p *PreparedStep) solveTune() (Solution, error) {
	best, err := p.wanted()
	if err != nil {
		return Solution{}, err
	}
	if best < 0 {
		return Solution{}, problem.At("", "the task cannot be done: none of the dial's values meets the goal. Add values, or ease the goal.")
	}
	return Solution{Answer{Picked: []int{best}}, i18n.T("Set the slider to {0}.", p.Task.Dial.Reading(best))}, nil
}
