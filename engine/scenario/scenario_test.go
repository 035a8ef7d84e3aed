package scenario_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/problem"
)

func example() string {
	return string(enginetest.Must(os.ReadFile(enginetest.Path("testdata", "cases", "scenarios", "thesis-low-orders.json"))))
}

func TestBadFilesNameTheFieldAndTheMend(t *testing.T) {
	for _, c := range []struct{ old, typed, want string }{
		{`"min_cut_mm"`, `"mincut_mm"`, `line.json: ribbon: unknown key "mincut_mm". Did you mean "min_cut_mm"?`},
		{`"width_mm": 3210`, `"width": 3210`, `Did you mean "width_mm"?`},
		{`"format": 1,`, `"format": 99, "robots": 1,`, `format 99 is newer`},
		{`"format": 1,`, ``, `the key "format" is missing`},
		{`"format": 1,`, `"format": 1, "format": 1,`, `line 2, column 23: the key "format" is given twice`},
		{`"lookahead_mm": 9000}`, `"lookahead_mm": 9000,}`, `line 4, column 94: JSON allows no comma`},
		{`"lookahead_mm": 9000`, `"lookahead_mm": "9 m"`, `ribbon.lookahead_mm: expected a number without quotes, but found "9 m"`},
		{`"width_mm": 1605`, `"width_mm": 1.605`, `products[1].width_mm: 1.605 must be a whole number`},
		{`"length_mm": 1200000`, `"length_mm": 1e30`, `too large`},
		{`"length_mm": 1200000`, `"length_mm": 0`, `ribbon.length_mm: 0 is out of range. Use 1 to`},
		{`"min_cut_mm": 500`, `"min_cut_mm": 1100`, `product "P1": its length of 1,070 mm is shorter than min_cut_mm`},
		{`"width_mm": 1605`, `"width_mm": 1600`, `product "P2": no bridge can score it`},
		{`"class": "utility"`, `"class": "utilty"`, `product "P3", class: there is no class "utilty". Did you mean "utility"?`},
		{`"name": "P2"`, `"name": "P1"`, `the name "P1" is used twice`},
		{`"target": 320`, `"target": -1`, `product "P1", target: -1 is out of range`},
		{`"bubble": 1`, `"buble": 1`, `classes.standard: there is no grade "buble"`},
		{`1605, 3210]`, `1605, 3211]`, `bridges[1][2]: 3,211 is out of range`},
		{`"random_seed": 1`, `"pattern": "clusterd"`, `Did you mean "clustered"?`},
		{`"per_m2": 0.55`, `"per_m2": 1e9`, `defects.per_m2`},
	} {
		_, err := scenario.Read("line.json", []byte(strings.Replace(example(), c.old, c.typed, 1)))
		if !problem.Is(err) || !strings.HasPrefix(err.Error(), "line.json: ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gives %v, want %q", c.typed, err, c.want)
		}
	}
}

func TestFormatOneFilesOpenAndSaveWhole(t *testing.T) {
	for _, path := range enginetest.Must(filepath.Glob(enginetest.Path("testdata", "cases", "*", "*.json"))) {
		s := enginetest.Must(scenario.Read(path, enginetest.Must(os.ReadFile(path))))
		if again := enginetest.Must(scenario.Read(path, s.Encode())); !reflect.DeepEqual(s, again) {
			t.Errorf("%s changes when it is saved", path)
		}
	}
}

func TestWithoutDefectsTheGlassIsClean(t *testing.T) {
	setup := enginetest.Preset("thesis-low", 107_000, "exact", "cap")
	setup.Scenario.Defects = nil
	if tally := enginetest.Must(line.Run(setup, nil, nil)).Tally; tally.Scrap() != 0 {
		t.Errorf("got %+v", tally)
	}
}

func TestValuesSteerThePlanner(t *testing.T) {
	setup := enginetest.Preset("thesis-low", 16_050, "exact", "cap")
	setup.Scenario.Defects, setup.Scenario.Products[4].Value = nil, new(10.0)
	if run := enginetest.Must(line.Run(setup, nil, nil)); run.Produced[4] != 20 || run.Tally.Value != 200e6 {
		t.Errorf("made %v, worth %d", run.Produced, run.Tally.Value)
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range scenario.PresetNames() {
		f.Add(enginetest.Must(scenario.Preset(name)).Encode())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := scenario.Read("fuzz.json", data)
		var l *line.Line
		if err == nil {
			l, err = line.New(line.Setup{Scenario: s, Planner: planners.Enumeration})
		}
		if err == nil {
			_, err = l.Step()
		}
		if err != nil && !problem.Is(err) {
			t.Errorf("not the user's to mend: %v", err)
		}
	})
}
