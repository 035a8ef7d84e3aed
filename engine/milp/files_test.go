package milp_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"coldend/engine/milp"
	"coldend/internal/cbc"
)

const everyFeature = `* a comment
NAME demo
OBJSENSE
    MAX
ROWS
 N profit
 N unused
 L less
 G more
 E above
 E below
COLUMNS
 up profit 1.5 less 1
 up unused 9
 M1 'MARKER' 'INTORG'
 int more 2D0 $ a comment
 M2 'MARKER' 'INTEND'
 lo above 1 below -1
 fx profit 1
 fr profit 0
 mi profit 0
 pl profit 0
 bv profit 0
 li profit 0
 neg profit 0
 sc profit 0
RHS
 rhs profit -7 less 4
 more 1 above 2
 rhs below 3
 other less 99
RANGES
 rng less 2.5 more -3
 rng above 1 below -1
BOUNDS
 UP bnd up 4
 LO bnd lo -1
 FX bnd fx 2
 FR bnd fr
 MI mi
 UP bnd pl 3
 PL bnd pl
 BV bnd bv 1
 LI bnd li 2
 UI bnd li 1e30
 UP bnd neg -2
 LO bnd sc 2
 SC bnd sc 5
ENDATA
`

func TestEveryFeatureOfMPSIsRead(t *testing.T) {
	want := &milp.Model{
		Name: "demo", Maximize: true, Constant: 7,
		Vars: []milp.Var{
			{Name: "up", Upper: 4, Cost: 1.5}, {Name: "int", Upper: 1, Integer: true}, {Name: "lo", Lower: -1, Upper: inf},
			{Name: "fx", Lower: 2, Upper: 2, Cost: 1}, {Name: "fr", Lower: -inf, Upper: inf}, {Name: "mi", Lower: -inf, Upper: inf},
			{Name: "pl", Upper: inf}, {Name: "bv", Upper: 1, Integer: true}, {Name: "li", Lower: 2, Upper: inf, Integer: true},
			{Name: "neg", Lower: -inf, Upper: -2}, {Name: "sc", Upper: 5}, {Name: "sc_on", Upper: 1, Integer: true},
		},
		Rows: []milp.Row{
			{Name: "less", Lower: 1.5, Upper: 4, Terms: dense(1)}, {Name: "more", Lower: 1, Upper: 4, Terms: dense(0, 2)},
			{Name: "above", Lower: 2, Upper: 3, Terms: dense(0, 0, 1)}, {Name: "below", Lower: 2, Upper: 3, Terms: dense(0, 0, -1)},
			{Name: "sc_least", Upper: inf, Terms: []milp.Term{{Var: 10, Coef: 1}, {Var: 11, Coef: -2}}},
			{Name: "sc_most", Lower: -inf, Terms: []milp.Term{{Var: 10, Coef: 1}, {Var: 11, Coef: -5}}},
		},
	}
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(everyFeature)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"plain":           everyFeature,
		"Windows":         "\ufeff" + strings.ReplaceAll(everyFeature, "\n", " \r\n"),
		"old Mac":         strings.ReplaceAll(everyFeature, "\n", "\r"),
		"tabs":            strings.ReplaceAll(everyFeature, " ", "\t"),
		"no indent":       strings.ReplaceAll(everyFeature, "\n ", "\n"),
		"sense on a line": strings.Replace(everyFeature, "OBJSENSE\n   ", "OBJSENSE", 1),
		"UTF-16":          string(wide),
	} {
		if diff := cmp.Diff(want, read(t, text), cmpopts.IgnoreFields(milp.Model{}, "Notes")); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestWhereProgramsDisagreeTheReadingIsNoted(t *testing.T) {
	const plain = `NAME
ROWS
 N cost
 L room
COLUMNS
 m 'MARKER' 'INTORG'
 x cost -1 room 1
 y cost -10 room 1
 m 'MARKER' 'INTEND'
RHS
 rhs room 7.5
BOUNDS
 UP bnd x 4
 UP bnd y 5
ENDATA
`
	for _, c := range []struct {
		old, new  string
		objective float64
		note      string
	}{
		{"ENDATA", "ENDATA\n\n* a comment", -52, ""},
		{"UP bnd y 5", "LO bnd y 0", -70, ""},
		{" UP bnd x 4\n UP bnd y 5\n", "", -11, `line 7 and 1 more: the integer variable "x" has no bounds`},
		{"x 4", "x -4", -46, `line 13: variable "x" has a negative upper bound`},
		{"x 4", "x -4\n LO bnd x -9", -46, ""},
		{"y 5", "y 5\n UP other y 2", -52, `line 15: the BOUNDS set "other" is ignored`},
		{"room 7.5", "room 7.5\n other room 1", -52, `line 12: the RHS set "other" is ignored`},
		{"NAME", "*SENSE:Maximize\nNAME", 0, "line 1: this comment, as PuLP writes it"},
		{"NAME", "*SENSE:Maximize\nNAME\nOBJSENSE MIN", -52, ""},
		{"NAME", "*SENSE:Minimize\nNAME", -52, ""},
		{"ENDATA", "ENDATA\nQMATRIX", -52, "line 16: what follows ENDATA is ignored"},
	} {
		m := read(t, strings.Replace(plain, c.old, c.new, 1))
		got, notes := solve(t, m, milp.Options{}), strings.Join(m.Notes, "\n")
		if got.Objective != c.objective || !strings.HasPrefix(notes, c.note) || len(m.Notes) != min(1, len(c.note)) {
			t.Errorf("%q: %v with the notes %q, want %v with %q", c.new, got.Objective, notes, c.objective, c.note)
		}
	}
}

func TestFixedMPSAllowsSpacesInNames(t *testing.T) {
	got := read(t, `NAME          TWO WORDS
ROWS
 N  MY COST
 G  ROW 1
COLUMNS
    COL A     MY COST             2.   ROW 1               1.
RHS
              ROW 1               3.
BOUNDS
 UP           COL A               9.
ENDATA`)
	want := &milp.Model{
		Name: "TWO WORDS", Vars: []milp.Var{{Name: "COL A", Upper: 9, Cost: 2}},
		Rows: []milp.Row{{Name: "ROW 1", Lower: 3, Upper: inf, Terms: dense(1)}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAMalformedFileGetsItsLineNumber(t *testing.T) {
	for _, c := range []struct {
		old, new string
		line     int
		says     string
	}{
		{everyFeature, "", 1, "holds no model"},
		{everyFeature, "x_mm,y_mm 3\n", 1, "is this an MPS file"},
		{"    MAX", "    MOST", 4, "MAX or MIN"},
		{" L less", " Q less", 8, "not a row type"},
		{" G more", " G less", 9, "declared twice"},
		{"COLUMNS", "COLUMS", 12, "not a section"},
		{"profit 1.5", "profit 1,5", 13, `"1,5" is not a number`},
		{"profit 1.5", "profit NaN", 13, "not a number"},
		{"profit 1.5", "profit 1e400", 13, "above 1e15"},
		{"up unused 9", "up less 9", 14, "second entry"},
		{"fx profit 1", "up profit 1", 19, "second entry"},
		{"up unused 9", "up unusde 9", 14, `row "unusde" is not declared`},
		{"up unused 9", "up unused", 14, "pairs of a row and a number"},
		{"'INTORG'", "'SOSORG'", 15, "not supported"},
		{"lo above 1", "int above 1", 18, "inside and outside the integer markers"},
		{"rhs below 3", "rhs below 1e30", 30, "infinite right-hand side"},
		{"rhs below 3", "rhs less 3", 30, "second entry"},
		{"RANGES", "QUADOBJ", 32, "not supported"},
		{"UP bnd up 4", "XX bnd up 4", 36, "not a bound type"},
		{"UP bnd up 4", "UP bnd up", 36, "and a number"},
		{"UP bnd up 4", "UP bnd pu 4", 36, `variable "pu" is not declared`},
		{"LO bnd lo -1", "LO bnd lo inf", 37, "infinite"},
		{"ENDATA\n", "", 48, "ends before ENDATA"},
	} {
		_, err := milp.ReadMPS(strings.NewReader(strings.Replace(everyFeature, c.old, c.new, 1)))
		var fault *milp.ParseError
		if !errors.As(err, &fault) || fault.Line != c.line || !strings.Contains(fault.Message, c.says) {
			t.Errorf("%q: got %v, want line %d: …%s…", c.new, err, c.line, c.says)
		}
	}
}

func TestASemiIntegerVariableIsZeroOrWholeWithinItsBounds(t *testing.T) {
	for need, want := range map[string]float64{"0": 0, "0.5": 3, "4.2": 5} {
		m := read(t, "ROWS\n N cost\n G need\nCOLUMNS\n x cost 1 need 1\nRHS\n r need "+need+"\nBOUNDS\n LO b x 2.5\n SI b x 8\nENDATA")
		if got := solve(t, m, milp.Options{}); got.Objective != want {
			t.Errorf("at least %s: %v, want %v", need, got.Objective, want)
		}
	}
}

var formats = []struct {
	sample string
	read   func(io.Reader) (*milp.Model, error)
	write  func(*milp.Model, io.Writer) error
}{{everyFeature, milp.ReadMPS, (*milp.Model).WriteMPS}, {everyLPFeature, milp.ReadLP, (*milp.Model).WriteLP}}

// A damaged file is refused or read as a well-formed model, never a crash.
func TestDamagedFilesAreSurvived(t *testing.T) {
	d := newDice(1)
	for round := range 6000 {
		f := formats[round%2]
		from := d.IntN(len(f.sample))
		text := f.sample[:from] + []string{"", " ", "\n", "$", "-"}[d.IntN(5)] + f.sample[min(from+d.IntN(12), len(f.sample)):]
		var fault *milp.ParseError
		if m, err := f.read(strings.NewReader(text)); err == nil {
			solve(t, m, milp.Options{WorkLimit: 1e6})
		} else if !errors.As(err, &fault) || fault.Line < 1 {
			t.Fatalf("%v has no line number", err)
		}
	}
}

func TestWrittenFilesReadBackAsTheSameProblem(t *testing.T) {
	for seed := range 600 {
		f, m := formats[seed/300], randomModel(seed, seed%6, seed%7+1, seed%8)
		m.Vars[0].Name = "an awkward name"
		var text strings.Builder
		if err := f.write(m, &text); err != nil {
			t.Fatal(err)
		}
		back, err := f.read(strings.NewReader(text.String()))
		if err != nil {
			t.Fatalf("%v in\n%s", err, &text)
		}
		want, got := solve(t, m, milp.Options{}), solve(t, back, milp.Options{})
		sameResult := got.Status == want.Status && (got.Status != milp.Optimal || near(got.Objective, want.Objective))
		added := len(back.Vars) - len(m.Vars) // an LP file has a variable for the constant
		if added != 0 && back.Vars[slices.IndexFunc(back.Vars, func(v milp.Var) bool { return v.Name == "constant" })].Cost != m.Constant || back.Notes != nil || !sameResult {
			t.Fatalf("%s at %v, want %s at %v, from\n%s", got.Status, got.Objective, want.Status, want.Objective, &text)
		}
	}
}

func TestCBCReadsBothFormats(t *testing.T) {
	if !cbc.Installed() {
		t.Skip("cbc is not installed")
	}
	for seed := range 25 {
		m := randomModel(seed, 2+seed%6, seed%7+1, 1+seed%8)
		m.Maximize = false // CBC ignores OBJSENSE
		m.Vars[0].Name, m.Vars[1].Name, m.Vars[2].Name = "2 x-ray", "free", "free"
		want := solve(t, m, milp.Options{})
		if want.Status != milp.Optimal {
			continue
		}
		for _, format := range []string{"lp", "mps"} {
			if got, err := cbc.Solve(m, format, 20); err != nil || !got.Optimal || !near(got.Objective, want.Objective) {
				t.Errorf("%s as %s: CBC got %+v, %v; want %v", m.Name, format, got, err, want.Objective)
			}
		}
	}
}
