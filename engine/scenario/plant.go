package scenario

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// This file holds what format 3 adds to make a real cold end.

// Scanner says how the scanner's report differs from the true glass.
type Scanner struct {
	// PositionError is a standard deviation.
	PositionError float64 `json:"position_error_mm,omitempty"`
	// Missed is the share of each grade that is not reported.
	Missed     map[string]float64 `json:"missed,omitempty"`
	FalsePerM2 float64            `json:"false_per_m2,omitempty"`
	Seed       int64              `json:"random_seed,omitempty"`
	// EscapeCost is what a bad piece that reaches a customer costs, beyond its own value, as a multiple of that value.
	EscapeCost *float64 `json:"escape_cost,omitempty"`
}

// defaultEscapeCost is illustrative: a credit note's handling, a fresh delivery and the customer's wasted work.
const defaultEscapeCost = 3.0

// Stacker is a robot that takes pieces off the line. Its times are in seconds.
type Stacker struct {
	Name     string   `json:"name"`
	Products []string `json:"products"`
	Cycle    float64  `json:"cycle_s"`
	Wait     float64  `json:"wait_s,omitempty"`
	// Pack is how many pieces of one product fill a rack, which then takes Change to replace. With 0, none fills.
	Pack   int     `json:"pack,omitempty"`
	Change float64 `json:"change_s,omitempty"`
	Down   bool    `json:"down,omitempty"`
}

// Breakage is the share of picked pieces that break.
type Breakage struct {
	Share float64 `json:"share"`
	Seed  int64   `json:"random_seed,omitempty"`
}

// Plant is the furnace that feeds the line. It gives the ribbon's speed, and the loss at its edges.
type Plant struct {
	Pull       float64 `json:"pull_t_per_day"`
	Thickness  float64 `json:"thickness_mm"`
	GrossWidth int     `json:"gross_width_mm"`
}

// glassDensity is that of float glass, in tonnes a cubic metre.
const glassDensity = 2.5

// Tonnes returns the weight of an area in mm².
func (p *Plant) Tonnes(area int64) float64 { return float64(area) * p.Thickness * glassDensity / 1e9 }

// Speed returns the ribbon's speed in metres a minute: as stated, or else what the furnace's pull makes, or else DefaultSpeed.
func (s *Scenario) Speed() float64 {
	return cmp.Or(s.Ribbon.Speed, s.Plant.speed(), DefaultSpeed)
}

func (p *Plant) speed() float64 {
	if p == nil || p.Thickness <= 0 || p.GrossWidth <= 0 {
		return 0
	}
	return p.Pull / (24 * 60) / p.Tonnes(int64(p.GrossWidth)*1000)
}

// EscapeCost returns the scanner's, or an illustrative 3.
func (s *Scenario) EscapeCost() float64 {
	return *cmp.Or(cmp.Or(s.Scanner, &Scanner{}).EscapeCost, new(defaultEscapeCost))
}

// Scanning returns the scanner of a checked scenario: a perfect one, if it describes none.
func (s *Scenario) Scanning() defects.Scanner {
	given := cmp.Or(s.Scanner, &Scanner{})
	return defects.Scanner{PositionError: given.PositionError, Missed: inOrder(given.Missed, s.Grades), FalsePerM2: given.FalsePerM2, Seed: given.Seed}
}

// Assign says whether the stacker with an index takes a product.
func (s *Scenario) Assign(stacker int, product string, takes bool) {
	taken := &s.Stackers[stacker].Products
	*taken = slices.DeleteFunc(*taken, func(name string) bool { return name == product })
	if takes {
		*taken = append(*taken, product)
	}
}

func (s *Scenario) stackers() (all []glass.Stacker) {
	travel := func(seconds float64) int { return int(math.Round(seconds * s.Speed() * 1000 / 60)) }
	for _, given := range s.Stackers {
		stacker := glass.Stacker{
			Name: given.Name, Cycle: travel(given.Cycle), Wait: travel(given.Wait), Pack: given.Pack, Change: travel(given.Change), Down: given.Down,
		}
		for _, p := range s.Products {
			stacker.Takes = append(stacker.Takes, slices.Contains(given.Products, p.Name))
		}
		all = append(all, stacker)
	}
	return all
}

func share(c *checker, where string, n float64) {
	if n < 0 || n > 1 {
		c.fail(problem.At(where, "{0} is not a share. Use 0 to 1, such as 0.02 for 2%.", n))
	}
}

func (s *Scenario) checkScanner(c *checker) {
	within(c, "ribbon.margin_mm", s.Ribbon.Margin, 0, MaxMargin)
	if s.Scanner == nil {
		return
	}
	within(c, "scanner.position_error_mm", s.Scanner.PositionError, 0, MaxMargin)
	for grade, missed := range sorted(s.Scanner.Missed) {
		s.checkGradeName(c, "scanner.missed", grade)
		share(c, "scanner.missed."+grade, missed)
	}
	within(c, "scanner.false_per_m2", s.Scanner.FalsePerM2, 0, MaxPerM2)
	within(c, "scanner.random_seed", s.Scanner.Seed, -MaxSeed, MaxSeed)
	within(c, "scanner.escape_cost", s.EscapeCost(), 0, MaxEscapeCost)
}

func (s *Scenario) checkStackers(c *checker) {
	c.count("stackers", len(s.Stackers), 0, MaxStackers)
	var names []string
	for i, stacker := range s.Stackers {
		where := fmt.Sprintf("stackers[%d].", i)
		names = append(names, stacker.Name)
		for _, product := range stacker.Products {
			s.checkProductName(c, where+"products", product)
		}
		within(c, where+"cycle_s", stacker.Cycle, 0, MaxSeconds)
		within(c, where+"wait_s", stacker.Wait, 0, MaxSeconds)
		within(c, where+"pack", stacker.Pack, 0, MaxPack)
		within(c, where+"change_s", stacker.Change, 0, MaxSeconds)
		if stacker.Change > 0 && stacker.Pack == 0 {
			c.fail(problem.At(where+"pack", "a rack change needs the size of a pack. Give the pieces in one, or remove change_s."))
		}
	}
	c.names("stackers", names)
	if s.Breakage != nil {
		share(c, "breakage.share", s.Breakage.Share)
		within(c, "breakage.random_seed", s.Breakage.Seed, -MaxSeed, MaxSeed)
	}
}

func (s *Scenario) checkPlant(c *checker) {
	p := s.Plant
	if p == nil {
		return
	}
	within(c, "plant.pull_t_per_day", p.Pull, 1, MaxPull)
	within(c, "plant.thickness_mm", p.Thickness, 0.1, MaxThickness)
	within(c, "plant.gross_width_mm", p.GrossWidth, s.Ribbon.Width, 2*MaxWidth)
	// Plants quote their speed to a decimal or so.
	const agreement = 0.01
	switch speed := p.speed(); {
	case speed > maxSpeed:
		c.fail(problem.At("plant", "these figures give {0} m/min, more than any line. Check their units.", i18n.Short(speed, 0)))
	case s.Ribbon.Speed != 0 && math.Abs(s.Ribbon.Speed-speed) > agreement*speed:
		c.fail(problem.At("ribbon.speed_m_per_min", "the plant's pull, thickness and gross width give {0} m/min, not {1}. Remove the speed, or correct them.",
			i18n.Short(speed, 2), s.Ribbon.Speed))
	}
}
