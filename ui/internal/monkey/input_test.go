package monkey_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
)

var (
	keys = []string{
		"ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Enter", " ", "Escape", "Delete", "Backspace", "Home", "End", "PageUp", "PageDown",
		"1", "2", "3", "9", "0", "z", "s", "h", "n", "p", "f", "+", "-", "?",
	}
	typings = []string{
		"", " ", "0", "1", "2", "3", "7", "12", "40", "100", "500", "1070", "3210", "9000", "-1", "0.5", "1,5", "1,070", "2 m", "12in", "1e9", "1e999", "nan", "inf",
		"99999999999999999999", "0.0000001", "abc", "seed", "P1", "Şişe ığ", "<script>", "=1+1", "0 1605 3210",
		"http://localhost/#/?run=1AAAA1", strings.Repeat("long ", 80),
	}
	tables = []string{
		"x_mm,y_mm,grade\n100,200,stone\n2500,3000,seed\n", "x;y\n1,070;5\n", "name,width_mm,length_mm\nDoor,900,2100\nPane,600,400\n",
		"product\tquantity\nP1\t4\n", "DEFECT_ID;PLATE_ID;X;Y;WIDTH;HEIGHT\n0;0;10;20;2;3\n", "", "\x00\xff\x01", "{}", `{"format":1}`, "PK\x03\x04",
	}
)

func pick[T any](m *monkey, list []T) T { return list[m.IntN(len(list))] }

func walk(n *html.Node, ancestors []*html.Node, visit func(n *html.Node, ancestors []*html.Node)) {
	visit(n, ancestors)
	for _, child := range n.Children {
		walk(child, append(ancestors, n), visit)
	}
}

func attr(n *html.Node, name string) string {
	value, _ := n.Attr(name)
	return value
}

func has(n *html.Node, name string) bool {
	_, found := n.Attr(name)
	return found
}

// target is an element, and then those that its events bubble to.
type target []*html.Node

// targets returns what a visitor could reach: within a modal dialog if there is one, and
// mostly the screen itself.
func (m *monkey) targets(view *html.Node) (all []target) {
	within := view
	keepToMain := m.IntN(12) > 0
	walk(view, nil, func(n *html.Node, _ []*html.Node) {
		if has(n, "modal") || (keepToMain && n.Tag == "main" && within == view) {
			within = n
		}
	})
	walk(within, nil, func(n *html.Node, ancestors []*html.Node) {
		usable := len(n.Handlers) > 0 || slices.Contains([]string{"input", "select", "textarea", "button"}, n.Tag) || strings.HasPrefix(attr(n, "href"), "#/")
		if !usable {
			return
		}
		chain := append(slices.Clone(ancestors), n)
		slices.Reverse(chain)
		if !slices.ContainsFunc(chain, func(n *html.Node) bool { return has(n, "disabled") || has(n, "hidden") }) {
			all = append(all, chain)
		}
	})
	return all
}

func (m *monkey) note(format string, args ...any) {
	m.done = append(m.done, fmt.Sprintf("%.160s", fmt.Sprintf(format, args...)))
}

func (m *monkey) act(view *html.Node) {
	targets := m.targets(view)
	switch roll := m.IntN(100); {
	case m.Location.Path != m.home && roll < 15:
		m.note("go back to #/%s", m.home)
		m.Go(m.home)
	case roll < 1 || len(targets) == 0:
		address := pick(m, app.Routes()).Path + pick(m, []string{"", "", "/1", "/-1", "/nowhere", "?at=-5&seed=x&run=1", "/%zz?%"})
		m.note("go to #/%s", address)
		m.Go(address)
	case roll < 15:
		wait := pick(m, []time.Duration{16, 120, 1000}) * time.Millisecond
		m.note("wait 4 × %v", wait)
		for range 4 {
			m.Frame(wait)
		}
	default:
		t := pick(m, targets)
		if stage := slices.IndexFunc(targets, func(t target) bool { return attr(t[0], "id") == "stage" }); stage >= 0 && roll < 35 {
			t = targets[stage]
		}
		m.use(t)
	}
	// Sometimes the next thing is done before the worker has answered the last.
	if m.IntN(4) > 0 || m.Browser.Fragment() != "/"+m.Location.Path {
		m.Frame(16 * time.Millisecond)
	}
}

func (m *monkey) send(t target, eventType string, e html.Event) {
	m.note("%s on %s#%s %.30q: %q key %q at %.0f,%.0f", eventType, t[0].Tag, attr(t[0], "id"), t[0].Content(), e.Value, e.Key, e.X, e.Y)
	for _, n := range t {
		for _, handler := range n.Handlers {
			if event := e; handler.Type == eventType {
				handler.Do(&event)
			}
		}
	}
}

