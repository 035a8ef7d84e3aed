package inside

import (
	"cmp"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/study/explain"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// enumeration tells EE: an opening, a step for each run of cuts, and the decision.
type enumeration struct {
	*showing
	*explain.Enumeration
	firstCut explain.Choices
	scrap    unit
}

func newEnumeration(s *showing, t *traced) tour {
	return &enumeration{s, t.Enumeration, t.FirstCut, scrapUnit(s.w.Rules)}
}

func (t *enumeration) landmarks() []landmark {
	return storyOf(len(t.Sequences), i18n.T("Try every run"), i18n.T("The decision"), func(i int) bool { return t.Sequences[i].Leads })
}

// leader returns the index of the best of the first so many runs.
func (t *enumeration) leader(tried int) int {
	for tried--; tried > 0 && !t.Sequences[tried].Leads; {
		tried--
	}
	return tried
}

func (t *enumeration) frame(step int) frame {
	tried := min(step, len(t.Sequences))
	if step == 0 {
		return frame{below: t.chart(0, -1), says: sentences(
			t.w.Rules.Material.T("Explicit enumeration tries the runs of three cuts that start at the {cutter}, and takes the one with the least scrap."),
			i18n.T("A cut is a configuration, which is products side by side, or a scrap strip that ends just behind the next defect."),
			i18n.N(t.Tried, "Here there is {0} run to try.", "Here there are {0} runs to try."),
			html.If(t.Tried > len(t.Sequences), i18n.T("The steps show the first of them, and later ones that take the lead: {0} in all.", len(t.Sequences))))}
	}
	shown := tried - 1
	if step > tried {
		shown = t.leader(tried)
	}
	sequence := t.Sequences[shown]
	f := frame{cuts: sequence.Cuts, firm: len(sequence.Cuts), below: t.chart(tried, shown), side: t.ranking(tried, sequence.Number)}
	if step > tried {
		f.firm, f.says = 1, t.decision(sequence)
	} else {
		f.says = sentences(i18n.T("Run {0} of {1}: {2}.", sequence.Number, t.Tried, run(t.w.Rules, sequence.Cuts)), t.verdict(shown))
	}
	return f
}

func (t *enumeration) verdict(i int) string {
	own, scrap := t.Sequences[i], t.scrap.amount(t.Sequences[i].Scrap)
	if i == 0 {
		return i18n.T("It makes {0} of scrap, and leads because it is the first.", scrap)
	}
	switch leader := t.Sequences[t.leader(i)]; {
	case own.Scrap < leader.Scrap:
		return i18n.T("It makes {0} of scrap, {1} less than run {2}, so it takes the lead.", scrap, t.scrap.gap(leader.Scrap-own.Scrap), leader.Number)
	case own.Leads:
		return i18n.T("It makes {0} of scrap, as run {1} does, but its pieces are worth more, so it takes the lead.", scrap, leader.Number)
	case own.Scrap == leader.Scrap:
		return i18n.T("It makes {0} of scrap, as run {1} does, and its pieces are worth no more, so the lead stays.", scrap, leader.Number)
	default:
		return i18n.T("It makes {0} of scrap, {1} more than run {2}, which keeps the lead.", scrap, t.scrap.gap(own.Scrap-leader.Scrap), leader.Number)
	}
}

func (t *enumeration) decision(winner explain.Sequence) string {
	hindsight := i18n.T("Over the whole view, no first cut does better.")
	if loss := t.firstCut.Chosen.Loss; loss > 0 {
		hindsight = i18n.T("Over the whole view, starting with {0} would have gained {1}.", t.cutName(t.firstCut.Rivals[0].Cuts[0]), t.gap(loss))
	}
	return sentences(
		i18n.T("Run {0} wins, with {1} of scrap. The line starts with its first cut, {2}, and enumerates again from there.",
			winner.Number, t.scrap.amount(winner.Scrap), t.cutName(winner.Cuts[0])),
		i18n.T("The run covers {0} of the {1} in view.",
			t.units.Distance(winner.Cuts[len(winner.Cuts)-1].End()-t.w.Start, 1), t.units.Distance(t.w.End-t.w.Start, 1)),
		hindsight)
}

func (t *enumeration) chart(tried, shown int) *html.Node {
	var low, high int64
	for _, sequence := range t.Sequences {
		low, high = min(low, sequence.Scrap), max(high, sequence.Scrap)
	}
	p, n := t.scrap.newPlot(low, high), float64(len(t.Sequences))
	var least int64
	for i, sequence := range t.Sequences[:tried] {
		left, right, top := (float64(i)+0.12)/n, (float64(i)+0.88)/n, p.y(sequence.Scrap)
		p.line(bars, left, p.y(0), left, top)
		p.on(bars, right, top)
		p.on(bars, right, p.y(0))
		if sequence.Leads {
			least = sequence.Scrap
			p.dot(bestDots, (float64(i)+0.5)/n, top)
		}
		p.on(bestLines, float64(i)/n, p.y(least))
		p.on(bestLines, float64(i+1)/n, p.y(least))
	}
	if shown >= 0 {
		x, scrap := (float64(shown)+0.5)/n, t.Sequences[shown].Scrap
		p.line(nowLines, x, p.y(0), x, p.y(scrap))
		p.now(x, p.y(scrap), t.scrap.amount(scrap))
	}
	return p.view("inside-runs", i18n.T("Scrap of each run in {0}, in the order tried. The green line is the least so far.", t.scrap.name()),
		t.scrub(func(x, _ float64) { t.goTo(1 + min(max(int(x*n), 0), len(t.Sequences)-1)) }))
}

func (t *enumeration) ranking(tried, shown int) []*html.Node {
	const mostRows = 5
	best := slices.SortedStableFunc(slices.Values(t.Sequences[:tried]), func(a, b explain.Sequence) int {
		return cmp.Or(cmp.Compare(a.Scrap, b.Scrap), cmp.Compare(b.Value, a.Value))
	})
	var rows []*html.Node
	for _, sequence := range best[:min(len(best), mostRows)] {
		rows = append(rows, row(sequence.Number == shown, run(t.w.Rules, sequence.Cuts), i18n.Int(sequence.Number), t.scrap.figure(sequence.Scrap)))
	}
	weighted := t.w.Balance != nil
	for p, product := range t.w.Rules.Products {
		weighted = weighted || t.w.Values[p] != product.Value
	}
	return []*html.Node{
		table("inside-ranking", []string{i18n.T("Best so far"), i18n.T("Run"), i18n.T("Scrap, {0}", t.scrap.name())}, rows...),
		html.If(weighted, widget.Note(i18n.T("Priorities or orders are in force, so a good piece counts against scrap only as far as it is wanted."))),
	}
}
