// Command mip measures the MIP planner, and the bundled solver beside a peer on the same
// files: CBC natively, and HiGHS in the browser, where browser.mjs runs it.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"coldend/internal/engine/line"
)

var (
	parts         = flag.String("parts", "planner,windows,public", "what to measure")
	metres        = flag.Int("metres", 1200, "length of each ribbon that the planner cuts")
	thesisWindows = flag.Int("thesis", 5, "windows at each density and length for the thesis's formulation")
	peerWindows   = flag.Int("windows", 20, "exported windows at each density")
)

var densities = []string{"low", "medium", "high"}

func main() {
	log.SetFlags(0)
	flag.Parse()
	for part := range strings.SplitSeq(*parts, ",") {
		measure := map[string]func(*tabwriter.Writer){"planner": measurePlanner, "windows": compareOnWindows, "public": compareOnPublicModels}[part]
		if measure == nil {
			log.Fatalf("there is no part %q; use planner, windows or public", part)
		}
		table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
		measure(table)
		fmt.Fprintln(table)
		must(0, table.Flush())
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ms(d time.Duration) string { return fmt.Sprintf("%.2f", d.Seconds()*1000) }

func median(times []time.Duration) time.Duration { return line.Quantile(times, 0.5) }

func middle(ratios []float64) float64 { return slices.Sorted(slices.Values(ratios))[len(ratios)/2] }
