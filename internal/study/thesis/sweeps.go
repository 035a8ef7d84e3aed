package thesis

import (
	"fmt"

	"coldend/engine/orders"
	"coldend/engine/plan/mip"
	"coldend/internal/i18n"
)

// starved is a work limit under which our search is often stopped, as the thesis's was at three seconds.
const starved = mip.DefaultWork / 100

const medium = 1 // among the densities

// sweep is a figure to be.
type sweep struct {
	id, title, axis string
	x               []float64
	book            book
	formulation     string
	// single says that it cuts only the first ribbon, as the thesis did, because its runs are slow.
	single bool
	panels []panel
}

type panel struct {
	title, unit string
	curves      []curve
}

// curve is a series to be: a planner for each x, and what to read from its runs.
type curve struct {
	name      string
	at        func(x float64) cutter
	measure   measure
	reference bool
}

func varying(name string, at func(float64) cutter, what measure) curve {
	return curve{name, at, what, false}
}

func level(name string, c cutter) curve {
	return curve{name, func(float64) cutter { return c }, scrapAsCut, true}
}

func outcomes(suffix string, at func(float64) cutter) []curve {
	return []curve{varying("Optimal"+suffix, at, optimal), varying("Feasible"+suffix, at, feasible), varying("Fall-back"+suffix, at, fallback)}
}

// sweeps returns the figures of chapter 5 that vary a setting.
func sweeps(formulation string) []sweep {
	// Each sweep changes one setting of the adaptive algorithm, which starts from α = 0.
	adaptiveWith := func(set func(c *cutter, x float64)) func(float64) cutter {
		return func(x float64) cutter {
			c := named(adaptive+":alpha=0:alpha-step=0.3:cycle=33", formulation)
			c.WorkUnits = int64(c.Work) * mip.DefaultWork
			set(&c, x)
			return c
		}
	}
	byCycle := adaptiveWith(func(c *cutter, k float64) { c.Cycle = int(k) })
	byWork := adaptiveWith(func(c *cutter, millions float64) { c.WorkUnits = int64(millions * 1e6) })
	byStep := adaptiveWith(func(c *cutter, step float64) { c.AlphaStep = step })
	alpha := fmt.Sprint("α = ", orders.DefaultAlpha)
	scrapPanel := func(at func(float64) cutter) panel {
		return panel{"Scrap, m²", squareMetres, []curve{
			varying("Adaptive from α = 0", at, scrapAsCut),
			level("Fixed α = 0", named(balanced+":alpha=0", formulation)), level("Fixed "+alpha, named(balanced, formulation)),
		}}
	}
	tuning := func(id, title, axis string, x []float64, panels ...panel) sweep {
		return sweep{id: id, title: title, axis: axis, x: x, book: randomOrders, formulation: formulation, panels: panels}
	}
	return []sweep{
		copySweep("5.1", 6000), copySweep("5.2", 9000), copySweep("5.3", 12_000),
		tuning("5.8", "The adaptive algorithm's cycle", "k", []float64{5, 13, 20, 33, 45, 55, 80}, scrapPanel(byCycle),
			panel{"Updates of α", updates, []curve{
				varying("Possible", byCycle, possibleUpdates), varying("Towards "+alpha+", less those away", byCycle, updateScore),
			}}),
		tuning("5.9", "The adaptive algorithm's time limit", "Millions of work units (2000 for 6 s)",
			[]float64{0.1, 0.3, 1, 3, 10, 2000}, scrapPanel(byWork), panel{"Decisions, %", percent, outcomes("", byWork)}),
		tuning("5.10", "The adaptive algorithm's step", "Step of α", []float64{0.03, 0.1, 0.3, 1, 3, 10}, scrapPanel(byStep),
			panel{"α at the ribbon's end", weight, []curve{varying("Adaptive from α = 0", byStep, lastAlpha)}}),
	}
}

// copySweep is on the thesis's model whatever the tables use: the limit is there to make that model smaller.
func copySweep(id string, lookahead int) sweep {
	within := func(work int64) func(float64) cutter {
		return func(limit float64) cutter {
			c := named("mip", mip.Thesis)
			c.Lookahead, c.WorkUnits, c.CopyLimit = lookahead, work, int(limit)
			return c
		}
	}
	const usual, little = "Usual work", "1% of the work"
	full, stopped := within(mip.DefaultWork), within(starved)
	return sweep{
		id: id, title: "The copy limit at " + i18n.Metres(lookahead, 0), axis: "Copies kept", x: []float64{10, 25, 40, 55, 75, 100, 140},
		formulation: mip.Thesis, single: true,
		panels: []panel{
			{"Scrap, m²", squareMetres, []curve{
				varying(usual, full, scrapAsCut), varying(little, stopped, scrapAsCut),
				level(usual+", all copies", full(0)), level(little+", all copies", stopped(0)),
			}},
			{"Processor time for a window, ms", milliseconds, []curve{varying(usual, full, timePerWindow), varying(little, stopped, timePerWindow)}},
			{"Decisions, %", percent, append([]curve{varying("Optimal, usual work", full, optimal)}, outcomes(", "+little, stopped)...)},
		},
	}
}

func (s sweep) fill(of results, o Options) Figure {
	f := Figure{ID: s.id, Title: s.title, Ribbons: o.Ribbons, Length: o.Length, Formulation: s.formulation, Axis: s.axis, X: s.x}
	if s.single {
		f.Ribbons = 1
	}
	first := ribbon{Book: s.book, Density: medium, Length: o.Length}
	for _, p := range s.panels {
		filled := Panel{Title: p.title, Unit: p.unit}
		for _, c := range p.curves {
			series := Series{Name: c.name, Reference: c.reference}
			for _, x := range s.x {
				series.Ours = append(series.Ours, of.mean(c.measure, c.at(x), first, f.Ribbons))
			}
			filled.Series = append(filled.Series, series)
		}
		f.Panels = append(f.Panels, filled)
	}
	return f
}
