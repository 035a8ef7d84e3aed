package shift_test

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"coldend/internal/training/envelope"

	"coldend/internal/files/filetest"
	"coldend/internal/files/link"
	"coldend/internal/problem"
	"coldend/internal/training/shift"
	"coldend/internal/training/shift/shifttest"
)

func sample(name string) []byte { return must(os.ReadFile("testdata/" + name)) }

// The samples are as the first release wrote them. Never write them again.
func TestFormat1StillOpensWithTheSameScores(t *testing.T) {
	for name, want := range map[string]int64{"cut-1.json": 110482850, "steer-1.json": 405580825} {
		r, run, _, err := shift.ReadResult(sample(name))
		if err != nil || run.Tally.Value != want || r.Name != "Learner 1" {
			t.Errorf("%s: %+v, %v", name, run, err)
		}
	}
	if s := must(shift.Read(must(link.Unpack(string(sample("link-1.txt")))))); s.Code() != "79B061" || len(s.Events) != 3 {
		t.Errorf("the link holds shift %s: %+v", s.Code(), s)
	}
}

func TestAResultSurvivesEditorsAndMail(t *testing.T) {
	clean := sample("cut-1.json")
	var compact bytes.Buffer
	if err := json.Compact(&compact, clean); err != nil {
		t.Fatal(err)
	}
	var anyOrder map[string]any
	if err := json.Unmarshal(clean, &anyOrder); err != nil {
		t.Fatal(err)
	}
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(string(clean))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for i, data := range [][]byte{compact.Bytes(), must(json.Marshal(anyOrder)), wide,
		append([]byte("\ufeff"), bytes.ReplaceAll(clean, []byte("\n"), []byte("\r\n"))...)} {
		if _, _, _, err := shift.ReadResult(data); err != nil {
			t.Errorf("form %d: %v", i, err)
		}
	}
}

func TestBadFilesAreNamedForWhatTheyAre(t *testing.T) {
	clean := string(sample("cut-1.json"))
	edited := func(old, with string) string { return strings.Replace(clean, old, with, 1) }
	// forged has a right checksum, as a learner who read the source could give it.
	forged := func(name string, change func(*shift.Attempt)) string {
		r, _, _, _ := shift.ReadResult(sample(name))
		change(&r.Attempt)
		return string(shift.NewResult(r.Name, time.Time{}, r.Attempt).Encode())
	}
	cut := func(change func(*shift.Attempt)) string { return forged("cut-1.json", change) }
	for _, c := range []struct {
		file  string
		fault envelope.Fault
		says  string
	}{
		{"", envelope.Damaged, ""},
		{clean[:len(clean)/2], envelope.Damaged, ""},
		{strings.Repeat(" ", envelope.MaxFileBytes+1), envelope.Damaged, "larger than 1 MB"},
		{string(shifttest.Level(t, "first").Scenario.Encode()), envelope.Damaged, "not a learner's result"},
		{edited(`"name"`, `"score": 999, "name"`), envelope.Damaged, `unknown key "score"`},
		{edited(`"format": 1`, `"format": 3, "more": 1`), envelope.Newer, "format 3 is newer"},
		{edited("\"shift\": {\n  \"format\": 1", `"shift": {"format": 3`), envelope.Newer, "shift.format: format 3"},
		{edited("Learner 1", "Learner 2"), envelope.Changed, "changed after it was saved"},
		{edited(`"retries": 1`, `"retries": 0`), envelope.Changed, "changed after it was saved"},
		{edited(`"per_m2": 0.83`, `"per_m2": 0`), envelope.Changed, "changed after it was saved"},
		{cut(func(a *shift.Attempt) { a.Choices = a.Choices[:5] }), envelope.Changed, "not finished"},
		{cut(func(a *shift.Attempt) { a.Choices = append(a.Choices, a.Choices[0]) }), envelope.Changed, "ribbon has ended"},
		{cut(func(a *shift.Attempt) { a.Choices[1].At++ }), envelope.Changed, "choices[1].at_mm"},
		{cut(func(a *shift.Attempt) { a.Choices[0].Seen = 20_000 }), envelope.Changed, "choices[0].seen_mm"},
		{cut(func(a *shift.Attempt) { a.Choices[0].Strip = 499 }), envelope.Changed, "does not allow this cut"},
		{cut(func(a *shift.Attempt) { a.Choices[0].Config = 7 }), envelope.Changed, "choices[0].config"},
		{cut(func(a *shift.Attempt) { a.Shift.Speed = 0 }), envelope.Changed, "no deadlines"},
		{cut(func(a *shift.Attempt) { a.Retries = -1 }), envelope.Changed, "retries"},
		{forged("steer-1.json", func(a *shift.Attempt) { a.Choices[0].Priority = 900 }), envelope.Changed, "choices[0].priority"},
		{forged("steer-1.json", func(a *shift.Attempt) { a.Choices[0].Product = "P9" }), envelope.Changed, "no product"},
	} {
		if _, run, fault, err := shift.ReadResult([]byte(c.file)); run != nil || fault != c.fault || !problem.Is(err) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("want %s with %q, got %q: %v", c.fault, c.says, fault, err)
		}
	}
}

