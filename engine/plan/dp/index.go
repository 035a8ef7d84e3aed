package dp

import (
	"math/bits"

	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// index is what makes the recurrence quick. It keeps only the positions that some sequence of
// cuts reaches, and finds V and π at one of them without a search.
type index struct {
	states []State
	// reached has a bit for each millimetre from start, and before counts its states by word.
	start   int
	reached []uint64
	before  []int32
	// ahead is each length's π, less the steps that earns has passed.
	ahead []plan.Steps
}

// findStates lists the positions that cuts can reach, in order.
func (n *index) findStates(w *plan.Window, groups []leap.Group, faults plan.Faults) {
	n.start, n.states, n.before, n.ahead = w.Start, n.states[:0], n.before[:0], n.ahead[:0]
	for _, group := range groups {
		n.ahead = append(n.ahead, group.Best)
	}
	n.reached = append(n.reached[:0], make([]uint64, (w.End-w.Start)/64+1)...)
	mark := func(x int) { n.reached[uint(x-w.Start)/64] |= 1 << (uint(x-w.Start) % 64) }
	mark(w.Start)
	for word := range n.reached {
		n.before = append(n.before, int32(len(n.states)))
		for done := uint64(0); n.reached[word] != done; {
			bit := bits.TrailingZeros64(n.reached[word] &^ done)
			done |= 1 << bit
			x := w.Start + 64*word + bit
			n.states = append(n.states, State{X: x})
			for g := 0; g < len(groups) && x+groups[g].Length <= w.End; g++ {
				mark(x + groups[g].Length)
			}
			if x >= w.Horizon() {
				continue
			}
			if strip, ok := faults.Behind(x); ok {
				mark(strip.End())
			}
		}
	}
}

// at returns the state at a position that is reached.
func (n *index) at(x int) *State {
	word, bit := uint(x-n.start)/64, uint(x-n.start)%64
	return &n.states[int(n.before[word])+bits.OnesCount64(n.reached[word]&(1<<bit-1))]
}

// earns returns π for a group at x. It must be asked for positions in falling order.
func (n *index) earns(group, x int) int64 {
	for steps := &n.ahead[group]; ; *steps = (*steps)[:len(*steps)-1] {
		if last := (*steps)[len(*steps)-1]; last.From <= x {
			return last.Value
		}
	}
}
