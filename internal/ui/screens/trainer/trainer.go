// Package trainer is the screen on which a trainer sets a class one shift, and opens the
// learners' result files as a table.
package trainer

import (
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/h"
)

func init() {
	app.Register(app.Route{Path: "trainer", Title: text.Mark("For trainers"), New: func(a *app.App) app.Screen {
		return &Screen{maker: newMaker(a), class: &class{app: a}}
	}})
	app.Extend(func(a *app.App) {
		a.AddPart(app.InFooter, 30, func() *h.Node { return h.El("a", h.A("href", "#/trainer"), text.T("For trainers")) })
	})
}

// Screen is the trainer's.
type Screen struct {
	maker *maker
	class *class
}

// Enter implements app.Visited. The simulator's line may have changed meanwhile.
func (s *Screen) Enter(app.Location) { s.maker.build() }

// View implements app.Screen.
func (s *Screen) View() *h.Node {
	return h.El("div.trainer.stack",
		// A file that misses the box must not replace the page, and the table with it.
		h.On("dragover", func(e *h.Event) { e.Prevent, e.Quiet = true, true }), h.On("drop", s.class.add),
		h.El("div.shift-intro", h.El("h1", text.T("For trainers")),
			h.El("p", text.T("Send everyone the same shift, then open the files that they save. Nothing leaves this browser."))),
		s.maker.view(), s.class.view(), s.class.detail())
}
