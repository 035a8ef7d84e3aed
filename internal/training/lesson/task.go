package lesson

import (
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Answer is what a learner did. Each kind of task reads one field.
type Answer struct {
	// Edits is the run's log in a Drop task. Its last edit is the one that is judged.
	Edits []line.Edit `json:"edits,omitempty"`
	// Cuts are those of a Cut task.
	Cuts []glass.Cut `json:"cuts,omitempty"`
	// Picked counts from 0: the pieces in a Judge task, the runs in a Choose task, or
	// the one value in a Tune task.
	Picked []int `json:"picked,omitempty"`
	// Number answers a Reckon task.
	Number float64 `json:"number,omitempty"`
}

// Verdict is the engine's reply to an answer.
type Verdict struct {
	Passed bool   `json:"passed"`
	Why    string `json:"why"`
	// Result is the learner's own ribbon in a Cut task. After a refusal, Blame indexes the
	// first of its cuts that put the goal out of reach.
	Result *Result `json:"result,omitempty"`
	Blame  int     `json:"blame,omitempty"`
}

// Solution is an answer that passes, with words for it.
type Solution struct {
	Answer Answer `json:"answer"`
	Words  string `json:"words"`
}

func refuse(why string) (Verdict, error) { return Verdict{Why: why}, nil }

func pass(why string) (Verdict, error) { return Verdict{Passed: true, Why: why}, nil }

// kind is how one kind of task is checked and solved, on a step that has been studied.
type kind struct {
	check func(*PreparedStep, Answer) (Verdict, error)
	solve func(*PreparedStep) (Solution, error)
	// keys are the task's optional keys that this kind reads.
	keys []string
}

var kinds = map[string]kind{
	Drop:   {(*PreparedStep).checkDrop, (*PreparedStep).solveDrop, []string{"goal"}},
	Judge:  {(*PreparedStep).checkJudge, (*PreparedStep).solveJudge, nil},
	Cut:    {(*PreparedStep).checkCut, (*PreparedStep).solveCut, []string{"goal", "against", "percent", "reveal", "behind_fault"}},
	Tune:   {(*PreparedStep).checkTune, (*PreparedStep).solveTune, []string{"goal", "against", "percent", "reveal", "dial"}},
	Choose: {(*PreparedStep).checkChoose, (*PreparedStep).solveChoose, []string{"goal", "against", "percent", "reveal", "among"}},
	Reckon: {(*PreparedStep).checkReckon, (*PreparedStep).solveReckon, []string{"figure", "reveal"}},
}

// Check judges an answer to the step's task.
func (p *PreparedStep) Check(answer Answer) (Verdict, error) {
	if err := p.Study(); err != nil {
		return Verdict{}, err
	}
	return kinds[p.Task.Kind].check(p, answer)
}

// Solve finds an answer to the step's task, or says why there is none.
func (p *PreparedStep) Solve() (Solution, error) {
	if err := p.Study(); err != nil {
		return Solution{}, err
	}
	return kinds[p.Task.Kind].solve(p)
}

// Verify makes every run of a lesson, and does each task. It returns each step prepared, and
// its solution or nil where there is no task. progress, if set, is told the share that is done.
func (l *Lesson) Verify(progress func(share float64)) ([]*PreparedStep, []*Solution, error) {
	prepared, solutions := make([]*PreparedStep, len(l.Steps)), make([]*Solution, len(l.Steps))
	for i := range l.Steps {
		if progress != nil {
			progress(float64(i) / float64(len(l.Steps)))
		}
		p, where := l.Prepare(i), item("steps", i)
		prepared[i] = p
		if err := p.Study(); err != nil {
			return nil, nil, under(where, err)
		}
		if p.Task == nil {
			continue
		}
		solution, err := p.Solve()
		if err != nil {
			return nil, nil, under(where+".task", err)
		}
		verdict, err := p.Check(solution.Answer)
		if err == nil && !verdict.Passed {
			err = problem.At("", "the task cannot be done: even the best answer is refused. {0}", verdict.Why)
		}
		if err != nil {
			return nil, nil, under(where+".task", err)
		}
		solutions[i] = &solution
	}
	return prepared, solutions, nil
}

// The goals of a ribbon.
const (
	match = "match" // no more scrap than another run, give or take a percentage
	beat  = "beat"  // less scrap than another run
	yield = "yield" // a yield of at least a percentage
	fill  = "fill"  // every order filled
)

// scrapGoal returns the scrap to match or beat, in mm².
func (p *PreparedStep) scrapGoal() int64 {
	scrap := p.Results[p.Task.Against].Tally.Scrap()
	return scrap + int64(float64(scrap)*p.Task.Percent/100)
}

func (p *PreparedStep) meets(r *Result) bool {
	switch p.Task.Goal {
	case match:
		return r.Tally.Scrap() <= p.scrapGoal()
	case beat:
		return r.Tally.Scrap() < p.scrapGoal()
	case yield:
		return 100*float64(r.Tally.Good) >= p.Task.Percent*float64(r.Tally.Good+r.Tally.Scrap())
	}
	return r.Short == 0
}

// standing sets a result beside the goal.
func (p *PreparedStep) standing(r *Result) string {
	scrap := Area(r.Tally.Scrap())
	switch goal := p.Task.Goal; {
	case goal == match:
		return i18n.T("The scrap comes to {0}, and the goal is {1} or less.", scrap, Area(p.scrapGoal()))
	case goal == beat:
		return i18n.T("The scrap comes to {0}, and the goal is less than {1}.", scrap, Area(p.scrapGoal()))
	case goal == yield:
		return i18n.T("The yield comes to {0}, and the goal is {1} or more.", r.Yield(), perCent.write(p.Task.Percent))
	case r.Short == 0:
		return i18n.T("Every order is filled, with {0} of scrap.", scrap)
	}
	return i18n.N(r.Short, "The ribbon ends with the orders {0} piece short.", "The ribbon ends with the orders {0} pieces short.")
}

// Score writes the figure of a result that the goal is about, and gives its size for a chart.
func (p *PreparedStep) Score(r *Result) (words string, size float64) {
	switch p.Task.Goal {
	case yield:
		return i18n.T("{0} yield", r.Yield()), r.Tally.Yield()
	case fill:
		if r.Short == 0 {
			return i18n.T("orders filled"), 0
		}
		return i18n.N(r.Short, "{0} piece short", "{0} pieces short"), float64(r.Short)
	}
	return i18n.T("{0} of scrap", Area(r.Tally.Scrap())), inSquareMetres(r.Tally.Scrap())
}
