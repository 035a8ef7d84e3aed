package lessons

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/lesson"
	"coldend/internal/problem"
	"coldend/internal/text"
	"coldend/internal/ui/draw"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/scene"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

// viewAnswer returns the controls by which a task is answered, other than on the stage.
func (st *step) viewAnswer() *h.Node {
	check := func(answer func()) *h.Node {
		return h.If(!st.passed(), h.El("div.row", widget.Button(text.T("Check my answer"), answer, h.Class("primary"), h.A("id", "check"))))
	}
	checkPicked := func() { st.check(lesson.Answer{Picked: st.picked}) }
	switch st.Task.Kind {
	case lesson.Judge:
		return h.El("div.stack", st.viewPieces(), check(checkPicked))
	case lesson.Choose:
		ticks := h.El("div.ticks.long", h.A("role", "group"), h.A("aria-labelledby", "lesson-ask"))
		for i, name := range st.Task.Among {
			ticks.Add(st.tickBox(i, st.RunTitle(name)))
		}
		return h.El("div.stack", ticks, check(checkPicked))
	case lesson.Tune:
		return h.El("div.stack", st.viewDial(), check(func() { st.check(lesson.Answer{Picked: []int{st.dial}}) }))
	case lesson.Reckon:
		return h.El("div.stack", st.viewFigure(), st.form.Problem(), check(st.checkFigure))
	}
	return nil
}

func (st *step) toggle(i int) {
	if st.passed() {
		return
	}
	st.retract()
	if at := slices.Index(st.picked, i); at >= 0 {
		st.picked = slices.Delete(st.picked, at, at+1)
	} else {
		st.picked = append(st.picked, i)
	}
}

func (st *step) tickBox(i int, label ...any) *h.Node {
	return h.El("label", h.El("input", h.A("type", "checkbox"), h.A("id", "pick-"+strconv.Itoa(i)), h.Flag("checked", slices.Contains(st.picked, i)),
		h.Flag("disabled", st.passed()), h.Change(func(string) { st.toggle(i) })), label)
}

func (st *step) viewPieces() *h.Node {
	ticks := h.El("div.ticks", h.A("role", "group"), h.A("aria-labelledby", "lesson-ask"))
	if !st.Studied || st.stage == nil {
		return ticks
	}
	l := st.stage.first()
	defects := l.Glass().Between(nil, 0, l.Length())
	for i, piece := range st.Pieces() {
		// What the stage shows, for those who cannot see it.
		var carried []string
		counts := st.Rules.Count(piece.Slot, piece.X, defects)
		for grade, name := range st.Rules.Grades {
			if counts[grade] > 0 {
				carried = append(carried, words.Defects(counts[grade], name))
			}
		}
		if len(carried) == 0 {
			carried = []string{text.T("no defects")}
		}
		ticks.Add(st.tickBox(i, h.El("b", text.Int(i+1)), " "+text.Name(st.Rules.ProductAt(piece.Slot).Name), h.El("span.visually-hidden", ": "+strings.Join(carried, ", "))))
	}
	return ticks
}

