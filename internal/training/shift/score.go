package shift

import (
	"slices"

	"coldend/engine/bound"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
)

// Point is the value of one point: a square metre of good glass.
const Point = glass.ValueScale

// Reading is a run's score and scrap, in mm², up to a position.
type Reading struct {
	X     int   `json:"x"`
	Score int64 `json:"score"`
	Scrap int64 `json:"scrap"`
}

// Run is what a learner or a planner made of a shift. Its score is Tally.Value.
type Run struct {
	Tally    glass.Tally `json:"tally"`
	Produced []int       `json:"produced"`
	// Curve has a reading at the start and after each decision.
	Curve []Reading `json:"curve"`
}

func newRun(l *line.Line) *Run {
	run := &Run{}
	run.note(l)
	return run
}

func (r *Run) note(l *line.Line) {
	state := l.State()
	r.Tally, r.Produced = state.Tally, slices.Clone(state.Produced)
	r.Curve = append(r.Curve, Reading{state.X, state.Tally.Value, state.Tally.Scrap()})
}

// End returns how far the run has cut.
func (r *Run) End() int { return r.Curve[len(r.Curve)-1].X }

// ScoreAt returns the score up to a position, with a cut that spans it counted in part.
func (r *Run) ScoreAt(x int) int64 {
	i, _ := slices.BinarySearchFunc(r.Curve, x, func(reading Reading, x int) int { return reading.X - x })
	if i == 0 || i == len(r.Curve) {
		return r.Curve[max(0, i-1)].Score
	}
	from, to := r.Curve[i-1], r.Curve[i]
	return from.Score + (to.Score-from.Score)*int64(x-from.X)/int64(to.X-from.X)
}

// Rivals is what others make of the same glass and the same events.
type Rivals struct {
	Baseline *Run `json:"baseline"`
	Best     *Run `json:"best"`
	// Obvious is the most that a learner scores without thinking ahead. Format 1 takes it to be the baseline's score.
	Obvious int64 `json:"obvious"`
	// Planner is the best planner.
	Planner planners.Choice `json:"planner"`
	// Hindsight is a score that no one can beat. Reached says that some plan has just that score.
	Hindsight int64         `json:"hindsight"`
	Reached   bool          `json:"reached"`
	Least     []bound.Point `json:"least"` // hindsight's scrap along the ribbon
}

// online plays the rivals that see no further than the scanner.
func (s *Shift) online() (*Rivals, error) {
	setup, edits := s.Setup()
	baseline, err := runPlanner(setup, edits, nil)
	if err != nil {
		return nil, err
	}
	setup.Planner = bestPlanner.Resolved()
	best, err := runPlanner(setup, edits, nil)
	if err != nil {
		return nil, err
	}
	obvious, err := s.obvious()
	return &Rivals{Baseline: baseline, Best: best, Planner: setup.Planner, Obvious: max(obvious, baseline.Tally.Value)}, err
}

// Rivals plays a checked shift by simple enumeration, by the best planner and with hindsight.
func (s *Shift) Rivals() (*Rivals, error) {
	r, err := s.online()
	if err != nil {
		return nil, err
	}
	setup, edits := s.Setup()
	least, err := bound.Hindsight(setup, edits, nil)
	if err != nil {
		return nil, err
	}
	r.Hindsight, r.Reached, r.Least = least.Good, least.Exact, least.Curve
	// The bound is on area. No plan earns more on top of it than every rush order's bonus.
	for _, e := range s.Events {
		if e.Kind == Rush {
			r.Hindsight += int64(e.Pieces) * s.bonus(e)
			r.Reached = false
		}
	}
	return r, nil
}

// bonus is what a piece of a rush order earns on top of its area.
func (s *Shift) bonus(rush Event) int64 {
	return int64((rushFactor - 1) * area(s.Scenario.Products[s.ProductIndex(rush.Product)]))
}
