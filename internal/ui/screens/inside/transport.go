package inside

import (
	"strconv"
	"time"

	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
)

// paces are how long each step stays while they play.
var paces = []struct {
	title string
	stay  time.Duration
}{
	{text.Mark("Slow"), 6 * time.Second},
	{text.Mark("Steady"), 1500 * time.Millisecond},
	{text.Mark("Fast"), 300 * time.Millisecond},
	{text.Mark("Very fast"), 60 * time.Millisecond},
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
	if s.showing.goTo(step); step < s.showing.last {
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
func (s *Screen) keys(space bool) h.Handler {
	return h.On("keydown", func(e *h.Event) {
		on := s.showing
		switch key := h.If(!e.Command, e.Key); {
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

func (s *Screen) transport() *h.Node {
	on := s.showing
	play, titles := text.T("Play"), make([]string, len(paces))
	if s.playing() {
		play = text.T("Pause")
	}
	for i, pace := range paces {
		titles[i] = text.T(pace.title)
	}
	count := text.T("Step {0} of {1}", on.step+1, on.last+1)
	return h.El("div.inside-transport",
		h.El("div.row", s.keys(false),
			widget.Button(text.T("Back"), func() { on.goTo(on.step - 1) }, h.A("id", "inside-back"), widget.Inactive(on.step == 0)),
			widget.Button(text.T("Next"), func() { on.goTo(on.step + 1) }, h.A("id", "inside-next"), h.Class("primary"), widget.Inactive(on.step == on.last)),
			widget.Button(text.T("Next key step"), on.skip, h.A("id", "inside-skip"), widget.Inactive(on.step == on.last)),
			widget.Button(play, s.togglePlay, h.A("id", "inside-play"), widget.Inactive(on.last == 0))),
		widget.SelectIndex("inside-pace", s.pace, titles, func(i int) {
			if s.pace = i; s.playing() {
				s.playFrom(on.step)
			}
		}, h.A("aria-label", text.T("Pace of play"))),
		slider("inside-step", text.T("Step"), count, on.step, 0, on.last, on.goTo),
		h.El("span.reading", h.A("id", "inside-count"), h.If(on.tour != nil, count)))
}

// slider is a slider that acts as it moves.
func slider(id, label, reading string, value, least, most int, set func(int)) *h.Node {
	return h.El("input", h.A("id", id), h.A("type", "range"), h.Num("min", least), h.Num("max", most), h.Num("value", value),
		h.A("aria-label", label), h.A("aria-valuetext", reading),
		h.On("input", func(e *h.Event) {
			if n, err := strconv.Atoi(e.Value); err == nil {
				set(min(max(n, least), most))
			}
		}))
}

func (s *Screen) chapters() *h.Node {
	on := s.showing
	list := h.El("div.inside-chapters", h.A("role", "group"), h.A("aria-label", text.T("Stages")), s.keys(false))
	if on.tour == nil {
		return list
	}
	var current *h.Node
	for _, mark := range on.tour.landmarks() {
		if mark.title == "" {
			continue
		}
		button := widget.Button(mark.title, func() { on.goTo(mark.step) }, h.A("id", "inside-stage-"+strconv.Itoa(len(list.Children)+1)))
		if list.Add(button); mark.step <= on.step {
			current = button
		}
	}
	current.Add(h.A("aria-current", "step"))
	return list
}
