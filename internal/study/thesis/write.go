package thesis

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"
	"unicode"

	"coldend/internal/i18n"
	"coldend/internal/study/compare"
)

// WriteTables writes the report for a terminal, with the thesis's figures in brackets.
func (r *Report) WriteTables(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if len(r.Tables) > 0 {
		fmt.Fprintf(w, "Chapter 5 on the reconstructed line: %s at each density, the MIP's %s model.\n", size(r.Ribbons, r.Length), r.Formulation)
		fmt.Fprintln(w, "The thesis's figures, in brackets, come from its own line, ribbons, solver and machine.\nWork limits stand in for its time limits.")
	}
	for _, table := range r.Tables {
		table.write(w)
	}
	for _, figure := range r.Figures {
		figure.write(w)
	}
	return w.Flush()
}

func size(ribbons, length int) string {
	return i18n.N(ribbons, "{0} ribbon", "{0} ribbons") + " of " + i18n.Metres(length, 0)
}

func (t Table) write(w io.Writer) {
	length := i18n.Metres(t.Length, 0)
	unit := map[string]string{
		squareMetres: "m² of scrap in " + length, seconds: "seconds of processor time for " + length, decisions: "in " + length,
		percent: "per cent of decisions", percentSaved: "per cent less scrap than each row's",
	}[t.Unit]
	heading := "Table " + t.ID + "."
	if !unicode.IsDigit(rune(t.ID[0])) {
		heading = "[" + t.ID + "]" // the thesis has no such table
	}
	fmt.Fprintf(w, "\n%s %s (%s)\n\tLow\tMedium\tHigh\tAll\n", heading, t.Title, unit)
	for _, row := range t.Rows {
		fmt.Fprint(w, row.Name)
		ours, theirs := withMean(row.Ours), withMean(row.Thesis)
		for i, figure := range ours {
			fmt.Fprint(w, "\t", t.format(figure))
			if row.Thesis != nil {
				fmt.Fprintf(w, " (%s)", t.format(theirs[i]))
			}
		}
		fmt.Fprintln(w)
	}
}

func (t Table) format(figure float64) string {
	switch {
	case t.Unit == seconds && figure < 1:
		return i18n.Fixed(figure, 2)
	case t.Unit == seconds && figure < 10, t.Unit == percent, t.Unit == percentSaved:
		return i18n.Fixed(figure, 1)
	}
	return i18n.Fixed(figure, 0)
}

func withMean(figures []float64) []float64 {
	return append(slices.Clip(figures), compare.Mean(figures).Mean)
}

func (f Figure) heading() string { return f.Title + " (after the thesis's Figure " + f.ID + ")" }

func (f Figure) method() string {
	return "Measured by Coldend on the reconstructed line: " + size(f.Ribbons, f.Length) + " at medium density, the MIP's " + f.Formulation + " model."
}

func (f Figure) write(w io.Writer) {
	fmt.Fprintf(w, "\n%s\n%s\n%s", f.heading(), f.method(), f.Axis)
	for _, x := range f.X {
		fmt.Fprint(w, "\t", compare.Figure(&x))
	}
	for _, panel := range f.Panels {
		for _, series := range panel.Series {
			fmt.Fprintf(w, "\n%s: %s", panel.Title, series.Name)
			for _, figure := range series.Ours {
				fmt.Fprint(w, "\t", i18n.Fixed(figure, 1))
			}
		}
	}
	fmt.Fprintln(w)
}

// WriteCSV writes a row for each number.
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
	for _, figure := range r.Figures {
		for _, panel := range figure.Panels {
			for _, series := range panel.Series {
				for i, x := range figure.X {
					name := series.Name + " at " + compare.Figure(&x)
					rows = append(rows, []string{"figure " + figure.ID, name, densities[medium], panel.Unit, compare.Figure(&series.Ours[i]), ""})
				}
			}
		}
	}
	return csv.NewWriter(out).WriteAll(rows)
}
