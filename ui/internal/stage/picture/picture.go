// Package picture draws a stretch of glass as SVG, in the stage's look: its defects, and
// cuts with their verdicts. Unlike the stage it stands still, and a page may hold many.
package picture

import (
	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// Picture is the glass over an Axis.
type Picture struct {
	// ID is unique on the page. Label says what the picture shows, for those who cannot see it.
	ID, Label string
	Axis
	Rules   *glass.Rules
	Defects []glass.Defect
	// Cuts are drawn firmly, and Tentative ones dashed and faint, as the stage draws a plan.
	Cuts, Tentative []glass.Judged
	// Near and Far caption the ends of the glass: where the first cut starts, and the other.
	Near, Far string
	// Over is drawn on top, in per cent of the glass: see Axis.Span, Line and Ring.
	Over []*html.Node
	// Paper draws the glass for print.
	Paper bool
}

// Of returns the picture of a window with a plan. The first firm cuts are drawn firmly.
func Of(id, label string, w *plan.Window, cuts []glass.Cut, firm int) *Picture {
	judged := w.Judge(cuts)
	firm = min(firm, len(judged))
	p := &Picture{
		ID: id, Label: label, Axis: Axis{From: w.Start, To: w.End}, Rules: w.Rules, Defects: w.Defects,
		Cuts: judged[:firm], Tentative: judged[firm:], Near: w.Rules.Material.T("{Cutting bridges}"), Far: w.Rules.Material.T("{Scanner}"),
	}
	if w.Final && w.End < w.RibbonEnd {
		p.Far = i18n.T("End of this stock")
	} else if w.Final {
		p.Far = w.Rules.Material.T("End of the {ribbon}")
	}
	return p
}

// View draws the glass on a dark panel, with its captions and a ruler. What is given as
// below goes under the ruler at the glass's own width, so it can share the Axis. The CSS
// variable --picture-height limits the height of the glass.
func (p *Picture) View(below ...any) *html.Node {
	return html.El("div.picture", html.El("div.picture-body", p.proportions(), p.Ends(), p.Glass(), p.Ruler(p.Rules.Units), below))
}

// Ends returns the captions that go over the glass.
func (p *Picture) Ends() *html.Node {
	return html.El("div.picture-ends", html.A("aria-hidden", "true"), html.El("span", p.Far), html.El("span.flow", i18n.T("flow →")), html.El("span", p.Near))
}

func (p *Picture) aspect() float64 {
	return max(0.2, float64(p.To-p.From)/float64(p.Rules.Width)/palette.Stretch(p.Rules))
}

func (p *Picture) proportions() html.Attr {
	return html.A("style", "--aspect:"+html.Number(p.aspect()))
}

// Glass draws the glass alone, to scale unless it would be too thin to see.
func (p *Picture) Glass() *html.Node {
	const widest, lowest = 1400, 56 // pixels
	stretch := drawing.Stretch{
		Rules: p.Rules, Medium: drawing.Still, From: p.From, To: p.To,
		Width: widest, Height: max(lowest, widest/p.aspect()), Cuts: p.Cuts, Tentative: p.Tentative,
	}
	if p.Paper {
		stretch.Medium = drawing.Paper
	}
	for _, d := range p.Defects {
		if d.Along(p.From, p.To) && len(stretch.Defects) < drawing.MostMarks {
			stretch.Defects = append(stretch.Defects, d)
		}
	}
	return html.El("svg.picture-glass", html.A("id", p.ID), html.A("role", "img"), html.A("aria-label", p.Label), p.proportions(),
		html.SVG(stretch.SVG()), html.El("g", p.Over))
}

// Box returns the attributes that place a rectangle of glass.
func (p *Picture) Box(x, length, y, width int) []any {
	across := float64(p.Rules.Width)
	return append(p.Span(x, x+length), Percent("y", float64(y)/across), Percent("height", float64(min(width, p.Rules.Width-y))/across))
}

// Line returns a line across the glass, for Over.
func (p *Picture) Line(x int) *html.Node {
	return html.El("line.picture-line", Percent("x1", p.Share(x)), Percent("x2", p.Share(x)), html.A("y2", "100%"))
}

// Ring returns a ring round a defect, for Over.
func (p *Picture) Ring(d glass.Defect) *html.Node {
	x, y := p.Share(d.X+d.Length/2), min(1, float64(d.Y+d.Width/2)/float64(p.Rules.Width))
	return html.El("circle.picture-ring", Percent("cx", x), Percent("cy", y), html.A("r", "13"))
}
