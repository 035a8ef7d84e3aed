package lesson

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Mark is how a learner did at one task. It stops changing once the task is passed.
type Mark struct {
	Passed bool
	// Shown says that the learner asked for the answer first.
	Shown bool
	// Misses counts the wrong answers, and First is the first of them.
	Misses int
	First  Slip
}

// Tries counts the wrong answers, and the right one if it came.
func (m Mark) Tries() int {
	if m.Passed {
		return m.Misses + 1
	}
	return m.Misses
}

// Points is 100 for a pass, less 25 for each miss down to 25. A shown answer earns nothing.
func (m Mark) Points() int {
	const full, miss = 100, 25
	if !m.Passed || m.Shown {
		return 0
	}
	return max(miss, full-miss*m.Misses)
}

// Slip is a wrong answer in no language. Given holds what was picked, a figure in hundredths, the effect of a
// dropped defect, or the cut that lost the goal.
type Slip struct {
	Round int
	Given []int
}

// Record is a learner's marks in one lesson, by step. It may stop short of the last.
type Record []Mark

// At returns the mark of a step, counted from 0.
func (r Record) At(step int) (none Mark) {
	if step < len(r) {
		return r[step]
	}
	return none
}

// With returns a copy of the record with one mark changed.
func (r Record) With(step int, mark Mark) Record {
	r = slices.Concat(r, make(Record, max(0, step+1-len(r))))
	r[step] = mark
	return r
}

// Todo returns the first step whose task is not passed, or -1 for a finished lesson.
func (l *Lesson) Todo(r Record) int {
	for i, step := range l.Steps {
		if step.Task != nil && !r.At(i).Passed {
			return i
		}
	}
	return -1
}

// Score returns the mean of the tasks' Points, from 0 to 100.
func (l *Lesson) Score(r Record) int {
	points, tasks := 0, 0
	for i, step := range l.Steps {
		if step.Task != nil {
			points, tasks = points+r.At(i).Points(), tasks+1
		}
	}
	return points / tasks
}

// WordSlip says what a learner answered at a step, with the case that was posed if it has words. It runs no
// planner, and takes any slip, as one may come from a file.
func (l *Lesson) WordSlip(step int, slip Slip) string {
	if step < 0 || step >= len(l.Steps) || l.Steps[step].Task == nil {
		return ""
	}
	p, given := l.Pose(step, max(0, slip.Round)), []string{}
	for _, n := range slip.Given {
		among := func(count int) bool { return n >= 0 && n < count }
		switch t := p.Task; {
		case among(len(t.Options)):
			given = append(given, p.Say(t.Options[n].Title))
		case among(len(t.Among)):
			given = append(given, p.RunTitle(t.Among[n]))
		case t.Kind == Tune && among(len(t.Dial.Values)):
			given = append(given, t.Dial.Reading(n))
		case t.Kind == Judge:
			given = append(given, i18n.T("piece {0}", n+1))
		case t.Kind == Reckon:
			given = append(given, p.asked().write(float64(n)/100))
		case t.Kind == Cut:
			return i18n.T("The goal was lost at cut {0}.", n+1)
		case t.Kind == Drop && among(len(effects)):
			return i18n.T(effects[n].missed)
		}
	}
	words := i18n.T("Answered: {0}.", strings.Join(given, "; "))
	if len(given) == 0 {
		words = i18n.T("Nothing was ticked.")
	}
	return strings.TrimSpace(p.Say(p.Case.Text) + " " + words)
}

// markStates spells a mark's flags: open, passed, shown, and passed when shown.
const markStates = "opsx"

// MarshalText writes the steps between commas. Each is empty, or a letter for its state and then numbers
// between dots: the misses, and the first slip's round and what it gave.
func (r Record) MarshalText() ([]byte, error) {
	steps := make([]string, len(r))
	for i, m := range r {
		state := map[[2]bool]string{{false, false}: "o", {true, false}: "p", {false, true}: "s", {true, true}: "x"}[[2]bool{m.Passed, m.Shown}]
		if m.Misses == 0 {
			steps[i] = strings.TrimPrefix(state, "o")
			continue
		}
		steps[i] = state + strconv.Itoa(m.Misses)
		for _, n := range append([]int{m.First.Round}, m.First.Given...) {
			steps[i] += "." + strconv.Itoa(n)
		}
	}
	return []byte(strings.Join(steps, ",")), nil
}

// UnmarshalText reads what MarshalText wrote.
func (r *Record) UnmarshalText(text []byte) error {
	*r = nil
	for step := range strings.SplitSeq(string(text), ",") {
		if step == "" {
			step = "o"
		}
		state, numbers := strings.IndexByte(markStates, step[0]), []int{}
		for field := range strings.FieldsFuncSeq(step[1:], func(r rune) bool { return r == '.' }) {
			n, err := strconv.ParseInt(field, 10, 32)
			if err != nil || (n < 0 && len(numbers) < 2) {
				state = -1
			}
			numbers = append(numbers, int(n))
		}
		if state < 0 || len(numbers) == 1 || len(*r) == MaxSteps {
			return problem.At("", "the record of a lesson is damaged at {0}.", i18n.Quote(step))
		}
		mark := Mark{Passed: state&1 != 0, Shown: state&2 != 0}
		if len(numbers) > 0 {
			mark.Misses, mark.First = numbers[0], Slip{numbers[1], append([]int(nil), numbers[2:]...)}
		}
		*r = append(*r, mark)
	}
	return nil
}

// UnmarshalJSON reads it as a JSON string, for the strict reader.
func (r *Record) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) != nil {
		return problem.At("", "the record of a lesson is damaged at {0}.", i18n.Quote(string(data)))
	}
	return r.UnmarshalText([]byte(text))
}

// Records is a learner's work, by the lesson's name.
type Records map[string]Record
