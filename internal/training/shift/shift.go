// Package shift holds the rules of a learner's shift: its glass and events, the replay of
// the learner's choices, the score and the debrief.
//
// A score is never stored. It is a pure function of a Shift and its Choices.
package shift

import (
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/files/link"
	"coldend/internal/training/envelope"
)

// Format is the newest format of shifts and results that this release reads. The two have the same keys,
// and differ in how stars are earned: see stars.go.
const Format = 2

// The rivals are named in full, and never taken from a default: stars, and the steered run in a saved result, depend on them.
var (
	baselinePlanner = planners.Choice{Method: "ee", Orders: "cap"}
	bestPlanner     = planners.Choice{Method: "forecast", Orders: "price"}
)

// Job is what the learner does.
type Job string

// The jobs.
const (
	Cutting  Job = "cut"   // makes every cut
	Steering Job = "steer" // sets priorities while simple enumeration cuts
)

// Shift is all that a learner meets. Once made, it is shared and never changed.
type Shift struct {
	Format int    `json:"format"`
	Title  string `json:"title"`
	Job    Job    `json:"job"`
	Hints  bool   `json:"hints,omitempty"`
	// Speed is the line's, as a multiple of real time. At 0 it waits for each cut.
	Speed    int                `json:"speed,omitempty"`
	Scenario *scenario.Scenario `json:"scenario"`
	Events   []Event            `json:"events,omitempty"`
}

// Kind is what an event does.
type Kind string

// The kinds of event, each with the fields that it reads.
const (
	Burst   Kind = "burst"   // Length, PerM2, Grade: extra defects in the glass
	Rush    Kind = "rush"    // Product, Pieces: an order for a product that had none
	Tighten Kind = "tighten" // Class, Grade, Allows: a new tolerance
)

// rushFactor is how many times its area a piece of a rush order scores.
const rushFactor = 2

// Event is a surprise at a ribbon position, the same for the learner and for each planner.
// A burst shows at the scanner. The others hold for every cut that starts at or after At.
type Event struct {
	At      int     `json:"at_mm"`
	Kind    Kind    `json:"kind"`
	Length  int     `json:"length_mm,omitempty"`
	PerM2   float64 `json:"per_m2,omitempty"`
	Grade   string  `json:"grade,omitempty"`
	Product string  `json:"product,omitempty"`
	Pieces  int     `json:"pieces,omitempty"`
	Class   string  `json:"class,omitempty"`
	Allows  int     `json:"allows,omitempty"`
}

// Known reports whether a learner has met the event, with the next cut and the scanner
// at the given positions.
func (e Event) Known(cut, scanner int) bool {
	return cut >= e.At || (e.Kind == Burst && scanner > e.At)
}

// Length returns the length of the shift's ribbon.
func (s *Shift) Length() int { return s.Scenario.Ribbon.Length }

// Timed reports whether a cut can come too late.
func (s *Shift) Timed() bool { return s.Job == Cutting && s.Speed > 0 }

// Code names the shift in six characters, so that a class can see that it shares one.
func (s *Shift) Code() string { return strings.ToUpper(s.Key()[10:]) }

// Key tells the shift from every other.
func (s *Shift) Key() string { return envelope.Digest(s) }

// LinkPrefix starts the part of an address after "operator/" that holds a shift.
const LinkPrefix = "shift/"

// Address returns where in the site, after "#/", the shift is played.
func (s *Shift) Address() (string, error) {
	packed, err := link.Pack(s)
	return "operator/" + LinkPrefix + packed, err
}

// ProductIndex returns where the scenario lists a product, or -1.
func (s *Shift) ProductIndex(name string) int {
	return slices.IndexFunc(s.Scenario.Products, func(p scenario.Product) bool { return p.Name == name })
}

// Setup returns the run that a checked shift stands for, with simple enumeration as its planner.
func (s *Shift) Setup() (line.Setup, []line.Edit) {
	sc := s.Scenario.Clone()
	var edits []line.Edit
	for _, e := range s.Events {
		switch e.Kind {
		case Burst:
			sc.Defects.Upsets = append(sc.Defects.Upsets, scenario.Upset{From: e.At, To: e.At + e.Length, PerM2: e.PerM2, Mix: map[string]float64{e.Grade: 1}})
		case Rush:
			index := s.ProductIndex(e.Product)
			product := &sc.Products[index]
			value := float64(rushFactor*area(*product)) / glass.ValueScale
			product.Value = &value
			edits = append(edits, line.Edit{At: e.At, Kind: line.SetTarget, Product: index, Amount: e.Pieces})
		case Tighten:
			class := slices.Index(sc.ClassNames(), e.Class)
			edits = append(edits, line.Edit{At: e.At, Kind: line.SetTolerance, Class: class, Grade: slices.Index(sc.Grades, e.Grade), Amount: e.Allows})
		}
	}
	return line.Setup{Scenario: sc, Planner: baselinePlanner}, edits
}
