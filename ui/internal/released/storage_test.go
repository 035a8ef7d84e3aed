package released_test

import (
	"testing"

	"coldend/ui/internal/browser/browsertest"
)

// stored returns a new tab of a browser in which the released page was used on every screen.
func stored(t *testing.T) *browsertest.Host {
	t.Helper()
	tab := browsertest.New()
	tab.Store.Items = decode[map[string]string](t, read(t, "local-storage.json"))
	return tab
}

func TestSavedWorkOpens(t *testing.T) {
	p := open(t, stored(t), site)
	p.hasRun("own-run.coldend.json")
	p.Click("recent")
	p.press("Open: Timber: window parts, four faces")
	p.hasRun("preset-run.coldend.json")
}

func TestATabThatOutlivesAnUpdateKeepsItsOwnRun(t *testing.T) {
	tab := stored(t)
	tab.TabStore.Items = decode[map[string]string](t, read(t, "session-storage.json"))
	open(t, tab, site).hasRun("preset-run.coldend.json")
}

func TestProgressInLessonsOpens(t *testing.T) {
	p := open(t, stored(t), site+"#/lessons")
	if p.Find("lesson-solvers") == nil {
		t.Error("the learner is no longer on the path for students")
	}
	p.says("lesson-minimum-cut", "step 2 of 3 is next")
	p.says("own-0", "Line 2 for new staff")
	p.says("own", "Done")
	p.says("own-1", "Every key of format 1 – café")
}

func TestProgressInShiftsOpens(t *testing.T) {
	p := open(t, stored(t), site+"#/operator")
	p.says("level-first-stars", "★★★")
	for _, row := range table(t, "kept-shifts.tsv") {
		p.visit(row[1])
		if row[2] == "done" {
			p.says("score-own", row[3])
			p.holds(map[string]string{"learner": "Çağla Öz"})
			continue
		}
		p.says("points", row[3])
		p.visit("operator")
		p.says("level-"+row[0], "Carry on")
	}
}

func TestTheDraftOpensWithItsMap(t *testing.T) {
	open(t, stored(t), site+"#/setup").holds(map[string]string{
		"line-name": "Plant 2, next week", "product-0-name": "Door", "product-0-target": "40", "min-cut": "450",
	})
}

func TestTheRacesLineUpAndAssumptionsOpen(t *testing.T) {
	p := open(t, stored(t), site+"#/race")
	p.holds(map[string]string{
		"method-0": "exact", "method-1": "ee", "method-2": "dp", "assume-currency": "TRY", "assume-thickness": "6", "assume-speed": "9.5",
		"assume-density": "2.4", "assume-days": "350", "assume-scrap-cost": "250.5", "assume-energy": "7", "assume-co2": "0.5",
	})
	p.says("versus", "against Dynamic programming")
}

func TestTheThemeOpensAndTheLanguageStays(t *testing.T) {
	p := open(t, stored(t), site+"#/glossary")
	p.holds(map[string]string{"theme": "dark"})
	p.Change("theme", "light")
	// The loader reads the language from this record, before the program starts.
	record := decode[any](t, []byte(p.Browser.Store.Items["coldend:/coldend/:preferences"]))
	if !keeps(map[string]any{"data": map[string]any{"language": "tr", "theme": "light"}}, record) {
		t.Errorf("the record is %v", record)
	}
}
