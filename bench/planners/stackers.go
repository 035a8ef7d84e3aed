package main

import (
	"fmt"
	"os"
	"text/tabwriter"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/files/defectmap"
	"coldend/internal/study/compare"
)

// measureStackers cuts the five listed ribbons of the line with three stackers, and fresh ones.
func measureStackers(table *tabwriter.Writer) {
	const folder = "testdata/cases/plant/"
	s := must(scenario.Read("", must(os.ReadFile(folder+"stackers.json"))))
	var listed []compare.Ribbon
	for i := range 5 {
		name := fmt.Sprintf("stackers-%d.csv", i+1)
		file := must(defectmap.Read(name, must(os.ReadFile(folder+name)), s, defectmap.Options{}))
		listed = append(listed, compare.Ribbon{Name: name, Setup: line.Setup{Scenario: s, Map: defects.NewMap(file.Defects)}})
	}
	row(table, "Scrap with stackers, m²", "exact", "plant", "default", "hindsight without them")
	for i, ribbons := range [][]compare.Ribbon{listed, generated(s, 0)} {
		report := run(ribbons, "exact", "plant", "swift")
		cells := []string{[]string{"listed", "fresh"}[i]}
		for _, planner := range report.Planners {
			cells = append(cells, fmt.Sprintf("%.1f", planner.Scrap))
		}
		row(table, append(cells, fmt.Sprintf("%.1f", report.Bound))...)
	}
}
