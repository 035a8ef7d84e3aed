package export_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/internal/enginetest"
	"coldend/internal/files/report"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
	_ "coldend/ui/internal/screens/export"
	_ "coldend/ui/internal/screens/simulator"
)

func TestExportsRecordedCuts(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "")
	s := enginetest.Preset("thesis-high", 5000, "", "").Scenario
	enginetest.Must(0, p.Open(player.Spec{Scenario: s}))
	p.Sim.Resume(runfile.Run{Cuts: "777_4223_"})
	p.Go("export")
	p.Settle()
	p.Click("download-run")
	var got report.Result
	enginetest.Must(0, json.Unmarshal(p.Browser.Downloads[report.FileName(s.Name)+"-run.json"], &got))
	if len(got.Cuts) != 2 || got.Cuts[0].Length != 777 {
		t.Errorf("exported %+v", got.Cuts)
	}
}

func TestExportsTheRunOnShow(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "")
	setup := enginetest.Preset("thesis-high", 60_000, "dp", "cap")
	setup.Scenario.Name = "Line 2"
	enginetest.Must(0, p.Open(player.Spec{Scenario: setup.Scenario, Planner: planners.Choice{Method: "dp", Orders: "cap"}}))
	p.Sim.LeapTo(20_000)
	p.Settle()
	// A stone on glass that is already scored, and a change for the glass to come.
	enginetest.Must(0, p.Sim.Apply(line.Edit{Kind: line.AddDefect, Defect: glass.Point(19_000, 500, 2)}, line.Edit{Kind: line.SetTolerance, Amount: 3}))
	p.AddPart(app.InReport, 1, func() *html.Node { return html.El("p", "a saving") })
	p.Go("export")
	p.Settle()
	downloaded := func() (result *report.Result) {
		p.Click("download-run")
		enginetest.Must(0, json.Unmarshal(p.Browser.Downloads["line-2-run.json"], &result))
		return result
	}

	whole := enginetest.Must(line.Run(setup, p.Spec().Edits, nil))
	want := report.NewResult("Line 2", whole)
	want.Targets = nil
	if diff := cmp.Diff(want, downloaded()); diff != "" {
		t.Error(diff)
	}
	if sheet := p.Text("report"); !strings.Contains(sheet, i18n.Area(whole.Tally.Scrap(), 1)) || !strings.Contains(sheet, "a saving") {
		t.Errorf("the report says %q", sheet)
	}

	p.Change("so-far", "")
	state := p.Sim.Line().State()
	if got := downloaded(); got.Length != state.X || len(got.Cuts) != state.Tally.Cuts || got.Scrap != report.SquareMetres(state.Tally.Scrap()) {
		t.Errorf("exported %d cuts to %d mm with %v m² of scrap; the simulator has %+v", len(got.Cuts), got.Length, got.Scrap, state.Tally)
	}

	p.Change("dialect", "1")
	for id, want := range map[string][2]string{"cuts": {"csv", "cut;x_mm;"}, "totals": {"csv", "figure;of;value"}, "plan": {"svg", "<svg "}} {
		if p.Click("download-" + id); !strings.HasPrefix(string(p.Browser.Downloads["line-2-"+id+"."+want[0]]), want[1]) {
			t.Errorf("%s does not start with %q", id, want[1])
		}
	}
	if p.Click("print"); p.Browser.Prints != 1 {
		t.Error("nothing was printed")
	}
}
