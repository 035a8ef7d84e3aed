package app

import (
	"net/url"
	"slices"
	"strings"
	"time"

	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// Screen is one page of the site. It is made on the first visit and then kept, so what
// a visitor did there is still there on return. It may also implement the interfaces below.
type Screen interface {
	View() *html.Node
}

// Visited is a screen that is told when it is opened or its address changes.
type Visited interface{ Enter(Location) }

// Left is a screen that is told when another takes its place.
type Left interface{ Leave() }

// Staged is a screen with a stage: one element with the id "stage".
type Staged interface {
	// Tick lets time pass, and reports whether the view may have changed.
	Tick(elapsed time.Duration) bool
	Paint(list *shapes.List, width, height float64)
}

// Route is a screen's address, #/Path. Title is a message for i18n.T.
type Route struct {
	Path, Title string
	New         func(*App) Screen
}

// Location is an address, #/Path/Rest?Query.
type Location struct {
	Path, Rest string
	Query      url.Values
}

var (
	routes     []Route
	extensions []func(*App)
)

// Register adds a screen, from its package's init.
func Register(route Route) { routes = append(routes, route) }

// Routes lists the screens.
func Routes() []Route { return routes }

// RouteTo returns the screen at a path.
func RouteTo(path string) (Route, bool) {
	if i := slices.IndexFunc(routes, func(r Route) bool { return r.Path == path }); i >= 0 {
		return routes[i], true
	}
	return Route{}, false
}

// Extend adds something to be done once the default line is open, and before the first
// screen is. It is for features that belong to no one screen.
func Extend(start func(*App)) { extensions = append(extensions, start) }

// ParseLocation reads a URL's fragment.
func ParseLocation(fragment string) Location {
	path, query, _ := strings.Cut(strings.TrimPrefix(fragment, "/"), "?")
	var at Location
	at.Path, at.Rest, _ = strings.Cut(path, "/")
	at.Query, _ = url.ParseQuery(query) // what does parse is kept
	return at
}

// Go opens an address such as "race" or "lessons/3".
func (a *App) Go(address string) { a.Host.SetFragment("/"+address, false) }

// Screen returns the screen on show.
func (a *App) Screen() Screen { return a.screens[a.route.Path] }

// navigate shows the screen that the address names.
func (a *App) navigate() {
	at := ParseLocation(a.Host.Fragment())
	route, found := RouteTo(at.Path)
	if !found {
		a.Warn("route", i18n.T("There is no page {0}, so this is the simulator.", i18n.Quote(at.Path)))
		at = Location{Query: at.Query}
		route, _ = RouteTo("")
	}
	if previous := a.Screen(); previous != nil && (at.Path != a.Location.Path || at.Rest != a.Location.Rest) {
		if left, ok := previous.(Left); ok && at.Path != a.Location.Path {
			left.Leave()
		}
		a.Host.Focus("main")
	}
	a.route, a.Location = route, at
	if a.Screen() == nil {
		a.screens[at.Path] = a.route.New(a)
	}
	for _, do := range a.onNavigate {
		do(at)
	}
	if visited, ok := a.Screen().(Visited); ok {
		visited.Enter(at)
	}
}
