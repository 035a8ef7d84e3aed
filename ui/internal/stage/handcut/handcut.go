// Package handcut lets a person cut a stage's first lane by hand: pick a configuration,
// slide it along the glass behind a scrap strip, see what would pass, and cut.
//
// To embed it, let it stand in for the stage in three places:
//
//	b := stage.New(player)
//	c := handcut.New(b) // the first lane becomes manual, and its unscanned glass is hidden
//	c.AfterCut = func() { … check the task on player.Line() … }
//
//	func (s *Screen) Tick(d time.Duration) bool { return s.cutter.Tick(d) } // not b.Tick
//	func (s *Screen) Paint(…)                   { s.stage.Paint(…) }
//	func (s *Screen) View() *html.Node          { return html.El("div.stack", …, s.cutter.Element(), s.cutter.View()) }
//
// New takes over the stage's Adjust, Overlay and Intercept, and calls those that were set
// before it. Make a new stage and cutter for a new player. Leave out the stage's Transport
// and Tools: the cutter brings the glass up to each cut itself, unless Moving is set.
//
// For tests, the ids are config-N (from 0), config-none, strip (a box of millimetres),
// strip-shorter, strip-longer, cut and cut-preview. Keys on #stage are in KeysHelp.
package handcut

import (
	"slices"
	"time"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
	"coldend/ui/internal/stage"
	"coldend/ui/internal/stage/scene"
)

// Cutter is the control. Its proposal is a scrap strip, a configuration, or one and then the other.
type Cutter struct {
	// Commit, if set, makes the cuts in place of Lane.Cut. An error refuses them, and is shown.
	Commit func(cuts []glass.Cut) error
	// AfterCut, if set, is called once cuts are made.
	AfterCut func()
	// Moving leaves the glass to the player's own clock.
	Moving bool
	// Locked shows no proposal, and makes no cut.
	Locked bool
	// Extra is shown beside the Cut button.
	Extra func() *html.Node

	stage *stage.Stage
	// config is the chosen configuration, or glass.Strip for none.
	config int
	// strip is the scrap before it, in millimetres, as of the position from.
	strip, from int
	shown       shownKey
	window      *plan.Window
	drag        *drag
	// keyed says that a shortcut came after the focus last moved, so Enter means "cut".
	keyed   bool
	refusal string
	form    widget.Form
	all     widget.Memo[allKey]
}

// shownKey is all that the preview depends on.
type shownKey struct {
	x, scanner, applied, config, strip int
	locked                             bool
}

// New returns the control for a stage's first lane.
func New(b *stage.Stage) *Cutter {
	c := &Cutter{stage: b}
	b.ReadOnly, c.lane().Manual = true, true
	adjust, overlay, intercept := b.Adjust, b.Overlay, b.Intercept
	b.Adjust = func(lane int, view *scene.View) {
		view.Blind = true
		if lane == 0 {
			view.PlanCaption = i18n.T("Scanned glass")
		}
		if adjust != nil {
			adjust(lane, view)
		}
	}
	b.Overlay = func(lane int, s *scene.Scene, list *shapes.List) {
		if lane == 0 {
			c.paintHandle(s, list)
		}
		if overlay != nil {
			overlay(lane, s, list)
		}
	}
	b.Intercept = func(eventType string, e *html.Event) bool {
		return (intercept != nil && intercept(eventType, e)) || c.intercept(eventType, e)
	}
	c.refresh()
	return c
}

func (c *Cutter) lane() *player.Lane { return c.stage.Player.Lanes[0] }

func (c *Cutter) idle() bool { return c.Locked || c.lane().Line.Done() }

// Tick lets time pass for the stage too, and reports whether the view may have changed.
func (c *Cutter) Tick(elapsed time.Duration) bool {
	changed := c.stage.Tick(elapsed)
	if !c.Moving {
		changed = c.glide(elapsed) || changed
	}
	return c.refresh() || changed
}

// glide brings the next cut up to the bridges.
func (c *Cutter) glide(elapsed time.Duration) bool {
	const seconds = 0.12
	p := c.stage.Player
	gap := float64(p.Line().State().X) - p.Head
	if gap <= 0 {
		return false
	}
	step := (gap + float64(p.Line().Rules().Shortest())/8) * elapsed.Seconds() / seconds
	p.Head += step
	if p.Instant || step >= gap {
		p.Head = float64(p.Line().State().X)
	}
	return true
}

