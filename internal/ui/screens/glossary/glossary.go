// Package glossary is the screen that explains the words of the trade and of the planners.
package glossary

import (
	"slices"
	"strings"

	"coldend/internal/engine/lesson"
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

func init() {
	app.Register(app.Route{Path: "glossary", Title: text.Mark("Glossary"), New: func(a *app.App) app.Screen { return &screen{app: a} }})
	app.Extend(func(a *app.App) {
		a.AddPart(app.InFooter, 10, func() *h.Node { return h.El("a", h.A("href", "#/glossary"), text.T("Glossary")) })
	})
}

type screen struct {
	app *app.App
	// named is the term in the address, #/glossary/NAME.
	search, named string
}

// Enter implements app.Visited.
func (s *screen) Enter(at app.Location) {
	if s.named = lesson.FindTerm(at.Rest).Name; s.named != "" {
		s.search = ""
		s.app.Host.Focus("term-" + s.named)
	}
}

// fold makes a search blind to case, and to the dot on an i, which Turkish cases differently.
func fold(words string) string { return strings.ReplaceAll(strings.ToLower(words), "ı", "i") }

// View implements app.Screen.
func (s *screen) View() *h.Node {
	wanted, found := fold(strings.TrimSpace(s.search)), 0
	topics := h.El("div.stack")
	for _, topic := range lesson.Glossary {
		terms := h.El("dl.glossary-terms")
		for _, term := range topic.Terms {
			// The English title is searched in any language, as papers and manuals use it.
			if strings.Contains(fold(text.T(term.Title)+" "+text.T(term.Meaning)+" "+term.Title), wanted) {
				terms.Add(s.entry(term))
				found++
			}
		}
		if len(terms.Children) > 0 {
			topics.Add(widget.Card("topic-"+topic.Terms[0].Name, text.T(topic.Title), h.Key(topic.Title), terms))
		}
	}
	count := text.N(found, "{0} term", "{0} terms")
	if found == 0 {
		count = text.T("No term matches {0}. Try a shorter word.", text.Quote(s.search))
	}
	return h.El("div.stack.glossary",
		h.El("div.spread", h.El("h1", text.T("Glossary")),
			h.El("div.row", h.El("label", h.A("for", "glossary-search"), text.T("Find a word")),
				h.El("input", h.A("id", "glossary-search"), h.A("type", "search"), h.A("value", s.search), h.On("input", func(e *h.Event) { s.search = e.Value })))),
		widget.Note(h.A("id", "glossary-count"), h.A("role", "status"), count),
		topics)
}

func (s *screen) entry(term lesson.Term) *h.Node {
	meaning := h.El("dd", text.T(term.Meaning))
	for _, builtin := range lesson.Builtins() {
		if slices.Contains(builtin.Lesson().Terms, term.Name) {
			meaning.Add(h.El("a", h.A("href", "#/lessons/"+builtin.Name), text.T("Lesson: {0}", text.Name(builtin.Lesson().Title))))
			break
		}
	}
	return h.El("div", h.Key(term.Name), h.A("id", "term-"+term.Name), h.A("tabindex", "-1"), h.If(term.Name == s.named, h.Class("named-term")),
		h.El("dt", text.T(term.Title)), meaning)
}
