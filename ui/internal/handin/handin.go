// Package handin is the form on which a learner saves a result for a trainer.
package handin

import (
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/envelope"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// Form asks for the learner's name.
type Form struct {
	App *app.App
	// Name is as typed, and refusal what is wrong with it.
	Name    string
	refusal error
}

// View shows the form. primary says that handing in is the page's main action, and result makes the file for a name that has been checked.
func (f *Form) View(primary bool, result func(learner string) (file string, content []byte)) *html.Node {
	var refusal *html.Node
	var invalid []any
	if f.refusal != nil {
		refusal = html.El("p.problem", html.A("id", "name-problem"), html.A("role", "alert"), f.refusal.Error())
		invalid = []any{html.A("aria-invalid", "true"), html.A("aria-describedby", "name-problem")}
	}
	return html.El("form.card.row.hand-in", html.A("id", "hand-in"), html.A("aria-label", i18n.T("Hand in your result")),
		html.On("submit", func(e *html.Event) { e.Prevent = true; f.save(result) }),
		html.El("label.strong", html.A("for", "learner"), i18n.T("Your name")),
		html.El("input", html.A("id", "learner"), html.A("type", "text"), html.A("autocomplete", "name"), html.A("value", f.Name), invalid,
			html.On("input", func(e *html.Event) { f.Name, f.refusal = e.Value, nil })),
		html.El("button", html.A("type", "submit"), html.A("id", "save-result"), html.If(primary, html.Class("primary")), i18n.T("Save my result")),
		widget.Button(i18n.T("Print"), f.App.Host.Print, html.A("id", "print-result")),
		widget.Note(i18n.T("The file is for your trainer. It holds your name and what you did.")), refusal)
}

func (f *Form) save(result func(string) (string, []byte)) {
	name := strings.TrimSpace(f.Name)
	f.refusal = envelope.CheckName(i18n.T("Your name"), name)
	if f.refusal != nil {
		f.App.Host.Focus("learner")
		return
	}
	file, content := result(name)
	f.App.Host.Download(file, "application/json", content)
	f.App.Inform("result-saved", i18n.T("Saved as {0}.", file))
}

// Printed is the name and the date, which show only on paper.
func (f *Form) Printed() *html.Node {
	return html.El("p.shift-printed", strings.TrimSpace(f.Name)+" · "+f.App.Host.Date().Format(envelope.DateLayout))
}
