package setup_test

import (
	"bytes"
	"errors"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
	"coldend/internal/files/table"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/setup"
	_ "coldend/ui/internal/screens/simulator"
)

type page struct {
	*browsertest.Page
	t *testing.T
}

func open(t *testing.T, browser *browsertest.Host) page {
	return page{browsertest.Open(t, browser, "setup"), t}
}

func (p page) says(id, want string) {
	p.t.Helper()
	if got := strings.ReplaceAll(p.Text(id), "\u00a0", " "); !strings.Contains(got, want) {
		p.t.Errorf("#%s says %q, want %q", id, got, want)
	}
}

func (p page) holds(id, want string) {
	p.t.Helper()
	p.Text(id)
	if got, _ := p.Find(id).Attr("value"); got != want {
		p.t.Errorf("#%s holds %q, want %q", id, got, want)
	}
}

func file(name, content string) html.File {
	return html.File{Name: name, Size: len(content), Read: func(done func([]byte, error)) { done([]byte(content), nil) }}
}

func (p page) drop(files ...html.File) { p.Send("setup", "drop", html.Event{Files: files}) }

func (p page) visit(address string) {
	p.Go(address)
	p.Settle()
}

// ran runs the draft, and returns the scenario that the simulator then has.
func (p page) ran() *scenario.Scenario {
	p.t.Helper()
	if p.Click("run-line"); p.Location.Path != "" {
		p.t.Fatalf("it did not run: %s", p.Text("setup-status"))
	}
	return p.Spec().Scenario
}

func TestTypedLineRuns(t *testing.T) {
	p := open(t, browsertest.New())
	want := p.Spec().Scenario.Clone()
	for _, change := range [][2]string{
		{"product-0-length", "1.2 m"}, {"product-0-value", "€12.50"}, {"product-1-target", "1,200"}, {"product-1-class", "utility"},
		{"grade-0-name", "Gispe"}, {"class-0-allows-2", "3"}, {"class-0-name", "A"}, {"grade-4-size", "2.5"}, {"mix-1", "10"},
		{"ribbon-length", "500"}, {"density", "0.2"}, {"pattern", "clustered"}, {"cluster-size", "6"}, {"seed", "7"},
		{"unit", "in"}, {"product-1-length", "48 1/2"}, {"bridge-1", "0; 1605 mm; 126.38; 10"},
	} {
		p.Change(change[0], change[1])
	}
	p.holds("product-0-width", "42 1/8")
	want.Products[0].Length, want.Products[0].Value, want.Products[0].Class, want.Products[3].Class = 1200, new(12.5), "A", "A"
	want.Products[1].Length, want.Products[1].Target, want.Products[1].Class = 1232, new(1200), "utility"
	want.Grades[0], want.GradeFrom, want.Ribbon.Length, want.Bridges[1] = "Gispe", map[string]float64{"knot": 2.5}, 500_000, []int{0, 254, 1605, 3210}
	want.Classes = map[string]scenario.Class{"A": {"Gispe": {Most: 1}, "bubble": {Most: 1}, "stone": {Most: 3}},
		"utility": {"Gispe": {Most: 2}, "bubble": {Most: 1}}}
	want.Defects = &scenario.Defects{PerM2: 0.2, Seed: 7, Pattern: "clustered", ClusterSize: 6,
		Mix: map[string]float64{"Gispe": 0.85, "bubble": 0.1, "stone": 0.08, "tin": 0.03, "knot": 0.01}}
	p.Click("setup-download")
	if diff := cmp.Diff(want, p.ran()); diff != "" {
		t.Error(diff)
	}
	if !bytes.Equal(p.Browser.Downloads["thesis-line-medium-density.json"], want.Encode()) {
		t.Errorf("downloads %v", slices.Collect(maps.Keys(p.Browser.Downloads)))
	}
}

