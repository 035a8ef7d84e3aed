package work

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"coldend/internal/files/link"
	"coldend/internal/runfile"
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

// sharedScreens are those that work on the simulator's run.
var sharedScreens = []string{"", "race", "what-if", "inside", "setup", "export"}

// shareDialog offers the run as it stood when the dialog opened.
type shareDialog struct {
	*keeper
	shown     bool
	run       runfile.Run
	screen    string
	fromStart bool
	// address is the link's fragment, or "" if the run is too large for one.
	address string
	status  string
}

func (d *shareDialog) button() *h.Node {
	return headerButton("share", text.T("Share"), shareIcon, d.show)
}

func (d *shareDialog) show() {
	d.follow()
	at := d.place()
	d.shown, d.screen, d.run = true, "", runfile.Run{Spec: d.app.Spec(), Position: at.Position, Speed: at.Speed}
	if slices.Contains(sharedScreens, d.app.Location.Path) {
		d.screen = d.app.Location.Path
	}
	d.pack()
}

func (d *shareDialog) chosen() runfile.Run {
	run := d.run
	if d.fromStart {
		run.Position = 0
	}
	return run
}

func (d *shareDialog) pack() {
	d.address, d.status = "", ""
	if d.run.Map != nil && len(d.run.Map.Packed()) > link.MaxUnpacked/2 {
		return // not worth the wait to find out
	}
	if packed, err := d.chosen().Pack(); err == nil && len(packed) <= link.Longest {
		d.address = d.addressFor(d.screen, packed)
	}
}

func (d *shareDialog) view() *h.Node {
	if !d.shown {
		return nil
	}
	name := titleOf(d.run.Scenario.Name)
	summary := text.N(len(d.run.Edits), "“{1}”, with its glass, its planner and your {0} edit. Whoever opens it gets the same cuts.",
		"“{1}”, with its glass, its planner and your {0} edits. Whoever opens it gets the same cuts.", name)
	if len(d.run.Edits) == 0 {
		summary = text.T("“{0}”, with its glass and its planner. Whoever opens it gets the same cuts.", name)
	}
	var ways *h.Node
	if d.address == "" {
		ways = h.El("p.banner", h.A("id", "share-too-long"), text.T("This run is too large for a link. Send it as a file."))
	} else {
		ways = d.viewLink()
	}
	return dialog("share-dialog", text.T("Share this run"), func() { d.shown = false },
		h.El("p", summary),
		d.viewChoices(),
		ways,
		h.El("section.way", h.El("h3", text.T("File")),
			h.El("div.beside", widget.Note(text.T("It opens under Recent, or with “coldend replay”.")),
				widget.Button(text.T("Download the run"), d.download, h.A("id", "share-file"), h.If(d.address == "", h.Class("primary"))))),
		h.El("p.status", h.A("id", "share-status"), h.A("role", "status"), d.status))
}

func (d *shareDialog) viewChoices() *h.Node {
	var screens []widget.Option
	for _, route := range app.Routes() {
		if slices.Contains(sharedScreens, route.Path) {
			screens = append(screens, widget.Option{Value: route.Path, Label: text.T(route.Title)})
		}
	}
	start := 0
	if d.fromStart {
		start = 1
	}
	starts := []string{text.T("Here, at {0}", text.Metres(d.run.Position, 1)), text.T("The ribbon's start")}
	return h.El("div.choices",
		h.If(d.address != "", widget.Field("share-screen", text.T("Opens on"), widget.Select("share-screen", d.screen, screens, func(path string) {
			d.screen = path
			d.pack()
		}))),
		widget.Field("share-start", text.T("Starts from"), widget.SelectIndex("share-start", start, starts, func(i int) {
			d.fromStart = i == 1
			d.pack()
		})))
}

func (d *shareDialog) viewLink() *h.Node {
	address := site(d.app.Host)
	whole := address + d.address
	attribute := strings.NewReplacer("&", "&amp;", `"`, "&quot;", "<", "&lt;")
	snippet := `<iframe src="` + attribute.Replace(address+"?embed"+d.address) + `" title="Coldend" width="100%" height="640" style="border:0" allow="fullscreen"></iframe>`
	note := text.T("The run is inside the link. Nothing is uploaded.")
	if strings.Contains(address, "//127.0.0.1") || strings.Contains(address, "//localhost") {
		note = text.T("The run is inside the link. Its address is this computer's, so others paste it under Recent in their own Coldend.")
	}
	return h.El("div.stack",
		d.viewCopy("share-link", text.T("Link"), whole, note, text.T("Copy the link"), "primary"),
		d.viewCopy("share-embed", text.T("Embed"), snippet, text.T("For slides and course pages: no menu, and nothing is saved."), text.T("Copy the code"), ""))
}

func (d *shareDialog) viewCopy(id, title, value, note, action string, class h.Class) *h.Node {
	copyIt := func() {
		d.app.Host.Copy(value, func(err error) {
			if d.status = text.T("Copied."); err != nil {
				d.status = text.T("The browser would not copy it. Select the text in the box, and copy it yourself.")
				d.app.Host.Focus(id)
			}
		})
	}
	return h.El("section.way", h.El("h3", h.El("label", h.A("for", id), title)),
		h.El("div.beside",
			h.El("input", h.A("id", id), h.A("type", "text"), h.Flag("readonly", true), h.A("value", value)),
			widget.Button(action, copyIt, h.A("id", id+"-copy"), class, h.Flag("autofocus", class != ""))),
		widget.Note(note))
}

func (d *shareDialog) download() {
	name := fileName(d.run.Scenario.Name)
	d.app.Host.Download(name, "application/json", d.chosen().Encode())
	d.status = text.T("Downloaded as {0}.", name)
}

// fileName makes a name that every system takes from a line's.
func fileName(line string) string {
	const mostLetters = 60
	words := strings.FieldsFunc(strings.ToLower(line), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	letters := []rune(strings.Join(words, "-"))
	return cmp.Or(string(letters[:min(len(letters), mostLetters)]), "run") + ".coldend.json"
}

func titleOf(line string) string { return cmp.Or(text.Name(line), text.T("Unnamed line")) }
