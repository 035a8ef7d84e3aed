package lessons

import (
	"slices"
	"sort"
	"time"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/files/runfile"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	"coldend/ui/internal/stage"
	"coldend/ui/internal/stage/scene"
)

// track is a run on the stage.
type track struct {
	// title is worded when it is shown, as the language may change.
	title func() string
	setup *lesson.RunSetup
	// result is the whole run, or nil while the worker is still making it.
	result *lesson.Result
	// planned says that a planner cuts the lane live. Otherwise it plays the result's cuts.
	planned bool
}

// stepStage is a stage whose lanes may play cuts that were made beforehand.
type stepStage struct {
	*stage.Stage
	tracks []track
	// sealed keeps the glass still, and the verdicts out of sight.
	sealed bool
}

func newStage(a *app.App, tracks []track) (*stepStage, error) {
	var specs []player.Spec
	for _, t := range tracks {
		spec := player.Spec{Scenario: t.setup.Scenario, Planner: t.setup.Planner, Edits: t.setup.Edits}
		if t.setup.Defects != nil {
			spec.Map = runfile.NewMap("", runfile.PackDefects(t.setup.Defects))
		}
		if t.setup.SeesAll() && t.result != nil {
			// A lane takes no cut that is longer than its view.
			for _, cut := range t.result.Cuts {
				spec.Scenario.Ribbon.Lookahead = max(spec.Scenario.Ribbon.Lookahead, cut.Length)
			}
		}
		specs = append(specs, spec)
	}
	player, err := a.NewPlayer(specs...)
	if err != nil {
		return nil, err
	}
	s := &stepStage{Stage: stage.New(player), tracks: tracks}
	s.Announce, s.ReadOnly = a.Announce, true
	for i, t := range tracks {
		player.Lanes[i].Manual = !t.planned
	}
	s.Adjust = func(lane int, view *scene.View) {
		if t := tracks[lane]; len(tracks) > 1 {
			view.Title = t.title()
		} else if !t.planned {
			view.PlanCaption = t.title()
		}
	}
	return s, nil
}

// play scores the ready-made cuts that start before a position, and shows the rest as the plan.
func (s *stepStage) play(before int) {
	for i, t := range s.tracks {
		if t.planned || t.result == nil || s.sealed {
			continue
		}
		lane := s.Player.Lanes[i]
		rest := t.result.Cuts[lane.Line.State().Tally.Cuts:]
		for ; len(rest) > 0 && rest[0].X < before && s.Player.Err == nil; rest = rest[1:] {
			s.Player.Err = lane.Cut(rest[0].Cut)
		}
		inSight := lane.Scanner()
		if t.setup.SeesAll() {
			inSight += 2 * lane.Line.Settings().Lookahead
		}
		lane.Plan = rest[:sort.Search(len(rest), func(i int) bool { return rest[i].End() > inSight })]
	}
}

// leapTo runs every lane to a position at once.
func (s *stepStage) leapTo(position int) {
	if slices.ContainsFunc(s.tracks, func(t track) bool { return !t.planned && t.result == nil }) {
		return
	}
	s.play(position)
	s.Player.LeapTo(position)
}

func (s *stepStage) tick(elapsed time.Duration) bool {
	if p := s.Player; p.Moving() && !p.Leaping() {
		s.play(int(p.Head) + 1)
	}
	changed := s.Tick(elapsed)
	s.play(0)
	return changed
}

// transport is the stage's, but that its Finish must play the ready-made cuts first.
func (s *stepStage) transport(restart func()) *html.Node {
	buttons := s.Transport(restart)
	for _, button := range buttons.Children {
		if id, _ := button.Attr("id"); id == "finish" {
			button.Handlers = []html.Handler{html.Click(func() { s.leapTo(s.Player.Line().Length()) })}
		}
	}
	return buttons
}

// paintTarget rings the place at which to drop a defect.
func paintTarget(d glass.Defect, s *scene.Scene, list *shapes.List) {
	const radius = 16
	x, y := s.Glass(d.X, 1, d.Y, 1).Centre()
	list.Outline(shapes.Around(x, y, radius), radius, 3, palette.Selected)
}

// paintBlame frames a cut that has yet to be snapped.
func paintBlame(cut glass.Cut, width int, s *scene.Scene, list *shapes.List) {
	if float64(cut.End()) >= s.Head {
		list.Outline(s.Glass(cut.X, cut.Length, 0, width).Inset(-3), 4, 3, palette.Selected)
	}
}
