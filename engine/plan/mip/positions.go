package mip

import "slices"

// mark is what a millimetre of the window is to the network.
type mark uint8

const (
	// pulled: an anchor, or the start of a run of cuts that ends on one.
	pulled mark = 1 << iota
	// resumes: a scrap strip may end here.
	resumes
	// reached: a cut may end here.
	reached
)

// findPositions marks enough positions to hold an optimal plan, and returns those before
// the horizon where a cut may end and where a strip may. ok is false for too many.
//
// Take the optimal plan whose cuts lie furthest left, and call cuts that touch a run.
// No run can move 1 mm left, so it starts at the window's start, or one minimum cut
// after the run before it, or holds an anchor: a cut that would lose by moving, or the
// horizon of an open window. The anchor need not be the run's first cut, so positions
// are pulled back from each anchor as well as pushed on from it.
//
// Nor can the first cut after a strip move left alone, by the whole strip or by one
// minimum cut. So it gains over some start between one and two minimum cuts before it.
func (n *network) findPositions() (joints, resumptions []int, ok bool) {
	w, minCut := n.w, n.w.Rules.MinCut
	marks := slices.Grow(n.marks[:0], w.End-w.Start+1)[:w.End-w.Start+1]
	n.marks = marks
	clear(marks)
	for g := range n.profiles {
		p := &n.profiles[g]
		for _, s := range p.stretches[1:] {
			if n.gainsOver(p, s.from, s.from-1, s.from-1) {
				marks[s.from-w.Start] |= pulled
				n.mayResume(p, s.from)
			}
		}
	}
	if !w.Final && w.Horizon() > w.Start {
		marks[w.Horizon()-w.Start] |= pulled
	}
	for at, here := range slices.Backward(marks) {
		if here&pulled == 0 {
			continue
		}
		for g := range n.profiles {
			p := &n.profiles[g]
			if from := at - p.length; from >= minCut && len(p.at(w.Start+from).yields) > 0 {
				marks[from] |= pulled
				n.mayResume(p, w.Start+from)
			}
		}
	}

	marks[0] |= reached
	cuts := 0
	for at, here := range marks {
		if here&(reached|resumes) == 0 {
			continue
		}
		x := w.Start + at
		if here&reached != 0 && (at == 0 || x < w.Horizon()) {
			joints = append(joints, x)
		}
		if here&resumes != 0 {
			resumptions = append(resumptions, x)
		}
		for g := range n.profiles {
			p := &n.profiles[g]
			if len(p.at(x).yields) > 0 {
				marks[at+p.length] |= reached
				cuts++
			}
			if here&reached != 0 && n.gainsOver(p, x+minCut, x, x) {
				marks[at+minCut] |= resumes
			}
		}
		if cuts > maxCutArcs {
			return nil, nil, false
		}
	}
	return joints, resumptions, true
}

func (n *network) mayResume(p *profile, x int) {
	minCut := n.w.Rules.MinCut
	if x-minCut >= n.w.Start && n.gainsOver(p, x, x-2*minCut+1, x-minCut) {
		n.marks[x-n.w.Start] |= resumes
	}
}
