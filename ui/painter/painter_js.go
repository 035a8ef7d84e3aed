// Package painter paints the page's shapes.List with Ebitengine. It runs in a frame of its
// own, because Ebitengine takes over its document and reloads it if WebGL is lost.
package painter

import (
	_ "embed" // for the shader
	"math"
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"

	"coldend/internal/drawing/shapes"
)

//go:embed shapes.kage
var shaderSource []byte

type game struct {
	// frame is the page's {sequence, bytes, length}.
	frame    js.Value
	sequence int
	// size is the frame's width, height and scale.
	size  [3]float64
	scale float64

	shader   *ebiten.Shader
	labels   *atlas
	buffer   js.Value
	bytes    []byte
	list     shapes.List
	vertices []ebiten.Vertex
	indices  []uint32
}

// Run paints frames until the page closes.
func Run() error {
	shader, err := ebiten.NewShader(shaderSource)
	if err != nil {
		return err
	}
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	g := &game{frame: js.Global().Get("parent").Get("coldend").Get("frame"), shader: shader, labels: newAtlas()}
	return ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{InitUnfocused: true})
}

func (*game) Update() error { return nil }

// Layout asks for an image of one pixel. Shapes go straight to the screen, which halves the
// pixels to fill, and the image serves only to tell Ebitengine that a frame is due.
func (g *game) Layout(width, height int) (int, int) {
	if size := [3]float64{float64(width), float64(height), ebiten.Monitor().DeviceScaleFactor()}; size != g.size {
		g.size, g.scale, g.sequence = size, size[2], -1
	}
	return 1, 1
}

func (g *game) Draw(image *ebiten.Image) {
	sequence := g.frame.Get("sequence").Int()
	if sequence == g.sequence {
		return
	}
	g.sequence = sequence
	g.receive()
	if !g.build() {
		g.labels.reset()
		g.build()
	}
	image.Clear()
	g.frame.Set("painted", sequence)
}

// DrawFinalScreen implements ebiten.FinalScreenDrawer.
func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	screen.DrawTrianglesShader32(g.vertices, g.indices, g.shader, &ebiten.DrawTrianglesShaderOptions{
		Images: [4]*ebiten.Image{g.labels.image}, Uniforms: map[string]any{"Scale": g.scale},
	})
}

// receive copies the page's bytes by way of a buffer of this frame's, since Go takes
// only its own window's Uint8Array.
func (g *game) receive() {
	shared := g.frame.Get("bytes")
	if capacity := shared.Length(); capacity != len(g.bytes) || g.bytes == nil {
		g.buffer, g.bytes = js.Global().Get("Uint8Array").New(capacity), make([]byte, capacity)
	}
	g.buffer.Call("set", shared)
	js.CopyBytesToGo(g.bytes, g.buffer)
	g.list.Decode(g.bytes[:g.frame.Get("length").Int()])
}

// build turns the list into triangles, and reports whether its labels fitted the atlas.
func (g *game) build() (fitted bool) {
	g.vertices, g.indices, fitted = g.vertices[:0], g.indices[:0], true
	for i := range g.list.Shapes {
		s := &g.list.Shapes[i]
		if s.Slanted {
			g.slanted(s)
			continue
		}
		x, y := s.Centre()
		x, y = x*g.scale, y*g.scale
		halfW, halfH := s.W*g.scale/2, s.H*g.scale/2
		if s.Kind < shapes.Text {
			// A pixel's margin leaves room for the soft edge.
			g.quad(s, x, y, halfW+1, halfH+1, 0, 0, [3]float64{halfW, halfH, min(s.Radius*g.scale, halfW, halfH)})
			continue
		}
		words, width, ok := g.labels.spell(label{s.Text, int(s.Size*g.scale + 0.5), int(2*halfW + 0.5), s.Kind == shapes.BoldText}, s.Turn == 0)
		fitted = fitted && ok
		x = math.Round(x - width/2)
		for _, word := range words {
			// Words have even sides, so a whole-pixel centre keeps them sharp.
			halfW, halfH = float64(word.Dx())/2, float64(word.Dy())/2
			g.quad(s, x-margin+halfW, math.Round(y), halfW, halfH, float64(word.Min.X)+halfW, float64(word.Min.Y)+halfH, [3]float64{})
			x += word.advance
		}
	}
	return fitted
}

func (g *game) quad(s *shapes.Shape, x, y, halfW, halfH, srcX, srcY float64, box [3]float64) {
	sin, cos := 0.0, 1.0
	if s.Turn != 0 {
		sin, cos = math.Sincos(s.Turn)
	}
	first := uint32(len(g.vertices))
	for _, corner := range [4][2]float64{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
		dx, dy := corner[0]*halfW, corner[1]*halfH
		v := vertex(s, dx > 0, dy > 0)
		v.DstX, v.DstY, v.SrcX, v.SrcY = float32(x+dx*cos-dy*sin), float32(y+dx*sin+dy*cos), float32(srcX+dx), float32(srcY+dy)
		v.Custom0, v.Custom1, v.Custom2 = float32(box[0]), float32(box[1]), float32(box[2])
		g.vertices = append(g.vertices, v)
	}
	g.indices = append(g.indices, first, first+1, first+2, first+1, first+3, first+2)
}

// vertex returns a corner with its colour, and with the shape's kind and size in Custom3.
func vertex(s *shapes.Shape, right, bottom bool) ebiten.Vertex {
	colour := s.Colour
	if s.Shade != 0 && ((s.Down && bottom) || (!s.Down && right)) {
		colour = s.Shade
	}
	alpha := float32(colour&0xff) / 255
	channel := func(shift int) float32 { return float32(colour>>shift&0xff) / 255 * alpha }
	return ebiten.Vertex{ColorR: channel(24), ColorG: channel(16), ColorB: channel(8), ColorA: alpha, Custom3: float32(int(s.Kind) + 16*int(s.Size*16))}
}
