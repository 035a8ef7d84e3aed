package shift

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/scenario"
)

// Design is the recipe for a shift. Title and Summary are messages: pass them to i18n.T.
type Design struct {
	// ID names a level in stored progress.
	ID, Title, Summary string
	Job                Job
	Hints              bool
	Speed              int
	// Preset is the line, unless another is given.
	Preset string
	// Cuts is the ribbon's length, in the line's shortest product.
	Cuts   int
	Seed   int64
	Events []Kind
}

//go:embed levels.json
var levelsFile []byte

// Levels lists the built-in shifts, easiest first.
var Levels = func() (levels []Design) {
	if err := json.Unmarshal(levelsFile, &levels); err != nil {
		panic(err) // the file is ours, and tested
	}
	return levels
}()

// Build makes the shift on a line, or on the design's own if that is nil. Its title is the
// design's, untranslated, so that a level is the same shift in every language. An event that
// the line has no use for is left out.
func (d Design) Build(base *scenario.Scenario) (*Shift, error) {
	if base == nil {
		preset, err := scenario.Preset(d.Preset)
		if err != nil {
			return nil, err
		}
		base = preset
	}
	rules, err := base.Rules()
	if err := cmp.Or(err, checkTrade(base)); err != nil {
		return nil, err
	}
	sc := base.WithSeed(d.Seed)
	sc.Description, sc.Ribbon.Commit, sc.Ribbon.Length = "", 0, max(rules.Longest(), d.Cuts*rules.Shortest())
	if sc.Ribbon.Length > 10_000 {
		sc.Ribbon.Length -= sc.Ribbon.Length % 1000
	}
	for i := range sc.Products {
		sc.Products[i].Value, sc.Products[i].Target = nil, nil
	}
	s := &Shift{Format: Format, Title: d.Title, Job: d.Job, Hints: d.Hints, Speed: d.Speed, Scenario: sc}
	if sc.Defects != nil {
		sc.Defects.Upsets = nil
	}
	for _, kind := range d.Events {
		s.addEvent(kind)
	}
	slices.SortStableFunc(s.Events, func(a, b Event) int { return a.At - b.At })
	if d.Job == Steering {
		s.addOrders()
	}
	return s, s.Check()
}

func area(p scenario.Product) int { return p.Width * p.Length }

// addEvent places an event at a share of the ribbon that varies with the glass.
func (s *Shift) addEvent(kind Kind) {
	sc, length := s.Scenario, s.Length()
	if sc.Defects == nil {
		return
	}
	at := func(percent int) int { return max(1, length*(percent+int(uint64(sc.Defects.Seed)*7%11))/100) }
	switch kind {
	case Burst:
		grade := "stone"
		if !slices.Contains(sc.Grades, grade) {
			grade = sc.Grades[len(sc.Grades)-1]
		}
		// About one more defect on each of the smallest pieces.
		smallest := slices.MinFunc(sc.Products, func(a, b scenario.Product) int { return area(a) - area(b) })
		perM2 := min(scenario.MaxPerM2, float64(60_000_000/area(smallest))/100)
		s.Events = append(s.Events, Event{At: at(45), Kind: Burst, Length: max(1, min(length/7, sc.Ribbon.Lookahead)), PerM2: perM2, Grade: grade})
	case Rush:
		if len(sc.Products) < 2 {
			return
		}
		largest := slices.MaxFunc(sc.Products, func(a, b scenario.Product) int { return area(a) - area(b) })
		sc.Products[s.ProductIndex(largest.Name)].Target = new(int)
		s.Events = append(s.Events, Event{At: at(22), Kind: Rush, Product: largest.Name, Pieces: max(1, length*sc.Ribbon.Width/area(largest)/8)})
	case Tighten:
		var loosest Event
		for _, class := range sc.ClassNames() {
			for _, grade := range sc.Grades {
				allows := sc.Classes[class][grade].Most
				if sc.UsesClass(class) && allows > 0 && allows != glass.Unlimited && (loosest.Kind == "" || allows-1 > loosest.Allows) {
					loosest = Event{At: at(66), Kind: Tighten, Class: class, Grade: grade, Allows: allows - 1}
				}
			}
		}
		if loosest.Kind != "" {
			s.Events = append(s.Events, loosest)
		}
	}
}

// addOrders orders the same area of each product, and in all about what the glass can give.
func (s *Shift) addOrders() {
	const orderedPercent = 72
	sc := s.Scenario
	wanted, open := s.Length()*sc.Ribbon.Width*orderedPercent/100, 0
	for _, e := range s.Events {
		if e.Kind == Rush {
			wanted -= e.Pieces * area(sc.Products[s.ProductIndex(e.Product)])
		}
	}
	for _, product := range sc.Products {
		if product.Target == nil {
			open++
		}
	}
	for i, product := range sc.Products {
		target := max(1, wanted/max(1, open)/area(product))
		sc.Products[i].Target = cmp.Or(product.Target, &target)
	}
}
