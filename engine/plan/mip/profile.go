package mip

import (
	"slices"
	"sort"
)

// profile is all that the configurations of one length can yield, by start position.
type profile struct {
	length int
	copies []configCopy
	// stretches follow each other from the window's start. The last has no yields.
	stretches []stretch
}

// stretch is a range of starts with the same yields, none of which covers another.
type stretch struct {
	from   int
	yields []yield
	// cuts are the model's variables for the cuts that start here, in order.
	cuts []int
	// firstChoice is its variable for how many of them take the first yield; the other
	// yields' follow. It is 0 where there is nothing to choose or count.
	firstChoice int
}

func (p *profile) index(x int) int {
	return sort.Search(len(p.stretches), func(k int) bool { return p.stretches[k].from > x }) - 1
}

func (p *profile) at(x int) *stretch { return &p.stretches[p.index(x)] }

// configFor returns the first configuration that gives y at x.
func (p *profile) configFor(y yield, x int) int {
	return p.copies[slices.IndexFunc(p.copies, func(c configCopy) bool { return c.from <= x && x <= c.to && c.equals(y) })].config
}

// profiles merges the copies of each length.
func (m *model) profiles(copies []configCopy) (all []profile) {
	slices.SortStableFunc(copies, func(a, b configCopy) int { return a.config - b.config })
	for len(copies) > 0 {
		n := sort.Search(len(copies), func(i int) bool { return copies[i].length > copies[0].length })
		all, copies = append(all, m.profile(copies[:n])), copies[n:]
	}
	return all
}

func (m *model) profile(copies []configCopy) profile {
	leaps := []int{m.w.Start}
	for _, c := range copies {
		leaps = append(leaps, c.from, c.to+1)
	}
	slices.Sort(leaps)
	leaps = slices.Compact(leaps)
	stretches := make([]stretch, len(leaps))
	for k, from := range leaps {
		stretches[k].from = from
	}
	for _, c := range copies {
		for k, _ := slices.BinarySearch(leaps, c.from); leaps[k] <= c.to; k++ {
			s := &stretches[k]
			if !m.anyCovers(s.yields, c.yield) {
				s.yields = append(slices.DeleteFunc(s.yields, func(y yield) bool { return m.covers(c.yield, y) }), c.yield)
			}
		}
	}
	same := func(a, b stretch) bool { return slices.EqualFunc(a.yields, b.yields, yield.equals) }
	return profile{copies[0].length, copies, slices.CompactFunc(stretches, same)}
}

func (m *model) anyCovers(yields []yield, y yield) bool {
	return slices.ContainsFunc(yields, func(other yield) bool { return m.covers(other, y) })
}

// gainsOver reports whether a cut at x could lose by starting at some position from
// first to last instead.
func (m *model) gainsOver(p *profile, x, first, last int) bool {
	here := p.at(x).yields
	for k := p.index(last); k >= 0; k-- {
		for _, y := range here {
			if !m.anyCovers(p.stretches[k].yields, y) {
				return true
			}
		}
		if p.stretches[k].from <= first {
			break
		}
	}
	return false
}
