package defectmap_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/defectmap"
	"coldend/internal/files/filetest"
	"coldend/internal/files/table"
	"coldend/internal/problem"
)

const (
	seed, bubble, stone, knot = 0, 1, 2, 4

	head  = "x_mm,y_mm,grade\n"
	clean = "x_mm,y_mm,grade,length_mm,width_mm\n323.9,1566,seed,2,1\n1320,762.25,STONE,30.5,4\n2400,3209,Knot,,9\n"
)

var thesis = enginetest.Must(scenario.Preset("thesis-low"))

func read(content string, options table.Options) (*defectmap.File, error) {
	return defectmap.Read("map.csv", []byte(content), thesis, options)
}

func expect(t *testing.T, name string, file *defectmap.File, err error, note string, want ...glass.Defect) {
	t.Helper()
	if err != nil {
		t.Errorf("%s: %v", name, err)
	} else if diff := cmp.Diff(want, file.Defects, cmpopts.EquateEmpty()); diff != "" || !strings.Contains(strings.Join(file.Notes, "\n"), note) {
		t.Errorf("%s: %s notes %q, want %q", name, diff, file.Notes, note)
	}
}

func box(x, y, length, width, grade int) glass.Defect {
	return glass.Defect{X: x, Y: y, Length: length, Width: width, Grade: grade}
}

func TestEveryFormReadsAsTheCleanFile(t *testing.T) {
	for _, form := range filetest.Forms(clean) {
		file, err := read(string(form.Data), table.Options{})
		expect(t, form.Name, file, err, "", box(323, 1566, 2, 1, seed), box(1320, 762, 31, 4, stone), box(2400, 3209, 1, 1, knot))
	}
	if file, _ := read(clean, table.Options{}); len(file.Notes) > 0 {
		t.Errorf("the clean file has notes: %q", file.Notes)
	}
}

func TestReadings(t *testing.T) {
	for name, c := range map[string]struct {
		content, note string
		want          glass.Defect
	}{
		"plain CSV has decimal points": {head + "619.999,1.070,seed", "", glass.Point(619, 1, seed)},
		"another cell proves commas":   {"x_mm;y_mm;grade\n1.070;12,5;seed", "", glass.Point(1070, 12, seed)},
		"another cell proves points":   {head + `"1,070",12.5,seed`, "", glass.Point(1070, 12, seed)},
		"metres do not round down":     {"X [m],Y (cm),Type\n1.005,2,tin", "", glass.Point(1005, 20, 3)},
		"a row of units":               {"x,y,grade\nm,in,\n2,1,seed", "", glass.Point(2000, 25, seed)},
		"units in cells":               {head + `2 m,10",seed`, "", glass.Point(2000, 254, seed)},
		"no units":                     {"x,y,grade\n5,6,seed", "millimetres were taken", glass.Point(5, 6, seed)},
		"aligned with spaces":          {"x_mm   y_mm  grade\n  5      6  seed\n", "", glass.Point(5, 6, seed)},
		"a Markdown table":             {"| x_mm | y_mm | grade |\n|---|---|---|\n| 5 | 6 | TİN |\n", "", glass.Point(5, 6, 3)},
		"no grades":                    {"x_mm,y_mm\n5,6", `worst grade, "knot"`, glass.Point(5, 6, knot)},
		"a misspelt column":            {"x_mm,y_mm,grde\n5,6,seed", `"grde" was not read`, glass.Point(5, 6, knot)},
		"the better heading":           {"type,x_mm,y_mm,grade\nA,5,6,seed", `"type" was not read`, glass.Point(5, 6, seed)},
		"past the end":                 {head + "1200000,6,seed", "past the ribbon's end", glass.Point(1200000, 6, seed)},
		"a remark":                     {head + "# shift 2, line 1\n5,6,seed", "Row 2 is a remark", glass.Point(5, 6, seed)},
		"rows above the header":        {"1,2,seed\n" + head + "5,6,seed", "above the headings", glass.Point(5, 6, seed)},
		"stray quotes":                 {"x_mm,y_mm,grade,by\n5,6,seed,\"\n7,8,seed,\"\n", "astray", glass.Point(5, 6, seed)},
		"ROADEF":                       {"DEFECT_ID;PLATE_ID;X;Y;WIDTH;HEIGHT\n0;2;2150.0;3034.0;3.0;1.0", "worst grade", box(14150, 3034, 3, 1, knot)},
		"ours with plate numbers":      {"plate_id,x_mm,y_mm,grade\n2,5,6,seed", `"plate_id" was not read`, glass.Point(5, 6, seed)},
	} {
		file, err := read(c.content, table.Options{})
		expect(t, name, file, err, c.note, c.want)
	}
	file, err := read(head, table.Options{})
	expect(t, "no rows", file, err, "clean")
}

