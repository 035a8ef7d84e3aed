package stacking

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
)

// run is some cuts from the window's start. Runs are numbered, and share their beginnings.
type run struct {
	cut    glass.Cut
	before int32
	// picks is the range of runs.picks that its last cut made.
	picks  [2]int32
	earned int64
	merit  float64
	// slack is how much longer its last strip could be, with no verdict changing and every cut still in view.
	slack int
	// racks is the rack changes that it has brought nearer, less those that it has set off, in millimetres of a stacker's time.
	racks int
}

type pick struct{ stacker, product int }

// The run with no cuts, and no run.
const root, none = 0, -1

// runs holds every run of a search, so that making one allocates nothing.
type runs struct {
	window *plan.Window
	all    []run
	picks  []pick
	// free holds when each stacker is free, run after run.
	free []int
}

func (rs *runs) reset(w *plan.Window) {
	rs.window, rs.picks = w, rs.picks[:0]
	rs.all = append(rs.all[:0], run{cut: glass.StripCut(w.Start, w.Start), before: none})
	rs.free = append(rs.free[:0], w.Stacks.Free...)
}

func (rs *runs) freeOf(r int32) []int {
	n := len(rs.window.Stacks.Free)
	return rs.free[int(r)*n : int(r+1)*n]
}

// mark and rewind take back the runs that were made in between.
func (rs *runs) mark() [2]int { return [2]int{len(rs.all), len(rs.picks)} }

func (rs *runs) rewind(mark [2]int) {
	rs.all, rs.picks, rs.free = rs.all[:mark[0]], rs.picks[:mark[1]], rs.free[:mark[0]*len(rs.window.Stacks.Free)]
}

func (rs *runs) follow(r int32, cut glass.Cut, slack int) int32 {
	n, before := int32(len(rs.picks)), &rs.all[r]
	rs.all = append(rs.all, run{cut: cut, before: r, picks: [2]int32{n, n}, earned: before.earned, slack: slack, racks: before.racks})
	rs.free = append(rs.free, rs.freeOf(r)...)
	return int32(len(rs.all) - 1)
}

// strip follows a run with scrap up to a position.
func (rs *runs) strip(r int32, to int) int32 {
	return rs.follow(r, glass.StripCut(rs.all[r].cut.End(), to), rs.window.End-to)
}

// place follows a run with a configuration, and sorts its pieces as glass.Rules.Sort does.
func (rs *runs) place(survey *leap.Survey, r int32, config int) int32 {
	w, rules := rs.window, rs.window.Rules
	cut := rules.ConfigCut(config, rs.all[r].cut.End())
	slack := rs.all[r].slack
	if slack > 0 {
		slack = min(slack, survey.NextLeap(config, cut.X)-1-cut.X, w.End-cut.End())
	}
	child := rs.follow(r, cut, slack)
	run, free := &rs.all[child], rs.freeOf(child)
	for _, slot := range rules.Configs[config].Slots {
		p := rules.Slots[slot].Product
		i := rules.Picker(free, p, cut.End())
		if i < 0 || !survey.Sound(slot, cut.X) {
			continue
		}
		made, packed := rs.count(child, pick{i, p})
		if w.Counted(p, made+1) == made {
			continue // surplus
		}
		stacker, before := &rules.Stackers[i], max(free[i], cut.End())
		free[i] = stacker.After(free[i], cut.End(), w.Stacks.Packed[i][p]+packed+1)
		if stacker.Pack > 0 {
			run.racks += stacker.Change/stacker.Pack - (free[i] - before - stacker.Cycle)
		}
		run.earned += w.Gain(p, made)
		rs.picks = append(rs.picks, pick{i, p})
		run.picks[1]++
	}
	return child
}

// count returns how many of a product a run has stacked in all, and on one stacker.
func (rs *runs) count(r int32, of pick) (made, packed int) {
	for ; r != root; r = rs.all[r].before {
		for _, p := range rs.picks[rs.all[r].picks[0]:rs.all[r].picks[1]] {
			if p.product == of.product {
				made++
			}
			if p == of {
				packed++
			}
		}
	}
	return made, packed
}

// delay returns a run with its last strip longer by no more than its slack.
func (rs *runs) delay(survey *leap.Survey, r int32, by int) int32 {
	last := rs.all[r]
	if last.cut.Config == glass.Strip {
		return rs.strip(last.before, last.cut.End()+by)
	}
	return rs.place(survey, rs.delay(survey, last.before, by), last.cut.Config)
}

func (rs *runs) cutsOf(r int32) (cuts []glass.Cut) {
	for ; r > root; r = rs.all[r].before {
		cuts = append(cuts, rs.all[r].cut)
	}
	slices.Reverse(cuts)
	return cuts
}
