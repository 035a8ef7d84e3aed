package inside

import (
	"slices"
	"sort"
	"strconv"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/internal/i18n"
	"coldend/internal/study/explain"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/picture"
)

func (y *why) view() *html.Node {
	index := y.follow()
	lane := y.player.Lanes[0]
	if index >= 0 {
		y.ask(index)
	}
	link := html.El("a", html.A("id", "why-freeze"), html.A("href", "#/inside/"+tabOf(lane.Line.Settings().Planner.Method)+"?freeze"),
		i18n.T("Freeze this window and look inside the solver"))
	if y.answer == nil || (len(lane.Plan) == 0 && lane.Line.Done()) {
		return html.El("div.why", nil, nil, link)
	}
	move := func(id, sign, label string, by int) *html.Node {
		to := index + by
		possible := index >= 0 && to >= 0 && to < len(lane.Plan)
		return widget.Button(sign, func() {
			if possible && to < len(lane.Plan) {
				y.player.Pause()
				y.focus = lane.Plan[to].X
			}
		}, html.A("id", id), html.A("aria-label", label), html.A("title", label), widget.Inactive(!possible))
	}
	return html.El("div.why", html.Bool("aria-busy", y.task.Running()),
		html.El("div.spread",
			html.El("h3", html.A("id", "why-cut"), html.Num("data-x", y.answer.window.Start),
				i18n.T("The choices at {0}", y.answer.window.Rules.Units.Distance(y.answer.window.Start, 2))),
			// As on the stage, later cuts lie to the left.
			html.El("span.row", move("why-later", "‹", i18n.T("A later cut of the plan"), 1), move("why-earlier", "›", i18n.T("An earlier cut of the plan"), -1))),
		y.memo.View(y.answer, y.answer.view),
		link)
}

func (a *answer) view() *html.Node {
	if a.err != nil {
		return html.El("p.problem", i18n.T("The choices could not be weighed: {0}", a.err.Error()))
	}
	w, u := a.window, unitOf(a.window)
	better := sort.Search(len(a.Rivals), func(i int) bool { return a.Rivals[i].Worth <= a.Chosen.Worth })
	rows := html.El("tbody")
	for i, choice := range slices.Insert(slices.Clone(a.Rivals), better, a.Chosen) {
		loss := i18n.T("nothing")
		if choice.Loss > 0 {
			loss = u.gap(choice.Loss)
		}
		unpicked := a.unpicked(choice)
		rows.Add(html.El("tr", html.If(i == better, html.Class("chosen")),
			html.El("th", html.A("scope", "row"), w.Rules.Name(choice.Cuts[0]), html.If(i == better, html.El("span.tag", i18n.T("planned{#the cut chosen}")))),
			html.El("td.sketch", a.sketch(i, choice), html.If(unpicked > 0, html.El("span.note", i18n.T("{0} unpicked", unpicked)))),
			html.El("td.number", loss)))
	}
	return html.El("div.why-answer",
		html.El("p", html.A("id", "why-reason"), a.reason(u)),
		html.If(w.Stacks != nil, widget.Note(html.A("id", "why-stackers"), stackersLeftOut(w))),
		html.El("table.data", html.A("id", "why-choices"),
			html.El("thead", html.El("tr", html.El("th", i18n.T("Cut")), html.El("th", i18n.T("Its best plan")), html.El("th.number", i18n.T("Loses")))), rows),
		html.El("details.note", html.El("summary", i18n.T("How these are worked out")),
			sentences(i18n.T("Each cut is followed by the best plan for the {0} scanned from here, and set against the best of them.",
				w.Rules.Units.Distance(w.End-w.Start, 1)), u.meaning(w.Final))))
}

// unpicked counts the pieces of a choice's plan that no stacker would take.
func (a *answer) unpicked(choice explain.Choice) (n int) {
	for _, cut := range a.window.Judge(choice.Cuts) {
		for _, piece := range cut.Pieces {
			n += html.If(piece.Fate == glass.Unpicked, 1)
		}
	}
	return n
}

func (a *answer) sketch(row int, choice explain.Choice) *html.Node {
	const mostCuts = 16
	w, cuts := a.window, choice.Cuts[:min(len(choice.Cuts), mostCuts)]
	p := picture.Of("why-plan-"+strconv.Itoa(row), run(w.Rules, cuts), w, cuts, 1)
	p.Defects = nil
	if len(cuts) < len(choice.Cuts) {
		p.To = cuts[len(cuts)-1].End()
	}
	return p.Glass()
}

func (a *answer) reason(u unit) string {
	if len(a.Rivals) == 0 {
		return i18n.T("No other cut fits here.")
	}
	caveat := html.If(!a.Complete, i18n.T("This line has too many choices to weigh them all."))
	rival := a.window.Rules.Name(a.Rivals[0].Cuts[0])
	switch {
	case a.Chosen.Loss > 0:
		return sentences(i18n.T("In what is scanned, {0} would gain {1}.", rival, u.gap(a.Chosen.Loss)), a.excuse())
	case a.Tied > 0:
		return sentences(i18n.N(a.Tied, "No cut does better in what is scanned, but {0} other does just as well.",
			"No cut does better in what is scanned, but {0} others do just as well."), caveat)
	case a.Chosen.Cuts[0].Config == glass.Strip:
		return sentences(i18n.T("This scrap pays for itself in the cuts that follow: any other choice loses {0} or more.", u.gap(a.Rivals[0].Loss)), caveat)
	}
	return sentences(i18n.T("This is the best cut in what is scanned: any other loses {0} or more.", u.gap(a.Rivals[0].Loss)), caveat)
}

// excuse says why the planner took a cut that is not the best in view.
func (a *answer) excuse() string {
	if a.BestSteered {
		return i18n.T("The planner gives that up for the orders: weighed by what is still owed, its cut is the best.")
	}
	about := planners.Find(planners.Methods(), a.method)
	if about.HeedsStackers && a.unpicked(a.Rivals[0]) > 0 {
		return i18n.T("But the stackers could not pick all of that plan, and the planner heeds them.{#glass}")
	}
	limit := i18n.T(about.Misses)
	if limit == "" && !a.Steered {
		limit = i18n.T("The planner's search stopped at its limit, or values have changed since it planned.")
	}
	return sentences(limit, html.If(a.Steered, i18n.T("The order policy also favours the products that are behind.")))
}
