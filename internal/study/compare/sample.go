package compare

import (
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
)

const (
	mm2 = 1e6 // in a square metre
	// longestRibbon bounds a fresh ribbon whose glass is alike all along, in millimetres.
	longestRibbon = 5_000_000
	// A stretch spans many windows and cuts, so that one hardly bears on the next.
	windowsAStretch, cutsAStretch  = 8, 30
	fewestStretches, mostStretches = 4, 20
)

// Sampling is the glass that planners are compared on: fresh ribbons from the scenario's seed up, or stretches of one file.
type Sampling struct {
	// Length is that of each fresh ribbon, or of the whole file.
	Length int
	// Stretches is how many parts a file is compared in, or 0.
	Stretches int
}

// SamplingOf returns the samples that stand for a line's glass in the long run.
func SamplingOf(l *line.Line) Sampling {
	s, recipe := Sampling{Length: l.Length()}, l.Setup().Scenario.Recipe()
	if l.Setup().Map != nil {
		s.Stretches = min(mostStretches, s.Length/max(windowsAStretch*l.Settings().Lookahead, cutsAStretch*l.Rules().Longest()))
		if s.Stretches < fewestStretches {
			s.Stretches = 1
		}
	} else if !l.Rules().HasTargets() && len(recipe.Upsets)+len(recipe.Listed) == 0 {
		s.Length = min(s.Length, longestRibbon) // with any of those, a part of it would be another problem
	}
	return s
}

// Sample is the same glass for every planner. It is plain data, so that a worker can cut it.
type Sample struct {
	Sampling
	Index int
	// From is where the stretch before ended. A file is cut in one run, so that its stretches add up to the whole.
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

// reseeded returns a line on the ribbon so many seeds after its own.
func reseeded(setup line.Setup, later int) line.Setup {
	setup.Scenario = setup.Scenario.WithSeed((setup.Scenario.Recipe().Seed + int64(later)) % (scenario.MaxSeed + 1))
	return setup
}

// Cut cuts the sample. progress is told the millimetres of each decision, and may stop the line.
func (s Sample) Cut(setup line.Setup, progress func(millimetres int) (carryOn bool)) (run Run, err error) {
	from, to := 0, s.Length
	if s.Stretches > 0 {
		from, to = s.Length*s.Index/s.Stretches, s.Length*(s.Index+1)/s.Stretches
	} else {
		setup = reseeded(setup, s.Index)
		setup.Scenario.Ribbon.Length = s.Length
	}
	l, err := line.New(setup)
	if err == nil && s.From != nil {
		err = l.Restore(*s.From, nil)
	}
	if err != nil {
		return run, err
	}
	before, x, open, filledAt := Before(l, float64(from)), l.State().X, !l.OrdersFilled(), 0
	err = l.RunTo(to, func(d line.Decision) bool {
		step := l.State().X - x
		x += step
		if open && l.OrdersFilled() {
			open, filledAt = false, x
		}
		run.Times = append(run.Times, d.Took)
		return progress(step)
	})
	end := Before(l, float64(to))
	run.State, run.Filled = l.State(), true
	run.Totals = Totals{end.Area - before.Area, end.Scrap - before.Scrap, end.Value - before.Value, filledAt}
	for _, owed := range l.Rules().Owed(run.Produced) {
		run.Filled = run.Filled && owed <= 0
	}
	return run, err
}

// Totals is what came of some glass: its area and its scrap in m², and its good pieces' value.
type Totals struct {
	Area, Scrap, Value float64
	// FilledAt is where the last order was filled, if that was in this glass.
	FilledAt int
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

// Series is one planner on one version of a line, sample after sample.
type Series struct {
	Sampling Sampling
	// Samples are in their own order, so that the workers' pace cannot change a figure.
	Samples []Totals
	// Err is why it cannot go on.
	Err error

	// early holds the runs that were finished before one ahead of them.
	early map[int]Run
	end   *line.State
}

// Has reports whether the series has that many samples.
func (s *Series) Has(count int) bool { return len(s.Samples) >= count }

// Due returns a sample, and whether it is wanted and can be started. A stretch starts where the last one ended.
func (s *Series) Due(i int) (Sample, bool) {
	_, in := s.early[i]
	return Sample{s.Sampling, i, s.end}, s.Err == nil && !in && (i == len(s.Samples) || i > len(s.Samples) && s.Sampling.Stretches == 0)
}

// Add takes the run of a sample that was due.
func (s *Series) Add(i int, run Run) {
	if s.early == nil {
		s.early = map[int]Run{}
	}
	s.early[i] = run
	for next, in := s.early[len(s.Samples)]; in; next, in = s.early[len(s.Samples)] {
		delete(s.early, len(s.Samples))
		s.Samples = append(s.Samples, next.Totals)
	}
	if s.Sampling.Stretches > 0 {
		s.end = &run.State
	}
}