// refresh keeps the proposal legal and its preview current, and reports whether that took anything.
func (c *Cutter) refresh() bool {
	lane := c.lane()
	state := lane.Line.State()
	key := func() shownKey { return shownKey{state.X, lane.Scanner(), state.Applied, c.config, c.strip, c.Locked} }
	if c.window != nil && key() == c.shown {
		return false
	}
	c.window = lane.Line.WindowTo(lane.Scanner())
	if state.X != c.from {
		c.from, c.strip, c.drag, c.refusal = state.X, 0, nil, ""
		c.form.Clear()
		if c.config == glass.Strip {
			c.config = 0
		}
	}
	if c.window.Final && !c.fits(c.config) {
		c.config = 0
		if !c.fits(0) { // the first is the shortest
			c.config, c.strip = glass.Strip, c.room()
		}
	}
	c.strip = c.legal(c.strip)
	c.shown = key()
	lane.Show(c.proposal())
	return true
}

// room returns how much scanned glass is still to be cut.
func (c *Cutter) room() int { return c.window.End - c.window.Start }

func (c *Cutter) lengthOf(config int) int {
	if config == glass.Strip {
		return 0
	}
	return c.window.Rules.Configs[config].Length
}

func (c *Cutter) fits(config int) bool { return c.lengthOf(config) <= c.room() }

// longest returns the longest strip that keeps the proposal in view.
func (c *Cutter) longest() int { return c.room() - c.lengthOf(c.config) }

// legal returns the allowed strip nearest to a length.
func (c *Cutter) legal(strip int) int {
	least, most := c.window.Rules.MinCut, c.longest()
	switch {
	case c.config == glass.Strip && c.window.Final:
		return min(max(strip, least), most)
	case most < least, c.config != glass.Strip && 2*strip < least:
		return 0
	}
	return min(max(strip, least), most)
}

func (c *Cutter) proposal() (cuts []glass.Cut) {
	if c.idle() || !c.fits(c.config) {
		return nil
	}
	if c.strip > 0 {
		cuts = append(cuts, glass.StripCut(c.from, c.from+c.strip))
	}
	if c.config != glass.Strip {
		cuts = append(cuts, c.window.Rules.ConfigCut(c.config, c.from+c.strip))
	}
	return cuts
}

// Proposal returns the cuts that Cut would make. There are none while they do not fit in view.
func (c *Cutter) Proposal() []glass.Cut {
	c.refresh()
	return c.proposal()
}

// Propose sets the proposal to the start of a plan: its strips, and the first configuration.
func (c *Cutter) Propose(cuts []glass.Cut) {
	c.refresh()
	c.config, c.strip = glass.Strip, 0
	for _, cut := range cuts {
		c.config = cut.Config
		if cut.Config != glass.Strip {
			break
		}
		c.strip += cut.Length
	}
	c.changed()
}

// Cut makes the proposed cuts, if there are any.
func (c *Cutter) Cut() {
	cuts := c.Proposal()
	if len(cuts) == 0 {
		return
	}
	commit := c.Commit
	if commit == nil {
		commit = func(cuts []glass.Cut) error { return c.lane().Cut(cuts...) }
	}
	if err := commit(cuts); err != nil {
		c.refusal = err.Error()
		return
	}
	if !c.Moving {
		c.glide(0)
	}
	c.refresh()
	if c.AfterCut != nil {
		c.AfterCut()
	}
}

func (c *Cutter) changed() {
	c.refusal = ""
	c.form.Clear()
	c.refresh()
}

func (c *Cutter) choose(config int) {
	c.refresh()
	if !c.idle() && c.fits(config) {
		c.config = config
		c.changed()
	}
}

func (c *Cutter) setStrip(length int) {
	c.refresh()
	if !c.idle() {
		c.strip = c.legal(length)
		c.changed()
	}
}

// stops returns the strips worth trying, in rising order: none, the shortest, one to just
// past each defect, and the longest.
func (c *Cutter) stops() []int {
	stops := []int{c.legal(0), c.legal(c.window.Rules.MinCut), c.legal(c.longest())}
	for _, d := range c.window.Defects {
		stops = append(stops, c.legal(max(d.End()-c.from, c.window.Rules.MinCut)))
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

// hop moves the strip's end to the next stop, on or back.
func (c *Cutter) hop(direction int) {
	c.refresh()
	stops := c.stops()
	i, onStop := slices.BinarySearch(stops, c.strip)
	if onStop || direction < 0 {
		i += direction
	}
	c.setStrip(stops[min(max(i, 0), len(stops)-1)])
}
