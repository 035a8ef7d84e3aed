package workbench_test

import (
	"fmt"
	"strings"
	"testing"

	"coldend/internal/enginetest"
	"coldend/internal/enginetest/stocks"
	"coldend/internal/files/link"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/workbench"
)

type student struct {
	*browsertest.Page
	t *testing.T
}

func open(t *testing.T, host *browsertest.Host, address string) student {
	s := student{browsertest.Open(t, host, address), t}
	s.Settle()
	return s
}

func (s student) visit(address string) {
	s.Go(address)
	s.Settle()
}

func (s student) shows(id, want string) {
	s.t.Helper()
	if got := strings.ReplaceAll(s.Text(id), "\u00a0", " "); !strings.Contains(got, want) {
		s.t.Fatalf("#%s says %q, want %q", id, got, want)
	}
}

func (s student) build(widths ...int) {
	for _, width := range widths {
		s.Click(fmt.Sprint("piece-", width))
	}
}

func (s student) answer(pairs ...string) {
	for i := 0; i < len(pairs); i += 2 {
		s.Change("answer-"+pairs[i], pairs[i+1])
	}
	s.Click("stock-check")
}

func (s student) paste(list, roll string) {
	s.Change("stock-list", list)
	s.Change("stock-width", roll)
	s.Click("stock-use")
}

func TestAStudentBeatsFirstFit(t *testing.T) {
	s := open(t, browsertest.New(), "stock?problem=three")
	s.Click("stock-cut")
	s.shows("stock-said", "The roll is empty")
	s.build(10, 9, 7)
	s.shows("stock-said", "A piece of 7 does not fit: there is room for only 6")
	s.Click("stock-clear")
	for _, pattern := range [][]int{{9, 9, 7}, {7, 10, 7}, {10, 10}, {10, 7}} {
		s.build(pattern...)
		s.Click("stock-cut")
	}
	s.shows("stock-said", "You beat first-fit, 11 rolls to 12, and no plan does better")
	s.Change("stock-count-0", "5")
	s.shows("stock-said", "with 12 rolls to first-fit's 12")
	s.Click("stock-drop-0")
	s.shows("piece-9", "8 to cut")
	s.visit("stock/master")
	s.Change("stock-start", "own")
	s.Click("stock-show")
	s.shows("stock-total", "11.75") // 9 is in none of the three that are left, so it gets its plain pattern
}

func TestAPieceIsCutOnlyIfItIsDroppedOnTheRoll(t *testing.T) {
	s := open(t, browsertest.New(), "stock")
	for _, y := range []float64{200, -30} {
		s.Send("piece-30", "pointerdown", html.Event{})
		s.Send("stock-tray", "pointerdown", html.Event{X: 20, Y: 20})
		s.Send("stock-tray", "pointermove", html.Event{X: 50, Y: y, Width: 600})
		s.Send("stock-tray", "pointerup", html.Event{})
		s.Click("piece-30")
	}
	s.shows("stock-roll", "3040")
	s.Send("stock-builder", "keydown", html.Event{Key: "4"})
	s.shows("stock-roll", "301822")
	s.Send("stock-builder", "keydown", html.Event{Key: "Backspace"})
	s.shows("stock-roll", "3040")
}

func TestColumnGenerationByHandSurvivesAReload(t *testing.T) {
	host := browsertest.New()
	s := open(t, host, "stock/master?problem=three")
	s.answer("1", "5")
	s.shows("stock-said", "Fill in every box")
	s.answer("2", "4", "3", "3")
	s.shows("stock-said", "only 9 of the 11 pieces of 7")
	s.answer("3", "11/3")
	s.shows("stock-said", "Right. With these patterns the master needs 12.67")
	s.visit("stock/prices")
	s.answer("10", "1/2", "9", "1/2", "7", "1/2")
	s.shows("stock-said", "Too dear: the pattern 3 × 7")
	s.answer("7", "0.33")
	s.shows("answer-7", "1/3")
	s.visit("stock/hunt")
	s.build(10, 9)
	s.Click("stock-add")
	s.shows("stock-said", "are worth 1, and a roll costs 1")
	s.Click("stock-best")
	s.Click("stock-add")
	s.shows("stock-said", "falls from 12.67 to 11.33")

	s = open(t, host, "stock/prices")
	s.Click("stock-show")
	s.shows("answer-9", "1/3")
	s.visit("stock/hunt")
	s.Click("stock-undo")
	s.shows("stock-master", "12.67")
	s.Click("stock-finish")
	s.shows("stock-floor", "10.75")
	s.visit("stock/round")
	s.shows("stock-gap", "1")
	s.Click("stock-down")
	s.shows("stock-said", "The gap is closed")
	s.visit("stock/hunt?seed=8")
	s.shows("stock-master", "25.17")
	s.Change("stock-problem", "problem=three")
	s.shows("stock-master", "10.75")
}

