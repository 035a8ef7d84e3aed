package browsertest

import (
	"testing"
	"time"

	"coldend/engine/scenario"
	"coldend/internal/drawing/shapes"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
)

// Page is the whole app on a test's browser. The test imports the screens that it needs.
type Page struct {
	*app.App
	Browser *Host
	// Width and Height are the stage's, and List is its last frame.
	Width, Height float64
	List          shapes.List

	tb testing.TB
}

// Open starts the app at an address such as "race", on the thesis's line.
func Open(tb testing.TB, browser *Host, address string) *Page {
	tb.Helper()
	return OpenOn(tb, browser, address, scenario.DefaultPreset)
}

// OpenOn is Open on another built-in line.
func OpenOn(tb testing.TB, browser *Host, address, preset string) *Page {
	tb.Helper()
	browser.SetFragment("/"+address, true)
	a, err := app.New(browser, preset)
	if err != nil {
		tb.Fatal(err)
	}
	p := &Page{App: a, Browser: browser, Width: 1392, Height: 350, tb: tb}
	p.Settle()
	return p
}

// Frame runs one frame of the given length.
func (p *Page) Frame(elapsed time.Duration) {
	p.Browser.Pass(elapsed)
	p.Tick(elapsed)
	p.List.Shapes = p.List.Shapes[:0]
	p.Paint(&p.List, p.Width, p.Height)
}

// Settle runs frames that take no time, until the workers have nothing left to do.
func (p *Page) Settle() {
	for idle := 0; idle < 4; idle++ {
		p.Frame(0)
		p.View()
		if p.Browser.Busy() {
			idle = 0
		}
	}
}

// Walk visits every element of the page as it stands.
func (p *Page) Walk(visit func(*html.Node)) {
	var walk func(*html.Node)
	walk = func(n *html.Node) {
		visit(n)
		for _, child := range n.Children {
			walk(child)
		}
	}
	walk(p.View())
}

// Find returns the element with an id, or nil.
func (p *Page) Find(id string) (found *html.Node) {
	p.Walk(func(n *html.Node) {
		if own, _ := n.Attr("id"); own == id {
			found = n
		}
	})
	return found
}

// Text returns the text of the element with an id, which must be there.
func (p *Page) Text(id string) string {
	p.tb.Helper()
	n := p.Find(id)
	if n == nil {
		p.tb.Fatalf("no element has the id %q", id)
	}
	return n.Content()
}

// Send gives an event to the element with an id, and lets the page settle.
func (p *Page) Send(id, eventType string, event html.Event) {
	p.tb.Helper()
	p.Text(id)
	for _, handler := range p.Find(id).Handlers {
		if handler.Type == eventType {
			handler.Do(&event)
			p.Settle()
			return
		}
	}
	p.tb.Fatalf("element %q does not handle %s", id, eventType)
}

// Click clicks the element with an id.
func (p *Page) Click(id string) {
	p.tb.Helper()
	p.Send(id, "click", html.Event{})
}

// Change gives the control with an id a new value.
func (p *Page) Change(id, value string) {
	p.tb.Helper()
	p.Send(id, "change", html.Event{Value: value})
}
