package savings

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

const (
	// UsualRibbons is how many the headline rests on, unless the visitor chooses.
	UsualRibbons = 30
	// sideRibbons serve the figures beside the headline, and glimpses its first estimate.
	sideRibbons, glimpses = 10, 3
	seriesKept            = 200
	// No engineer believes more of a baseline's loss or a gain in yield. One plant's year lost 5.3% to melting defects, and 1.9% in cutting.
	mostLoss, mostGain = 0.2, 0.02
)

// wholeView is what a plant with a better optimiser is taken to run.
var wholeView = planners.Choice{Method: "exact"}

// Results remembers series: a setting that is changed and changed back, or another baseline, costs no new runs.
type Results map[string]*compare.Series

// Series returns the series of a planner on a version of a line.
func (r Results) Series(l *Line, version *scenario.Scenario, sampling compare.Sampling, planner planners.Choice) *compare.Series {
	planner = l.Planner(planner)
	key := Key(version, l.Map, sampling, planner)
	if r[key] == nil {
		if len(r) >= seriesKept {
			clear(r)
		}
		r[key] = &compare.Series{Scenario: version, Sampling: sampling, Planner: planner}
	}
	return r[key]
}

// Study is all the runs behind one planner's saving. Each group is a planner and then its baseline.
type Study struct {
	Line              *Line
	Planner, Baseline planners.Choice

	main, glimpse, half, double compare.Group
	// wholeView has no series unless the baseline plans only a few cuts, and there is a fair rival. noWholeView says why there is none.
	wholeView   compare.Group
	noWholeView string
}

// Study returns the study of a planner against a baseline, on so many ribbons unless the glass is a file's.
func (r Results) Study(l *Line, planner, baseline planners.Choice, ribbons int) *Study {
	pair := func(count int, density float64, glimpse bool, against planners.Choice) compare.Group {
		sampling := l.Sampling
		sampling.Density, sampling.Glimpse = density, glimpse
		return compare.Group{Count: count, Series: []*compare.Series{r.Series(l, l.Scenario, sampling, planner), r.Series(l, l.Scenario, sampling, against)}}
	}
	s, side := &Study{Line: l, Planner: l.Planner(planner), Baseline: l.Planner(baseline)}, l.Count(min(ribbons, sideRibbons))
	s.main, s.half, s.double = pair(l.Count(ribbons), 0, false, baseline), pair(side, 0.5, false, baseline), pair(side, 2, false, baseline)
	// The start of a book says little of the whole, and can have the wrong sign. It serves only where a whole one is slow to cut.
	if !l.Chained() && (l.Book == 0 || l.Long) {
		s.glimpse = pair(min(glimpses, side), 0, true, baseline)
	}
	switch {
	case s.Baseline.Method != planners.Baseline.Method:
	case compare.Ignores(l.Scenario, wholeView):
		s.noWholeView = i18n.Mark("We have no fair whole-view planner to set beside it, as the others ignore the robots. A plant with one would save less.")
	case l.Long:
		s.noWholeView = i18n.Mark("On so long a list, a fair whole-view planner is too slow to set beside it. A plant with one would save less.")
	default:
		s.wholeView = pair(side, 0, false, wholeView)
	}
	return s
}

// Work returns the study's runs, the headline's first. more are run next after those.
func (s *Study) Work(more ...*compare.Series) *compare.Work {
	side := compare.Group{Count: s.half.Count, Series: slices.Concat(s.half.Series, s.double.Series, s.wholeView.Series)}
	return compare.NewWork(s.glimpse, s.main, compare.Group{Count: s.main.Count, Series: more}, side)
}

