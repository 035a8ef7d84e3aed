package measure

import (
	"math"
	"strings"
	"testing"

	"coldend/internal/i18n"
)

func TestParse(t *testing.T) {
	for s, want := range map[string]Number{
		"1070": {Value: 1070}, "+7": {Value: 7}, "'0070": {Value: 70}, "１０７０": {Value: 1070},
		"12.5": {Value: 12.5, Proves: Point}, "12,5": {Value: 12.5, Proves: Comma}, ".5": {Value: 0.5, Proves: Point},
		"0,070": {Value: 0.07, Proves: Comma}, "1070,000": {Value: 1070, Proves: Comma},
		"1,070": {Value: 1070, Doubt: Comma}, "1.070": {Value: 1.07, Doubt: Point},
		"1,070.5": {Value: 1070.5, Proves: Point}, "1.070,5": {Value: 1070.5, Proves: Comma},
		"1.070.000": {Value: 1070000, Proves: Comma}, "10,70,000": {Value: 1070000, Proves: Point},
		"1\u202f070": {Value: 1070}, "1'070": {Value: 1070}, "1 070,250": {Value: 1070.25, Proves: Comma},
		"1.070E+03": {Value: 1070, Proves: Point}, "−3": {Value: -3}, "(3)": {Value: -3}, "3-": {Value: -3},
		"€ 12,-": {Value: 12, Unit: "€"}, "12 EUR": {Value: 12, Unit: "eur"}, "1070mm": {Value: 1070, Unit: "mm"},
		`48 1/2"`: {Value: 48.5, Unit: `"`}, "48½ in": {Value: 48.5, Unit: "in"}, `4' 2-1/4"`: {Value: 50.25, Unit: "in"},
	} {
		if got, ok := Parse(s, Point); !ok || got != want {
			t.Errorf("Parse(%q) = %+v, %v; want %+v", s, got, ok, want)
		}
	}
	for _, s := range []string{"", "NaN", "inf", "n/a", "about 3", "1,07,0", "1.2.3", "10 70", "1e999", "0x10", "1_000",
		"3/5", "1/0", "0/0", "2026-03-01", "1070x1605", "--3", "5-10", "1e1_0"} {
		if got, ok := Parse(s, Point); ok {
			t.Errorf("Parse(%q) = %+v, want a refusal", s, got)
		}
	}
}

func TestTypedLength(t *testing.T) {
	check := func(s string, bare Unit, want int) {
		t.Helper()
		if got, err := TypedLength(s, bare); err != nil || got != want {
			t.Errorf("TypedLength(%q, %s) = %d, %v; want %d", s, bare, got, err, want)
		}
	}
	check("1,070", Millimetre, 1070)
	check("1.005", Metre, 1005)
	check("1,07 m", Millimetre, 1070)
	check("107cm", Inch, 1070)
	check(`42 1/8"`, Millimetre, 1070)
	check("6 ft", Millimetre, 1829)
	i18n.Use(&i18n.Catalogue{Numbers: i18n.Numbers{Decimal: ",", Group: "."}})
	defer i18n.Use(nil)
	check("1.070", Millimetre, 1070)
	check("1,070", Metre, 1070)
	if _, err := TypedLength("3 kg", Millimetre); err == nil || !strings.Contains(err.Error(), "3 kg") {
		t.Errorf("a weight passed for a length: %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, s := range []string{"1,070", "1.070,5 €", `4' 2 1/4"`, "(1e3)", "1 070"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		point, ok := Parse(s, Point)
		comma, _ := Parse(s, Comma)
		if ok && (math.IsNaN(point.Value) || math.IsInf(point.Value, 0)) {
			t.Errorf("%q is %v", s, point.Value)
		}
		if ok && point.Value != comma.Value && point.Doubt == 0 {
			t.Errorf("%q is %v or %v, and no doubt is raised", s, point.Value, comma.Value)
		}
	})
}
