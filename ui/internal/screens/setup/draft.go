package setup

import (
	"bytes"
	"errors"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/wheels"
	"coldend/ui/internal/importer"
)

const mostUndone = 100

// draft is a line being described. An edit starts from a whole copy of its scenario, so
// fields that this screen does not show are carried along.
type draft = importer.Line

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

func (s *Screen) material() i18n.Material { return i18n.Material(s.draft.Scenario.Material()) }

// draftOfRunning returns the simulator's line, with the settings now in force.
func (s *Screen) draftOfRunning() draft {
	spec := s.app.Spec()
	d := draft{Scenario: s.app.Sim.Line().Scenario(), Map: spec.Map}
	if spec.Map == s.running.Map {
		d.Extent = s.running.Extent
	} else if spec.Map != nil {
		d.Extent = importer.ExtentOfMap(spec.Map)
	}
	return d
}

func (s *Screen) takeRunning() {
	s.running = s.draftOfRunning()
	s.draft, s.refused = s.running, map[string]refusal{}
	s.coldEndOpen = s.draft.Scenario.Format >= plantFormat
	s.examine()
}

// edit changes the draft, as one step to undo.
func (s *Screen) edit(change func(*scenario.Scenario)) {
	next := s.draft
	next.Scenario = next.Scenario.Clone()
	change(next.Scenario)
	s.advance(s.inFormat(next))
}

// plantFormat is the scenario format that brought the real cold end.
const plantFormat = 3

// inFormat gives an edited draft the format that it needs: a later one, or its old one when the last of format 3 has gone.
func (s *Screen) inFormat(next draft) draft {
	if leastFormat(*s.draft.Scenario) == plantFormat {
		next.Scenario.Format = leastFormat(*next.Scenario)
	}
	next.Scenario.RaiseFormat()
	return next
}

func leastFormat(sc scenario.Scenario) int {
	sc.Format = 1
	if len(sc.Bridges) == 0 {
		sc.Format = 2
	}
	sc.RaiseFormat()
	return sc.Format
}

func (s *Screen) inchLine() bool { return i18n.Units(s.draft.Scenario.Units()) == i18n.Inches }

// replace puts another line in the draft's place, as one step to undo.
func (s *Screen) replace(next draft) {
	clear(s.refused)
	s.coldEndOpen = next.Scenario.Format >= plantFormat
	s.advance(next)
}

func (s *Screen) advance(next draft) {
	if !same(next, s.draft) {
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
	s.measuring.Cancel()
	s.draft, s.wheelsMessage = d, ""
	s.examine()
	s.save()
	s.files.Reread() // a preview is read against the draft
}

func same(d, other draft) bool {
	return d.Map == other.Map && bytes.Equal(d.Scenario.Encode(), other.Scenario.Encode())
}

func (s *Screen) examine() {
	s.revision++
	sc := s.draft.Scenario
	s.unit = s.chosenUnit
	if s.inchLine() {
		s.unit = measure.Inch
	}
	if sc.Plant != nil {
		delete(s.refused, "speed") // it can no longer be typed in
	}
	r := review{changed: !same(s.draft, s.running)}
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
	for _, stacker := range sc.Stackers {
		if stacker.Change > 0 && stacker.Pack == 0 {
			r.err = problem.At(stacker.Name, "a rack change needs a pack. Give the pieces in a pack, or set the rack change to 0.")
		}
	}
	if scan := s.draft.Extent; r.err == nil && scan.Width > sc.Ribbon.Width {
		r.err = problem.Of(s.material(), "", "The defect map reaches {0} across. Widen the {web}, or remove the map.", s.units().Size(scan.Width))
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
		now.Scenario = s.draft.Scenario
	}
	if file := s.draft.Map; s.changed() && file != nil {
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
	s.draft, s.stored = draft{Scenario: v.Scenario}, string(v.Scenario.Encode())
	s.coldEndOpen = v.Scenario.Format >= plantFormat
	if file := s.running.Map; file != nil && file.Key == v.MapKey {
		s.draft.Map, s.draft.Extent = file, s.running.Extent
	} else if v.MapKey != "" {
		s.app.Warn("setup", i18n.T("Your changes were kept, but not the defect map {0}. Choose that file again.", i18n.Quote(v.MapName)))
	}
	s.examine()
}
