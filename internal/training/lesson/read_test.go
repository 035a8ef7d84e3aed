package lesson_test

import (
	"encoding/json"
	"maps"
	"os"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
	"coldend/internal/problem"
	"coldend/internal/training/lesson"
)

var frozen = string(enginetest.Must(os.ReadFile("testdata/format-1.json")))

// open reads a lesson and does its tasks.
func open(file string) ([]lesson.Worked, error) {
	l, err := lesson.Read("mine.json", []byte(file))
	if err != nil {
		return nil, err
	}
	return l.Verify(nil)
}

func TestFormatOneOpensAndIsSolved(t *testing.T) {
	prepared, err := open(frozen)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, b := range prepared {
		got = append(got, plainSpaces(b.Say(b.Text[0])+" "+b.Say(b.Task.Ask)+" "+b.Words))
	}
	want := []string{
		"The ribbon is 2 m wide. Spoil a piece. Restart, then drop one stone at 1.5 m along the ribbon and 0.3 m across it.",
		"No care scraps 2.8 m². Tick the rejects. Tick 3.",
		"Care saves 71.4%. Scrap under 2.8 m². From the start, cut A + A; scrap strip of 400 mm; A + A; A + A.",
		"Who gets there? Reach 80%. Tick Greedy, Hindsight.",
		"Be lenient. Scrap 0.88 m². Set the slider to 2.",
		"New glass. How large is the ribbon? It comes to 40 m².",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func plainSpaces(s string) string { return strings.ReplaceAll(s, "\u00a0", " ") }

// Lessons travel to workers and into links as JSON, where clean glass must not become generated glass.
func TestALessonSurvivesItsOwnJSONAndWindowsEncodings(t *testing.T) {
	want := enginetest.Must(lesson.Read("", []byte(frozen)))
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(frozen)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, file := range map[string][]byte{
		"own": enginetest.Must(json.Marshal(want)), "UTF-16": wide, "Notepad": []byte("\ufeff" + strings.ReplaceAll(frozen, "\n", "\r\n")),
	} {
		got, err := lesson.Read(name, file)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Error(name, err, diff)
		}
	}
}

func TestEachFaultNamesItsFieldAndMend(t *testing.T) {
	const tolerance = `"setting": "tolerance", "class": "clear", "grade": "stone", "values": [0, 1, 2, 3], "from": 1`
	for _, c := range []struct{ old, new, want string }{
		{`"format": 1,` + "\n  \"title", `"format": 3, "title`, "format: format 3 is newer"},
		{`"start_mm": 2000`, `"start_mm": 2000, "view": "map"`, "steps[0].view: this needs lesson format 2"},
		{`"minutes"`, `"minuts"`, `unknown key "minuts". Did you mean "minutes"?`},
		{`"minutes": 9`, `"preset": "thesis-low"`, `scenario: a lesson has one line. Give either`},
		{`"width_mm": 2000, "length_mm": 20000`, `"width_mm": 0, "length_mm": 20000`, "scenario: ribbon.width_mm: 0 is out of range"},
		{`"title": "Drop"`, `"title": " "`, "steps[0].title: the text is empty"},
		{`"title": "Drop"`, `"title": "{line.width}"`, "steps[0].title: figures are not filled in here"},
		{`Be lenient.`, `Be\nlenient.`, "steps[4].text[0]: the text holds a line break"},
		{`Be lenient.`, strings.Repeat("é", 1001), "has 1,001 characters. Shorten it to 1,000"},
		{`{line.width}`, `{line.wide}`, `steps[0].text[0]: "line" has no figure "wide". The nearest is "width"`},
		{`{line.width}`, `{line.width`, "steps[0].text[0]: a curly bracket has no partner"},
		{`{line.width}`, `{goal}`, `the figure "goal" needs a task`},
		{`{line.width}`, strings.Repeat("{line.width}", 11), "at most 10 figures"},
		{`{blind.scrap}`, `{blin.scrap}`, `there is no run "blin". Did you mean "blind"?`},
		{`{blind.scrap}`, `{blind.saving}`, `"blind" has no figure "saving"`},
		{`{line.length}`, `{length}`, `takeaway: "length" is not a figure`},
		{`"bred": {`, `"Bred": {`, `runs: "Bred" cannot name a run`},
		{`"method": "ga", `, ``, "runs.bred.method: this is needed here. Give one of: plant, ee,"},
		{`"method": "ga"`, `"method": "dp"`, `runs.bred.generations: this key has no effect with "dp"`},
		{`"orders": "balance"`, `"orders": "cap"`, `runs.bred.alpha: this key has no effect with "cap"`},
		{`"lookahead_mm": 2000`, `"lookahead_mm": 900`, `steps[5], run "bred": lookahead_mm: the scanner sees 900 mm ahead`},
		{`["B"]]`, `["B", "A"]]`, `runs.blind: pattern[1]: no bridge scores "B + A" side by side`},
		{`"show": ["exact"]`, `"show": ["exakt"]`, `steps[0].show[0]: "exakt" is not known here. Did you mean "exact"?`},
		{`"show": ["exact"]`, `"show": ["greedy"]`, `"greedy" cannot answer a new defect`},
		{`"show": ["bred"],`, ``, "steps[5].show: the stage would be empty"},
		{`["bridges"]`, `["bridges", "bridges"]`, `spotlight[1]: "bridges" is listed twice`},
		{`"start_mm": 2000`, `"start_mm": 9000`, "steps[0].start_mm: 9,000 is out of range. Use 0 to 8,999."},
		{`"x_mm": 2500`, `"x_mm": 3400`, "steps[1].glass.defects[2].x_mm: 3,400 is out of range"},
		{`"grade": "seed"`, `"grade": "sead"`, `defects[2].grade: "sead" is not known here. Did you mean "seed"?`},
		{`"defects": []`, `"defects": [], "random_seed": 2`, "steps[0].glass.random_seed: this glass is not generated"},
		{`"length_mm": 20000`, `"length_mm": 2000000`,
			"steps[5].glass.length_mm: a ribbon of 2,000,000 mm is too long for a lesson on this line. Set it to 1,200,000 or less."},
		{`"length_mm": 3400,`, `"length_mm": 50000,`, "too long to work through by hand. Set it to 40,000 or less."},
		{`"lookahead_mm": 3400,`, ``, "steps[1].glass: the pieces to judge must all be in view"},
		{`"kind": "judge"`, `"kind": "judge", "goal": "beat"`, `steps[1].task.goal: this key has no effect with "judge"`},
		{`"against": "blind", `, ``, "steps[2].task.against: this is needed here"},
		{`"percent": 80`, `"percent": 0.8`, "steps[3].task.percent: 0.8 is out of range. Use 1 to 100."},
		{`[0, 1, 2, 3]`, `[0, 1, 3, 2]`, "dial.values[3]: 2 is no more than the value before it"},
		{`[0, 1, 2, 3]`, `[0, 1, 1.5]`, "dial.values[2]: 1.5 must be a whole number"},
		{`"from": 1`, `"from": 9`, "dial.from: 9 is not among the values"},
		{tolerance, `"setting": "alpha", "values": [0, 1]`, `"alpha" has no effect on the first run shown, "blind". Show a run with the orders "balance".`},
		{tolerance, `"setting": "min_cut_mm", "values": [400, 1100]`, `dial.values[1]: product "A": its length of 1,000 mm is shorter than min_cut_mm`},
		{tolerance, `"setting": "wheel_mm", "bridge": 2, "values": [1, 2]`, "dial.bridge: 2 is out of range. Use 1 to 1."},
		{`,` + "\n" + `      "task": {"kind": "reckon", "ask": "How large is the ribbon?", "figure": "line.area"}`, ``, "steps[5]: a lesson ends in a task"},
		{`["lehr"]`, `["leer"]`, `terms[0]: "leer" is not known here. Did you mean "lehr"?`},
		{`["race"]`, `["https://example.com"]`, `links[0]: "https://example.com" is not known here`},
		// These show only when the tasks are done.
		{`"start_mm": 2000,`, ``, `steps[0].task: the task cannot be done: no defect that was tried has the effect "spoil"`},
		{`{"x_mm": 1100, "y_mm": 500, "grade": "stone"}, {"x_mm": 1200, "y_mm": 1500, "grade": "stone"},`, ``, "steps[1].task: no piece is rejected"},
		{`"against": "blind"`, `"against": "hindsight"`,
			"steps[2].task: the task cannot be done, even by the best cuts. The scrap comes to 0.8 m², and the goal is less than 0.8 m²."},
		{`"percent": 80`, `"percent": 99`, "steps[3].task: the task cannot be done: none of the runs meets the goal"},
		{`[0, 1, 2, 3]`, `[0, 1]`, "steps[4].task: the task cannot be done: none of the dial's values meets the goal"},
		{frozen, string(enginetest.Must(scenario.Preset("thesis-low")).Encode()), "this is a scenario, not a lesson"},
		{frozen, frozen + strings.Repeat(" ", lesson.MaxFileBytes), "mine.json: the file is larger than 256 KB"},
	} {
		if !strings.Contains(frozen, c.old) {
			t.Fatalf("the sample has no %s", c.old)
		}
		_, err := open(strings.Replace(frozen, c.old, c.new, 1))
		if !problem.Is(err) || !strings.Contains(plainSpaces(err.Error()), c.want) {
			t.Errorf("got  %v\nwant %s", err, c.want)
		}
	}
}

// endure holds that a file is refused with a message, or else can be worded and played.
func endure(t *testing.T, file []byte) {
	l, err := lesson.Read("", file)
	if err != nil {
		if !problem.Is(err) {
			t.Fatalf("%v\n%s", err, file)
		}
		return
	}
	for i := range l.Steps {
		// Long runs are the worker's to endure, and would starve the fuzzer.
		if l.Prepare(i).Scenario.Ribbon.Length > 30_000 {
			return
		}
	}
	prepared, err := l.Verify(nil)
	if err != nil && !problem.Is(err) {
		t.Fatalf("%v\n%s", err, file)
	}
	for _, b := range prepared {
		for _, words := range b.Text {
			if said := b.Say(words); (strings.ContainsAny(said, "{}") && !strings.Contains(words, "$")) || strings.Contains(said, "NaN") {
				t.Fatalf("a figure is not filled in: %s", said)
			}
		}
		if b.Task != nil {
			if verdict, err := b.Check(lesson.Answer{Picked: []int{-1}, Number: -1e9}); err != nil || verdict.Passed || verdict.Why == "" {
				t.Fatalf("an empty answer gets %+v, %v\n%s", verdict, err, file)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(frozen))
	for _, builtin := range lesson.Builtins() {
		f.Add(builtin.File)
	}
	for _, mutant := range filetest.Mutants(200, []byte(frozen)) {
		f.Add(mutant)
	}
	f.Fuzz(endure)
}

// Damaged bytes seldom get past the parser, so this changes one value at a time in sound JSON.
func TestAnyOneValueChangedOrLeftOutIsEndured(t *testing.T) {
	changeEachValue(t, frozen)
	changeEachValue(t, frozen2)
	changeEachValue(t, frozenStock)
}

// A step's words and task bear on no other step, so they are changed in a lesson of that step alone.
func changeEachValue(t *testing.T, file string) {
	var tree map[string]any
	enginetest.Must(0, json.Unmarshal([]byte(file), &tree))
	steps := tree["steps"].([]any)
	var glass any
	for _, step := range steps {
		step := step.(map[string]any)
		if step["glass"] != nil {
			glass = step["glass"]
		}
		alone, only := maps.Clone(tree), maps.Clone(step)
		alone["steps"], only["glass"] = []any{only}, glass
		for key := range step {
			if key == "glass" || step["task"] == nil {
				change(t, tree, step[key], func(other any) { step[key] = other })
			} else {
				change(t, alone, step[key], func(other any) { only[key] = other })
			}
		}
	}
	for key, value := range tree {
		if key != "steps" {
			change(t, tree, value, func(other any) { tree[key] = other })
		}
	}
	replace(t, tree, steps, func(other any) { tree["steps"] = other }, nil, []any{})
	for i, step := range steps {
		replace(t, tree, step, func(other any) { steps[i] = other }, nil, map[string]any{})
	}
}

// change endures a file with a value, and then each value within it, replaced by others of its type.
func change(t *testing.T, file, value any, set func(any)) {
	switch v := value.(type) {
	case map[string]any:
		for key, member := range v {
			change(t, file, member, func(other any) { v[key] = other })
		}
		replace(t, file, value, set, nil, map[string]any{})
	case []any:
		for i, member := range v {
			change(t, file, member, func(other any) { v[i] = other })
		}
		replace(t, file, value, set, nil, []any{})
	case float64:
		replace(t, file, value, set, nil, -1, 0, 1, 999, 1<<53)
	case string:
		replace(t, file, value, set, nil, "", "hindsight", "cut", "fill")
	default:
		replace(t, file, value, set, nil)
	}
}

func replace(t *testing.T, file, value any, set func(any), others ...any) {
	for _, other := range others {
		set(other)
		endure(t, enginetest.Must(json.Marshal(file)))
	}
	set(value)
}

func TestALessonCanUseAnyPlainPresetAndTheOthersSayWhyNot(t *testing.T) {
	for _, name := range scenario.PresetNames() {
		s := enginetest.Must(scenario.Preset(name))
		length := min(s.Ribbon.Length, 12*enginetest.Must(s.Rules()).Shortest())
		file := enginetest.Must(json.Marshal(lesson.Lesson{Format: 1, Title: name, Preset: name, Steps: []lesson.Step{{
			Title: "Cut", Text: []string{"{greedy.scrap}"}, Glass: &lesson.Glass{Length: length},
			Task: &lesson.Task{Kind: lesson.Cut, Ask: "Cut.", Goal: "match", Against: "greedy"},
		}}}))
		_, err := open(string(file))
		if refused := err != nil && strings.Contains(err.Error(), "needs lesson format 2"); refused != (s.Format >= 3) || (err != nil && !refused) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestTheManualsExampleWorks(t *testing.T) {
	_, example, _ := strings.Cut(string(enginetest.Must(os.ReadFile(enginetest.Path("docs", "lessons.md")))), "```json")
	example, _, _ = strings.Cut(example, "```")
	if _, err := open(example); err != nil {
		t.Error(err)
	}
}
