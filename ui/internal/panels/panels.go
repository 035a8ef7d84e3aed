// Package panels holds the cards of controls and figures that go with a stage. The
// simulator shows them all; other screens take those they need.
package panels

import (
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage"
)

// Panels works on a stage's first lane.
type Panels struct {
	Stage *stage.Stage

	tolerances, products, conditions widget.Form
	toleranceView                    widget.Memo[tolerancesKey]
	productViews                     []widget.Memo[productKey]
	stackers, scanner                widget.Form
	stackerView                      widget.Memo[stackersKey]
	plantView                        widget.Memo[[2]int]
	chartViews                       map[string]*widget.Memo[chartKey]
}

// New returns the panels of a stage.
func New(b *stage.Stage) *Panels {
	return &Panels{Stage: b, chartViews: map[string]*widget.Memo[chartKey]{}}
}

func (p *Panels) line() *line.Line { return p.Stage.Player.Line() }

func (p *Panels) rules() *glass.Rules { return p.line().Rules() }

// detailed reports whether the line is a real cold end. Only that has the finer limits and the margin among its controls.
func (p *Panels) detailed() bool { return p.line().Setup().Scenario.Format >= 3 }

// byArea returns the area that a density is given for, in square metres, and its name.
func byArea(units i18n.Units) (m2 float64, name string) {
	square, symbol := units.Square()
	return square / 1e6 * i18n.Of(units, 1.0, 100), i18n.Of(units, "", "100\u00a0") + symbol
}
