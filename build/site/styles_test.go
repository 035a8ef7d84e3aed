package main

import (
	"strings"
	"testing"
)

func TestAMixFallsBackOnItsStrongerColour(t *testing.T) {
	for mix, want := range map[string]string{
		"var(--a) 9%, var(--b)":     "var(--b)",
		"var(--a) 60%, var(--b)":    "var(--a)",
		"rgb(1, 2, 3), #fff 70%":    "#fff",
		"rgb(1, 2, 3), transparent": "rgb(1, 2, 3)",
	} {
		got := forOldBrowsers("@media print { p { border: 1px solid color-mix(in srgb, " + mix + "); } }")
		if !strings.Contains(got, mix) || !strings.Contains(got, "red, red)) { p { border: 1px solid "+want+"; }} }") {
			t.Errorf("%s gives %s", mix, got)
		}
	}
}
