package control

import (
	"cmp"
	"slices"
)

// MaxStars is the most stars that a shift earns, and starAt the score that each needs.
const MaxStars = 3

var starAt = [MaxStars]int{40, 70, 90}

// Review is what replaying a finished attempt finds. Points are in glass.ValueScale.
type Review struct {
	// Points is the learner's, Idle that of doing nothing, and Par that of a sound operator, all on the same shift.
	Points int64 `json:"points"`
	Idle   int64 `json:"idle"`
	Par    int64 `json:"par"`
	// Score is how far Points is from Idle to Par, from 0 to 100, with some bad luck forgiven.
	// Capped says that it was held below the last star's.
	Score  int  `json:"score"`
	Stars  int  `json:"stars"`
	Capped bool `json:"capped,omitempty"`
	// Shipped counts the bad sheets that reached customers.
	Shipped int `json:"shipped"`
	// Mistakes are in order of cost.
	Mistakes []Mistake `json:"mistakes"`
}

// Mistake is something left undone, done late, or done without cause.
type Mistake struct {
	Topic Topic `json:"topic"`
	// Action is what was wanted or, if the mistake is Done, what was done.
	Action Action `json:"action"`
	// At is where the desk first called for it, or where it was done. Late is where the learner got to it, or 0.
	At   int `json:"at_mm"`
	Late int `json:"late_mm,omitempty"`
	// Cost is how many more points the same shift makes when it is replayed with only this put right.
	Cost int64 `json:"cost"`
	// Kept is how many actions a retry from here keeps.
	Kept int `json:"kept"`
}

// Done reports whether the mistake is something that the learner did, and not something left waiting.
func (m Mistake) Done() bool {
	return m.Topic == Needless || m.Topic == Harmful || m.Topic == Misplaced
}

// grave reports whether it is a mistake even where luck made it cost nothing.
func (m Mistake) grave() bool {
	return m.Topic == Needless || (m.Late == 0 && !m.Done() && m.Topic != Uncovered && m.Topic != Tolerant)
}

// replay plays a whole shift. between, if set, is called before each cut.
func (s *Shift) replay(actions []Action, between func(*Run)) (*Run, error) {
	r, err := s.Start()
	if err != nil {
		return nil, err
	}
	if between == nil {
		return r, r.Play(actions, s.Length(), nil)
	}
	return r, r.Play(actions, s.Length(), func() { between(r) })
}

// standards plays the shift with nobody at the desk, and with the operator who sets the standard.
func (s *Shift) standards() (idle, par *Run, err error) {
	idle, err = s.replay(nil, nil)
	if err != nil {
		return nil, nil, err
	}
	sound := operator{delay: parDelay}
	par, err = s.replay(nil, func(r *Run) { sound.act(r) })
	return idle, par, err
}

// Review replays a checked attempt to the shift's end, and then once more for each thing that may have been a mistake.
func (a *Attempt) Review() (*Review, error) {
	s := a.Shift
	idle, par, err := s.standards()
	if err != nil {
		return nil, err
	}
	var lapses []lapse
	watcher := operator{delay: parDelay}
	own, err := s.replay(a.Actions, func(r *Run) {
		for _, advice := range watcher.due(&r.Desk) {
			c := concern{advice.Topic, advice.Subject}
			if !slices.ContainsFunc(lapses, func(l lapse) bool { return l.concern == c }) {
				lapses = append(lapses, lapse{c, advice.Action, watcher.since[c]})
			}
		}
	})
	if err != nil {
		return nil, err
	}
	review := &Review{Points: own.Points(), Idle: idle.Points(), Par: par.Points(), Shipped: len(own.escapes)}
	review.Mistakes, err = own.mistakes(lapses)
	review.grade(own.Desk.Worth(luck), a.Hints > 0)
	return review, err
}

// One changed cut moves all those after it, so two replays differ by chance too. A difference worth less than noise
// is no mistake, and up to luck of a shortfall that no mistake explains is forgiven. Both are lengths of ribbon.
const noise, luck = 8 * metre, 20 * metre

