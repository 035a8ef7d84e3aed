// Command mip measures the MIP planner, and the bundled solver beside a peer on the same
// files: CBC natively, and HiGHS in the browser, where browser.mjs runs it. It prints
// the tables of docs/mip.md.
package main

import (
	"flag"
	"fmt"
	"log"
	"strings"
	"time"

	"coldend/engine/line"
)

var (
	parts         = flag.String("parts", defaultParts, "what to measure, of planner, windows and public")
	metres        = flag.Int("metres", 1200, "length of each ribbon that the planner cuts")
	thesisWindows = flag.Int("thesis", 5, "windows at each density for the thesis's formulation")
	peerWindows   = flag.Int("windows", 20, "exported windows at each density")
	eachModel     = flag.Bool("each", false, "give each public model a row")
)

var densities = []string{"low", "medium", "high"}

func main() {
	log.SetFlags(0)
	flag.Parse()
	for part := range strings.SplitSeq(*parts, ",") {
		measure := map[string]func(){"planner": measurePlanner, "windows": compareOnWindows, "public": compareOnPublicModels}[part]
		if measure == nil {
			log.Fatalf("there is no part %q; use planner, windows or public", part)
		}
		measure()
		fmt.Println()
	}
}

// printRow prints a row of a Markdown table.
func printRow(cells ...any) {
	row := "|"
	for _, cell := range cells {
		row += fmt.Sprintf(" %v |", cell)
	}
	fmt.Println(row)
}

func printHeading(cells ...any) {
	printRow(cells...)
	fmt.Println("|" + strings.Repeat(" --- |", len(cells)))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// figure has two digits, or all those before the point.
func figure(v float64) string {
	if v >= 9.95 {
		return fmt.Sprintf("%.0f", v)
	}
	return fmt.Sprintf("%#.2g", v)
}

func ms(d time.Duration) string { return figure(d.Seconds() * 1000) }

func median(times []time.Duration) time.Duration { return line.Quantile(times, 0.5) }
