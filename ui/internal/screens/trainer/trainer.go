// Package trainer is the screen on which a trainer sets a class a course, opens the learners' result files as a table,
// and sees what the class got wrong.
package trainer

import (
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
)

// posterPath follows "trainer/" in the address of the large QR code.
const posterPath = "code"

func init() {
	app.Register(app.Route{Path: "trainer", Title: i18n.Mark("For trainers"), New: func(a *app.App) app.Screen {
		return &screen{app: a, course: &sharer{editor: newEditor(a)}, maker: newMaker(a), class: &class{app: a}}
	}})
	app.Extend(func(a *app.App) {
		a.AddPart(app.InFooter, 30, func() *html.Node { return html.El("a", html.A("href", "#/trainer"), i18n.T("For trainers")) })
	})
}

// screen is the trainer's.
type screen struct {
	app    *app.App
	course *sharer
	maker  *maker
	class  *class
}

// Enter implements app.Visited.
func (s *screen) Enter(at app.Location) {
	if packed, offered := strings.CutPrefix(at.Rest, course.OfferPrefix); offered {
		s.course.takeOffer(packed)
		s.app.Host.SetFragment("/trainer", true) // or a reload would add it again
		s.app.Location.Rest = ""
	}
	if at.Rest == posterPath { // a notice would cover the code
		for _, id := range []string{"course", "copy", "scorm"} {
			s.app.Dismiss(id)
		}
		return
	}
	s.maker.build() // the simulator's line may have changed meanwhile
}

// View implements app.Screen.
func (s *screen) View() *html.Node {
	if s.app.Location.Rest == posterPath && s.course.address != "" {
		return s.course.poster()
	}
	return html.El("div.trainer.stack",
		// A file that misses the box must not replace the page, and the table with it.
		html.On("dragover", func(e *html.Event) { e.Prevent, e.Quiet = true, true }), html.On("drop", s.class.add),
		html.El("div.shift-intro", html.El("h1", i18n.T("For trainers")),
			html.El("p", i18n.T("Give everyone one course, then open the files that they save. Nothing leaves this browser."))),
		s.course.view(), s.class.view(), s.class.detail(), s.class.viewWrong(), s.maker.view())
}
