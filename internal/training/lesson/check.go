package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/formula"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Limits on a lesson. They keep a step within one screen, and its runs short.
const (
	MaxFileBytes = 256 << 10

	MaxSteps       = 20
	maxParagraphs  = 8
	maxTitle       = 80
	maxParagraph   = 1000
	maxMinutes     = 600
	maxRuns        = 20
	maxLanes       = 4
	maxPattern     = 50
	maxDefects     = 500
	maxLength      = 1_200_000
	maxCuts        = 5000
	maxGenerated   = 20_000
	maxGenerations = 2000
	maxListed      = 20
	maxCases       = 20
)

// The names that a step or a lesson may list.
var (
	spotlights = []string{"lehr", "scanner", "plan", "bridges", "cross-cutter", "snap", "crusher", "stackers"}
	panels     = []string{"results", "classes", "products", "configurations", "stackers"}
	views      = []string{Angled, Sheets, Told, Map, Losses, CloseUps}
	links      = []string{"simulator", "race", "operator", "inside/ee", "inside/dp", "inside/slide", "inside/ga", "inside/mip", "inside/exact"}
)

// checker keeps the first fault that it meets.
type checker struct {
	*Lesson
	err error
}

func (c *checker) fail(err error) { c.err = cmp.Or(c.err, err) }

// under places a fault that another package found within a field of the lesson.
func under(field string, err error) error {
	var bad *problem.Error
	if !errors.As(err, &bad) {
		return err
	}
	if bad.Where != "" {
		field += ": " + bad.Where
	}
	return &problem.Error{Where: field, Text: bad.Text}
}

func item(where string, i int) string { return fmt.Sprintf("%s[%d]", where, i) }

func within[N int | int64 | float64](c *checker, where string, n, least, most N) {
	c.fail(problem.InRange(where, n, least, most))
}

func (c *checker) count(where string, n, least, most int) {
	if n < least || n > most {
		c.fail(problem.At(where, "there are {0}. List {1} to {2}.", n, least, most))
	}
}

func (c *checker) oneOf(where, name string, known []string) {
	switch {
	case slices.Contains(known, name):
	case name == "":
		c.fail(problem.At(where, "this is needed here. Give one of: {0}.", strings.Join(known, ", ")))
	default:
		c.fail(problem.At(where, "{0} is not known here. {1}", i18n.Quote(name), problem.Suggest(name, known)))
	}
}

func (c *checker) someOf(where string, names, known []string, most int) {
	c.count(where, len(names), 0, most)
	for i := 0; i < len(names) && c.err == nil; i++ {
		c.oneOf(item(where, i), names[i], known)
		if slices.Index(names, names[i]) < i {
			c.fail(problem.At(item(where, i), "{0} is listed twice. Remove one.", i18n.Quote(names[i])))
		}
	}
}

// field is an optional key, and whether the file gives it.
type field struct {
	key   string
	given bool
}

// only refuses the given fields that are not among those used, so that none is silently ignored.
func (c *checker) only(where, owner string, fields []field, used ...string) {
	for _, f := range fields {
		if f.given && !slices.Contains(used, f.key) {
			c.fail(problem.At(where+"."+f.key, "this key has no effect with {0}. Remove it.", i18n.Quote(owner)))
		}
	}
}

// newer refuses the given fields in a file of format 1, which other releases would not open.
func (c *checker) newer(where string, fields ...field) {
	for _, f := range fields {
		if f.given && c.Format < 2 {
			c.fail(problem.At(strings.TrimPrefix(where+"."+f.key, "."), "this needs lesson format 2. Set \"format\" to 2."))
		}
	}
}

func (c *checker) wording(where, words string, required bool, longest int) {
	switch n := utf8.RuneCountInString(words); {
	case required && strings.TrimSpace(words) == "":
		c.fail(problem.At(where, "the text is empty. Write some."))
	case n > longest:
		c.fail(problem.At(where, "the text has {0} characters. Shorten it to {1}.", n, longest))
	case strings.ContainsFunc(words, unicode.IsControl):
		c.fail(problem.At(where, "the text holds a line break, a tab or another control character. Remove it; a step's text is a list of paragraphs."))
	}
}

// label checks words that are shown as they are.
func (c *checker) label(where, words string, required bool, longest int) {
	c.wording(where, words, required, longest)
	if strings.ContainsAny(words, "{}") {
		c.fail(problem.At(where, "figures are not filled in here. Remove the curly brackets."))
	}
}

// prose checks words that may hold figures.
func (c *checker) prose(where, words string, required bool, task *Task) {
	c.wording(where, words, required, maxParagraph)
	w, err := c.split(words)
	c.fail(under(where, err))
	for _, source := range w.formulas {
		_, err := formula.Parse(source)
		c.fail(under(where, err))
	}
	for _, name := range w.figures {
		_, err := c.parseFigure(name, task)
		c.fail(under(where, err))
	}
}

