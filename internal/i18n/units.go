package i18n

import "math"

// Units is how a line's lengths are shown: "in" for inches and feet, and anything else for metric.
// Its methods all take millimetres, as files do.
type Units string

// Inches shows sizes in inches, distances in feet and areas in square feet.
const Inches Units = "in"

// MillimetresAnInch is exact.
const MillimetresAnInch = 25.4

const foot = 12 * MillimetresAnInch

// Figure writes a size without its unit. An inch size is the simplest sixteenth that the millimetres round from.
func (u Units) Figure(mm int) string {
	if u != Inches {
		return Int(mm)
	}
	parts := 1
	count := func() int { return int(math.Round(float64(mm*parts) / MillimetresAnInch)) }
	for parts < 16 && int(math.Round(float64(count())*MillimetresAnInch/float64(parts))) != mm {
		parts *= 2
	}
	whole, part := count()/parts, count()%parts
	for part != 0 && part%2 == 0 {
		part, parts = part/2, parts/2
	}
	switch {
	case part == 0:
		return Int(whole)
	case whole == 0:
		return Int(part) + "/" + Int(parts)
	}
	return Int(whole) + "\u00a0" + Int(max(part, -part)) + "/" + Int(parts)
}

// Of picks between a metric value and its counterpart, such as "mm" and "in".
func Of[T any](u Units, metric, inches T) T {
	if u == Inches {
		return inches
	}
	return metric
}

// Size writes the size of a piece, a strip or a gap: "3,210 mm" or "130 in".
func (u Units) Size(mm int) string { return u.Figure(mm) + Of(u, "\u00a0mm", "\u00a0in") }

// Distance writes a length along the line: "9 m" or "29.5 ft".
func (u Units) Distance(mm, decimals int) string {
	return Short(float64(mm)/Of(u, 1e3, foot), decimals) + Of(u, "\u00a0m", "\u00a0ft")
}

// Square returns the mm² in a square metre or a square foot, and its symbol.
func (u Units) Square() (mm2 float64, symbol string) {
	return Of(u, 1e6, foot*foot), Of(u, "m²", "ft²")
}

// Area writes an area that is given in mm².
func (u Units) Area(mm2 int64, decimals int) string {
	square, symbol := u.Square()
	return Fixed(float64(mm2)/square, max(0, decimals-Of(u, 0, 1))) + "\u00a0" + symbol
}

// Speed writes a line's speed that is given in metres a minute.
func (u Units) Speed(metres float64) string {
	return Of(u, Short(metres, 1)+"\u00a0"+T("m/min"), Short(metres*1000/MillimetresAnInch, 0)+"\u00a0"+T("in/min"))
}
