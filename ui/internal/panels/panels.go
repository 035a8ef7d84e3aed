// Package panels holds the cards of controls and figures that go with a stage. The
// simulator shows them all; other screens take those they need.
package panels

import (
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage"
)

// Panels works on a stage's first lane.
type Panels struct {
	Stage *stage.Stage

	tolerances, products, conditions widget.Form
	toleranceView                    widget.Memo[tolerancesKey]
	productViews                     []widget.Memo[productKey]
	chartViews                       map[string]*widget.Memo[chartKey]
}

// New returns the panels of a stage.
func New(b *stage.Stage) *Panels {
	return &Panels{Stage: b, chartViews: map[string]*widget.Memo[chartKey]{}}
}

func (p *Panels) line() *line.Line { return p.Stage.Player.Line() }

func (p *Panels) rules() *glass.Rules { return p.line().Rules() }
