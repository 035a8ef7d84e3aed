package main

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"

	"coldend/build/internal/gotool"
)

// The icon is drawn on a square of this side: two good pieces, and a lane with a stone in it.
const iconSide = 64

// tile is a rounded rectangle about its centre. A turned one stands on a corner.
type tile struct {
	x, y, width, height, radius float64
	colour                      color.NRGBA
	turned                      bool
}

var (
	floor = tile{32, 32, iconSide, iconSide, 14, color.NRGBA{0x0f, 0x18, 0x22, 0xff}, false}
	tiles = []tile{
		{20, 22, 20, 16, 2, color.NRGBA{0x52, 0xb4, 0xf0, 0xff}, false},
		{20, 42, 20, 16, 2, color.NRGBA{0x35, 0xcf, 0xa0, 0xff}, false},
		{44, 32, 20, 36, 2, color.NRGBA{0x2c, 0x65, 0x6c, 0xff}, false},
		{44, 32, 10, 10, 0.5, color.NRGBA{0xff, 0x95, 0x57, 0xff}, true},
	}
)

func addIcons(assets files) {
	assets["icon.svg"] = iconSVG()
	for _, pixels := range []int{192, 512} {
		for name, full := range map[string]bool{"icon": false, "icon-full": true} {
			var out bytes.Buffer
			gotool.Check(png.Encode(&out, iconImage(pixels, full)))
			assets[fmt.Sprintf("%s-%d.png", name, pixels)] = out.Bytes()
		}
	}
}

func iconSVG() []byte {
	out := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d">`, iconSide, iconSide)
	for _, t := range append([]tile{floor}, tiles...) {
		out = fmt.Appendf(out, `<rect x="%g" y="%g" width="%g" height="%g" rx="%g" fill="#%02x%02x%02x"`,
			t.x-t.width/2, t.y-t.height/2, t.width, t.height, t.radius, t.colour.R, t.colour.G, t.colour.B)
		if t.turned {
			out = fmt.Appendf(out, ` transform="rotate(45 %g %g)"`, t.x, t.y)
		}
		out = append(out, "/>"...)
	}
	return append(out, "</svg>\n"...)
}

// iconImage draws the icon. A full one fills its square and keeps clear of the edges, for
// systems that cut their own shape from it.
func iconImage(pixels int, full bool) image.Image {
	picture, span := image.NewRGBA(image.Rect(0, 0, pixels, pixels)), float64(iconSide)
	if full {
		span *= 1.2
		draw.Draw(picture, picture.Rect, image.NewUniform(floor.colour), image.Point{}, draw.Src)
	}
	step := span / float64(pixels)
	at := func(pixel int) float64 { return (float64(pixel)+0.5)*step - (span-iconSide)/2 }
	mask := image.NewAlpha(picture.Rect)
	for _, t := range append([]tile{floor}, tiles...) {
		for i := range mask.Pix {
			mask.Pix[i] = uint8(255 * min(1, max(0, 0.5-t.distance(at(i%pixels), at(i/pixels))/step)))
		}
		draw.DrawMask(picture, picture.Rect, image.NewUniform(t.colour), image.Point{}, mask, image.Point{}, draw.Over)
	}
	return picture
}

// distance returns how far a point lies outside the tile, or less than zero within it.
func (t tile) distance(x, y float64) float64 {
	x, y = x-t.x, y-t.y
	if t.turned {
		x, y = (x+y)/math.Sqrt2, (x-y)/math.Sqrt2
	}
	x, y = math.Abs(x)-t.width/2+t.radius, math.Abs(y)-t.height/2+t.radius
	return math.Hypot(max(x, 0), max(y, 0)) + min(max(x, y), 0) - t.radius
}