// Report is what a study has shown so far, under one set of assumptions.
type Report struct {
	Plant
	// Projection is the headline's. Until two whole samples are in, it is a first estimate from short ones.
	Projection
	Study *Study
	// Count is how many samples the headline is to have.
	Count int
	// WholeView is the saving against a planner of the whole view, and WholeViewLead that planner's own over the baseline.
	WholeView, WholeViewLead Projection
	// Densities and Prices are the saving with either at half, and then at double.
	Densities, Prices [2]Projection
	// Err is why the headline's runs have stopped.
	Err error
}

// Report projects the study's runs so far.
func (s *Study) Report(p Plant) *Report {
	project := func(p Plant, g compare.Group) Projection {
		if len(g.Series) == 0 {
			return Projection{Verdict: Pending}
		}
		return p.Project(g.Series[0].Samples, g.Series[1].Samples, g.Count)
	}
	r := &Report{Plant: p, Projection: project(p, s.main), Study: s, Count: s.main.Count, Err: cmp.Or(s.main.Series[0].Err, s.main.Series[1].Err)}
	shown := s.main
	if first := project(p, s.glimpse); r.Samples < min(2, r.Count) && first.Samples > 0 {
		r.Projection, r.Verdict, shown = first, Early, s.glimpse
	}
	r.Densities = [2]Projection{project(p, s.half), project(p, s.double)}
	r.Prices = [2]Projection{project(p.priced(0.5), shown), project(p.priced(2), shown)}
	r.WholeView = project(p, s.wholeView)
	if r.WholeView.Samples > 0 {
		r.WholeViewLead = p.Project(s.wholeView.Series[1].Samples, s.main.Series[1].Samples, s.wholeView.Count)
	}
	return r
}

// Headline says what the planner saves. running says that more samples are on their way.
func (r *Report) Headline(running bool) string {
	own, baseline, money := r.Name(r.Study.Planner), r.Name(r.Study.Baseline), r.Money.Mean
	claim := i18n.T("{0} saves about {1} a year against {2}.", own, r.Amount(money), baseline)
	switch unsettled := running && r.Samples < r.Count && r.Verdict != Gain && r.Verdict != Loss; {
	case r.Verdict == Pending && running:
		return r.Material.T("Running {0} and {1} on the same {glass}…", own, baseline)
	case r.Verdict == Pending:
		return i18n.T("No runs have finished yet.")
	case r.Verdict == Early || unsettled:
		claim = i18n.T("A first estimate for {0} against {1} is {2} a year.", own, baseline, Signed(r.Amount(money)))
	case r.Verdict == Same:
		claim = i18n.T("{0} saves nothing against {1}.", own, baseline)
	case r.Verdict == Unclear:
		claim = i18n.T("No clear difference between {0} and {1}.", own, baseline)
	case money < 0:
		claim = i18n.T("{0} loses about {1} a year against {2}.", own, r.Amount(-money), baseline)
	case r.Basis == ByValue:
		claim = i18n.T("{0} earns about {1} a year more than {2}.", own, r.Amount(money), baseline)
	}
	return r.Marked(claim)
}

// Grounds says what glass the headline comes from.
func (r *Report) Grounds() string {
	if r.Verdict == Early {
		return r.Material.T("It comes from the first part of a few {ribbons}, and will move as whole ones come in.")
	}
	return r.Method(r.Samples, r.Count)
}

// Beside says what the saving is for a plant that already plans its whole view, or nothing if that is not known.
func (r *Report) Beside() string {
	switch y := r.WholeView; {
	case r.Study.noWholeView != "":
		return i18n.T(r.Study.noWholeView)
	case r.WholeViewLead.Samples < min(glimpses, r.Study.half.Count):
		return ""
	case r.WholeViewLead.Money.Mean <= 0:
		return i18n.T("The whole-view planner (Exact) does no better than plant practice on this line, so the saving against it is no smaller.")
	case y.Samples == 1:
		return i18n.T("Against a whole-view planner (Exact), the saving is {0} a year.", r.Amount(y.Money.Mean))
	default:
		return i18n.T("Against a whole-view planner (Exact), the saving is {0} a year ({1}).", r.Amount(y.Money.Mean), Span(y.Money, r.Amount))
	}
}

