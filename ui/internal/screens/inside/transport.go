package inside

import (
	"strconv"
	"time"

	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// paces are how long each step stays while they play.
var paces = []struct {
	title string
	stay  time.Duration
}{
	{i18n.Mark("Slow"), 6 * time.Second},
	{i18n.Mark("Steady"), 1500 * time.Millisecond},
	{i18n.Mark("Fast"), 300 * time.Millisecond},
	{i18n.Mark("Very fast"), 60 * time.Millisecond},
}

const defaultPace = 1

func (s *Screen) playing() bool { return s.stopTimer != nil }

func (s *Screen) pause() {
	if s.playing() {
		s.stopTimer()
		s.stopTimer = nil
	}
}

// playFrom shows a step, and sets the timer for the next.
func (s *Screen) playFrom(step int) {
	s.showing.goTo(step)
	if step < s.showing.last {
		s.stopTimer = s.app.Host.After(paces[s.pace].stay, func() { s.playFrom(step + 1) })
	}
}

func (s *Screen) togglePlay() {
	switch on := s.showing; {
	case s.playing():
		s.pause()
	case on.step == on.last:
		s.playFrom(0)
	default:
		s.playFrom(on.step + 1)
	}
}

// keys steps by the arrows, and by the page keys that a presenter's remote sends.
func (s *Screen) keys(space bool) html.Handler {
	return html.On("keydown", func(e *html.Event) {
		on := s.showing
		switch key := html.If(!e.Command, e.Key); {
		case key == "ArrowRight" && e.Shift:
			on.skip()
		case key == "ArrowRight" || key == "PageDown":
			on.goTo(on.step + 1)
		case key == "ArrowLeft" || key == "PageUp":
			on.goTo(on.step - 1)
		case key == "Home":
			on.goTo(0)
		case key == "End":
			on.goTo(on.last)
		case key == " " && space:
			s.togglePlay()
		default:
			e.Quiet = true
		}
		e.Prevent = !e.Quiet
	})
}

func (s *Screen) transport() *html.Node {
	on := s.showing
	play, titles := i18n.T("Play{#a trace}"), make([]string, len(paces))
	if s.playing() {
		play = i18n.T("Pause")
	}
	for i, pace := range paces {
		titles[i] = i18n.T(pace.title)
	}
	count := i18n.T("Step {0} of {1}", on.step+1, on.last+1)
	return html.El("div.inside-transport",
		html.El("div.row", s.keys(false),
			widget.Button(i18n.T("Back"), func() { on.goTo(on.step - 1) }, html.A("id", "inside-back"), widget.Inactive(on.step == 0)),
			widget.Button(i18n.T("Next"), func() { on.goTo(on.step + 1) }, html.A("id", "inside-next"), html.Class("primary"), widget.Inactive(on.step == on.last)),
			widget.Button(i18n.T("Next key step"), on.skip, html.A("id", "inside-skip"), widget.Inactive(on.step == on.last)),
			widget.Button(play, s.togglePlay, html.A("id", "inside-play"), widget.Inactive(on.last == 0))),
		widget.SelectIndex("inside-pace", s.pace, titles, func(i int) {
			s.pace = i
			if s.playing() {
				s.playFrom(on.step)
			}
		}, html.A("aria-label", i18n.T("Pace of play"))),
		slider("inside-step", i18n.T("Step"), count, on.step, 0, on.last, on.goTo),
		html.El("span.reading", html.A("id", "inside-count"), html.If(on.tour != nil, count)))
}

// slider is a slider that acts as it moves.
func slider(id, label, reading string, value, least, most int, set func(int)) *html.Node {
	return html.El("input", html.A("id", id), html.A("type", "range"), html.Num("min", least), html.Num("max", most), html.Num("value", value),
		html.A("aria-label", label), html.A("aria-valuetext", reading),
		html.On("input", func(e *html.Event) {
			if n, err := strconv.Atoi(e.Value); err == nil {
				set(min(max(n, least), most))
			}
		}))
}

func (s *Screen) chapters() *html.Node {
	on := s.showing
	list := html.El("div.inside-chapters", html.A("role", "group"), html.A("aria-label", i18n.T("Stages")), s.keys(false))
	if on.tour == nil {
		return list
	}
	var current *html.Node
	for _, mark := range on.tour.landmarks() {
		if mark.title == "" {
			continue
		}
		button := widget.Button(mark.title, func() { on.goTo(mark.step) }, html.A("id", "inside-stage-"+strconv.Itoa(len(list.Children)+1)))
		list.Add(button)
		if mark.step <= on.step {
			current = button
		}
	}
	current.Add(html.A("aria-current", "step"))
	return list
}
