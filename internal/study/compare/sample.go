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
	err = l.RunTo(to, func(d line.Decision) bool {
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
	run.Totals = Totals{end.Area - before.Area, end.Scrap - before.Scrap, end.Value - before.Value, s.Book > 0 && !run.Filled}
	return run, err
}

// Totals is what came of some glass: its area and its scrap in m², and its good pieces' value.
type Totals struct {
	Area, Scrap, Value float64
	// Unfilled says that the glass ran out before a book was full.
	Unfilled bool
}

// Yield returns the good share of the glass, which must have an area.
func (t Totals) Yield() float64 { return 1 - t.Scrap/t.Area }

// Before returns the totals of the glass before a position that the line has just scored
// past. Planners' cuts end in different places, so a cut across it counts in proportion.
func Before(l *line.Line, position float64) Totals {
	position = min(position, float64(l.Length()))
	state := l.State()
	scrap, value := float64(state.Tally.Scrap()), float64(state.Tally.Value)
	for _, cut := range state.Conveyor {
		if beyond := min(1, (float64(cut.End())-position)/float64(cut.Length)); beyond > 0 {
			var tally glass.Tally
			tally.Add(l.Rules(), cut.Judged)
			scrap -= float64(beyond * float64(tally.Scrap()))
			value -= float64(beyond * float64(tally.Value))
		}
	}
	return Totals{Area: position * float64(l.Rules().Width) / mm2, Scrap: scrap / mm2, Value: value / glass.ValueScale}
}
