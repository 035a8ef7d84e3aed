package inside

import (
	"sort"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/study/explain"
	"coldend/ui/internal/html"
)

// sweep tells the exact planner: an opening, each position that sets a record, and the plan.
type sweep struct {
	*showing
	*explain.Sweep
}

func newSweep(s *showing, t *traced) tour { return &sweep{s, t.Sweep} }

func (t *sweep) landmarks() []landmark {
	return storyOf(len(t.Records), i18n.T("Sweep forward"), i18n.T("The plan"), t.startsAnew)
}

// startsAnew reports whether a record's first cut differs from that of the record before.
func (t *sweep) startsAnew(i int) bool {
	return i > 0 && t.Records[i].Cuts[0] != t.Records[i-1].Cuts[0]
}

func (t *sweep) frame(step int) frame {
	switch {
	case step == 0:
		return frame{below: t.chart(t.w.Start, 0, nil), says: sentences(
			i18n.T("The exact planner lets a strip have any length from {0} up, so a cut can end at almost any millimetre. "+
				"It sweeps forward, and finds for each x the most that cuts ending exactly there can earn.", t.units.Size(t.w.Rules.MinCut)),
			i18n.T("That changes only at leap points, shifted by the lengths of cuts, so it handles {0} steps in place of {1}.",
				t.Steps, t.units.Size(t.w.End-t.w.Start)),
			i18n.T("The forecast planner builds on it, adding a worth for what is not scanned yet."))}
	case step <= len(t.Records):
		record := t.Records[step-1]
		last := record.Cuts[len(record.Cuts)-1]
		gain := record.Value - t.earned(record.Cuts[:len(record.Cuts)-1])
		says := i18n.T("By {0}, cuts can earn {1}, more than by any earlier point. The last is {2}, which adds {3} to the best way of reaching {4}.",
			t.place(record.X), t.amount(record.Value), t.cutName(last), t.amount(gain), t.place(last.X))
		if len(record.Cuts) == 1 {
			says = i18n.T("By {0}, one cut can earn {1}, more than by any earlier point. It is {2}.", t.place(record.X), t.amount(record.Value), t.cutName(last))
		}
		return frame{
			cuts: record.Cuts, firm: len(record.Cuts), over: lineAt(record.X), below: t.chart(record.X, record.Value, record.Cuts),
			says: sentences(says, html.If(t.startsAnew(step-1),
				t.w.Rules.Material.T("This way starts with another first cut: what lies further on can change what is best at the {cutter}."))),
		}
	}
	worth, cuts := t.w.Objective(t.Plan.Cuts), t.Plan.Cuts
	versus := i18n.T("Ending strips only behind defects, as the dynamic program does, is just as good here.")
	if worth > t.byDP {
		versus = i18n.T("That is {0} more than the dynamic program gets by ending strips only behind defects.", t.gap(worth-t.byDP))
	}
	return t.ending(cuts, t.chart(t.w.End, -1, cuts),
		t.w.Rules.Material.T("Of the places where a plan can stop, it takes the best, and walks back from there to the {cutter}."),
		html.If(t.w.Rules.HasTargets(), i18n.T("If that overfills an order, or the mix counts too, it searches on from there.")),
		i18n.T("The plan is worth {0}.", t.amount(worth)), versus)
}

// earned is what the sweep counts for cuts: every sound piece of an open order.
func (t *sweep) earned(cuts []glass.Cut) (worth int64) {
	for _, cut := range t.w.Judge(cuts) {
		for _, piece := range cut.Pieces {
			worth += html.If(piece.Fate != glass.Reject, t.w.PieceValue(t.w.Rules.Slots[piece.Slot].Product))
		}
	}
	return worth
}

// chart plots the sweep as far as a position, with its value there if that is positive, and the way of some cuts.
func (t *sweep) chart(until int, value int64, cuts []glass.Cut) *html.Node {
	p, x := t.newPlot(0, t.Reach.Most(t.w.Start, t.w.End)), t.axis.Share
	var earned int64
	for i, cut := range cuts {
		p.on(bestLines, x(cut.X), p.y(earned))
		earned += t.earned(cuts[i : i+1])
		p.on(bestLines, x(cut.End()), p.y(earned))
		p.dot(bestDots, x(cut.End()), p.y(earned))
	}
	p.stairs(curveAhead, t.axis, t.Reach, t.w.End)
	p.stairs(curve, t.axis, t.Reach, until)
	if value > 0 {
		p.now(x(until), p.y(value), t.amount(value))
	}
	return p.view("inside-reach", i18n.T("The most that cuts ending exactly at x can earn, in {0}. The green line is the cuts above.", t.name()),
		t.scrub(func(share, _ float64) {
			t.goTo(sort.Search(len(t.Records), func(i int) bool { return t.Records[i].X > t.axis.Position(share) }))
		}))
}
