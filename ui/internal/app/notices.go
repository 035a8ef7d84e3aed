package app

import (
	"slices"
	"time"

	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// Notice is a message over the page. A later one with the same ID replaces it.
type Notice struct {
	ID, Text string
	// Warning marks it as something gone wrong.
	Warning bool
	// Actions are buttons that go with it.
	Actions []Action
}

// Action is a button on a notice. It dismisses the notice too.
type Action struct {
	Label string
	Do    func()
}

// Notify shows a notice until it is dismissed.
func (a *App) Notify(n Notice) {
	a.Dismiss(n.ID)
	a.notices = append(a.notices, n)
}

// Warn says that something went wrong.
func (a *App) Warn(id, message string) { a.Notify(Notice{ID: id, Text: message, Warning: true}) }

// Inform says something that needs no answer, for a few seconds.
func (a *App) Inform(id, message string) {
	a.Notify(Notice{ID: id, Text: message})
	a.Host.After(8*time.Second, func() {
		a.notices = slices.DeleteFunc(a.notices, func(n Notice) bool { return n.ID == id && n.Text == message })
	})
}

// Dismiss removes a notice, if it is on show.
func (a *App) Dismiss(id string) {
	a.notices = slices.DeleteFunc(a.notices, func(n Notice) bool { return n.ID == id })
}

// Announce says something to screen readers only. Keep it for what a visitor asked for.
func (a *App) Announce(message string) { a.announcement = message }

func (a *App) viewNotices() *html.Node {
	list := html.El("div.notices", html.A("aria-live", "polite"))
	for _, n := range a.notices {
		item := html.El("div.notice", html.Key(n.ID), html.A("data-notice", n.ID),
			html.If(n.Warning, []any{html.Class("warning"), html.A("role", "alert")}), html.El("p", n.Text))
		for _, action := range n.Actions {
			item.Add(html.El("button", html.A("type", "button"), action.Label, html.Click(func() {
				a.Dismiss(n.ID)
				action.Do()
			})))
		}
		list.Add(item.Add(html.El("button.quiet", html.A("type", "button"), html.A("aria-label", i18n.T("Dismiss")), "×",
			html.Click(func() { a.Dismiss(n.ID) }))))
	}
	return list
}
