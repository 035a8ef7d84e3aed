package stock_test

import (
	"flag"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"coldend/engine/stock"
	"coldend/internal/enginetest/stocks"
	"coldend/internal/random"
)

var cases = flag.Int64("cases", 400, "small problems of each kind to hold against brute force")

// testWork is a few seconds. No case here comes near it.
const testWork = 3_000_000_000

func problemOf(roll int, pairs ...int) stock.Problem {
	p := stock.Problem{Roll: roll}
	for pair := range slices.Chunk(pairs, 2) {
		p.Items = append(p.Items, stock.Item{Width: pair[0], Demand: pair[1]})
	}
	return p
}

func prove(t *testing.T, p stock.Problem) stock.Result {
	t.Helper()
	r, err := stock.Solve(p, stock.Options{WorkLimit: testWork})
	if err != nil || !r.Optimal() || !r.LPSolved {
		t.Fatalf("%v: %d rolls, bound %d, relaxation solved %v, error %v", p, stock.Rolls(r.Patterns), r.Bound, r.LPSolved, err)
	}
	return r
}

func TestKnownAnswers(t *testing.T) {
	for name, c := range map[string]struct {
		p     stock.Problem
		rolls int
		lp    float64
	}{
		"Chvátal's textbook case":                  {problemOf(100, 45, 97, 36, 610, 31, 395, 14, 211), 453, 452.25},
		"a pattern holds no more than is wanted":   {problemOf(100, 10, 1), 1, 1},
		"repeated and unwanted widths":             {problemOf(100, 50, 1, 500, 0, 50, 3), 2, 2},
		"kerf between pieces only":                 {stock.Problem{Roll: 103, Kerf: 3, Items: []stock.Item{{Width: 50, Demand: 4}}}, 2, 2},
		"kerf that costs a roll":                   {stock.Problem{Roll: 102, Kerf: 3, Items: []stock.Item{{Width: 50, Demand: 4}}}, 4, 4},
		"rounding up falls short, by the thousand": {problemOf(30, 15, 2001, 10, 3002, 6, 5004), 3003, 3001.9666667},
		"the largest demand":                       {problemOf(10, 3, stock.MaxPieces), 333_333_334, 1e9 / 3.0},
	} {
		r := prove(t, c.p)
		if r.Bound != c.rolls || math.Abs(r.LPBound-c.lp) > 1e-9*c.lp {
			t.Errorf("%s: %d rolls and a relaxation of %v, want %d and %v", name, r.Bound, r.LPBound, c.rolls, c.lp)
		}
	}
}

// small draws a problem for brute force. Its roll is narrow or wide, and may have a kerf.
func small(seed int64) stock.Problem {
	r := random.New(seed)
	roll := []int{20, 100, 1000, 50_000, 900_000_000}[r.Below(5)]
	widths := 2 + r.Below(7)
	p := stocks.Uniform(roll, widths, roll/10, roll*(4+r.Below(4))/10, 16/widths, seed)
	p.Kerf = r.Below(2) * r.Below(1+roll/50)
	return p
}

// tight draws widths near simple fractions of the roll, with demands that all but fill some rolls.
func tight(seed int64) stock.Problem {
	r := random.New(seed, 1)
	for {
		roll := []int{30, 60, 132, 420, 1_260_000}[r.Below(5)]
		p, material := stock.Problem{Roll: roll}, 0
		for range 3 + r.Below(3) {
			item := stock.Item{Width: roll/(2+r.Below(6)) - r.Below(2)*r.Below(2+roll/100), Demand: 1 + r.Below(9)}
			p.Items, material = append(p.Items, item), material+item.Width*item.Demand
		}
		if (roll-material%roll)%roll <= roll/20 {
			return p
		}
	}
}

// awkward varies two problems that need more rolls than their relaxation rounded up: it adds rolls' worth of
// pieces, and shaves the widths. Many of its problems keep that fault.
func awkward(seed int64) stock.Problem {
	r := random.New(seed, 2)
	p := []stock.Problem{problemOf(30, 15, 1, 10, 2, 6, 4), problemOf(132, 44, 2, 33, 3, 12, 6)}[r.Below(2)]
	scale := []int{1, 100, 100_000}[r.Below(3)]
	for i, item := range p.Items {
		p.Items[i] = stock.Item{Width: scale*item.Width - r.Below(1+scale/20), Demand: item.Demand + r.Below(3)*(p.Roll/item.Width)}
	}
	for range r.Below(3) {
		part := 1 + r.Below(p.Roll-1)
		p.Items = append(p.Items, stock.Item{Width: scale * part, Demand: 1}, stock.Item{Width: scale * (p.Roll - part), Demand: 1})
	}
	p.Roll *= scale
	return p
}

func TestSmallProblemsAgreeWithBruteForce(t *testing.T) {
	beyondRoundUp := 0
	for seed := range *cases {
		for _, p := range []stock.Problem{small(seed), tight(seed), awkward(seed)} {
			r, rolls, lp := prove(t, p), fewestRolls(p), relaxation(t, p)
			if r.Bound != rolls || math.Abs(r.LPBound-lp) > 1e-7 {
				t.Fatalf("%v: %d rolls and a relaxation of %v, want %d and %v", p, r.Bound, r.LPBound, rolls, lp)
			}
			if float64(rolls) > lp+1-1e-7 {
				beyondRoundUp++
			}
		}
	}
	t.Logf("%d lack the round-up property", beyondRoundUp)
	if beyondRoundUp < 50 {
		t.Errorf("only %d cases lack the round-up property, too few to try the search's proofs", beyondRoundUp)
	}
}

