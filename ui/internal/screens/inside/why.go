package inside

import (
	"slices"
	"time"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/study/explain"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
	"coldend/ui/internal/screens/simulator"
	"coldend/ui/internal/stage/scene"
)

func init() {
	app.Extend(func(a *app.App) { a.AddPart(app.InWhyCard, 10, (&why{app: a}).view) })
}

const (
	rivalsShown = 3
	// readingTime is how long an answer stays while the line moves.
	readingTime = 1500 * time.Millisecond
	// patience keeps these answers to a small part of the worker that runs the line.
	patience = 20
)

type whyRequest struct {
	player.Moment
	Cut      glass.Cut `json:"cut"`
	Seen     int       `json:"seen"`
	Produced []int     `json:"produced"`
}

type whyResult struct {
	explain.Choices
	Tied int
	// Steered says that an order policy changes what the planner is shown, and BestSteered
	// that the cut is then the best.
	Steered, BestSteered bool
	Took                 time.Duration
}

var whyJob = job.Define("why this cut", func(c *job.Context, request whyRequest) (result whyResult, err error) {
	began := c.Clock()
	l, err := request.Line(c)
	if err != nil {
		return result, err
	}
	w := allPicked(l.WindowFrom(request.Cut.X, request.Seen, request.Produced))
	if err := w.Check([]glass.Cut{request.Cut}); err != nil {
		return result, err
	}
	result.Choices = explain.Weigh(w, request.Cut)
	result.Tied, result.Rivals = result.Ties(), result.Rivals[:min(len(result.Rivals), rivalsShown)]
	if result.Chosen.Loss > 0 {
		steered := l.Settings().Planner.Steered(w)
		result.Steered = steered.Balance != nil || !slices.Equal(steered.Values, w.Values)
		result.BestSteered = result.Steered && explain.Weigh(steered, request.Cut).Chosen.Loss == 0
	}
	result.Took = c.Clock() - began
	return result, nil
})

// planKey tells one plan on show from the next.
type planKey struct{ x, replans, revision, cuts, end int }

type question struct {
	planKey
	cut glass.Cut
}

type answer struct {
	whyResult
	window *plan.Window
	method string
	err    error
}

// why is the simulator's "Why this cut?". It keeps its last answer until the next is ready.
type why struct {
	app    *app.App
	player *player.Player
	// plan is the one on show, and seen is where the scanner stood when it was made.
	plan planKey
	seen int
	// focus is a position in the cut to explain. Once that is scored, the next cut is explained.
	focus   int
	pointed int

	asked    question
	task     *job.Task
	answered time.Duration
	answer   *answer
	memo     widget.Memo[*answer]
}

// follow keeps up with the line, and returns the index of the planned cut to explain.
func (y *why) follow() int {
	if y.player != y.app.Sim {
		y.task.Cancel()
		*y = why{app: y.app, player: y.app.Sim, focus: -1, pointed: -1}
	}
	lane := y.player.Lanes[0]
	if len(lane.Plan) == 0 || lane.Replanning() || y.player.Leaping() {
		return -1
	}
	state := lane.Line.State()
	if key := (planKey{state.X, lane.Replans, y.player.Revision, len(lane.Plan), lane.Plan[len(lane.Plan)-1].End()}); key != y.plan {
		y.seen = max(lane.Scanner(), key.end) // a plan may have been made before the look-ahead was shortened
		if fromLastDecision := key.replans == y.plan.replans && float64(state.X) > y.player.Head; fromLastDecision {
			y.seen = min(y.seen, max(key.end, state.Earliest-1+lane.Line.Settings().Lookahead))
		}
		y.plan = key
	}
	if screen, ok := y.app.Screen().(*simulator.Screen); ok {
		// Only a pointer that has moved takes the focus, or a finger's last touch would hold it.
		if _, spot := screen.Stage.Pointed(); spot.Zone == scene.Planned && spot.X != y.pointed {
			y.focus, y.pointed = spot.X, spot.X
		}
	}
	return max(0, slices.IndexFunc(lane.Plan, func(cut glass.Judged) bool { return cut.X <= y.focus && y.focus < cut.End() }))
}

func (y *why) ask(index int) {
	lane := y.player.Lanes[0]
	q := question{y.plan, lane.Plan[index].Cut}
	if q == y.asked || y.task.Running() {
		return
	}
	if y.answer != nil && y.player.Playing && y.app.Host.Now()-y.answered < max(readingTime, patience*y.answer.Took) {
		return
	}
	request := whyRequest{Moment: lane.Moment(), Cut: q.cut, Seen: y.seen, Produced: slices.Clone(lane.Line.State().Produced)}
	for _, earlier := range lane.Plan[:index] {
		for _, piece := range earlier.Pieces {
			request.Produced[lane.Line.Rules().Slots[piece.Slot].Product] += html.If(piece.Fate == glass.Good, 1)
		}
	}
	next := &answer{window: lane.Line.WindowFrom(q.cut.X, y.seen, request.Produced), method: lane.Line.Settings().Planner.Method}
	// The sketches show what the stackers would miss, once they have taken the plan's earlier cuts.
	for _, earlier := range lane.Plan[:index] {
		for _, piece := range earlier.Pieces {
			next.window.Stacks.Load(lane.Line.Rules(), piece, earlier.End())
		}
	}
	y.asked = q
	y.task = whyJob.Start(y.app.Live, request, func(result whyResult, err error) {
		next.whyResult, next.err = result, err
		y.answer, y.answered = next, y.app.Host.Now()
	})
}
