package handcut

import (
	"strconv"

	"coldend/engine/glass"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/palette"
)

// Thumbnail draws one cut small, in millimetres. What does not sell is crossed out, as well as red.
func Thumbnail(rules *glass.Rules, cut glass.Judged) *html.Node {
	n := strconv.Itoa
	margin := max(0, rules.Longest()-cut.Length) / 2
	svg := html.El("svg.cutter-thumbnail", html.A("aria-hidden", "true"), html.A("viewBox", n(-margin)+" 0 "+n(cut.Length+2*margin)+" "+n(rules.Width)))
	box := func(y, width int) *html.Node {
		return html.El("rect", html.Num("y", y), html.Num("width", cut.Length), html.Num("height", width))
	}
	cross := func(y, width int) *html.Node {
		return html.El("path", html.A("d", "M0 "+n(y)+"l"+n(cut.Length)+" "+n(width)+"m0 "+n(-width)+"L0 "+n(y+width)))
	}
	if svg.Add(box(0, rules.Width)); cut.Config == glass.Strip {
		svg.Add(cross(0, rules.Width))
	}
	for _, piece := range cut.Pieces {
		slot, width := rules.Slots[piece.Slot], rules.ProductAt(piece.Slot).Width
		if piece.Fate == glass.Good {
			svg.Add(box(slot.Y, width).Add(html.A("fill", palette.Product(slot.Product).CSS())))
		} else {
			svg.Add(box(slot.Y, width), cross(slot.Y, width))
		}
	}
	return svg
}
