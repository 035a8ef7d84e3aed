package cutter

import (
	"strconv"

	"coldend/internal/engine/glass"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
)

// Thumbnail draws one cut small, in millimetres. What does not sell is crossed out, as well as red.
func Thumbnail(rules *glass.Rules, cut glass.Judged) *h.Node {
	n := strconv.Itoa
	margin := max(0, rules.Longest()-cut.Length) / 2
	svg := h.El("svg.cutter-thumbnail", h.A("aria-hidden", "true"), h.A("viewBox", n(-margin)+" 0 "+n(cut.Length+2*margin)+" "+n(rules.Width)))
	box := func(y, width int) *h.Node {
		return h.El("rect", h.Num("y", y), h.Num("width", cut.Length), h.Num("height", width))
	}
	cross := func(y, width int) *h.Node {
		return h.El("path", h.A("d", "M0 "+n(y)+"l"+n(cut.Length)+" "+n(width)+"m0 "+n(-width)+"L0 "+n(y+width)))
	}
	if svg.Add(box(0, rules.Width)); cut.Config == glass.Strip {
		svg.Add(cross(0, rules.Width))
	}
	for _, piece := range cut.Pieces {
		slot, width := rules.Slots[piece.Slot], rules.ProductAt(piece.Slot).Width
		if piece.Fate == glass.Good {
			svg.Add(box(slot.Y, width).Add(h.A("fill", look.Product(slot.Product).CSS())))
		} else {
			svg.Add(box(slot.Y, width), cross(slot.Y, width))
		}
	}
	return svg
}
