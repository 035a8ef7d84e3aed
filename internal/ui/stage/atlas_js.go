package stage

import (
	"image"
	"strconv"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
)

const (
	atlasWidth  = 2048
	atlasHeight = 1024
	tallest     = 256
	fontFamily  = `px Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif`
)

// label is a piece of text at a size in device pixels, with the most width it may take.
type label struct {
	text       string
	size, room int
	bold       bool
}

// atlas holds labels that the browser has lettered. That covers every script at no
// cost in download, where a font engine and a font would add over a megabyte.
type atlas struct {
	image      *ebiten.Image
	context    js.Value
	places     map[label]image.Rectangle
	next       image.Point
	rowsBottom int
}

func newAtlas() *atlas {
	canvas := js.Global().Get("document").Call("createElement", "canvas")
	canvas.Set("width", atlasWidth)
	canvas.Set("height", tallest)
	context := canvas.Call("getContext", "2d", map[string]any{"willReadFrequently": true})
	context.Set("textAlign", "center")
	return &atlas{
		image:   ebiten.NewImageWithOptions(image.Rect(0, 0, atlasWidth, atlasHeight), &ebiten.NewImageOptions{Unmanaged: true}),
		context: context, places: map[label]image.Rectangle{},
	}
}

func (a *atlas) reset() {
	clear(a.places)
	a.next, a.rowsBottom = image.Point{}, 0
}

// find returns a label's place in the image, or false if the atlas is full.
func (a *atlas) find(l label) (image.Rectangle, bool) {
	if place, ok := a.places[l]; ok {
		return place, true
	}
	size := float64(l.size)
	width := a.measure(l, size)
	if room := float64(min(l.room, atlasWidth-8)); width > room {
		size *= room / width
		width = a.measure(l, size)
	}
	w, h := min(atlasWidth, int(width)/2*2+6), min(tallest, int(size*0.75)*2+4)
	if a.next.X+w > atlasWidth {
		a.next = image.Pt(0, a.rowsBottom)
	}
	place := image.Rect(0, 0, w, h).Add(a.next)
	if place.Max.Y > atlasHeight {
		return place, false
	}
	a.next.X, a.rowsBottom, a.places[l] = place.Max.X, max(a.rowsBottom, place.Max.Y), place

	a.context.Call("clearRect", 0, 0, w, h)
	a.context.Call("fillText", l.text, w/2, h/2+int(size*0.36+0.5))
	pixels := make([]byte, 4*w*h)
	js.CopyBytesToGo(pixels, a.context.Call("getImageData", 0, 0, w, h).Get("data"))
	a.image.SubImage(place).(*ebiten.Image).WritePixels(pixels)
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
