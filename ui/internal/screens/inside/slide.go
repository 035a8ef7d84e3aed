package inside

import (
	"slices"
	"sort"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/internal/study/explain"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/picture"
	"coldend/ui/internal/verdicts"
)

// slide tells the survey: a configuration at the start, at each leap point, and the sum of
// it. What is picked is a position between two of those.
type slide struct {
	*showing
	*explain.Slide
	// stops is the window's start, then each leap point.
	stops []int
}

func newSlide(s *showing, t *traced) tour {
	stops := []int{s.w.Start}
	for _, leap := range t.Slide.Leaps {
		stops = append(stops, leap.X)
	}
	return &slide{s, t.Slide, slices.Compact(stops)}
}

func (t *slide) landmarks() []landmark {
	best := t.Profile.Most(t.w.Start, t.Last)
	return storyOf(len(t.stops)-1, i18n.T("Slide it along"), i18n.T("What it is for"), func(i int) bool { return t.Profile.At(t.stops[i+1]) == best })
}

func (t *slide) moveTo(x int) {
	x = min(max(x, t.w.Start), t.Last)
	t.goTo(sort.SearchInts(t.stops, x+1) - 1)
	if x != t.stops[t.step] {
		t.picked = x
	}
}

// until returns the last start before the next leap point after a stop.
func (t *slide) until(stop int) int {
	if stop+1 < len(t.stops) {
		return t.stops[stop+1] - 1
	}
	return t.Last
}

func (t *slide) frame(step int) frame {
	var x int
	var says string
	var causes []glass.Defect
	switch {
	case step == len(t.stops):
		best := t.Profile.Most(t.w.Start, t.Last)
		x = t.stops[slices.IndexFunc(t.stops, func(x int) bool { return t.Profile.At(x) == best })]
		says = sentences(
			i18n.N(len(t.stops), "The {1} possible starts come down to {0} stretch, within which nothing changes.",
				"The {1} possible starts come down to {0} stretches, and within each nothing changes.", t.Last-t.w.Start+1),
			html.If(t.Clipped, i18n.T("There are more beyond {0}, which are not drawn.", t.place(t.Last))),
			i18n.T("The MIP makes a copy of the configuration for each stretch that earns something, "+
				"and the exact planner works on these steps directly. Its best is {0}, first at {1}.", t.amount(best), t.place(x)))
	case t.picked != nothingPicked:
		x = t.picked
		says = i18n.T("Started at {0}, it is worth {1}. So it is at any start from {2} to {3}: in between, no defect changes a verdict.",
			t.place(x), t.amount(t.Profile.At(x)), t.place(t.stops[step]), t.place(t.until(step)))
	case step == 0:
		x = t.w.Start
		says = sentences(t.w.Rules.Material.T("What a configuration is worth depends on where it starts. At the {cutter}, {0} is worth {1}.",
			t.cutName(t.w.Rules.ConfigCut(t.Config, x)), t.amount(t.Profile.At(x))),
			i18n.T("As it slides, that changes only where a defect enters or leaves a piece and tips its verdict. "+
				"Those places are its leap points. Step to each, or drag it along."))
	default:
		x = t.stops[step]
		says, causes = t.leapAt(step)
	}
	cut := t.w.Rules.ConfigCut(t.Config, x)
	over := func(p *picture.Picture) []*html.Node {
		nodes := []*html.Node{html.El("rect.handle", html.A("id", "inside-handle"), html.A("width", "100%"), html.A("height", "100%"),
			t.scrub(func(share, _ float64) { t.moveTo(t.axis.Position(share) - cut.Length/2) })), p.Line(x)}
		for _, d := range causes {
			nodes = append(nodes, p.Ring(d))
		}
		return nodes
	}
	return frame{says: says, cuts: []glass.Cut{cut}, firm: 1, over: over, below: []any{t.lanes(x), t.profile(x)}, side: t.verdicts(cut)}
}

