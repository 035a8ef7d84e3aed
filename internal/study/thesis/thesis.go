// Package thesis repeats the experiments of chapter 5 of Bahadır Durak's thesis on the
// reconstructed line, and sets the results beside the means that it publishes.
package thesis

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"coldend/engine/line"
	"coldend/engine/plan/mip"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/compare"
)

// Options choose the form of the experiment.
type Options struct {
	// Tables are numbers such as "5.1". None means all.
	Tables []string
	// Ribbons is how many at each density, and Length their length. Orders shrink or
	// grow with it, and scrap is scaled back to the thesis's length.
	Ribbons, Length int
	Formulation     string
	Workers         int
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
}

// Table is one of the thesis's tables.
type Table struct {
	ID    string `json:"table"`
	Title string `json:"title"`
	// Unit is "m2" of scrap on a ribbon of Length, or "percent" of decisions.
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

// IDs lists the tables.
func IDs() (ids []string) {
	for _, d := range designs("") {
		ids = append(ids, d.id)
	}
	return ids
}

// Run does the experiment. A run that two tables share is made once.
func Run(ctx context.Context, o Options) (*Report, error) {
	o.Formulation = cmp.Or(o.Formulation, mip.Tight)
	if _, err := mip.New(mip.Options{Formulation: o.Formulation}); err != nil {
		return nil, err
	}
	for _, id := range o.Tables {
		if !slices.Contains(IDs(), id) {
			return nil, problem.At("tables", "there is no table {0}. Use one of {1}.", i18n.Quote(id), strings.Join(IDs(), ", "))
		}
	}
	chosen := slices.DeleteFunc(designs(o.Formulation), func(d design) bool { return len(o.Tables) > 0 && !slices.Contains(o.Tables, d.id) })
	var jobs [randomOrders + 1]compare.Job
	total, done := 0.0, 0.0
	for _, d := range chosen {
		for _, e := range d.entries {
			if job := &jobs[d.book]; !slices.Contains(job.Planners, e.planner) {
				job.Planners = append(job.Planners, e.planner)
				total += float64(d.book.scale())
			}
		}
	}
	report := &Report{Ribbons: o.Ribbons, Length: o.Length, Formulation: o.Formulation, Densities: densities}
	for b, job := range jobs {
		size := float64(len(job.Planners) * book(b).scale())
		if size == 0 {
			continue
		}
		job.Ribbons, job.Workers = book(b).ribbons(o), o.Workers
		if o.Progress != nil {
			job.Progress = func(share float64) { o.Progress((done + share*size) / total) }
		}
		results, err := job.Run(ctx)
		if err != nil {
			return nil, err
		}
		done += size
		for _, d := range chosen {
			if d.book == book(b) {
				report.Tables = append(report.Tables, d.fill(results, o))
			}
		}
	}
	return report, nil
}

// scale is the length of a book's ribbons, in ordinary ones.
func (b book) scale() int {
	if b == randomOrders {
		return longRun
	}
	return 1
}

// ribbons returns each density's in turn. No two share a seed.
func (b book) ribbons(o Options) (ribbons []compare.Ribbon) {
	for d, density := range densities {
		preset, _ := scenario.Preset("thesis-" + density + "-orders") // it is built in
		for i := range o.Ribbons {
			s := preset.WithSeed(int64(1 + d + i*len(densities)))
			s.Ribbon.Length = o.Length * b.scale()
			for p := range s.Products {
				target := *s.Products[p].Target
				if b == randomOrders {
					target = table58[d][i%FullRibbons][p]
				}
				s.Products[p].Target = nil
				if b != noOrders {
					s.Products[p].Target = new(int(math.Round(float64(target) * float64(o.Length) / FullLength)))
				}
			}
			ribbons = append(ribbons, compare.Ribbon{Name: density, Setup: line.Setup{Scenario: s}})
		}
	}
	return ribbons
}

func (d design) fill(results *compare.Results, o Options) Table {
	means := func(figure func(ribbon int) float64) []float64 {
		means := make([]float64, len(densities))
		for r := range results.Bounds {
			means[r/o.Ribbons] += figure(r) / float64(o.Ribbons)
		}
		return means
	}
	area := func(mm2 int64) float64 { return float64(mm2) / 1e6 * FullLength / float64(o.Length) }
	table := Table{ID: d.id, Title: d.title, Unit: "percent", Length: FullLength * d.book.scale()}
	for _, e := range d.entries {
		runs := results.Runs[slices.Index(results.Job.Planners, e.planner)]
		table.Rows = append(table.Rows, Row{Name: e.name, Thesis: e.published, Ours: means(func(r int) float64 {
			if e.measure == scrap {
				return area(runs[r].Tally.Scrap())
			}
			ended := runs[r].Outcomes
			return 100 * float64([...]int{optimal: ended.Optimal, feasible: ended.Feasible, fallback: ended.Fallback}[e.measure]) / float64(ended.Total())
		})})
	}
	if d.entries[0].measure == scrap {
		table.Unit = "m2"
		table.Rows = append(table.Rows, Row{Name: "Hindsight bound", Ours: means(func(r int) float64 { return area(results.Bounds[r].Scrap) })})
	}
	return table
}