// Day returns what becomes of a running day's glass under the planner, or false until a whole sample is in.
func (r *Report) Day() (day glass.Tally, known bool) {
	tallies := r.Study.main.Series[0].Tallies
	tallies = tallies[:min(len(tallies), r.Count)]
	if r.Chained() {
		tallies = tallies[max(0, len(tallies)-1):] // each holds those before it
	}
	areas := func(t *glass.Tally) []*int64 {
		return []*int64{&t.Good, &t.Strips, &t.Empty, &t.Trim, &t.Rejects, &t.Surplus, &t.FalseRejects, &t.Unpicked, &t.Broken, &t.Escapes}
	}
	for _, t := range tallies {
		scale := 1e6 * r.DayArea() / float64(t.Good+t.Scrap()) / float64(len(tallies))
		for i, area := range areas(&t) {
			*areas(&day)[i] += int64(scale * float64(*area))
		}
		day.Escaped += t.Escaped
	}
	return day, len(tallies) > 0
}

// Withheld says why one of the Densities is not to be shown as money, or nothing if it is.
func (r *Report) Withheld(y Projection) string {
	switch loss, count := 1-y.BaselineYield.Mean, r.Study.half.Count; {
	case y.Samples < count:
		return i18n.T("{0} of {1} done", y.Samples, count)
	case r.Glass && loss > mostLoss && 1-r.BaselineYield.Mean <= mostLoss:
		return i18n.T("A loss of {0}, which no plant has", i18n.Percent(loss, 0))
	}
	return ""
}

// Caveats lists the small print.
func (r *Report) Caveats() []string {
	all := append(r.Remarks(r.Plant), r.Line.Caveats()...)
	if r.Study.Baseline.Method == planners.Baseline.Method {
		all = append(all, i18n.T("Plant practice takes the best run of three cuts, and is steered towards its orders as its rival is. "+
			"It is a model, and not a measurement of this plant's own optimiser."))
	}
	return append(all, r.Accounting())
}

// Warnings lists the inputs that no plant has, and the results that no engineer would believe.
func (r *Report) Warnings() []string {
	all, baseline := r.Plant.Warnings(), r.Study.Baseline
	if compare.Ignores(r.Scenario, baseline) {
		all = append(all, i18n.T("This baseline cuts pieces that no robot is free to take, as no plant would. Do not quote a saving against it."))
	} else if baseline.Method == "ee" || baseline.Method == "ga" || r.Orders && baseline.Orders == "cap" {
		all = append(all, i18n.T("This baseline is weaker than a good plant, so it flatters its rivals."))
	}
	if r.Samples < min(2, r.Count) || r.Verdict == Early {
		return all
	}
	if r.Unfilled {
		all = append(all, r.Material.T("The orders were not filled from three times their area of {glass}. Check the density and the tolerances."))
	}
	if loss := 1 - r.BaselineYield.Mean; r.Glass && loss > mostLoss {
		all = append(all, i18n.T("The baseline loses {0} of the ribbon, where a plant loses about 7% to defects and cutting. "+
			"Check the density, the tolerances and the widths.{#glass}", i18n.Percent(loss, 0)))
	}
	if r.Money.Mean > 0 && r.Escapes.Mean > r.Money.Mean/2 {
		all = append(all, i18n.T("Most of this is the assumed cost of escapes, which are dearer on large pieces. No planner weighs that. "+
			"Without it the saving is {0} a year.", r.Amount(r.Money.Mean-r.Escapes.Mean)))
	}
	if r.Glass && r.YieldGain.Low() > mostGain {
		all = append(all, i18n.T("A gain of {0} points of yield is more than an engineer will believe of an optimiser. Check the inputs first.{#glass}",
			i18n.Fixed(100*r.YieldGain.Mean, 1)))
	}
	return all
}
