package setup_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
)

func openColdEnd(t *testing.T) page {
	p := open(t, browsertest.New())
	p.Send("cold-end", "toggle", html.Event{Checked: true})
	return p
}

func openPreset(t *testing.T, name string) page {
	p := open(t, browsertest.New())
	p.Change("start-from", name)
	return p
}

// fill types each value in the box whose id stands before it.
func (p page) fill(pairs ...string) {
	p.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		p.Change(pair[0], pair[1])
	}
}

// saved returns the scenario that a download holds.
func (p page) saved() *scenario.Scenario {
	p.t.Helper()
	clear(p.Browser.Downloads)
	p.Click("setup-download")
	for name, data := range p.Browser.Downloads {
		return enginetest.Must(scenario.Read(name, data))
	}
	p.t.Fatalf("nothing was saved: %s", p.Text("setup-status"))
	return nil
}

func TestColdEndIsFoldedAwayOnAPlainLine(t *testing.T) {
	p := open(t, browsertest.New())
	if n := len(p.Find("cold-end").Children); p.Find("add-stacker") != nil || n > 2 {
		t.Errorf("the disclosure has %d parts", n)
	}
	p.Change("class-0-allows-0", "")
	p.says("class-0-allows-0-problem", "not a number")
	p.Change("start-from", "european-jumbo")
	p.holds("class-1-allows-0", "")
	p.holds("real-limit-1-0-area", "0.4")
	p.says("preset-caveat", "illustrative")
	p.says("plant-gives", "13.9 m/min, and loses 8.3%")
}

func TestTypedColdEndRunsAndSurvivesAReload(t *testing.T) {
	p := openColdEnd(t)
	want := p.Spec().Scenario.Clone()
	p.Click("add-stacker")
	p.Click("add-stacker")
	p.fill("real-scanner", "", "real-breakage", "", "real-plant", "")
	p.says("setup-scanner", "Illustrative")
	p.holds("real-plant-pull", "575")
	p.fill("real-scanner-error", "2.5", "real-scanner-false", "0.01", "real-scanner-escape", "5", "real-scanner-missed-0", "7", "real-margin", "2 cm",
		"real-breakage-share", "0.7%", "real-plant-pull", "700", "real-plant-thickness", "6", "real-plant-gross", "3.6 m",
		"real-stacker-1-name", "Big", "real-stacker-1-cycle", "20.5 s", "real-stacker-1-wait", "4", "real-stacker-1-pack", "20", "real-stacker-1-change", "90",
		"real-stacker-1-takes-1", "", "real-stacker-0-down", "", "class-0-allows-0", "", "real-limit-0-0-area", "0.4", "real-limit-0-0-apart", "500",
		"product-0-name", "Door", "grade-0-name", "blister")
	p.Click("real-stacker-1-up")
	p.Click("product-3-remove")
	p.holds("speed", "9.002")
	if strings.Contains(p.Text("setup-scanner"), "Illustrative") {
		t.Error("typed figures are marked as illustrative")
	}
	want.RenameGrade(0, "blister")
	want.RenameProduct(0, "Door")
	want.SetProducts(slices.Delete(want.Products, 3, 4))
	want.SetLimit("standard", "blister", scenario.Limit{Most: glass.Unlimited, PerM2: 0.4, Apart: 500})
	want.Ribbon.Margin, want.Ribbon.Speed = 20, 0
	want.Scanner = &scenario.Scanner{PositionError: 2.5, Missed: map[string]float64{"blister": 0.07}, FalsePerM2: 0.01, Seed: 1, EscapeCost: new(5.0)}
	want.Breakage, want.Plant = &scenario.Breakage{Share: 0.007, Seed: 1}, &scenario.Plant{Pull: 700, Thickness: 6, GrossWidth: 3600}
	want.Stackers = []scenario.Stacker{
		{Name: "Big", Products: slices.Delete(want.ProductNames(), 1, 2), Cycle: 20.5, Wait: 4, Pack: 20, Change: 90},
		{Name: "Robot 1", Products: want.ProductNames(), Cycle: 9, Wait: 10, Pack: 60, Change: 45, Down: true},
	}
	browser := browsertest.New()
	browser.Store = p.Browser.Store
	p = open(t, browser)
	p.says("stacker-hints", "No working stacker takes P2")
	if diff := cmp.Diff(want, p.ran()); diff != "" {
		t.Error(diff)
	}
}

