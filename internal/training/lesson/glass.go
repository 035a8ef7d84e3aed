package lesson

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/random"
)

// Change is keys of a scenario that replace the line's own. An object changes only the keys that it gives, null
// removes a key, and a list of named things, such as stackers, may be changed by an object with their names as keys.
type Change map[string]any

// UnmarshalJSON takes any object. Its keys are checked once it is part of a scenario.
func (c *Change) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, (*map[string]any)(c)) }

func merge(base, change any) any {
	keys, isObject := change.(map[string]any)
	if !isObject {
		return change
	}
	if list, isList := base.([]any); isList {
		for _, name := range slices.Sorted(maps.Keys(keys)) {
			i := slices.IndexFunc(list, func(item any) bool {
				named, _ := item.(map[string]any)
				return named["name"] == name
			})
			if i < 0 {
				i, list = len(list), append(list, map[string]any{"name": name})
			}
			list[i] = merge(list[i], keys[name])
		}
		return slices.DeleteFunc(list, func(item any) bool { return item == nil })
	}
	merged, isObject := base.(map[string]any)
	if !isObject {
		merged = map[string]any{}
	}
	for key, value := range keys {
		merged[key] = merge(merged[key], value)
		if value == nil {
			delete(merged, key)
		}
	}
	return merged
}

// Trouble is a pattern of defects of one grade, on top of the generated ones.
type Trouble struct {
	Pattern string `json:"pattern"`
	Grade   string `json:"grade"`
	// Y places a lane or a pitch across the ribbon. Without it, it lies anywhere.
	Y     *int `json:"y_mm,omitempty"`
	Pitch int  `json:"pitch_mm,omitempty"`
}

// The patterns of trouble.
const (
	lane   = "lane"   // at uneven gaps, in one line along the ribbon
	pitch  = "pitch"  // at even gaps, in one line
	shower = "shower" // across the whole width, for a while
)

func (t *Trouble) plant(s *scenario.Scenario) {
	const marks = 24 // about so many make a lane or a shower plain to see
	d, length, width := s.Defects, s.Ribbon.Length, s.Ribbon.Width
	luck := random.New(d.Seed)
	y := *cmp.Or(t.Y, new(width/8+luck.Below(max(1, width/4))+luck.Below(2)*width/2)) // clear of the middle, where a score often runs
	mark := func(x, y int) { d.Listed = append(d.Listed, scenario.ListedDefect{X: x, Y: &y, Grade: t.Grade}) }
	switch t.Pattern {
	case pitch:
		for x := t.Pitch/4 + luck.Below(t.Pitch/2); x < length; x += t.Pitch {
			mark(x, y)
		}
	case lane:
		for range marks {
			mark(luck.Below(length), y)
		}
	case shower:
		from := luck.Below(max(1, length*3/4))
		for range marks {
			mark(from+luck.Below(max(1, length/4)), luck.Below(width))
		}
	}
	s.RaiseFormat()
}

// ribbon is a step's Glass with that of one of its cases laid over it.
type ribbon struct {
	Glass
	changes []Change
	round   int
}

// ribbonOf returns a step's glass as it is in a round, or with no case for the round Usual.
func (l *Lesson) ribbonOf(step, round int) ribbon {
	g := &Glass{}
	for _, earlier := range l.Steps[:step+1] {
		g = cmp.Or(earlier.Glass, g)
	}
	over := cmp.Or(l.Steps[step].Task.caseOf(round).Glass, &Glass{})
	r := ribbon{*over, []Change{g.Change, over.Change}, max(0, round)}
	r.Length, r.Lookahead = cmp.Or(r.Length, g.Length), cmp.Or(r.Lookahead, g.Lookahead)
	r.Seed, r.Trouble = cmp.Or(r.Seed, g.Seed), cmp.Or(r.Trouble, g.Trouble)
	if r.Defects == nil {
		r.Defects = g.Defects
	}
	return r
}

// on returns the line that the ribbon makes of a lesson's, but for its trouble.
func (r ribbon) on(s *scenario.Scenario) (_ *scenario.Scenario, err error) {
	for _, change := range r.changes {
		if change == nil {
			continue
		}
		s.Format = scenario.Format
		s, err = scenario.Read("", must(json.Marshal(merge(decode[any](s.Encode()), map[string]any(change)))))
		if err != nil {
			return nil, err
		}
	}
	if s.Look != nil {
		s.Look.Units = "" // a lesson's figures are metric, and its stage must agree with them
	}
	s.Ribbon.Length, s.Ribbon.Lookahead = cmp.Or(r.Length, s.Ribbon.Length), cmp.Or(r.Lookahead, s.Ribbon.Lookahead)
	if r.Seed != nil && s.Defects != nil {
		s.Defects.Seed = *r.Seed
	}
	if r.Trouble != nil && s.Defects != nil {
		s.Defects.Seed = (s.Defects.Seed + int64(r.round)) % scenario.MaxSeed // no map is shown twice
	}
	// The stage is scaled to the view, so a view longer than the ribbon would waste it.
	useful := s.Ribbon.Length
	for _, p := range s.Products {
		useful = max(useful, p.Length)
	}
	s.Ribbon.Lookahead = min(s.Ribbon.Lookahead, useful)
	return s, nil
}
