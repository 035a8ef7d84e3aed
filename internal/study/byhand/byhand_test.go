package byhand

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/milp"
	"coldend/engine/plan/ga"
	"coldend/internal/random"
)

const seeds = 60

// bestByTrial tries every run of cuts.
func bestByTrial(w *Work, genes ...int) int {
	cuts := ga.Decode(w.Window, genes)
	best := w.worth(cuts...)
	for gene := glass.Strip; gene < len(w.Window.Rules.Configs) && len(cuts) == len(genes); gene++ {
		best = max(best, bestByTrial(w, append(slices.Clone(genes), gene)...))
	}
	return best
}

func TestTheTableEndsOnTheBestPlan(t *testing.T) {
	for seed := 1; seed <= seeds; seed++ {
		table := StartTable(DrawTable(seed))
		table.Finish()
		if best := bestByTrial(&table.Work); !table.Done() || table.Value(0) != best || table.worth(table.Cuts...) != best || table.greedy() >= best {
			t.Errorf("seed %d: V(0) is %d by %v, greed gets %d, and the best is %d", seed, table.Value(0), table.Cuts, table.greedy(), best)
		}
	}
}

func TestTheChildIsFitterAndItsMutationFitterStill(t *testing.T) {
	for seed := 1; seed <= seeds; seed++ {
		b := StartBreeding(DrawPopulation(seed))
		b.Finish()
		child := len(b.Members)
		if !b.Done() || b.fitness(child) <= max(b.fitness(0), b.fitness(1), b.fitness(2), b.fitness(3)) || b.fitness(child+1) <= b.fitness(child) {
			t.Errorf("seed %d: %+v", seed, b.Rows)
		}
	}
}

func TestEveryWayThroughATreeEndsOnTheOptimum(t *testing.T) {
	for seed := 1; seed <= seeds; seed++ {
		m, best := DrawMix(seed), 0
		a, b := m.Products[0], m.Products[1]
		for i := range m.Metres * m.Metres {
			if x, y := i/m.Metres, i%m.Metres; x*a.Metres+y*b.Metres <= m.Metres && x*m.Minutes[0]+y*m.Minutes[1] <= m.Time {
				best = max(best, x*a.Points+y*b.Points)
			}
		}
		for way := range 8 {
			s, dice := StartSearch(m), random.New(int64(way))
			for way > 0 && !s.Done() {
				_ = s.Answer(s.Choices[dice.Below(len(s.Choices))].Value) // most are refused
			}
			s.Finish()
			fates := map[milp.Fate]int{}
			for _, n := range s.Nodes {
				fates[n.Fate]++
				var quick Node
				m.relax(&quick, m.nearCorner(n))
				if !slices.Equal(quick.Values, n.Values) {
					t.Fatalf("seed %d: the solver has %v, and the generator %v", seed, n.Values, quick.Values)
				}
			}
			if s.Nodes[s.Incumbent].Bound != float64(best) || !strings.Contains(s.Said, fmt.Sprintf("optimum is %d ", best)) || len(s.Nodes) >= 2*mostLeaves {
				t.Errorf("seed %d: %d nodes end with %q, and the best is %d", seed, len(s.Nodes), s.Said, best)
			}
			if way == 0 && (fates[milp.FateIntegral] < 2 || fates[milp.FatePruned] == 0) {
				t.Errorf("seed %d: too little happens: %v", seed, fates)
			}
		}
	}
}

// try is an answer, and a part of its refusal if it is wrong.
type try struct {
	answer int
	reason string
}

func play(t *testing.T, w *Work, tries ...try) {
	t.Helper()
	for i, try := range tries {
		before := w.Asks + w.Said
		err := w.Answer(try.answer)
		if (err == nil) != (try.reason == "") || err != nil && (!strings.Contains(err.Error(), try.reason) || w.Asks+w.Said != before) {
			t.Fatalf("try %d, of %d at %q: got %v, want %q", i, try.answer, w.Asks, err, try.reason)
		}
	}
	if !w.Done() {
		t.Errorf("it still asks %q", w.Asks)
	}
}

