// Package lesson reads lesson files, checks a learner's answers by computing, and holds
// the built-in lessons and the glossary. docs/lessons.md describes the format.
package lesson

import (
	"coldend/engine/scenario"
	"coldend/engine/stock"
	"coldend/internal/charset"
	"coldend/internal/problem"
	"coldend/internal/strictjson"
)

// Format is the newest lesson format that this release reads.
const Format = 2

// Lesson is a lesson as its file states it. A field without omitempty is required.
type Lesson struct {
	Format  int    `json:"format"`
	Title   string `json:"title"`
	Summary string `json:"summary,omitempty"`
	Minutes int    `json:"minutes,omitempty"`
	// The line is either a built-in Preset or a whole Scenario.
	Preset   string             `json:"preset,omitempty"`
	Scenario *scenario.Scenario `json:"scenario,omitempty"`
	Runs     map[string]Run     `json:"runs,omitempty"`
	Steps    []Step             `json:"steps"`
	// Takeaway is shown once the last task is done. Its figures are the last step's.
	Takeaway string `json:"takeaway,omitempty"`
	// Terms name entries of the glossary, and Links screens to go on to.
	Terms []string `json:"terms,omitempty"`
	Links []string `json:"links,omitempty"`
	// Stock is a problem of rolls and demands, for steps to show and to quote.
	Stock *stock.Problem `json:"stock,omitempty"`
}

// Run is a way to cut a step's glass. Each method's name is a run too, with no more set.
type Run struct {
	Title       string   `json:"title,omitempty"`
	Method      string   `json:"method,omitempty"`
	Orders      string   `json:"orders,omitempty"`
	Lookahead   int      `json:"lookahead_mm,omitempty"`
	Generations int      `json:"generations,omitempty"`
	Alpha       *float64 `json:"alpha,omitempty"`
	// Pattern, in place of a method, is configurations that are cut in turn whatever the
	// defects, each given by its products in order of y.
	Pattern [][]string `json:"pattern,omitempty"`
}

// The methods that only lessons have.
const (
	Greedy    = "greedy"    // the configuration with the best yield now
	Hindsight = "hindsight" // the least scrap, with every defect known
)

// Step is one page of a lesson.
type Step struct {
	Title string   `json:"title"`
	Text  []string `json:"text"`
	// Glass holds for later steps too, until one has its own.
	Glass *Glass `json:"glass,omitempty"`
	// Show names the runs on the stage, and Start is how far they have got.
	Show      []string `json:"show,omitempty"`
	Start     int      `json:"start_mm,omitempty"`
	Spotlight []string `json:"spotlight,omitempty"`
	Panels    []string `json:"panels,omitempty"`
	Task      *Task    `json:"task,omitempty"`
	// View is the picture, if it is not the stage from above.
	View string `json:"view,omitempty"`
}

// The views of a step.
const (
	Angled   = "angled"    // the stage, from an angle
	Sheets   = "sheets"    // the first run's pieces, standing still
	Told     = "verdict"   // the same, with the verdict on the piece that is asked about
	Map      = "map"       // the defects alone
	Losses   = "losses"    // where the first run's glass went
	CloseUps = "close-ups" // a drawing of each grade, or of the one that is asked about
)

// Glass is a step's ribbon. What it leaves out is the scenario's.
type Glass struct {
	Length    int `json:"length_mm,omitempty"`
	Lookahead int `json:"lookahead_mm,omitempty"`
	// Seed picks another of the generator's ribbons.
	Seed *int64 `json:"random_seed,omitempty"`
	// Defects replace the scenario's generator. An empty list is clean glass.
	Defects []Defect `json:"defects,omitzero"`
	Change  Change   `json:"change,omitempty"`
	Trouble *Trouble `json:"trouble,omitempty"`
}

// Defect is a point, unless it has a length or a width.
type Defect struct {
	X      int    `json:"x_mm"`
	Y      int    `json:"y_mm"`
	Grade  string `json:"grade"`
	Length int    `json:"length_mm,omitempty"`
	Width  int    `json:"width_mm,omitempty"`
}

