package lesson

import (
	"cmp"
	"slices"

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
	// the one value or option.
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
	// Given is the answer as a Slip keeps it.
	Given []int `json:"given,omitempty"`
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
	Judge:  {(*PreparedStep).checkJudge, (*PreparedStep).solveJudge, []string{"cases", "in_a_row"}},
	Cut:    {(*PreparedStep).checkCut, (*PreparedStep).solveCut, []string{"goal", "against", "percent", "reveal", "behind_fault"}},
	Tune:   {(*PreparedStep).checkTune, (*PreparedStep).solveTune, []string{"goal", "against", "percent", "reveal", "dial"}},
	Choose: {(*PreparedStep).checkChoose, (*PreparedStep).solveChoose, []string{"goal", "against", "percent", "reveal", "among", "cases", "in_a_row"}},
	Reckon: {(*PreparedStep).checkReckon, (*PreparedStep).solveReckon, []string{"figure", "reveal", "cases", "in_a_row"}},
	Pick:   byOption, Fate: byOption, Loss: byOption,
}

var byOption = kind{(*PreparedStep).checkOption, (*PreparedStep).solveOption, []string{"options", "cases", "in_a_row"}}

// Check judges an answer to the step's task.
func (p *PreparedStep) Check(answer Answer) (Verdict, error) {
	if err := p.Study(); err != nil {
		return Verdict{}, err
	}
	verdict, err := kinds[p.Task.Kind].check(p, answer)
	if verdict.Given == nil {
		verdict.Given = slices.Sorted(slices.Values(answer.Picked))
	}
	return verdict, err
}

// Solve finds an answer to the step's task, or says why there is none.
func (p *PreparedStep) Solve() (Solution, error) {
	if err := p.Study(); err != nil {
		return Solution{}, err
	}
	return kinds[p.Task.Kind].solve(p)
}

// Rounds returns in how many ways the step is posed.
func (s *Step) Rounds() int { return max(1, len(cmp.Or(s.Task, &Task{}).Cases)) }

// Worked is a step in one of its rounds, with a solution if it has a task.
type Worked struct {
	*PreparedStep
	*Solution
}

// Verify makes every run of a lesson, and does each case of each task. progress, if set, is told the share that is done.
func (l *Lesson) Verify(progress func(share float64)) (all []Worked, err error) {
	for i, step := range l.Steps {
		if progress != nil {
			progress(float64(i) / float64(len(l.Steps)))
		}
		for round := range step.Rounds() {
			worked := Worked{PreparedStep: l.Pose(i, round)}
			err = under(item("steps", i), worked.Study())
			if err == nil && step.Task != nil {
				worked.Solution, err = worked.prove()
				err = under(worked.where(), err)
			}
			if err != nil {
				return nil, err
			}
			all = append(all, worked)
		}
	}
	return all, nil
}

// where names the step's task in its file, or the case that is posed.
func (p *PreparedStep) where() string {
	task := item("steps", p.index) + ".task"
	if len(p.Task.Cases) == 0 {
		return task
	}
	return item(task+".cases", p.Round)
}

func (p *PreparedStep) prove() (*Solution, error) {
	solution, err := p.Solve()
	if err != nil {
		return nil, err
	}
	verdict, err := p.Check(solution.Answer)
	if err == nil && !verdict.Passed {
		err = problem.At("", "the task cannot be done: even the best answer is refused. {0}", verdict.Why)
	}
	return &solution, err
}

// The goals of a ribbon.
const (
	match  = "match"  // no more scrap than another run, give or take a percentage
	beat   = "beat"   // less scrap than another run
	yield  = "yield"  // a yield of at least a percentage
	fill   = "fill"   // every order filled
	picked = "picked" // no sound piece left unpicked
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
	case picked:
		return r.unpicked() == 0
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
	case goal == picked && r.unpicked() == 0:
		return i18n.T("Every sound piece is picked.")
	case goal == picked:
		return i18n.N(r.unpicked(), "{0} sound piece finds no stacker free.", "{0} sound pieces find no stacker free.")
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
