package runstore

import (
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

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
