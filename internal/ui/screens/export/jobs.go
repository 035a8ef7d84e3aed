package export

import (
	"bytes"
	"encoding/json"

	"coldend/internal/engine/defects"
	"coldend/internal/engine/glass"
	"coldend/internal/engine/line"
	"coldend/internal/files/report"
	"coldend/internal/text"
	"coldend/internal/ui/job"
	"coldend/internal/ui/live"
)

// stretch is a run up to a position. The page keeps no cuts behind the conveyor, so a
// worker replays it, which gives the same cuts.
type stretch struct {
	live.Spec
	Until int `json:"until"`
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
	run := &line.Result{}
	l.OnStack = func(cut glass.Judged) { run.Cuts = append(run.Cuts, cut) }
	for !l.Done() && l.State().X < s.Until {
		if _, err := l.Step(); err != nil {
			return nil, nil, err
		}
		c.Progress(float64(l.State().X) / float64(s.Until))
	}
	run.State, run.Settings, run.Length = l.State(), l.Settings(), l.State().X
	for _, scored := range run.Conveyor {
		run.Cuts = append(run.Cuts, scored.Judged)
	}
	replayed.key, replayed.run, replayed.glass = string(key), run, l.Glass()
	return run, l.Glass(), nil
}

func (s stretch) title() string {
	if s.Scenario.Name == "" {
		return text.T("Unnamed line")
	}
	return text.Name(s.Scenario.Name)
}

func (s stretch) glassSource() string {
	recipe := s.Scenario.Recipe()
	switch {
	case s.Map != nil:
		return text.T("Defect map {0}", text.Quote(s.Map.Name))
	case recipe.PerM2 == 0 && len(recipe.Upsets) == 0 && len(recipe.Listed) > 0:
		return text.T("Defects listed in the scenario")
	case recipe.PerM2 == 0 && len(recipe.Upsets) == 0:
		return text.T("Without defects")
	case len(recipe.Upsets) > 0:
		return text.T("Simulated, {0} defects/m² and upsets, no. {1}", text.Short(recipe.PerM2, 3), recipe.Seed)
	}
	return text.T("Simulated, {0} defects/m², no. {1}", text.Short(recipe.PerM2, 3), recipe.Seed)
}

type summary struct {
	Sheet report.Sheet `json:"sheet"`
	// Plan is the start of the cutting plan, as SVG.
	Plan []byte `json:"plan"`
}

var summarise = job.Define("export-summary", func(c *job.Context, s stretch) (*summary, error) {
	run, source, err := s.replay(c)
	if err != nil {
		return nil, err
	}
	sheet := report.NewSheet(s.title(), s.glassSource(), run)
	if run.Applied > 0 {
		sheet.Facts = append(sheet.Facts, report.Figure{Label: text.T("Changes by hand"), Value: text.N(run.Applied, "{0} during the run", "{0} during the run; settings are the last")})
	}
	var plan bytes.Buffer
	err = report.Plan{Run: run, Glass: source, To: run.Length, Excerpt: true}.WriteSVG(&plan)
	return &summary{sheet, plan.Bytes()}, err
})

// output is a file on offer, by the end of its name.
type output string

const (
	cutList  output = "cuts.csv"
	totals   output = "totals.csv"
	document output = "run.json"
	drawing  output = "plan.svg"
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
		err = report.WriteTotals(&out, r.Stretch.title(), run, r.Dialect)
	case drawing:
		err = report.Plan{Title: r.Stretch.title(), Run: run, Glass: source, From: r.From, To: run.Length}.WriteSVG(&out)
	default:
		encoder := json.NewEncoder(&out)
		encoder.SetEscapeHTML(false)
		err = encoder.Encode(report.NewResult(r.Stretch.Scenario.Name, run))
	}
	return out.Bytes(), err
})
