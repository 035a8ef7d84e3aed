package lesson

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// unit is how a figure is written, and how near a learner's own must come.
type unit struct {
	name      string
	tolerance float64
	write     func(float64) string
}

var (
	squareMetres = &unit{i18n.Mark("square metres"), 0.1, func(v float64) string {
		if v > -20 && v < 20 {
			return i18n.Short(v, 2) + "\u00a0m²"
		}
		return i18n.Short(v, 1) + "\u00a0m²"
	}}
	metres      = &unit{i18n.Mark("metres"), 0.05, func(v float64) string { return i18n.Short(v, 2) + "\u00a0m" }}
	millimetres = &unit{i18n.Mark("millimetres"), 0, func(v float64) string { return i18n.Short(v, 2) + "\u00a0mm" }}
	perCent     = &unit{i18n.Mark("per cent"), 0.5, func(v float64) string {
		if v == float64(int(v)) {
			return i18n.Percent(v/100, 0)
		}
		return i18n.Percent(v/100, 1)
	}}
	seconds       = &unit{i18n.Mark("seconds"), 1, func(v float64) string { return i18n.Fixed(v, 0) + "\u00a0s" }}
	metresAMinute = &unit{i18n.Mark("metres a minute"), 0.1, func(v float64) string { return i18n.Units("").Speed(v) }}
	plain         = &unit{"", 0, func(v float64) string { return i18n.Short(v, 3) }}
)

// Area writes square millimetres as lessons do.
func Area(mm2 int64) string { return squareMetres.write(inSquareMetres(mm2)) }

// Yield writes a result's yield as lessons do.
func (r *Result) Yield() string { return perCent.write(100 * r.Tally.Yield()) }

func inSquareMetres(mm2 int64) float64 { return float64(mm2) / 1e6 }

type measure[Of any] struct {
	*unit
	of func(Of) float64
}

// lineFigures is the name before the dot in figures of the line itself.
const lineFigures = "line"

var ofLine = map[string]measure[*PreparedStep]{
	"width":          {metres, func(p *PreparedStep) float64 { return float64(p.Rules.Width) / 1000 }},
	"length":         {metres, func(p *PreparedStep) float64 { return float64(p.Scenario.Ribbon.Length) / 1000 }},
	"area":           {squareMetres, func(p *PreparedStep) float64 { return inSquareMetres(p.Rules.Area(p.Scenario.Ribbon.Length)) }},
	"lookahead":      {metres, func(p *PreparedStep) float64 { return float64(p.Scenario.Ribbon.Lookahead) / 1000 }},
	"min_cut":        {millimetres, func(p *PreparedStep) float64 { return float64(p.Rules.MinCut) }},
	"min_strip":      {squareMetres, func(p *PreparedStep) float64 { return inSquareMetres(p.Rules.Area(p.Rules.MinCut)) }},
	"configurations": {plain, func(p *PreparedStep) float64 { return float64(len(p.Rules.Configs)) }},
	"warning":        {seconds, func(p *PreparedStep) float64 { return p.Passing(p.Scenario.Ribbon.Lookahead) }},
	"speed":          {metresAMinute, func(p *PreparedStep) float64 { return p.Scenario.Speed() }},
	"margin":         {millimetres, func(p *PreparedStep) float64 { return float64(p.Rules.Margin) }},
	"thickness":      {millimetres, func(p *PreparedStep) float64 { return cmp.Or(p.Scenario.Plant, &scenario.Plant{}).Thickness }},
	"cycle":          {seconds, func(p *PreparedStep) float64 { return p.firstStacker().Cycle }},
	"change":         {seconds, func(p *PreparedStep) float64 { return p.firstStacker().Change }},
	"pack":           {plain, func(p *PreparedStep) float64 { return float64(p.firstStacker().Pack) }},
	"gap":            {seconds, func(p *PreparedStep) float64 { return p.Passing(p.Rules.Products[0].Length) }},
	"pitch": {metres, func(p *PreparedStep) float64 {
		return float64(cmp.Or(p.lesson.ribbonOf(p.index, p.Round).Trouble, &Trouble{}).Pitch) / 1000
	}},
}

// Passing returns the seconds that a length of ribbon takes to pass.
func (p *PreparedStep) Passing(length int) float64 {
	return float64(length) * 60 / 1000 / p.Scenario.Speed()
}

