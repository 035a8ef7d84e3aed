package runstore

import (
	"slices"
	"strings"
	"time"

	"coldend/engine/planners"
	"coldend/internal/files/report"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// recentDialog lists the saved runs, and opens shared ones.
type recentDialog struct {
	*keeper
	shown   bool
	entries []*entry
	problem string
	pasted  string
	// undo puts back the entry that was last removed.
	undo    func()
	removed string
}

func (d *recentDialog) button() *html.Node {
	return headerButton("recent", i18n.T("Recent"), recentIcon, d.show)
}

func (d *recentDialog) show() {
	d.flush()
	d.app.Host.AskToKeep()
	*d = recentDialog{keeper: d.keeper, shown: true}
	d.refresh()
}

func (d *recentDialog) refresh() {
	if d.shown {
		d.entries = d.store.list()
	}
}

func (d *recentDialog) open(e *entry) {
	run, err := d.store.load(e)
	d.take(run, e.Paused, err)
}

// take opens a run that was read, or says why it could not be.
func (d *recentDialog) take(run runfile.Run, paused bool, err error) {
	if err == nil {
		err = d.keeper.open(run, paused)
	}
	if err != nil {
		d.problem = i18n.T("That run cannot be opened: {0}", err.Error())
		if !d.shown {
			d.app.Warn("open", d.problem)
		}
		return
	}
	d.shown = false
	d.app.Announce(i18n.T("Opened “{0}”.", report.Title(run.Scenario.Name)))
	if !slices.Contains(sharedScreens, d.app.Location.Path) {
		d.app.Go("")
	}
}

func (d *recentDialog) openFile(e *html.Event) {
	if len(e.Files) == 0 {
		return
	}
	file := e.Files[0]
	e.Prevent = true
	if file.Size > runfile.MaxFileBytes {
		d.take(runfile.Run{}, false, problem.InFile(file.Name, runfile.TooLarge()))
		return
	}
	file.Read(func(data []byte, err error) {
		var run runfile.Run
		if err == nil {
			run, err = runfile.Read(file.Name, data)
		}
		d.take(run, false, err)
	})
}

func (d *recentDialog) openPasted() {
	run, err := runfile.ReadLink(d.pasted)
	d.take(run, false, err)
}

func (d *recentDialog) view() *html.Node {
	if !d.shown {
		return nil
	}
	list := html.El("ul.runs", html.A("id", "recent-list"))
	for _, e := range d.entries {
		list.Add(d.viewEntry(e))
	}
	lasting := i18n.T("Saved in this browser as you work, and nowhere else. Your own lines stay until you remove them.")
	if d.app.Host.MayClear() {
		lasting = i18n.T("Saved in this browser as you work, and nowhere else. The browser may clear it when space is short, " +
			"and Safari does after a week without a visit. Download what you need to keep.")
	}
	return dialog("recent-dialog", i18n.T("Recent work"), func() { d.shown = false },
		html.On("dragover", func(e *html.Event) { e.Prevent, e.Quiet = true, true }), html.On("drop", d.openFile),
		widget.Note(html.A("id", "recent-lasting"), lasting),
		list,
		html.If(d.undo != nil, html.El("div.banner", html.El("p", html.A("role", "status"), i18n.T("“{0}” is removed.", d.removed)),
			widget.Button(i18n.T("Undo"), func() {
				d.undo()
				d.undo = nil
				d.refresh()
				d.app.Host.Focus("recent-dialog-close")
			}, html.A("id", "recent-undo")))),
		html.El("section.way", html.El("h3", i18n.T("Open a shared run")),
			html.El("div.beside",
				html.El("input", html.A("id", "recent-link"), html.A("type", "text"), html.A("autocomplete", "off"), html.A("value", d.pasted),
					html.A("aria-label", i18n.T("Paste a link")), html.A("placeholder", i18n.T("Paste a link")),
					html.On("input", func(e *html.Event) { d.pasted = e.Value }),
					html.On("keydown", func(e *html.Event) {
						e.Prevent = e.Key == "Enter"
						if e.Prevent {
							d.openPasted()
						}
					})),
				widget.Button(i18n.T("Open the link"), d.openPasted, html.A("id", "recent-link-open")),
				widget.FilePicker("recent-file", i18n.T("Open a file…"), d.openFile, widget.AcceptJSON))),
		html.If(d.problem != "", html.El("p.problem", html.A("id", "recent-problem"), html.A("role", "alert"), d.problem)))
}

func (d *recentDialog) viewEntry(e *entry) *html.Node {
	title, current := e.title(), d.entry != nil && e.id == d.entry.id
	action := func(class html.Class, label, spoken string, do func()) *html.Node {
		return widget.Button(label, do, class, html.A("aria-label", spoken))
	}
	return html.El("li", html.Key(e.id), html.If(current, html.A("aria-current", "true")),
		html.El("div.about", html.El("p.strong", title), widget.Note(d.details(e)),
			html.If(d.store.shelf.Held(runKey+e.id), html.El("p.note.unsaved", i18n.T("Not saved: it is lost when this tab closes.")))),
		html.El("div.row",
			html.If(current, html.El("span.here", i18n.T("Open now"))),
			html.If(!current && !e.unreadable, action("open", i18n.T("Open"), i18n.T("Open: {0}", title), func() { d.open(e) })),
			action("quiet download", i18n.T("Download"), i18n.T("Download: {0}", title), func() {
				name, data := d.store.export(e)
				d.app.Host.Download(name, "application/json", data)
			}),
			html.If(!current, action("quiet remove", i18n.T("Remove"), i18n.T("Remove: {0}", title), func() {
				d.undo, d.removed = d.store.remove(e), title
				d.flush() // there may now be room for what did not fit
				d.refresh()
				d.app.Host.Focus("recent-undo")
			}))))
}

func (e *entry) title() string {
	switch {
	case e.unreadable && e.Format > format:
		return i18n.T("Work from a newer Coldend")
	case e.unreadable:
		return i18n.T("Damaged work")
	}
	return report.Title(e.Name)
}

func (d *recentDialog) details(e *entry) string {
	if e.unreadable {
		return i18n.T("It cannot be opened here, and is left as it is.")
	}
	return strings.Join(slices.DeleteFunc([]string{
		age(d.app.Host.Date(), time.UnixMilli(e.Saved)),
		e.MapName,
		i18n.T(planners.Find(planners.Methods(), e.Method).Title),
		html.If(e.Edits > 0, i18n.N(e.Edits, "{0} edit", "{0} edits")),
		i18n.T("{0} of {1} cut", i18n.Metres(e.Position, 0), i18n.Metres(e.Length, 0)),
	}, func(part string) bool { return part == "" }), " · ")
}

func age(now, then time.Time) string {
	switch minutes := int(now.Sub(then).Minutes()); {
	case minutes < 1:
		return i18n.T("just now")
	case minutes < 60:
		return i18n.N(minutes, "{0} minute ago", "{0} minutes ago")
	case minutes < 48*60:
		return i18n.N(minutes/60, "{0} hour ago", "{0} hours ago")
	default:
		return i18n.N(minutes/(24*60), "{0} day ago", "{0} days ago")
	}
}
