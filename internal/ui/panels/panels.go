// Package panels holds the cards of controls and figures that go with a board. The
// simulator shows them all; other screens take those they need.
package panels

import (
	"coldend/internal/engine/glass"
	"coldend/internal/engine/line"
	"coldend/internal/ui/board"
	"coldend/internal/ui/widget"
)

// Panels works on a board's first lane.
type Panels struct {
	Board *board.Board

	tolerances, products, conditions widget.Form
	toleranceView                    widget.Memo[tolerancesKey]
	productViews                     []widget.Memo[productKey]
	chartViews                       map[string]*widget.Memo[chartKey]
}

// New returns the panels of a board.
func New(b *board.Board) *Panels {
	return &Panels{Board: b, chartViews: map[string]*widget.Memo[chartKey]{}}
}

func (p *Panels) line() *line.Line { return p.Board.Player.Line() }

func (p *Panels) rules() *glass.Rules { return p.line().Rules() }
