package work

import (
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

// Outlines for widget.HeaderIcon.
const (
	shareIcon  = "M10 12.5V2.5M6.5 6 10 2.5 13.5 6M4 10v6.5h12V10"
	recentIcon = "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15M10 6v4.3l2.8 1.7"
)

// headerButton shows only its icon where the header is narrow.
func headerButton(id, label, icon string, do func()) *h.Node {
	return h.El("button.header-button", h.A("type", "button"), h.A("id", id), h.A("aria-haspopup", "dialog"), h.A("title", label), h.Click(do),
		widget.HeaderIcon(icon), h.El("span", label))
}

func dialog(id, title string, closed func(), parts ...any) *h.Node {
	return h.El("dialog.work", h.Key(id), h.A("id", id), h.Flag("modal", true), h.A("aria-labelledby", id+"-title"),
		h.On("close", func(*h.Event) { closed() }),
		h.El("div.stack",
			h.El("div.spread", h.El("h2", h.A("id", id+"-title"), title),
				widget.Button("×", closed, h.Class("quiet"), h.A("id", id+"-close"), h.A("aria-label", text.T("Close")))),
			parts))
}
