package i18n

import (
	"strconv"
	"strings"
)

// Numbers is how a locale writes figures.
type Numbers struct {
	Decimal string `json:"decimal"`
	Group   string `json:"group"`
	Percent string `json:"percent"`
}

// Int writes a whole number.
func Int(n int) string { return localise(strconv.Itoa(n)) }

// Fixed writes v with the given number of decimals.
func Fixed(v float64, decimals int) string {
	digits := strconv.FormatFloat(v, 'f', decimals, 64)
	if strings.Trim(digits, "-0.") == "" {
		digits = strings.TrimPrefix(digits, "-")
	}
	return localise(digits)
}

// Short writes v with at most the given number of decimals.
func Short(v float64, decimals int) string {
	s := Fixed(v, decimals)
	if decimals > 0 {
		s = strings.TrimSuffix(strings.TrimRight(s, "0"), Current().Numbers.Decimal)
	}
	return s
}

// Percent writes a share of one as a percentage.
func Percent(share float64, decimals int) string {
	return fill(Current().Numbers.Percent, noMaterial, []any{Fixed(100*share, decimals)})
}

// Metres writes a length given in millimetres.
func Metres(mm, decimals int) string { return Short(float64(mm)/1e3, decimals) + "\u00a0m" }

// Millimetres writes a length with its unit.
func Millimetres(mm int) string { return Int(mm) + "\u00a0mm" }

// Area writes an area given in square millimetres, in square metres.
func Area(mm2 int64, decimals int) string { return Fixed(float64(mm2)/1e6, decimals) + "\u00a0m²" }

func localise(digits string) string {
	numbers := Current().Numbers
	var out strings.Builder
	if rest, negative := strings.CutPrefix(digits, "-"); negative {
		out.WriteByte('-')
		digits = rest
	}
	whole, fraction, hasFraction := strings.Cut(digits, ".")
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			out.WriteString(numbers.Group)
		}
		out.WriteByte(whole[i])
	}
	if hasFraction {
		out.WriteString(numbers.Decimal)
		out.WriteString(fraction)
	}
	return out.String()
}
