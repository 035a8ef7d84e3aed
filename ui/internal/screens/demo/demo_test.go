package demo

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"coldend/internal/cli"
	"coldend/internal/enginetest"
	"coldend/internal/study/compare"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	"coldend/ui/internal/sales"
	"coldend/ui/internal/screens/race"
	_ "coldend/ui/internal/screens/setup"
	_ "coldend/ui/internal/screens/simulator"
)

type page struct {
	*browsertest.Page
	t *testing.T
}

func open(t *testing.T, address string) page {
	return page{browsertest.Open(t, browsertest.New(), address), t}
}

func (p page) says(id, want string) {
	p.t.Helper()
	if got := p.Text(id); !strings.Contains(got, want) {
		p.t.Errorf("%s says %q, want %q", id, got, want)
	}
}

func sample(name string) string { return enginetest.Path("testdata", "sales", name) }

func (p page) give(name string, data []byte) {
	p.Send("pick", "change", html.Event{Files: []html.File{{Name: name, Size: len(data), Read: func(done func([]byte, error)) { done(data, nil) }}}})
}

func (p page) pick(name string) { p.give(name, enginetest.Must(os.ReadFile(sample(name)))) }

// fire is Send without waiting for the workers.
func (p page) fire(id, value string) { p.Find(id).Handlers[0].Do(&html.Event{Value: value}) }

func TestThePageAndTheCommandLineGiveOneFigure(t *testing.T) {
	p := open(t, "demo")
	p.pick("line.json")
	p.Click("import-use")
	p.pick("four-products.csv")
	p.Click("demo-next")
	p.says("demo-defects", "an example")
	p.Change("demo-loss", "5")
	p.Click("demo-next")
	p.Change("sold-out-yes", "on")
	p.Change("assume-price", "550")
	p.Change("assume-days", "350")
	p.fire("demo-next", "")
	p.Frame(0)
	p.fire("method-0", "exact")
	p.fire("orders-0", "cap") // prices would make the test slow
	p.fire("orders-1", "cap")
	p.fire("ribbons", "0")
	p.fire("demo-next", "")
	p.Settle()

	var out bytes.Buffer
	flags := strings.Fields("--loss 5 --sold-out --price 550 --days 350 --method exact --orders cap --baseline plant+cap --ribbons 10 --json")
	cli.Run(t.Context(), append([]string{"saving", sample("line.json"), "--products", sample("four-products.csv")}, flags...), nil, &out, io.Discard)
	var got struct {
		Money   compare.Change
		Double  compare.Change `json:"money_at_double_density"`
		Density float64        `json:"defects_per_m2"`
		Example bool
	}
	enginetest.Must(0, json.Unmarshal(out.Bytes(), &got))
	r, _ := race.Of(p.App).Report()
	if r.Money.Mean != got.Money.Mean || r.Money.Low() != *got.Money.Low || r.Densities[1].Money.Mean != got.Double.Mean ||
		r.Scenario.Defects.PerM2 != got.Density || r.Example || got.Example || got.Money.Mean == 0 {
		t.Errorf("the page has %+v, and the command line %s", r.Money, &out)
	}
	p.says("year-money", r.Amount(got.Money.Mean))
	p.says("proposal-figures", "550\u00a0€/t Yours")
	p.says("proposal-line", "fitted to the plant's loss of 5.0%")
}

// Equal keys are the same runs, and so the same figure to the last digit.
func TestSetUpsOffersDoNotChangeTheFigure(t *testing.T) {
	keys, lengths := map[string]bool{}, map[int]bool{}
	for _, ticked := range []bool{false, true} {
		p := open(t, "setup")
		p.pick("line.json")
		p.Click("import-use")
		p.pick("four-products.csv")
		for _, offer := range []string{"offer-wheels", "offer-length"} {
			if p.Find(offer) != nil {
				p.Send(offer, "change", html.Event{Checked: ticked})
			}
		}
		p.Click("run-line")
		keys[sales.CustomerOf(p.App).Line().Key], lengths[p.Sim.Line().Length()] = true, true
	}
	if len(keys) != 1 || len(lengths) != 2 {
		t.Errorf("the ribbons %v give %d studies", lengths, len(keys))
	}
}

func TestAListThatCannotBeCutIsMendedOnThePath(t *testing.T) {
	p := open(t, "demo")
	p.give("long.csv", []byte("Product,Width (mm),Length (mm)\nGiant,3210,12000\nDoor,1070,2100\n"))
	p.Click("demo-next")
	p.says("obstacles", "the scanner sees only")
	if p.Location.Rest != "" || len(p.Spec().Scenario.Products) != 5 {
		t.Fatal("the path went on without the list")
	}
	p.Click("mend-0")
	p.says("demo-sizes", "3,210\u00a0×\u00a012,000")
	p.Click("demo-next")
	p.Change("demo-lookahead", "3")
	p.says("demo-lookahead-problem", "from 12 to 200")
	p.Change("demo-lookahead", "30")
	if got := p.Sim.Line().Settings().Lookahead; got != 30_000 {
		t.Errorf("the scanner sees %d mm", got)
	}
}

func TestEachWayToGiveTheGlassReplacesTheLast(t *testing.T) {
	p := open(t, "demo/defects")
	p.Change("demo-density", "0.9")
	p.says("demo-defects", "0.9 per m², as the plant gave it")
	p.says("defects-warnings", "outside what plants have")
	p.give("scan.csv", []byte("x_mm,y_mm,grade\n100,100,stone\n"))
	p.Click("import-use")
	p.says("demo-defects", "defect map, scan.csv")
	p.Change("demo-loss", "500")
	p.says("demo-loss-problem", "from 0.1 to 50")
	p.Change("demo-density", "0.1")
	p.says("demo-defects", "0.1 per m², as the plant gave it")
}

func TestACustomersSizesDoNotInheritTheOpeningLinesMachines(t *testing.T) {
	p := browsertest.OpenOn(t, browsertest.New(), "demo", app.OpeningPreset)
	p.Click("example")
	p.Click("demo-next")
	if s := p.Spec().Scenario; s.Products[0].Name != "Door" || s.Stackers != nil || s.Scanner != nil || s.Breakage != nil || s.Plant != nil {
		t.Errorf("the line is %s", s.Encode())
	}
}
