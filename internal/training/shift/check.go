package shift

import (
	"cmp"
	"slices"
	"strconv"

	"coldend/internal/training/envelope"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Limits. They keep a shift to what a person can play, and its replay to a moment.
const (
	maxEvents  = 20
	MaxChoices = 2000
	maxSpeed   = 20
	MaxRetries = 1_000_000

	maxProducts = 20
	maxConfigs  = 200
	// Lengths are counted in the line's shortest product.
	maxLengthCuts = 300
	maxViewCuts   = 60
	// maxInView is the most defects to be expected between the scanner and the bridges.
	maxInView = 400
)

// Check returns why a shift cannot be played.
func (s *Shift) Check() error {
	if s.Scenario == nil {
		return problem.At("", "the key {0} is missing. Add it.", i18n.Quote("scenario"))
	}
	slowest := 0
	if s.Job == Steering {
		slowest = 1
	}
	err := cmp.Or(among("job", string(s.Job), string(Cutting), string(Steering)), problem.InRange("format", s.Format, 1, Format),
		envelope.CheckName("title", s.Title), problem.InRange("speed", s.Speed, slowest, maxSpeed),
		problem.InRange("events", len(s.Events), 0, maxEvents), problem.Within("scenario", s.checkScenario()))
	for i := 0; err == nil && i < len(s.Events); i++ {
		err = problem.Within(item("events", i), s.checkEvent(i))
	}
	if err != nil {
		return err
	}
	setup, edits := s.Setup()
	l, err := line.New(setup, edits...)
	if err != nil {
		return problem.Within("scenario", err)
	}
	return problem.Within("scenario", checkSize(setup.Scenario, l.Rules()))
}

func (s *Shift) checkScenario() error {
	sc := s.Scenario
	if err := cmp.Or(checkTrade(sc), problem.InRange("products", len(sc.Products), 1, maxProducts)); err != nil {
		return err
	}
	if _, err := sc.Rules(); err != nil {
		return err
	}
	if sc.Defects == nil {
		return problem.At("defects", "a shift needs generated glass. Give the line a defect density.")
	}
	if i := slices.IndexFunc(sc.Products, func(p scenario.Product) bool { return p.Value != nil }); i >= 0 {
		return problem.At(item("products", i), "a shift scores glass by its area. Remove the product's value.")
	}
	return problem.InRange("ribbon.commit", sc.Ribbon.Commit, 0, 1)
}

// checkTrade keeps to scenario format 1, as a shift's score and words are those of float glass.
func checkTrade(sc *scenario.Scenario) error {
	if sc.Format == 1 {
		return nil
	}
	if sc.Format >= 3 {
		return problem.At("format", "a shift needs a plain float-glass line, with a perfect scanner, limits by count and no stackers. "+
			"This one has format {0}. Choose a glass line of format 1.", sc.Format)
	}
	return problem.At("format", "a shift runs on a float-glass line, whose scenario has format 1. Choose a glass line.")
}

func checkSize(sc *scenario.Scenario, rules *glass.Rules) error {
	perM2 := sc.Defects.PerM2
	for _, upset := range sc.Defects.Upsets {
		perM2 += upset.PerM2
	}
	if inView := int(perM2 * float64(rules.Area(sc.Ribbon.Lookahead)) / 1e6); inView > maxInView {
		return problem.At("defects", "about {0} defects would be in view at once, and a shift allows {1}. Lower the density or the look-ahead.", inView, maxInView)
	}
	if len(rules.Configs) > maxConfigs {
		return problem.At("products", "this line has {0} configurations, and a shift allows {1}. Use fewer products.", len(rules.Configs), maxConfigs)
	}
	return cmp.Or(
		problem.InRange("ribbon.min_cut_mm", rules.MinCut, max(1, sc.Ribbon.Length/MaxChoices+1), rules.Shortest()),
		problem.InRange("ribbon.length_mm", sc.Ribbon.Length, rules.Longest(), maxLengthCuts*rules.Shortest()),
		problem.InRange("ribbon.lookahead_mm", sc.Ribbon.Lookahead, rules.Longest(), maxViewCuts*rules.Shortest()))
}

func (s *Shift) checkEvent(i int) error {
	e, sc, earliest := s.Events[i], s.Scenario, 1
	if i > 0 {
		earliest = s.Events[i-1].At
	}
	if err := problem.InRange("at_mm", e.At, earliest, s.Length()-1); err != nil {
		return err
	}
	var err error
	meant := Event{At: e.At, Kind: e.Kind}
	switch e.Kind {
	case Burst:
		meant.Length, meant.PerM2, meant.Grade = e.Length, e.PerM2, e.Grade
		err = cmp.Or(problem.InRange("length_mm", e.Length, 1, s.Length()-e.At),
			problem.InRange("per_m2", e.PerM2, 0, scenario.MaxPerM2), among("grade", e.Grade, sc.Grades...))
	case Rush:
		meant.Product, meant.Pieces = e.Product, e.Pieces
		err = cmp.Or(s.checkRushed(i), problem.InRange("pieces", e.Pieces, 1, MaxChoices))
	case Tighten:
		meant.Class, meant.Grade, meant.Allows = e.Class, e.Grade, e.Allows
		err = cmp.Or(among("class", e.Class, sc.ClassNames()...), among("grade", e.Grade, sc.Grades...),
			problem.InRange("allows", e.Allows, 0, min(sc.Classes[e.Class][e.Grade].Most, scenario.MaxTolerance)))
	default:
		return among("kind", string(e.Kind), string(Burst), string(Rush), string(Tighten))
	}
	if err == nil && meant != e {
		return problem.At("", "it has a key that an event of kind {0} does not use. Remove it.", i18n.Quote(string(e.Kind)))
	}
	return err
}

func (s *Shift) checkRushed(i int) error {
	name := s.Events[i].Product
	if err := among("product", name, s.Scenario.ProductNames()...); err != nil {
		return err
	}
	target := s.Scenario.Products[s.ProductIndex(name)].Target
	if target == nil || *target != 0 || slices.ContainsFunc(s.Events[:i], func(e Event) bool { return e.Kind == Rush && e.Product == name }) {
		return problem.At("product", "a rush order is the only order for its product. Give {0} a target of 0, and one rush order.", i18n.Quote(name))
	}
	return nil
}

func among(where, name string, known ...string) error {
	if slices.Contains(known, name) {
		return nil
	}
	return problem.At(where, "{0} is unknown. {1}", i18n.Quote(name), problem.Suggest(name, known))
}

func item(list string, i int) string { return list + "[" + strconv.Itoa(i) + "]" }
