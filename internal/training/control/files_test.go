package control

import (
	"os"
	"strings"
	"testing"
	"time"

	"coldend/engine/scenario"
	"coldend/internal/training/envelope"
)

func TestALinkHoldsTheWholeShift(t *testing.T) {
	s := level("night", 2)
	address := must(s.Address())
	back := must(ParseAddress("https://example.org/coldend/#/" + address + "."))
	if back.Code() != s.Code() || !back.BuiltIn() || len(address) > 1500 {
		t.Errorf("a link of %d characters gave shift %s, not %s", len(address), back.Code(), s.Code())
	}
	back.Troubles = back.Troubles[:1]
	if back.BuiltIn() {
		t.Error("an easier shift passes for the level")
	}
	for want, spoil := range map[string]func(*Shift){
		"format 2 is newer":     func(s *Shift) { s.Format = 2 },
		"troubles[0].culprit":   func(s *Shift) { s.Troubles[0].Culprit = 9 },
		"there is no trouble":   func(s *Shift) { s.Troubles[0].Kind = "flood" },
		"a product of its own":  func(s *Shift) { s.Orders = []Order{{Sheets: 1}} },
		"scenario.stackers":     func(s *Shift) { s.Scenario.Stackers = nil },
		"ribbon.length_mm":      func(s *Shift) { s.Scenario.Ribbon.Length = 2 * maxLength },
		"would be in view":      func(s *Shift) { s.Scenario.Defects.PerM2 = 50 },
		"ribbon of float glass": func(s *Shift) { s.Scenario.Look = &scenario.Look{Material: "paper"} },
	} {
		s := must(ParseAddress(address))
		spoil(s)
		if _, err := ParseAddress(must(s.Address())); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, without %q", err, want)
		}
	}
}

func TestATroubleThatCannotApplyIsRefusedWithItsReason(t *testing.T) {
	sc := must(scenario.Preset("european-jumbo"))
	for i := range sc.Stackers {
		sc.Stackers[i].Pack, sc.Stackers[i].Change = 0, 0
	}
	if _, err := OnLine(sc, []Topic{RackLate}, 1); err == nil || !strings.Contains(err.Error(), "no stacker fills a pack") {
		t.Error(err)
	}
	sc.Defects = nil
	if _, err := OnLine(sc, []Topic{ScannerDrifts}, 1); err == nil || !strings.Contains(err.Error(), "The scanner drifts") {
		t.Error(err)
	}
}

func TestAResultIsScoredByReplayAndShowsAChange(t *testing.T) {
	attempt, review := play(level("breakage", 1), sound(70*metre))
	encode := func(a Attempt) string { return string(envelope.Encode(NewResult("Learner", time.Unix(0, 0), a))) }
	file := encode(attempt)
	if _, replayed, _, err := ReadResult([]byte(file)); err != nil || replayed.Points != review.Points || envelope.Kind([]byte(file)) != ResultKind {
		t.Fatalf("%+v, %v", replayed, err)
	}
	attempt.Actions[0].On = 99
	for data, want := range map[string]envelope.Fault{
		strings.Replace(file, "Learner", "Other", 1): envelope.Changed, strings.Replace(file, `"format": 1`, `"format": 2`, 1): envelope.Newer,
		file[:len(file)/2]: envelope.Damaged, encode(attempt): envelope.Changed, "{}": envelope.Damaged,
	} {
		if _, review, fault, err := ReadResult([]byte(data)); fault != want || err == nil || review != nil {
			t.Errorf("got %q (%v), not %q", fault, err, want)
		}
	}
}

// The file is as format 1 first wrote it, with all six troubles met late and one wrong call. Never write it again.
func TestAStoredResultKeepsItsScore(t *testing.T) {
	_, review, _, err := ReadResult(must(os.ReadFile("testdata/result-1.json")))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := envelope.Encode(review), must(os.ReadFile("testdata/review-1.json")); string(got) != strings.ReplaceAll(string(want), "\r", "") {
		t.Errorf("it is now reviewed as %s", got)
	}
}