func (t *slide) leapAt(stop int) (says string, causes []glass.Defect) {
	const mostTold = 3
	rules, x := t.w.Rules, t.stops[stop]
	says = i18n.T("Leap point {0} of {1} is at {2}.", stop, len(t.stops)-1, t.place(x))
	for _, leap := range t.Leaps {
		if leap.X != x || len(causes) == mostTold {
			continue
		}
		causes = append(causes, leap.Cause)
		grade, product := i18n.Name(rules.Grades[leap.Cause.Grade]), i18n.Name(rules.ProductAt(rules.Configs[t.Config].Slots[leap.Piece]).Name)
		if leap.Sound {
			says = sentences(says, i18n.T("Piece {0}, {1}, has just cleared the ringed defect ({2}), and now passes.", leap.Piece+1, product, grade))
		} else {
			says = sentences(says, i18n.T("Piece {0}, {1}, has just reached the ringed defect ({2}), and now fails.", leap.Piece+1, product, grade))
		}
	}
	if before, now := t.Profile.At(x-1), t.Profile.At(x); before != now {
		return sentences(says, i18n.T("The worth leaps from {0} to {1}, and stays so for {2}.",
			t.amount(before), t.amount(now), t.units.Size(t.until(stop)-x+1))), causes
	}
	return sentences(says, i18n.T("The worth stays at {0} all the same.", t.amount(t.Profile.At(x)))), causes
}

func (t *slide) drag() []any {
	return t.scrub(func(share, _ float64) { t.moveTo(t.axis.Position(share)) })
}

func (t *slide) lanes(x int) *html.Node {
	rules, p := t.w.Rules, newCanvas()
	slots := rules.Configs[t.Config].Slots
	height := 1 / float64(len(slots))
	for piece, slot := range slots {
		band := func(from, to int, colour string) {
			p.labels.Add(html.El("rect", t.axis.Span(from, to), picture.Percent("y", (float64(piece)+0.12)*height),
				picture.Percent("height", 0.76*height), html.A("fill", colour)))
		}
		band(t.w.Start, t.Last+1, palette.Roller.CSS())
		from, sound := t.w.Start, t.Sound[piece]
		for _, leap := range append(slices.Clip(t.Leaps), explain.Leap{X: t.Last + 1, Piece: piece}) {
			if leap.Piece != piece {
				continue
			}
			if sound {
				band(from, leap.X, palette.Product(rules.Slots[slot].Product).CSS())
			}
			from, sound = leap.X, leap.Sound
		}
	}
	p.labels.Add(html.El("line.picture-line", picture.Percent("x1", t.axis.Share(x)), picture.Percent("x2", t.axis.Share(x)), html.A("y2", "100%")))
	return p.view("inside-lanes", i18n.T("Starts at which each piece passes"), html.Class("low"), t.drag())
}

func (t *slide) profile(x int) *html.Node {
	p := t.newPlot(0, t.Profile.Most(t.w.Start, t.Last))
	for _, stop := range t.stops[1:] {
		p.line(ticks, t.axis.Share(stop), 1, t.axis.Share(stop), 1.05)
	}
	p.stairs(curveAhead, t.axis, t.Profile, t.Last+1)
	p.stairs(curve, t.axis, t.Profile, html.If(t.step < len(t.stops), x-t.Last)+t.Last)
	p.now(t.axis.Share(x), p.y(t.Profile.At(x)), t.amount(t.Profile.At(x)))
	return p.view("inside-profile", i18n.T("Its worth by where it starts, in {0}. The ticks are the leap points.", t.name()), t.drag())
}

func (t *slide) verdicts(cut glass.Cut) []*html.Node {
	judged, list := t.w.Judge([]glass.Cut{cut})[0], html.El("ol.inside-list", html.A("id", "inside-verdicts"))
	for i := range judged.Pieces {
		list.Add(html.El("li", verdicts.Piece(t.w.Rules, judged, i, t.w.Defects)))
	}
	label := i18n.T("Start, to the millimetre")
	return []*html.Node{widget.Field("inside-start", label, slider("inside-start", label, t.place(cut.X), cut.X, t.w.Start, t.Last, t.moveTo)), list}
}
