package control

import (
	"errors"
	"slices"

	"coldend/internal/training/control"
	"coldend/internal/training/envelope"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
)

const (
	progressFormat = 1
	// mostKept is how many shifts are kept, the latest first.
	mostKept = 40
)

// progress is what the browser keeps of a learner.
type progress struct {
	Name string `json:"name,omitempty"`
	// RunOn says that the line does not pause at an alarm.
	RunOn  bool        `json:"run_on,omitempty"`
	Shifts []keptShift `json:"shifts,omitempty"`
}

// keptShift is the latest attempt on one shift, and the best.
type keptShift struct {
	// ID is a level's name, or the code of a shift from a link.
	ID string `json:"id"`
	// At is how far the ribbon is cut.
	At      int             `json:"at_mm"`
	Attempt control.Attempt `json:"attempt"`
	Best    *Best           `json:"best,omitempty"`
}

func (k keptShift) done() bool { return k.At >= k.Attempt.Shift.Length() }

// Best is a learner's best finished attempt on a shift. Its stars and its score, from 0 to 100, are as the attempt's Review gave them.
type Best struct {
	Stars   int             `json:"stars"`
	Score   int             `json:"score"`
	Attempt control.Attempt `json:"attempt"`
}

// Forget clears the learner's name, stars and shifts from this browser.
func Forget(a *app.App) { recordOf(a).Remove() }

// opened is the page's one record, which holds what storage will not take.
var opened struct {
	app    *app.App
	record *storage.Record[progress]
}

func recordOf(a *app.App) *storage.Record[progress] {
	if opened.app != a {
		opened.app, opened.record = a, storage.Open[progress](a, path, progressFormat)
	}
	return opened.record
}

var errDamaged = errors.New("the kept shifts are damaged")

// Check is quick, as it runs often. An attempt is checked in full when it is opened.
func (p *progress) Check() error {
	whole := func(a control.Attempt) bool { return a.Shift != nil && a.Shift.Scenario != nil }
	damaged := func(k keptShift) bool {
		if b := k.Best; b != nil && (!whole(b.Attempt) || b.Stars < 0 || b.Stars > control.MaxStars || b.Score < 0 || b.Score > 100) {
			return true
		}
		return !whole(k.Attempt) || k.At < 0 || k.At > k.Attempt.Shift.Length()
	}
	if len(p.Shifts) > mostKept || (p.Name != "" && envelope.CheckName("", p.Name) != nil) || slices.ContainsFunc(p.Shifts, damaged) {
		return errDamaged
	}
	return nil
}

func (p *progress) find(id string) (keptShift, bool) {
	if i := slices.IndexFunc(p.Shifts, func(k keptShift) bool { return k.ID == id }); i >= 0 {
		return p.Shifts[i], true
	}
	return keptShift{}, false
}

// put keeps an attempt, with the better of the two bests. Of equal scores, the earlier stands unless it was retried.
func (p *progress) put(kept keptShift) {
	before, _ := p.find(kept.ID)
	if old, best := before.Best, kept.Best; best == nil || (old != nil && (old.Score > best.Score || (old.Score == best.Score && old.Attempt.Retries == 0))) {
		kept.Best = old
	}
	p.Shifts = slices.Insert(slices.DeleteFunc(p.Shifts, func(k keptShift) bool { return k.ID == kept.ID }), 0, kept)
	// The levels' stars are never the ones to go.
	for i := len(p.Shifts) - 1; len(p.Shifts) > mostKept; i-- {
		if _, isLevel := control.FindLevel(p.Shifts[i].ID); !isLevel || i == 0 {
			p.Shifts = slices.Delete(p.Shifts, i, i+1)
		}
	}
}
