// Package trainer is the screen on which a trainer sets a class one shift, and opens the
// learners' result files as a table.
package trainer

import (
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
)

func init() {
	app.Register(app.Route{Path: "trainer", Title: i18n.Mark("For trainers"), New: func(a *app.App) app.Screen {
		return &screen{maker: newMaker(a), class: &class{app: a}}
	}})
	app.Extend(func(a *app.App) {
		a.AddPart(app.InFooter, 30, func() *html.Node { return html.El("a", html.A("href", "#/trainer"), i18n.T("For trainers")) })
	})
}

// screen is the trainer's.
type screen struct {
	maker *maker
	class *class
}

// Enter implements app.Visited. The simulator's line may have changed meanwhile.
func (s *screen) Enter(app.Location) { s.maker.build() }

// View implements app.Screen.
func (s *screen) View() *html.Node {
	return html.El("div.trainer.stack",
		// A file that misses the box must not replace the page, and the table with it.
		html.On("dragover", func(e *html.Event) { e.Prevent, e.Quiet = true, true }), html.On("drop", s.class.add),
		html.El("div.shift-intro", html.El("h1", i18n.T("For trainers")),
			html.El("p", i18n.T("Send everyone the same shift, then open the files that they save. Nothing leaves this browser."))),
		s.maker.view(), s.class.view(), s.class.detail())
}
