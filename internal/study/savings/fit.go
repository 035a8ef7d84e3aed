package savings

import (
	"hash/fnv"
	"math"
	"strconv"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
)

// The losses to defects that can be fitted, in per cent.
const (
	LeastLoss = 0.1
	MostLoss  = 50.0
)

const (
	fitRibbons, fitSteps = 5, 8
	// A fit stops within fitAim of the loss, and fails if it ends outside fitLimit.
	fitAim, fitLimit = 0.02, 0.2
)

// OwnGlass records that a density is the customer's, and not an example.
type OwnGlass struct {
	PerM2 float64 `json:"per_m2"`
	// Loss is today's loss to defects in per cent, if the density was fitted to that.
	Loss float64 `json:"loss,omitempty"`
	// Sizes is a checksum of the products, so that the next customer does not inherit the claim.
	Sizes uint32 `json:"sizes"`
}

// Own returns the record of a density that the customer gave for this line, or that was fitted to their loss.
func (l *Line) Own(perM2, loss float64) *OwnGlass {
	sum := fnv.New32a()
	for _, p := range l.Scenario.Products {
		sum.Write([]byte(strconv.Itoa(p.Width) + "x" + strconv.Itoa(p.Length) + " "))
	}
	return &OwnGlass{perM2, loss, sum.Sum32()}
}

// Fit returns the density at which plant practice loses so many per cent of the glass more than it does with
// no defects. That counts false alarms, which a plant cannot tell from defects, and not escapes, stackers or breakage.
// carryOn is told the share done, and may stop the search.
func Fit(s *scenario.Scenario, loss float64, carryOn func(share float64) bool) (perM2 float64, err error) {
	s = s.Clone()
	s.Stackers, s.Breakage = nil, nil
	running, err := line.New(line.Setup{Scenario: s})
	if err != nil {
		return 0, err
	}
	l, done := LineOf(running, nil), 0.0
	s = l.Scenario
	yield := func(ribbons int) (mean float64) {
		for i := 0; i < ribbons && err == nil; i++ {
			var run compare.Run
			run, err = compare.Sample{Sampling: l.Sampling, Index: i}.Cut(line.Setup{Scenario: s, Planner: l.Planner(planners.Baseline)}, func(int) bool {
				return carryOn(done / (1 + fitRibbons*fitSteps))
			})
			shipped := run.Totals.Yield() + float64(run.Tally.Escapes)/1e6/run.Totals.Area
			mean, done = mean+shipped/float64(ribbons), done+1
		}
		return mean
	}
	defects, scanner, area := s.Defects, s.Scanner, 0.0
	s.Defects, s.Scanner = nil, nil
	clean := yield(1)
	s.Defects, s.Scanner = defects, scanner
	for _, p := range s.Products {
		area += float64(p.Width) * float64(p.Length) / 1e6 / float64(len(s.Products))
	}
	// The secant method, from clean glass and from a density at which each defect spoils one piece.
	wanted, closest := loss/100, math.Inf(1)
	last, lastLost, tried := 0.0, 0.0, wanted/area
	for step := 0; step < fitSteps && closest > fitAim && err == nil; step++ {
		tried, _ = strconv.ParseFloat(strconv.FormatFloat(min(tried, scenario.MaxPerM2), 'g', 3, 64), 64)
		s.SetDensity(tried)
		lost := clean - yield(fitRibbons)
		if off := math.Abs(lost-wanted) / wanted; off < closest {
			perM2, closest = tried, off
		}
		slope := (lost - lastLost) / (tried - last)
		if !(slope > 0) {
			slope = max(lost, wanted/4) / tried // luck has hidden the rise
		}
		last, lastLost, tried = tried, lost, min(max(tried+(wanted-lost)/slope, tried/4), 4*tried)
	}
	if err == nil && closest > fitLimit {
		err = problem.At("", "no density makes plant practice lose {0} on this line. Check the figure and the tolerances, or give the density.",
			i18n.Percent(wanted, 1))
	}
	return perM2, err
}
