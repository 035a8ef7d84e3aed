// Package thesis repeats the experiments of chapter 5 of Bahadır Durak's thesis on the
// reconstructed line, and sets the results beside the means that it publishes.
package thesis

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"coldend/engine/plan/mip"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Options choose the form of the experiment.
type Options struct {
	// Tables and Figures are IDs such as "5.1". With none of either, all are made.
	Tables, Figures []string
	// Ribbons is how many at each density, and Length their length. Orders shrink or
	// grow with it, and scrap and time are scaled back to the thesis's length.
	Ribbons, Length int
	Formulation     string
	Workers         int
	// Journal, if set, is read for runs that need not be made again, and is given each new one. Errors call it JournalName.
	Journal     io.ReadWriter
	JournalName string
	// Progress, if set, is told the share of the glass cut, from any goroutine.
	Progress func(share float64)
}

// Report is the JSON document of the experiment. Its fields are never renamed or removed.
type Report struct {
	Ribbons     int      `json:"ribbons"`
	Length      int      `json:"length_mm"`
	Formulation string   `json:"formulation"`
	Densities   []string `json:"densities"`
	Tables      []Table  `json:"tables"`
	Figures     []Figure `json:"figures,omitempty"`
}

// Table is one of the thesis's tables, or one of ours that bears on its text.
type Table struct {
	ID    string `json:"table"`
	Title string `json:"title"`
	// Unit is "m2" of scrap or "seconds" of processor time on a ribbon of Length, "decisions" on one,
	// "percent" of decisions, or "percent_saved" of scrap.
	Unit   string `json:"unit"`
	Length int    `json:"length_mm"`
	Rows   []Row  `json:"rows"`
}

// Row holds a mean for each density: ours, and the thesis's where it has one.
type Row struct {
	Name   string    `json:"name"`
	Ours   []float64 `json:"ours"`
	Thesis []float64 `json:"thesis,omitempty"`
}

// Figure is one of the thesis's sweeps, at medium density. All its values are ours.
type Figure struct {
	ID    string `json:"figure"`
	Title string `json:"title"`
	// Ribbons of Length were cut with the MIP in this Formulation, at each X.
	Ribbons     int       `json:"ribbons"`
	Length      int       `json:"length_mm"`
	Formulation string    `json:"formulation"`
	Axis        string    `json:"axis"`
	X           []float64 `json:"x"`
	Panels      []Panel   `json:"panels"`
}

// Panel is the series of a figure that share a unit.
type Panel struct {
	Title  string   `json:"title"`
	Unit   string   `json:"unit"`
	Series []Series `json:"series"`
}

// Series has a mean for each X. A Reference does not depend on X.
type Series struct {
	Name      string    `json:"name"`
	Ours      []float64 `json:"ours"`
	Reference bool      `json:"reference,omitempty"`
}

// IDs lists the tables and the figures.
func IDs() (tables, figures []string) {
	for _, d := range designs("") {
		tables = append(tables, d.id)
	}
	for _, s := range sweeps("") {
		figures = append(figures, s.id)
	}
	return tables, figures
}

// Check returns what is wrong with the names in the options, or nil.
func (o Options) Check() error {
	tables, figures := IDs()
	for _, id := range o.Tables {
		if !slices.Contains(tables, id) {
			return problem.At("tables", "there is no table {0}. Use one of {1}.", i18n.Quote(id), strings.Join(tables, ", "))
		}
	}
	for _, id := range o.Figures {
		if !slices.Contains(figures, id) {
			return problem.At("figures", "there is no figure {0}. Use one of {1}.", i18n.Quote(id), strings.Join(figures, ", "))
		}
	}
	_, err := mip.New(mip.Options{Formulation: o.Formulation})
	return err
}

// Run does the experiment. A run that several tables or figures share is made once.
func Run(ctx context.Context, o Options) (*Report, error) {
	o.Formulation = cmp.Or(o.Formulation, mip.Tight)
	if err := o.Check(); err != nil {
		return nil, err
	}
	if len(o.Tables)+len(o.Figures) == 0 {
		o.Tables, o.Figures = IDs()
	}
	kept, err := openJournal(o.Journal, o.JournalName)
	if err != nil {
		return nil, err
	}
	// A first report, which is thrown away, finds out what runs the real one needs.
	var missing []run
	asked := map[string]bool{}
	o.report(func(r run) result {
		if _, known := kept.results[r.key()]; !known && !asked[r.key()] {
			missing, asked[r.key()] = append(missing, r), true
		}
		return result{}
	})
	if err := doAll(ctx, missing, kept, o); err != nil {
		return nil, err
	}
	return o.report(func(r run) result { return kept.results[r.key()] }), nil
}

// results looks up what came of a run.
type results func(run) result

// mean averages a measure over count ribbons, from the first on.
func (of results) mean(what measure, c cutter, first ribbon, count int) (mean float64) {
	for r := (run{c, first}); r.Ribbon.Index < count; r.Ribbon.Index++ {
		mean += what(r, of(r)) / float64(count)
	}
	return mean
}

func (o Options) report(of results) *Report {
	report := &Report{Ribbons: o.Ribbons, Length: o.Length, Formulation: o.Formulation, Densities: densities, Tables: []Table{}}
	for _, d := range designs(o.Formulation) {
		if slices.Contains(o.Tables, d.id) {
			report.Tables = append(report.Tables, d.fill(of, o))
		}
	}
	for _, s := range sweeps(o.Formulation) {
		if slices.Contains(o.Figures, s.id) {
			report.Figures = append(report.Figures, s.fill(of, o))
		}
	}
	return report
}
