package trainer_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/glass"
	"coldend/internal/files/runfile"
	"coldend/internal/training/shift"
	"coldend/internal/training/shift/shifttest"
	"coldend/ui/internal/browser/browsertest"
	"coldend/ui/internal/html"
	_ "coldend/ui/internal/screens/operator"
	_ "coldend/ui/internal/screens/simulator"
	_ "coldend/ui/internal/screens/trainer"
)

func says(t *testing.T, p *browsertest.Page, id, want string) {
	t.Helper()
	if got := p.Text(id); !strings.Contains(got, want) {
		t.Errorf("#%s says %q, without %q", id, got, want)
	}
}

func file(name string, data []byte) html.File {
	return html.File{Name: name, Size: len(data), Read: func(done func([]byte, error)) { done(data, nil) }}
}

func names(p *browsertest.Page) (names []string) {
	for _, row := range p.Find("class-table").Children[len(p.Find("class-table").Children)-1].Children {
		names = append(names, row.Children[0].Content())
	}
	return names
}

func TestTheLinkGivesALearnerTheShiftThatWasSet(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "trainer")
	p.Change("shift-level", "2")
	p.Change("shift-name", "Monday")
	p.Change("shift-length", "0")
	code := p.Text("shift-code")
	p.Change("shift-glass", "many")
	says(t, p, "maker", "Glass number:")
	says(t, p, "shift-code", code)
	p.Change("shift-glass", "12")
	p.Send("with-burst", "change", html.Event{Checked: true})
	says(t, p, "maker", "3 events")
	says(t, p, "shift-rivals", "simple enumeration scores")
	p.Click("copy-link")
	_, address, _ := strings.Cut(p.Browser.Clipboard, "#/")
	learner := browsertest.Open(t, browsertest.New(), address)
	says(t, learner, "shift-title", "Monday")
	says(t, learner, "left", "14")
	if got := learner.Text("shift-code"); got != p.Text("shift-code") || got == code {
		t.Errorf("the learner has %s, and the trainer %s", got, p.Text("shift-code"))
	}
}

func TestAShiftOnTheSimulatorsLine(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "trainer")
	if err := p.OpenPreset("furnace-upset"); err != nil {
		t.Fatal(err)
	}
	p.Change("shift-line", "1")
	p.Click("copy-link")
	_, address, _ := strings.Cut(p.Browser.Clipboard, "#/")
	says(t, browsertest.Open(t, browsertest.New(), address), "cutter", "Small")

	spec := p.Spec()
	spec.Map = runfile.NewMap("scan.csv", runfile.PackDefects([]glass.Defect{glass.Point(1, 1, 0)}))
	if err := p.Open(spec); err != nil {
		t.Fatal(err)
	}
	p.Change("shift-line", "1")
	says(t, p, "maker-problem", "come from a file")
}

func TestEachFileGetsItsRowAndNoneStopsTheOthers(t *testing.T) {
	s, other := shifttest.Level(t, "ahead"), shifttest.Level(t, "first", func(d *shift.Design) { d.Seed = 9 })
	result := func(name string, s *shift.Shift, choices []shift.Choice, retries int) []byte {
		return shift.NewResult(name, time.Date(2026, 1, 2, 3, 4, 0, 0, time.UTC), shift.Attempt{Shift: s, Choices: choices, Retries: retries}).Encode()
	}
	good, poor := shifttest.Cut(t, s, shift.Hint), shifttest.Cut(t, s, shifttest.Careless)
	best := result("Zed", s, good, 2)
	p := browsertest.Open(t, browsertest.New(), "trainer")
	p.Send("result-files", "change", html.Event{Files: []html.File{
		file("cut.json", best[:900]),
		file("a.json", result("=1+1", s, poor, 0)),
		file("edited.json", bytes.Replace(result("Edited", s, good, 2), []byte(`"retries": 2`), []byte(`"retries": 0`), 1)),
		file("newer.json", bytes.Replace(best, []byte(`"format": 2`), []byte(`"format": 3`), 1)),
		{Name: "film.json", Size: 1 << 30},
		{Name: "gone.json", Read: func(done func([]byte, error)) { done(nil, errors.New("NotFoundError")) }},
		file("z.json", best),
		file("z (1).json", best),
		file("c.json", result("Çelik", other, shifttest.Cut(t, other, shift.Hint), 0)),
	}})
	for id, want := range map[string]string{
		"row-1": "Cannot be read", "row-3": "Altered", "row-4": "From a newer Coldend", "row-5": "larger than 1 MB", "row-6": "NotFoundError",
		"row-7": "retried 2 times", "row-9": "Another shift", "class-summary": "2 results on shift " + s.Code(),
	} {
		says(t, p, id, want)
	}
	says(t, p, "class-summary", "1 result is from another shift. 5 files have no score. 1 file was in the table already.")
	faulty := []string{"cut.json", "Edited", "film.json", "gone.json", "newer.json"}
	for _, order := range [][]string{{"=1+1", "Çelik", "Zed"}, {"Zed", "Çelik", "=1+1"}, {"=1+1", "Çelik", "Zed"}} {
		if diff := cmp.Diff(append(order, faulty...), names(p)); diff != "" {
			t.Error(diff)
		}
		p.Click("sort-points")
	}

	p.Click("save-csv")
	rows, err := csv.NewReader(bytes.NewReader(p.Browser.Downloads["shift-results.csv"])).ReadAll()
	if err != nil || len(rows) != 9 {
		t.Fatalf("%v, %v", rows, err)
	}
	got := strings.Join(rows[3][:6], "|") + " " + strings.Join(rows[5][:6], "|")
	if got != "'=1+1|a.json|ok|#"+s.Code()+"|Think ahead|45.8 Edited|edited.json|changed|||" {
		t.Error(got)
	}

	p.Click("debrief-2")
	says(t, p, "learner-review", "The better cut")
	p.Click("remove-2")
	if p.Find("learner-review") != nil || len(names(p)) != 7 {
		t.Error("the row or its debrief is still there")
	}
	p.Click("clear-results")
	if p.Find("class-table") != nil {
		t.Error("the table is still there")
	}
}
