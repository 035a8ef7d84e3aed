package lessons

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/study/cutting"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/machine"
	"coldend/ui/internal/stage/scene"
	"coldend/ui/internal/verdicts"
)

// viewAnswer returns the controls by which a task is answered, other than on the stage.
func (st *step) viewAnswer() *html.Node {
	offer := func(check func(), controls ...any) *html.Node {
		return html.El("div.answer", controls,
			widget.Button(i18n.T("Check my answer"), check, html.Class("primary"), html.A("id", "check"), widget.Inactive(st.closed())))
	}
	checkPicked := func() { st.check(lesson.Answer{Picked: st.picked}) }
	ticks := html.El("div.ticks", html.A("role", "group"), html.A("aria-labelledby", "lesson-ask"))
	switch st.Task.Kind {
	case lesson.Pick, lesson.Fate, lesson.Loss:
		return st.viewOptions()
	case lesson.Judge:
		return offer(checkPicked, ticks.Add(st.viewPieces()))
	case lesson.Choose:
		for i, name := range st.Task.Among {
			ticks.Add(st.tickBox(i, st.RunTitle(name)))
		}
		return offer(checkPicked, ticks.Add(html.Class("long")))
	case lesson.Tune:
		return offer(func() { st.check(lesson.Answer{Picked: []int{st.dial}}) }, st.viewSlider())
	case lesson.Reckon:
		return offer(st.checkFigure, st.viewFigure()).Add(st.form.Problem())
	}
	return nil
}

// viewOptions offers answers that are given by one press, and then shows which was right.
func (st *step) viewOptions() *html.Node {
	options := html.El("div.options", html.A("role", "group"), html.A("aria-labelledby", "lesson-ask"))
	for i, option := range st.Task.Options {
		var mark html.Class
		switch {
		case st.closed() && st.rightOption() == option:
			mark = "right"
		case st.closed() && st.given.Picked[0] == i:
			mark = "wrong"
		}
		options.Add(html.El("button", html.A("type", "button"), html.A("id", "option-"+option.Name), mark, widget.Inactive(st.closed()),
			html.Click(func() { st.check(lesson.Answer{Picked: []int{i}}) }), html.El("span", st.rich(option.Title))))
	}
	return options
}

// rightOption returns the answer to a question that is closed, and otherwise no option.
func (st *step) rightOption() (none lesson.Option) {
	if !st.closed() || !st.Studied || len(st.Task.Options) == 0 {
		return none
	}
	right, _ := st.RightOption() // the worker has found it
	return st.Task.Options[right]
}

// askForMachine lets a click on a machine give the option of that name, and lights up the right one afterwards.
func (st *step) askForMachine() {
	option := func(name machine.Name) int {
		return slices.IndexFunc(st.Task.Options, func(o lesson.Option) bool { return o.Name == string(name) })
	}
	s := st.stage
	s.Unnamed = slices.ContainsFunc(machine.All, func(name machine.Name) bool { return option(name) >= 0 })
	if !s.Unnamed {
		return
	}
	s.OnMachine = func(name machine.Name) {
		if option(name) >= 0 {
			st.check(lesson.Answer{Picked: []int{option(name)}})
		}
	}
	s.Adjust = func(int, *scene.View) { s.Spotlight, s.Unnamed = machine.Name(st.rightOption().Name), !st.closed() }
}

func (st *step) toggle(i int) {
	if st.closed() {
		return
	}
	st.retract()
	if at := slices.Index(st.picked, i); at >= 0 {
		st.picked = slices.Delete(st.picked, at, at+1)
	} else {
		st.picked = append(st.picked, i)
	}
}

func (st *step) tickBox(i int, label ...any) *html.Node {
	return html.El("label",
		html.El("input", html.A("type", "checkbox"), html.A("id", "pick-"+strconv.Itoa(i)), html.Flag("checked", slices.Contains(st.picked, i)),
			html.Flag("disabled", st.closed()), html.Change(func(string) { st.toggle(i) })), label)
}

func (st *step) viewPieces() (ticks []*html.Node) {
	if !st.Studied || st.stage == nil {
		return nil
	}
	l := st.stage.Player.Line()
	defects := l.Glass().Between(nil, 0, l.Length())
	for i, piece := range st.Pieces() {
		// What the stage shows, for those who cannot see it.
		var carried []string
		counts := st.Rules.Count(piece.Slot, piece.X, defects)
		for grade, name := range st.Rules.Grades {
			if counts[grade] > 0 {
				carried = append(carried, verdicts.Defects(counts[grade], name))
			}
		}
		ticks = append(ticks, st.tickBox(i, html.El("b", i18n.Int(i+1)), " "+i18n.Name(st.Rules.ProductAt(piece.Slot).Name),
			html.El("span.visually-hidden", ": "+cmp.Or(strings.Join(carried, ", "), i18n.T("no defects")))))
	}
	return ticks
}

// seal shows the pieces as the learner judges them, in place of the line's verdicts.
func (st *step) seal() {
	s := st.stage
	s.sealed = true
	s.Adjust = func(_ int, view *scene.View) {
		view.PlanCaption, view.Sealed = i18n.T("Click a piece to mark it as a reject"), true
		if !st.Studied {
			return
		}
		n := 0
		for _, cut := range st.Results[st.Show[0]].Cuts {
			cut.Pieces = slices.Clone(cut.Pieces)
			for i := range cut.Pieces {
				cut.Pieces[i].Fate = glass.Good
				if slices.Contains(st.picked, n) {
					cut.Pieces[i].Fate = glass.Reject
				}
				n++
			}
			view.Plan = append(view.Plan, cut)
		}
	}
	s.Intercept = func(eventType string, e *html.Event) bool {
		var spot scene.Spot
		switch {
		case eventType == "pointerup" && e.Button == 0:
			spot = s.Scene(0).Locate(e.X, e.Y)
		case eventType == "keydown" && e.Key == "Enter":
			_, spot = s.Pointed()
		}
		if spot.Zone == scene.Planned && spot.Piece >= 0 {
			st.toggle(slices.IndexFunc(st.Pieces(), func(p lesson.Placed) bool {
				return p.X == spot.Cut.X && p.Slot == spot.Cut.Pieces[spot.Piece].Slot
			}))
		}
		return false
	}
}