func TestTripletsAreCutWithoutWaste(t *testing.T) {
	for _, pieces := range []int{60, 120, 249} {
		for seed := range *cases / 100 {
			if r := prove(t, stocks.Triplets(pieces, seed)); r.Bound != pieces/3 || r.LPBound != float64(pieces/3) {
				t.Errorf("%d pieces, seed %d: %d rolls, relaxation %v", pieces, seed, r.Bound, r.LPBound)
			}
		}
	}
}

func TestLargeDemandsAndWideRollsAreProven(t *testing.T) {
	for seed, roll := range []int{5600, 1_000_000, stock.MaxWidth} {
		r := prove(t, stocks.Uniform(roll, 40, roll/10, roll/2, 1_000_000, int64(seed)))
		if float64(r.Bound) < r.LPBound || float64(r.Bound) > r.LPBound+2 {
			t.Errorf("roll %d: %d rolls beside a relaxation of %v", roll, r.Bound, r.LPBound)
		}
	}
}

func TestAStoppedSearchIsHonest(t *testing.T) {
	p := stocks.Triplets(120, 1)
	whole := prove(t, p)
	first, _ := stock.FirstFit(p)
	for limit := int64(1); limit < whole.Work; limit *= 3 {
		r, err := stock.Solve(p, stock.Options{WorkLimit: limit})
		if err != nil || r.Bound > 40 || r.LPBound > 40 || stock.Rolls(r.Patterns) > stock.Rolls(first) || r.Interrupted {
			t.Fatalf("at %d units: %+v, %v", limit, r, err)
		}
	}
	r, err := stock.Solve(p, stock.Options{Stop: func() bool { return true }})
	if err != nil || !r.Interrupted || r.Optimal() || r.LPSolved {
		t.Errorf("stopped at once: %+v, %v", r, err)
	}
	if again := prove(t, p); !reflect.DeepEqual(again, whole) {
		t.Error("a second solve differs")
	}
}

func TestFirstFitPlacesPieceByPiece(t *testing.T) {
	for seed := range int64(200) {
		p := small(seed)
		var want, got [][]int
		for _, item := range p.Wanted() {
			for range item.Demand {
				k := slices.IndexFunc(want, func(roll []int) bool { return p.Used(roll)+p.Kerf+item.Width <= p.Roll })
				if k < 0 {
					k, want = len(want), append(want, nil)
				}
				want[k] = append(want[k], item.Width)
			}
		}
		plan, _ := stock.FirstFit(p)
		for _, run := range plan {
			got = append(got, slices.Repeat([][]int{run.Widths}, run.Count)...)
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%v: %v, want %v", p, got, want)
		}
	}
}

func TestMasterAndBestPatternMakeColumnGeneration(t *testing.T) {
	for seed := range int64(100) {
		p := small(seed)
		var patterns [][]int
		for _, item := range p.Wanted() {
			patterns = append(patterns, []int{item.Width})
		}
		for {
			master, err := stock.Master(p, patterns)
			if err != nil {
				t.Fatal(err)
			}
			best, _ := stock.BestPattern(p, master.Prices)
			worth, most := 0.0, 0.0
			for _, width := range best {
				worth += master.Prices[width]
			}
			for _, counts := range everyPattern(p) {
				sum := 0.0
				for i, item := range p.Wanted() {
					sum += float64(counts[i]) * master.Prices[item.Width]
				}
				most = max(most, sum)
			}
			if math.Abs(worth-most) > 1e-9 {
				t.Fatalf("%v: the best pattern is worth %v, want %v", p, worth, most)
			}
			if worth < 1+1e-9 {
				if want := relaxation(t, p); math.Abs(master.Rolls-want) > 1e-7 {
					t.Fatalf("%v: it ends at %v, want %v", p, master.Rolls, want)
				}
				break
			}
			patterns = append(patterns, best)
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	p := problemOf(100, 45, 2, 30, 1)
	_, uncovered := stock.Master(p, [][]int{{45}})
	for want, err := range map[string]error{
		"wider than the roll":      problemOf(100, 101, 1).Validate(),
		"no piece is wanted":       problemOf(100, 10, 0).Validate(),
		"roll":                     problemOf(0, 1, 1).Validate(),
		"demand":                   problemOf(100, 10, -1).Validate(),
		"Check the units":          problemOf(1_000_000, 1, 200_000).Validate(),
		"only 100 wide":            p.Check([]stock.Pattern{{Count: 1, Widths: []int{45, 45, 30}}}),
		"more pieces of 30":        p.CheckPattern([]int{30, 30}),
		"number 0, and the demand": p.Check([]stock.Pattern{{Count: 1, Widths: []int{45, 45}}}),
		"the width 30":             uncovered,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPublicInstancesReachTheirKnownOptima(t *testing.T) {
	const folder = "../../../shared/public-data/cutting-stock"
	optima, err := os.ReadFile(filepath.Join(folder, "optima.tsv"))
	if err != nil {
		t.Skip("the public instances are not at", folder)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(optima)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		text, err := os.ReadFile(filepath.Join(folder, cells[0]+".txt"))
		if err != nil {
			t.Fatal(err)
		}
		var numbers []int
		for word := range strings.FieldsSeq(string(text)) {
			n, _ := strconv.Atoi(word)
			numbers = append(numbers, n)
		}
		if r := prove(t, problemOf(numbers[1], numbers[2:]...)); strconv.Itoa(r.Bound) != cells[1] {
			t.Errorf("%s: %d rolls, want %s", cells[0], r.Bound, cells[1])
		}
	}
}
