package simulator_test

import (
	"strings"
	"testing"

	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/browsertest"
)

func TestThePromptLeadsToAStoneAndATolerance(t *testing.T) {
	tab := browsertest.New()
	p := browsertest.OpenOn(t, tab, "", app.OpeningPreset)
	for _, ask := range []string{"drop a stone", "change a tolerance"} {
		if got := p.Text("tour-ask"); !strings.Contains(got, ask) {
			t.Fatalf("the prompt says %q, not %q", got, ask)
		}
		p.Click("tour-do")
		if got := p.Text("status"); !strings.Contains(got, "The plan answered") {
			t.Errorf("asked to %s, the stage says %q", ask, got)
		}
	}
	p.Click("undo")
	if p.Sim.Line().Rules().Classes[1].Limit(0).Most == 0 || len(p.Sim.Line().Edits()) != 1 {
		t.Error("one Undo does not take the tolerance back, and leave the stone")
	}
	p.Click("tour-do")
	if pressed, _ := p.Find("camera-plant").Attr("aria-pressed"); p.Find("tour") != nil || pressed != "true" {
		t.Error("the prompt does not end on the plant")
	}
}

func TestThePromptStaysDismissedAndKeepsToItsLine(t *testing.T) {
	tab := browsertest.New()
	if browsertest.Open(t, browsertest.New(), "").Find("tour") != nil {
		t.Error("it shows on a line that it was not written for")
	}
	browsertest.OpenOn(t, tab, "", app.OpeningPreset).Click("tour-dismiss")
	if p := browsertest.OpenOn(t, tab, "", app.OpeningPreset); p.Find("tour") != nil || p.Find("status") == nil {
		t.Error("it is back on the next visit")
	}
}

func TestAnUnknownLineIsNamedAndTheUsualOneOpens(t *testing.T) {
	p := browsertest.OpenOn(t, browsertest.New(), "", "jumbbo")
	if p.Preset() != app.OpeningPreset || !strings.Contains(p.View().Content(), "jumbbo") {
		t.Errorf("it opened %q", p.Preset())
	}
}
