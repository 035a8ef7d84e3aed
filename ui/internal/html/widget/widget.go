// Package widget holds the controls and boxes that screens share.
package widget

import (
	"strconv"

	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// FilePicker is a button that picks files. The browser's own would not speak the page's language.
func FilePicker(id, label string, picked func(*html.Event), parts ...any) *html.Node {
	return html.El("label.file-picker", label, html.El("input", html.A("id", id), html.A("type", "file"), html.On("change", picked), parts))
}

// AcceptJSON narrows a FilePicker to JSON files.
var AcceptJSON = html.A("accept", ".json,application/json")

// Button is a button. parts may add a class such as "primary", or attributes.
func Button(label string, do func(), parts ...any) *html.Node {
	return html.El("button", html.A("type", "button"), html.Click(do), parts, label)
}

// Inactive greys a button out. Unlike "disabled" it keeps the keyboard's focus, so the
// button's action must be harmless when it is pressed all the same.
func Inactive(inactive bool) html.Attr { return html.If(inactive, html.A("aria-disabled", "true")) }

// Card is a titled box.
func Card(id, title string, parts ...any) *html.Node {
	return html.El("section.card", html.A("id", id), html.A("aria-labelledby", id+"-title"), html.El("h2", html.A("id", id+"-title"), title), parts)
}

// Note is a line of small print.
func Note(parts ...any) *html.Node { return html.El("p.note", parts...) }

// Tile is a headline figure, for a "dl.tiles".
func Tile(id, label, figure, detail string) *html.Node {
	return html.El("div.tile", html.El("dt", label), html.El("dd.figure", html.A("id", id), figure), html.El("dd.note", detail))
}

// Field is a control with its label above it. id is the control's.
func Field(id, label string, parts ...any) *html.Node {
	return html.El("div.field", html.El("label", html.A("for", id), label), parts)
}

// Option is an entry of a Select.
type Option struct{ Value, Label string }

// Select is a drop-down list. Give it a Field, or an aria-label among its parts.
func Select(id, value string, options []Option, choose func(string), parts ...any) *html.Node {
	list := html.El("select", html.A("id", id), html.A("value", value), html.Change(choose), parts)
	for _, option := range options {
		list.Add(html.El("option", html.A("value", option.Value), option.Label))
	}
	return list
}

// SelectIndex is a Select among labels, by position.
func SelectIndex(id string, chosen int, labels []string, choose func(int), parts ...any) *html.Node {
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
func Bar(share float64, colour string) *html.Node {
	fill := "width:" + html.Number(100*min(1, max(0, share))) + "%;background:" + colour
	return html.El("span.bar", html.A("aria-hidden", "true"), html.El("span", html.A("style", fill)))
}

// Progress is a progress bar for work that is share done.
func Progress(label string, share float64) *html.Node {
	return html.El("progress", html.A("aria-label", label), html.A("max", "1"), html.Num("value", share))
}

// Product is a product's name with its colour.
func Product(rules *glass.Rules, product int) *html.Node {
	swatch := html.El("span.swatch", html.A("style", "background:"+palette.Product(product).CSS()))
	return html.El("span.named", swatch, i18n.Name(rules.Products[product].Name))
}

// Grade is a grade's name with its mark, as the stage draws it.
func Grade(rules *glass.Rules, grade int) *html.Node {
	mark := html.El("svg.mark", html.A("viewBox", "0 0 20 20"), html.A("aria-hidden", "true"), html.SVG(drawing.MarkSVG(rules, drawing.Still, grade)))
	return html.El("span.named", mark, i18n.Name(rules.Grades[grade]))
}

// HeaderIcon is a line drawing for a control in the header: an SVG path in a box from 0 to 20.
func HeaderIcon(path string) *html.Node {
	return html.El("svg.header-icon", html.A("viewBox", "0 0 20 20"), html.A("aria-hidden", "true"), html.El("path", html.A("d", path)))
}

// Memo keeps a view until its key changes, which spares the page both making and comparing it.
type Memo[Key comparable] struct {
	key      Key
	language *i18n.Catalogue
	node     *html.Node
}

// View returns the kept view, or else a new one.
func (m *Memo[Key]) View(key Key, view func() *html.Node) *html.Node {
	if m.node == nil || key != m.key || m.language != i18n.Current() {
		m.key, m.language, m.node = key, i18n.Current(), view()
	}
	return m.node
}

// Headings is a table's head, with a title for each column.
func Headings(titles ...string) *html.Node {
	row := html.El("tr")
	for _, title := range titles {
		row.Add(html.El("th", html.A("scope", "col"), title))
	}
	return html.El("thead", row)
}
