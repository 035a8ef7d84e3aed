package lesson

import (
	"slices"
	"strings"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// RunSetup is a run that is ready to be made.
type RunSetup struct {
	Scenario *scenario.Scenario
	// Defects is nil where the scenario generates them.
	Defects []glass.Defect
	Planner planners.Choice
	Edits   []line.Edit

	run Run
}

// Result is a ribbon that has been cut.
type Result struct {
	Cuts     []glass.Judged `json:"cuts"`
	Tally    glass.Tally    `json:"tally"`
	Produced []int          `json:"produced"`
	// Short is how many pieces the orders still lack.
	Short int `json:"short"`
}

func newResult(rules *glass.Rules, cuts []glass.Judged, state line.State) *Result {
	r := &Result{Cuts: cuts, Tally: state.Tally, Produced: state.Produced}
	for _, owed := range rules.Owed(state.Produced) {
		r.Short += max(0, owed)
	}
	return r
}

// unpicked counts the sound pieces that no stacker took.
func (r *Result) unpicked() (n int) {
	for _, cut := range r.Cuts {
		for _, piece := range cut.Pieces {
			if piece.Fate == glass.Unpicked {
				n++
			}
		}
	}
	return n
}

// Online reports whether a planner decides the run cut by cut, as on the simulator's
// line. Any other run is one plan for the whole ribbon.
func (s *RunSetup) Online() bool {
	return s.run.plans() && s.Scenario.Ribbon.Lookahead < s.Scenario.Ribbon.Length
}

// SeesAll reports whether the run knows the glass beyond the scanner.
func (s *RunSetup) SeesAll() bool { return s.run.Method == Hindsight }

func (s *RunSetup) lineSetup() line.Setup {
	setup := line.Setup{Scenario: s.Scenario, Planner: s.Planner}
	if s.Defects != nil {
		setup.Map = defects.NewMap(s.Defects)
	}
	return setup
}

func (s *RunSetup) open() (*line.Line, error) { return line.New(s.lineSetup(), s.Edits...) }

// Run cuts the ribbon.
func (s *RunSetup) Run() (*Result, error) {
	switch {
	case s.SeesAll():
		return s.hindsight()
	case s.run.Method == Greedy:
		return s.cutBy(greedy)
	case len(s.run.Pattern) > 0:
		return s.repeat()
	}
	setup := s.lineSetup()
	if !s.Online() {
		setup.Scenario = s.Scenario.Clone()
		setup.Scenario.Ribbon.Commit = scenario.MaxCommit
	}
	run, err := line.Run(setup, s.Edits, nil)
	if err != nil {
		return nil, err
	}
	return newResult(run.Rules, run.Cuts, run.State), nil
}

// byArea returns the setup with every product worth its area, so that the best plan has the least scrap.
func (s *RunSetup) byArea() *RunSetup {
	c := *s
	c.Scenario = s.Scenario.Clone()
	for i := range c.Scenario.Products {
		c.Scenario.Products[i].Value = nil
	}
	return &c
}

func (s *RunSetup) hindsight() (*Result, error) {
	run, err := line.Solve(s.byArea().lineSetup())
	if err != nil {
		return nil, err
	}
	if !run.Proven {
		return nil, problem.At("", "the least scrap cannot be proven on so long a ribbon with these orders. Shorten the ribbon, or drop the targets.")
	}
	return newResult(run.Rules, run.Cuts, run.State), nil
}

// cutBy scores the cut that next picks in each window, until the ribbon is done.
func (s *RunSetup) cutBy(next func(*plan.Window) (glass.Cut, error)) (*Result, error) {
	l, err := s.open()
	if err != nil {
		return nil, err
	}
	var cuts []glass.Judged
	for !l.Done() {
		cut, err := next(l.Window())
		if err == nil {
			err = l.Accept(line.Manual(cut))
		}
		if err != nil {
			return nil, err
		}
		conveyor := l.State().Conveyor
		cuts = append(cuts, conveyor[len(conveyor)-1].Judged)
	}
	return newResult(l.Rules(), cuts, l.State()), nil
}

// greedy takes the configuration that wastes the smallest share of its own glass, and the
// first of equals. It scraps a strip only where none gives a good piece.
func greedy(w *plan.Window) (glass.Cut, error) {
	var best glass.Cut
	var bestGood int64
	for config := range w.Rules.Configs {
		cut := w.Rules.ConfigCut(config, w.Start)
		if cut.End() > w.End {
			break
		}
		var tally glass.Tally
		tally.Add(w.Rules, w.Judge([]glass.Cut{cut})[0])
		if tally.Good*int64(max(1, best.Length)) > bestGood*int64(cut.Length) {
			best, bestGood = cut, tally.Good
		}
	}
	if bestGood == 0 {
		best, _ = plan.NewFaults(w).Behind(w.Start) // a view holds a product, so it holds the least strip
	}
	return best, nil
}

func (s *RunSetup) repeat() (*Result, error) {
	configs, err := configsOf(s.Scenario, s.run.Pattern)
	if err != nil {
		return nil, err
	}
	turn := -1
	return s.cutBy(func(w *plan.Window) (glass.Cut, error) {
		turn++
		if cut := w.Rules.ConfigCut(configs[turn%len(configs)], w.Start); cut.End() <= w.End {
			return cut, nil
		}
		return glass.StripCut(w.Start, w.End), nil
	})
}

// configsOf finds the first configuration that has each row's products.
func configsOf(s *scenario.Scenario, pattern [][]string) (configs []int, err error) {
	rules, err := s.Rules()
	if err != nil {
		return nil, err
	}
	var known []string
	for _, config := range rules.Configs {
		var names []string
		for _, slot := range config.Slots {
			names = append(names, rules.ProductAt(slot).Name)
		}
		known = append(known, strings.Join(names, " + "))
	}
	for i, row := range pattern {
		name := strings.Join(row, " + ")
		config := slices.Index(known, name)
		if config < 0 {
			return nil, problem.At(item("pattern", i), "no bridge scores {0} side by side. {1}", i18n.Quote(name), problem.Suggest(name, known))
		}
		configs = append(configs, config)
	}
	return configs, nil
}
