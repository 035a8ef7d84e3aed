package runstore

import (
	"net/url"
	"strings"

	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/html"
)

// followLinks opens the run in the page's address, now and whenever the address changes. The
// first is opened before any screen is made, so that each starts from it.
func (k *keeper) followLinks() {
	k.openLink(app.ParseLocation(k.app.Host.Fragment()))
	first := true
	k.app.OnNavigate(func(at app.Location) {
		if !first {
			k.openLink(at)
		}
		first = false
	})
}

func (k *keeper) openLink(at app.Location) {
	if !at.Query.Has(runfile.Parameter) {
		return
	}
	run, err := runfile.Unpack(at.Query.Get(runfile.Parameter))
	if err == nil {
		err = k.open(run, false)
	}
	if err != nil {
		k.app.Warn("link", i18n.T("The shared run cannot be opened: {0}", err.Error()))
		return
	}
	k.app.Dismiss("link")
	if at.Path == "inside" {
		at.Query.Set("full", "") // it would open on a small case that has nothing of this run
	}
	// Once the run is saved, the address lets go of it, or a reload would undo later edits.
	k.flush()
	if !k.failed {
		at.Query.Del(runfile.Parameter)
		k.app.Host.SetFragment(fragment(at), true)
	}
}

func fragment(at app.Location) string {
	address := "/" + at.Path
	if at.Rest != "" {
		address += "/" + at.Rest
	}
	if len(at.Query) > 0 {
		address += "?" + at.Query.Encode()
	}
	return address
}

// site returns the page's address without its query.
func site(host browser.Host) string {
	address, _, _ := strings.Cut(host.Address(), "?")
	return address
}

// viewEmbedLink leads from an embedded page to the whole site, on the same run.
func (k *keeper) viewEmbedLink() *html.Node {
	return html.El("p.embed-link", html.El("a", html.A("id", "open-in-coldend"), html.A("href", site(k.app.Host)+"#"+k.app.Host.Fragment()),
		html.A("target", "_blank"), html.A("rel", "noopener"), i18n.T("Open in Coldend")))
}

// addressFor returns the fragment that opens a packed run on a screen. The screen on show
// keeps what its own address says.
func (k *keeper) addressFor(path, packed string) string {
	at := app.ParseLocation(k.app.Host.Fragment())
	if at.Path != path {
		at = app.Location{Path: path, Query: url.Values{}}
	}
	at.Query.Set(runfile.Parameter, packed)
	return "#" + fragment(at)
}
