package review

import (
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/training/shift"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/handcut"
	"coldend/ui/internal/stage/picture"
)

// Findings returns the debrief's card. Each finding has a button if retry is set.
func (r *Review) Findings(retry func(shift.Finding)) *html.Node {
	d := r.Debrief
	card := widget.Card("debrief", i18n.T("Debrief"), html.El("p", html.A("id", "debrief-summary"),
		i18n.T("{0} of {1} decisions were sound. Each is judged only by the glass that the scanner had seen at the time.", d.Sound, d.Decisions)))
	if r.rules == nil {
		r.rules, _ = r.Attempt.Shift.Scenario.Rules() // the shift was checked
	}
	lapse := func(id, title string, from shift.Finding, parts ...any) *html.Node {
		button := widget.Button(i18n.T("Retry from here"), func() { retry(from) }, html.A("id", "retry-"+strings.TrimPrefix(id, "finding-")),
			html.A("aria-describedby", id+"-title"))
		return html.El("article.lapse", html.A("id", id),
			html.El("div.spread", html.El("h3", html.A("id", id+"-title"), title), html.If(retry != nil, button)), parts)
	}
	for i, short := range d.Shortfalls {
		title := i18n.T("The rush order was not filled: {0} of {1}", short.Made, short.Order.Pieces)
		card.Add(lapse("shortfall-"+strconv.Itoa(i), title, short.From,
			html.El("p", i18n.T("The order for {0} came at {1}. Its pieces score double, so the missing ones were worth a bonus of {2} points.",
				i18n.Name(short.Order.Product), i18n.Metres(short.From.At, 1), Points(short.Bonus)))))
	}
	if len(d.Findings) == 0 {
		return card.Add(html.If(d.Shortfalls == nil, html.El("p.strong", i18n.T("There is nothing to mend: no decision gave much away."))))
	}
	card.Add(widget.Note(i18n.T("The costliest come first. Dashed cuts are the best that could follow.")))
	for i, f := range d.Findings {
		id := "finding-" + strconv.Itoa(i)
		var steering *html.Node
		made := i18n.T("The cut made")
		switch {
		case f.Missed:
			made = i18n.T("The fall-back's cut")
		case f.Advised != nil:
			made, steering = i18n.T("The planner's cut, as steered"), html.El("p", Advice(r.rules, f.Set, f.Advised))
		}
		card.Add(lapse(id, i18n.T("At {0}: about {1} points lost", i18n.Metres(f.At, 1), Points(f.Loss)), f,
			html.El("p", r.reason(f)), steering,
			html.El("div.lapse-pair", r.option(id+"-made", made, f, f.Yours), r.option(id+"-better", i18n.T("The better cut"), f, f.Better).Add(html.Class("better")))))
	}
	return card
}

func (r *Review) option(id, title string, f shift.Finding, o shift.Option) *html.Node {
	summary := handcut.Summary(r.rules, o.Move())
	p := picture.Picture{
		ID: id, Label: summary, Axis: picture.Axis{From: f.At, To: f.Seen}, Rules: r.rules, Defects: f.Defects,
		Cuts: o.Move(), Tentative: o.Cuts[o.Made:], Near: i18n.T("Bridges"), Far: i18n.T("Scanner"),
	}
	return html.El("div.lapse-option", html.El("p", html.El("strong", title), html.El("span", summary)), p.View())
}

// reason says why the better cut is better.
func (r *Review) reason(f shift.Finding) string {
	own, better := f.Yours.Move(), f.Better.Move()
	last := own[len(own)-1]
	var ownTally, betterTally glass.Tally
	for _, cut := range own {
		ownTally.Add(r.rules, cut)
	}
	for _, cut := range better {
		betterTally.Add(r.rules, cut)
	}
	switch {
	case betterTally.Scrap() >= ownTally.Scrap() && f.Advised != nil:
		return i18n.T("The better cut leads to more of what the order book was short of.")
	case betterTally.Scrap() >= ownTally.Scrap():
		return i18n.T("The better cut scraps no less at first. It wins by the pieces that it leads to: compare the dashed cuts.")
	}
	for i, piece := range last.Pieces {
		if piece.Fate != glass.Good {
			return handcut.Fault(r.rules, last, i, f.Defects)
		}
	}
	if own[0].Config == glass.Strip {
		return i18n.T("The scrap strip threw away glass that could have been sold.")
	}
	return i18n.T("This configuration leaves part of the width empty.")
}

// Advice words the way from the priorities in force to better ones.
func Advice(rules *glass.Rules, set, advised []int) string {
	var changes []string
	for p, product := range rules.Products {
		if set[p] != advised[p] {
			changes = append(changes, i18n.T("{0} at {1}", i18n.Name(product.Name), i18n.Percent(float64(advised[p])/100, 0)))
		}
	}
	if changes == nil {
		return i18n.T("The priorities suit the order book as it stands.")
	}
	return i18n.T("Favour the orders that lag, and hold back those that lead: set {0}.", strings.Join(changes, ", "))
}