// paintNumbers puts each piece's number in a corner that no defect is in.
func (st *step) paintNumbers(s *scene.Scene, list *shapes.List) {
	const radius = 10
	for i, piece := range st.Pieces() {
		product := st.Rules.ProductAt(piece.Slot)
		room := s.Glass(piece.X, product.Length, st.Rules.Slots[piece.Slot].Y, product.Width).Inset(radius + 3)
		var badge shapes.Rect
		for _, corner := range [...][2]float64{{1, 1}, {0, 1}, {1, 0}} {
			badge = shapes.Around(room.X+corner[0]*room.W, room.Y+corner[1]*room.H, radius)
			if !slices.ContainsFunc(s.Marks, func(m scene.Mark) bool { return badge.Inset(-5).Holds(m.X, m.Y) }) {
				break
			}
		}
		list.Fill(badge, 5, palette.Selected)
		list.Add(shapes.Shape{Kind: shapes.BoldText, Rect: badge, Size: 12, Colour: palette.Floor, Text: i18n.Int(i + 1)})
	}
}

// try has the worker cut the whole ribbon at the dial's value, unless it has done so before.
func (st *step) try() {
	dial := st.dial
	st.trying.Cancel()
	if st.tried[dial] != nil {
		return
	}
	st.trying = tryJob.Start(st.screen.worker, st.request(lesson.Answer{Picked: []int{dial}}), func(result *lesson.Result, err error) {
		if !st.fail(err) {
			st.tried[dial] = result
			st.refresh()
		}
	})
}

func (st *step) viewSlider() *html.Node {
	d := st.Task.Dial
	index := func(v float64) int { return min(max(int(v), 0), len(d.Values)-1) }
	var now string
	if result := st.tried[st.dial]; result != nil {
		now, _ = st.Score(result)
	}
	slider := st.form.Slider("dial", d.Label(), float64(st.dial), widget.Range{Most: float64(len(d.Values) - 1), Step: 1},
		func(v float64) string { return d.Reading(index(v)) },
		func(v float64) error {
			st.dial = index(v)
			st.retract()
			st.restage()
			st.try()
			return nil
		})
	return slider.Add(html.El("p.reading", html.A("role", "status"), html.If(now != "", html.A("id", "dial-result")), cmp.Or(now, "…")))
}

// viewTried has a row for each of the dial's values, filled in once it has been tried.
func (st *step) viewTried() *html.Node {
	d := st.Task.Dial
	rows, largest := html.El("tbody"), 1.0 // so that a yield is drawn as a share of the whole
	for _, result := range st.tried {
		_, size := st.Score(result)
		largest = max(largest, size)
	}
	for i := range d.Values {
		result, score, size := st.tried[i], "–", 0.0
		if result != nil {
			score, size = st.Score(result)
		}
		rows.Add(html.El("tr", html.If(result == nil, html.Class("untried")),
			html.If(i == st.dial, []any{html.Class("strong"), html.A("aria-current", "true")}),
			html.El("th", html.A("scope", "row"), d.Reading(i)), html.El("td", widget.Bar(size/largest, "var(--warm)")),
			html.El("td", score)))
	}
	return html.El("div.card", html.El("table.tried", html.El("caption.note", i18n.T("Tried so far")), rows))
}

func (st *step) viewFigure() *html.Node {
	label := i18n.T("Your answer")
	if unit := st.Unit(); unit != "" {
		label = i18n.T("Your answer, in {0}", unit)
	}
	return widget.Field("figure", label,
		html.El("input", html.A("id", "figure"), html.A("type", "text"), html.A("inputmode", "decimal"), html.A("autocomplete", "off"),
			html.A("value", st.typed), html.Flag("readonly", st.closed()),
			html.On("input", func(e *html.Event) {
				st.typed = e.Value
				st.form.Clear()
				st.retract()
			}),
			html.On("keydown", func(e *html.Event) {
				e.Quiet = e.Key != "Enter"
				if !e.Quiet {
					st.checkFigure()
				}
			})))
}

func (st *step) checkFigure() {
	number, err := parseFigure(st.typed)
	st.form.Fail("figure", st.typed, err)
	if err == nil {
		st.check(lesson.Answer{Number: number})
	}
}

// parseFigure reads a fraction, or a number with a point or a comma for its decimals, and passes over a
// unit after it. The locale's group mark before three digits separates thousands.
func parseFigure(typed string) (float64, error) {
	if strings.Contains(typed, "/") {
		return cutting.ParseAnswer(typed)
	}
	digits := strings.TrimSpace(typed)
	for _, unit := range []string{"m²", "m2", "mm", "m", "s", "%"} {
		digits = strings.TrimSuffix(digits, unit)
	}
	digits = strings.TrimSpace(strings.TrimPrefix(digits, "%"))
	numbers := i18n.Current().Numbers
	whole, _, _ := strings.Cut(digits, numbers.Decimal)
	groups := strings.Split(whole, numbers.Group)
	if groups[0] != "0" && !slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 }) {
		digits = strings.Join(groups, "") + digits[len(whole):]
	}
	number, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	if err != nil || math.IsInf(number, 0) || math.IsNaN(number) {
		return 0, problem.At("", "Type a number, such as {0}.", 12.5)
	}
	return number, nil
}
