package savings

import (
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/i18n"
)

// Plant is every assumption, ready for arithmetic.
type Plant struct {
	Material  i18n.Material
	Width     float64 // m
	Thickness float64 // mm
	Speed     float64 // m/min
	Density   float64 // t/m³
	Days      float64
	ScrapCost float64 // money a tonne
	ValueRate float64 // money for a product value of 1
	Cullet    float64 // money a tonne
	Energy    float64 // GJ a tonne
	CO2       float64 // tonnes a tonne
	Currency  string
	Basis     Basis
	// Glass says that weight, energy and CO₂ are known. For other trades they are 0, and not shown.
	Glass bool
}

// DayArea returns the square metres that the line makes in a running day.
func (p Plant) DayArea() float64 { return p.Width * p.Speed * 24 * 60 }

// YearArea returns the square metres that it makes in a year.
func (p Plant) YearArea() float64 { return p.DayArea() * p.Days }

// Tonnes weighs square metres of glass.
func (p Plant) Tonnes(area float64) float64 { return area * p.Thickness / 1000 * p.Density }

// Totals is what came of some glass: its area and its scrap in m², and its good pieces' value.
type Totals struct {
	Area  float64 `json:"area"`
	Scrap float64 `json:"scrap"`
	Value float64 `json:"value"`
}

// Yield returns the good share of the glass, or 0 if there is none.
func (t Totals) Yield() float64 {
	if t.Area == 0 {
		return 0
	}
	return 1 - t.Scrap/t.Area
}

func (t Totals) minus(o Totals) Totals {
	return Totals{t.Area - o.Area, t.Scrap - o.Scrap, t.Value - o.Value}
}

// Before returns the totals of the glass before a position that the line has just scored
// past. Planners' cuts end in different places, so a cut across it counts in proportion.
func Before(l *line.Line, position float64) Totals {
	const mm2 = 1e6
	position = min(position, float64(l.Length()))
	state := l.State()
	scrap, value := float64(state.Tally.Scrap()), float64(state.Tally.Value)
	for _, cut := range state.Conveyor {
		if beyond := min(1, (float64(cut.End())-position)/float64(cut.Length)); beyond > 0 {
			var tally glass.Tally
			tally.Add(l.Rules(), cut.Judged)
			scrap -= float64(beyond * float64(tally.Scrap()))
			value -= float64(beyond * float64(tally.Value))
		}
	}
	return Totals{position * float64(l.Rules().Width) / mm2, scrap / mm2, value / glass.ValueScale}
}

// Saving is one difference in five units. They are never to be added up.
type Saving struct {
	Area, Tonnes, Money float64
	Energy              float64 // GJ
	CO2                 float64 // tonnes
}

// Saving returns what one run saves against a baseline on the same glass.
func (p Plant) Saving(own, baseline Totals) Saving {
	s := Saving{Area: baseline.Scrap - own.Scrap}
	s.Tonnes = p.Tonnes(s.Area)
	s.Energy, s.CO2 = s.Tonnes*p.Energy, s.Tonnes*p.CO2
	if s.Money = s.Tonnes * p.ScrapCost; p.Basis == ByValue {
		s.Money = float64((own.Value-baseline.Value)*p.ValueRate) - float64(s.Tonnes*p.Cullet)
	}
	return s
}
