package compare

import (
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
)

const mm2 = 1e6 // in a square metre

// Sample is the same glass for every planner. It is plain data, so that a worker can cut it.
type Sample struct {
	Sampling
	Index int
	// From is where the sample before it ended, if they are Chained.
	From *line.State
}

// Run is one planner on one sample. Its state is the line's at the end.
type Run struct {
	line.State
	Totals Totals
	// Filled says that every product with a target reached it.
	Filled bool
	Times  []time.Duration `json:"-"`
}

// Cut cuts the sample. progress is told the millimetres of each decision, and may stop the line.
func (s Sample) Cut(setup line.Setup, progress func(millimetres int) (carryOn bool)) (run Run, err error) {
	setup, from, to := s.sample(setup, s.Index)
	l, err := line.New(setup)
	if err == nil && s.From != nil {
		err = l.Restore(*s.From, nil)
	}
	if err != nil {
		return run, err
	}
	before, x := Before(l, float64(from)), l.State().X
	hidden, luckArea, luckValue := unseenOf(l, s.Length), 0.0, 0.0
	err = l.RunTo(to, func(d line.Decision) bool {
		for _, cut := range l.State().Conveyor {
			if hidden != nil && cut.X >= x && cut.End() <= to {
				area, value := hidden.luck(l.Rules(), cut.Judged)
				luckArea, luckValue = luckArea+area, luckValue+value
			}
		}
		step := l.State().X - x
		x += step
		run.Times = append(run.Times, d.Took)
		return progress(step) && (s.Book == 0 || !l.OrdersFilled())
	})
	run.State, run.Filled = l.State(), true
	for _, owed := range l.Rules().Owed(run.Produced) {
		run.Filled = run.Filled && owed <= 0
	}
	end := Before(l, float64(min(x, to)))
	run.Totals = Totals{
		Area: end.Area - before.Area, Scrap: end.Scrap - before.Scrap, Value: end.Value - before.Value,
		Escaped: end.Escaped - before.Escaped - luckValue, Mishap: end.Mishap - before.Mishap + luckArea, Unfilled: s.Book > 0 && !run.Filled,
	}
	return run, err
}

// Totals is what came of some glass: its area and its scrap in m², and its good pieces' value.
type Totals struct {
	Area, Scrap, Value float64
	// Escaped is the value of the bad pieces that were shipped. A Sample gives its average for these cuts, where that is known.
	Escaped float64
	// Mishap is the area that broke or escaped beyond the average for these cuts. It is pure luck, and averages 0.
	Mishap float64
	// Unfilled says that the glass ran out before a book was full.
	Unfilled bool
}

// Yield returns the good share of the glass, which must have an area.
func (t Totals) Yield() float64 { return 1 - t.Scrap/t.Area }

// Steady returns the totals without their Mishap. Two runs lose different pieces,
// and that luck would otherwise be most of the noise in their difference.
func (t Totals) Steady() Totals {
	if good := t.Area - t.Scrap; good > 0 {
		t.Value, t.Scrap, t.Mishap = t.Value+t.Value*t.Mishap/good, t.Scrap-t.Mishap, 0
	}
	return t
}

// Before returns the totals of the glass before a position that the line has just scored
// past. Planners' cuts end in different places, so a cut across it counts in proportion.
func Before(l *line.Line, position float64) Totals {
	position = min(position, float64(l.Length()))
	state := l.State()
	all := state.Tally
	scrap, value, escaped, mishap := float64(all.Scrap()), float64(all.Value), float64(all.EscapedValue), 0.0
	if breakage := l.Setup().Scenario.Breakage; breakage != nil {
		mishap = float64(all.Broken) - float64(breakage.Share*float64(all.Good+all.Escapes+all.Broken))
	}
	for _, cut := range state.Conveyor {
		if beyond := min(1, (float64(cut.End())-position)/float64(cut.Length)); beyond > 0 {
			var tally glass.Tally
			tally.Add(l.Rules(), cut.Judged)
			scrap -= float64(beyond * float64(tally.Scrap()))
			value -= float64(beyond * float64(tally.Value))
			escaped -= float64(beyond * float64(tally.EscapedValue))
		}
	}
	return Totals{
		Area: position * float64(l.Rules().Width) / mm2, Scrap: scrap / mm2, Mishap: mishap / mm2,
		Value: value / glass.ValueScale, Escaped: escaped / glass.ValueScale,
	}
}
