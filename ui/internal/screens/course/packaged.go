package course

import (
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/scorm"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/progress"
)

// startPackaged opens a SCORM package on its course. Such a page is embedded, so it neither reads nor writes the browser's
// storage: on a shared computer, only the learning system knows who the learner is.
func startPackaged(a *app.App) {
	if a.Host.Packaged() == "" {
		return
	}
	a.Host.SetFragment("/"+course.Path, true)
	c, err := course.Parse(a.Host.Packaged())
	if err != nil {
		return // the screen says why
	}
	store := progress.Of(a)
	store.Follow(c)
	// The page has no menu, and lessons link to other screens.
	a.AddPart(app.OverPage, 5, func() *html.Node {
		at := a.Location
		led := at.Path == course.Path || (at.Rest != "" && slices.Contains([]string{"lessons", "control-room", "operator"}, at.Path))
		return html.If(!led, html.El("a.button.primary.course-return", html.A("id", "course-return"), html.A("href", "#/"+course.Path), i18n.T("Back to the course")))
	})
	if api := a.Host.LearningSystem(); api != nil {
		connect(a, store, api)
	}
}

func connect(a *app.App, store *progress.Store, api scorm.API) {
	refused := func(err error) {
		a.Warn("scorm", i18n.T("The learning system did not take your progress ({0}). Check the connection, or open the course from it again.", err.Error()))
	}
	session, err := scorm.Start(api)
	if err != nil {
		refused(err)
		return
	}
	c := store.Course()
	if at, grades, err := c.Resume(session.Bookmark); err == nil {
		store.Restore(at, "", grades)
	} else if session.Bookmark != "" {
		a.Warn("bookmark", i18n.T("The course starts afresh. The learning system has a record of your place, but {0}", err.Error()))
	}
	report := func() {
		grades := store.Grades()
		err := session.Report(c.Outcome(grades), c.Bookmark(store.Place(), grades), a.Host.Now())
		store.Reported = err == nil
		if err != nil {
			refused(err)
		} else {
			a.Dismiss("scorm")
		}
	}
	report()
	store.OnChange(func(string) { report() })
	a.Host.Listen("pagehide", func() {
		report()
		session.Finish()
	})
}
