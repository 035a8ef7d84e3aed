package setup

import (
	"bytes"
	"errors"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/wheels"
)

const mostUndone = 100

// draft is a line being described. Its scenario is never changed in place, and an edit
// starts from a whole copy, so fields that this screen does not show are carried along.
type draft struct {
	scenario *scenario.Scenario
	scan     scan
}

// scan is a defect map, if file is set, and the ribbon that it covers.
type scan struct {
	file *runfile.Map
	extent
}

type extent struct {
	Count  int `json:"count"`
	Length int `json:"length"`
	Width  int `json:"width"`
}

func extentOf(defects []glass.Defect) extent {
	e := extent{Count: len(defects)}
	for _, d := range defects {
		e.Length, e.Width = max(e.Length, d.End()), max(e.Width, d.Y+1)
	}
	return e
}

// review is what follows from a draft.
type review struct {
	err       error
	obstacles []wheels.Obstacle
	// rules are those of the products that can be cut, and listed gives each one's place
	// in the draft. They are nil if there are none.
	rules   *glass.Rules
	listed  []int
	changed bool
}

func (s *Screen) changed() bool { return s.review.changed }

func (s *Screen) material() i18n.Material { return i18n.Material(s.draft.scenario.Material()) }

// draftOfRunning returns the simulator's line, with the settings now in force.
func (s *Screen) draftOfRunning() draft {
	spec := s.app.Spec()
	d := draft{scenario: s.app.Sim.Line().Scenario(), scan: scan{file: spec.Map}}
	if spec.Map == s.running.scan.file {
		d.scan = s.running.scan
	} else if spec.Map != nil {
		d.scan.extent = extentOf(s.app.Sim.Line().Setup().Map.Between(nil, 0, 2*scenario.MaxLength))
	}
	return d
}

func (s *Screen) takeRunning() {
	s.running = s.draftOfRunning()
	s.draft, s.refused = s.running, map[string]refusal{}
	s.examine()
}

// edit changes the draft, as one step to undo.
func (s *Screen) edit(change func(*scenario.Scenario)) {
	next := draft{s.draft.scenario.Clone(), s.draft.scan}
	change(next.scenario)
	s.advance(next)
}

// replace puts another line in the draft's place, as one step to undo.
func (s *Screen) replace(next draft) {
	clear(s.refused)
	s.advance(next)
}

func (s *Screen) advance(next draft) {
	if !next.same(s.draft) {
		s.history = append(s.history[max(0, len(s.history)-mostUndone):], s.draft)
	}
	s.show(next)
}

func (s *Screen) undo() {
	if last := len(s.history) - 1; last >= 0 {
		clear(s.refused)
		s.show(s.history[last])
		s.history = s.history[:last]
	}
}

func (s *Screen) show(d draft) {
	s.suggesting.Cancel()
	s.draft, s.wheelsMessage = d, ""
	s.examine()
	s.save()
	s.readPending() // a preview is read against the draft
}

func (d draft) same(other draft) bool {
	return d.scan.file == other.scan.file && bytes.Equal(d.scenario.Encode(), other.scenario.Encode())
}

func (s *Screen) examine() {
	s.revision++
	sc := s.draft.scenario
	r := review{changed: !s.draft.same(s.running)}
	_, r.err = line.New(line.Setup{Scenario: sc})
	if r.err != nil {
		r.obstacles = wheels.Explain(sc)
	}
	for b, positions := range sc.Bridges {
		if slices.ContainsFunc(positions, func(y int) bool { return y > sc.Ribbon.Width }) {
			r.err = problem.Of(s.material(), "", "{Bridge} {0} has a {wheel} past the {web}'s edge. Move it, or have {wheels} suggested.", b+1)
			break
		}
	}
	if scan := s.draft.scan; r.err == nil && scan.Width > sc.Ribbon.Width {
		r.err = problem.Of(s.material(), "", "The defect map reaches {0} across. Widen the {web}, or remove the map.", i18n.Millimetres(scan.Width))
	}
	var products []scenario.Product
	for i, p := range sc.Products {
		if !slices.ContainsFunc(r.obstacles, func(o wheels.Obstacle) bool { return o.Product == i }) {
			products, r.listed = append(products, p), append(r.listed, i)
		}
	}
	cuttable := sc.Clone()
	cuttable.SetProducts(products)
	r.rules, _ = cuttable.Rules() // any fault is in r.err already
	s.review = r
}

const savedFormat = 1

// saved is a draft that has not been run, as the browser keeps it. A defect map is too
// large to keep twice, so only its name and key are.
type saved struct {
	Scenario *scenario.Scenario `json:"scenario,omitempty"`
	MapName  string             `json:"map_name,omitempty"`
	MapKey   string             `json:"map_key,omitempty"`
}

// Check holds what the editor relies on. The draft need not be fit to run.
func (v *saved) Check() error {
	sc := v.Scenario
	if sc == nil {
		return nil
	}
	sound := sc.Ribbon.Width > 0 && sc.Ribbon.Width <= scenario.MaxWidth && len(sc.Grades) > 0 && len(sc.Classes) > 0 && len(sc.Products) > 0
	for _, class := range sc.ClassNames() {
		sound = sound && sc.Classes[class] != nil
	}
	if !sound {
		return errors.New("the draft lacks a part of its line")
	}
	return nil
}

func (s *Screen) save() {
	var now saved
	if s.changed() {
		now.Scenario = s.draft.scenario
	}
	if file := s.draft.scan.file; s.changed() && file != nil {
		now.MapName, now.MapKey = file.Name, file.Key
	}
	s.record.Update(func(v *saved) {
		// Having nothing to keep is no reason to drop another tab's draft.
		if now.Scenario != nil || v.Scenario == nil || string(v.Scenario.Encode()) == s.stored {
			*v = now
		}
	})
	if now.Scenario != nil {
		s.stored = string(now.Scenario.Encode())
	}
}

func (s *Screen) restore() {
	v, found := s.record.Load()
	if !found || v.Scenario == nil {
		return
	}
	s.draft, s.stored = draft{scenario: v.Scenario}, string(v.Scenario.Encode())
	if file := s.running.scan.file; file != nil && file.Key == v.MapKey {
		s.draft.scan = s.running.scan
	} else if v.MapKey != "" {
		s.app.Warn("setup", i18n.T("Your changes were kept, but not the defect map {0}. Choose that file again.", i18n.Quote(v.MapName)))
	}
	s.examine()
}