func TestLineWithoutAColdEndKeepsItsFormat(t *testing.T) {
	p := openColdEnd(t)
	want := p.saved().Encode()
	for _, undone := range [][4]string{
		{"real-scanner", "", "real-scanner", ""}, {"real-breakage", "", "real-breakage", ""}, {"real-plant", "", "real-plant", ""},
		{"real-inches", "", "real-inches", ""}, {"real-margin", "5", "real-margin", "0"}, {"real-limit-0-0-apart", "300", "real-limit-0-0-apart", ""},
	} {
		p.Change(undone[0], undone[1])
		format := p.saved().Format
		p.Change(undone[2], undone[3])
		if got := p.saved().Encode(); format != 3 || !bytes.Equal(got, want) {
			t.Errorf("%s: format %d, and then %s", undone[0], format, got)
		}
	}
	p.Click("add-stacker")
	p.Click("real-stacker-0-remove")
	p.says("setup-status", "line in the simulator")
	p.Click("setup-undo")
	p.holds("real-stacker-0-name", "Robot 1")
}

func TestBadColdEndValuesAreNamedAndKept(t *testing.T) {
	p := openPreset(t, "european-jumbo")
	for _, bad := range [][3]string{
		{"real-stacker-1-cycle", "-1", "Cycle: -1 is out of range. Use 0 to 3600 s."},
		{"real-stacker-2-name", "Jumbo stacker", "used twice"},
		{"real-scanner-missed-1", "120", "Missed: bubble: 120 is out of range. Use 0 to 100 %."},
		{"real-plant-gross", "3000", "Gross width: 3000 mm is out of range. Use 3210 mm"},
		{"real-limit-1-0-area", "0", "0 would allow none"},
	} {
		p.Change(bad[0], bad[1])
		p.says(bad[0]+"-problem", bad[2])
	}
	p.Click("real-stacker-1-up")
	p.Click("grade-1-up")
	p.Send("cold-end", "toggle", html.Event{})
	p.Click("run-line")
	p.holds("real-stacker-0-cycle", "-1")
	p.holds("real-scanner-missed-0", "120")
	p.holds("real-limit-1-1-area", "0")
	p.Change("start-from", "european-jumbo")
	p.Change("real-stacker-2-pack", "0")
	p.says("setup-status", "Robot: a rack change needs a pack")
	p.fill("real-stacker-2-change", "0", "ribbon-width", "3600")
	p.holds("real-plant-gross", "3890")
	p.says("setup-status", "ready to run")
}

func TestSlowStackersAreWarnedOf(t *testing.T) {
	p := openPreset(t, "european-jumbo")
	p.says("stacker-hints", "Split 2000 cannot run alone: on clean glass a piece comes every 8.6 s, and its stackers take one every 12 s")
	p.Change("real-stacker-2-wait", "8")
	p.says("stacker-hints", "Half sheet comes up to 2 abreast, and its stackers can take only 1")
	p.fill("real-stacker-1-cycle", "8.6", "real-stacker-2-cycle", "0", "real-stacker-2-wait", "0")
	if hints := p.Text("stacker-hints"); hints != "" {
		t.Error(hints)
	}
}

