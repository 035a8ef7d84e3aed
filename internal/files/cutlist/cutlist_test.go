package cutlist_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"coldend/engine/stock"
	"coldend/internal/files/cutlist"
	"coldend/internal/files/filetest"
	"coldend/internal/files/table"
	"coldend/internal/problem"
)

func read(text, roll, kerf string, options table.Options) (cutlist.List, table.Findings, error) {
	return cutlist.Read([]byte(text), cutlist.Typed{Name: "--roll", Text: roll}, cutlist.Typed{Name: "--kerf", Text: kerf}, options)
}

var small = stock.Problem{Roll: 100, Items: []stock.Item{{Width: 45, Demand: 2}, {Width: 36, Demand: 1}}}

func TestEveryLayoutGivesTheSameProblem(t *testing.T) {
	for _, c := range []struct{ text, roll string }{
		{"2\n100\n45 2\n36 1\n", ""},
		{"\ufeff2\r\n100\r\n36\t1\r\n45\t2\r\n\r\n\x1a", ""},
		{"3\n100\n45\n36\n45", ""},
		{"2\n70\n45 2\n36 1\n", "100"},
		{"# exercise 3\n100\n45,2\n36,1\n12,0", ""},
		{"2;\n100;\n45;2\n36;1\n;\n", ""},
		{"45, 2\n36, 1", "100"},
		{"45\n36\n45", "100"},
		{"Width,Demand\n45,1\n36,1\n45,1\n", "100"},
		{"Parça;Boy;Adet;Stok boyu\nA;45;2;100\nB;36;1;\n", ""},
		{"Genişlik\tTalep\tRulo eni\n45\t2\t100\n36\t1\t100\n", ""},
		{"Length\n45\n45\n36\n", "100"},
		{"Width,Qty,Status\n45,2,open\n20,9,cancelled\n36,1,open\nTotal,3,\n", "100"},
	} {
		if l, _, err := read(c.text, c.roll, "", nil); err != nil || !reflect.DeepEqual(l, cutlist.List{Problem: small}) {
			t.Errorf("%q: %+v, %v", c.text, l, err)
		}
	}
	for _, form := range filetest.Forms("name,width_mm,demand\nA,45,2\nB,36,1\n") {
		if l, _, err := read(string(form.Data), "100", "", nil); err != nil || !reflect.DeepEqual(l.Problem, small) {
			t.Errorf("%s: %+v, %v", form.Name, l, err)
		}
	}
}

func TestLengthsKeepTheirUnitAndStayExact(t *testing.T) {
	for _, c := range []struct{ text, roll, kerf, summary, widest string }{
		{"Length (in),Qty\n14 1/2,3\n22.125,1\n", "8 ft", "1/16 in", "4 pieces from rolls of 96 in, with a kerf of 0.0625 in.", "22.125"},
		{"Boy (m);Adet\n1,25;2\n0,8;1\n", "6 m", "3 mm", "3 pieces from rolls of 6 m, with a kerf of 0.003 m.", "1.25"},
		{"Width (cm),Demand,Roll\n45,1,100\n", "", "", "1 piece from rolls of 100 cm.", "45"},
		{"2\n1,000\n45,5 2\n36 1\n", "100", "2.5", "3 pieces from rolls of 100, with a kerf of 2.5.", "45.5"},
	} {
		l, findings, err := read(c.text, c.roll, c.kerf, table.Options{table.Decimal: "comma"})
		if strings.Contains(c.text, "22.125") {
			l, findings, err = read(c.text, c.roll, c.kerf, table.Options{table.Decimal: "point"})
		}
		if err != nil || strings.ReplaceAll(l.Summary(), "\u00a0", " ") != c.summary || l.Text(l.Items[0].Width) != c.widest || findings.Notes != nil {
			t.Errorf("%q: %+v, %q, %v, %v", c.text, l, l.Summary(), findings.Notes, err)
		}
	}
	l, findings, err := read("Length (in),Qty\n10,1\n", "96 in", "3 mm", nil)
	if err != nil || l.Kerf != 118_111 || len(findings.Notes) != 1 {
		t.Errorf("a kerf of 0.1181102 in must be rounded up, with a note: %+v, %v, %v", l, findings.Notes, err)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for _, c := range []struct{ text, roll, kerf, want string }{
		{"3\n100\n45 2\n36 1\n", "", "", "line 1: this says that 3 lines follow"},
		{"3\n100\n45 2\n36 1\n", "100", "", "and there are 2"},
		{"2\n100\n45 2\n136 1\n", "", "", "line 4: a piece of 136 is wider"},
		{"2\n100\n45 2\n36\n", "", "", "line 4: each line must"},
		{"2\n100\n45 2\n36 x\n", "", "", "is not a number"},
		{"2\n100\n45 2\n36 1.5\n", "", "", "not a whole number"},
		{"2\n100\n45 2\n-3 1\n", "", "", "more than 0"},
		{"1\n1,000\n45 2\n", "", "", "reads two ways"},
		{"45 2\n", "", "", "--roll: give the roll's width"},
		{"45 0\n", "100", "", "no piece is wanted"},
		{"45 2\n", "wide", "", "--roll"},
		{"45 2\n", "100", "-1", "--kerf"},
		{"45 2\n", "2000000000", "", "at most"},
		{"Width (m),Qty\n1.5,2\n", "6 m", "3", "3 m or 3 mm"},
		{"Width,Qty,Roll\n45,2,100\n36,1,120\n", "", "", "all must be alike"},
		{"Width,Qty (kg)\n45,2\n", "100", "", "in pieces"},
		{"", "100", "", "empty"},
	} {
		if _, _, err := read(c.text, c.roll, c.kerf, nil); !problem.Is(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestWhatReadsTwoWaysIsAsked(t *testing.T) {
	for text, want := range map[string][]stock.Item{
		"Width,Length,Qty\n9,45,2\n": {{Width: 9, Demand: 2}, {Width: 45, Demand: 2}},
		"Width,Wieviel\n45,7\n":      {{Width: 45, Demand: 7}, {Width: 45, Demand: 1}},
	} {
		var q *table.Question
		if _, _, err := read(text, "100", "", nil); !errors.As(err, &q) || len(q.Choices) != len(want) {
			t.Fatalf("%q: %#v", text, err)
		}
		for i, choice := range q.Choices {
			if l, _, err := read(text, "100", "", table.Options{choice.Option: choice.Value}); err != nil || l.Items[0] != want[i] {
				t.Errorf("%q with %v: %+v, %v", text, choice, l, err)
			}
		}
	}
}

func TestDamagedFilesNeverPanic(t *testing.T) {
	for _, data := range filetest.Mutants(500, []byte("2\n100\n45 2\n36 1\n"), []byte("Width (cm),Qty,Roll\n4.5,2,10\n3.6,1,10\n")) {
		if l, _, err := read(string(data), "", "", nil); err == nil && l.Validate() != nil || err != nil && !problem.Is(err) {
			t.Errorf("%q: %+v, %v", data, l, err)
		}
	}
}
