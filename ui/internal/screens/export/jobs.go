package export

import (
	"bytes"
	"encoding/json"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/internal/drawing"
	"coldend/internal/files/report"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/player"
)

// stretch is a run up to a position. The page keeps no verdicts behind the conveyor, so a
// worker plays its cuts again, and plans any that it has not made.
type stretch struct {
	player.Spec
	Cuts  runfile.Cuts `json:"cuts"`
	Until int          `json:"until"`
}

// replayed is the worker's last replay, which spares each download another.
var replayed struct {
	key   string
	run   *line.Result
	glass defects.Source
}

func (s stretch) replay(c *job.Context) (*line.Result, defects.Source, error) {
	key, err := json.Marshal(s)
	if err != nil || string(key) == replayed.key {
		return replayed.run, replayed.glass, err
	}
	setup, err := s.Setup(c)
	if err != nil {
		return nil, nil, err
	}
	l, err := line.New(setup, s.Edits...)
	if err != nil {
		return nil, nil, err
	}
	l.Recall = s.Cuts.Recall
	run, err := l.Record(s.Until, func(x int) { c.Progress(float64(x) / float64(s.Until)) })
	if err != nil {
		return nil, nil, err
	}
	replayed.key, replayed.run, replayed.glass = string(key), run, l.Glass()
	return run, l.Glass(), nil
}

func (s stretch) glassSource() string {
	recipe, units := s.Scenario.Recipe(), i18n.Units(s.Scenario.Units())
	square, unit := units.Square()
	density := i18n.Short(recipe.PerM2*square/1e6, i18n.Of(units, 3, 4))
	switch {
	case s.Map != nil:
		return i18n.T("Defect map {0}", i18n.Quote(s.Map.Name))
	case recipe.PerM2 == 0 && len(recipe.Upsets) == 0 && len(recipe.Listed) > 0:
		return i18n.T("Defects listed in the scenario")
	case recipe.PerM2 == 0 && len(recipe.Upsets) == 0:
		return i18n.T("Without defects")
	case len(recipe.Upsets) > 0:
		return i18n.T("Simulated, {0} defects/{2} and upsets, no. {1}", density, recipe.Seed, unit)
	}
	return i18n.T("Simulated, {0} defects/{2}, no. {1}", density, recipe.Seed, unit)
}

type summary struct {
	Sheet report.Sheet `json:"sheet"`
	// Plan is the start of the cutting plan.
	Plan drawing.Element `json:"plan"`
}

var summarise = job.Define("export-summary", func(c *job.Context, s stretch) (*summary, error) {
	run, source, err := s.replay(c)
	if err != nil {
		return nil, err
	}
	sheet := report.NewSheet(report.Title(s.Scenario.Name), s.glassSource(), run)
	if run.Applied > 0 {
		changes := i18n.N(run.Applied, "{0} during the run", "{0} during the run; settings are the last")
		sheet.Facts = append(sheet.Facts, report.Figure{Label: i18n.T("Changes by hand"), Value: changes})
	}
	return &summary{sheet, report.Plan{Run: run, Glass: source, To: run.Length, Excerpt: true}.Drawing()}, nil
})

// output is a file on offer, by the end of its name.
type output string

const (
	cutList     output = "cuts.csv"
	totals      output = "totals.csv"
	document    output = "run.json"
	planDrawing output = "plan.svg"
)

type writeRequest struct {
	Stretch stretch        `json:"stretch"`
	Output  output         `json:"output"`
	Dialect report.Dialect `json:"dialect"`
	// From is where a drawing starts.
	From int `json:"from"`
}

// Blobs implements job.Carrier.
func (r writeRequest) Blobs() []job.Blob { return r.Stretch.Blobs() }

var write = job.Define("export-write", func(c *job.Context, r writeRequest) ([]byte, error) {
	run, source, err := r.Stretch.replay(c)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	switch r.Output {
	case cutList:
		err = report.WriteCutList(&out, run, r.Dialect)
	case totals:
		err = report.WriteTotals(&out, report.Title(r.Stretch.Scenario.Name), run, r.Dialect)
	case planDrawing:
		err = report.Plan{Title: report.Title(r.Stretch.Scenario.Name), Run: run, Glass: source, From: r.From, To: run.Length}.WriteSVG(&out)
	default:
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		err = encoder.Encode(report.NewResult(r.Stretch.Scenario.Name, run))
	}
	return out.Bytes(), err
})
