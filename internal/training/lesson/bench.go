package lesson

import (
	"cmp"
	"maps"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
)

// Bench is one step of a checked lesson, with its line and its glass.
type Bench struct {
	*Step
	Scenario *scenario.Scenario
	Rules    *glass.Rules
	// Results holds the step's runs by name, once it is Studied. A page sets both from a worker's Study.
	Results map[string]*Result
	Studied bool

	lesson *Lesson
	last   bool
	// defects is nil where the scenario generates them.
	defects []glass.Defect
}

// line returns a copy of a checked lesson's scenario.
func (l *Lesson) line() *scenario.Scenario {
	if l.Scenario != nil {
		return l.Scenario.Clone()
	}
	return must(scenario.Preset(l.Preset))
}

// must is for what the check of a lesson has already seen succeed.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Bench sets up a step.
func (l *Lesson) Bench(step int) *Bench {
	b := &Bench{Step: &l.Steps[step], Scenario: l.line(), Results: map[string]*Result{}, lesson: l, last: step == len(l.Steps)-1}
	g := &Glass{}
	for _, earlier := range l.Steps[:step+1] {
		g = cmp.Or(earlier.Glass, g)
	}
	g.apply(b.Scenario)
	b.Rules = must(b.Scenario.Rules())
	if g.Defects != nil {
		b.defects = make([]glass.Defect, len(g.Defects))
	}
	for i, d := range g.Defects {
		b.defects[i] = glass.Point(d.X, d.Y, slices.Index(b.Scenario.Grades, d.Grade))
	}
	return b
}

func (g *Glass) apply(s *scenario.Scenario) {
	ribbon := &s.Ribbon
	ribbon.Length, ribbon.Lookahead = cmp.Or(g.Length, ribbon.Length), cmp.Or(g.Lookahead, ribbon.Lookahead)
	if g.Seed != nil && s.Defects != nil {
		s.Defects.Seed = *g.Seed
	}
	// The stage is scaled to the view, so a view longer than the ribbon would waste it.
	useful := ribbon.Length
	for _, p := range s.Products {
		useful = max(useful, p.Length)
	}
	ribbon.Lookahead = min(ribbon.Lookahead, useful)
}

func (b *Bench) run(name string) Run {
	if run, own := b.lesson.Runs[name]; own {
		return run
	}
	return Run{Method: name}
}

// plans reports whether the run is one of the line's own planners.
func (r Run) plans() bool { return r.Method != "" && r.Method != Greedy && r.Method != Hindsight }

func (r Run) balances() bool { return r.Orders == "balance" || r.Orders == "adaptive" }

// choice names the policy, so that a change of default cannot move a lesson.
func (r Run) choice() planners.Choice {
	if !r.plans() {
		return planners.Choice{Method: "exact", Orders: "cap"}
	}
	return planners.Choice{Method: r.Method, Orders: cmp.Or(r.Orders, "cap"), Generations: r.Generations, Alpha: r.Alpha}
}

// RunTitle names a run for the reader.
func (b *Bench) RunTitle(name string) string {
	switch run := b.run(name); {
	case run.Title != "":
		return i18n.Name(run.Title)
	case run.Method == Greedy:
		return i18n.T("Greedy")
	case run.Method == Hindsight:
		return i18n.T("Hindsight")
	case run.Method == "":
		return i18n.T("A fixed pattern")
	default:
		return i18n.Name(planners.Find(planners.Methods(), run.Method).Title)
	}
}

// Trial returns a named run on the step's glass, or for no name the line to cut by hand.
func (b *Bench) Trial(name string) *Trial {
	run := Run{}
	if name != "" {
		run = b.run(name)
	}
	t := &Trial{Scenario: b.Scenario.Clone(), Defects: b.defects, Planner: run.choice(), run: run}
	t.Scenario.Ribbon.Lookahead = cmp.Or(run.Lookahead, t.Scenario.Ribbon.Lookahead)
	return t
}

// Study makes every run that the step shows or speaks of.
func (b *Bench) Study() error {
	if b.Studied {
		return nil
	}
	for _, name := range b.runsUsed() {
		result, err := b.Trial(name).Run()
		if err != nil {
			return under(i18n.T("run {0}", i18n.Quote(name)), err)
		}
		b.Results[name] = result
	}
	b.Studied = true
	return nil
}

// prose lists the step's words that may hold figures.
func (b *Bench) prose() []string {
	all := slices.Clone(b.Text)
	if b.Task != nil {
		all = append(all, b.Task.Ask, b.Task.Hint, b.Task.Explain)
	}
	if b.last {
		all = append(all, b.lesson.Takeaway)
	}
	return all
}

func (b *Bench) runsUsed() []string {
	names, figures := slices.Clone(b.Show), []string{}
	if t := b.Task; t != nil {
		names, figures = slices.Concat(names, t.Reveal, t.Among, []string{t.Against}), []string{t.Figure}
	}
	for _, words := range b.prose() {
		_, held, _ := split(words)
		figures = append(figures, held...)
	}
	for _, name := range figures {
		if f, err := b.lesson.parseFigure(name, b.Task); err == nil {
			names = append(names, f.run, f.less)
		}
	}
	used := map[string]bool{}
	for _, name := range names {
		used[name] = true
	}
	delete(used, "")
	return slices.Sorted(maps.Keys(used))
}
