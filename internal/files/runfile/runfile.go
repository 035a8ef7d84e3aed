// Package runfile is the stored form of a run: what a shared link, a run file and the
// browser's saved work all hold. What it reads is checked to the point that it can be played.
package runfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/charset"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/strictjson"
)

const (
	// Format is the newest format that this release reads.
	Format = 2
	// MaxFileBytes has room for the largest defect map.
	MaxFileBytes = 128 << 20
	// MaxSpeed is the fastest that a run is watched, as a multiple of real time.
	MaxSpeed = 200
	// maxValues bounds the memory that parsing takes. The longest log of edits needs a quarter.
	maxValues = 1_000_000
)

// Spec is all that fixes a run. Its scenario and map are shared: Clone a scenario before changing it.
type Spec struct {
	Scenario *scenario.Scenario `json:"scenario"`
	Map      *Map               `json:"map,omitempty"`
	Planner  planners.Choice    `json:"planner"`
	Edits    []line.Edit        `json:"edits,omitempty"`
}

// Setup returns how the run begins.
func (s Spec) Setup() (setup line.Setup, err error) {
	setup = line.Setup{Scenario: s.Scenario, Planner: s.Planner}
	if s.Map != nil {
		setup.Map, err = s.Map.Defects()
		setup.Scan = s.Map.Report()
	}
	return setup, err
}

// Run is a run, and how it was being watched.
type Run struct {
	Spec
	// Cuts are those made so far, under the Spec's edits. Its planner takes over where they end.
	Cuts Cuts
	// Position is where on the ribbon it opens, in millimetres. It does not change the cuts.
	Position int
	// Speed is a multiple of real time, or 0 for the viewer's own.
	Speed int
}

// Caveat says why the run may not cut as it did when it was stored, or is empty. Every planner keeps its
// cuts but mip, whose solver may come to prefer another of several equal plans.
func (r Run) Caveat() string {
	choosesMIP := func(e line.Edit) bool { return e.Kind == line.SetPlanner && e.Planner.Method == "mip" }
	if r.Cuts != "" || (r.Planner.Method != "mip" && !slices.ContainsFunc(r.Edits, choosesMIP)) {
		return ""
	}
	return i18n.T("This run was stored without its cuts, so they are planned again. The MIP may take another optimum than it did then.")
}

// Document is a run as it is written.
type Document struct {
	Format   int                `json:"format"`
	Scenario *scenario.Scenario `json:"scenario"`
	Planner  planners.Choice    `json:"planner"`
	Edits    []line.Edit        `json:"edits,omitempty"`
	Position int                `json:"position_mm,omitempty"`
	Speed    int                `json:"speed,omitempty"`
	Map      *StoredMap         `json:"map,omitempty"`
	Cuts     StoredCuts         `json:"cuts,omitzero"`
}

// SetCuts gives the document its cuts, and the oldest format that can hold it.
func (d *Document) SetCuts(cuts StoredCuts) {
	d.Format, d.Cuts = Format, cuts
	if cuts == (StoredCuts{}) {
		d.Format = 1
	}
}

// Document returns the run for writing. Its planners are named outright, so that a later
// change of default cannot change its cuts.
func (r Run) Document() Document {
	d := Document{
		Scenario: r.Scenario, Planner: r.Planner.Resolved(), Edits: slices.Clone(r.Edits),
		Position: r.Position, Speed: r.Speed, Map: WriteMap(r.Map),
	}
	d.SetCuts(r.Cuts.Stored())
	for i, edit := range d.Edits {
		d.Edits[i] = edit.Resolved()
	}
	return d
}

// Encode returns the run as a file.
func (r Run) Encode() []byte {
	data, err := json.MarshalIndent(r.Document(), "", " ")
	if err != nil {
		panic(err) // only a number that is not finite fails, and no reader lets one in
	}
	return append(data, '\n')
}

// Read parses and checks a run file. name is what errors call it.
func Read(name string, data []byte) (Run, error) {
	d, err := Decode(data)
	if err != nil {
		return Run{}, problem.InFile(name, err)
	}
	run, err := d.Run()
	return run, problem.InFile(name, err)
}

// TooLarge is the refusal of a file past MaxFileBytes.
func TooLarge() error {
	return problem.At("", "the file is larger than {0} MB, the limit for a run.", MaxFileBytes>>20)
}

// Decode parses a document. Its Run method checks what it says.
func Decode(data []byte) (d Document, err error) {
	if len(data) > MaxFileBytes {
		return d, TooLarge()
	}
	data, err = charset.Unicode(data)
	if err != nil {
		return d, err
	}
	if bytes.Count(data, []byte{','})+bytes.Count(data, []byte{'['}) > maxValues {
		return d, problem.At("", "the file holds more than {0} values, far more than a run can.", maxValues)
	}
	err = strictjson.DecodeVersioned(data, Format, &d)
	if err == nil {
		return d, nil
	}
	var shape struct {
		Ribbon   json.RawMessage
		Scenario struct{ Format int }
	}
	_ = json.Unmarshal(data, &shape) // what does not parse keeps the error that it has
	switch {
	case shape.Ribbon != nil:
		err = problem.At("", "this is a scenario, not a run. Open it under Set-up, or with coldend run.")
	case shape.Scenario.Format > scenario.Format:
		err = problem.At("scenario.format", "format {0} is newer than this Coldend, which reads up to format {1}. Update Coldend.",
			shape.Scenario.Format, scenario.Format)
	}
	return d, err
}

// Run returns the run that a document describes, or why it cannot be played.
func (d Document) Run() (run Run, err error) {
	if err := problem.InRange("format", d.Format, 1, Format); err != nil {
		return run, err
	}
	if _, err := d.Scenario.Rules(); err != nil {
		return run, problem.Within("scenario", err)
	}
	err = cmp.Or(d.checkPlanners(), problem.InRange("position_mm", d.Position, 0, d.Scenario.Ribbon.Length),
		problem.InRange("speed", cmp.Or(d.Speed, 1), 1, MaxSpeed))
	if err != nil {
		return run, err
	}
	if d.Cuts.Damaged() {
		return run, problem.At("cuts", "the recorded cuts are damaged. Ask for the file again.")
	}
	run = Run{Spec{Scenario: d.Scenario, Planner: d.Planner, Edits: d.Edits}, d.Cuts.Made, d.Position, d.Speed}
	if d.Map != nil {
		run.Map, err = d.Map.read(d.Scenario)
		if err != nil {
			return Run{}, problem.Within("map", err)
		}
	}
	setup, err := run.Setup()
	if err == nil {
		_, err = line.New(setup, run.Edits...)
	}
	if err == nil && run.Cuts != "" {
		err = run.Cuts.check(setup, run.Edits)
	}
	return run, err
}

func (d Document) checkPlanners() error {
	named := func(c planners.Choice) bool { return c.Method != "" && c.Orders != "" }
	if !named(d.Planner) || slices.ContainsFunc(d.Edits, func(e line.Edit) bool { return e.Kind == line.SetPlanner && !named(e.Planner) }) {
		return problem.At("planner", "a run must name the method and the order policy of each of its planners. Add them.")
	}
	_, err := planners.New(d.Planner)
	return problem.Within("planner", err)
}
