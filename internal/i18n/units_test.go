package i18n_test

import (
	"strings"
	"testing"

	"coldend/internal/i18n"
)

func TestUnitsShowWhatWasTyped(t *testing.T) {
	in, metric := i18n.Inches, i18n.Units("")
	for _, c := range [][2]string{
		{in.Size(3302), "130 in"}, {in.Size(5182), "204 in"}, {in.Size(826), "32 1/2 in"}, {in.Size(13), "1/2 in"}, {in.Size(1000), "39 3/8 in"},
		{in.Size(0), "0 in"}, {in.Distance(15_240, 1), "50 ft"}, {in.Area(929_030, 1), "10 ft²"}, {in.Speed(7.62), "300 in/min"},
		{metric.Size(3210), "3,210 mm"}, {metric.Distance(9000, 1), "9 m"}, {metric.Area(1_500_000, 1), "1.5 m²"},
	} {
		if got := strings.ReplaceAll(c[0], "\u00a0", " "); got != c[1] {
			t.Errorf("got %q, want %q", got, c[1])
		}
	}
}
