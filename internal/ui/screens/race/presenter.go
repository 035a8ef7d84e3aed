package race

import (
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/savings"
	"coldend/internal/ui/widget"
)

// presenter is the full-screen mode. Where a browser refuses full screen, it fills the window.
type presenter struct {
	on, tolerances bool
	// wasBare is how the page stood before, as an embedded one is always bare.
	wasBare bool
}

func (s *screen) present(on bool) {
	if on == s.presenter.on {
		return
	}
	if on {
		s.presenter, s.app.Bare = presenter{on: true, wasBare: s.app.Bare}, true
	} else {
		s.presenter, s.app.Bare = presenter{}, s.presenter.wasBare
	}
	s.app.Host.SetFullscreen(on)
	s.app.Host.Focus("present")
}

// fullscreenChanged follows the browser's own way out, which sends the page no key.
func (s *screen) fullscreenChanged() {
	if !s.app.Host.Fullscreen() {
		s.present(false)
	}
}

func (s *screen) presenterKey(e *h.Event) {
	if e.Quiet = !s.presenter.on || e.Key != "Escape"; !e.Quiet {
		s.present(false)
	}
}

func (s *screen) presenterYear(plant savings.Plant) *h.Node {
	body := s.yearView.View(yearKey{s.desk.Changes(), s.bench.Version, true}, func() *h.Node {
		y := s.project(s.lineup.challenger())
		return h.El("div.presented", s.verdict(y, plant), yearTiles(y, mainFigures(y, plant)[1:]), widget.Note(h.A("id", "presented-assumptions"), s.desk.Summary(false)))
	})
	return h.El("section.card", h.A("id", "year"), h.A("aria-label", text.T("Over a year")), h.A("tabindex", "0"), body, s.bench.Controls(s.startProjection))
}
