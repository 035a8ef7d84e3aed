package lesson_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"coldend/internal/enginetest"
	"coldend/internal/problem"
	"coldend/internal/study/cutting"
	"coldend/internal/training/lesson"
)

var frozenStock = string(enginetest.Must(os.ReadFile("testdata/stock.json")))

func TestAStockProblemOpensAndItsFaultsAreNamed(t *testing.T) {
	w := enginetest.Must(open(frozenStock))[0]
	// With their kerfs the pieces take 7 and 13 of 27: 88/27 of material, and 7/3 + 3/2 rolls in the first master.
	if got := w.Say(w.Text[0]) + " " + w.Words; got != "3.26, 3.33 and 4. It comes to 3.83." {
		t.Errorf("got %s", got)
	}
	stated := frozenStock[strings.Index(frozenStock, `"stock"`):strings.Index(frozenStock, `"steps"`)]
	for _, c := range []struct{ old, new, want string }{
		{`"format": 2`, `"format": 1`, "mine.json: stock: this needs lesson format 2"},
		{`"width": 12`, `"width": 27`, "stock: a piece of 27 is wider than the roll"},
		{`"roll": 26`, `"roll": 121`, "stock: roll: 121 is out of range. Use 1 to 120."},
		{"stock.master", "stock.mastr", `Did you mean "master"?`},
		{stated, "", `steps[0].panels: this needs a problem of rolls and demands`},
	} {
		_, err := open(strings.Replace(frozenStock, c.old, c.new, 1))
		if !problem.Is(err) || !strings.Contains(plainSpaces(err.Error()), c.want) {
			t.Errorf("got  %v\nwant %s", err, c.want)
		}
	}
}

func TestARunMayStillBeCalledStock(t *testing.T) {
	w := enginetest.Must(open(strings.ReplaceAll(frozen, "blind", "stock")))[1]
	if got := plainSpaces(w.Say(w.Text[0])); got != "No care scraps 2.8 m²." {
		t.Errorf("got %s", got)
	}
}

// The figures wanted here were worked by hand.
func TestTheClassesRollsGiveWhatAStudentWouldWorkOut(t *testing.T) {
	if l, three := enginetest.Must(lesson.Find("columns")).Lesson(), cutting.Examples[1]; three.Name != "three" || !cmp.Equal(*l.Stock, three.List.Problem) {
		t.Error("the takeaway's link opens another problem than the one that it quotes")
	}
	var got []float64
	for _, w := range slices.Concat(worked()["patterns"], worked()["columns"]) {
		got = append(got, w.Answer.Number)
	}
	want := []float64{249.0 / 25, 12, 10.0/2 + 8.0/2 + 11.0/3, 1.0 / 3, 1.0/2 + 1.0/2 + 1.0/3, 11}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-9)); diff != "" {
		t.Error(diff)
	}
	if got := step("columns", 4).Say("{stock.floor} {stock.columns} {stock.relaxation} {stock.rounded} {stock.optimum}"); got != "9.5 2 10.75 12 11" {
		t.Errorf("got %s", got)
	}
}
