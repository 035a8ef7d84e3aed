package lessons

import (
	"cmp"

	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// viewCards returns a card for each lesson, and how many are done.
func (s *screen) viewCards(names []string) (cards *html.Node, done int) {
	cards = html.El("ol.lesson-cards")
	for i, e := range s.course(names) {
		cards.Add(s.viewCard(i, e))
		if s.todo(e) < 0 {
			done++
		}
	}
	return cards, done
}

func (s *screen) viewList() *html.Node {
	path := s.progress.Path()
	course := path.Lessons
	cards, done := s.viewCards(course)
	further, doneFurther := s.viewCards(path.Further)
	return html.El("div.stack.lessons", html.Key("list"), html.A("id", "lessons"),
		html.On("dragover", func(e *html.Event) { e.Prevent, e.Quiet = true, true }),
		html.On("drop", func(e *html.Event) {
			e.Prevent = true
			s.loadFiles(e.Files)
		}),
		html.El("div", html.El("h1", i18n.T("Lessons")),
			html.El("p.lead", i18n.T("Each ends in a task that is checked as you answer. Your progress is kept in this browser."))),
		s.viewLoading(), s.viewSet(),
		s.viewPaths(),
		html.El("div.course",
			html.El("div", html.El("h2", html.A("id", "course-progress"), i18n.T("{0} of {1} lessons done", done, len(course))),
				widget.Bar(float64(done)/float64(len(course)), "var(--good)")),
			s.viewOnward()),
		cards,
		html.If(len(path.Further) > 0, html.El("details.further-lessons", html.A("id", "further"), html.Flag("open", doneFurther > 0),
			html.El("summary", i18n.T("Going further: how the cuts are chosen"), " ",
				html.El("span.note", i18n.T("{0} of {1} lessons done", doneFurther, len(path.Further)))), further)),
		html.El("div.row.further", linkTo("glossary", i18n.T("Glossary")), linkTo("trainer", i18n.T("For trainers: one course for a whole class")),
			html.If(len(s.progress.All()) > 0, widget.Button(i18n.T("Clear my progress"), s.clearProgress, html.A("id", "clear-progress")))),
		s.viewOwn())
}

// viewSet leads back to the course that a trainer has set, if one was opened.
func (s *screen) viewSet() *html.Node {
	set := s.progress.Course()
	if set == nil {
		return nil
	}
	return html.El("p", linkTo("course", i18n.T("Back to your course: {0}", i18n.Name(set.Title)), html.A("id", "set-course")))
}

func (s *screen) viewPaths() *html.Node {
	paths := html.El("div.paths", html.A("role", "group"), html.A("aria-label", i18n.T("Your path")))
	for _, path := range lesson.Paths {
		minutes := 0
		for _, e := range s.course(path.Lessons) {
			minutes += e.Minutes
		}
		paths.Add(html.El("button.path", html.A("type", "button"), html.A("id", "path-"+path.Name), html.Bool("aria-pressed", path.Name == s.progress.Path().Name),
			html.Click(func() { s.progress.ChoosePath(path.Name) }),
			html.El("span.path-title", i18n.T(path.Title)), html.El("span", i18n.T(path.Summary)),
			html.El("span.note", i18n.T("{0} lessons, about {1} minutes", len(path.Lessons), minutes))))
	}
	return paths
}

func (s *screen) viewOnward() *html.Node {
	button := []any{html.Class("button primary"), html.A("id", "continue")}
	next, found := s.upNext("")
	switch {
	case !found:
		return linkTo(cmp.Or(s.progress.Path().Then, "operator"), i18n.T("All done. Now take a shift"), button)
	case len(s.progress.All()) == 0:
		return linkTo("lessons/"+next.name, i18n.T("Start the first lesson"), button)
	}
	return linkTo("lessons/"+next.name, i18n.T("Continue: {0}", i18n.Name(next.Title)), button)
}

// standing says how far the learner has got in a lesson, or else how long it takes.
func (s *screen) standing(e entry) string {
	switch {
	case s.todo(e) < 0:
		return i18n.T("Done, with a score of {0}", e.Score(s.progress.Get(e.name)))
	case len(s.progress.Get(e.name)) > 0:
		return i18n.T("Begun: step {0} of {1} is next", s.resume(e)+1, len(e.Steps))
	case e.Minutes > 0:
		return i18n.T("About {0} min", e.Minutes)
	}
	return ""
}

func (s *screen) viewCard(i int, e entry) *html.Node {
	badge, class := i18n.Int(i+1), html.Class("")
	if s.todo(e) < 0 {
		badge, class = "✓", "done"
	}
	return html.El("li", html.Key(e.name), html.El("a.card.lesson-card", class, html.A("id", "lesson-"+e.name), html.A("href", "#/lessons/"+e.name),
		html.El("span.badge", html.A("aria-hidden", "true"), badge),
		html.El("span.lesson-title", i18n.Name(e.Title)), html.El("span", i18n.Name(e.Summary)), html.El("span.note", s.standing(e))))
}

func (s *screen) clearProgress() {
	cleared := s.progress.All()
	for name := range cleared {
		s.progress.Set(name, nil)
	}
	s.app.Host.Focus("continue")
	s.app.Notify(app.Notice{ID: "progress", Text: i18n.T("Your progress is cleared."), Actions: []app.Action{{Label: i18n.T("Undo"), Do: func() {
		for name, record := range cleared {
			s.progress.Set(name, record)
		}
	}}}})
}
