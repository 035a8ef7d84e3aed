package table

import (
	"cmp"
	_ "embed" // for the headings
	"slices"
	"strings"
	"sync"

	"coldend/internal/files/measure"
	"coldend/internal/files/xlsx"
)

//go:embed headings.txt
var headingsFile string

// entry is a line's item in headings.txt, and its key.
type entry struct{ text, key string }

var sections = sync.OnceValue(func() map[string][]entry {
	all, section := map[string][]entry{}, ""
	for line := range strings.Lines(headingsFile) {
		switch line := strings.TrimSpace(line); {
		case strings.HasPrefix(line, "["):
			section = strings.Trim(line, "[]")
		case line != "" && line[0] != '#':
			for text := range strings.SplitSeq(line, ", ") {
				all[section] = append(all[section], entry{text, strings.Join(essence(text), "")})
			}
		}
	}
	return all
})

// vocabulary returns the entries of some sections of headings.txt.
func vocabulary(names string) (entries []entry) {
	for name := range strings.FieldsSeq(names) {
		entries = append(entries, sections()[name]...)
	}
	return entries
}

// listed reports whether some sections hold a text, and listedWord a word that is already folded.
func listed(names, text string) bool { return listedWord(names, strings.Join(essence(text), "")) }

func listedWord(names, key string) bool {
	for name := range strings.FieldsSeq(names) {
		if slices.ContainsFunc(sections()[name], func(e entry) bool { return e.key == key }) {
			return true
		}
	}
	return false
}

// essence returns a heading's words, without any unit of length or currency after the first.
func essence(heading string) []string {
	return without(words(heading), func(word string) bool {
		_, isLength := measure.UnitNamed(word)
		return isLength || measure.IsCurrency(word)
	})
}

// without drops some words, but never the first.
func without(words []string, drop func(string) bool) []string {
	if len(words) == 0 {
		return nil
	}
	return append(words[:1:1], slices.DeleteFunc(slices.Clone(words[1:]), drop)...)
}

// heading is what a column's heading says.
type heading struct {
	label string
	claim
	units
}

// claim is a wanted column, or -1. The lower rank is the more usual heading for it.
type claim struct{ column, rank int }

// weaker is added to a rank for each liberty taken with a heading.
const weaker = 1000

// matcher finds the wanted column that a heading stands for.
type matcher struct {
	claims  map[string]claim
	fillers string
	seen    map[string]heading
}

func newMatcher(spec Spec) *matcher {
	m := &matcher{claims: map[string]claim{}, fillers: spec.Fillers, seen: map[string]heading{}}
	for column, wanted := range slices.Backward(spec.Columns) {
		for rank, e := range slices.Backward(vocabulary(wanted.Headings)) {
			m.claims[e.key] = claim{column, rank}
		}
	}
	return m
}

func (m *matcher) read(text string) heading {
	h, seen := m.seen[text]
	if seen {
		return h
	}
	all := words(text)
	h = heading{text, m.claimOf(essence(text)), unitsIn(all, 1)}
	if bare, glued := strings.CutSuffix(strings.Join(all, ""), "mm"); h.column < 0 && glued { // WIDTHMM
		h.claim, h.length = m.claimOf([]string{bare}), measure.Millimetre
	}
	if first, second, two := strings.Cut(strings.ReplaceAll(shorten(text), "\n", "/"), "/"); h.column < 0 && two { // Breite / Width
		if c := m.claimOf(essence(first)); c.column == m.claimOf(essence(second)).column {
			h.claim = c
		}
	}
	m.seen[text] = h
	return h
}

// claimOf tries a heading's words with more and more left out. The more, the weaker its claim.
func (m *matcher) claimOf(all []string) claim {
	uncounted := without(all, func(word string) bool { return bulkOf(word) == Pieces })
	bare := without(uncounted, func(word string) bool { return bulkOf(word) != "" })
	core := slices.DeleteFunc(slices.Clone(bare), func(word string) bool { return listedWord(m.fillers, word) })
	for i, words := range [][]string{all, uncounted, bare, core} {
		if c, known := m.claims[strings.Join(words, "")]; known {
			return claim{c.column, c.rank + max(0, i-1)*weaker}
		}
	}
	return claim{column: -1}
}

// readRows reads a header of one row, or of two. An upper heading also stands over the
// columns to its right that have only a lower one.
func (m *matcher) readRows(upper, lower []xlsx.Cell) []heading {
	headings, over := make([]heading, max(len(upper), len(lower))), ""
	for place := range headings {
		own, under := cellAt(upper, place).Text, cellAt(lower, place)
		if under.Text == "" || under.Merged {
			headings[place], over = m.read(own), ""
			continue
		}
		over = cmp.Or(own, over)
		joined, alone := m.read(strings.TrimSpace(over+" "+under.Text)), m.read(under.Text)
		switch {
		case joined.column >= 0:
		case alone.column >= 0 && !isUnit(under.Text):
			joined.label, joined.claim = alone.label, alone.claim
		case own != "": // over a word such as "net" or "text"
			joined.claim = claim{m.read(own).column, m.read(own).rank + weaker}
		}
		headings[place] = joined
	}
	return headings
}

func cellAt(cells []xlsx.Cell, place int) xlsx.Cell {
	if place >= 0 && place < len(cells) {
		return cells[place]
	}
	return xlsx.Cell{}
}
