// Package doors is the menu: the simulator, and a door for each audience with a page that shows the way on.
package doors

import (
	"slices"

	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func init() {
	for i := range doors[1:] {
		d := &doors[i+1]
		app.Register(app.Route{Path: d.path, Title: d.title, New: func(*app.App) app.Screen { return d }})
	}
	app.Extend(func(a *app.App) {
		m := &menu{app: a, open: &doors[0]}
		a.OnNavigate(m.follow)
		a.AddPart(app.InMenu, 0, m.viewDoors)
		a.AddPart(app.UnderHeader, 0, m.viewRooms)
	})
}

type menu struct {
	app  *app.App
	open *door
}

// holds reports whether an address is in the room. One that names no learner's path is in every room of its screen.
func (r room) holds(at app.Location) bool {
	own := app.ParseLocation(r.address)
	return own.Path == at.Path && (!at.Query.Has("path") || at.Query.Get("path") == own.Query.Get("path"))
}

func (d *door) holds(at app.Location) bool {
	return d.path == at.Path || slices.Contains(d.byLink, at.Path) || slices.ContainsFunc(d.rooms, func(r room) bool { return r.holds(at) })
}

// follow opens the door of an address. A screen behind two doors keeps the one that the visitor came by.
func (m *menu) follow(at app.Location) {
	for i := 0; i < len(doors) && !m.open.holds(at); i++ {
		if doors[i].holds(at) {
			m.open = &doors[i]
		}
	}
}

func link(address, current string, parts ...any) *html.Node {
	return html.El("a", html.A("href", "#/"+address), html.If(current != "", html.A("aria-current", current)), parts)
}

func (m *menu) viewDoors() *html.Node {
	nav := html.El("nav.doors", html.A("id", "doors"), html.A("aria-label", i18n.T("Main menu")))
	for i := range doors {
		d := &doors[i]
		current := html.If(d == m.open, "true")
		if d.path == m.app.Location.Path {
			current = "page"
		}
		nav.Add(link(d.path, current, html.El("span.long", i18n.T(d.title)), html.El("span.short", i18n.T(d.short))))
	}
	return nav
}

// viewRooms lists what else is behind the open door. The door's own page shows that at length.
func (m *menu) viewRooms() *html.Node {
	at := m.app.Location
	if m.open.path == at.Path {
		return nil
	}
	nav := html.El("nav.rooms", html.A("id", "rooms"), html.A("aria-label", i18n.T(m.open.title)), html.If(at.Rest != "", html.Class("at-work")))
	for _, r := range m.open.rooms {
		nav.Add(link(r.address, html.If(r.holds(at), "page"), i18n.T(r.title)))
	}
	return nav
}

// View implements app.Screen.
func (d *door) View() *html.Node {
	way, aside := html.El("ol.door-way"), html.El("ul.door-aside")
	for i, r := range d.rooms {
		card := html.El("li", link(r.address, "", html.Class("card"), widget.HeaderIcon(r.icon), html.El("h2", i18n.T(r.title)), html.El("p", i18n.T(r.about)),
			html.If(i == 0, html.El("span.door-start", i18n.T("Start here")))))
		if r.aside {
			aside.Add(card)
		} else {
			way.Add(card)
		}
	}
	return html.El("div.door", html.A("id", "door"), html.El("h1", i18n.T(d.title)), html.El("p.lede", i18n.T(d.who)), way, aside)
}