// grade keeps the last star from a learner who was helped, guessed, or left something undone.
func (r *Review) grade(forgiven int64, helped bool) {
	mended := r.Points
	for _, m := range r.Mistakes {
		mended += m.Cost
	}
	if stake := min(r.Par, max(r.Par-forgiven, mended)) - r.Idle; stake > 0 && r.Points > r.Idle {
		r.Score = int(min(100, 100*(r.Points-r.Idle)/stake))
	}
	top := starAt[MaxStars-1]
	if r.Score >= top && (helped || slices.ContainsFunc(r.Mistakes, Mistake.grave)) {
		r.Score, r.Capped = top-1, true
	}
	r.Stars = count(starAt[:], func(needed int) bool { return r.Score >= needed })
}

// lapse is advice that stood for longer than a sound operator leaves it.
type lapse struct {
	concern
	wanted Action
	arose  int
}

func (r *Run) mistakes(lapses []lapse) (found []Mistake, err error) {
	least := r.Desk.Worth(noise)
	for _, l := range lapses {
		m, err := r.mendLapse(l)
		if err != nil {
			return nil, err
		}
		if m.Cost >= least || m.grave() {
			found = append(found, m)
		}
	}
	for i, action := range r.Actions {
		topic, instead := r.doubt(i)
		if topic == "" {
			continue
		}
		// What was tried and taken back before the same cut goes with it.
		before := slices.DeleteFunc(slices.Clone(r.Actions[:i]), func(earlier Action) bool { return sameControl(earlier, action) })
		mended, err := r.Shift.replay(slices.Concat(before, instead, r.Actions[i+1:]), nil)
		if err != nil {
			return nil, err
		}
		if cost := mended.Points() - r.Points(); cost >= 2*least || topic == Needless {
			found = append(found, Mistake{Topic: topic, Action: action, At: action.At, Cost: max(0, cost), Kept: r.before(action.At)})
		}
	}
	slices.SortStableFunc(found, func(a, b Mistake) int { return cmp.Compare(b.Cost, a.Cost) })
	return found, nil
}

// sameControl reports whether two actions set the same thing before the same cut.
func sameControl(a, b Action) bool {
	return a.At == b.At && a.Do == b.Do && (a.Do == SetMargin || (a.On == b.On && a.Rack == b.Rack))
}

// doubt returns what may have been wrong with an action, if anything, and what a replay should try in its place.
func (r *Run) doubt(i int) (Topic, []Action) {
	action := r.Actions[i]
	advice, advised := r.advised[i]
	switch {
	case slices.ContainsFunc(r.Actions[i+1:], func(later Action) bool { return sameControl(later, action) }):
		return "", nil
	case slices.Contains(r.needless, i) && advised:
		return Needless, []Action{advice}
	case slices.Contains(r.needless, i):
		return Needless, nil
	case action.Do != SetRack && action.Do != SetMargin, action == advice:
		return "", nil
	case !advised:
		return Harmful, nil
	case action.Do == SetRack && action.On != advice.On:
		return Misplaced, []Action{advice}
	}
	return Harmful, []Action{advice}
}

// before counts the actions before a position.
func (r *Run) before(x int) int { return count(r.Actions, func(a Action) bool { return a.At < x }) }

// mendLapse replays the learner's actions with a sound operator at their side, who sees to one concern and no other.
func (r *Run) mendLapse(l lapse) (Mistake, error) {
	m := Mistake{Topic: l.Topic, Action: l.wanted, At: l.arose, Kept: r.before(l.arose)}
	actions := slices.Clone(r.Actions)
	if i := slices.IndexFunc(actions, func(a Action) bool { return a.At > l.arose && a.answers(l.wanted) }); i >= 0 {
		m.Late = actions[i].At
		if _, isJob := Jobs[l.wanted.Do]; isJob {
			actions = slices.Delete(actions, i, i+1) // it would now be needless
		}
	}
	helper := operator{delay: parDelay, only: func(c concern) bool {
		return c == l.concern || (l.Topic == Unloaded && c == concern{Unracked, l.subject})
	}}
	mended, err := r.Shift.replay(actions, func(r *Run) { helper.act(r) })
	if err != nil {
		return m, err
	}
	m.Cost = max(0, mended.Points()-r.Points())
	return m, nil
}

// answers reports whether an action does what another would have done, if in its own way.
func (a Action) answers(wanted Action) bool {
	switch wanted.Do {
	case SetRack:
		return a.Do == SetRack && a.Product == wanted.Product
	case SetMargin:
		return a.Do == SetMargin && a.On >= wanted.On
	}
	return a.Do == wanted.Do && a.On == wanted.On
}
