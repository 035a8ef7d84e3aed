package control

import (
	"cmp"
	"slices"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/random"
)

// MaxSeed is the largest seed of a shift.
const MaxSeed = 999_999

const (
	// The first trouble leaves time to settle in, and the last time to matter.
	quietStart, quietEnd = 60 * metre, 150 * metre
	// leastStake is the length of ribbon whose worth sound play must gain for each trouble and order, for a score to say more than luck.
	leastStake = 20 * metre
	// foundWithin is how soon the sound operator must have acted on a trouble. A rack can be late only once a pack is full.
	foundWithin = 130 * metre
	tries       = 12
)

// plant puts up to most of some kinds of trouble into a calm shift. It draws glass, order and culprits until the shift is fair:
// the desk shows every trouble, it raises no false suspicion, and acting pays.
func plant(calm Shift, kinds []Topic, most int) (*Shift, error) {
	if err := calm.Check(); err != nil {
		return nil, err
	}
	var unfair error
	for try := range int64(tries) {
		s, stream := calm, random.New(forCulprits, calm.Seed, int64(calm.Length()), try)
		s.Scenario = calm.Scenario.WithSeed(calm.Seed*tries + try)
		if err := s.draw(&stream, slices.Clone(kinds), most); err != nil {
			return nil, err
		}
		why := s.unfair()
		if why == nil {
			return &s, nil
		}
		unfair = cmp.Or(unfair, why)
	}
	return nil, unfair
}

func (s *Shift) draw(stream *random.Stream, kinds []Topic, most int) error {
	quiet, err := s.replay(nil, nil)
	if err != nil {
		return err
	}
	for i := range kinds {
		j := i + stream.Below(len(kinds)-i)
		kinds[i], kinds[j] = kinds[j], kinds[i]
	}
	kinds = kinds[:min(most, len(kinds))]
	for i, kind := range kinds {
		each := (s.Length() - quietStart - quietEnd) / len(kinds)
		t := Trouble{Kind: kind, At: quietStart + i*each + stream.Below(min(each/3, 40*metre))}
		suspects := quiet.suspects(kind)
		if len(suspects) == 0 {
			return cannotApply(kind)
		}
		t.Culprit = suspects[stream.Below(len(suspects))]
		switch kind {
		case RollerMarks:
			lane := quiet.Desk.Rules.Width / Lanes
			t.Across = stream.Below(Lanes)*lane + lane/3 + stream.Below(lane/3+1)
		case ScannerDrifts:
			t.Drift = 100 + stream.Below(40)
		}
		s.Troubles = append(s.Troubles, t)
	}
	return s.Check()
}

// Lanes is how many lanes the map is divided into. A roller's mark keeps clear of their borders.
const Lanes = 8

// suspects lists the culprits that a trouble could have: those that do enough of the work in a finished calm shift to be missed.
func (r *Run) suspects(kind Topic) (suspects []int) {
	rules, total := r.Desk.Rules, r.Desk.Now().Stacked
	for i := range choices(rules, cure(kind)) {
		fit := true
		switch kind {
		case RobotStops, RackLate:
			var area int64
			packs, pack := 0, rules.Stackers[i].Pack
			for p, n := range r.Desk.Stackers[i].Packed {
				area, packs = area+int64(n)*rules.Products[p].Area(), packs+n/max(1, pack)
			}
			fit = 2*int64(len(rules.Stackers))*area > total && (kind == RobotStops || (pack > 0 && packs > 0))
		case WheelDulls:
			fit = slices.ContainsFunc(rules.Slots, func(slot glass.Slot) bool {
				return r.Line.State().Produced[slot.Product] > 0 && scores(rules, r.world.wheels[i], slot.Y, rules.Products[slot.Product].Width)
			})
		}
		if fit {
			suspects = append(suspects, i)
		}
	}
	return suspects
}

func cannotApply(kind Topic) error {
	switch kind {
	case WheelDulls:
		return problem.At("", "no wheel can dull, as this line has no bridge that scores its products. Leave that trouble out.")
	case RackLate:
		return problem.At("", "no rack can be late, as no stacker fills a pack in a shift. Give one a smaller pack, or leave that trouble out.")
	}
	return problem.At("", "no stacker picks anything on this line. Give its stackers some products.")
}

// unfair returns why a shift would not be a fair test, or nil.
func (s *Shift) unfair() error {
	idle, par, err := s.standards()
	if err != nil {
		return err
	}
	for _, f := range par.world.faults {
		found := func(job Job) bool { return job.cured == f && (f.Kind == RackLate || job.At <= f.At+foundWithin) }
		if !slices.ContainsFunc(par.Desk.Jobs, found) {
			return problem.At("", "on this line the desk would show too little of {0} to find it by. Leave that trouble out.", i18n.Quote(f.Kind.Title()))
		}
	}
	if slices.ContainsFunc(par.Desk.Jobs, func(job Job) bool { return job.cured == nil }) {
		return problem.At("", "this line's usual glass looks like trouble on the desk. Give it evenly spread defects, or less breakage.")
	}
	duties := len(s.Troubles) + count(s.Orders, func(o Order) bool { return o.Due > 0 })
	if par.Points()-idle.Points() < max(1, par.Desk.Worth(max(1, duties)*leastStake)) {
		return problem.At("", "these troubles would cost this line too little to score a shift by. Choose others.")
	}
	return nil
}
