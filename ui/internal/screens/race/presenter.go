package race

import (
	"coldend/ui/internal/html"
)

// presenter is the full-screen mode. Where a browser refuses full screen, it fills the window.
type presenter struct {
	on, tolerances bool
	// wasBare is how the page stood before, as an embedded one is always bare.
	wasBare bool
}

func (s *Screen) present(on bool) {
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
func (s *Screen) fullscreenChanged() {
	if !s.app.Host.Fullscreen() {
		s.present(false)
	}
}

func (s *Screen) presenterKey(e *html.Event) {
	e.Quiet = !s.presenter.on || e.Key != "Escape"
	if !e.Quiet {
		s.present(false)
	}
}
