// Package operator is the screen of the puzzles: short shifts that a learner cuts or steers by hand.
//
// Its addresses are "operator" for the levels, "operator/play/CODE" for a shift kept in
// this browser, and "operator/shift/…" for a trainer's link.
package operator

import (
	"strings"
	"time"

	"coldend/internal/drawing/shapes"
	"coldend/internal/files/link"
	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/shift"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	records "coldend/ui/internal/progress"
)

const playPrefix = "play/"

func init() {
	app.Register(app.Route{Path: "operator", Title: i18n.Mark("Puzzles"), New: func(a *app.App) app.Screen {
		s := &screen{app: a, record: openRecord(a), course: records.Of(a)}
		a.Host.Listen("storage", func() { s.progress, _ = s.record.Load() })
		a.Host.Listen("pagehide", func() {
			if s.play != nil {
				s.play.suspend()
			}
		})
		return s
	}})
}

// screen shows the levels, a shift under way, or its result.
type screen struct {
	app      *app.App
	record   *storage.Record[progress]
	progress progress
	course   *records.Store
	levels   []*shift.Shift
	// At most one of these is set.
	play   *play
	result *result
	// trouble is why the address could not be opened.
	trouble string
}

// Enter implements app.Visited.
func (s *screen) Enter(at app.Location) {
	s.Leave()
	s.trouble = ""
	s.progress, _ = s.record.Load()
	var err error
	if packed, found := strings.CutPrefix(at.Rest, shift.LinkPrefix); found {
		err = s.openLink(packed)
	} else if kept, found := s.progress.find(strings.TrimPrefix(at.Rest, playPrefix)); found {
		err = s.resume(kept)
	} else if at.Rest != "" {
		s.trouble = i18n.T("That shift is not kept in this browser. Choose a level, or ask your trainer for the shift's link.")
	}
	if at.Rest == "" {
		s.course.StepOut()
	}
	if err != nil {
		s.trouble = i18n.T("This shift cannot be opened: {0}", err.Error())
	}
}

// Leave implements app.Left. What was under way is kept, and Enter takes it up again.
func (s *screen) Leave() {
	if s.play != nil {
		s.play.close()
	}
	if s.result != nil {
		s.result.task.Cancel()
	}
	s.play, s.result = nil, nil
}

func (s *screen) openLink(packed string) error {
	data, err := link.Unpack(packed)
	if err != nil {
		return err
	}
	linked, err := shift.Read(data)
	if err != nil {
		return err
	}
	if kept, found := s.progress.find(linked.Code()); found && kept.Attempt.Shift.Key() == linked.Key() {
		return s.resume(kept)
	}
	return s.resume(keptShift{Code: linked.Code(), Attempt: shift.Attempt{Shift: linked}})
}

func (s *screen) resume(kept keptShift) (err error) {
	if err := kept.Attempt.Check(); err != nil {
		return err
	}
	s.course.Visit(course.PuzzleKey(kept.Code), 0)
	if kept.done() {
		s.result = newResult(s, kept)
		return nil
	}
	s.play, err = newPlay(s, kept)
	return err
}

// open keeps an attempt and goes to it.
func (s *screen) open(kept keptShift) {
	s.keep(kept)
	if s.app.Location.Rest != playPrefix+kept.Code {
		s.app.Go("operator/" + playPrefix + kept.Code)
		return
	}
	s.Enter(s.app.Location)
	s.app.Host.Focus("stage")
}

// start begins a shift. On glass that the learner has cut before, that is a retry.
func (s *screen) start(next *shift.Shift, level string) {
	kept := keptShift{Code: next.Code(), Level: level, Attempt: shift.Attempt{Shift: next}}
	before, _ := s.progress.find(kept.Code)
	kept.Attempt.Retries, kept.Attempt.Hints = before.Attempt.Retries, before.Attempt.Hints
	if before.At > 0 {
		kept.Attempt.Retries, kept.Attempt.Hints = min(before.Attempt.Retries+1, shift.MaxRetries), 0
	}
	s.open(kept)
}

func (s *screen) update(change func(*progress)) {
	s.record.Update(func(p *progress) {
		change(p)
		s.progress = *p
	})
}

func (s *screen) keep(kept keptShift) { s.update(func(p *progress) { p.put(kept) }) }

// Tick implements app.Staged.
func (s *screen) Tick(elapsed time.Duration) bool {
	if s.play == nil {
		return false
	}
	changed := s.play.tick(elapsed)
	if !s.play.over() {
		return changed
	}
	finished := s.play
	s.Leave()
	s.result = newResult(s, finished.keptShift)
	s.app.Host.Focus("shift-title")
	return true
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
	case s.play != nil:
		return s.play.view()
	case s.result != nil:
		return s.result.view()
	}
	return s.menu()
}

func (s *screen) heading(kept keptShift, parts ...any) *html.Node {
	back, label := s.course.Back(course.PuzzleKey(kept.Code), "operator", i18n.T("All levels"))
	return html.El("div.shift-heading", html.El("h1", html.A("id", "shift-title"), html.A("tabindex", "-1"), i18n.Name(kept.Attempt.Shift.Title)),
		html.El("p.note", html.El("span", html.A("id", "shift-code"), i18n.T("Shift {0}", kept.Code)), parts,
			html.El("a", html.A("id", "all-levels"), back, label)))
}
