package glass

import "slices"

// Stacker is a robot that takes pieces off the line. Its times are in millimetres of ribbon.
type Stacker struct {
	Name string
	// Takes says, for each product, whether this stacker picks it.
	Takes []bool
	// Cycle is how long a pick takes, and Wait how long a piece can wait for one.
	Cycle, Wait int
	// Change is how long a rack takes to change, after every Pack pieces of one product. A Pack of 0 never fills.
	Pack, Change int
	Down         bool
}

// Ready returns the earliest arrival of a piece that the stacker picks, given when it is free.
func (s *Stacker) Ready(free int) int { return free - s.Wait }

// After returns when the stacker is free again after a pick. packed counts the rack's pieces with this one.
func (s *Stacker) After(free, arrival, packed int) int {
	free = max(free, arrival) + s.Cycle
	if s.fills(packed) {
		free += s.Change
	}
	return free
}

func (s *Stacker) fills(packed int) bool { return s.Pack > 0 && packed > 0 && packed%s.Pack == 0 }

// Picker returns the index of the first stacker that can take a product which arrives at a position,
// given when each is free, or -1.
func (r *Rules) Picker(free []int, product, arrival int) int {
	for i := range r.Stackers {
		if s := &r.Stackers[i]; s.Takes[product] && !s.Down && s.Ready(free[i]) <= arrival {
			return i
		}
	}
	return -1
}

// Stacks is the state of a line's stackers.
type Stacks struct {
	// Free is the position at which each can start a pick.
	Free []int `json:"free"`
	// Packed counts what each has stacked, by product.
	Packed [][]int `json:"packed"`
	// Filled is the product whose rack each one's last pick filled, or -1.
	Filled []int `json:"filled"`
}

// NewStacks returns idle stackers with empty racks, or nil for a line that has none.
func (r *Rules) NewStacks() *Stacks {
	if len(r.Stackers) == 0 {
		return nil
	}
	s := &Stacks{Free: make([]int, len(r.Stackers)), Filled: slices.Repeat([]int{-1}, len(r.Stackers))}
	for range r.Stackers {
		s.Packed = append(s.Packed, make([]int, len(r.Products)))
	}
	return s
}

// Clone returns a copy that shares nothing, and nil for nil.
func (s *Stacks) Clone() *Stacks {
	if s == nil {
		return nil
	}
	c := &Stacks{Free: slices.Clone(s.Free), Packed: slices.Clone(s.Packed), Filled: slices.Clone(s.Filled)}
	for i := range c.Packed {
		c.Packed[i] = slices.Clone(c.Packed[i])
	}
	return c
}

// picker returns the stacker, numbered from 1, that would pick a piece.
func (s *Stacks) picker(r *Rules, product, arrival int) (stacker int, picked bool) {
	if s == nil {
		return 0, true
	}
	stacker = r.Picker(s.Free, product, arrival) + 1
	return stacker, stacker > 0
}

// Load notes a judged piece on the stacker that picked it, if any did. One that broke takes a cycle, and no room on the rack.
func (s *Stacks) Load(r *Rules, piece Piece, arrival int) {
	if piece.Stacker == 0 {
		return
	}
	i, p, packed := piece.Stacker-1, r.Slots[piece.Slot].Product, 0
	if piece.Fate.Stacked() {
		s.Packed[i][p]++
		packed = s.Packed[i][p]
	}
	s.Free[i], s.Filled[i] = r.Stackers[i].After(s.Free[i], arrival, packed), -1
	if r.Stackers[i].fills(packed) {
		s.Filled[i] = p
	}
}
