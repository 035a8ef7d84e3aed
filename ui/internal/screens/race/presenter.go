package race

import (
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/savings"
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

func (s *screen) presenterKey(e *html.Event) {
	if e.Quiet = !s.presenter.on || e.Key != "Escape"; !e.Quiet {
		s.present(false)
	}
}

func (s *screen) presenterYear(plant savings.Plant) *html.Node {
	body := s.yearView.View(yearKey{s.desk.Changes(), s.bench.Version, true}, func() *html.Node {
		y := s.project(s.lineup.challenger())
		return html.El("div.presented", s.verdict(y, plant), yearTiles(y, mainFigures(y, plant)[1:]), widget.Note(html.A("id", "presented-assumptions"), s.desk.Summary(false)))
	})
	return html.El("section.card", html.A("id", "year"), html.A("aria-label", i18n.T("Over a year")), html.A("tabindex", "0"), body, s.bench.Controls(s.startProjection))
}
