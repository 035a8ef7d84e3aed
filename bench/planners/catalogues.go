package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"text/tabwriter"

	"coldend/internal/enginetest/catalogue"
)

var lists = flag.Int("lists", 1, "product lists for each row of the catalogues' table")

// total sums the runs of one planner.
type total struct {
	seconds, scrap float64
	filled         int
}

// add runs a program on a scenario, and counts its whole process's user time.
func (t *total) add(program string, args ...string) {
	cmd := exec.Command(filepath.Join(*binaries, program), append([]string{"run", "--json"}, args...)...)
	var result struct {
		Scrap             float64 `json:"scrap_m2"`
		Produced, Targets map[string]int
	}
	must(0, json.Unmarshal(must(cmd.Output()), &result))
	t.seconds, t.scrap = t.seconds+cmd.ProcessState.UserTime().Seconds(), t.scrap+result.Scrap
	for name, target := range result.Targets {
		if result.Produced[name] < target {
			return
		}
	}
	t.filled++
}

// measureCatalogues sets today's default, and the baseline, beside the default of the release.
func measureCatalogues(table *tabwriter.Writer) {
	row(table, "Long product lists on 2 km: the released default, today's, and plant practice")
	row(table, "Products", "Orders", "Seconds", "Today's", "Ratio", "Scrap, m²", "Today's", "Change", "Filled", "Today's", "Plant, s", "Plant, m²")
	path, seed, n := filepath.Join(*binaries, "list.json"), *firstSeed, float64(*lists)
	for _, products := range []int{40, 60, 200} {
		for _, ordered := range []float64{0, 0.8, 1.1, 1.5} {
			var released, today, plant total
			for range *lists {
				must(0, os.WriteFile(path, must(json.Marshal(catalogue.New(products, 2_000_000, ordered, seed))), 0o644))
				released.add("released", path)
				today.add("coldend", path)
				plant.add("coldend", path, "--method", "plant")
				seed++
			}
			fmt.Fprintf(table, "%d\t%.0f%%\t%.1f\t%.2f\t1/%.0f\t%.1f\t%.1f\t%+.1f%%\t%d\t%d\t%.2f\t%.1f\n", products, 100*ordered,
				released.seconds/n, today.seconds/n, released.seconds/today.seconds,
				released.scrap/n, today.scrap/n, 100*(today.scrap/released.scrap-1), released.filled, today.filled, plant.seconds/n, plant.scrap/n)
		}
	}
}
