package thesis

import (
	"encoding/csv"
	"fmt"
	"io"
	"text/tabwriter"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

// WriteTables writes the report for a terminal, with the thesis's figures in brackets.
func (r *Report) WriteTables(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "Chapter 5 on the reconstructed line: %s of %s at each density, the MIP's %s model.\n",
		i18n.N(r.Ribbons, "{0} ribbon", "{0} ribbons"), i18n.Metres(r.Length, 0), r.Formulation)
	fmt.Fprintln(w, "The thesis's figures, in brackets, come from its own line, ribbons and solver.\nWork limits stand in for its time limits.")
	for _, table := range r.Tables {
		unit, decimals := "per cent of decisions", 1
		if table.Unit == "m2" {
			unit, decimals = "m² of scrap in "+i18n.Metres(table.Length, 0), 0
		}
		fmt.Fprintf(w, "\nTable %s. %s (%s)\n\tLow\tMedium\tHigh\tAll\n", table.ID, table.Title, unit)
		for _, row := range table.Rows {
			fmt.Fprint(w, row.Name)
			ours, theirs := withMean(row.Ours), withMean(row.Thesis)
			for i, figure := range ours {
				fmt.Fprint(w, "\t", i18n.Fixed(figure, decimals))
				if row.Thesis != nil {
					fmt.Fprintf(w, " (%s)", i18n.Fixed(theirs[i], decimals))
				}
			}
			fmt.Fprintln(w)
		}
	}
	return w.Flush()
}

func withMean(figures []float64) []float64 {
	return append(figures[:len(figures):len(figures)], compare.Mean(figures).Mean)
}

// WriteCSV writes a row for each figure.
func (r *Report) WriteCSV(out io.Writer) error {
	rows := [][]string{{"table", "row", "density", "unit", "ours", "thesis"}}
	for _, table := range r.Tables {
		for _, row := range table.Rows {
			for i, density := range r.Densities {
				theirs := ""
				if row.Thesis != nil {
					theirs = compare.Figure(&row.Thesis[i])
				}
				rows = append(rows, []string{table.ID, row.Name, density, table.Unit, compare.Figure(&row.Ours[i]), theirs})
			}
		}
	}
	return csv.NewWriter(out).WriteAll(rows)
}