func TestBadInputKeepsTheLineAndWhatWasTyped(t *testing.T) {
	p := open(t, browsertest.New())
	running := p.Sim
	p.Change("product-2-width", "wide")
	p.Change("product-3-name", "P1")
	p.Change("density", "0.3")
	p.Click("product-0-remove")
	p.Click("run-line")
	p.visit("")
	p.visit("setup")
	p.says("setup-status", "2 boxes need mending")
	p.says("product-1-width-problem", `"wide" is not a length`)
	p.holds("product-1-width", "wide")
	p.holds("product-2-name", "P1")
	p.holds("density", "0.3")
	if p.Sim != running {
		t.Error("the running line was replaced")
	}
	p.Click("setup-discard")
	p.holds("density", "0.83")
	p.Click("setup-undo")
	p.holds("density", "0.3")
}

func TestUncuttableProductIsExplainedAndMended(t *testing.T) {
	p := open(t, browsertest.New())
	p.says("config-count", "6 configurations")
	p.Change("product-1-width", "900")
	p.Change("product-1-length", "2000")
	p.says("obstacles", `"P2" needs two wheels 900 mm apart`)
	p.says("config-count", "5 configurations")
	if p.Click("run-line"); p.Location.Path != "setup" || p.Browser.Focused != "obstacles" {
		t.Errorf("at %q with the focus on %q", p.Location.Path, p.Browser.Focused)
	}
	p.Click("mend-0-0")
	p.says("setup-status", "ready to run")
	p.Click("setup-undo")
	p.Click("obstacles-suggest")
	p.says("poor-fit", "up to 510 mm wide")
	if s := p.ran(); !slices.ContainsFunc(s.Bridges, func(b []int) bool { return slices.Contains(b, 900) || slices.Contains(b, 2310) }) {
		t.Errorf("bridges %v", s.Bridges)
	}
}

func TestDraftStartsFromTheSettingsInForce(t *testing.T) {
	p := page{browsertest.Open(t, browsertest.New(), ""), t}
	enginetest.Must(0, p.Sim.Apply(line.Edit{Kind: line.SetTolerance, Class: 1, Grade: 2, Amount: 4},
		line.Edit{Kind: line.SetTarget, Product: 1, Amount: 9}, line.Edit{Kind: line.SetLookahead, Amount: 12_000}))
	p.visit("setup")
	p.holds("class-1-allows-2", "4")
	p.holds("product-1-target", "9")
	p.holds("lookahead", "12")
}

