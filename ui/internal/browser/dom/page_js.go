package dom

import (
	"bytes"
	"syscall/js"
	"time"

	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/patch"
)

// Page is what the browser shows.
type Page interface {
	// Tick lets time pass, and reports whether the view may have changed.
	Tick(elapsed time.Duration) bool
	View() *html.Node
	// Paint draws the stage, which covers the element with the id "stage".
	Paint(list *shapes.List, width, height float64)
}

const (
	// refresh is how often figures change on screen while the line runs. A slow device keeps
	// its time for the picture: it waits for some frames too, but never past slowRefresh.
	refresh, slowRefresh = 125 * time.Millisecond, 400 * time.Millisecond
	framesPerRefresh     = 4
	// longestTick keeps a hidden tab's time away from moving the line.
	longestTick = time.Second
)

type loop struct {
	browser *Browser
	page    Page
	tree    *tree
	// urgent asks for the view on the next frame, and stale within refresh.
	urgent, stale   bool
	ticked, patched time.Duration
	// frames counts those since the last patch.
	frames int

	stage, frame js.Value
	slot         shapes.Rect
	placed       bool
	list         shapes.List
	sent, next   []byte
	capacity     int
	sequence     int
}

// Run shows the page for ever.
func (b *Browser) Run(page Page) {
	l := &loop{browser: b, page: page, urgent: true, ticked: now(), frame: b.loader.Get("frame")}
	l.stage = document.Call("getElementById", "stage-frame")
	// A user's event is answered before it returns, so that the next one, however soon,
	// meets controls that are up to date.
	l.tree = &tree{root: document.Call("getElementById", "app"), listening: map[string]bool{}, changed: func() { l.urgent = true }, settle: l.patchIfUrgent}
	l.tree.Tree = patch.New(l.tree, element{l.tree.root})
	afterCallback, afterMessage = l.tree.changed, func() { l.stale = true }
	moved := callback(func([]js.Value) { l.placed = false })
	window.Call("addEventListener", "resize", moved)
	window.Get("ResizeObserver").New(moved).Call("observe", l.tree.root)
	var onFrame js.Func
	onFrame = callback(func([]js.Value) {
		l.step()
		window.Call("requestAnimationFrame", onFrame)
	})
	l.patch()
	b.loader.Call("ready")
	window.Call("requestAnimationFrame", onFrame)
	select {}
}

func (l *loop) step() {
	at := now()
	// The stage is placed before any patch, while the browser's layout is still fresh.
	if !l.placed {
		l.placeStage()
	}
	l.stale = l.page.Tick(min(at-l.ticked, longestTick)) || l.stale
	l.ticked = at
	if l.slot.W > 0 {
		l.paint()
	}
	l.frames++
	waited := at - l.patched
	l.urgent = l.urgent || (l.stale && (waited >= slowRefresh || (waited >= refresh && l.frames >= framesPerRefresh)))
	l.patchIfUrgent()
}

func (l *loop) patchIfUrgent() {
	// Patching can itself raise events, such as blur, which must not patch again.
	if l.urgent && !l.tree.patching {
		l.patch()
	}
}

func (l *loop) patch() {
	l.urgent, l.stale, l.placed, l.patched, l.frames = false, false, false, now(), 0
	l.tree.patching = true
	l.tree.Show(l.page.View())
	if id := l.browser.focus; id != "" {
		l.browser.focus = ""
		if element := document.Call("getElementById", id); element.Truthy() {
			element.Call("focus", map[string]any{"preventScroll": id == "main"})
		}
		if id == "main" {
			window.Call("scrollTo", 0, 0)
		}
	}
	l.tree.patching = false
}

// placeStage lays the stage's frame over its slot. The frame cannot live in the tree,
// because a frame that is moved reloads.
func (l *loop) placeStage() {
	l.placed = true
	var slot shapes.Rect
	if element := document.Call("getElementById", "stage"); element.Truthy() {
		box := element.Call("getBoundingClientRect")
		whole := func(v js.Value, offset float64) float64 { return float64(int(v.Float() + offset + 0.5)) }
		slot = shapes.Rect{
			X: whole(box.Get("left"), window.Get("scrollX").Float()), Y: whole(box.Get("top"), window.Get("scrollY").Float()),
			W: whole(box.Get("width"), 0), H: whole(box.Get("height"), 0),
		}
	}
	if slot == l.slot {
		return
	}
	l.stale = l.stale || slot.W != l.slot.W || slot.H != l.slot.H
	l.slot = slot
	style := ""
	if slot.W > 0 {
		style = "visibility:visible;left:" + html.Number(slot.X) + "px;top:" + html.Number(slot.Y) +
			"px;width:" + html.Number(slot.W) + "px;height:" + html.Number(slot.H) + "px"
	}
	l.stage.Get("style").Set("cssText", style)
}

func (l *loop) paint() {
	l.list.Shapes = l.list.Shapes[:0]
	l.page.Paint(&l.list, l.slot.W, l.slot.H)
	l.next = l.list.Encode(l.next[:0])
	if bytes.Equal(l.next, l.sent) {
		return
	}
	l.sent, l.next = l.next, l.sent
	if len(l.sent) > l.capacity {
		l.capacity = 2 * len(l.sent)
		l.frame.Set("bytes", window.Get("Uint8Array").New(l.capacity))
	}
	js.CopyBytesToJS(l.frame.Get("bytes"), l.sent)
	l.sequence++
	l.frame.Set("length", len(l.sent))
	l.frame.Set("sequence", l.sequence)
}
