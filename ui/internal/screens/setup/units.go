package setup

import (
	"cmp"
	"math"
	"strings"

	"coldend/engine/scenario"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// units follows the unit of sizes, which on an inch line is always the inch.
func (s *Screen) units() i18n.Units { return i18n.Units(s.unit) }

// longUnit is the unit for stretches of ribbon.
func (s *Screen) longUnit() measure.Unit {
	if s.unit == measure.Inch {
		return measure.Foot
	}
	return measure.Metre
}

// plain writes a number without grouping, as it would be typed.
func plain(v float64, decimals int) string {
	return strings.ReplaceAll(i18n.Short(v, decimals), i18n.Current().Numbers.Group, "")
}

// inUnit writes a length in the simplest way that stands for the same millimetre. Inches try a fraction first.
func inUnit(mm int, unit measure.Unit) string {
	const mostDecimals = 3
	text := plain(unit.FromMillimetres(mm), 0)
	if unit == measure.Inch {
		text = strings.ReplaceAll(i18n.Inches.Figure(mm), "\u00a0", " ")
	}
	for decimals := 1; decimals <= mostDecimals; decimals++ {
		if exact, err := measure.TypedMillimetres(text, unit); err == nil && math.Abs(exact-float64(mm)) <= 0.5 {
			break
		}
		text = plain(unit.FromMillimetres(mm), decimals)
	}
	return text
}

func withUnit(mm int, unit measure.Unit) string { return inUnit(mm, unit) + "\u00a0" + string(unit) }

func parseLength(typed string, unit measure.Unit, least, most int) (int, error) {
	mm, err := measure.TypedLength(typed, unit)
	if err == nil && (mm < least || mm > most) {
		err = problem.At("", "{0} is out of range. Use {1} to {2}.", withUnit(mm, unit), withUnit(least, unit), withUnit(most, unit))
	}
	return mm, err
}

// scale is how a figure that need not be whole is shown: in a unit, times what the scenario holds.
type scale struct {
	unit  string
	times float64
}

var perCent = scale{"%", 100}

// fine is the scale of lengths that are finer than a millimetre.
func (s *Screen) fine() scale {
	return i18n.Of(s.units(), scale{"mm", 1}, scale{"in", 1 / i18n.MillimetresAnInch})
}

// perArea is the scale of densities.
func (s *Screen) perArea() scale {
	if s.unit != measure.Inch {
		return scale{i18n.T("per m²"), 1}
	}
	square, symbol := s.units().Square()
	return scale{i18n.T("per {0}", "100\u00a0"+symbol), 100 * square / 1e6}
}

func (k scale) write(v float64) string {
	if k.times == 1 {
		return plain(v, 6)
	}
	return plain(v*k.times, 4)
}

// read is the reverse of write. A length may carry its own unit.
func (k scale) read(typed string, least, most float64) (v float64, err error) {
	if unit, length := measure.UnitNamed(k.unit); length {
		v, err = measure.TypedMillimetres(typed, unit)
	} else {
		v, err = numbers(-math.MaxFloat64, math.MaxFloat64)(strings.TrimSuffix(typed, k.unit))
		// Six decimals keep the file readable. Rounded down, 1 per 100 ft² would allow none on 100 ft².
		v = math.Ceil(v/k.times*1e6-1e-4) / 1e6
	}
	if err == nil && (v < least || v > most) {
		err = problem.At("", "{0} is out of range. Use {1} to {2}.", typed, k.write(least), strings.TrimSpace(k.write(most)+" "+k.unit))
	}
	return cmp.Or(v, 0), err // never -0
}

// scaledBox is a box for a figure on a scale. value and the range are as the scenario holds them.
func scaledBox(id, label string, k scale, value, least, most float64, set func(*scenario.Scenario, float64)) box {
	return box{id: id, label: label, value: k.write(value), unit: k.unit, figure: true, set: func(sc *scenario.Scenario, typed string) error {
		v, err := k.read(typed, least, most)
		set(sc, v)
		return err
	}}
}