func TestEveryPresetPassesThroughUnchanged(t *testing.T) {
	p := open(t, browsertest.New())
	for _, name := range scenario.PresetNames() {
		want := enginetest.Must(scenario.Preset(name))
		want.Name = "Mine"
		p.visit("setup")
		p.Change("start-from", name)
		p.Change("line-name", "Mine")
		if diff := cmp.Diff(want, p.ran()); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestWorkbookToRunningLine(t *testing.T) {
	p := open(t, browsertest.New())
	p.drop(file("Acme May.xlsx", string(filetest.Workbook(nil, filetest.Sheet{Name: "List",
		Rows: filetest.Rows("Acme\n\nItem,Quer,Height,Quality,Qty\nDoor,36,80,Float,100\nLight,18,80,Mirror,50")}))))
	p.says("import-question", `stands for "Width"`)
	p.Change("role-1", "width")
	p.says("import-question", "too small to be millimetres")
	p.says("answer-1", "80 in = 2,032 mm")
	p.Click("answer-1")
	p.says("import-question", `no class "Float"`)
	p.Click("answer-1")
	p.Click("adopt")
	p.says("import-summary", "2 products. Pieces ordered: 150")
	p.Click("import-run")
	s := p.Spec().Scenario
	want := []scenario.Product{{Name: "Door", Width: 914, Length: 2032, Class: "utility", Target: new(100)},
		{Name: "Light", Width: 457, Length: 2032, Class: "Mirror", Target: new(50)}}
	if diff := cmp.Diff(want, s.Products); diff != "" || s.Name != "Acme May" || s.Ribbon.Length != 88_000 || p.Location.Path != "" {
		t.Errorf("%s, %d mm: %s", s.Name, s.Ribbon.Length, diff)
	}
}

// The length offered is where the orders are filled, whatever the glass yields.
func TestRibbonIsFittedToTheOrders(t *testing.T) {
	p := open(t, browsertest.New())
	filledAt := func() int {
		s := p.ran().Clone()
		s.Ribbon.Length *= 2
		l := enginetest.Must(line.New(line.Setup{Scenario: s}))
		enginetest.Must(0, l.RunTo(l.Length(), func(line.Decision) bool { return !l.OrdersFilled() }))
		return l.State().X
	}
	p.Change("density", "0")
	p.drop(file("list.csv", "Product,Size,Qty\nA,3210x2000,15\nB,1605x1000,20"))
	p.Click("import-use")
	p.holds("ribbon-length", "40")
	p.Change("density", "0.2")
	p.Click("fit-ribbon")
	if at, length := filledAt(), p.Spec().Scenario.Ribbon.Length; length <= 40_000 || at > length || at <= length-1000 {
		t.Errorf("the orders are filled at %d mm of %d", at, length)
	}
}

func TestQuestionsAreAnsweredAndTakenBack(t *testing.T) {
	p := open(t, browsertest.New())
	p.drop(file("list.csv", "Product,Thickness,Size,Enabled\nA,4,3210x2000,yes\nB,6,3210x1000,yes\nC,6,3210x1500,no"))
	p.says("answer-1", "Only 6: 1 row")
	p.Click("answer-1")
	p.says("import-summary", "1 product,")
	p.Click("hint-0-answer-0")
	p.says("import-summary", "2 products,")
	p.Click("withdraw-1")
	p.says("import-question", `differ in "Thickness"`)
	p.drop(file("scan.csv", "Sheet,X,Y\n1,500,100\n3,500,2000"))
	p.Change("answer-typed", "long")
	p.says("import-problem", "will not do")
	p.Click("withdraw-0")
	p.Change("answer-typed", "2.25 m")
	p.says("import-reading", "5,000")
}

func TestTypedWidthKeepsItsLanes(t *testing.T) {
	p := open(t, browsertest.New())
	p.Change("ribbon-width", "130 in")
	p.Change("product-0-width", "32 1/2 in")
	p.holds("product-0-width", "825")
}

func TestFilesDroppedTogether(t *testing.T) {
	p := open(t, browsertest.New())
	jumbo := enginetest.Must(scenario.Preset("jumbo-and-split"))
	p.drop(file("orders.csv", "product;qty\njumbo;1.200\n"), file("scan.tsv", "x_mm\ty_mm\n5\t3000\n"), file("line.json", "\ufeff"+string(jumbo.Encode())))
	p.says("import-summary", "Jumbo and split sizes")
	p.Click("import-use")
	p.says("import-notes", "worst grade")
	p.Click("import-use")
	p.says("import-question", "reads two ways")
	p.Click("answer-0") // 1.2 pieces is not offered
	p.Click("import-use")
	p.Click("grade-4-remove") // the map uses it
	p.Change("ribbon-width", "3210")
	if s := p.ran(); *s.Products[0].Target != 1200 || len(s.Grades) != 5 || p.Sim.Line().Setup().Map.Len() != 1 {
		t.Errorf("%s", s.Encode())
	}
}

func TestBadFilesChangeNothing(t *testing.T) {
	p := open(t, browsertest.New())
	running := p.Sim
	for want, f := range map[string]html.File{
		"limit of 256 MB":      {Name: "huge.csv", Size: table.MaxFileBytes + 1},
		"cannot be read: gone": {Name: "a.csv", Read: func(done func([]byte, error)) { done(nil, errors.New("gone")) }},
		"format 99 is newer":   file("a.json", `{"format": 99}`),
		"off the ribbon":       file("a.csv", "x_mm,y_mm\n1,9999"),
		"is empty":             file("a.csv", ""),
	} {
		p.drop(f)
		p.says("import-problem", want)
		p.Click("run-line")
		p.Click("import-cancel")
	}
	const cells = "name\twidth_mm\tlength_mm\nA\t1070\tlong\n"
	p.Send("setup", "paste", html.Event{Value: cells})
	p.says("import-problem", `Row 2, column "length_mm"`)
	p.holds("paste", cells)
	p.Change("paste", strings.Replace(cells, "long", "900", 1))
	p.says("import-reading", "1070 × 900")
	if p.Sim != running {
		t.Error("the running line was replaced")
	}
}

func TestDraftSurvivesAReload(t *testing.T) {
	first := open(t, browsertest.New())
	first.Change("product-0-width", "777")
	browser := browsertest.New()
	browser.Store = first.Browser.Store
	p := open(t, browser)
	p.holds("product-0-width", "777")
	p.Click("setup-discard")
	browser = browsertest.New()
	browser.Store = first.Browser.Store
	open(t, browser).holds("product-0-width", "1070")
}

func TestDraftOfFormat1Opens(t *testing.T) {
	browser := browsertest.New()
	browser.Store.Items[storage.Key(browser, "setup")] = string(enginetest.Must(os.ReadFile("testdata/draft-1.json")))
	p := open(t, browser)
	p.holds("product-0-name", "Door")
	p.says("obstacles", "two wheels 900 mm apart")
}

// A monkey works every control. The screen must not fail, and whatever it calls ready must run.
func TestRandomInput(t *testing.T) {
	monkey(t, "thesis-medium", 400)
	monkey(t, "american-stock", 250)
}

func monkey(t *testing.T, preset string, steps int) {
	random := rand.New(rand.NewPCG(5, 5))
	typed := []string{"", "0", "1", "-1", "2.5", "535", "1070", "3210", "1e9", "20000", "x", "seed", "standard", "0; 535; 3210", "x,y\n1,3100"}
	p := open(t, browsertest.New())
	enginetest.Must(0, p.OpenPreset(preset))
	p.visit("")
	p.visit("setup")
	for step := range steps {
		var controls []*html.Node
		var walk func(*html.Node)
		walk = func(n *html.Node) {
			if n.Tag == "button" || n.Tag == "select" || n.Tag == "input" || n.Tag == "textarea" {
				controls = append(controls, n)
			}
			for _, child := range n.Children {
				walk(child)
			}
		}
		walk(p.Find("setup"))
		control, event := controls[random.IntN(len(controls))], html.Event{Value: typed[random.IntN(len(typed))]}
		if control.Tag == "select" {
			options := slices.DeleteFunc(slices.Clone(control.Children), func(n *html.Node) bool { return n.Tag != "option" })
			event.Value, _ = options[random.IntN(len(options))].Attr("value")
		}
		if id, _ := control.Attr("id"); id != "run-line" && id != "import-run" {
			control.Handlers[0].Do(&event)
		}
		if p.Browser.Pass(0); step%12 == 0 && strings.Contains(p.Text("setup-status"), "ready to run") {
			p.Click("setup-download")
			for name, data := range p.Browser.Downloads {
				s, err := scenario.Read(name, data)
				if err == nil {
					_, err = line.New(line.Setup{Scenario: s})
				}
				if err != nil {
					t.Fatalf("step %d: %v", step, err)
				}
			}
		}
		if step%25 == 24 {
			p.Click("setup-discard")
		}
		if step%4 == 3 && p.Find("import-cancel") != nil { // each edit reads a pending file again
			p.Click("import-cancel")
		}
	}
	if len(p.Browser.Downloads) == 0 {
		t.Error("no draft was ever ready")
	}
}
