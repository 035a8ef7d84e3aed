package lessons

import (
	"encoding/json"
	"errors"
	"strings"

	"coldend/internal/files/link"
	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func init() {
	app.Extend(func(a *app.App) { a.AddPart(app.InWhyCard, 20, (&puzzleMaker{app: a}).view) })
}

// puzzleMaker saves the simulator's glass as a lesson. It opens the lesson's link, which checks it and keeps it.
type puzzleMaker struct {
	app   *app.App
	title string
	form  widget.Form
}

func (m *puzzleMaker) save() {
	title := strings.TrimSpace(m.title)
	if title == "" {
		m.form.Fail("puzzle-title", m.title, errors.New(i18n.T("Give the puzzle a title.")))
		return
	}
	file, err := json.Marshal(lesson.Puzzle(title, m.app.Sim.Line()))
	if err == nil {
		_, err = lesson.Read("", file)
	}
	var packed string
	if err == nil {
		packed, err = link.Pack(json.RawMessage(file))
	}
	m.form.Fail("puzzle-title", m.title, err)
	if err == nil {
		m.app.Go("lessons?" + freshKey + "&" + linkKey + "=" + packed)
	}
}

func (m *puzzleMaker) view() *html.Node {
	title := m.form.Text("puzzle-title", m.title, func(string) error { return nil },
		html.On("input", func(e *html.Event) {
			m.title = e.Value
			m.form.Clear()
		}),
		html.On("keydown", func(e *html.Event) {
			e.Quiet = e.Key != "Enter"
			if !e.Quiet {
				m.save()
			}
		}))
	// The line stops, so that the glass which was chosen is still there once the title is typed.
	return html.El("details.puzzle-maker", html.El("summary", html.A("id", "puzzle"), html.Click(m.app.Sim.Pause), i18n.T("Save as a puzzle")),
		widget.Note(i18n.T("What is now in view becomes a lesson: cut it by hand, and match the planner.")),
		html.El("div.row", widget.Field("puzzle-title", i18n.T("The puzzle's title"), title),
			widget.Button(i18n.T("Save and open"), m.save, html.A("id", "puzzle-save"))),
		m.form.Problem())
}
