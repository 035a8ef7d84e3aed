package player

import (
	"math"
	"time"

	"coldend/engine/line"
	"coldend/internal/files/runfile"
	"coldend/ui/internal/browser/job"
)

// Speeds are the multiples of real time on offer.
var Speeds = []int{1, 2, 5, 10, 20, 50, 100, runfile.MaxSpeed}

// DefaultSpeed makes a cut about every second.
const DefaultSpeed = 5

// Player moves the same glass through one or more lanes. Speed changes when decisions
// are made, never what they see, so it cannot change the cuts.
type Player struct {
	Lanes []*Lane
	// Head is the ribbon position under the bridges, in millimetres. It runs on past the
	// ribbon's end until the last pieces are stacked.
	Head    float64
	Playing bool
	Speed   int
	// Held stops the line for a moment, as while a defect is dragged.
	Held bool
	// Instant makes NextCut jump, for readers who ask for less motion.
	Instant bool
	// Err is why the line has stopped by itself. Play clears it.
	Err error
	// Revision counts changes to the lanes' edits.
	Revision int

	worker *job.Worker
	// steps is how many cuts NextCut still has to make, and leapTo where a leap ends, or 0.
	steps  int
	leapTo int
	undo   []undoRecord
}

// New returns a paused player with a lane for each run. They should share a ribbon.
func New(worker *job.Worker, specs ...Spec) (*Player, error) {
	p := &Player{worker: worker, Speed: DefaultSpeed}
	for _, spec := range specs {
		lane, err := newLane(p, spec)
		if err != nil {
			return nil, err
		}
		p.Lanes = append(p.Lanes, lane)
	}
	return p, nil
}

// Driven returns a paused player for a line that its caller steps, with a planner quick enough for the page itself. drive is
// called whenever Head moves, and must cut past it or take it back. The player makes no edits, and does not leap.
func Driven(l *line.Line, drive func() error) *Player {
	p := &Player{Speed: DefaultSpeed}
	p.Lanes = []*Lane{{Line: l, player: p, drive: drive, history: newHistory()}}
	return p
}

// Close stops the player's work.
func (p *Player) Close() {
	p.Pause()
	for _, lane := range p.Lanes {
		lane.drop()
	}
}

// Line returns the first lane's line.
func (p *Player) Line() *line.Line { return p.Lanes[0].Line }

// Position returns Head as a position on the ribbon.
func (p *Player) Position() int { return min(int(math.Ceil(p.Head)), p.Line().Length()) }

// Finished reports whether the whole ribbon has passed the bridges.
func (p *Player) Finished() bool { return p.Head >= float64(p.Line().Length()) }

// Leaping reports whether the player is running ahead without showing each cut.
func (p *Player) Leaping() bool { return p.leapTo > 0 }

// Moving reports whether the glass is meant to be moving.
func (p *Player) Moving() bool { return p.Playing || p.steps > 0 || p.Leaping() }

// LineSpeed returns the real line's speed in metres a minute.
func (p *Player) LineSpeed() float64 {
	return p.Line().Setup().Scenario.Speed()
}

// Play starts the line.
func (p *Player) Play() { p.Playing, p.steps, p.Err = true, 0, nil }

// Pause stops it, and any leap.
func (p *Player) Pause() {
	p.Playing, p.steps = false, 0
	p.endLeap()
}

// NextCut pauses once the first lane's next cut has passed the bridges.
func (p *Player) NextCut() {
	p.endLeap()
	p.Playing, p.Err = false, nil
	p.steps++
}

// LeapTo runs to a position as fast as the worker can. Manual lanes cannot leap.
func (p *Player) LeapTo(position int) {
	position = min(position, p.Line().Length())
	if float64(position) <= p.Head {
		return
	}
	p.steps, p.Err, p.leapTo = 0, nil, position
	for _, lane := range p.Lanes {
		lane.drop()
	}
}