func TestShiftsPastTheLimitsAreRefused(t *testing.T) {
	value := 5.0
	for says, change := range map[string]func(*shift.Shift){
		`Did you mean "steer"`:         func(s *shift.Shift) { s.Job = "stear" },
		"title: it is longer":          func(s *shift.Shift) { s.Title = strings.Repeat("x", 81) },
		"format: 0":                    func(s *shift.Shift) { s.Format = 0 },
		"speed: 21":                    func(s *shift.Shift) { s.Speed = 21 },
		"scenario.ribbon.length_mm":    func(s *shift.Shift) { s.Scenario.Ribbon.Length = 400_000 },
		"scenario.ribbon.lookahead_mm": func(s *shift.Shift) { s.Scenario.Ribbon.Lookahead = 70_000 },
		"in view at once":              func(s *shift.Shift) { s.Events[1].PerM2 = 50 },
		"needs generated glass":        func(s *shift.Shift) { s.Scenario.Defects = nil },
		"by its area":                  func(s *shift.Shift) { s.Scenario.Products[0].Value = &value },
		"events[0].product":            func(s *shift.Shift) { s.Events[0].Product = "P1" },
		"events[1].at_mm":              func(s *shift.Shift) { s.Events[1].At = 1 },
		"events[1].grade":              func(s *shift.Shift) { s.Events[1].Grade = "pebble" },
		"events[2].class":              func(s *shift.Shift) { s.Events[2].Class = "" },
		"does not use":                 func(s *shift.Shift) { s.Events[2].Pieces = 1 },
	} {
		s := shifttest.Level(t, "night")
		change(s)
		if _, err := shift.Read(must(json.Marshal(s))); !problem.Is(err) || !strings.Contains(err.Error(), says) {
			t.Errorf("want %q, got %v", says, err)
		}
	}
}

func TestDamageNeverPanicsAndNeverChangesAScore(t *testing.T) {
	_, want, _, _ := shift.ReadResult(sample("cut-1.json"))
	for _, data := range filetest.Mutants(1500, sample("cut-1.json")) {
		if _, run, fault, err := shift.ReadResult(data); (err == nil && run.Tally != want.Tally) || (err != nil && (fault == "" || !problem.Is(err))) {
			t.Fatalf("%q, %v for %s", fault, err, data)
		}
	}
	// A link has no checksum of its own, so whatever reads must also play.
	for _, data := range filetest.Mutants(1500, must(json.Marshal(shifttest.Level(t, "night")))) {
		if s, err := shift.Read(data); err == nil {
			must(s.Debrief(shifttest.Cut(t, s, shifttest.Careless)))
		} else if !problem.Is(err) {
			t.Fatalf("%v for %s", err, data)
		}
	}
}

// Never write cut-2.json again. It took two hints on the way to the best planner's score.
func TestEachFormatKeepsItsStars(t *testing.T) {
	for name, want := range map[string]int{"cut-1.json": 3, "cut-2.json": 2} {
		r, run, _, err := shift.ReadResult(sample(name))
		if err != nil {
			t.Fatal(err)
		}
		rivals := must(r.Shift.Rivals())
		if got := rivals.Stars(run, r.Attempt); got != want {
			t.Errorf("%s has %d stars", name, got)
		}
		if goals := rivals.Goals(r.Shift); r.Format == 2 && goals != [...]int64{47914065, 54859791, 56481733} {
			t.Errorf("the stars of %s are at %v", name, goals)
		}
	}
}
