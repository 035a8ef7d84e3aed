package operator

import (
	"errors"
	"slices"

	"coldend/internal/training/envelope"

	"coldend/internal/training/shift"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
)

const (
	progressFormat = 1
	// mostKept is how many shifts are kept, the latest first.
	mostKept = 20
	// mostLevels leaves room for the levels of later releases.
	mostLevels = 200
)

// progress is what the browser keeps of a learner.
type progress struct {
	Name string `json:"name,omitempty"`
	// Levels holds the best grade on each level, by its ID.
	Levels map[string]grade `json:"levels,omitempty"`
	Shifts []keptShift      `json:"shifts,omitempty"`
}

type grade struct {
	Stars   int  `json:"stars"`
	Retried bool `json:"retried,omitempty"`
}

// keptShift is the latest attempt on one shift.
type keptShift struct {
	Code string `json:"code"`
	// Level is the ID of the level that it belongs to. A trainer's shift has none.
	Level string `json:"level,omitempty"`
	// At is how far the ribbon is cut.
	At      int           `json:"at_mm"`
	Attempt shift.Attempt `json:"attempt"`
}

func (k keptShift) done() bool { return k.At >= k.Attempt.Shift.Length() }

func openRecord(a *app.App) *storage.Record[progress] {
	return storage.Open[progress](a, "shifts", progressFormat)
}

// Forget clears the learner's name, stars and puzzles from this browser.
func Forget(a *app.App) { openRecord(a).Remove() }

var errDamaged = errors.New("the kept shifts are damaged")

// Check is quick, as it runs at every cut. An attempt is checked in full when it is opened.
func (p *progress) Check() error {
	if len(p.Shifts) > mostKept || len(p.Levels) > mostLevels || (p.Name != "" && envelope.CheckName("", p.Name) != nil) {
		return errDamaged
	}
	for _, g := range p.Levels {
		if g.Stars < 0 || g.Stars > shift.MaxStars {
			return errDamaged
		}
	}
	for _, k := range p.Shifts {
		if s := k.Attempt.Shift; s == nil || s.Scenario == nil || k.At < 0 || k.At > s.Length() {
			return errDamaged
		}
	}
	return nil
}

func (p *progress) find(code string) (keptShift, bool) {
	if i := slices.IndexFunc(p.Shifts, func(k keptShift) bool { return k.Code == code }); i >= 0 {
		return p.Shifts[i], true
	}
	return keptShift{}, false
}

func (p *progress) put(kept keptShift) {
	p.Shifts = slices.Insert(slices.DeleteFunc(p.Shifts, func(k keptShift) bool { return k.Code == kept.Code }), 0, kept)
	p.Shifts = p.Shifts[:min(len(p.Shifts), mostKept)]
}

// award keeps a level's grade if it is the best so far. A first try beats a retry.
func (p *progress) award(level string, g grade) {
	best, found := p.Levels[level]
	if level == "" || (found && (g.Stars < best.Stars || (g.Stars == best.Stars && g.Retried))) {
		return
	}
	if p.Levels == nil {
		p.Levels = map[string]grade{}
	}
	p.Levels[level] = g
}
