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
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Limits on a lesson. They keep a step within one screen, and its runs short.
const (
	MaxFileBytes = 256 << 10

	maxSteps       = 20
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
)

// The names that a step or a lesson may list.
var (
	spotlights = []string{"lehr", "scanner", "plan", "bridges", "stackers"}
	panels     = []string{"results", "classes", "products", "configurations"}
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
	_, figures, err := split(words)
	c.fail(under(where, err))
	for _, name := range figures {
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
	c.someOf("links", l.Links, links, maxListed)
	c.count("runs", len(l.Runs), 0, maxRuns)
	c.count("steps", len(l.Steps), 1, maxSteps)
	c.checkLine()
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
	// Tasks, figures and hindsight all take the report for the truth, and every sound piece for picked.
	if c.err == nil && c.line().Format >= 3 {
		c.fail(problem.At("scenario", "a lesson needs a plain line, with a perfect scanner, limits by count and no stackers. "+
			"This one has format {0}. Choose a line of format 1 or 2.", c.line().Format))
	}
}

func methodNames() []string { return append(planners.Names(planners.Methods()), Greedy, Hindsight) }

func (l *Lesson) runNames() []string {
	return append(slices.Sorted(maps.Keys(l.Runs)), methodNames()...)
}

func (c *checker) checkRun(name string, run Run) {
	const letters, longest = "abcdefghijklmnopqrstuvwxyz0123456789_", 30
	if name == "" || len(name) > longest || strings.Trim(name, letters) != "" || name == lineFigures {
		c.fail(problem.At("runs", "{0} cannot name a run. Use up to {1} small letters, digits and underscores, other than \"line\".", i18n.Quote(name), longest))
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
	c.someOf(where+".panels", step.Panels, panels, maxListed)
	c.checkGlass(where+".glass", index)
	if c.err != nil {
		return
	}
	prepared := c.Prepare(index)
	within(c, where+".start_mm", step.Start, 0, prepared.Scenario.Ribbon.Length-1)
	if step.Task != nil {
		c.checkTask(where, prepared)
	}
	if len(step.Show) == 0 && (step.Task == nil || step.Task.Kind != Cut) {
		c.fail(problem.At(where+".show", "the stage would be empty. Name a run to show, such as \"exact\"."))
	}
	c.count(where+".text", len(step.Text), 1, maxParagraphs)
	for i := 0; i < len(step.Text) && c.err == nil; i++ {
		c.prose(item(where+".text", i), step.Text[i], true, step.Task)
	}
	if c.err != nil {
		return
	}
	for _, name := range prepared.runsUsed() {
		_, err := prepared.Setup(name).open()
		c.fail(under(where+", "+i18n.T("run {0}", i18n.Quote(name)), err))
	}
}

func (c *checker) checkGlass(where string, index int) {
	s, g := c.line(), c.Steps[index].Glass
	if g == nil && index > 0 {
		return
	}
	g = cmp.Or(g, &Glass{})
	within(c, where+".length_mm", g.Length, 0, maxLength)
	within(c, where+".lookahead_mm", g.Lookahead, 0, scenario.MaxLookahead)
	c.count(where+".defects", len(g.Defects), 0, maxDefects)
	if g.Seed != nil {
		within(c, where+".random_seed", *g.Seed, -scenario.MaxSeed, scenario.MaxSeed)
		if g.Defects != nil || s.Defects == nil {
			c.fail(problem.At(where+".random_seed", "this glass is not generated, so a seed has no effect. Remove it."))
		}
	}
	g.apply(s)
	if c.err != nil {
		return
	}
	ribbon := s.Ribbon
	if longest := longestRibbon(s, g.Defects == nil); ribbon.Length > longest {
		c.fail(problem.At(where+".length_mm", "a ribbon of {0} mm is too long for a lesson on this line. Set it to {1} or less.", ribbon.Length, longest))
	}
	for i, d := range g.Defects {
		at := item(where+".defects", i)
		within(c, at+".x_mm", d.X, 0, ribbon.Length-1)
		within(c, at+".y_mm", d.Y, 0, ribbon.Width-1)
		c.oneOf(at+".grade", d.Grade, s.Grades)
	}
	_, err := line.New(line.Setup{Scenario: s, Planner: Run{Method: "ee"}.choice()})
	c.fail(under(where, err))
}

// longestRibbon bounds a run's cuts and its generated defects.
func longestRibbon(s *scenario.Scenario, generated bool) int {
	longest := min(maxLength, maxCuts*s.Ribbon.MinCut)
	if !generated || s.Defects == nil {
		return longest
	}
	perM2 := s.Defects.PerM2
	for _, upset := range s.Defects.Upsets {
		perM2 += upset.PerM2
	}
	return int(min(float64(longest), maxGenerated*1e6/(max(perM2, 1e-6)*float64(s.Ribbon.Width))))
}
