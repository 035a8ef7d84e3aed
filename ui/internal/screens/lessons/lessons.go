// Package lessons is the screen that lists the lessons and takes a learner through one.
// Its addresses are #/lessons, #/lessons/NAME/STEP and, for a shared lesson, #/lessons?lesson=….
package lessons

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/progress"
)

func init() {
	app.Register(app.Route{Path: "lessons", Title: i18n.Mark("Lessons"), New: newScreen})
}

type screen struct {
	app *app.App
	// worker is the lessons' own, so that a check never waits behind another screen's long job.
	worker *job.Worker

	progress    *progress.Store
	shelfRecord *storage.Record[shelf]
	shelf       shelf
	// read spares the list a new check of each shelved lesson. A name follows from the content.
	read map[string]*lesson.Lesson

	// step is the one on show, or nil for the list. left is kept for a return from another screen.
	step, left *step
	loader     loader
}

// entry is a lesson with the name that addresses and progress know it by.
type entry struct {
	name string
	*lesson.Lesson
}

func newScreen(a *app.App) app.Screen {
	s := &screen{
		app: a, worker: job.NewWorker(a.Host), read: map[string]*lesson.Lesson{},
		progress: progress.Of(a), shelfRecord: storage.Open[shelf](a, "own-lessons", shelfFormat),
	}
	a.Host.Listen("storage", s.reload)
	a.AddPart(app.InMenu, 10, s.viewWayBack)
	return s
}

// Enter implements app.Visited.
func (s *screen) Enter(at app.Location) {
	s.reload()
	if at.Rest == "" {
		s.progress.StepOut()
	}
	s.show(at.Rest)
	if at.Query.Has(linkKey) {
		s.openLink(at.Query.Get(linkKey), at.Query.Has(freshKey))
	} else if wanted := at.Query.Get("path"); wanted != "" {
		s.progress.ChoosePath(wanted)
	}
}

// Leave implements app.Left.
func (s *screen) Leave() { s.step, s.left = nil, s.step }

// viewWayBack leads from a screen that a step links to, back to that step.
func (s *screen) viewWayBack() *html.Node {
	here := func(link string) bool {
		return app.ParseLocation(strings.TrimPrefix(link, "#")).Path == s.app.Location.Path
	}
	if s.left == nil || !slices.ContainsFunc(s.left.Links(), here) {
		return nil
	}
	return linkTo(s.left.entry.address(s.left.index), "← "+i18n.T("Back to the lesson"), html.Class("button way-back"), html.A("id", "way-back"))
}

// show opens "NAME/STEP", or the list. With no step, it opens the first that is still to do.
func (s *screen) show(address string) {
	previous := cmp.Or(s.step, s.left)
	s.step, s.left = s.open(address, previous), nil
	if previous != nil && previous != s.step {
		previous.close()
	}
}

// open returns the step at an address, which may be the previous one as it stands, or nil for the list.
func (s *screen) open(address string, previous *step) *step {
	name, number, _ := strings.Cut(address, "/")
	if name == "" {
		return nil
	}
	e, err := s.find(name)
	if err != nil {
		s.app.Warn("lesson", err.Error())
		return nil
	}
	index := s.resume(e)
	if n, err := strconv.Atoi(number); err == nil && n >= 1 && n <= len(e.Steps) {
		index = n - 1
	}
	// The address names the step, so that a reload or a return does not move on.
	s.app.Host.SetFragment("/"+e.address(index), true)
	s.progress.Visit(name, index)
	if previous != nil && previous.entry.name == name && previous.index == index {
		return previous
	}
	// A drill carries on from the learner's misses, so that a reload does not bring back a question that was answered.
	return newStep(s, e, index, s.progress.Get(name).At(index).Misses*cmp.Or(e.Steps[index].Task, &lesson.Task{}).Streak())
}

func (e entry) address(step int) string { return "lessons/" + e.name + "/" + strconv.Itoa(step+1) }

// Tick implements app.Staged.
func (s *screen) Tick(elapsed time.Duration) bool {
	if s.step == nil {
		return s.loader.task.Running()
	}
	return s.step.tick(elapsed)
}

// Paint implements app.Staged.
func (s *screen) Paint(list *shapes.List, width, height float64) {
	if s.step != nil && s.step.stage != nil {
		s.step.stage.Paint(list, width, height)
	}
}

// View implements app.Screen.
func (s *screen) View() *html.Node {
	if s.step != nil {
		return s.step.view()
	}
	return s.viewList()
}

func linkTo(address, label string, parts ...any) *html.Node {
	return html.El("a", html.A("href", "#/"+address), parts, label)
}