// Task is something for the learner to do. Only a Pick task holds its answers.
type Task struct {
	Kind string `json:"kind"`
	Ask  string `json:"ask"`
	// Hint follows a refusal, and Explain a pass.
	Hint    string `json:"hint,omitempty"`
	Explain string `json:"explain,omitempty"`
	// Reveal names runs that join the stage after a pass.
	Reveal []string `json:"reveal,omitempty"`

	Goal    string  `json:"goal,omitempty"`
	Against string  `json:"against,omitempty"`
	Percent float64 `json:"percent,omitempty"`

	BehindFault bool     `json:"behind_fault,omitempty"`
	Dial        *Dial    `json:"dial,omitempty"`
	Among       []string `json:"among,omitempty"`
	Figure      string   `json:"figure,omitempty"`

	Options []Option `json:"options,omitempty"`
	// Cases make the task a drill. Each round poses the next of them, and InARow right answers pass.
	Cases  []Case `json:"cases,omitempty"`
	InARow int    `json:"in_a_row,omitempty"`
}

// Option is an answer on offer. Explain is shown when it was the right one.
type Option struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Explain string `json:"explain,omitempty"`
}

// Case is one way to pose a task. Its Glass is laid over the step's.
type Case struct {
	Text  string `json:"text,omitempty"`
	Glass *Glass `json:"glass,omitempty"`
	// Answer names the right option of a Pick task, and Piece counts from 1 to the one that a Fate task is about.
	Answer string `json:"answer,omitempty"`
	Piece  int    `json:"piece,omitempty"`
}

// The kinds of task.
const (
	Drop   = "drop"   // drop a defect where it has a given effect
	Judge  = "judge"  // say which pieces are rejected
	Cut    = "cut"    // cut the ribbon by hand
	Tune   = "tune"   // find a setting at which a run meets a goal
	Choose = "choose" // say which runs meet a goal
	Reckon = "reckon" // work out a figure
	Pick   = "pick"   // pick the option that the author holds right
	Fate   = "fate"   // say what becomes of a piece, or why
	Loss   = "loss"   // say which loss grows when the line changes
)

// Dial is the setting that a Tune task hands to the learner.
type Dial struct {
	Setting string    `json:"setting"`
	Values  []float64 `json:"values"`
	// From is the value that the dial starts on, if not the first.
	From *float64 `json:"from,omitempty"`
	// Want asks for the "least" or the "most" of the values that meet the goal.
	Want string `json:"want,omitempty"`

	Class   string `json:"class,omitempty"`
	Grade   string `json:"grade,omitempty"`
	Product string `json:"product,omitempty"`
	// Bridge gets one more wheel. Bridges count from 1.
	Bridge int `json:"bridge,omitempty"`
}

// Read parses a lesson file and checks all that needs no planner; Verify does the rest.
// name is what errors call the file.
func Read(name string, data []byte) (*Lesson, error) {
	l, err := read(data)
	return l, problem.InFile(name, err)
}

// TooLarge is the fault of a file of more than MaxFileBytes.
func TooLarge() error {
	return problem.At("", "the file is larger than {0} KB, the limit for a lesson. Split it into several lessons.", MaxFileBytes>>10)
}

func read(data []byte) (*Lesson, error) {
	if len(data) > MaxFileBytes {
		return nil, TooLarge()
	}
	data, err := charset.Unicode(data)
	if err != nil {
		return nil, err
	}
	var l Lesson
	if err := strictjson.DecodeVersioned(data, Format, &l); err != nil {
		if _, other := scenario.Read("", data); other == nil {
			return nil, problem.At("", "this is a scenario, not a lesson. A lesson holds its scenario under the key \"scenario\", beside a title and steps.")
		}
		return nil, err
	}
	if err := l.check(); err != nil {
		return nil, err
	}
	return &l, nil
}
