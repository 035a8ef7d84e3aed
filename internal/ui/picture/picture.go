// Package picture draws a stretch of glass as SVG, in the stage's look: its defects, and
// cuts with their verdicts. Unlike the stage it stands still, and a page may hold many.
package picture

import (
	"cmp"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/plan"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/widget"
)

// mostMarks keeps a picture quick on absurdly dense glass. The furthest goes unmarked.
const mostMarks = 1500

// Picture is the glass over an Axis.
type Picture struct {
	// ID is unique on the page. Label says what the picture shows, for those who cannot see it.
	ID, Label string
	Axis
	Rules   *glass.Rules
	Defects []glass.Defect
	// Material is the scenario's. Without one it is glass.
	Material string
	// Cuts are drawn firmly, and Tentative ones dashed and faint, as the stage draws a plan.
	Cuts, Tentative []glass.Judged
	// Near and Far caption the ends of the glass: where the first cut starts, and the other.
	Near, Far string
	// Over is drawn on top, in per cent of the glass: see Axis.Span, Line and Ring.
	Over []*h.Node
}

// Of returns the picture of a window with a plan. The first firm cuts are drawn firmly.
func Of(id, label string, w *plan.Window, cuts []glass.Cut, firm int) *Picture {
	judged := w.Judge(cuts)
	firm = min(firm, len(judged))
	p := &Picture{
		ID: id, Label: label, Axis: Axis{From: w.Start, To: w.End}, Rules: w.Rules, Defects: w.Defects,
		Cuts: judged[:firm], Tentative: judged[firm:], Near: text.T("Cutting bridges"), Far: text.T("Scanner"),
	}
	if w.Final && w.End < w.RibbonEnd {
		p.Far = text.T("End of this stock")
	} else if w.Final {
		p.Far = text.T("End of the ribbon")
	}
	return p
}

// View draws the glass on a dark panel, with its captions and a ruler. What is given as
// below goes under the ruler at the glass's own width, so it can share the Axis. The CSS
// variable --picture-height limits the height of the glass.
func (p *Picture) View(below ...any) *h.Node {
	left, flow, right := p.Far, text.T("flow →"), p.Near
	if p.Rising {
		left, flow, right = p.Near, text.T("← flow"), p.Far
	}
	return h.El("div.picture", h.El("div.picture-body", p.proportions(),
		h.El("div.picture-ends", h.A("aria-hidden", "true"), h.El("span", left), h.El("span.flow", flow), h.El("span", right)),
		p.Glass(), p.Ruler(), below))
}

func (p *Picture) proportions() h.Attr {
	return h.A("style", "--aspect:"+h.Number(max(0.2, float64(p.To-p.From)/float64(p.Rules.Width)/look.Stretch(p.Rules))))
}

// Glass draws the glass alone, to scale unless it would be too thin to see.
func (p *Picture) Glass() *h.Node {
	material := look.MaterialNamed(cmp.Or(p.Material, "glass"))
	hatch := h.El("pattern", h.A("id", p.ID+"-hatch"), h.A("width", "7"), h.A("height", "7"), h.A("patternUnits", "userSpaceOnUse"), h.A("patternTransform", "rotate(45)"),
		h.El("rect", h.A("width", "2.2"), h.A("height", "7"), h.A("fill", look.Scrap.Fade(0.5).CSS())))
	firm, tentative, marks := h.El("g.firm"), h.El("g.tentative"), h.El("g.marks")
	for _, cut := range p.Cuts {
		firm.Add(p.cut(cut))
	}
	for _, cut := range p.Tentative {
		tentative.Add(p.cut(cut))
	}
	for _, d := range p.Defects {
		if d.Along(p.From, p.To) && len(marks.Children) < mostMarks {
			marks.Add(p.mark(d))
		}
	}
	return h.El("svg.picture-glass", h.A("id", p.ID), h.A("role", "img"), h.A("aria-label", p.Label), p.proportions(),
		hatch,
		h.El("rect", h.A("width", "100%"), h.A("height", "100%"), h.A("fill", material.Colour.Fade(0.75).CSS()), h.A("stroke", material.Edge.Fade(0.45).CSS())),
		tentative, firm, marks, h.El("g", p.Over))
}

// Box returns the attributes that place a rectangle of glass.
func (p *Picture) Box(x, length, y, width int) []any {
	across := float64(p.Rules.Width)
	return append(p.Span(x, x+length), Percent("y", float64(y)/across), Percent("height", float64(min(width, p.Rules.Width-y))/across))
}

// Line returns a line across the glass, for Over.
func (p *Picture) Line(x int) *h.Node {
	return h.El("line.picture-line", Percent("x1", p.Share(x)), Percent("x2", p.Share(x)), h.A("y2", "100%"))
}

// Ring returns a ring round a defect, for Over.
func (p *Picture) Ring(d glass.Defect) *h.Node {
	x, y := p.centre(d)
	return h.El("circle.picture-ring", Percent("cx", x), Percent("cy", y), h.A("r", "13"))
}

func (p *Picture) centre(d glass.Defect) (x, y float64) {
	return p.Share(d.X + d.Length/2), min(1, float64(d.Y+d.Width/2)/float64(p.Rules.Width))
}

// cut tiles a cut's width with its pieces and the scrap between them.
func (p *Picture) cut(cut glass.Judged) *h.Node {
	group, y := h.El("g.cut", h.Num("data-x", cut.X), h.Num("data-length", cut.Length)), 0
	part := func(width int, class, colour, label string) {
		if width <= 0 {
			return
		}
		// An inner svg clips the label to its piece.
		whole := []any{h.A("width", "100%"), h.A("height", "100%")}
		box := h.El("svg", h.Class(class), p.Box(cut.X, cut.Length, y, width), h.El("rect.pane", whole, h.A("fill", colour), h.A("stroke", colour)))
		if class == "reject" || class == "waste" {
			box.Add(h.El("rect", whole, h.A("fill", "url(#"+p.ID+"-hatch)")))
		}
		if label != "" {
			box.Add(h.El("text", h.A("x", "0.4em"), h.A("y", "1.25em"), label))
		}
		group.Add(box)
		y += width
	}
	for _, piece := range cut.Pieces {
		slot, product := p.Rules.Slots[piece.Slot], p.Rules.ProductAt(piece.Slot)
		part(slot.Y-y, "waste", look.Scrap.CSS(), "")
		switch name := text.Name(product.Name); piece.Fate {
		case glass.Good:
			part(product.Width, "good", look.Product(slot.Product).CSS(), name)
		case glass.Reject:
			part(product.Width, "reject", look.Scrap.CSS(), name+" ×")
		case glass.Surplus:
			part(product.Width, "surplus", look.Surplus.CSS(), name+" +")
		}
	}
	part(p.Rules.Width-y, "waste", look.Scrap.CSS(), "")
	return group
}

func (p *Picture) mark(d glass.Defect) *h.Node {
	figure, colour := look.Mark(p.Rules, d.Grade)
	x, y := p.centre(d)
	mark := h.El("svg", Percent("x", x), Percent("y", y), h.El("path", h.A("d", widget.FigurePath(figure)), h.A("fill", colour.CSS())))
	const visible = 100 // an extent is shaded once it is this part of the picture's length
	if max(d.Length, d.Width)*visible < p.To-p.From {
		return mark
	}
	return h.El("g", h.El("rect", p.Box(d.X, d.Length, d.Y, d.Width), h.A("fill", colour.Fade(0.45).CSS()), h.A("stroke", colour.Fade(0.45).CSS())), mark)
}
