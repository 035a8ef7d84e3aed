// Command planners measures the default planner against hindsight and against its rivals,
// and prints the tables of docs/measurements.md. Every figure but a time is the same on any machine.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"strings"
	"text/tabwriter"

	"coldend/engine/planners"
	"coldend/internal/study/compare"
)

var (
	parts     = flag.String("parts", "plain,plant,orders,books,patterns,lines,catalogues,stackers", "what to measure")
	firstSeed = flag.Int64("seed", 7001, "the first seed of generated glass")
	ribbons   = flag.Int("ribbons", 5, "generated ribbons for each scenario")
	binaries  = flag.String("binaries", "dist/bench", "the folder that holds the programs `released` and `coldend`")
)

var measures = map[string]func(*tabwriter.Writer){
	"plain": measurePlain, "orders": measureOrders, "books": measureBooks, "patterns": measurePatterns, "lines": measureLines,
	"plant": measurePlant, "catalogues": measureCatalogues, "stackers": measureStackers,
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *ribbons < 1 {
		log.Fatal("-ribbons must be at least 1")
	}
	for part := range strings.SplitSeq(*parts, ",") {
		if measures[part] == nil {
			log.Fatalf("there is no part %q; use %s", part, flag.Lookup("parts").DefValue)
		}
		table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
		measures[part](table)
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

// run cuts the ribbons with each planner. The first is the report's baseline. It stops the
// program if any run beats its bound.
func run(ribbons []compare.Ribbon, names ...string) *compare.Report {
	job := compare.Job{Ribbons: ribbons}
	for _, name := range names {
		job.Planners = append(job.Planners, must(compare.Parse(name, planners.Choice{})))
	}
	report := must(job.Run(context.Background())).Report("", 0)
	for _, s := range report.Planners {
		for i, r := range s.Runs {
			if least := report.Ribbons[i].Scrap; r.Scrap < least {
				log.Fatalf("%s on %s makes %v m² of scrap, under the bound of %v", s.Name, r.Ribbon, r.Scrap, least)
			}
		}
	}
	return report
}

func row(table *tabwriter.Writer, cells ...string) { fmt.Fprintln(table, strings.Join(cells, "\t")) }