func TestAGapThatNoPlanClosesIsExplained(t *testing.T) {
	s := open(t, browsertest.New(), "stock/round?problem=gap")
	s.shows("stock-said", "allows 5 rolls, but the solver's search proves that 6")
	s.visit("stock/weak?problem=three")
	s.answer("bound", "10.75")
	s.shows("stock-said", "It is lower")
	s.answer("bound", "249/25")
	s.shows("stock-ladder", "Roll by roll9.96Pattern relaxation10.75")
	s.shows("stock-fillings", "%")
}

func TestAPastedProblemTravelsInItsLink(t *testing.T) {
	s := open(t, browsertest.New(), "stock/problem?problem=saw")
	s.Click("stock-use")
	s.shows("stock-summary", "65 pieces from rolls of 6,000 mm, with a kerf of 4 mm")
	s.visit("stock/problem")
	s.paste("Width,Length,Qty\n40,1250,3\n40,800,4", "1000")
	s.shows("stock-said", "only one side is cut")
	s.Click("stock-choice-1")
	s.shows("stock-said", "row 2: a piece of 1,250 is wider")
	s.Change("stock-width", "3000")
	s.Click("stock-use")
	s.Click("stock-choice-1")
	s.Click("stock-link")
	_, address, _ := strings.Cut(s.Browser.Clipboard, "#/")
	open(t, browsertest.New(), address).shows("stock-summary", "7 pieces from rolls of 3,000 mm")
}

func TestALargeProblemGoesToTheSolver(t *testing.T) {
	list := "60\n1000\n"
	for _, item := range stocks.Triplets(60, 1).Items {
		list += fmt.Sprintln(item.Width)
	}
	s := open(t, browsertest.New(), "stock/problem")
	s.paste(list, "70 cm")
	s.shows("stock-said", "20 rolls, proven the fewest")
	s.Click("stock-download")
	if csv := string(s.Browser.Downloads["patterns.csv"]); s.Find("step-hunt") != nil || strings.Count(csv, "\n") != 21 {
		t.Errorf("the steps by hand must be gone, and the plan whole:\n%s", csv)
	}
}

func TestADoubledOrderGrowsDear(t *testing.T) {
	s := open(t, browsertest.New(), "stock/glass")
	s.shows("stock-said", "P1 is the easiest order")
	before := s.Text("stock-price-0")
	s.Change("stock-order-0", "2")
	if after := s.Text("stock-price-0"); after <= before && after != "100%" {
		t.Errorf("the price went from %s to %s", before, after)
	}
}

// These two are as the first release wrote them.
const (
	frozenLink = "stock/solver?list=1eJwNjDsKwCAQBe_y6i3WXyBeRSwkUZD4AWOqkLvHdmaYF6mPGiasIIxeCuy-MTPhiiMtKg0hz1hvWOcUm6WUJye0NEzae8IZj1xDWYEiPC2vF3LD9wOrMhn01"
	frozenWork = `{"format":1,"data":{"sheets":[{"source":"problem=three","roll":[7],"plan":[{"count":4,"widths":[9,9,7]}],` +
		`"start":"own","first":[[9,9,7]],"added":[[10,7,7]],"rounded":[4,4,3],"answered":["master"]}]}}`
)

func TestReleasedLinksAndWorkStillOpen(t *testing.T) {
	open(t, browsertest.New(), frozenLink).shows("stock-summary", "7 pieces from rolls of 96 in, with a kerf of 0.125 in")
	host := browsertest.New()
	host.Store.Items[storage.Key(host, "stock")] = frozenWork
	s := open(t, host, "stock")
	s.shows("stock-rolls", "4")
	s.visit("stock/master")
	s.shows("stock-total", "10.75")
}

func TestABadAddressIsNamed(t *testing.T) {
	list := func(doc map[string]any) string { return "list=" + enginetest.Must(link.Pack(doc)) }
	for query, want := range map[string]string{
		"seed=x": "not a whole number", "problem=thre": "three", "list=1abc": "damaged",
		list(map[string]any{"format": 2}):                                       "newer",
		list(map[string]any{"format": 1, "roll": 5, "items": [][]int{{6, 1}}}):  "wider than the roll",
		list(map[string]any{"format": 1, "roll": 5, "items": [][]int{{1}, {}}}): "items",
	} {
		s := open(t, browsertest.New(), "stock/hunt?"+query)
		s.shows("stock-master", "19")
		if !strings.Contains(s.View().Content(), want) {
			t.Errorf("%s: no %q in %q", query, want, s.View().Content())
		}
	}
}
