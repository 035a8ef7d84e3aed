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
	// longestTick keeps a hidden tab's time away from moving the line. A stall that we cause counts as oneFrame.
	longestTick, oneFrame = time.Second, time.Second / 60
	// Once nothing changes, frames go on for lastFrames. Slow ticks then serve screens that wait a moment
	// before they act, up to lastTicks. After that nothing runs until something happens.
	lastFrames, lastTicks, slowTick = 300 * time.Millisecond, 2 * time.Second, 100 * time.Millisecond
)

type loop struct {
	browser *Browser
	page    Page
	tree    *tree
	// urgent asks for the view on the next frame, and stale within refresh.
	urgent, stale            bool
	ticked, patched, changed time.Duration
	// frames counts those since the last patch.
	frames int
	// framing says that a frame has been asked for. Otherwise timer may hold a slow tick.
	framing bool
	timer   js.Value
	onFrame js.Func

	stage, frame js.Value
	slot         shapes.Rect
	placed       bool
	list         shapes.List
	sent, next   []byte
	capacity     int
}

// Run shows the page for ever.
func (b *Browser) Run(page Page) {
	l := &loop{browser: b, page: page, frame: b.loader.Get("frame"), stage: document.Call("getElementById", "stage-frame")}
	l.onFrame = callback(func([]js.Value) { l.step() })
	// A user's event is answered before it returns, so that the next one, however soon,
	// meets controls that are up to date.
	l.tree = &tree{root: document.Call("getElementById", "app"), listening: map[string]bool{}, handled: l.wake, settle: l.settle}
	l.tree.Tree = patch.New(l.tree, element{l.tree.root})
	afterCallback, afterMessage = func() { l.hear(true) }, func() { l.hear(false) }
	moved := callback(func([]js.Value) {
		l.placed = false
		l.wake(false)
	})
	b.Listen("visibilitychange", func() {}) // a frame that was due may never come, and hear does without it
	window.Call("addEventListener", "resize", moved)
	window.Get("ResizeObserver").New(moved).Call("observe", l.tree.root)
	l.page.Tick(0) // the worker plans while the page is first drawn
	l.patch()
	b.loader.Call("ready")
	l.wake(false)
	select {}
}

// wake starts the frames again, if they have stopped.
func (l *loop) wake(urgent bool) {
	l.urgent, l.changed = l.urgent || urgent, now()
	if !l.framing {
		l.framing, l.ticked = true, l.changed
		window.Call("clearTimeout", l.timer)
		window.Call("requestAnimationFrame", l.onFrame)
	}
}

// hear follows a worker's answer, a timer or the like. A tab in the background gets no frames, so
// whatever was waiting for the answer is moved on here, by ticks in which no time passes.
func (l *loop) hear(urgent bool) {
	const mostTicks = 4
	l.stale = true
	l.wake(urgent)
	hidden := document.Get("hidden").Bool()
	if l.tree.patching || (urgent && !hidden) {
		return
	}
	for range mostTicks {
		if !l.page.Tick(0) {
			break
		}
	}
	if hidden {
		l.patch()
	}
}

// settle answers a user's event.
func (l *loop) settle() {
	if l.urgent {
		l.hear(true)
	}
	l.patchIfUrgent()
}

func (l *loop) step() {
	at := now()
	// The stage is placed before any patch, while the browser's layout is still fresh.
	if !l.placed {
		l.placeStage()
	}
	longest := longestTick
	if l.browser.loader.Call("takeStall").Bool() {
		longest = oneFrame
	}
	l.stale = l.page.Tick(min(at-l.ticked, longest)) || l.stale
	l.ticked = at
	if (l.slot.W > 0 && l.paint()) || l.stale || l.urgent {
		l.changed = at
	}
	l.frames++
	waited := at - l.patched
	l.urgent = l.urgent || (l.stale && (waited >= slowRefresh || (waited >= refresh && l.frames >= framesPerRefresh)))
	l.framing = true // an event that the patch raises must not ask for a second frame
	l.patchIfUrgent()

	switch quiet := at - l.changed; {
	case quiet < lastFrames:
		window.Call("requestAnimationFrame", l.onFrame)
	case quiet < lastTicks:
		l.framing, l.timer = false, window.Call("setTimeout", l.onFrame, slowTick.Milliseconds())
	default:
		l.framing = false
	}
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
			if element.Get("readOnly").Truthy() {
				element.Call("select") // it is there to be copied
			}
		}
		if id == "main" {
			window.Call("scrollTo", 0, 0)
		}
	}
	l.tree.patching = false
}

// placeStage lays the picture over its slot. It cannot live in the tree, because Ebitengine's
// frame would be emptied whenever it was moved.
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

// paint reports whether the picture has changed.
func (l *loop) paint() bool {
	l.list.Shapes = l.list.Shapes[:0]
	l.page.Paint(&l.list, l.slot.W, l.slot.H)
	l.next = l.list.Encode(l.next[:0])
	if bytes.Equal(l.next, l.sent) {
		return false
	}
	l.sent, l.next = l.next, l.sent
	if len(l.sent) > l.capacity {
		l.capacity = 2 * len(l.sent)
		l.frame.Set("bytes", window.Get("Uint8Array").New(l.capacity))
	}
	js.CopyBytesToJS(l.frame.Get("bytes"), l.sent)
	l.frame.Set("length", len(l.sent))
	l.browser.loader.Call("show", l.slot.W, l.slot.H)
	return true
}