func (l *Lesson) check() error {
	c := &checker{Lesson: l}
	within(c, "format", l.Format, 1, Format)
	c.label("title", l.Title, true, maxTitle)
	c.label("summary", l.Summary, false, 3*maxTitle)
	within(c, "minutes", l.Minutes, 0, maxMinutes)
	c.someOf("terms", l.Terms, termNames(), maxListed)
	c.checkLinks()
	c.count("runs", len(l.Runs), 0, maxRuns)
	c.count("steps", len(l.Steps), 1, MaxSteps)
	c.checkLine()
	c.checkStock()
	for _, name := range slices.Sorted(maps.Keys(l.Runs)) {
		if c.err == nil {
			c.checkRun(name, l.Runs[name])
		}
	}
	for i := 0; i < len(l.Steps) && c.err == nil; i++ {
		c.checkStep(i)
	}
	if c.err != nil {
		return c.err
	}
	last := len(l.Steps) - 1
	if l.Steps[last].Task == nil {
		return problem.At(item("steps", last), "a lesson ends in a task. Add the key \"task\" to its last step.")
	}
	c.prose("takeaway", l.Takeaway, false, l.Steps[last].Task)
	return c.err
}

func (c *checker) checkLine() {
	switch {
	case (c.Preset == "") == (c.Scenario == nil):
		c.fail(problem.At("scenario", "a lesson has one line. Give either \"scenario\" or \"preset\"."))
	case c.Scenario == nil:
		c.oneOf("preset", c.Preset, scenario.PresetNames())
	default:
		_, err := c.Scenario.Rules()
		c.fail(under("scenario", err))
	}
	if c.err == nil && c.Format == 1 && c.line().Format >= 3 {
		c.fail(problem.At("scenario", "a line of format {0} needs lesson format 2. Set the lesson's \"format\" to 2.", c.line().Format))
	}
}

// checkLinks takes any address from format 2 on, as only the page knows which it has.
func (c *checker) checkLinks() {
	if c.Format == 1 {
		c.someOf("links", c.Links, links, maxListed)
		return
	}
	c.count("links", len(c.Links), 0, maxListed)
	for i, address := range c.Links {
		if address == "" || !unicode.IsLower(rune(address[0])) || strings.ContainsAny(address, ": #") {
			c.fail(problem.At(item("links", i), "{0} is not an address of the page. Give what follows \"#/\", such as inside/dp.", i18n.Quote(address)))
		}
	}
}

func methodNames() []string { return append(planners.Names(planners.Methods()), Greedy, Hindsight) }

func (l *Lesson) runNames() []string {
	return append(slices.Sorted(maps.Keys(l.Runs)), methodNames()...)
}

func (c *checker) checkRun(name string, run Run) {
	const letters, longest = "abcdefghijklmnopqrstuvwxyz0123456789_", 30
	if name == "" || len(name) > longest || strings.Trim(name, letters) != "" || name == lineFigures {
		c.fail(problem.At("runs", "{0} cannot name a run. Use up to {1} small letters, digits and underscores, other than \"line\".",
			i18n.Quote(name), longest))
	}
	where := "runs." + name
	c.label(where+".title", run.Title, false, maxTitle)
	fields := []field{
		{"method", run.Method != ""}, {"orders", run.Orders != ""}, {"lookahead_mm", run.Lookahead != 0},
		{"generations", run.Generations != 0}, {"alpha", run.Alpha != nil},
	}
	if len(run.Pattern) > 0 {
		c.only(where, "pattern", fields)
		c.count(where+".pattern", len(run.Pattern), 1, maxPattern)
		_, err := configsOf(c.line(), run.Pattern)
		c.fail(under(where, err))
		return
	}
	c.oneOf(where+".method", run.Method, methodNames())
	if run.Method == Greedy || run.Method == Hindsight {
		c.only(where, run.Method, fields, "method")
		return
	}
	within(c, where+".lookahead_mm", run.Lookahead, 0, scenario.MaxLookahead)
	within(c, where+".generations", run.Generations, 0, maxGenerations)
	_, err := planners.New(run.choice())
	c.fail(under(where, err))
	c.only(where, run.Method, []field{{"generations", run.Generations != 0 && run.Method != "ga"}})
	c.only(where, run.choice().Orders, []field{{"alpha", run.Alpha != nil && !run.balances()}})
}

func (c *checker) checkStep(index int) {
	where, step := item("steps", index), &c.Steps[index]
	c.label(where+".title", step.Title, true, maxTitle)
	c.someOf(where+".show", step.Show, c.runNames(), maxLanes)
	c.someOf(where+".spotlight", step.Spotlight, spotlights, maxListed)
	c.someOf(where+".panels", step.Panels, slices.Concat(panels, stockPanels), maxListed)
	c.newer(where, field{"view", step.View != ""})
	if step.View != "" {
		c.oneOf(where+".view", step.View, views)
	}
	c.checkGlass(where+".glass", step.Glass, c.ribbonOf(index, Usual))
	for i, posed := range cmp.Or(step.Task, &Task{}).Cases {
		c.count(where+".task.cases", len(step.Task.Cases), 2, maxCases)
		c.checkGlass(item(where+".task.cases", i)+".glass", posed.Glass, c.ribbonOf(index, i))
	}
	for round := 0; round < step.Rounds() && c.err == nil; round++ {
		c.checkPosed(where, c.Pose(index, round))
	}
}