func TestInchLineIsShownAndTypedInInches(t *testing.T) {
	p := openPreset(t, "american-stock")
	want := p.saved()
	for id, shown := range map[string]string{
		"ribbon-width": "130", "ribbon-length": "6000", "lookahead": "50", "product-0-length": "204", "bridge-0": "0; 65; 130", "real-margin": "1/2",
		"real-limit-0-0-apart": "24", "real-plant-gross": "142", "real-plant-thickness": "0.2244", "density": "1.0219", "real-scanner-error": "0.1575",
	} {
		p.holds(id, shown)
		p.Change(id, shown)
	}
	if diff := cmp.Diff(want, p.saved()); diff != "" {
		t.Error(diff)
	}
	for _, metric := range []string{" mm", "\u00a0mm", "\u00a0m ", "per m²"} {
		for _, card := range []string{"cold-end", "ribbon", "quality", "glass", "bridges", "configs"} {
			if strings.Contains(p.Text(card), metric) {
				t.Errorf("#%s says %q", card, metric)
			}
		}
	}
	for _, typed := range [][2]string{
		{"product-3-width", "32 1/2"}, {"bridge-0", "0; 32 1/2; 65; 130"}, {"product-1-length", "96 3/16"}, {"product-2-length", "72.17"},
		{"ribbon-length", "1001"}, {"density", "2"}, {"real-limit-0-0-area", "1"}, {"real-plant-thickness", "0.25"},
	} {
		p.Change(typed[0], typed[1])
		p.holds(typed[0], typed[1])
	}
	if p.Find("obstacles") != nil {
		t.Error(p.Text("obstacles"))
	}
	p.Change("product-3-width", "65")
	s := p.ran()
	if allowed := glass.Limit(s.Classes["glazing"]["seed"]).On(3048 * 3048); allowed != 1 || s.Plant.Thickness != 6.35 {
		t.Errorf("%d allowed on 100 ft², at %v mm", allowed, s.Plant.Thickness)
	}
}

func TestScannersReportGoesWithTheMap(t *testing.T) {
	p := openColdEnd(t)
	truth, report := file("true.csv", "x_mm,y_mm\n5,100\n900,200"), file("seen.csv", "x_mm,y_mm\n8,3100")
	p.drop(truth)
	p.Click("import-use")
	p.Send("pick-report", "change", html.Event{Files: []html.File{report}})
	p.Click("import-use")
	p.says("map-summary", `"true.csv" holds 2`)
	p.Click("remove-report")
	p.says("map-summary", `"true.csv" holds 2`)
	p.drop(report)
	p.Send("offer-report", "change", html.Event{Checked: true})
	p.Click("import-use")
	p.drop(file("orders.csv", "product,qty\nP1,5"))
	p.Click("import-use")
	p.ran()
	if setup := p.Sim.Line().Setup(); setup.Map.Len() != 2 || setup.Scan == nil || setup.Scan.Len() != 1 {
		t.Errorf("the line has %+v", setup)
	}
	p.visit("setup")
	p.says("report-summary", "holds 1 defect")
	p.drop(truth)
	p.says("import-losses", "report belongs to the map that this one replaces")
	narrow := p.Spec().Scenario.Clone()
	narrow.Ribbon.Width, narrow.Bridges, narrow.Products = 1070, [][]int{{0, 1070}}, narrow.Products[:1]
	p.drop(file("narrow.json", string(narrow.Encode())))
	p.says("import-losses", `"true.csv + seen.csv" does not suit`)
}

func TestListOntoStackersInInches(t *testing.T) {
	p := openPreset(t, "american-stock")
	p.drop(file("list.csv", "Product,Width (in),Length (in),Qty\nPatio,65,80,90\nStore,130,100 1/2,40"))
	p.says("import-reading", "130 × 100 1/2")
	p.says("import-notes", `Every stacker takes the new products: "Patio", "Store"`)
	p.says("import-notes", `the strictest, "mirror".`)
	p.Click("import-use")
	s := p.ran().Clone()
	offered := s.Ribbon.Length
	s.Ribbon.Length *= 2
	l := enginetest.Must(line.New(line.Setup{Scenario: s}))
	enginetest.Must(0, l.RunTo(l.Length(), func(line.Decision) bool { return !l.OrdersFilled() }))
	if at := l.State().X; !l.OrdersFilled() || at > offered || at <= offered-1524 {
		t.Errorf("the orders are filled at %d mm of %d", at, offered)
	}
	p = openPreset(t, "european-jumbo")
	p.drop(file("list.csv", "name,width_mm,length_mm\nJumbo,3210,6000"))
	p.says("import-notes", `"Robot" stands idle`)
}
