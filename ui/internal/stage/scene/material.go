package scene

import (
	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
)

func (s *Scene) takePen() {
	const smallestCell = 8 // pixels
	scenario := s.view.Line.Setup().Scenario
	s.pen = drawing.Pen{List: s.list, Rules: s.rules, Material: palette.MaterialNamed(scenario.Material()), Vertical: s.Vertical, Lamp: s.Box}
	if scenario.Look != nil {
		s.pen.Bands = scenario.Look.Bands
	}
	if d := scenario.Defects; s.pen.Material.Texture == palette.Cells && d != nil && float64(d.Grid)*s.Scale >= smallestCell {
		s.pen.Cell = d.Grid
	}
}

// drawRibbon draws the stock that is still in one piece.
func (s *Scene) drawRibbon() {
	l := s.view.Line
	from, to := max(0, s.U(l.Length())), s.U(s.unbroken)
	if from >= to {
		return
	}
	x := max(s.unbroken, 0)
	whole := drawing.Part{Cut: glass.Judged{Cut: glass.StripCut(x, min(l.Length(), s.X(0)+1))}, Width: s.rules.Width, Opacity: 1}
	whole.Box = s.Glass(x, whole.Cut.Length, 0, s.rules.Width)
	s.pen.Ribbon(&whole, s.Rect(from, to, s.Near, s.Far))
	if warm := min(to, s.Scanner); s.pen.Material.Warm && from < warm {
		s.list.Add(shapes.Shape{
			Rect: s.Rect(from, warm, s.Near, s.Far), Down: s.Vertical,
			Colour: palette.Heat.Fade(0.55 * (1 - from/s.Scanner)), Shade: palette.Heat.Fade(0.55 * (1 - warm/s.Scanner)),
		})
	}
	for _, edge := range [...]float64{s.Near - 1, s.Far} {
		s.list.Fill(s.Rect(from, to, edge, edge+1), 0, s.pen.Material.Edge.Fade(0.6))
	}
}

// drawStockEnds parts each stock from the next.
func (s *Scene) drawStockEnds() {
	const mostDrawn = 200
	l := s.view.Line
	for i, x := 0, l.StockEnd(s.unbroken); i < mostDrawn && x < l.Length() && s.U(x) > 0; i, x = i+1, l.StockEnd(x) {
		u := s.U(x)
		s.list.Fill(s.Rect(u-3.5, u+3.5, s.Near-5, s.Far+5), 1, s.pen.Material.Edge.Fade(0.8))
		s.list.Fill(s.Rect(u-2.5, u+2.5, s.Near-6, s.Far+6), 0, palette.Floor)
	}
}
