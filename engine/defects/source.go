// Package defects supplies a ribbon's defects: from a list, from a seeded generator,
// or from either with a visitor's changes laid over it.
package defects

import (
	"iter"
	"slices"
	"sort"

	"coldend/engine/glass"
)

// Source is the defects of a whole ribbon.
type Source interface {
	// Between appends the defects that overlap [from, to), in glass.CompareDefects order.
	Between(dst []glass.Defect, from, to int) []glass.Defect
}

// longDefect is the extent past which a defect is listed apart, so that one long
// streak does not slow every look-up.
const longDefect = 2000

// Map is a fixed list of defects. It is safe to share.
type Map struct {
	short, long []glass.Defect
	reach       int // the longest extent in short
}

// NewMap indexes defects given in any order.
func NewMap(defects []glass.Defect) *Map {
	m := &Map{short: make([]glass.Defect, 0, len(defects))}
	for _, d := range defects {
		if d.Length > longDefect {
			m.long = append(m.long, d)
		} else {
			m.short, m.reach = append(m.short, d), max(m.reach, d.Length)
		}
	}
	slices.SortFunc(m.short, glass.CompareDefects)
	slices.SortFunc(m.long, glass.CompareDefects)
	return m
}

// Len returns the number of defects.
func (m *Map) Len() int { return len(m.short) + len(m.long) }

// Between implements Source.
func (m *Map) Between(dst []glass.Defect, from, to int) []glass.Defect {
	base := len(dst)
	first := sort.Search(len(m.short), func(i int) bool { return m.short[i].X+m.reach > from })
	dst = appendAlong(dst, m.short[first:], from, to)
	shortEnd := len(dst)
	dst = appendAlong(dst, m.long, from, to)
	if len(dst) > shortEnd {
		slices.SortFunc(dst[base:], glass.CompareDefects)
	}
	return dst
}

func appendAlong(dst, sorted []glass.Defect, from, to int) []glass.Defect {
	for _, d := range sorted {
		if d.X >= to {
			break
		}
		if d.End() > from {
			dst = append(dst, d)
		}
	}
	return dst
}

// Overlay is a source with defects added and removed.
type Overlay struct {
	Base           Source
	added, removed []glass.Defect
}

// Add puts a defect on the glass.
func (o *Overlay) Add(d glass.Defect) { o.removed, o.added = cancelOrNote(o.removed, o.added, d) }

// Remove takes one such defect off the glass.
func (o *Overlay) Remove(d glass.Defect) { o.added, o.removed = cancelOrNote(o.added, o.removed, d) }

func cancelOrNote(opposite, same []glass.Defect, d glass.Defect) (newOpposite, newSame []glass.Defect) {
	if i := slices.Index(opposite, d); i >= 0 {
		return slices.Delete(opposite, i, i+1), same
	}
	at, _ := slices.BinarySearchFunc(same, d, glass.CompareDefects)
	return opposite, slices.Insert(same, at, d)
}

// Added reports whether Add put d there.
func (o *Overlay) Added(d glass.Defect) bool {
	_, found := slices.BinarySearchFunc(o.added, d, glass.CompareDefects)
	return found
}

// Between implements Source.
func (o *Overlay) Between(dst []glass.Defect, from, to int) []glass.Defect {
	base := len(dst)
	dst = o.Base.Between(dst, from, to)
	for _, d := range o.removed {
		if !d.Along(from, to) {
			continue
		}
		if i := slices.Index(dst[base:], d); i >= 0 {
			dst = slices.Delete(dst, base+i, base+i+1)
		}
	}
	baseEnd := len(dst)
	dst = appendAlong(dst, o.added, from, to)
	if len(dst) > baseEnd {
		slices.SortFunc(dst[base:], glass.CompareDefects)
	}
	return dst
}

// All yields every defect of the map, in no promised order, without copying them.
func (m *Map) All() iter.Seq[glass.Defect] {
	return func(yield func(glass.Defect) bool) {
		for _, list := range [...][]glass.Defect{m.short, m.long} {
			for _, d := range list {
				if !yield(d) {
					return
				}
			}
		}
	}
}