// The first cut is on the right.
//
//	9   8   7   6   5   4   3   2   1   0
//	|   |   |   |   |   |   |   |*  |*  |   A earns 6 a piece
//	|   |   |   |   |   |   |*  |   |   |   B earns 19
func TestWrongStepsInTheTableAreRefusedWithTheirReason(t *testing.T) {
	g := Glass{9, []Product{{2, 2, 6}, {3, 1, 19}}, []Defect{{1, 0}, {2, 0}, {3, 1}}}
	play(t, &StartTable(g).Work, try{12, ""}, try{12, "Another cut gives more"}, try{19, ""}, try{24, ""},
		try{12, "only what “2×A” earns itself"}, try{99, "For example, “strip” earns 0 and ends at 9"}, try{31, ""}, try{38, ""},
		try{43, "clean glass"}, try{38, ""}, try{38, ""}, try{44, ""},
		try{1, "less than 44"}, try{7, "does not fit"}, try{0, ""}, try{glass.Strip, ""}, try{1, ""}, try{1, ""}, try{0, "solved"})
}

// Chromosomes 1 to 4 earn 28, 22, 12 and 24. The children of 1 and 4 earn 24, 34, 28 and 28.
func TestWrongStepsInBreedingAreRefusedWithTheirReason(t *testing.T) {
	const strip = glass.Strip
	p := Population{Glass{12, []Product{{2, 2, 6}, {3, 1, 22}, {4, 1, 28}}, []Defect{{2, 0}, {8, 1}, {9, 0}}},
		[4][]int{{1, 1, strip, 0, strip}, {2, 1, 2, 0, 2}, {0, strip, 0, 1, 2}, {1, 0, 2, 0, strip}}, 0, 0}
	play(t, &StartBreeding(p).Work, try{74, "clean glass"}, try{25, "start at 0, 3, 5, 9 m"}, try{24, ""},
		try{1, "Only 1 and 3 were drawn"}, try{2, "12 is less than 28"}, try{0, ""}, try{3, ""},
		try{5, "within both parents' plans"}, try{3, ""}, try{28, ""}, // no better, so it asks again
		try{2, ""}, try{34, ""}, try{34, "It is not 34"}, try{40, ""})
}

// Most 8x + 7y with 2x + 4y ≤ 15 and 6x + 2y ≤ 20.
func TestWrongVerdictsAreRefusedWithTheirReason(t *testing.T) {
	m := Mix{Glass{Metres: 15, Products: []Product{{2, 1, 8}, {4, 1, 7}}}, [2]int{6, 2}, 20}
	play(t, &StartSearch(m).Work,
		try{0, ""}, try{keep, "fraction"}, try{prune, "no incumbent"}, try{discard, "It is feasible"}, try{9, "on offer"}, try{branchOnX, ""},
		try{0, "not waiting"}, try{1, ""}, try{branchOnX, "x = 2 is whole"}, try{branchOnY, ""}, // (2, 2.75)
		try{3, ""}, try{keep, ""}, // (2, 2) earns 30
		try{4, ""}, try{prune, "33 beats the incumbent's 30"}, try{branchOnX, ""}, // (1.5, 3)
		try{6, ""}, try{prune, "no solution at all"}, try{discard, ""},
		try{2, ""}, try{keep, ""}, // (3, 1) earns 31
		try{5, ""}, try{branchOnY, "no plan in this node earns more than 30"}, try{prune, ""}) // (1, 3.25)
}

// A lecturer may print the key a year after the sheets.
func TestAClassKeepsItsSheets(t *testing.T) {
	sheets := slices.Collect(Class("IE 301"))
	const first = "{586130 {9 [{2 2 9} {3 1 32}] [{4 1} {5 0} {6 0}]} " +
		"{{12 [{2 2 7} {3 1 24} {4 1 28}] [{7 1} {9 1} {10 0}]} [[1 2 0 2 2] [2 1 -1 0 -1] [0 1 0 2 1] [1 -1 1 2 2]] 4 0} {{13 [{3 1 12} {5 1 14}] []} [7 5] 23}}"
	if got := fmt.Sprint(sheets[0]); got != first {
		t.Errorf("the first sheet is %s", got)
	}
	all, _ := json.Marshal(sheets)
	if sum := fmt.Sprintf("%.8x", sha256.Sum256(all)); sum != "e739b5c0189c4619" {
		t.Errorf("the sheets hash to %s", sum)
	}
	cases := map[string]bool{}
	for _, sheet := range sheets {
		cases[fmt.Sprint(sheet.Table)], cases[fmt.Sprint(sheet.Population)], cases[fmt.Sprint(sheet.Mix)] = true, true, true
	}
	if len(cases) != 3*MaxStudents {
		t.Errorf("%d students have %d cases", len(sheets), len(cases))
	}
	for first := range Class(" ie301") {
		if first.Seed != sheets[0].Seed {
			t.Error("capitals or spacing change the class")
		}
		break
	}
}
