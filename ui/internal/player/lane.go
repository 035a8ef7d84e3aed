package player

import (
	"math"
	"slices"
	"strings"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/files/runfile"
	"coldend/ui/internal/browser/job"
)

// Lane is one planner's line. Read its Line freely, and change it through the Player.
type Lane struct {
	Line *line.Line
	// Plan is the tentative plan, from the last scored cut on. It was made from no more
	// than the scanner has seen.
	Plan []glass.Judged
	// Before is the plan as it stood before the last edit, and Replans counts the
	// plans that have answered an edit.
	Before  []glass.Judged
	Replans int
	// Manual says that a person makes the cuts, with Cut. The line waits for each.
	Manual bool
	// Hidden says that the plan is not shown, so an edit needs no answer at once.
	Hidden bool

	player *Player
	start  Spec
	// drive, if set, makes the lane's cuts in the worker's place.
	drive func() error
	// made holds the decisions that are scored, and coming those of a stored run that are still to be.
	made   strings.Builder
	coming runfile.Cuts
	// ahead holds decisions that the bridges have not reached, and tip the state after
	// them. They have seen glass that the scanner has not, so they are never shown early.
	ahead      []shown
	tip        line.State
	task       *job.Task
	previewing *job.Task
	unanswered bool
	history    history
	times      []time.Duration
}

func newLane(player *Player, spec Spec) (*Lane, error) {
	spec.Planner = spec.Planner.Resolved()
	setup, err := spec.Setup(nil)
	if err != nil {
		return nil, err
	}
	l, err := line.New(setup, spec.Edits...)
	if err != nil {
		return nil, err
	}
	return &Lane{Line: l, player: player, start: spec, history: newHistory()}, nil
}

// Spec returns the run with its edits so far.
func (l *Lane) Spec() Spec {
	spec := l.start
	spec.Edits = l.Line.Edits()
	return spec
}

// Run returns the run for storing, with its cuts. They are no part of a Spec, so no rival inherits them.
func (l *Lane) Run() runfile.Run {
	return runfile.Run{Spec: runfile.Spec(l.Spec()), Cuts: runfile.Cuts(l.made.String()) + l.coming}
}

// note records decisions that have been scored.
func (l *Lane) note(cuts runfile.Cuts) {
	l.made.WriteString(string(cuts))
	l.coming = l.coming[min(len(cuts), len(l.coming)):]
}

// recorded returns a worker's portion of the stored decisions that follow those in hand.
func (l *Lane) recorded() runfile.Cuts {
	const portion = 4096
	inHand := 0
	for _, d := range l.ahead {
		inHand += len(runfile.CutsOf(d.Decision))
	}
	return l.coming[min(inHand, len(l.coming)):].Lead(portion)
}

// Moment returns the run as it stands, for a job.
func (l *Lane) Moment() Moment { return Moment{l.Spec(), l.Line.State().Clone()} }

// Scanner returns how far the scanner has seen.
func (l *Lane) Scanner() int {
	return min(l.Line.Length(), int(l.player.Head)+l.Line.Settings().Lookahead)
}

// Replanning reports whether the plan has yet to answer an edit.
func (l *Lane) Replanning() bool { return l.unanswered }

// Samples returns the run's history, up to the last scored cut.
func (l *Lane) Samples() []Sample {
	return append(slices.Clip(l.history.samples), sampleOf(l.Line.State()))
}

// DecisionTime returns the mean of the latest decisions' times. A browser's clock is too
// coarse to time a fast planner's one by one.
func (l *Lane) DecisionTime() (mean time.Duration, known bool) {
	for _, took := range l.times {
		mean += took / time.Duration(len(l.times))
	}
	return mean, len(l.times) > 0
}

// ScrapAtBridges returns the scrap in the glass that has passed the bridges, in mm². Lanes
// have scored up to different positions, so this is the figure to compare them by.
func (l *Lane) ScrapAtBridges() float64 { return l.atBridges(glass.Tally.Scrap) }

// ValueAtBridges is ScrapAtBridges for the value of the good pieces.
func (l *Lane) ValueAtBridges() float64 {
	return l.atBridges(func(t glass.Tally) int64 { return t.Value })
}

func (l *Lane) atBridges(figure func(glass.Tally) int64) float64 {
	state := l.Line.State()
	total := float64(figure(state.Tally))
	for _, cut := range state.Conveyor {
		if ahead := float64(cut.End()) - l.player.Head; ahead > 0 {
			var tally glass.Tally
			tally.Add(l.Line.Rules(), cut.Judged)
			total -= float64(figure(tally)) * min(1, ahead/float64(cut.Length))
		}
	}
	return total
}

