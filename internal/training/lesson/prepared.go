package lesson

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
)

// PreparedStep is one step of a checked lesson, with its line and its glass.
type PreparedStep struct {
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

// Prepare sets up a step.
func (l *Lesson) Prepare(step int) *PreparedStep {
	p := &PreparedStep{Step: &l.Steps[step], Scenario: l.line(), Results: map[string]*Result{}, lesson: l, last: step == len(l.Steps)-1}
	g := &Glass{}
	for _, earlier := range l.Steps[:step+1] {
		g = cmp.Or(earlier.Glass, g)
	}
	g.apply(p.Scenario)
	p.Rules = must(p.Scenario.Rules())
	if g.Defects != nil {
		p.defects = make([]glass.Defect, len(g.Defects))
	}
	for i, d := range g.Defects {
		p.defects[i] = glass.Point(d.X, d.Y, slices.Index(p.Scenario.Grades, d.Grade))
	}
	return p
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

func (p *PreparedStep) run(name string) Run {
	if run, own := p.lesson.Runs[name]; own {
		return run
	}
	return Run{Method: name}
}

// plans reports whether the run is one of the line's own planners.
func (r Run) plans() bool { return r.Method != "" && r.Method != Greedy && r.Method != Hindsight }

func (r Run) balances() bool { return r.Orders == "balance" || r.Orders == "adaptive" }

// choice is the one place where a lesson gets a planner. It names the method and the policy, so that a change of
// default cannot move a lesson.
func (r Run) choice() planners.Choice {
	if !r.plans() {
		return planners.Choice{Method: "exact", Orders: "cap"}
	}
	return planners.Choice{Method: r.Method, Orders: cmp.Or(r.Orders, "cap"), Generations: r.Generations, Alpha: r.Alpha}
}

// RunTitle names a run for the reader.
func (p *PreparedStep) RunTitle(name string) string {
	switch run := p.run(name); {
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

// Setup returns a named run on the step's glass, or for no name the line to cut by hand.
func (p *PreparedStep) Setup(name string) *RunSetup {
	run := p.run(name)
	s := &RunSetup{Scenario: p.Scenario.Clone(), Defects: p.defects, Planner: run.choice(), run: run}
	s.Scenario.Ribbon.Lookahead = cmp.Or(run.Lookahead, s.Scenario.Ribbon.Lookahead)
	return s
}

// Study makes every run that the step shows or speaks of.
func (p *PreparedStep) Study() error {
	if p.Studied {
		return nil
	}
	for _, name := range p.runsUsed() {
		result, err := p.Setup(name).Run()
		if err != nil {
			return under(i18n.T("run {0}", i18n.Quote(name)), err)
		}
		p.Results[name] = result
	}
	p.Studied = true
	return nil
}

// prose lists the step's words that may hold figures.
func (p *PreparedStep) prose() []string {
	all := slices.Clone(p.Text)
	if p.Task != nil {
		all = append(all, p.Task.Ask, p.Task.Hint, p.Task.Explain)
	}
	if p.last {
		all = append(all, p.lesson.Takeaway)
	}
	return all
}

func (p *PreparedStep) runsUsed() []string {
	names, figures := slices.Clone(p.Show), []string{}
	if t := p.Task; t != nil {
		names, figures = slices.Concat(names, t.Reveal, t.Among, []string{t.Against}), []string{t.Figure}
	}
	for _, words := range p.prose() {
		_, held, _ := split(words)
		figures = append(figures, held...)
	}
	for _, name := range figures {
		if f, err := p.lesson.parseFigure(name, p.Task); err == nil {
			names = append(names, f.run, f.less)
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}
