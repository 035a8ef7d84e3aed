package cutter

import (
	"strconv"

	"coldend/internal/engine/glass"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/widget"
)

// picture draws glass as the stage does, with later glass to the left, in millimetres.
type picture struct {
	rules *glass.Rules
	end   int
}

func (p picture) frame(class string, length int) *h.Node {
	return h.El("svg."+class, h.A("viewBox", "0 0 "+strconv.Itoa(length)+" "+strconv.Itoa(p.rules.Width)))
}

func (p picture) box(class string, x, length, y, width int) *h.Node {
	return h.El("rect."+class, h.Num("x", p.end-x-length), h.Num("y", y), h.Num("width", length), h.Num("height", width))
}

func (p picture) cross(x, length, y, width int) *h.Node {
	left, right, top, bottom := strconv.Itoa(p.end-x-length), strconv.Itoa(p.end-x), " "+strconv.Itoa(y), " "+strconv.Itoa(y+width)
	return h.El("path.glass-cross", h.A("d", "M"+left+top+"L"+right+bottom+"M"+right+top+"L"+left+bottom))
}

// cut draws a cut. What does not sell is crossed out, as well as red.
func (p picture) cut(cut glass.Judged, labelled bool) *h.Node {
	group := h.El("g", p.box("glass-scrap", cut.X, cut.Length, 0, p.rules.Width))
	if cut.Config == glass.Strip {
		group.Add(p.cross(cut.X, cut.Length, 0, p.rules.Width))
	}
	for _, piece := range cut.Pieces {
		slot, product := p.rules.Slots[piece.Slot], p.rules.ProductAt(piece.Slot)
		if piece.Fate == glass.Good {
			group.Add(p.box("glass-piece", cut.X, cut.Length, slot.Y, product.Width).Add(h.A("fill", look.Product(slot.Product).CSS())))
		} else {
			group.Add(p.box("glass-scrap", cut.X, cut.Length, slot.Y, product.Width), p.cross(cut.X, cut.Length, slot.Y, product.Width))
		}
		if size := p.rules.Width / 13; labelled && product.Width > 2*size && cut.Length > size*len(product.Name)*3/4 {
			group.Add(h.El("text", h.Num("x", p.end-cut.End()+size/3), h.Num("y", slot.Y+size*6/5), h.Num("font-size", size), text.Name(product.Name)))
		}
	}
	return group
}

func thumbnail(rules *glass.Rules, cut glass.Judged) *h.Node {
	length := max(rules.Longest(), cut.Length)
	p := picture{rules, cut.End() + (length-cut.Length)/2}
	return p.frame("cutter-thumbnail", length).Add(h.A("aria-hidden", "true"), p.cut(cut, false))
}

// Picture draws a plan on the glass over [from, to), with its defects. The first made of
// its cuts are framed, and the rest are faint. label says it in words.
func Picture(rules *glass.Rules, from, to int, cuts []glass.Judged, made int, defects []glass.Defect, label string) *h.Node {
	p := picture{rules, to}
	svg := p.frame("glass-picture", to-from).Add(h.A("role", "img"), h.A("aria-label", label), p.box("glass-bare", from, to-from, 0, rules.Width))
	for i, cut := range cuts {
		svg.Add(p.cut(cut, true).Add(h.If(i >= made, h.Class("glass-later"))))
	}
	if made > 0 {
		svg.Add(p.box("glass-made", from, cuts[made-1].End()-from, 0, rules.Width))
	}
	for _, d := range defects {
		figure, colour := look.Mark(rules, d.Grade)
		place := "translate(" + strconv.Itoa(to-d.X-d.Length/2) + " " + strconv.Itoa(d.Y+d.Width/2) + ") scale(" + h.Number(float64(rules.Width)/190) + ")"
		svg.Add(h.El("path.glass-defect", h.A("d", widget.FigurePath(figure)), h.A("fill", colour.CSS()), h.A("transform", place)))
	}
	return svg
}