// Cut scores a person's cuts on a manual lane.
func (l *Lane) Cut(cuts ...glass.Cut) error { return l.accept(shown{Decision: line.Manual(cuts...)}) }

// Show sets the tentative plan, as a manual lane does for a preview.
func (l *Lane) Show(cuts []glass.Cut) {
	l.Plan = nil
	if !l.Hidden && len(cuts) > 0 {
		l.Plan = l.Line.Foresee(cuts)
	}
}

func (l *Lane) accept(d shown) error {
	if err := l.Line.Accept(d.Decision); err != nil {
		return err
	}
	l.previewing.Cancel()
	l.note(runfile.CutsOf(d.Decision))
	l.history.add(sampleOf(l.Line.State()))
	l.present(d.from(d.Commit))
	l.noteTime(d)
	return nil
}

func (l *Lane) noteTime(d shown) {
	const timesKept = 32
	l.times = append(l.times[max(0, len(l.times)+1-timesKept):], d.Took)
}

// present shows a plan from the worker, which answers any edit before it.
func (l *Lane) present(cuts []glass.Cut) {
	l.Show(cuts)
	if l.unanswered {
		l.unanswered = false
		l.Replans++
	}
}

// decided returns how far the bridges can go without waiting for a decision.
func (l *Lane) decided() float64 {
	x := l.Line.State().X
	if len(l.ahead) > 0 {
		x = l.tip.X
	}
	if x >= l.Line.Length() || l.drive != nil {
		return math.Inf(1)
	}
	return float64(x)
}

// catchUp scores each decision whose first cut has entered the bridges.
func (l *Lane) catchUp() error {
	if l.drive != nil {
		return l.drive()
	}
	for len(l.ahead) > 0 && float64(l.Line.State().X) < l.player.Head {
		if err := l.accept(l.ahead[0]); err != nil {
			return err
		}
		l.ahead = slices.Delete(l.ahead, 0, 1)
	}
	// With the next cut at the bridges, the scanner stands just where its decision assumed.
	if len(l.ahead) > 0 && float64(l.Line.State().X) == l.player.Head {
		l.present(l.ahead[0].from(0))
	}
	return nil
}

func (l *Lane) requestTo(until int) advanceRequest {
	return advanceRequest{Moment: Moment{l.Spec(), l.Line.State()}, Until: until, Recorded: l.recorded()}
}

// request asks the worker for decisions, if those in hand do not reach past position.
func (l *Lane) request(position, until float64) {
	if l.Manual || l.task.Running() || l.decided() > position {
		return
	}
	request := l.requestTo(int(until))
	request.Onward = !l.Hidden
	if len(l.ahead) > 0 {
		request.State = l.tip
	}
	l.task = advance.Start(l.player.worker, request, func(result advanceResult, err error) {
		if err == nil {
			l.ahead, l.tip = append(l.ahead, result.Decisions...), result.State
			err = l.catchUp()
		}
		l.player.fail(err)
	})
}

// leap has the worker run on towards a position, without the page following each cut.
func (l *Lane) leap(until int) {
	if l.task.Running() || l.Line.State().X >= until {
		return
	}
	request := l.requestTo(until)
	request.Spacing = max(l.history.spacing, until/mostSamples)
	l.task = advance.Start(l.player.worker, request, func(result advanceResult, err error) {
		if err == nil {
			err = l.Line.Restore(result.State, l.Line.Edits())
		}
		if err != nil {
			l.player.fail(err)
			return
		}
		l.note(result.Made)
		for _, sample := range result.Samples {
			l.history.add(sample)
		}
		last := result.Decisions[0]
		l.noteTime(last)
		l.player.leapt()
		l.present(last.from(last.Commit))
	})
}

// drop forgets decisions that were made ahead.
func (l *Lane) drop() {
	l.task.Cancel()
	l.previewing.Cancel()
	l.ahead = nil
}

// replan answers an edit. The old plan is judged afresh until the new one arrives.
func (l *Lane) replan() {
	l.drop()
	if !l.unanswered {
		l.Before = l.Plan
	}
	var cuts []glass.Cut
	for _, cut := range l.Plan {
		if cut.End() <= l.Scanner() {
			cuts = append(cuts, cut.Cut)
		}
	}
	l.Show(cuts)
	l.unanswered = !l.Manual && !l.Hidden && !l.Line.Done()
	if l.unanswered && float64(l.Line.State().X) > l.player.Head {
		request := previewRequest{Moment{l.Spec(), l.Line.State()}, l.Scanner()}
		l.previewing = preview.Start(l.player.worker, request, func(d shown, err error) {
			l.player.fail(err)
			if err == nil {
				l.present(d.from(0))
			}
		})
	}
}
