package lessons

import (
	"coldend/internal/engine/lesson"
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

func (s *screen) viewList() *h.Node {
	course := s.course()
	cards, done := h.El("ol.lesson-cards"), 0
	for i, e := range course {
		if cards.Add(s.viewCard(i, e)); s.progress.todo(e) < 0 {
			done++
		}
	}
	return h.El("div.stack.lessons", h.Key("list"), h.A("id", "lessons"),
		h.On("dragover", func(e *h.Event) { e.Prevent, e.Quiet = true, true }),
		h.On("drop", func(e *h.Event) {
			e.Prevent = true
			s.loadFiles(e.Files)
		}),
		h.El("div", h.El("h1", text.T("Lessons")),
			h.El("p.lead", text.T("Each takes a few minutes on a live line, and ends in a task that the line itself checks. Your progress is kept in this browser."))),
		s.viewLoading(),
		s.viewPaths(),
		h.El("div.course",
			h.El("div", h.El("h2", h.A("id", "course-progress"), text.T("{0} of {1} lessons done", done, len(course))), widget.Bar(float64(done)/float64(len(course)), "var(--good)")),
			s.viewOnward()),
		cards,
		h.El("div.row.further", linkTo("glossary", text.T("Glossary")), linkTo("trainer", text.T("For trainers: one shift for a whole class")),
			h.If(len(s.progress.Passed) > 0, widget.Button(text.T("Clear my progress"), s.clearProgress, h.A("id", "clear-progress")))),
		s.viewOwn())
}

func (s *screen) viewPaths() *h.Node {
	paths := h.El("div.paths", h.A("role", "group"), h.A("aria-label", text.T("Your path")))
	for _, path := range lesson.Paths {
		minutes := 0
		for _, name := range path.Lessons {
			if e, err := s.find(name); err == nil {
				minutes += e.Minutes
			}
		}
		paths.Add(h.El("button.path", h.A("type", "button"), h.A("id", "path-"+path.Name), h.Bool("aria-pressed", path.Name == s.progress.path().Name),
			h.Click(func() { s.choosePath(path.Name) }),
			h.El("span.path-title", text.T(path.Title)), h.El("span", text.T(path.Summary)),
			h.El("span.note", text.T("{0} lessons, about {1} minutes", len(path.Lessons), minutes))))
	}
	return paths
}

func (s *screen) viewOnward() *h.Node {
	button := []any{h.Class("button primary"), h.A("id", "continue")}
	next, found := s.upNext("")
	switch {
	case !found:
		return linkTo("operator", text.T("All done. Now take a shift"), button)
	case len(s.progress.Passed) == 0:
		return linkTo("lessons/"+next.name, text.T("Start the first lesson"), button)
	}
	return linkTo("lessons/"+next.name, text.T("Continue: {0}", text.Name(next.Title)), button)
}

// standing says how far the learner has got in a lesson, or else how long it takes.
func (s *screen) standing(e entry) string {
	switch {
	case s.progress.todo(e) < 0:
		return text.T("Done")
	case len(s.progress.Passed[e.name]) > 0:
		return text.T("Begun: step {0} of {1} is next", s.progress.resume(e)+1, len(e.Steps))
	case e.Minutes > 0:
		return text.T("About {0} min", e.Minutes)
	}
	return ""
}

func (s *screen) viewCard(i int, e entry) *h.Node {
	badge, class := text.Int(i+1), h.Class("")
	if s.progress.todo(e) < 0 {
		badge, class = "✓", "done"
	}
	return h.El("li", h.Key(e.name), h.El("a.card.lesson-card", class, h.A("id", "lesson-"+e.name), h.A("href", "#/lessons/"+e.name),
		h.El("span.badge", h.A("aria-hidden", "true"), badge),
		h.El("span.lesson-title", text.Name(e.Title)), h.El("span", text.Name(e.Summary)), h.El("span.note", s.standing(e))))
}

func (s *screen) clearProgress() {
	var cleared map[string][]int
	s.record(func(p *progress) { cleared, p.Passed = p.Passed, nil })
	s.app.Host.Focus("continue")
	s.app.Notify(app.Notice{ID: "progress", Text: text.T("Your progress is cleared."), Actions: []app.Action{{Label: text.T("Undo"), Do: func() {
		s.record(func(p *progress) {
			for name, steps := range cleared {
				for _, step := range steps {
					p.pass(name, step-1)
				}
			}
		})
	}}}})
}