// seal shows the pieces as the learner judges them, in place of the line's verdicts.
func (st *step) seal() {
	s := st.stage
	s.sealed = true
	s.Adjust = func(_ int, view *scene.View) {
		view.PlanCaption = text.T("Click a piece to mark it as a reject")
		if !st.Studied {
			return
		}
		n := 0
		for _, cut := range st.Results[st.Show[0]].Cuts {
			cut.Pieces = slices.Clone(cut.Pieces)
			for i := range cut.Pieces {
				if cut.Pieces[i].Fate = glass.Good; slices.Contains(st.picked, n) {
					cut.Pieces[i].Fate = glass.Reject
				}
				n++
			}
			view.Plan = append(view.Plan, cut)
		}
	}
	s.Intercept = func(eventType string, e *h.Event) bool {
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
func (st *step) paintNumbers(s *scene.Scene, list *draw.List) {
	const radius = 10
	for i, piece := range st.Pieces() {
		product := st.Rules.ProductAt(piece.Slot)
		room := s.Glass(piece.X, product.Length, st.Rules.Slots[piece.Slot].Y, product.Width).Inset(radius + 3)
		var badge draw.Rect
		for _, corner := range [...][2]float64{{1, 1}, {0, 1}, {1, 0}} {
			badge = draw.Around(room.X+corner[0]*room.W, room.Y+corner[1]*room.H, radius)
			if !slices.ContainsFunc(s.Marks, func(m scene.Mark) bool { return badge.Inset(-5).Holds(m.X, m.Y) }) {
				break
			}
		}
		list.Fill(badge, 5, look.Selected)
		list.Add(draw.Shape{Kind: draw.BoldText, Rect: badge, Size: 12, Colour: look.Floor, Text: text.Int(i + 1)})
	}
}

// try has the worker cut the whole ribbon at the dial's value, unless it has done so before.
func (st *step) try() {
	dial := st.dial
	if st.trying.Cancel(); st.tried[dial] != nil {
		return
	}
	st.trying = tryJob.Start(st.screen.worker, st.request(lesson.Answer{Picked: []int{dial}}), func(result *lesson.Result, err error) {
		if !st.fail(err) {
			st.tried[dial] = result
			st.refresh()
		}
	})
}

func (st *step) viewDial() *h.Node {
	d := st.Task.Dial
	index := func(v float64) int { return min(max(int(v), 0), len(d.Values)-1) }
	slider := st.form.Slider("dial", d.Label(), float64(st.dial), widget.Range{Most: float64(len(d.Values) - 1), Step: 1},
		func(v float64) string { return d.Reading(index(v)) },
		func(v float64) error {
			st.dial = index(v)
			st.retract()
			st.restage()
			st.try()
			return nil
		})
	rows, largest := h.El("tbody"), 1.0 // so that a yield is drawn as a share of the whole
	for _, result := range st.tried {
		_, size := st.Score(result)
		largest = max(largest, size)
	}
	for _, i := range slices.Sorted(maps.Keys(st.tried)) {
		score, size := st.Score(st.tried[i])
		rows.Add(h.El("tr", h.Key(strconv.Itoa(i)), h.If(i == st.dial, []any{h.Class("strong"), h.A("aria-current", "true")}),
			h.El("th", h.A("scope", "row"), d.Reading(i)), h.El("td", widget.Bar(size/largest, "var(--warm)")),
			h.El("td", h.If(i == st.dial, h.A("id", "dial-result")), score)))
	}
	var now string
	if result := st.tried[st.dial]; result != nil {
		now, _ = st.Score(result)
	}
	return h.El("div.card.dial", slider, h.El("table.trials", h.El("caption.note", text.T("Tried so far")), rows), h.El("p.visually-hidden", h.A("role", "status"), now))
}

func (st *step) viewFigure() *h.Node {
	label := text.T("Your answer")
	if unit := st.Unit(); unit != "" {
		label = text.T("Your answer, in {0}", unit)
	}
	return widget.Field("figure", label, h.El("input", h.A("id", "figure"), h.A("type", "text"), h.A("inputmode", "decimal"), h.A("autocomplete", "off"),
		h.A("value", st.typed), h.Flag("readonly", st.passed()),
		h.On("input", func(e *h.Event) {
			st.typed = e.Value
			st.form.Clear()
			st.retract()
		}),
		h.On("keydown", func(e *h.Event) {
			if e.Quiet = e.Key != "Enter"; !e.Quiet {
				st.checkFigure()
			}
		})))
}

func (st *step) checkFigure() {
	number, err := parseFigure(st.typed)
	if st.form.Fail("figure", st.typed, err); err == nil {
		st.check(lesson.Answer{Number: number})
	}
}

// parseFigure reads a number with a point or a comma for its decimals, and passes over a
// unit after it. The locale's group mark before three digits separates thousands.
func parseFigure(typed string) (float64, error) {
	digits := strings.TrimSpace(typed)
	for _, unit := range []string{"m²", "m2", "mm", "m", "s", "%"} {
		digits = strings.TrimSuffix(digits, unit)
	}
	digits = strings.TrimSpace(strings.TrimPrefix(digits, "%"))
	numbers := text.Current().Numbers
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
