package lesson

import (
	"cmp"
	"maps"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

const (
	maxValues = 30
	maxAmong  = 8
	// maxByHand is how many of the shortest product a ribbon to cut or judge by hand may hold.
	maxByHand = 40
	maxJudged = 24
)

func (c *checker) checkTask(step string, p *PreparedStep) {
	t, where := p.Task, step+".task"
	c.oneOf(where+".kind", t.Kind, []string{Drop, Judge, Cut, Tune, Choose, Reckon, Pick, Fate, Loss})
	c.newer(where, field{"cases", t.Cases != nil})
	if c.err != nil {
		return
	}
	c.only(where, t.Kind, []field{
		{"goal", t.Goal != ""}, {"against", t.Against != ""}, {"percent", t.Percent != 0}, {"behind_fault", t.BehindFault},
		{"dial", t.Dial != nil}, {"among", len(t.Among) > 0}, {"figure", t.Figure != ""}, {"reveal", len(t.Reveal) > 0},
		{"options", t.Options != nil}, {"cases", t.Cases != nil}, {"in_a_row", t.InARow != 0},
	}, kinds[t.Kind].keys...)
	c.someOf(where+".reveal", t.Reveal, c.runNames(), maxLanes-max(1, len(p.Show)))
	c.checkCase(where, p)
	switch t.Kind {
	case Pick, Fate, Loss:
		c.checkOptions(step, p)
	case Drop:
		c.oneOf(where+".goal", t.Goal, []string{replan, keep, spoil, unseen})
		c.count(step+".show", len(p.Show), 1, 1)
		if c.err == nil && !p.run(p.Show[0]).plans() {
			c.fail(problem.At(step+".show", "{0} cannot answer a new defect. Show a planner, such as \"exact\".", i18n.Quote(p.Show[0])))
		}
	case Judge:
		c.count(step+".show", len(p.Show), 1, 1)
		c.byHand(step, p)
		if ribbon := p.Scenario.Ribbon; ribbon.Lookahead < ribbon.Length {
			c.fail(problem.At(step+".glass", "the pieces to judge must all be in view. Set lookahead_mm to the ribbon's length, {0}.", ribbon.Length))
		}
	case Cut:
		c.only(step, Cut, []field{{"show", len(p.Show) > 0}})
		c.checkGoal(where, p, match, beat, yield)
		c.byHand(step, p)
		if !p.Scenario.Scanning().Perfect() || p.Scenario.Breakage != nil {
			c.fail(problem.At(step+".glass", "cutting by hand must not turn on luck. Under \"change\", set \"scanner\" and \"breakage\" to null."))
		}
	case Tune:
		c.count(step+".show", len(p.Show), 1, maxLanes)
		c.checkGoal(where, p, match, beat, yield, fill)
		if c.err == nil {
			c.checkDial(where+".dial", p)
		}
	case Choose:
		c.checkGoal(where, p, match, beat, yield, fill, picked)
		c.count(where+".among", len(t.Among), 2, maxAmong)
		c.someOf(where+".among", t.Among, c.runNames(), maxAmong)
	case Reckon:
		_, err := c.parseFigure(t.Figure, t)
		c.fail(under(where+".figure", err))
	}
	c.prose(where+".ask", t.Ask, true, t)
	c.prose(where+".hint", t.Hint, false, t)
	c.prose(where+".explain", t.Explain, false, t)
}

func (c *checker) checkCase(where string, p *PreparedStep) {
	t := p.Task
	// A run of right answers must leave a case over, or a miss would be followed by the same question.
	within(c, where+".in_a_row", t.InARow, 0, max(0, len(t.Cases)-1))
	c.only(where, "cases", []field{{"reveal", t.Reveal != nil && t.Cases != nil}})
	c.only(p.where(), t.Kind, []field{{"answer", p.Case.Answer != "" && t.Kind != Pick}, {"piece", p.Case.Piece != 0 && t.Kind != Fate}})
	within(c, p.where()+".piece", p.Case.Piece, 0, maxJudged)
	c.prose(p.where()+".text", p.Case.Text, false, t)
	if slices.Contains([]string{Drop, Judge, Cut, Tune}, t.Kind) { // these are done on the stage
		c.only(item("steps", p.index), t.Kind, []field{{"view", p.View != "" && (p.View != Angled || t.Kind != Drop)}})
	}
}

func (c *checker) checkOptions(step string, p *PreparedStep) {
	t, where := p.Task, step+".task"
	c.count(where+".cases", len(t.Cases), 2, maxCases)
	c.count(where+".options", len(t.Options), 2, maxAmong)
	var names []string
	for i, option := range t.Options {
		names = append(names, option.Name)
		c.prose(item(where+".options", i)+".title", option.Title, true, t)
		c.prose(item(where+".options", i)+".explain", option.Explain, false, t)
	}
	switch t.Kind {
	case Pick:
		c.someOf(where+".options", names, names, maxAmong)
		c.oneOf(p.where()+".answer", p.Case.Answer, names)
		if p.View == CloseUps {
			c.oneOf(p.where()+".answer", p.Case.Answer, p.Scenario.Grades)
		}
	case Fate:
		c.someOf(where+".options", names, fates, maxAmong)
		c.oneOf(step+".view", p.View, []string{Sheets, Told})
	case Loss:
		c.someOf(where+".options", names, losses, maxAmong)
		c.oneOf(step+".view", p.View, []string{Losses})
	}
}

func (c *checker) byHand(step string, p *PreparedStep) {
	c.only(step, cmp.Or(p.View, cmp.Or(p.Task, &Task{}).Kind), []field{{"start_mm", p.Start != 0}})
	if longest := maxByHand * p.Rules.Shortest(); p.Scenario.Ribbon.Length > longest {
		c.fail(problem.At(step+".glass.length_mm",
			"a ribbon of {0} mm is too long to work through by hand. Set it to {1} or less.", p.Scenario.Ribbon.Length, longest))
	}
}

func (c *checker) checkGoal(where string, p *PreparedStep, goals ...string) {
	t := p.Task
	c.oneOf(where+".goal", t.Goal, goals)
	c.only(where, t.Goal, []field{{"against", t.Against != ""}, {"percent", t.Percent != 0}},
		map[string][]string{match: {"against", "percent"}, beat: {"against"}, yield: {"percent"}}[t.Goal]...)
	switch t.Goal {
	case match, beat:
		c.oneOf(where+".against", t.Against, c.runNames())
		within(c, where+".percent", t.Percent, 0, 100)
	case yield:
		within(c, where+".percent", t.Percent, 1, 100)
	case fill:
		if !p.Rules.HasTargets() {
			c.fail(problem.At(where+".goal", "there are no orders to fill. Give a product a target."))
		}
	}
}

func (c *checker) checkDial(where string, p *PreparedStep) {
	d, s := p.Task.Dial, p.Scenario
	if d == nil {
		c.fail(problem.At(where, "the key {0} is missing. Add it.", i18n.Quote("dial")))
		return
	}
	c.oneOf(where+".setting", d.Setting, slices.Sorted(maps.Keys(settings)))
	c.only(where, d.Setting, []field{{"class", d.Class != ""}, {"grade", d.Grade != ""}, {"product", d.Product != ""}, {"bridge", d.Bridge != 0}},
		map[string][]string{"tolerance": {"class", "grade"}, "priority": {"product"}, "wheel_mm": {"bridge"}}[d.Setting]...)
	if d.Want != "" {
		c.oneOf(where+".want", d.Want, []string{least, most})
	}
	run := p.run(p.Show[0])
	needs := func(met bool, message string) {
		if !met {
			c.fail(problem.At(where+".setting", "{0} has no effect on the first run shown, {1}. {2}", i18n.Quote(d.Setting), i18n.Quote(p.Show[0]), message))
		}
	}
	switch d.Setting {
	case "tolerance":
		c.oneOf(where+".class", d.Class, s.ClassNames())
		c.oneOf(where+".grade", d.Grade, s.Grades)
	case "wheel_mm":
		within(c, where+".bridge", d.Bridge, 1, len(s.Bridges))
	case "priority":
		c.oneOf(where+".product", d.Product, s.ProductNames())
		fallthrough
	case "lookahead_mm":
		needs(run.plans(), i18n.T("Show a planner, such as \"exact\"."))
	case "generations":
		needs(run.Method == "ga", i18n.T("Show a run with the method \"ga\"."))
	case "alpha":
		needs(run.balances(), i18n.T("Show a run with the orders \"balance\"."))
	}
	c.count(where+".values", len(d.Values), 2, maxValues)
	if d.From != nil && !slices.Contains(d.Values, *d.From) {
		c.fail(problem.At(where+".from", "{0} is not among the values. Use one of them.", *d.From))
	}
	for i := 0; i < len(d.Values) && c.err == nil; i++ {
		c.checkValue(item(where+".values", i), p, i)
	}
}

func (c *checker) checkValue(where string, p *PreparedStep, i int) {
	d := p.Task.Dial
	value, setting := d.Values[i], d.setting()
	within(c, where, value, setting.least, setting.most)
	switch {
	case c.err != nil:
	case i > 0 && value <= d.Values[i-1]:
		c.fail(problem.At(where, "{0} is no more than the value before it. List them in rising order.", value))
	case d.Setting != "alpha" && value != float64(int(value)):
		c.fail(problem.At(where, "{0} must be a whole number. Lengths are in millimetres.", value))
	default:
		tuned := p.Tuned(i)
		_, err := tuned.open()
		c.fail(under(where, err))
		if length := p.Scenario.Ribbon.Length; length > maxCuts*tuned.Scenario.Ribbon.MinCut {
			c.fail(problem.At(where, "this would allow more than {0} cuts. Raise it, or shorten the ribbon.", maxCuts))
		}
	}
}
