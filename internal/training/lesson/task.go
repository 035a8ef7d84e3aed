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

// kind is how one kind of task is checked and solved, on a bench that has been studied.
type kind struct {
	check func(*Bench, Answer) (Verdict, error)
	solve func(*Bench) (Solution, error)
}

var kinds = map[string]kind{
	Drop:   {(*Bench).checkDrop, (*Bench).solveDrop},
	Judge:  {(*Bench).checkJudge, (*Bench).solveJudge},
	Cut:    {(*Bench).checkCut, (*Bench).solveCut},
	Tune:   {(*Bench).checkTune, (*Bench).solveTune},
	Choose: {(*Bench).checkChoose, (*Bench).solveChoose},
	Reckon: {(*Bench).checkReckon, (*Bench).solveReckon},
}

// Check judges an answer to the step's task.
func (b *Bench) Check(answer Answer) (Verdict, error) {
	if err := b.Study(); err != nil {
		return Verdict{}, err
	}
	return kinds[b.Task.Kind].check(b, answer)
}

// Solve finds an answer to the step's task, or says why there is none.
func (b *Bench) Solve() (Solution, error) {
	if err := b.Study(); err != nil {
		return Solution{}, err
	}
	return kinds[b.Task.Kind].solve(b)
}

// Verify makes every run of a lesson, and does each task. It returns each step's bench, and
// its solution or nil where there is no task. progress, if set, is told the share that is done.
func (l *Lesson) Verify(progress func(share float64)) ([]*Bench, []*Solution, error) {
	benches, solutions := make([]*Bench, len(l.Steps)), make([]*Solution, len(l.Steps))
	for i := range l.Steps {
		if progress != nil {
			progress(float64(i) / float64(len(l.Steps)))
		}
		b, where := l.Bench(i), item("steps", i)
		benches[i] = b
		if err := b.Study(); err != nil {
			return nil, nil, under(where, err)
		}
		if b.Task == nil {
			continue
		}
		solution, err := b.Solve()
		if err != nil {
			return nil, nil, under(where+".task", err)
		}
		verdict, err := b.Check(solution.Answer)
		if err == nil && !verdict.Passed {
			err = problem.At("", "the task cannot be done: even the best answer is refused. {0}", verdict.Why)
		}
		if err != nil {
			return nil, nil, under(where+".task", err)
		}
		solutions[i] = &solution
	}
	return benches, solutions, nil
}

// The goals of a ribbon.
const (
	match = "match" // no more scrap than another run, give or take a percentage
	beat  = "beat"  // less scrap than another run
	yield = "yield" // a yield of at least a percentage
	fill  = "fill"  // every order filled
)

// scrapGoal returns the scrap to match or beat, in mm².
func (b *Bench) scrapGoal() int64 {
	scrap := b.Results[b.Task.Against].Tally.Scrap()
	return scrap + int64(float64(scrap)*b.Task.Percent/100)
}

func (b *Bench) meets(r *Result) bool {
	switch b.Task.Goal {
	case match:
		return r.Tally.Scrap() <= b.scrapGoal()
	case beat:
		return r.Tally.Scrap() < b.scrapGoal()
	case yield:
		return 100*float64(r.Tally.Good) >= b.Task.Percent*float64(r.Tally.Good+r.Tally.Scrap())
	}
	return r.Short == 0
}

// standing sets a result beside the goal.
func (b *Bench) standing(r *Result) string {
	scrap := Area(r.Tally.Scrap())
	switch goal := b.Task.Goal; {
	case goal == match:
		return i18n.T("The scrap comes to {0}, and the goal is {1} or less.", scrap, Area(b.scrapGoal()))
	case goal == beat:
		return i18n.T("The scrap comes to {0}, and the goal is less than {1}.", scrap, Area(b.scrapGoal()))
	case goal == yield:
		return i18n.T("The yield comes to {0}, and the goal is {1} or more.", r.Yield(), perCent.write(b.Task.Percent))
	case r.Short == 0:
		return i18n.T("Every order is filled, with {0} of scrap.", scrap)
	}
	return i18n.N(r.Short, "The ribbon ends with the orders {0} piece short.", "The ribbon ends with the orders {0} pieces short.")
}

// Score writes the figure of a result that the goal is about, and gives its size for a chart.
func (b *Bench) Score(r *Result) (words string, size float64) {
	switch b.Task.Goal {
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
