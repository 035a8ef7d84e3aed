package inside

import (
	"slices"
	"strconv"

	"coldend/internal/engine/explain"
	"coldend/internal/engine/glass"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/picture"
	"coldend/internal/ui/widget"
)

func (y *why) view() *h.Node {
	index := y.follow()
	lane := y.player.Lanes[0]
	if index >= 0 {
		y.ask(index)
	}
	link := h.El("a", h.A("id", "why-freeze"), h.A("href", "#/inside/"+tabOf(lane.Line.Settings().Planner.Method)+"?freeze"), text.T("Freeze this window and look inside the solver"))
	if y.answer == nil || (len(lane.Plan) == 0 && lane.Line.Done()) {
		return h.El("div.why", nil, nil, link)
	}
	move := func(id, sign, label string, by int) *h.Node {
		to := index + by
		possible := index >= 0 && to >= 0 && to < len(lane.Plan)
		return widget.Button(sign, func() {
			if possible && to < len(lane.Plan) {
				y.player.Pause()
				y.focus = lane.Plan[to].X
			}
		}, h.A("id", id), h.A("aria-label", label), h.A("title", label), widget.Inactive(!possible))
	}
	return h.El("div.why", h.Bool("aria-busy", y.task.Running()),
		h.El("div.spread",
			h.El("h3", h.A("id", "why-cut"), h.Num("data-x", y.answer.window.Start), text.T("The choices at {0}", text.Metres(y.answer.window.Start, 2))),
			// As on the stage, later cuts lie to the left.
			h.El("span.row", move("why-later", "‹", text.T("A later cut of the plan"), 1), move("why-earlier", "›", text.T("An earlier cut of the plan"), -1))),
		y.memo.View(y.answer, y.answer.view),
		link)
}

func (a *answer) view() *h.Node {
	if a.err != nil {
		return h.El("p.problem", text.T("The choices could not be weighed: {0}", a.err.Error()))
	}
	w, u := a.window, unitOf(a.window)
	better := 0
	for better < len(a.Rivals) && a.Rivals[better].Worth > a.Chosen.Worth {
		better++
	}
	rows := h.El("tbody")
	for i, choice := range slices.Insert(slices.Clone(a.Rivals), better, a.Chosen) {
		loss := text.T("nothing")
		if choice.Loss > 0 {
			loss = u.gap(choice.Loss)
		}
		rows.Add(h.El("tr", h.If(i == better, h.Class("chosen")),
			h.El("th", h.A("scope", "row"), w.Rules.Name(choice.Cuts[0]), h.If(i == better, h.El("span.tag", text.T("planned")))),
			h.El("td.sketch", a.sketch(i, choice)),
			h.El("td.number", loss)))
	}
	return h.El("div.why-answer",
		h.El("p", h.A("id", "why-reason"), a.reason(u)),
		h.El("table.data", h.A("id", "why-choices"),
			h.El("thead", h.El("tr", h.El("th", text.T("Cut")), h.El("th", text.T("Its best plan")), h.El("th.number", text.T("Loses")))), rows),
		h.El("details.note", h.El("summary", text.T("How these are worked out")),
			sentences(text.T("Each cut is followed by the best plan for the {0} scanned from here, and set against the best of them.", text.Metres(w.End-w.Start, 1)), u.meaning(w.Final))))
}

func (a *answer) sketch(row int, choice explain.Choice) *h.Node {
	const mostCuts = 16
	w, cuts := a.window, choice.Cuts[:min(len(choice.Cuts), mostCuts)]
	p := picture.Of("why-plan-"+strconv.Itoa(row), run(w.Rules, cuts), w, cuts, 1)
	if p.Defects = nil; len(cuts) < len(choice.Cuts) {
		p.To = cuts[len(cuts)-1].End()
	}
	return p.Glass()
}

func (a *answer) reason(u unit) string {
	if len(a.Rivals) == 0 {
		return text.T("No other cut fits here.")
	}
	caveat := h.If(!a.Complete, text.T("This line has too many choices to weigh them all."))
	rival := a.window.Rules.Name(a.Rivals[0].Cuts[0])
	switch {
	case a.Chosen.Loss > 0:
		return sentences(text.T("In what is scanned, {0} would gain {1}.", rival, u.gap(a.Chosen.Loss)), a.excuse())
	case a.Tied > 0:
		return sentences(text.N(a.Tied, "No cut does better in what is scanned, but {0} other does just as well.", "No cut does better in what is scanned, but {0} others do just as well."), caveat)
	case a.Chosen.Cuts[0].Config == glass.Strip:
		return sentences(text.T("This scrap pays for itself in the cuts that follow: any other choice loses {0} or more.", u.gap(a.Rivals[0].Loss)), caveat)
	}
	return sentences(text.T("This is the best cut in what is scanned: any other loses {0} or more.", u.gap(a.Rivals[0].Loss)), caveat)
}

// excuse says why the planner took a cut that is not the best in view.
func (a *answer) excuse() string {
	if a.BestSteered {
		return text.T("The planner gives that up for the orders: weighed by what is still owed, its cut is the best.")
	}
	var limit string
	switch {
	case a.method == "ee":
		limit = text.T("Plant practice misses it: it counts the scrap of three cuts only, and ends a strip only behind a defect.")
	case a.method == "dp":
		limit = text.T("The dynamic program misses it, because it ends a strip only behind a defect, here and further on.")
	case a.method == "ga":
		limit = text.T("The genetic algorithm misses it: it tries only some plans, and ends a strip only behind a defect.")
	case a.method == "forecast" && !a.window.Final:
		limit = text.T("The planner also weighs what is likely to lie beyond the scanner, which these figures leave out.")
	case !a.Steered:
		limit = text.T("The planner's search stopped at its limit, or values have changed since it planned.")
	}
	return sentences(limit, h.If(a.Steered, text.T("The order policy also favours the products that are behind.")))
}
