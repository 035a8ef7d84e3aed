// Package course is the screen on which a learner takes a trainer's course, and its tie to a learning system.
//
// Its addresses are "course/staff", "course/…" for a link that holds a course, and "course" for the one that was last opened.
package course

import (
	"cmp"
	"strconv"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/envelope"
	"coldend/ui/internal/app"
	"coldend/ui/internal/handin"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/progress"
	"coldend/ui/internal/screens/control"
	"coldend/ui/internal/screens/operator"
)

func init() {
	app.Register(app.Route{Path: course.Path, Title: i18n.Mark("Your course"), New: func(a *app.App) app.Screen {
		s := &screen{app: a, progress: progress.Of(a), form: handin.Form{App: a}}
		a.Host.Listen("storage", s.progress.Reload)
		return s
	}})
	app.Extend(startPackaged)
}

type screen struct {
	app      *app.App
	progress *progress.Store
	form     handin.Form
	// trouble is why the address could not be opened.
	trouble error
}

// Enter implements app.Visited.
func (s *screen) Enter(at app.Location) {
	s.progress.Reload()
	c, err := cmp.Or(s.progress.Course(), course.Staff()), error(nil)
	if rest := cmp.Or(s.app.Host.Packaged(), at.Rest); rest != "" {
		c, err = course.Parse(rest)
	}
	s.trouble, s.form.Name = err, s.progress.Name()
	if err != nil {
		return
	}
	s.progress.Follow(c)
	if s.app.Host.Packaged() == "" {
		s.app.Host.SetFragment("/"+c.Address(), true) // so that a bookmark holds the course
	}
}

// View implements app.Screen.
func (s *screen) View() *html.Node {
	page, c := html.El("div.course-page.stack", html.A("id", "course")), s.progress.Course()
	if s.trouble != nil {
		return page.Add(html.El("h1", i18n.T("Your course")),
			html.El("p.problem", html.A("id", "course-trouble"), html.A("role", "alert"), i18n.T("This course cannot be opened: {0}", s.trouble.Error())))
	} else if c == nil { // another tab has cleared the storage
		return page.Add(html.El("h1", i18n.T("Your course")), widget.Button(i18n.T("Reload"), s.app.Host.Reload))
	}
	grades, items := s.progress.Grades(), html.El("ol.course-items")
	outcome, begun := c.Outcome(grades), s.progress.Place() != course.Place{}
	for i, item := range c.Items {
		items.Add(s.viewItem(i, item, grades[i]))
		begun = begun || grades[i].Done || len(grades[i].Work.Marks) > 0
	}
	page.Add(s.form.Printed(), html.El("h1", html.A("id", "course-title"), i18n.Name(c.Title)), s.viewStanding(outcome, begun))
	if s.progress.Reported {
		return page.Add(items, widget.Note(html.A("id", "course-kept"), i18n.T("Your learning system keeps your place and your score. You can leave at any time.")))
	}
	form := s.form.View(outcome.Status != course.Incomplete, func(name string) (string, []byte) {
		s.progress.SetName(name)
		return envelope.FileName(name, course.Path, c.Code()), envelope.Encode(course.NewResult(name, s.app.Host.Date(), c, grades))
	})
	if outcome.Status == course.Incomplete {
		page.Add(items, form)
	} else {
		page.Add(form, items)
	}
	if s.app.Host.Packaged() != "" {
		return page
	}
	return page.Add(html.El("div.spread.course-foot",
		widget.Note(i18n.T("Course {0}. Your progress is kept in this browser, and you can save your result at any time.", c.Code())),
		html.If(begun, widget.Button(i18n.T("Start afresh, as another learner"), s.askToClear, html.A("id", "clear-progress")))))
}

func (s *screen) viewStanding(o course.Outcome, begun bool) *html.Node {
	c := s.progress.Course()
	state, note := i18n.T("{0} of {1} done", o.Done, len(c.Items)), i18n.T("To pass, finish every part with a mean score of {0} or more.", c.PassMark)
	var action *html.Node
	switch next, address := s.progress.Next(s.progress.Place().Item); o.Status {
	case course.Passed:
		state, note = "✓ "+i18n.T("Passed, with a score of {0} out of 100", o.Score), i18n.T("The pass mark is {0}.", c.PassMark)
	case course.Failed:
		state = i18n.T("Not passed yet, with a score of {0} out of 100", o.Score)
		note = i18n.T("The pass mark is {0}. Take your weakest parts again.", c.PassMark)
	case course.Incomplete:
		label := i18n.T("Start: {0}", next.Title())
		if begun {
			label = i18n.T("Carry on: {0}", next.Title())
		}
		action = html.El("a.button.primary", html.A("id", "carry-on"), html.A("href", "#/"+address), label)
	}
	return html.El("section.card.course-standing", html.A("data-status", string(o.Status)), html.A("aria-labelledby", "course-state"),
		html.If(s.app.Host.Packaged() != "" && !s.progress.Reported, html.El("p.problem", html.A("id", "course-alone"),
			i18n.T("No learning system answered, so your progress lasts only until this page closes. Save your result below, and give it to your trainer."))),
		html.El("div", html.El("h2", html.A("id", "course-state"), state), widget.Bar(float64(o.Done)/float64(len(c.Items)), "var(--good)"), widget.Note(note)),
		action)
}

func (s *screen) viewItem(i int, item *course.Item, grade course.Grade) *html.Node {
	id, badge, about := "item-"+strconv.Itoa(i+1), i18n.Int(i+1), item.Kind()
	switch {
	case grade.Done:
		badge, about = "✓", about+" · "+i18n.T("Done, with a score of {0}", grade.Score)
	case len(grade.Work.Marks) > 0:
		about += " · " + i18n.T("Begun")
	case item.Minutes() > 0:
		about += " · " + i18n.T("About {0} min", item.Minutes())
	}
	return html.El("li.card", html.If(grade.Done, html.Class("done")), html.El("span.badge", html.A("aria-hidden", "true"), badge),
		html.El("a", html.A("id", id), html.A("href", "#/"+item.Address()), html.El("span.strong", item.Title()), " ", html.El("span.note", about)),
		html.If(grade.Done && grade.Score < 100, widget.Button(i18n.T("Take it again"), func() { s.retake(item, grade) },
			html.A("id", id+"-again"), html.A("aria-describedby", id))))
}

// retake clears a lesson's marks, as they freeze at a pass. A shift keeps its best, and its debrief offers the retries.
func (s *screen) retake(item *course.Item, before course.Grade) {
	if item.AsLesson() != nil {
		s.progress.Set(item.Key(), nil)
		s.app.Notify(app.Notice{ID: "retake", Text: i18n.T("The lesson starts afresh, and its new score replaces {0}.", before.Score),
			Actions: []app.Action{{Label: i18n.T("Undo"), Do: func() {
				s.progress.Set(item.Key(), before.Work.Marks)
				s.app.Go(course.Path)
			}}}})
	}
	s.app.Go(item.Address())
}

// askToClear is for a shared computer.
func (s *screen) askToClear() {
	s.app.Notify(app.Notice{
		ID: "clear-course", Text: i18n.T("Clear your name, this course's lessons and all shifts from this browser? Result files that you saved are not touched."),
		Actions: []app.Action{{Label: i18n.T("Clear them"), Do: func() {
			if c := s.progress.Course(); c != nil {
				s.progress.Restore(course.Place{}, "", make([]course.Grade, len(c.Items)))
			}
			control.Forget(s.app)
			operator.Forget(s.app)
			s.form.Name = ""
			s.app.Host.Focus("carry-on")
		}}},
	})
}