func (p *PreparedStep) firstStacker() (none scenario.Stacker) {
	if len(p.Scenario.Stackers) > 0 {
		return p.Scenario.Stackers[0]
	}
	return none
}

var ofRun = map[string]measure[*Result]{
	"scrap":     {squareMetres, func(r *Result) float64 { return inSquareMetres(r.Tally.Scrap()) }},
	"good":      {squareMetres, func(r *Result) float64 { return inSquareMetres(r.Tally.Good) }},
	"rejects":   {squareMetres, func(r *Result) float64 { return inSquareMetres(r.Tally.Rejects) }},
	"strips":    {squareMetres, func(r *Result) float64 { return inSquareMetres(r.Tally.Strips) }},
	"surplus":   {squareMetres, func(r *Result) float64 { return inSquareMetres(r.Tally.Surplus) }},
	"yield":     {perCent, func(r *Result) float64 { return 100 * r.Tally.Yield() }},
	"short":     {plain, func(r *Result) float64 { return float64(r.Short) }},
	"unpicked":  {plain, func(r *Result) float64 { return float64(r.unpicked()) }},
	"first_cut": {millimetres, func(r *Result) float64 { return float64(r.Cuts[0].Length) }},
}

const (
	// saving is the share of one run's scrap that another avoids.
	saving = "saving"
	// goalFigure is the scrap or the yield that the step's task asks for.
	goalFigure = "goal"
)

// figure is a parsed "line.measure", "run.measure", "run-less.measure", "stock.measure" or "goal".
type figure struct {
	run, less, measure string
	ofStock            bool
	*unit
}

func (l *Lesson) parseFigure(name string, task *Task) (f figure, err error) {
	if name == goalFigure {
		switch {
		case task != nil && task.Goal == yield:
			return figure{measure: name, unit: perCent}, nil
		case task != nil && task.Against != "":
			return figure{measure: name, unit: squareMetres}, nil
		}
		return f, problem.At("", "the figure \"goal\" needs a task in this step whose goal is match, beat or yield.")
	}
	of, measure, dotted := strings.Cut(name, ".")
	if !dotted {
		return f, problem.At("", "{0} is not a figure. Write a run, a dot and what to measure, such as exact.scrap.", i18n.Quote(name))
	}
	known := slices.Sorted(maps.Keys(ofLine))
	f.measure, f.unit = measure, ofLine[measure].unit
	switch {
	case of == stockFigures && !slices.Contains(l.runNames(), of):
		if l.Stock == nil {
			return f, noStock("")
		}
		f.ofStock, f.unit, known = true, ofStock[measure].unit, slices.Sorted(maps.Keys(ofStock))
	case of != lineFigures:
		runs := strings.SplitN(of, "-", 2)
		for _, run := range runs {
			if !slices.Contains(l.runNames(), run) {
				return f, problem.At("", "there is no run {0}. {1}", i18n.Quote(run), problem.Suggest(run, append(l.runNames(), lineFigures)))
			}
		}
		f.run, f.unit, known = runs[0], ofRun[measure].unit, slices.Sorted(maps.Keys(ofRun))
		if len(runs) == 2 {
			f.less, known = runs[1], append(known, saving)
			if measure == saving {
				f.unit = perCent
			}
		}
	}
	if f.unit == nil {
		return f, problem.At("", "{0} has no figure {1}. {2}", i18n.Quote(of), i18n.Quote(measure), problem.Suggest(measure, known))
	}
	return f, nil
}

// value computes a figure of a step that has been studied.
func (p *PreparedStep) value(f figure) float64 {
	run, less := p.Results[f.run], p.Results[f.less]
	switch {
	case f.measure == goalFigure && p.Task.Goal == yield:
		return p.Task.Percent
	case f.measure == goalFigure:
		return inSquareMetres(p.scrapGoal())
	case f.ofStock:
		return ofStock[f.measure].of(p.Stock)
	case f.run == "":
		return ofLine[f.measure].of(p)
	case f.measure == saving:
		return 100 * float64(run.Tally.Scrap()-less.Tally.Scrap()) / float64(max(1, run.Tally.Scrap()))
	case less != nil:
		return ofRun[f.measure].of(run) - ofRun[f.measure].of(less)
	}
	return ofRun[f.measure].of(run)
}
