package review

import (
	"strconv"
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/shift"
	"coldend/internal/text"
	"coldend/internal/ui/cutter"
	"coldend/internal/ui/h"
	"coldend/internal/ui/picture"
	"coldend/internal/ui/widget"
)

// Findings returns the debrief's card. Each finding has a button if retry is set.
func (r *Review) Findings(retry func(shift.Finding)) *h.Node {
	d := r.Debrief
	card := widget.Card("debrief", text.T("Debrief"), h.El("p", h.A("id", "debrief-summary"),
		text.T("{0} of {1} decisions were sound. Each is judged only by the glass that the scanner had seen at the time.", d.Sound, d.Decisions)))
	if r.rules == nil {
		r.rules, _ = r.Attempt.Shift.Scenario.Rules() // the shift was checked
	}
	if len(d.Findings) == 0 {
		return card.Add(h.El("p.strong", text.T("There is nothing to mend: no decision gave much away.")))
	}
	card.Add(widget.Note(text.T("The costliest come first. Dashed cuts are the best that could follow.")))
	for i, f := range d.Findings {
		id := "finding-" + strconv.Itoa(i)
		var button, steering *h.Node
		if retry != nil {
			button = widget.Button(text.T("Retry from here"), func() { retry(f) }, h.A("id", "retry-"+strconv.Itoa(i)), h.A("aria-describedby", id+"-title"))
		}
		made := text.T("The cut made")
		switch {
		case f.Missed:
			made = text.T("The fall-back's cut")
		case f.Advised != nil:
			made, steering = text.T("The planner's cut, as steered"), h.El("p", Advice(r.rules, f.Set, f.Advised))
		}
		card.Add(h.El("article.lapse", h.A("id", id),
			h.El("div.spread", h.El("h3", h.A("id", id+"-title"), text.T("At {0}: about {1} points lost", text.Metres(f.At, 1), Points(f.Loss))), button),
			h.El("p", r.lesson(f)), steering,
			h.El("div.lapse-pair", r.option(id+"-made", made, f, f.Yours), r.option(id+"-better", text.T("The better cut"), f, f.Better).Add(h.Class("better")))))
	}
	return card
}

func (r *Review) option(id, title string, f shift.Finding, o shift.Option) *h.Node {
	summary := cutter.Summary(r.rules, o.Move())
	p := picture.Picture{
		ID: id, Label: summary, Axis: picture.Axis{From: f.At, To: f.Seen}, Rules: r.rules, Defects: f.Defects,
		Cuts: o.Move(), Tentative: o.Cuts[o.Made:], Near: text.T("Bridges"), Far: text.T("Scanner"),
	}
	return h.El("div.lapse-option", h.El("p", h.El("strong", title), h.El("span", summary)), p.View())
}

// lesson says why the better cut is better.
func (r *Review) lesson(f shift.Finding) string {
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
		return text.T("The better cut leads to more of what the order book was short of.")
	case betterTally.Scrap() >= ownTally.Scrap():
		return text.T("The better cut scraps no less at first. It wins by the pieces that it leads to: compare the dashed cuts.")
	}
	for i, piece := range last.Pieces {
		if piece.Fate != glass.Good {
			return cutter.Fault(r.rules, last, i, f.Defects)
		}
	}
	if own[0].Config == glass.Strip {
		return text.T("The scrap strip threw away glass that could have been sold.")
	}
	return text.T("This configuration leaves part of the width empty.")
}

// Advice words the way from the priorities in force to better ones.
func Advice(rules *glass.Rules, set, advised []int) string {
	var changes []string
	for p, product := range rules.Products {
		if set[p] != advised[p] {
			changes = append(changes, text.T("{0} at {1}", text.Name(product.Name), text.Percent(float64(advised[p])/100, 0)))
		}
	}
	if changes == nil {
		return text.T("The priorities suit the order book as it stands.")
	}
	return text.T("Favour the orders that lag, and hold back those that lead: set {0}.", strings.Join(changes, ", "))
}
