// Package widget holds the controls and boxes that screens share.
package widget

import (
	"strconv"

	"coldend/internal/engine/glass"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
)

// FilePicker is a button that picks files. The browser's own would not speak the page's language.
func FilePicker(id, label string, picked func(*h.Event), parts ...any) *h.Node {
	return h.El("label.file-picker", label, h.El("input", h.A("id", id), h.A("type", "file"), h.On("change", picked), parts))
}

// AcceptJSON narrows a FilePicker to JSON files.
var AcceptJSON = h.A("accept", ".json,application/json")

// Button is a button. parts may add a class such as "primary", or attributes.
func Button(label string, do func(), parts ...any) *h.Node {
	return h.El("button", h.A("type", "button"), h.Click(do), parts, label)
}

// Inactive greys a button out. Unlike "disabled" it keeps the keyboard's focus, so the
// button's action must be harmless when it is pressed all the same.
func Inactive(inactive bool) h.Attr { return h.If(inactive, h.A("aria-disabled", "true")) }

// Card is a titled box.
func Card(id, title string, parts ...any) *h.Node {
	return h.El("section.card", h.A("id", id), h.A("aria-labelledby", id+"-title"), h.El("h2", h.A("id", id+"-title"), title), parts)
}

// Note is a line of small print.
func Note(parts ...any) *h.Node { return h.El("p.note", parts...) }

// Tile is a headline figure, for a "dl.tiles".
func Tile(id, label, figure, detail string) *h.Node {
	return h.El("div.tile", h.El("dt", label), h.El("dd.figure", h.A("id", id), figure), h.El("dd.note", detail))
}

// Field is a control with its label above it. id is the control's.
func Field(id, label string, parts ...any) *h.Node {
	return h.El("div.field", h.El("label", h.A("for", id), label), parts)
}

// Option is an entry of a Select.
type Option struct{ Value, Label string }

// Select is a drop-down list. Give it a Field, or an aria-label among its parts.
func Select(id, value string, options []Option, choose func(string), parts ...any) *h.Node {
	list := h.El("select", h.A("id", id), h.A("value", value), h.Change(choose), parts)
	for _, option := range options {
		list.Add(h.El("option", h.A("value", option.Value), option.Label))
	}
	return list
}

// SelectIndex is a Select among labels, by position.
func SelectIndex(id string, chosen int, labels []string, choose func(int), parts ...any) *h.Node {
	options := make([]Option, len(labels))
	for i, label := range labels {
		options[i] = Option{strconv.Itoa(i), label}
	}
	return Select(id, strconv.Itoa(chosen), options, func(value string) {
		if i, err := strconv.Atoi(value); err == nil && i >= 0 && i < len(labels) {
			choose(i)
		}
	}, parts...)
}

// Bar is a bar filled to a share of its length. It is decoration: give the figure too.
func Bar(share float64, colour string) *h.Node {
	fill := "width:" + h.Number(100*min(1, max(0, share))) + "%;background:" + colour
	return h.El("span.bar", h.A("aria-hidden", "true"), h.El("span", h.A("style", fill)))
}

// Progress is a progress bar for work that is share done.
func Progress(label string, share float64) *h.Node {
	return h.El("progress", h.A("aria-label", label), h.A("max", "1"), h.Num("value", share))
}

// Product is a product's name with its colour.
func Product(rules *glass.Rules, product int) *h.Node {
	swatch := h.El("span.swatch", h.A("style", "background:"+look.Product(product).CSS()))
	return h.El("span.named", swatch, text.Name(rules.Products[product].Name))
}

// FigurePath returns the SVG path of a grade's mark, in a box from -10 to 10. Fill it even-odd.
func FigurePath(figure look.Figure) string {
	return [...]string{
		look.Dot:      "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
		look.Ring:     "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
		look.Diamond:  "M0-7 7 0 0 7-7 0z",
		look.Triangle: "M0-6.5 6.5 5.5h-13z",
		look.Square:   "M-5-5h10v10h-10z",
		look.Cross:    "M-4-6 0-2 4-6 6-4 2 0 6 4 4 6 0 2-4 6-6 4-2 0-6-4z",
		look.Frame:    "M-5.5-5.5h11v11h-11zM-3.5-3.5h7v7h-7z",
	}[figure]
}

// Grade is a grade's name with its mark, as the stage draws it.
func Grade(rules *glass.Rules, grade int) *h.Node {
	figure, colour := look.Mark(rules, grade)
	mark := h.El("svg.mark", h.A("viewBox", "-10 -10 20 20"), h.A("aria-hidden", "true"),
		h.El("path", h.A("d", FigurePath(figure)), h.A("fill", colour.CSS()), h.A("fill-rule", "evenodd")))
	return h.El("span.named", mark, text.Name(rules.Grades[grade]))
}

// Memo keeps a view until its key changes, which spares the page both making and comparing it.
type Memo[Key comparable] struct {
	key   Key
	voice text.Voice
	node  *h.Node
}

// View returns the kept view, or else a new one.
func (m *Memo[Key]) View(key Key, view func() *h.Node) *h.Node {
	if m.node == nil || key != m.key || m.voice != text.CurrentVoice() {
		m.key, m.voice, m.node = key, text.CurrentVoice(), view()
	}
	return m.node
}
