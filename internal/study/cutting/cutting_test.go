package cutting_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"coldend/engine/stock"
	"coldend/internal/enginetest"
	"coldend/internal/study/cutting"
)

func rounds(p stock.Problem) []cutting.Round {
	return enginetest.Must(enginetest.Must(cutting.Solve(p, cutting.Plain(p))).Finish(p))
}

// Students' links and lecturers' keys name a problem by its seed alone.
func TestASeedKeepsItsProblem(t *testing.T) {
	for seed, want := range map[int64]string{
		1:  "{120 0 [{75 9} {43 12} {34 16} {28 28}]}",
		2:  "{70 0 [{30 7} {25 11} {22 23} {18 7}]}",
		8:  "{90 0 [{40 7} {31 29} {29 10} {15 23}]}",
		23: "{90 0 [{52 14} {31 22} {21 18} {14 26}]}",
	} {
		if got := fmt.Sprint(cutting.Generate(seed)); got != want {
			t.Errorf("seed %d gives %s, want %s", seed, got, want)
		}
	}
}

func TestSeededProblemsDifferAndTeach(t *testing.T) {
	seen := map[string]bool{}
	for seed := range int64(30) {
		p := cutting.Generate(seed)
		all, best := rounds(p), enginetest.Must(stock.Solve(p, stock.Options{}))
		last := all[len(all)-1]
		if seen[fmt.Sprint(p)] || len(all) < 4 || len(all) > 6 || math.Abs(last.Rolls-best.LPBound) > 1e-9 ||
			stock.Rolls(enginetest.Must(stock.FirstFit(p))) <= best.Bound || cutting.Up(cutting.MaterialBound(p)) >= best.Bound {
			t.Errorf("seed %d: %v in %d rounds", seed, p, len(all))
		}
		seen[fmt.Sprint(p)] = true
		for _, r := range all {
			if r.Floor() > last.Rolls+1e-9 || r.Rolls < last.Rolls-1e-9 {
				t.Errorf("seed %d: %v and %v do not hold %v between them", seed, r.Floor(), r.Rolls, last.Rolls)
			}
		}
	}
}

func TestExamplesShowWhatTheirTitlesSay(t *testing.T) {
	for _, e := range cutting.Examples {
		best := enginetest.Must(stock.Solve(e.List.Problem, stock.Options{}))
		switch {
		case !best.Optimal() || (e.Name == "gap") != (best.Bound > cutting.Up(best.LPBound)):
			t.Errorf("%s: %+v", e.Name, best)
		case e.Name != "gap" && e.Name != "textbook" && !cutting.Suits(e.List.Problem, 2, 5):
			t.Errorf("%s does not suit a class", e.Name)
		}
	}
}

func TestHandWorkIsRefusedWithItsReason(t *testing.T) {
	l, saw := cutting.Examples[0].List, cutting.Examples[2].List
	r := rounds(l.Problem)[0] // 2×30, 2×25, 3×22, 3×18
	for i, c := range []struct {
		err  error
		want string
	}{
		{r.CheckUses(l, []float64{3.5, 5.5, 7.67, 2.33}), ""},
		{r.CheckUses(l, []float64{3, 5.5, 7.67, 2.33}), "only 6 of the 7 pieces of 30"},
		{r.CheckUses(l, []float64{4, 6, 8, 3}), "with 21 rolls, but fewer"},
		{r.CheckPrices(l, map[int]float64{30: 0.5, 25: 0.5, 22: 0.33, 18: 0.33}), ""},
		{r.CheckPrices(l, map[int]float64{30: 0.6, 25: 0.5, 22: 0.33, 18: 0.33}), "worth 1.2 rolls"},
		{r.CheckPrices(l, map[int]float64{30: 30. / 70, 25: 25. / 70, 22: 22. / 70, 18: 18. / 70}), "Too cheap"},
		{r.CheckColumn(l, []int{25, 22, 22}), ""},
		{r.CheckColumn(l, []int{30, 30}), "are worth 1,"},
		{r.CheckColumn(l, []int{30, 25, 25}), "only 70 wide"},
		{cutting.CheckPiece(l, []int{30, 22}, 18), ""},
		{cutting.CheckPiece(l, []int{30, 25}, 18), "room for only 15"},
		{cutting.CheckPiece(saw, []int{3290, 1490}, 1490), "room for only 1,212"},
	} {
		if (c.err == nil) != (c.want == "") || c.err != nil && !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d: got %v, want %q", i, c.err, c.want)
		}
	}
}

func TestAnswersMayBeFractions(t *testing.T) {
	for typed, want := range map[string]float64{"2.5": 2.5, " 2,5": 2.5, "5/2": 2.5, "5 / 2": 2.5, "2 1/2": 2.5, ".5": 0.5, "0,125": 0.125, "7.625": 7.625, "0": 0} {
		if got, err := cutting.ParseAnswer(typed); err != nil || got != want {
			t.Errorf("%q: %v, %v", typed, got, err)
		}
	}
	for _, typed := range []string{"", "x", "-1", "1/0", "0/0", "1 2", "1/2/3", "3 mm"} {
		if got, err := cutting.ParseAnswer(typed); err == nil {
			t.Errorf("%q was read as %v", typed, got)
		}
	}
	if got := cutting.Figure(13.9989) + " " + cutting.Fraction(5.0/12); got != "13.999 5/12" {
		t.Error(got)
	}
}

func TestTheRollByRollBoundIsJustTheMaterial(t *testing.T) {
	for _, e := range cutting.Examples {
		p := e.List.Problem
		bound, fillings, err := cutting.RollByRoll(p, stock.Rolls(enginetest.Must(stock.FirstFit(p))))
		made := 0.0
		for _, f := range fillings {
			made += float64(f.Rolls) * f.Pieces[0]
		}
		if err != nil || math.Abs(bound-cutting.MaterialBound(p)) > 1e-6 || math.Abs(made-float64(p.Items[0].Demand)) > 1e-4 {
			t.Errorf("%s: %v with %v of the widest, %v", e.Name, bound, made, err)
		}
	}
}

func TestAnOrderThatGrowsShortGrowsDear(t *testing.T) {
	usual, doubled := enginetest.Must(cutting.RunGlass(nil)), enginetest.Must(cutting.RunGlass([]int{280}))
	if usual.Prices[0] != slices.Min(usual.Prices) || doubled.Prices[0] < usual.Prices[0]+0.1 || len(usual.Cuts) != 6 || slices.Max(usual.Cuts) == 0 {
		t.Errorf("%+v, and with the first order doubled %+v", usual, doubled)
	}
}