func TestGradesBySize(t *testing.T) {
	s := thesis.Clone()
	s.GradeFrom = map[string]float64{"seed": 0.5, "bubble": 1.5, "knot": 4}
	file, err := defectmap.Read("", []byte("x_mm,y_mm,length_mm,width_mm\n1,1,0.2,0.2\n2,2,1,1.5\n3,3,4,1\n4,4,,\n"), s, table.Options{})
	expect(t, "extents", file, err, "below every size threshold", glass.Point(1, 1, seed), box(2, 2, 1, 2, bubble), box(3, 3, 4, 1, knot), glass.Point(4, 4, knot))
	file, err = defectmap.Read("", []byte("x_mm,y_mm,Diameter (µm)\n1,1,1600\n"), s, table.Options{})
	expect(t, "a size", file, err, "graded by its size", glass.Point(1, 1, bubble))
}

// Each question is answered with one of its own choices, until the file reads.
func TestQuestions(t *testing.T) {
	two := filetest.Workbook(nil, filetest.Sheet{Name: "Mon", Rows: filetest.Rows(head + "1,2,seed")},
		filetest.Sheet{Name: "Tue", Rows: filetest.Rows(head + "1070,6,seed")})
	for name, c := range map[string]struct {
		content string
		option  table.Option
		answers []string
	}{
		"1,070":             {head + `"1,070",6,seed`, table.Decimal, []string{"point"}},
		"1.070":             {"x_mm;y_mm;grade\n1.070;6;seed", table.Decimal, []string{"comma"}},
		"metres":            {"x,y_mm,grade\n1.07,6,seed", table.Unit, []string{"m"}},
		"their grade":       {head + "1070,6,Gispe", table.Rename, []string{"seed"}},
		"their headings":    {"Scan 7\nquer (mm);Weg (mm);grade\n6;1070;seed", table.Columns, []string{"$B", "$A"}},
		"all theirs":        {"Scan 7\nquer;Weg\n6;1070", table.Columns, []string{"$B", "$A"}},
		"no headings":       {"1070\t6\n", table.Columns, []string{"$A", "$B"}},
		"two x columns":     {"x_mm,X (mm),y_mm,grade\n1,1070,6,seed", table.Columns, []string{"$B"}},
		"two likely sheets": {string(two), table.Sheet, []string{"Tue"}},
	} {
		options := table.Options{}
		for _, answer := range c.answers {
			var q *table.Question
			file, err := read(c.content, options)
			if !errors.As(err, &q) || !strings.HasPrefix(string(q.Option), string(c.option)) || !problem.Is(err) || len(file.Layout.Sample) == 0 {
				t.Fatalf("%s: %v with layout %+v, want a question of %s", name, err, file.Layout, c.option)
			}
			offered := false
			for _, choice := range q.Choices {
				offered = offered || choice.Value == answer
			}
			if !offered {
				t.Errorf("%s: %v lacks %s", name, q.Choices, answer)
			}
			options[q.Option] = answer
		}
		file, err := read(c.content, options)
		grade := seed
		if name == "all theirs" || name == "no headings" {
			grade = knot
		}
		expect(t, name, file, err, "", glass.Point(1070, 6, grade))
	}
}

