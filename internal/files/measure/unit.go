package measure

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Unit is a unit of length, by its symbol.
type Unit string

// The units of length.
const (
	Millimetre Unit = "mm"
	Centimetre Unit = "cm"
	Metre      Unit = "m"
	Inch       Unit = "in"
	Foot       Unit = "ft"
	Micrometre Unit = "µm"
)

// UnitNamed returns the unit that a lower-case word or sign stands for.
func UnitNamed(word string) (Unit, bool) {
	switch strings.TrimSuffix(strings.Replace(word, "meter", "metre", 1), "s") {
	case "mm", "millimetre", "milimetre", "milimetro", "millimetri", "мм", "毫米":
		return Millimetre, true
	case "cm", "centimetre", "zentimetre", "santimetre", "centimetro", "centimetri", "см", "厘米", "公分":
		return Centimetre, true
	case "m", "metre", "metro", "metri", "м", "米":
		if word == "ms" { // milliseconds
			return "", false
		}
		return Metre, true
	case "in", "inch", "inche", `"`, "''", "zoll", "inc", "inç", "pouce", "pulgada", "polegada", "pollici", "英寸":
		return Inch, true
	case "ft", "feet", "foot", "'":
		return Foot, true
	case "µm", "μm", "um", "micron":
		return Micrometre, true
	}
	return "", false
}

var millimetresIn = map[Unit]float64{Millimetre: 1, Centimetre: 10, Metre: 1000, Inch: 25.4, Foot: 304.8, Micrometre: 0.001}

// ToMillimetres converts a length. It rounds to a nanometre, so that 1.005 m is not
// 1,004.999… mm, which would round down.
func (u Unit) ToMillimetres(length float64) float64 {
	if u == Millimetre || u == "" {
		return length
	}
	return math.Round(length*millimetresIn[u]*1e6) / 1e6
}

// FromMillimetres converts a length to the unit.
func (u Unit) FromMillimetres(mm int) float64 { return float64(mm) / millimetresIn[u] }

// IsCurrency reports whether a lower-case word is a currency's sign or code.
func IsCurrency(word string) bool {
	return slices.Contains([]string{
		"€", "$", "£", "¥", "₺", "₹", "₩", "₽", "r$", "us$", "zł", "kč", "kr", "tl",
		"eur", "euro", "usd", "gbp", "try", "chf", "jpy", "cny", "rmb", "inr", "pln", "czk", "sek", "brl", "mxn", "cad", "aud",
	}, word)
}

// Typed reads a number that a person typed, with the decimal mark of their language
// where the figure reads two ways.
func Typed(s string) (Number, error) {
	decimal := Point
	if i18n.Current().Numbers.Decimal == "," {
		decimal = Comma
	}
	n, ok := Parse(s, decimal)
	if !ok {
		return n, problem.At("", "{0} is not a number.", i18n.Quote(s))
	}
	return n, nil
}

// TypedLength is TypedMillimetres to the nearest one.
func TypedLength(s string, bare Unit) (int, error) {
	mm, err := TypedMillimetres(s, bare)
	return int(math.Round(mm)), err
}

// TypedMillimetres reads a length such as 1070, 1.07 m or 42 1/8". A bare number is in the given unit.
func TypedMillimetres(s string, bare Unit) (float64, error) {
	const longest = 1e15
	n, err := Typed(s)
	unit, named := UnitNamed(cmp.Or(n.Unit, string(bare)))
	mm := unit.ToMillimetres(n.Value)
	if err != nil || !named || math.Abs(mm) > longest {
		return 0, problem.At("", "{0} is not a length. Type one such as 1070, 1.07 m or 42 1/8 in.", i18n.Quote(s))
	}
	return mm, nil
}
