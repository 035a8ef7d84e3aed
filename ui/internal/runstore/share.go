package runstore

import (
	"cmp"
	"slices"
	"strings"

	"coldend/internal/files/link"
	"coldend/internal/files/report"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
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
	// uncut says that the link had no room for the cuts.
	uncut  bool
	status string
}

func (d *shareDialog) button() *html.Node {
	return headerButton("share", i18n.T("Share"), shareIcon, d.show)
}

func (d *shareDialog) show() {
	d.follow()
	at := d.place()
	d.shown, d.screen, d.run = true, "", d.player.Lanes[0].Run()
	d.run.Position, d.run.Speed = at.Position, at.Speed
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
	run := d.chosen()
	for _, cuts := range []runfile.Cuts{run.Cuts, ""} {
		run.Cuts = cuts
		if packed, err := run.Pack(); err == nil && len(packed) <= link.Longest {
			d.address, d.uncut = d.addressFor(d.screen, packed), cuts != d.run.Cuts
			return
		}
	}
}

func (d *shareDialog) view() *html.Node {
	if !d.shown {
		return nil
	}
	name := report.Title(d.run.Scenario.Name)
	summary := d.app.Material().N(len(d.run.Edits), "“{1}”, with its {glass}, its planner and your {0} edit. Whoever opens it gets the same cuts.",
		"“{1}”, with its {glass}, its planner and your {0} edits. Whoever opens it gets the same cuts.", name)
	if len(d.run.Edits) == 0 {
		summary = d.app.Material().T("“{0}”, with its {glass} and its planner. Whoever opens it gets the same cuts.", name)
	}
	var ways *html.Node
	if d.address == "" {
		ways = html.El("p.banner", html.A("id", "share-too-long"), i18n.T("This run is too large for a link. Send it as a file."))
	} else {
		ways = d.viewLink()
	}
	return dialog("share-dialog", i18n.T("Share this run"), func() { d.shown = false },
		html.El("p", summary),
		d.viewChoices(),
		ways,
		html.El("section.way", html.El("h3", i18n.T("File")),
			html.El("div.beside", widget.Note(i18n.T("It opens under Recent, or with “coldend replay”.")),
				widget.Button(i18n.T("Download the run"), d.download, html.A("id", "share-file"), html.If(d.address == "", html.Class("primary"))))),
		html.El("p.status", html.A("id", "share-status"), html.A("role", "status"), d.status))
}

func (d *shareDialog) viewChoices() *html.Node {
	var screens []widget.Option
	for _, path := range sharedScreens {
		if route, found := app.RouteTo(path); found {
			screens = append(screens, widget.Option{Value: path, Label: i18n.T(route.Title)})
		}
	}
	start := 0
	if d.fromStart {
		start = 1
	}
	starts := []string{i18n.T("Here, at {0}", d.app.Units().Distance(d.run.Position, 1)), d.app.Material().T("The {ribbon}'s start")}
	return html.El("div.choices",
		html.If(d.address != "", widget.Field("share-screen", i18n.T("Opens on"), widget.Select("share-screen", d.screen, screens, func(path string) {
			d.screen = path
			d.pack()
		}))),
		widget.Field("share-start", i18n.T("Starts from"), widget.SelectIndex("share-start", start, starts, func(i int) {
			d.fromStart = i == 1
			d.pack()
		})))
}

func (d *shareDialog) viewLink() *html.Node {
	address := site(d.app.Host)
	whole := address + d.address
	attribute := strings.NewReplacer("&", "&amp;", `"`, "&quot;", "<", "&lt;")
	snippet := `<iframe src="` + attribute.Replace(address+"?embed"+d.address) +
		`" title="Coldend" width="100%" height="640" style="border:0" allow="fullscreen"></iframe>`
	note := i18n.T("The run is inside the link. Nothing is uploaded.")
	if strings.Contains(address, "//127.0.0.1") || strings.Contains(address, "//localhost") || strings.HasPrefix(address, "file:") {
		note = i18n.T("The run is inside the link. Its address is this computer's, so others paste it under Recent in their own Coldend.")
	}
	return html.El("div.stack",
		html.If(d.uncut, html.El("p.banner", html.A("id", "share-uncut"),
			i18n.T("This run has too many cuts for a link, so whoever opens the link has them planned again. The file holds them all."))),
		d.viewCopy("share-link", i18n.T("Link"), whole, note, i18n.T("Copy the link"), "primary"),
		d.viewCopy("share-embed", i18n.T("Embed"), snippet, i18n.T("For slides and course pages: no menu, and nothing is saved."), i18n.T("Copy the code"), ""))
}

func (d *shareDialog) viewCopy(id, title, value, note, action string, class html.Class) *html.Node {
	copyIt := func() {
		d.app.Host.Copy(value, func(err error) {
			d.status = i18n.T("Copied.")
			if err != nil {
				d.status = i18n.T("The browser would not copy it. Select the text in the box, and copy it yourself.")
				d.app.Host.Focus(id)
			}
		})
	}
	return html.El("section.way", html.El("h3", html.El("label", html.A("for", id), title)),
		html.El("div.beside",
			html.El("input", html.A("id", id), html.A("type", "text"), html.Flag("readonly", true), html.A("value", value)),
			widget.Button(action, copyIt, html.A("id", id+"-copy"), class, html.Flag("autofocus", class != ""))),
		widget.Note(note))
}

func (d *shareDialog) download() {
	name := fileName(d.run.Scenario.Name)
	d.app.Host.Download(name, "application/json", d.chosen().Encode())
	d.status = i18n.T("Downloaded as {0}.", name)
}

// fileName makes a name that every system takes from a line's.
func fileName(line string) string { return report.FileName(cmp.Or(line, "run")) + ".coldend.json" }

// Outlines for widget.HeaderIcon.
const (
	shareIcon  = "M10 12.5V2.5M6.5 6 10 2.5 13.5 6M4 10v6.5h12V10"
	recentIcon = "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15M10 6v4.3l2.8 1.7"
)

// headerButton shows only its icon where the header is narrow.
func headerButton(id, label, icon string, do func()) *html.Node {
	return html.El("button.header-button", html.A("type", "button"), html.A("id", id), html.A("aria-haspopup", "dialog"),
		html.A("title", label), html.Click(do), widget.HeaderIcon(icon), html.El("span", label))
}

func dialog(id, title string, closed func(), parts ...any) *html.Node {
	return html.El("dialog.work", html.Key(id), html.A("id", id), html.Flag("modal", true), html.A("aria-labelledby", id+"-title"),
		html.On("close", func(*html.Event) { closed() }),
		html.El("div.stack",
			html.El("div.spread", html.El("h2", html.A("id", id+"-title"), title),
				widget.Button("×", closed, html.Class("quiet"), html.A("id", id+"-close"), html.A("aria-label", i18n.T("Close")))),
			parts))
}
