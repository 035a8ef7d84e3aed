package line

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
)

// samples holds an edit of every kind that changes the sample line.
var samples = map[Kind]Edit{
	AddDefect:    {Defect: glass.Point(500, 500, 1)},
	RemoveDefect: {Defect: listed},
	MoveDefect:   {Defect: listed, To: glass.Point(700, 700, 0)},
	SetTolerance: {Class: 1, Grade: 1, Amount: 7},
	SetClass:     {Product: 0, Class: 1},
	SetTarget:    {Product: 1, Amount: 3},
	SetPriority:  {Product: 2, Amount: 250},
	SetLookahead: {Amount: 7000},
	SetPlanner:   {Planner: planners.Choice{Method: "dp"}},
	SetDensity:   {PerM2: 2.5},
	SetAreaLimit: {Class: 1, PerM2: 0.5},
	SetSpacing:   {Class: 1, Amount: 300},
	SetMargin:    {Amount: 20},
	SetAssigned:  {Stacker: 1, Product: 2, Amount: 1},
	SetDown:      {Stacker: 1, Amount: 1},
}

var listed = glass.Point(900, 100, 0)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sampleLine() *Line {
	s := must(scenario.Preset("thesis-medium"))
	s.Format, s.Defects.Listed = scenario.Format, []scenario.ListedDefect{{X: listed.X, Y: &listed.Y, Grade: s.Grades[0]}}
	s.Scanner = &scenario.Scanner{PositionError: 3}
	s.Stackers = []scenario.Stacker{{Name: "A", Products: s.ProductNames(), Cycle: 2}, {Name: "B", Products: []string{"P1"}, Cycle: 2}}
	return must(New(Setup{Scenario: s}))
}

// everything is all that a planner and the judge could tell of a line.
func everything(l *Line) any {
	return []any{l.Settings(), l.Glass().Between(nil, 0, 20_000), l.TrueGlass().Between(nil, 0, 20_000)}
}

func declaredKinds(t *testing.T) (kinds []Kind) {
	t.Helper()
	for _, file := range must(filepath.Glob("*.go")) {
		for node := range ast.Preorder(must(parser.ParseFile(token.NewFileSet(), file, nil, 0))) {
			if spec, ok := node.(*ast.ValueSpec); ok && len(spec.Values) == 1 {
				if name, ok := spec.Type.(*ast.Ident); ok && name.Name == "Kind" {
					kinds = append(kinds, Kind(must(strconv.Unquote(spec.Values[0].(*ast.BasicLit).Value))))
				}
			}
		}
	}
	if len(kinds) != len(meanings) {
		t.Fatalf("%d kinds are declared, and %d have a meaning", len(kinds), len(meanings))
	}
	return kinds
}

func TestEveryKindOfEditReachesEveryReader(t *testing.T) {
	for _, kind := range declaredKinds(t) {
		t.Run(string(kind), func(t *testing.T) {
			edit, known := samples[kind]
			if edit.Kind = kind; !known || edit.Scope() == 0 {
				t.Fatal("it needs a scope, and a sample in this test")
			}
			before, l := sampleLine(), must(New(sampleLine().Setup(), edit))
			same := func(reader string, other *Line) {
				t.Helper()
				if !reflect.DeepEqual(everything(other), everything(l)) {
					t.Errorf("%s ignores it", reader)
				}
			}
			if reflect.DeepEqual(everything(before), everything(l)) {
				t.Fatal("it changes nothing")
			}
			same("hindsight", must(Hindsight(before.Setup(), []Edit{edit})))
			if edit.Scope() != OfRibbon {
				same("EditsTo", must(New(before.Setup(), before.Settings().EditsTo(l.Settings(), edit.Scope())...)))
			}
			if edit.Scope() == OfLine {
				same("Scenario", must(New(Setup{Scenario: l.Scenario()})))
			}
			if undone := must(New(before.Setup(), edit, before.Inverse(edit))); !reflect.DeepEqual(everything(undone), everything(before)) {
				t.Error("its inverse does not take it back")
			}
		})
	}
}

func TestNoOtherPackageListsTheSettings(t *testing.T) {
	lists := regexp.MustCompile(`case line\.Set[A-Z]|Kind [!=]= line\.Set\w+ (\|\||&&) \w+\.Kind`)
	err := filepath.WalkDir("../..", func(file string, d fs.DirEntry, err error) error {
		if d.Name() == "node_modules" {
			return fs.SkipDir
		}
		if strings.HasSuffix(file, ".go") && !strings.HasSuffix(file, "_test.go") && lists.Match(must(os.ReadFile(file))) {
			t.Errorf("%s picks among kinds of edit, and would ignore a new one. Use Scope, EditsTo or Scenario.", file)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestRestoreKeepsItsGlassOnlyWhileTheEditsInForceStand(t *testing.T) {
	for kind, edit := range samples {
		edit.Kind = kind
		plain, l := sampleLine(), must(New(sampleLine().Setup(), edit))
		generator, want := l.ribbon.generator, everything(l)
		if err := l.Restore(l.State(), []Edit{edit}); err != nil || l.ribbon.generator != generator || !reflect.DeepEqual(everything(l), want) {
			t.Errorf("%s: the same log gave other glass or a new generator (%v)", kind, err)
		}
		other := Edit{Kind: SetMargin, Amount: 7}
		if err := l.Restore(l.State(), []Edit{other}); err != nil || !reflect.DeepEqual(everything(l), everything(must(New(plain.Setup(), other)))) {
			t.Errorf("%s outlives its log (%v)", kind, err)
		}
	}
}
