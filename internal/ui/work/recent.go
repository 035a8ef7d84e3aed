package work

import (
	"slices"
	"strings"
	"time"

	"coldend/internal/engine/methods"
	"coldend/internal/problem"
	"coldend/internal/runfile"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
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

func (d *recentDialog) button() *h.Node {
	return headerButton("recent", text.T("Recent"), recentIcon, d.show)
}

func (d *recentDialog) show() {
	d.flush()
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
		if d.problem = text.T("That run cannot be opened: {0}", err.Error()); !d.shown {
			d.app.Warn("open", d.problem)
		}
		return
	}
	d.shown = false
	d.app.Announce(text.T("Opened “{0}”.", titleOf(run.Scenario.Name)))
	if !slices.Contains(sharedScreens, d.app.Location.Path) {
		d.app.Go("")
	}
}

func (d *recentDialog) openFile(e *h.Event) {
	if len(e.Files) == 0 {
		return
	}
	file := e.Files[0]
	if e.Prevent = true; file.Size > runfile.MaxFileBytes {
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

func (d *recentDialog) view() *h.Node {
	if !d.shown {
		return nil
	}
	list := h.El("ul.runs", h.A("id", "recent-list"))
	for _, e := range d.entries {
		list.Add(d.viewEntry(e))
	}
	return dialog("recent-dialog", text.T("Recent work"), func() { d.shown = false },
		h.On("dragover", func(e *h.Event) { e.Prevent, e.Quiet = true, true }), h.On("drop", d.openFile),
		widget.Note(text.T("Saved in this browser as you work, and nowhere else. Your own lines stay until you remove them.")),
		list,
		h.If(d.undo != nil, h.El("div.banner", h.El("p", h.A("role", "status"), text.T("“{0}” is removed.", d.removed)),
			widget.Button(text.T("Undo"), func() {
				d.undo()
				d.undo = nil
				d.refresh()
				d.app.Host.Focus("recent-dialog-close")
			}, h.A("id", "recent-undo")))),
		h.El("section.way", h.El("h3", text.T("Open a shared run")),
			h.El("div.beside",
				h.El("input", h.A("id", "recent-link"), h.A("type", "text"), h.A("autocomplete", "off"), h.A("value", d.pasted),
					h.A("aria-label", text.T("Paste a link")), h.A("placeholder", text.T("Paste a link")),
					h.On("input", func(e *h.Event) { d.pasted = e.Value }),
					h.On("keydown", func(e *h.Event) {
						if e.Prevent = e.Key == "Enter"; e.Prevent {
							d.openPasted()
						}
					})),
				widget.Button(text.T("Open the link"), d.openPasted, h.A("id", "recent-link-open")),
				widget.FilePicker("recent-file", text.T("Open a file…"), d.openFile, widget.AcceptJSON))),
		h.If(d.problem != "", h.El("p.problem", h.A("id", "recent-problem"), h.A("role", "alert"), d.problem)))
}

func (d *recentDialog) viewEntry(e *entry) *h.Node {
	title, current := e.title(), d.entry != nil && e.id == d.entry.id
	action := func(class h.Class, label, spoken string, do func()) *h.Node {
		return widget.Button(label, do, class, h.A("aria-label", spoken))
	}
	return h.El("li", h.Key(e.id), h.If(current, h.A("aria-current", "true")),
		h.El("div.about", h.El("p.strong", title), widget.Note(d.details(e)),
			h.If(d.store.shelf.Held(runKey+e.id), h.El("p.note.unsaved", text.T("Not saved: it is lost when this tab closes.")))),
		h.El("div.row",
			h.If(current, h.El("span.here", text.T("Open now"))),
			h.If(!current && !e.unreadable, action("open", text.T("Open"), text.T("Open: {0}", title), func() { d.open(e) })),
			action("quiet download", text.T("Download"), text.T("Download: {0}", title), func() {
				name, data := d.store.export(e)
				d.app.Host.Download(name, "application/json", data)
			}),
			h.If(!current, action("quiet remove", text.T("Remove"), text.T("Remove: {0}", title), func() {
				d.undo, d.removed = d.store.remove(e), title
				d.flush() // there may now be room for what did not fit
				d.refresh()
				d.app.Host.Focus("recent-undo")
			}))))
}

func (e *entry) title() string {
	switch {
	case e.unreadable && e.Format > format:
		return text.T("Work from a newer Coldend")
	case e.unreadable:
		return text.T("Damaged work")
	}
	return titleOf(e.Name)
}

func (d *recentDialog) details(e *entry) string {
	if e.unreadable {
		return text.T("It cannot be opened here, and is left as it is.")
	}
	return strings.Join(slices.DeleteFunc([]string{
		age(d.app.Host.Date(), time.UnixMilli(e.Saved)),
		e.MapName,
		text.T(methods.Find(methods.Methods(), e.Method).Title),
		h.If(e.Edits > 0, text.N(e.Edits, "{0} edit", "{0} edits")),
		text.T("{0} of {1} cut", text.Metres(e.Position, 0), text.Metres(e.Length, 0)),
	}, func(part string) bool { return part == "" }), " · ")
}

func age(now, then time.Time) string {
	switch minutes := int(now.Sub(then).Minutes()); {
	case minutes < 1:
		return text.T("just now")
	case minutes < 60:
		return text.N(minutes, "{0} minute ago", "{0} minutes ago")
	case minutes < 48*60:
		return text.N(minutes/60, "{0} hour ago", "{0} hours ago")
	default:
		return text.N(minutes/(24*60), "{0} day ago", "{0} days ago")
	}
}