// Resume has a new player's first lane play the cuts of a stored run, and leaps to where that was left.
func (p *Player) Resume(run runfile.Run) {
	p.Lanes[0].coming = run.Cuts
	p.LeapTo(run.Position)
}

// Replan asks for a fresh plan. One that ends a leap was made before the edits at that
// position took effect, so a run that is resumed there needs it.
func (p *Player) Replan() {
	for _, lane := range p.Lanes {
		lane.replan()
		lane.Before = nil
	}
	p.Tick(0)
}

// Finish leaps to the ribbon's end.
func (p *Player) Finish() { p.LeapTo(p.Line().Length()) }

// Tick lets time pass, and reports whether anything moved.
func (p *Player) Tick(elapsed time.Duration) bool {
	if p.Err != nil {
		return false
	}
	if p.Leaping() {
		p.tickLeap()
		return true
	}
	perSecond := p.LineSpeed() * 1000 / 60 * float64(p.Speed)
	from, to := p.Head, p.Head
	switch {
	case p.Held:
	case p.Playing:
		to += perSecond * elapsed.Seconds()
	case p.steps > 0:
		to = p.stepTarget(elapsed)
	}
	for _, lane := range p.Lanes {
		to = min(to, lane.decided())
	}
	p.moveTo(to)
	if p.steps > 0 && p.Head > from && (p.Finished() || p.atCutEnd()) {
		p.steps--
	}
	// Keep up to a second of decisions in hand, and ask for them in batches.
	if !p.Playing {
		perSecond = 0
	}
	for _, lane := range p.Lanes {
		lane.request(max(p.Head+perSecond/2, float64(lane.Line.State().X)), p.Head+perSecond)
	}
	return p.Head != from
}

func (p *Player) moveTo(head float64) {
	end := float64(p.Line().Length() + line.Conveyor)
	head = min(head, end)
	if head == end {
		p.Playing, p.steps = false, 0
	}
	if head <= p.Head {
		return
	}
	p.Head = head
	for _, lane := range p.Lanes {
		p.fail(lane.catchUp())
	}
}

// stepTarget returns where NextCut takes the head in this tick.
func (p *Player) stepTarget(elapsed time.Duration) float64 {
	const secondsACut = 0.3
	end := p.Head
	if p.Finished() {
		end = math.Inf(1)
	} else if ahead := p.Lanes[0].ahead; len(ahead) > 0 {
		end = float64(ahead[0].Cuts[0].End())
	}
	for _, cut := range p.Line().State().Conveyor {
		if float64(cut.End()) > p.Head {
			end = float64(cut.End())
			break
		}
	}
	if p.Instant {
		return end
	}
	return min(end, p.Head+float64(p.steps*p.Line().Rules().Longest())*elapsed.Seconds()/secondsACut)
}

func (p *Player) atCutEnd() bool {
	for _, cut := range p.Line().State().Conveyor {
		if float64(cut.End()) == p.Head {
			return true
		}
	}
	return false
}

// tickLeap lets the first lane set the pace. The others leap only as far as it has got,
// so that wherever the leap stops, no lane has scored glass that is yet to come.
func (p *Player) tickLeap() {
	level := true
	for _, lane := range p.Lanes[1:] {
		lane.leap(p.Position())
		level = level && lane.Line.State().X >= p.Position()
	}
	switch {
	case !level:
	case p.Line().State().X < p.leapTo:
		p.Lanes[0].leap(p.leapTo)
	case p.Head < float64(p.leapTo):
		p.Head = float64(p.leapTo)
	default:
		p.leapTo = 0
		if p.Finished() {
			p.moveTo(math.Inf(1))
		}
	}
}

// leapt brings the head up to the first lane.
func (p *Player) leapt() { p.Head = max(p.Head, float64(min(p.Line().State().X, p.leapTo))) }

func (p *Player) endLeap() {
	if p.Leaping() {
		p.leapTo = 0
		p.Lanes[0].drop()
	}
}

func (p *Player) fail(err error) {
	if err != nil {
		p.Close()
		p.Err = err
	}
}
