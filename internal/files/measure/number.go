// Package measure reads numbers and lengths as people and spreadsheets write them.
package measure

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Mark is a decimal mark, or 0 where it is not known.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

func (m Mark) other() Mark { return Point + Comma - m }

// Number is a figure with the word or sign that stood beside it.
type Number struct {
	Value float64
	// Unit is in lower case, such as "mm", "pcs" or "€".
	Unit string
	// Proves is the decimal mark that the figure's form gives away, as 12,5 does.
	Proves Mark
	// Doubt is the mark in a figure that reads two ways, as 1,070 does.
	Doubt Mark
}

const longestNumber = 80

// Parse reads a number. A figure that reads two ways is read with the given decimal mark.
func Parse(s string, decimal Mark) (Number, bool) {
	if len(s) > longestNumber {
		return Number{}, false
	}
	if whole, ok := digitsOnly(s); ok {
		return Number{Value: float64(whole)}, true
	}
	s, negative := cutSign(plain(s))
	first, last := strings.IndexFunc(s, isDigit), strings.LastIndexFunc(s, isDigit)
	if first < 0 {
		return Number{}, false
	}
	if first > 0 && (s[first-1] == '.' || s[first-1] == ',') {
		first--
	}
	before, figure, after := strings.TrimSpace(s[:first]), s[first:last+1], s[last+1:]
	after = strings.Trim(strings.TrimPrefix(after, ",-"), ". ")
	n, ok := parseFigure(figure, decimal)
	if n.Unit != "" { // feet and inches, which the figure has added up
		unit, named := UnitNamed(after)
		ok, after = ok && (after == "" || (named && unit == Inch)), n.Unit
	}
	n.Unit = before + after
	if negative {
		n.Value = -n.Value
	}
	return n, ok && (before == "" || ((after == "" || after[0] == '/') && IsCurrency(before))) && !math.IsInf(n.Value, 0)
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func digitsOnly(s string) (whole int64, ok bool) {
	for i := range len(s) {
		if !isDigit(rune(s[i])) {
			return 0, false
		}
		whole = 10*whole + int64(s[i]-'0')
	}
	return whole, s != "" && len(s) <= 15
}

var lookalikes = strings.NewReplacer(
	"½", " 1/2", "¼", " 1/4", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8",
	"㎡", "m²", "−", "-", "–", "-", "’", "'", "′", "'", "”", `"`, "″", `"`, "“", `"`)

// plain puts ASCII for the digits, spaces, dashes and quotes of other keyboards.
func plain(s string) string {
	if utf8.RuneCountInString(s) < len(s) {
		s = lookalikes.Replace(s)
	}
	s = strings.TrimSpace(strings.Map(func(r rune) rune { return unicode.ToLower(Narrow(r)) }, s))
	if strings.HasSuffix(s, "m2") || strings.HasSuffix(s, "ft2") { // this 2 is no part of the figure
		return s[:len(s)-1] + "²"
	}
	return s
}

// Narrow maps full-width forms to ASCII and every space to the plain one. It returns -1,
// as strings.Map wants, for a character that cannot be seen.
func Narrow(r rune) rune {
	switch {
	case r > ' ' && r < 0x7f:
		return r
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case unicode.IsSpace(r):
		return ' '
	case Invisible(r):
		return -1
	}
	return r
}

// Invisible reports whether r is a control or a mark that copying leaves behind.
func Invisible(r rune) bool {
	return unicode.IsControl(r) || (r >= 0x200b && r <= 0x200f) || (r >= 0x202a && r <= 0x202e) || r == 0xfeff || r == 0x2060 || r == 0xad
}

func cutSign(s string) (_ string, negative bool) {
	switch {
	case strings.HasPrefix(s, "-"):
		return s[1:], true
	case strings.HasPrefix(s, "(") && strings.HasSuffix(s, ")"):
		return s[1 : len(s)-1], true
	case strings.HasSuffix(s, "-") && !strings.HasSuffix(s, ",-") && !strings.HasSuffix(s, ".-"):
		return s[:len(s)-1], true
	}
	// A spreadsheet's leading apostrophe only says that the cell is text.
	return strings.TrimPrefix(strings.TrimPrefix(s, "'"), "+"), false
}

func parseFigure(s string, decimal Mark) (Number, bool) {
	if n, ok := parseDecimal(s, decimal); ok {
		return n, true
	}
	for _, sign := range []string{"'", "ft"} {
		if before, after, found := strings.Cut(s, sign); found {
			feet, okFeet := digitsOnly(strings.TrimSpace(before))
			inches, ok := parseFigure(strings.TrimLeft(after, " -"), decimal)
			return Number{Value: float64(12*feet) + inches.Value, Unit: "in"}, okFeet && ok && inches.Unit == "" && inches.Doubt == 0 && inches.Value < 12
		}
	}
	// A fraction, such as 48 1/2. Halvings only, so that a date is not taken for one.
	rest, below, _ := strings.Cut(s, "/")
	split := strings.LastIndexAny(rest, " -")
	whole, okWhole := digitsOnly("0" + strings.TrimSpace(rest[:max(split, 0)]))
	top, okTop := digitsOnly(rest[split+1:])
	bottom, okBottom := digitsOnly(below)
	if !okWhole || !okTop || !okBottom || top >= bottom || 64%bottom != 0 {
		return Number{}, false
	}
	return Number{Value: float64(whole) + float64(top)/float64(bottom)}, true
}

func parseDecimal(s string, decimal Mark) (n Number, ok bool) {
	s, exponent, scaled := strings.Cut(s, "e")
	whole, fraction := s, ""
	if at := strings.LastIndexAny(s, ".,"); at >= 0 {
		mark, lead := Mark(s[at]), s[:at]
		_, simple := digitsOnly(lead)
		switch {
		case strings.IndexByte(lead, s[at]) >= 0: // a mark that repeats groups thousands
			n.Proves = mark.other()
		case simple && len(lead) <= 3 && lead[0] != '0' && len(s)-at == 4 && !scaled:
			n.Doubt = mark
			if decimal == mark {
				whole, fraction = lead, s[at+1:]
			}
		default:
			n.Proves, whole, fraction = mark, lead, s[at+1:]
		}
	}
	whole, ok = ungroup(whole)
	if !ok || strings.TrimFunc(fraction, isDigit) != "" {
		return Number{}, false
	}
	if fraction != "" {
		whole += "." + fraction
	}
	if scaled {
		whole += "e" + exponent
	}
	value, err := strconv.ParseFloat(whole, 64)
	n.Value = value
	return n, err == nil && !strings.Contains(exponent, "_")
}

// ungroup drops the marks between thousands, if they stand where such marks do.
func ungroup(s string) (string, bool) {
	at := strings.IndexFunc(s, func(r rune) bool { return !isDigit(r) })
	if at < 0 {
		return s, true
	}
	if at == 0 || at > 3 || !strings.ContainsRune(".,' ", rune(s[at])) {
		return "", false
	}
	groups := strings.Split(s, s[at:at+1])
	for i, group := range groups[1:] {
		lakh := len(group) == 2 && s[at] == ',' && i < len(groups)-2
		if _, ok := digitsOnly(group); !ok || (len(group) != 3 && !lakh) {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}