func (m *monkey) use(t target) {
	n := t[0]
	switch kind := attr(n, "type"); {
	case n.Tag == "a" && len(n.Handlers) == 0:
		m.note("follow %s", attr(n, "href"))
		m.Go(strings.TrimPrefix(attr(n, "href"), "#/"))
	case n.Tag == "select":
		var values []string
		walk(n, nil, func(option *html.Node, _ []*html.Node) {
			// At random settings the MIP takes seconds a cut, and here its worker shares our thread.
			if option.Tag == "option" && !has(option, "disabled") && attr(option, "value") != "mip" {
				values = append(values, attr(option, "value"))
			}
		})
		if len(values) > 0 {
			m.enter(t, pick(m, values))
		}
	case kind == "range":
		number := func(name string, otherwise float64) float64 {
			if v, err := strconv.ParseFloat(attr(n, name), 64); err == nil {
				return v
			}
			return otherwise
		}
		least, step := number("min", 0), number("step", 1)
		m.enter(t, html.Number(least+step*math.Floor(pick(m, []float64{0, 1, m.Float64(), m.Float64()})*max(0, number("max", 100)-least)/step)))
	case kind == "checkbox" || kind == "radio":
		m.send(t, "change", html.Event{Value: attr(n, "value"), Checked: kind == "radio" || !has(n, "checked")})
	case kind == "file":
		m.send(t, "change", html.Event{Files: m.files()})
	case (n.Tag == "input" || n.Tag == "textarea") && !has(n, "readonly"):
		m.typeInto(t)
	case n.Tag == "button":
		m.send(t, "click", html.Event{})
	case len(n.Handlers) > 0:
		m.raise(t, pick(m, n.Handlers).Type)
	}
}

func (m *monkey) enter(t target, value string) {
	m.send(t, "input", html.Event{Value: value})
	m.send(t, "change", html.Event{Value: value})
}

func (m *monkey) typeInto(t target) {
	switch roll := m.IntN(10); {
	case roll == 0:
		m.send(t, "keydown", html.Event{Key: pick(m, keys), Value: attr(t[0], "value")})
	case roll == 1:
		m.send(t, "paste", html.Event{Value: pick(m, tables)})
	case t[0].Tag == "textarea":
		m.enter(t, pick(m, tables))
	default:
		m.enter(t, pick(m, typings))
	}
}

// files offers a table, or something that the page itself has downloaded.
func (m *monkey) files() []html.File {
	name, data := "table.csv", []byte(pick(m, tables))
	if names := slices.Sorted(maps.Keys(m.Browser.Downloads)); len(names) > 0 && m.IntN(2) == 0 {
		name = pick(m, names)
		data = m.Browser.Downloads[name]
	}
	m.note("choose %s: %.40q", name, data)
	return []html.File{{Name: name, Size: len(data), Read: func(done func([]byte, error)) { m.Browser.After(0, func() { done(data, nil) }) }}}
}

func (m *monkey) pointer(touch bool) html.Event {
	spot := func(size float64) float64 { return size * (1.1*m.Float64() - 0.05) }
	return html.Event{X: spot(m.Width), Y: spot(m.Height), Width: m.Width, Height: m.Height, Touch: touch}
}

func (m *monkey) raise(t target, eventType string) {
	switch touch := m.IntN(4) == 0; eventType {
	case "keydown":
		for range 1 + m.IntN(4) {
			m.send(t, eventType, html.Event{Key: pick(m, keys), Shift: m.IntN(5) == 0, Command: m.IntN(10) == 0})
		}
	case "pointerdown", "pointerup", "pointercancel":
		at := m.pointer(touch)
		m.send(t, "pointermove", at)
		m.send(t, "pointerdown", at)
		for range m.IntN(3) {
			at = m.pointer(touch)
			m.send(t, "pointermove", at)
			m.Frame(16 * time.Millisecond)
		}
		m.send(t, pick(m, []string{"pointerup", "pointerup", "pointerup", "pointercancel"}), at)
	case "drop":
		m.send(t, eventType, html.Event{Files: m.files()})
	case "paste":
		m.send(t, eventType, html.Event{Value: pick(m, tables)})
	case "toggle":
		m.send(t[:1], eventType, html.Event{Checked: !has(t[0], "open")})
	case "change", "input": // a group's handler hears these from its controls
	default:
		m.send(t, eventType, m.pointer(touch))
	}
}
