package table

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"coldend/internal/problem"
)

// Question is an error that an option can settle.
type Question struct {
	Problem *problem.Error `json:"problem"`
	Option  Option         `json:"option"`
	Choices []Choice       `json:"choices"`
	// Typed labels a figure that the user may give in place of a choice.
	Typed string `json:"typed,omitempty"`
}

// Choice is an answer: an option, its value, and what that would mean.
type Choice struct {
	Option Option `json:"option"`
	Value  string `json:"value"`
	Label  string `json:"label"`
}

func (q *Question) Error() string { return q.Problem.Error() }

func (q *Question) Unwrap() error { return q.Problem }

// Ask returns a question whose choices are their own labels.
func Ask(cause *problem.Error, option Option, values ...string) *Question {
	q := &Question{Problem: cause, Option: option}
	for _, value := range values {
		q.Choices = append(q.Choices, Choice{option, value, value})
	}
	return q
}

// Unlikely marks a reading that is sound but makes little sense. It is offered as a choice
// only if no other does better.
func (t *Table) Unlikely() { t.unlikely = true }

// outcome is what comes of a choice, from worst to best.
type outcome int

const (
	refused outcome = iota
	unlikely
	likely
)

// trials follows each choice through on a file's first rows, so that none is offered that
// only leads to a refusal.
type trials struct {
	// read reads the file afresh.
	read func(Options) (*Table, error)
	left int
	// made holds the options set by the choices being followed, which a later one may not undo.
	made []Option
}

const trialRows, mostTrials = 2000, 200

// vet keeps a question's best choices. If every one fails, the error is no longer a
// question, but the fault that lies furthest into the file.
func (v *trials) vet(options Options, err error) (best outcome, _ error) {
	var q *Question
	if !errors.As(err, &q) {
		return refused, err
	}
	if kind, _, _ := q.Option.Split(); kind == Rename || kind == Only {
		return likely, err // any answer reads as well as another
	}
	var kept []Choice
	var fault error
	furthest := 0
	for _, choice := range q.Choices {
		result, rows, err := v.try(options, choice)
		if result > best {
			best, kept = result, nil
		}
		if result == best && result > refused {
			kept = append(kept, choice)
		}
		// A column that fails in its first row is just the wrong column.
		if kind, _, _ := choice.Option.Split(); rows > furthest || (fault == nil && kind != Columns) {
			fault, furthest = err, rows
		}
	}
	q.Choices = kept
	switch {
	case best > refused:
		return best, q
	case q.Typed != "":
		return likely, q
	}
	return refused, cmp.Or[error](fault, q.Problem)
}

func (v *trials) try(options Options, choice Choice) (_ outcome, soundRows int, _ error) {
	v.left--
	if v.left < 0 {
		return likely, 0, nil
	}
	if slices.Contains(v.made, choice.Option) {
		return refused, 0, nil
	}
	v.made = append(v.made, choice.Option)
	defer func() { v.made = v.made[:len(v.made)-1] }()
	options = maps.Collect(maps.All(options))
	options[choice.Option] = choice.Value
	t, err := v.read(options)
	result := likely
	if err != nil {
		result, err = v.vet(options, err)
	}
	if t.unlikely {
		result = min(result, unlikely)
	}
	return result, t.soundRows, err
}
