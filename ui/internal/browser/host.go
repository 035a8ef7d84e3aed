// Package browser is all that the page asks of a browser. Package dom implements it, and
// package browsertest stands in for it in tests.
package browser

import (
	"net/url"
	"strings"
	"time"
)

// Host is the browser. Callbacks run on the page's one thread, and the page is drawn
// again after each.
type Host interface {
	// Now is the time since the page opened.
	Now() time.Duration
	// Date is the wall-clock time, in the reader's zone.
	Date() time.Time
	After(delay time.Duration, do func()) (cancel func())
	// Spawn starts a worker. died is called once if it ends by itself.
	Spawn(receive func(message []byte), died func(reason string)) Port

	// Address is the page's URL up to the fragment.
	Address() string
	// Fragment is the URL's part after "#".
	Fragment() string
	// SetFragment changes it. With replace, it adds no history and is not reported as navigation.
	SetFragment(fragment string, replace bool)
	SetTitle(title string)
	// SetRoot sets an attribute, such as "lang", on the html element; "" removes it.
	SetRoot(attribute, value string)
	// Listen reports an event of the window, such as "pagehide", "storage" or "fullscreenchange".
	Listen(event string, do func())

	// Asset reads and unpacks a file that the build has gzipped, such as "locales/tr.json".
	Asset(path string, done func(data []byte, err error))
	// SiteFiles reads the whole site as a host would serve it, by paths such as "index.html". It leaves out
	// the service worker, and works offline and in the single file too.
	SiteFiles(done func(files map[string][]byte, err error))
	// Preloaded returns what the loader fetched before the page started, or nil: Languages,
	// or Catalogue.
	Preloaded(name string) []byte
	// Reload loads the page again, in the newest version that the browser has.
	Reload()
	Download(name, mediaType string, data []byte)
	Copy(text string, done func(error))
	Print()
	SetFullscreen(on bool)
	Fullscreen() bool
	// Focus moves the keyboard to the element with an id, once the page is next drawn.
	Focus(id string)

	// Packaged is the packed course that a SCORM package's page holds, and empty in any other.
	Packaged() string
	// LearningSystem finds SCORM's API in this frame's parents or openers, and returns the way to call it, or nil.
	LearningSystem() func(function string, args ...string) string

	// Matches evaluates a CSS media query.
	Matches(query string) bool
	Languages() []string
	Storage() Storage
	// TabStorage is this tab's alone. It outlives a reload, but not the tab.
	TabStorage() Storage
	// AskToKeep asks the browser, once, never to clear Storage by itself. Some ask the visitor, so wait until there is work to lose.
	AskToKeep()
	// MayClear reports whether it was asked, and would not promise.
	MayClear() bool
}

// What the loader preloads.
const (
	// Languages is a JSON list of the site's catalogues, with the loader's messages only.
	Languages = "languages"
	// Catalogue is the whole catalogue of the reader's language, unless that is English.
	Catalogue = "catalogue"
)

// Events that the loader raises on the window.
const (
	// OfflineReady says that the site is stored, and works with no network.
	OfflineReady = "coldend-offline"
	// OfflineFailed says that the host or the browser would not let the site be stored.
	OfflineFailed = "coldend-not-offline"
	// UpdateReady says that a newer version is stored, and Reload would start it.
	UpdateReady = "coldend-update"
)

// Port is the page's end of a worker.
type Port interface {
	// Post sends a message. Messages sent while the worker starts wait for it.
	Post(message []byte)
	Terminate()
}

// Storage is the browser's local or session storage. Its errors wrap the browser's.
type Storage interface {
	Get(key string) (value string, found bool, err error)
	Set(key, value string) error
	Remove(key string) error
	Keys() ([]string, error)
}

// ReducedMotion is the media query for readers who ask for less movement.
const ReducedMotion = "(prefers-reduced-motion: reduce)"

// Embedded reports whether the page was opened with "?embed", as in a slide, or is a SCORM
// package. It then has no header, and neither reads nor writes saved work.
func Embedded(browser Host) bool { return query(browser).Has("embed") || browser.Packaged() != "" }

// Parameter returns a value of the address's own query, the one before the fragment.
func Parameter(browser Host, name string) string { return query(browser).Get(name) }

// HasParameter reports whether that query has a name, with or without a value.
func HasParameter(browser Host, name string) bool { return query(browser).Has(name) }

func query(browser Host) url.Values {
	_, query, _ := strings.Cut(browser.Address(), "?")
	values, _ := url.ParseQuery(query) // what does parse is kept
	return values
}
