// Package picture draws a stretch of glass as SVG, in the stage's look: its defects, and
// cuts with their verdicts. Unlike the stage it stands still, and a page may hold many.
package picture

import (
	"cmp"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/palette"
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
	// Cuts are drawn firmly, and Tentative ones dashed and faint, as the stage draws a plan.
	Cuts, Tentative []glass.Judged
	// Near and Far caption the ends of the glass: where the first cut starts, and the other.
	Near, Far string
	// Over is drawn on top, in per cent of the glass: see Axis.Span, Line and Ring.
	Over []*html.Node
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
	left, flow, right := p.Far, i18n.T("flow →"), p.Near
	if p.Rising {
		left, flow, right = p.Near, i18n.T("← flow"), p.Far
	}
	return html.El("div.picture", html.El("div.picture-body", p.proportions(),
		html.El("div.picture-ends", html.A("aria-hidden", "true"), html.El("span", left), html.El("span.flow", flow), html.El("span", right)),
		p.Glass(), p.Ruler(), below))
}

func (p *Picture) proportions() html.Attr {
	return html.A("style", "--aspect:"+html.Number(max(0.2, float64(p.To-p.From)/float64(p.Rules.Width)/palette.Stretch(p.Rules))))
}

// Glass draws the glass alone, to scale unless it would be too thin to see.
func (p *Picture) Glass() *html.Node {
	material := palette.MaterialNamed(string(cmp.Or(p.Rules.Material, i18n.Glass)))
	hatch := html.El("pattern", html.A("id", p.ID+"-hatch"), html.A("width", "7"), html.A("height", "7"), html.A("patternUnits", "userSpaceOnUse"), html.A("patternTransform", "rotate(45)"),
		html.El("rect", html.A("width", "2.2"), html.A("height", "7"), html.A("fill", palette.Scrap.Fade(0.5).CSS())))
	firm, tentative, marks := html.El("g.firm"), html.El("g.tentative"), html.El("g.marks")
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
	return html.El("svg.picture-glass", html.A("id", p.ID), html.A("role", "img"), html.A("aria-label", p.Label), p.proportions(),
		hatch,
		html.El("rect", html.A("width", "100%"), html.A("height", "100%"), html.A("fill", material.Colour.Fade(0.75).CSS()), html.A("stroke", material.Edge.Fade(0.45).CSS())),
		tentative, firm, marks, html.El("g", p.Over))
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
	x, y := p.centre(d)
	return html.El("circle.picture-ring", Percent("cx", x), Percent("cy", y), html.A("r", "13"))
}

func (p *Picture) centre(d glass.Defect) (x, y float64) {
	return p.Share(d.X + d.Length/2), min(1, float64(d.Y+d.Width/2)/float64(p.Rules.Width))
}

// cut tiles a cut's width with its pieces and the scrap between them.
func (p *Picture) cut(cut glass.Judged) *html.Node {
	group, y := html.El("g.cut", html.Num("data-x", cut.X), html.Num("data-length", cut.Length)), 0
	part := func(width int, class, colour, label string) {
		if width <= 0 {
			return
		}
		// An inner svg clips the label to its piece.
		whole := []any{html.A("width", "100%"), html.A("height", "100%")}
		box := html.El("svg", html.Class(class), p.Box(cut.X, cut.Length, y, width), html.El("rect.pane", whole, html.A("fill", colour), html.A("stroke", colour)))
		if class == "reject" || class == "waste" {
			box.Add(html.El("rect", whole, html.A("fill", "url(#"+p.ID+"-hatch)")))
		}
		if label != "" {
			box.Add(html.El("text", html.A("x", "0.4em"), html.A("y", "1.25em"), label))
		}
		group.Add(box)
		y += width
	}
	for _, piece := range cut.Pieces {
		slot, product := p.Rules.Slots[piece.Slot], p.Rules.ProductAt(piece.Slot)
		part(slot.Y-y, "waste", palette.Scrap.CSS(), "")
		switch name := i18n.Name(product.Name); piece.Fate {
		case glass.Good:
			part(product.Width, "good", palette.Product(slot.Product).CSS(), name)
		case glass.Reject:
			part(product.Width, "reject", palette.Scrap.CSS(), name+" ×")
		case glass.Surplus:
			part(product.Width, "surplus", palette.Surplus.CSS(), name+" +")
		}
	}
	part(p.Rules.Width-y, "waste", palette.Scrap.CSS(), "")
	return group
}

func (p *Picture) mark(d glass.Defect) *html.Node {
	figure, colour := palette.Mark(p.Rules, d.Grade)
	x, y := p.centre(d)
	mark := html.El("svg", Percent("x", x), Percent("y", y), html.El("path", html.A("d", widget.FigurePath(figure)), html.A("fill", colour.CSS())))
	const visible = 100 // an extent is shaded once it is this part of the picture's length
	if max(d.Length, d.Width)*visible < p.To-p.From {
		return mark
	}
	return html.El("g", html.El("rect", p.Box(d.X, d.Length, d.Y, d.Width), html.A("fill", colour.Fade(0.45).CSS()), html.A("stroke", colour.Fade(0.45).CSS())), mark)
}
