package runfile

import (
	"strconv"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/scenario"
	"coldend/internal/problem"
)

// Cuts is decisions in a row, as text of about a letter a cut: docs/sharing.md gives the notation.
// It holds no positions and no verdicts, so texts can be joined, and split between decisions.
type Cuts string

const (
	letters                      = 26
	strip, joined                = '_', '+'
	feasible, fallback, timedOut = '~', '*', '!'
)

// CutsOf returns the part of a decision that is scored.
func CutsOf(d line.Decision) Cuts {
	var text []byte
	if d.TimedOut {
		text = append(text, timedOut)
	}
	if d.Outcome == plan.Fallback {
		text = append(text, fallback)
	} else if d.Outcome != plan.Optimal {
		text = append(text, feasible)
	}
	for i, cut := range d.Cuts[:d.Commit] {
		if i > 0 {
			text = append(text, joined)
		}
		number, last := cut.Config/letters, byte('a'+cut.Config%letters)
		if cut.Config == glass.Strip {
			number, last = cut.Length, strip
		}
		if number > 0 {
			text = strconv.AppendInt(text, int64(number), 10)
		}
		text = append(text, last)
	}
	return Cuts(text)
}

func endsCut(b byte) bool { return b == strip || ('a' <= b && b <= 'z') }

// Lead returns the fewest whole decisions that take up size bytes, or all that there are.
func (c Cuts) Lead(size int) Cuts {
	for size < len(c) && (!endsCut(c[size-1]) || c[size] == joined) {
		size++
	}
	return c[:min(size, len(c))]
}

// Recall takes off the first decision, and places it at a window's start. It serves as a line.Line's Recall.
func (c *Cuts) Recall(w *plan.Window) (d line.Decision, known bool) {
	text, x, number := c.Lead(1), w.Start, 0
	*c, d.Outcome = (*c)[len(text):], plan.Optimal
	for _, b := range []byte(text) {
		switch {
		case b == timedOut:
			d.TimedOut = true
		case b == feasible:
			d.Outcome = plan.Feasible
		case b == fallback:
			d.Outcome = plan.Fallback
		case '0' <= b && b <= '9':
			number = min(10*number+int(b-'0'), scenario.MaxLength)
		case endsCut(b):
			cut := glass.Cut{X: x, Config: number*letters + int(b-'a')} // of no length, and so illegal, unless the line has it
			if b == strip {
				cut = glass.StripCut(x, x+number)
			} else if cut.Config < len(w.Rules.Configs) {
				cut = w.Rules.ConfigCut(cut.Config, x)
			}
			d.Cuts, x, number = append(d.Cuts, cut), cut.End(), 0
		}
	}
	d.Commit = len(d.Cuts)
	return d, text != ""
}

// check holds each decision to the view that it had. It judges no glass, so a long run opens at once.
func (c Cuts) check(setup line.Setup, edits []line.Edit) error {
	l, err := line.Hindsight(setup, edits)
	for x, applied := 0, 0; err == nil && c != ""; {
		for applied < len(edits) && edits[applied].At <= x {
			applied++
		}
		settings, stockEnd, text := l.SettingsAfter(applied), l.StockEnd(x), c.Lead(1)
		w := plan.Window{Rules: settings.Rules, Start: x, End: min(x+settings.Lookahead, stockEnd), Final: x+settings.Lookahead >= stockEnd}
		d, _ := c.Recall(&w)
		if d.Commit == 0 || CutsOf(d) != text || w.Check(d.Cuts) != nil {
			return problem.At("cuts", "this line cannot make the cut that is recorded at {0} mm. Remove \"cuts\" to have the run planned again.", x)
		}
		x = d.Cuts[d.Commit-1].End()
	}
	return err
}

// StoredCuts is Cuts as they are written, with a checksum.
type StoredCuts struct {
	Key  string `json:"key"`
	Made Cuts   `json:"made"`
}

// Stored returns the cuts for writing. None give the zero value.
func (c Cuts) Stored() StoredCuts {
	if c == "" {
		return StoredCuts{}
	}
	return StoredCuts{Checksum([]byte(c)), c}
}

// Damaged reports whether the cuts fail their checksum.
func (s StoredCuts) Damaged() bool { return s != s.Made.Stored() }