func (c *checker) checkPosed(where string, p *PreparedStep) {
	within(c, where+".start_mm", p.Start, 0, p.Scenario.Ribbon.Length-1)
	if p.Task != nil {
		c.checkTask(where, p)
	}
	// From format 2 on, a step may have no picture.
	needsRun := c.Format == 1 || (p.View != "" && p.View != Map && p.View != CloseUps)
	if needsRun && len(p.Show) == 0 && (p.Task == nil || p.Task.Kind != Cut) {
		c.fail(problem.At(where+".show", "the stage would be empty. Name a run to show, such as \"exact\"."))
	}
	if p.View == Losses && p.Scenario.Plant == nil {
		c.fail(problem.At(where+".view", "losses are counted from the furnace on. Give the line a \"plant\"."))
	}
	if p.View == Map || p.View == Sheets || p.View == Told {
		c.byHand(where, p)
	}
	c.count(where+".text", len(p.Text), 1, maxParagraphs)
	for i := 0; i < len(p.Text) && c.err == nil; i++ {
		c.prose(item(where+".text", i), p.Text[i], true, p.Task)
	}
	if c.err != nil {
		return
	}
	for _, name := range p.runsUsed() {
		_, err := p.Setup(name).open()
		c.fail(under(where+", "+i18n.T("run {0}", i18n.Quote(name)), err))
	}
}

// checkGlass checks the glass that a step or a case gives, if it gives any, by the ribbon that comes of it.
func (c *checker) checkGlass(where string, given *Glass, g ribbon) {
	if c.err != nil || (given == nil && where != "steps[0].glass") {
		return
	}
	c.newer(where, field{"change", g.changes[0] != nil}, field{"trouble", g.Trouble != nil})
	within(c, where+".length_mm", g.Length, 0, maxLength)
	within(c, where+".lookahead_mm", g.Lookahead, 0, scenario.MaxLookahead)
	c.count(where+".defects", len(g.Defects), 0, maxDefects)
	s, err := g.on(c.line())
	c.fail(under(where+".change", err))
	if c.err != nil {
		return
	}
	generated, ribbon := g.Defects == nil && s.Defects != nil, s.Ribbon
	if g.Seed != nil {
		within(c, where+".random_seed", *g.Seed, -scenario.MaxSeed, scenario.MaxSeed)
		if !generated {
			c.fail(problem.At(where+".random_seed", "this glass is not generated, so a seed has no effect. Remove it."))
		}
	}
	if g.Trouble != nil {
		c.checkTrouble(where+".trouble", g.Trouble, s, generated)
	}
	if longest := longestRibbon(s, generated); ribbon.Length > longest {
		c.fail(problem.At(where+".length_mm", "a ribbon of {0} mm is too long for a lesson on this line. Set it to {1} or less.", ribbon.Length, longest))
	}
	for i, d := range g.Defects {
		at := item(where+".defects", i)
		c.newer(at, field{"length_mm", d.Length != 0}, field{"width_mm", d.Width != 0})
		within(c, at+".x_mm", d.X, 0, ribbon.Length-1)
		within(c, at+".y_mm", d.Y, 0, ribbon.Width-1)
		within(c, at+".length_mm", d.Length, 0, ribbon.Length-d.X)
		within(c, at+".width_mm", d.Width, 0, ribbon.Width-d.Y)
		c.oneOf(at+".grade", d.Grade, s.Grades)
	}
	if c.err == nil {
		_, err = line.New(line.Setup{Scenario: s, Planner: Run{Method: "ee"}.choice()})
		c.fail(under(where, err))
	}
}

func (c *checker) checkTrouble(where string, t *Trouble, s *scenario.Scenario, generated bool) {
	if !generated {
		c.fail(problem.At(where, "trouble is added to generated glass, and this glass is not generated. Remove it."))
	}
	c.oneOf(where+".pattern", t.Pattern, []string{lane, pitch, shower})
	c.oneOf(where+".grade", t.Grade, s.Grades)
	c.only(where, t.Pattern, []field{{"y_mm", t.Y != nil && t.Pattern == shower}, {"pitch_mm", t.Pitch != 0 && t.Pattern != pitch}})
	within(c, where+".y_mm", *cmp.Or(t.Y, new(0)), 0, s.Ribbon.Width-1)
	if t.Pattern == pitch {
		within(c, where+".pitch_mm", t.Pitch, max(2, s.Ribbon.Length/maxDefects), s.Ribbon.Length)
	}
}

// longestRibbon bounds a run's cuts and its generated defects.
func longestRibbon(s *scenario.Scenario, generated bool) int {
	longest := min(maxLength, maxCuts*s.Ribbon.MinCut)
	if !generated {
		return longest
	}
	perM2 := s.Defects.PerM2
	for _, upset := range s.Defects.Upsets {
		perM2 += upset.PerM2
	}
	return int(min(float64(longest), maxGenerated*1e6/(max(perM2, 1e-6)*float64(s.Ribbon.Width))))
}
