package drawing

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/drawing/shapes"
)

// Element is an SVG element. The page makes a node of it, and a file its Markup.
type Element struct {
	Tag, Text string
	// Attrs holds names and values in turn.
	Attrs    []string
	Children []Element
}

// El makes an element from its attributes' names and values.
func El(tag string, attrs ...string) Element { return Element{Tag: tag, Attrs: attrs} }

// With returns the element with more children.
func (e Element) With(children ...Element) Element {
	e.Children = append(e.Children, children...)
	return e
}

// Markup appends the element as XML.
func (e Element) Markup(out []byte) []byte {
	out = append(out, e.StartTag()+escape(e.Text)...)
	for _, child := range e.Children {
		out = child.Markup(out)
	}
	return append(out, "</"+e.Tag+">"...)
}

// StartTag returns the element's opening tag.
func (e Element) StartTag() string {
	tag := "<" + e.Tag
	for i := 0; i < len(e.Attrs); i += 2 {
		tag += " " + e.Attrs[i] + `="` + escape(e.Attrs[i+1]) + `"`
	}
	return tag + ">"
}

// escape makes a user's text safe between tags, or in a quoted attribute.
func escape(s string) string {
	return escaper.Replace(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, s))
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;")

// Number writes a number for an attribute or a style, to three decimals at most.
func Number(value float64) string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(value, 'f', 3, 64), "0"), ".")
}

func percent(part, whole float64) string { return Number(100*part/whole) + "%" }

// Boxes writes shapes that were laid out in a width and a height. Their boxes are given in per cent,
// so the drawing fits any size while lines, stripes and type keep theirs. Each box clips its shapes.
func Boxes(list *shapes.List, width, height float64) []Element {
	holder := func(r shapes.Rect) Element {
		return El("svg", "x", percent(r.X, width), "y", percent(r.Y, height), "width", percent(r.W, width), "height", percent(r.H, height))
	}
	return grouped(list, holder, func(s shapes.Shape) Element {
		s.Rect, s.Size = shapes.Rect{W: s.W, H: s.H}, s.Size*2 // the outer half of a line is clipped
		return element(s, "width", "100%", "height", "100%")
	})
}

// Pinned writes shapes that keep their size, with only their centres given in per cent.
func Pinned(list *shapes.List, width, height float64) []Element {
	holder := func(r shapes.Rect) Element {
		x, y := r.Centre()
		return El("svg", "x", percent(x, width), "y", percent(y, height), "overflow", "visible")
	}
	return grouped(list, holder, func(s shapes.Shape) Element {
		s.Rect = shapes.Rect{X: -s.W / 2, Y: -s.H / 2, W: s.W, H: s.H}.Inset(s.Size / 2)
		return element(s, "x", Number(s.X), "y", Number(s.Y), "width", Number(s.W), "height", Number(s.H))
	})
}

// grouped puts each shape in an element that places it. Neighbours in the same place share one.
func grouped(list *shapes.List, holder func(shapes.Rect) Element, write func(shapes.Shape) Element) (out []Element) {
	for _, s := range list.Shapes {
		if place := holder(s.Rect); len(out) == 0 || !slices.Equal(place.Attrs, out[len(out)-1].Attrs) {
			out = append(out, place)
		}
		out[len(out)-1] = out[len(out)-1].With(write(s))
	}
	return out
}

// element writes one shape. Light is left to the stage: a shaded box is flat, with the class "tint".
func element(s shapes.Shape, box ...string) Element {
	e, paint := El("rect", box...), "fill"
	add := func(attrs ...string) { e.Attrs = append(e.Attrs, attrs...) }
	switch s.Kind {
	case shapes.Outline, shapes.Dashed:
		paint = "stroke"
		add("fill", "none", "stroke-width", Number(s.Size))
		if s.Kind == shapes.Dashed {
			add("stroke-dasharray", "5 4")
		}
	case shapes.Hatch:
		// The dashes of one very broad line make stripes, and need no pattern with an id of its own.
		reach := Number(math.Ceil(2 * (s.W + s.H)))
		e, paint = El("path", "d", "M0 0L"+reach+" "+reach, "stroke-width", Number(math.Ceil(6*(s.W+s.H))), "stroke-dasharray", "2 5"), "stroke"
	case shapes.Triangle:
		e = El("path", "d", "M0 "+Number(s.Y)+"l"+Number(s.W/2)+" "+Number(s.H)+"h"+Number(-s.W)+"z")
	case shapes.CornerText:
		e = Element{Tag: "text", Text: s.Text, Attrs: []string{"x", "0.35em", "y", "1.2em"}}
	}
	if s.Radius > 0 && e.Tag == "rect" {
		add("rx", Number(min(s.Radius, s.W/2, s.H/2)))
	}
	if s.Turn != 0 {
		add("transform", "rotate("+Number(s.Turn*180/math.Pi)+")")
	}
	if s.Shade != 0 {
		add("class", "tint")
	}
	// Many editors of SVG files read no colour with an opacity in it.
	add(paint, s.Colour.Solid())
	if opacity := s.Colour & 0xff; opacity < 0xff {
		add(paint+"-opacity", Number(float64(opacity)/0xff))
	}
	return e
}
