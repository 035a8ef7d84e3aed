package lesson

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
)

// PreparedStep is one step of a checked lesson, with its line and its glass.
type PreparedStep struct {
	*Step
	// Round counts the times that the task has been posed before, and Case is how it is posed now.
	Round    int
	Case     Case
	Scenario *scenario.Scenario
	Rules    *glass.Rules
	// Stock is nil in a lesson that has none.
	Stock *Stock
	// Results holds the step's runs by name, once it is Studied. A page sets both from a worker's Study.
	Results map[string]*Result
	Studied bool

	lesson *Lesson
	index  int
	// defects is nil where the scenario generates them.
	defects []glass.Defect
}

// line returns a copy of a checked lesson's scenario.
func (l *Lesson) line() *scenario.Scenario {
	if l.Scenario != nil {
		return l.Scenario.Clone()
	}
	return presets()[l.Preset]().Clone()
}

// presets reads each preset once, since every step and every case starts from its line.
var presets = sync.OnceValue(func() map[string]func() *scenario.Scenario {
	all := map[string]func() *scenario.Scenario{}
	for _, name := range scenario.PresetNames() {
		all[name] = sync.OnceValue(func() *scenario.Scenario { return must(scenario.Preset(name)) })
	}
	return all
})

// must is for what the check of a lesson has already seen succeed.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Prepare sets up a step as it first opens.
func (l *Lesson) Prepare(step int) *PreparedStep { return l.Pose(step, 0) }

// Pose sets up a step for a round of its task.
func (l *Lesson) Pose(step, round int) *PreparedStep {
	g := l.ribbonOf(step, round)
	p := &PreparedStep{
		Step: &l.Steps[step], Round: round, Case: l.Steps[step].Task.caseOf(round), Scenario: must(g.on(l.line())),
		Results: map[string]*Result{}, lesson: l, index: step,
	}
	if l.Stock != nil {
		p.Stock = must(workStock(*l.Stock))
	}
	if g.Trouble != nil {
		g.Trouble.plant(p.Scenario)
	}
	p.Rules = must(p.Scenario.Rules())
	if g.Defects != nil {
		p.defects = make([]glass.Defect, len(g.Defects))
	}
	for i, d := range g.Defects {
		p.defects[i] = glass.Defect{X: d.X, Y: d.Y, Length: max(1, d.Length), Width: max(1, d.Width), Grade: slices.Index(p.Scenario.Grades, d.Grade)}
	}
	return p
}

// AsUsual returns the step without its case.
func (p *PreparedStep) AsUsual() *PreparedStep { return p.lesson.Pose(p.index, Usual) }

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
	case run.Method == "" && p.lesson.Format > 1 && len(run.Pattern) > 0:
		var cuts []string
		for _, row := range run.Pattern {
			names := make([]string, len(row))
			for i, product := range row {
				names[i] = i18n.Name(product)
			}
			cuts = append(cuts, strings.Join(names, " + "))
		}
		return strings.Join(cuts, " → ")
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
func (p *PreparedStep) Study() (err error) {
	if p.Studied {
		return nil
	}
	for _, name := range p.runsUsed() {
		p.Results[name], err = p.Setup(name).Run()
		if err != nil {
			return under(i18n.T("run {0}", i18n.Quote(name)), err)
		}
	}
	if p.Task != nil && p.Task.Kind == Loss {
		p.Results[UsualRun], err = p.AsUsual().Setup(p.Show[0]).Run()
	}
	p.Studied = err == nil
	return err
}

// prose lists the step's words that may hold figures.
func (p *PreparedStep) prose() []string {
	all := slices.Clone(p.Text)
	if p.Task != nil {
		all = append(all, p.Task.Ask, p.Task.Hint, p.Task.Explain, p.Case.Text)
		for _, option := range p.Task.Options {
			all = append(all, option.Title, option.Explain)
		}
	}
	if p.index == len(p.lesson.Steps)-1 {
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
		w, _ := p.lesson.split(words)
		figures = append(figures, w.figures...)
	}
	for _, name := range figures {
		if f, err := p.lesson.parseFigure(name, p.Task); err == nil {
			names = append(names, f.run, f.less)
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}