func TestRefusals(t *testing.T) {
	dated := filetest.Workbook(func(book *excelize.File) {
		enginetest.Must(0, book.SetCellStyle("S", "B2", "B2", enginetest.Must(book.NewStyle(&excelize.Style{NumFmt: 16}))))
	}, filetest.Sheet{Name: "S", Rows: filetest.Rows(head + "1,2,seed")})
	for content, want := range map[string]string{
		"":                                       "map.csv: the file is empty",
		head + "1,2,seed\n\n-0.5,6,seed":         `row 4, column "x_mm": "-0.5" is negative`,
		head + "5,3210,seed":                     "off the ribbon",
		head + "1e30,6,seed":                     "longest ribbon",
		head + "NaN,6,seed":                      "not a number",
		head + "5 kg,6,seed":                     "not a length",
		head + "5,,seed":                         `column "y_mm": the cell is empty`,
		head + ",,seed":                          `column "x_mm": the cell is empty`,
		head + "1,2,seed\n5,6":                   `row 3, column "grade": the cell is empty`,
		head + "5,6,sede":                        `"seed"`,
		head + "1,070,6,seed":                    "4 cells under 3 headings",
		head + "5;6;seed":                        "not a number",
		head + "5,6,\"seed\n7,8,seed":            "row 2: a cell opens with a double quote",
		head + "5,6,se\x00ed":                    "line 2: there is a zero byte",
		head + strings.Repeat(",", 2000):         "1,024 columns",
		"x_mm;y_mm\n1,5;2.5\n1,070;1":            "reads two ways",
		"x_mm,y_mm,length_mm\n1,2,-3":            "out of range",
		"PLATE_ID;X;Y;WIDTH;HEIGHT\n1.5;1;1;1;1": "plate's number",
		"\xd0\xcf\x11\xe0":                       "old xls",
		"%PDF-1.7":                               "not a table",
		string(dated):                            "made this cell a date",
		"x_mm,y_mm,length_mm\n" + strings.Repeat("1,1,2001\n", defectmap.MaxStreaks+1): "more than 10,000 defects are longer",
	} {
		if _, err := read(content, table.Options{}); !problem.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: %v, want %q", content, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	if _, err := defectmap.Read("", make([]byte, table.MaxFileBytes+1), thesis, table.Options{}); err == nil || !strings.Contains(err.Error(), "256 MB") {
		t.Errorf("a file too large: %v", err)
	}
	if _, err := read("x,y\n"+strings.Repeat("1,1\n", defectmap.MaxDefects+1), nil); err == nil || !strings.Contains(err.Error(), "5,000,000 defects") {
		t.Errorf("too many defects: %v", err)
	}
}

func TestROADEFFilesPlay(t *testing.T) {
	folder := enginetest.Path("..", "shared", "public-data", "roadef") + "/"
	data, err := os.ReadFile(folder + "scenario.json")
	if err != nil {
		t.Skip("the public ROADEF files are absent")
	}
	s := enginetest.Must(scenario.Read("", data))
	for _, name := range []string{"A1", "A2", "B1", "B13"} {
		data := enginetest.Must(os.ReadFile(folder + name + "_defects.csv"))
		file := enginetest.Must(defectmap.Read(name, data, s, table.Options{}))
		if rows := len(strings.Fields(string(data))) - 1; len(file.Defects) != rows {
			t.Errorf("%s: %d defects from %d rows", name, len(file.Defects), rows)
		}
		setup := enginetest.Preset("thesis-low", 1, "exact", "cap")
		setup.Scenario, setup.Map = s, defects.NewMap(file.Defects)
		if err := enginetest.Audit(s, file.Defects, enginetest.Must(line.Run(setup, nil, nil))); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func survives(t *testing.T, data []byte) {
	for _, options := range []table.Options{{}, {"decimal": "comma", "unit": "in", "column=x": "$B", "column=y": "A"}} {
		file, err := defectmap.Read("", data, thesis, options)
		if err != nil && !problem.Is(err) {
			t.Fatalf("%q: %v does not blame the file", data, err)
		}
		for _, d := range file.Defects {
			if d.X < 0 || d.Y < 0 || d.Length < 1 || d.Width < 1 || d.Y+d.Width > thesis.Ribbon.Width || d.Grade < 0 || d.Grade > knot {
				t.Fatalf("%q gave %+v", data, d)
			}
		}
	}
}

var samples = [][]byte{[]byte(clean), []byte("Title\nX;Y;Type\nm;mm;\n1,5;\"1.070\";tin\nTotal;1\n"),
	[]byte("DEFECT_ID;PLATE_ID;X;Y;WIDTH;HEIGHT\r\n0;2;21.0;3.0;3.0;1.0\r\n")}

func TestDamagedFiles(t *testing.T) {
	for _, data := range filetest.Mutants(1000, samples...) {
		survives(t, data)
	}
}

func FuzzRead(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample)
	}
	f.Fuzz(survives)
}
