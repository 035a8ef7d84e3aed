package lessons

import (
	"slices"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/handcut"
)

// handOver gives the learner the cutter, with the cuts made so far.
func (st *step) handOver() {
	player := st.stage.Player
	lane := player.Lanes[0]
	for _, turn := range st.turns {
		for _, cut := range turn {
			st.fail(lane.Cut(cut))
		}
	}
	player.Head = float64(lane.Line.State().X)
	c := handcut.New(st.stage.Stage)
	c.Commit = func(cuts []glass.Cut) error {
		err := lane.Cut(cuts...)
		if err == nil {
			st.turns = append(st.turns, cuts)
		}
		return err
	}
	c.AfterCut = func() {
		if w := lane.Line.Window(); lane.Line.Done() {
			st.check(lesson.Answer{Cuts: slices.Concat(st.turns...)})
		} else if w.End == lane.Line.Length() && w.Start >= w.Horizon() {
			c.Cut() // the offcut leaves nothing to decide
		}
	}
	c.Extra = func() *html.Node {
		return html.El("div.row.so-far",
			widget.Button(i18n.T("Undo"), func() { st.cutAgain(len(slices.Concat(st.turns[:max(0, len(st.turns)-1)]...))) },
				html.A("id", "undo"), widget.Inactive(len(st.turns) == 0)),
			html.El("span.reading", html.A("id", "scrap-so-far"), i18n.T("Scrap so far: {0}", lesson.Area(lane.Line.State().Tally.Scrap()))),
			html.El("span.reading", html.A("id", "glass-left"), i18n.T("Still to cut: {0}", i18n.Metres(lane.Line.Length()-lane.Line.State().X, 3))))
	}
	st.cutter = c
}

// cutAgain goes back to cutting, with only the first few cuts kept.
func (st *step) cutAgain(kept int) {
	var turns [][]glass.Cut
	for _, turn := range st.turns {
		if n := min(kept, len(turn)); n > 0 {
			turns, kept = append(turns, turn[:n]), kept-n
		}
	}
	st.checking.Cancel()
	st.turns, st.verdict = turns, nil
	st.restage()
}

// viewRetry offers a way back once a ribbon is cut.
func (st *step) viewRetry() *html.Node {
	if st.ownResult() == nil {
		return nil
	}
	again := func(id, label string, kept int, parts ...any) *html.Node {
		return widget.Button(label, func() {
			st.cutAgain(kept)
			st.screen.app.Host.Focus("cut")
		}, html.A("id", id), parts)
	}
	if blame := st.verdict.Blame; !st.passed() && blame > 0 {
		return html.El("div.row", again("retry", i18n.T("Go back to cut {0}", blame+1), blame, html.Class("primary")), again("again", i18n.T("Start again"), 0))
	}
	return html.El("div.row", again("again", i18n.T("Start again"), 0, html.If(!st.passed(), html.Class("primary"))))
}
