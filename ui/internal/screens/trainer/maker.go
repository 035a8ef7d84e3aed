package trainer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/training/envelope"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/course"
	"coldend/internal/training/shift"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
)

const mostSeed = 999_999

// maker turns a trainer's wishes into a puzzle's link.
type maker struct {
	app     *app.App
	level   int
	design  shift.Design
	title   string // "" for the level's
	ownLine bool
	// length is in per cent of the level's.
	length int
	form   widget.Form

	shift   *shift.Shift
	address string
	err     error
	rivals  *shift.Rivals
	task    *job.Task
}

// The first glass is not the level's own, which learners may have played.
func newMaker(a *app.App) *maker {
	m := &maker{app: a, design: shift.Levels[0], length: 100}
	m.design.Seed = int64(1000 + a.Host.Date().YearDay())
	return m
}

func (m *maker) chooseLevel(level int) {
	seed := m.design.Seed
	m.level, m.design = level, shift.Levels[level]
	m.design.Seed = seed
}

func (m *maker) build() {
	m.task.Cancel()
	m.rivals, m.address = nil, ""
	design := m.design
	design.Cuts, design.Title = design.Cuts*m.length/100, cmp.Or(m.title, design.Title)
	var base *scenario.Scenario
	if spec := m.app.Spec(); m.ownLine && spec.Map != nil {
		m.err = problem.At("", "its defects come from a file, which a link cannot carry. Open a line with generated glass.")
		return
	} else if m.ownLine {
		base = spec.Scenario
	}
	m.shift, m.err = design.Build(base)
	if m.err != nil {
		return
	}
	m.address, m.err = m.shift.Address()
	if m.err == nil {
		m.task = review.RivalsJob.Start(m.app.Background, m.shift, func(rivals *shift.Rivals, err error) { m.rivals, m.err = rivals, err })
	}
}

func (m *maker) view() *html.Node {
	d := &m.design
	choice := func(id, label string, chosen int, labels []string, choose func(int)) *html.Node {
		return widget.Field(id, label, widget.SelectIndex(id, chosen, labels, func(i int) { choose(i); m.build() }))
	}
	box := func(id, label string, on bool, set func(bool)) *html.Node {
		return html.El("label.row", html.El("input", html.A("id", id), html.A("type", "checkbox"), html.Flag("checked", on),
			html.On("change", func(e *html.Event) { set(e.Checked); m.build() })), label)
	}
	var levels []string
	for _, level := range shift.Levels {
		levels = append(levels, i18n.T(level.Title))
	}
	speeds, clocks := []int{0, 1, 2}, []string{i18n.T("No clock"), i18n.T("Real time"), i18n.T("Speed {0}×", 2)}
	if d.Job == shift.Steering {
		speeds, clocks = []int{2, 5, 10}, []string{i18n.T("Speed {0}×", 2), i18n.T("Speed {0}×", 5), i18n.T("Speed {0}×", 10)}
	}
	lengths, own := []int{50, 100, 200}, html.If(m.ownLine, 1)
	extras := html.El("div.row.trainer-extras", html.A("role", "group"), html.A("aria-label", i18n.T("Hints and events")),
		box("with-hints", i18n.T("Hints"), d.Hints, func(on bool) { d.Hints = on }))
	for _, kind := range []shift.Kind{shift.Burst, shift.Rush, shift.Tighten} {
		extras.Add(box("with-"+string(kind), review.EventName(kind), slices.Contains(d.Events, kind), func(on bool) {
			d.Events = slices.DeleteFunc(slices.Clone(d.Events), func(k shift.Kind) bool { return k == kind })
			if on {
				d.Events = append(d.Events, kind)
			}
		}))
	}
	return html.El("details.card", html.A("id", "maker"), html.El("summary", i18n.T("Make a puzzle, to set alone or in the course")),
		html.El("div.trainer-fields",
			choice("shift-level", i18n.T("Start from"), m.level, levels, m.chooseLevel),
			widget.Field("shift-name", i18n.T("Title"), m.form.Text("shift-name", m.title, m.setTitle, html.A("placeholder", i18n.T(d.Title)))),
			choice("shift-line", i18n.T("Line"), own, []string{i18n.T("The level's own"), i18n.T("The simulator's")}, func(i int) { m.ownLine = i == 1 }),
			widget.Field("shift-glass", i18n.T("Glass number"), m.form.Text("shift-glass", strconv.FormatInt(d.Seed, 10), m.setSeed, html.A("inputmode", "numeric"))),
			choice("shift-length", i18n.T("Length{#of a shift}"), slices.Index(lengths, m.length),
				[]string{i18n.T("Half"), i18n.T("Usual"), i18n.T("Double")}, func(i int) { m.length = lengths[i] }),
			choice("shift-clock", i18n.T("Clock"), slices.Index(speeds, d.Speed), clocks, func(i int) { d.Speed = speeds[i] })),
		extras, m.form.Problem(), m.outcome())
}

func (m *maker) setTitle(typed string) error {
	typed = strings.TrimSpace(typed)
	if typed != "" {
		if err := envelope.CheckName(i18n.T("Title"), typed); err != nil {
			return err
		}
	}
	m.title = typed
	m.build()
	return nil
}

func (m *maker) setSeed(typed string) error {
	seed, err := widget.ParseWhole(i18n.T("Glass number"), typed, 0, mostSeed)
	if err == nil {
		m.design.Seed = int64(seed)
		m.build()
	}
	return err
}

func (m *maker) outcome() *html.Node {
	if m.err != nil {
		return html.El("p.problem", html.A("id", "maker-problem"), html.A("role", "alert"), i18n.T("No shift can be made on this line: {0}", m.err.Error()))
	}
	rivals := "…"
	if r := m.rivals; r != nil {
		rivals = i18n.T("On this glass simple enumeration scores {0} points, and the best planner {1}.",
			review.Points(r.Baseline.Tally.Value), review.Points(r.Best.Tally.Value))
	}
	var notes []*html.Node
	for _, kind := range m.design.Events {
		if !slices.ContainsFunc(m.shift.Events, func(e shift.Event) bool { return e.Kind == kind }) {
			notes = append(notes, widget.Note(i18n.T("Left out, as this line has no use for it: {0}.", review.EventName(kind))))
		}
	}
	if m.ownLine {
		notes = append(notes, widget.Note(i18n.T("A shift takes the line's products, classes and defect density as they were set up. "+
			"It scores by area, and brings its own orders.")))
	}
	return html.El("div.trainer-link",
		html.El("div.row", html.El("strong", html.A("id", "shift-code"), i18n.T("Shift {0}", m.shift.Code())),
			review.Chips(review.Traits(m.shift)), html.El("span.note", html.A("id", "shift-rivals"), rivals)),
		linkRow(m.app, "shift", m.address, "copy-link").Add(widget.Button(i18n.T("Add to the course"), func() {
			m.app.Go((&course.Item{OwnPuzzle: m.shift}).Offer())
		}, html.A("id", "add-puzzle"))), notes)
}
