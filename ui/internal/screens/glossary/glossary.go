// Package glossary is the screen that explains the words of the trade and of the planners.
package glossary

import (
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func init() {
	app.Register(app.Route{Path: "glossary", Title: i18n.Mark("Glossary"), New: func(a *app.App) app.Screen { return &screen{app: a} }})
	app.Extend(func(a *app.App) {
		a.AddPart(app.InFooter, 10, func() *html.Node { return html.El("a", html.A("href", "#/glossary"), i18n.T("Glossary")) })
	})
}

type screen struct {
	app *app.App
	// named is the term in the address, #/glossary/NAME.
	search, named string
}

// Enter implements app.Visited.
func (s *screen) Enter(at app.Location) {
	s.named = lesson.FindTerm(at.Rest).Name
	if s.named != "" {
		s.search = ""
		s.app.Host.Focus("term-" + s.named)
	}
}

// fold makes a search blind to case, and to the dot on an i, which Turkish cases differently.
func fold(words string) string { return strings.ReplaceAll(strings.ToLower(words), "ı", "i") }

// View implements app.Screen.
func (s *screen) View() *html.Node {
	wanted, found := fold(strings.TrimSpace(s.search)), 0
	topics := html.El("div.stack")
	for _, topic := range lesson.Glossary {
		terms := html.El("dl.glossary-terms")
		for _, term := range topic.Terms {
			// The English title is searched in any language, as papers and manuals use it.
			if strings.Contains(fold(i18n.T(term.Title)+" "+i18n.T(term.Meaning)+" "+term.Title), wanted) {
				terms.Add(s.entry(term))
				found++
			}
		}
		if len(terms.Children) > 0 {
			topics.Add(widget.Card("topic-"+topic.Terms[0].Name, i18n.T(topic.Title), html.Key(topic.Title), terms))
		}
	}
	count := i18n.N(found, "{0} term", "{0} terms")
	if found == 0 {
		count = i18n.T("No term matches {0}. Try a shorter word.", i18n.Quote(s.search))
	}
	return html.El("div.stack.glossary",
		html.El("div.spread", html.El("h1", i18n.T("Glossary")),
			html.El("div.row", html.El("label", html.A("for", "glossary-search"), i18n.T("Find a word")),
				html.El("input", html.A("id", "glossary-search"), html.A("type", "search"),
					html.A("value", s.search), html.On("input", func(e *html.Event) { s.search = e.Value })))),
		widget.Note(html.A("id", "glossary-count"), html.A("role", "status"), count),
		topics)
}

func (s *screen) entry(term lesson.Term) *html.Node {
	meaning := html.El("dd", i18n.T(term.Meaning))
	for _, builtin := range lesson.Builtins() {
		if slices.Contains(builtin.Lesson().Terms, term.Name) {
			meaning.Add(html.El("a", html.A("href", "#/lessons/"+builtin.Name), i18n.T("Lesson: {0}", i18n.Name(builtin.Lesson().Title))))
			break
		}
	}
	return html.El("div", html.Key(term.Name), html.A("id", "term-"+term.Name), html.A("tabindex", "-1"), html.If(term.Name == s.named, html.Class("named-term")),
		html.El("dt", i18n.T(term.Title)), meaning)
}
