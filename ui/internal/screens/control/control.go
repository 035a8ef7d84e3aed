// Package control is the control room: the screen on which a learner runs the line while a planner cuts.
//
// Its addresses are "control-room" for the levels, "control-room/NAME" for one of them, with "?seed=N" for
// other glass and culprits, and "control-room/shift/…" for a link that holds a whole shift.
package control

import (
	"strconv"
	"strings"
	"time"

	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/control"
	"coldend/internal/training/course"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	records "coldend/ui/internal/progress"
)

const path = "control-room"

func init() {
	app.Register(app.Route{Path: path, Title: i18n.Mark("Control room"), New: func(a *app.App) app.Screen {
		s := &screen{app: a, record: recordOf(a), course: records.Of(a), own: ownLine{app: a, left: map[control.Topic]bool{}}}
		a.Host.Listen("storage", func() { s.progress, _ = s.record.Load() })
		a.Host.Listen("pagehide", func() {
			if s.play != nil {
				s.play.keep()
			}
		})
		return s
	}})
}

type levelRequest struct {
	Name string `json:"name"`
	Seed int64  `json:"seed"`
}

var levelJob = job.Define("control-level", func(_ *job.Context, request levelRequest) (*control.Shift, error) {
	level, _ := control.FindLevel(request.Name)
	return level.Shift(request.Seed)
})

// screen shows the levels, a shift under way, or its debrief.
type screen struct {
	app      *app.App
	record   *storage.Record[progress]
	progress progress
	course   *records.Store
	own      ownLine
	// At most one of these is set.
	making *job.Task
	play   *play
	result *result
	// trouble is why the address could not be opened.
	trouble error
}

// Enter implements app.Visited.
func (s *screen) Enter(at app.Location) {
	s.Leave()
	s.progress, _ = s.record.Load()
	if at.Rest == "" {
		s.course.StepOut()
		return
	}
	s.trouble = s.openAddress(at)
}

// Leave implements app.Left. What was under way is kept, and Enter takes it up again.
func (s *screen) Leave() {
	s.making.Cancel()
	if s.play != nil {
		s.play.keep()
	}
	if s.result != nil {
		s.result.task.Cancel()
	}
	s.play, s.result, s.trouble = nil, nil, nil
}

func (s *screen) openAddress(at app.Location) error {
	if address := path + "/" + at.Rest; strings.HasPrefix(address, control.LinkPrefix) {
		linked, err := control.ParseAddress(address)
		if err != nil {
			return err
		}
		if kept, found := s.progress.find(linked.Code()); found {
			return s.resume(kept)
		}
		return s.resume(keptShift{ID: linked.Code(), Attempt: control.Attempt{Shift: linked}})
	}
	if _, found := control.FindLevel(at.Rest); !found {
		return problem.At("", "there is no shift {0}. Choose one below.", i18n.Quote(at.Rest))
	}
	seed, err := int64(1), error(nil)
	if at.Query.Has("seed") {
		seed, err = strconv.ParseInt(at.Query.Get("seed"), 10, 64)
	}
	if err != nil || seed < 0 || seed > control.MaxSeed {
		return problem.At("seed", "use a whole number from 0 to {0}.", control.MaxSeed)
	}
	if kept, found := s.progress.find(at.Rest); found && (!at.Query.Has("seed") || kept.Attempt.Shift.Seed == seed) {
		return s.resume(kept)
	}
	s.making = levelJob.Start(s.app.Live, levelRequest{at.Rest, seed}, func(made *control.Shift, err error) {
		s.trouble = err
		if err == nil {
			s.trouble = s.resume(keptShift{ID: at.Rest, Attempt: control.Attempt{Shift: made}})
		}
	})
	return nil
}

func (s *screen) resume(kept keptShift) (err error) {
	if err := kept.Attempt.Check(); err != nil {
		return err
	}
	s.course.Visit(course.ShiftKey(kept.ID), 0)
	if kept.done() {
		s.result = newResult(s, kept)
		return nil
	}
	s.play, err = newPlay(s, kept)
	return err
}

// reopen puts another attempt in the place of the one on show.
func (s *screen) reopen(kept keptShift, focus string) {
	s.Leave()
	s.update(func(p *progress) { p.put(kept) })
	s.trouble = s.resume(kept)
	s.app.Host.Focus(focus)
}

// levelAddress carries on with a level, or starts it on a seed that the learner has not met.
func (s *screen) levelAddress(name string) string {
	address := "#/" + path + "/" + name
	if kept, found := s.progress.find(name); found && kept.done() {
		address += "?seed=" + strconv.FormatInt(kept.Attempt.Shift.Seed%control.MaxSeed+1, 10)
	}
	return address
}

func (s *screen) update(change func(*progress)) {
	s.record.Update(func(p *progress) {
		change(p)
		s.progress = *p
	})
}

// Tick implements app.Staged.
func (s *screen) Tick(elapsed time.Duration) bool {
	if s.play == nil {
		return false
	}
	changed := s.play.tick(elapsed)
	if s.play.run.Done() {
		s.reopen(s.play.kept(), "control-title")
		return true
	}
	return changed
}

// Paint implements app.Staged.
func (s *screen) Paint(list *shapes.List, width, height float64) {
	if s.play != nil {
		s.play.stage.Paint(list, width, height)
	}
}

// View implements app.Screen.
func (s *screen) View() *html.Node {
	switch {
	case s.making.Running() || (s.play != nil && s.play.resuming()):
		return html.El("p.card", html.A("role", "status"), i18n.T("Getting the shift ready…"))
	case s.play != nil:
		return s.play.view()
	case s.result != nil:
		return s.result.view()
	}
	return s.menu()
}

func (s *screen) heading(kept keptShift) *html.Node {
	shift := kept.Attempt.Shift
	back, label := s.course.Back(course.ShiftKey(kept.ID), path, i18n.T("All shifts"))
	return html.El("div.control-heading", html.El("h1", html.A("id", "control-title"), html.A("tabindex", "-1"), i18n.Name(shift.Title)),
		html.El("a.note", html.A("id", "all-shifts"), back, label))
}

// copyLink is a button that copies the link to a shift.
func copyLink(a *app.App, shift *control.Shift) *html.Node {
	return html.El("button", html.A("type", "button"), html.A("id", "copy-shift"), i18n.T("Copy the link"), html.Click(func() {
		address, _ := shift.Address() // a checked shift is far smaller than a link may be
		url := a.Host.Address() + "#/" + address
		a.Host.Copy(url, func(err error) {
			if err != nil {
				a.Warn("copy", i18n.T("The browser would not copy it. Copy it from here: {0}", url))
				return
			}
			a.Inform("copy", i18n.T("The link is copied. Everyone who opens it gets the same glass and the same events."))
		})
	}))
}
