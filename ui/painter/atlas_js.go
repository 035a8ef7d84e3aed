package painter

import (
	"image"
	"math"
	"strconv"
	"strings"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
)

const (
	atlasWidth  = 2048
	atlasHeight = 1024
	tallest     = 256
	digits      = "0123456789"
	// margin is the room before a word for ink that overhangs.
	margin     = 2
	fontFamily = `px Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif`
)

// label is a piece of text at a size in device pixels, with the most width it may take.
type label struct {
	text       string
	size, room int
	bold       bool
}

// word is a label's place in the atlas, and the width of its text in whole pixels.
type word struct {
	image.Rectangle
	advance float64
}

// atlas holds labels that the browser has lettered. That covers every script at no
// cost in download, where a font engine and a font would add over a megabyte.
type atlas struct {
	image      *ebiten.Image
	context    js.Value
	places     map[label]word
	spelt      []word
	next       image.Point
	rowsBottom int
}

func newAtlas() *atlas {
	canvas := js.Global().Get("document").Call("createElement", "canvas")
	canvas.Set("width", atlasWidth)
	canvas.Set("height", tallest)
	context := canvas.Call("getContext", "2d", map[string]any{"willReadFrequently": true})
	return &atlas{
		image:   ebiten.NewImageWithOptions(image.Rect(0, 0, atlasWidth, atlasHeight), &ebiten.NewImageOptions{Unmanaged: true}),
		context: context, places: map[label]word{},
	}
}

func (a *atlas) reset() {
	clear(a.places)
	a.next, a.rowsBottom = image.Point{}, 0
}

// spell returns the words that make up a label and their width, or false if the atlas is full.
// Where it may, it sets a figure digit by digit: running counts would otherwise need new
// lettering on every frame, and each upload waits for the graphics card.
func (a *atlas) spell(l label, maySplit bool) (words []word, width float64, ok bool) {
	a.spelt = a.spelt[:0]
	if maySplit && hasFigure(l.text) {
		for rest := l.text; rest != ""; {
			n := strings.IndexAny(rest, digits)
			if n < 0 {
				n = len(rest)
			}
			n = max(1, n)
			part, ok := a.find(label{rest[:n], l.size, atlasWidth, l.bold})
			if !ok {
				return nil, 0, false
			}
			a.spelt, width, rest = append(a.spelt, part), width+part.advance, rest[n:]
		}
		if width <= float64(l.room) {
			return a.spelt, width, true
		}
	}
	whole, ok := a.find(l)
	if !ok {
		return nil, 0, false
	}
	a.spelt = append(a.spelt[:0], whole)
	return a.spelt, whole.advance, true
}

// hasFigure reports whether a text has several digits, and no script that runs right to left.
func hasFigure(text string) bool {
	return strings.IndexAny(text, digits) != strings.LastIndexAny(text, digits) &&
		!strings.ContainsFunc(text, func(r rune) bool { return r >= 0x590 && r < 0x900 })
}

// find returns a label's place in the image, or false if the atlas is full.
func (a *atlas) find(l label) (word, bool) {
	if place, ok := a.places[l]; ok {
		return place, true
	}
	size := float64(l.size)
	width := a.measure(l, size)
	if room := float64(min(l.room, atlasWidth-8)); width > room {
		size *= room / width
		width = a.measure(l, size)
	}
	w, h := min(atlasWidth, int(width)/2*2+2+2*margin), min(tallest, int(size*0.75)*2+4)
	if a.next.X+w > atlasWidth {
		a.next = image.Pt(0, a.rowsBottom)
	}
	place := word{image.Rect(0, 0, w, h).Add(a.next), math.Round(width)}
	if place.Max.Y > atlasHeight {
		return place, false
	}
	a.next.X, a.rowsBottom, a.places[l] = place.Max.X, max(a.rowsBottom, place.Max.Y), place

	a.context.Call("clearRect", 0, 0, w, h)
	a.context.Call("fillText", l.text, margin, h/2+int(size*0.36+0.5))
	pixels := make([]byte, 4*w*h)
	js.CopyBytesToGo(pixels, a.context.Call("getImageData", 0, 0, w, h).Get("data"))
	a.image.SubImage(place.Rectangle).(*ebiten.Image).WritePixels(pixels)
	return place, true
}

func (a *atlas) measure(l label, size float64) float64 {
	weight := "500 "
	if l.bold {
		weight = "700 "
	}
	a.context.Set("font", weight+strconv.FormatFloat(size, 'f', 1, 64)+fontFamily)
	return a.context.Call("measureText", l.text).Get("width").Float()
}
