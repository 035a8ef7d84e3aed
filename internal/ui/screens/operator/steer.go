package operator

import (
	"slices"
	"strconv"
	"time"

	"coldend/internal/engine/line"
	"coldend/internal/engine/shift"
	"coldend/internal/problem"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/widget"
)

func (p *play) tickSteering(elapsed time.Duration) bool {
	const savesAShift = 20
	changed, x := p.board.Tick(elapsed), p.line().State().X
	if x-p.At > p.shift.Length()/savesAShift {
		p.save()
	}
	// With every order filled and none to come, there is nothing left to steer.
	if p.player.Playing && !p.player.Leaping() && p.line().OrdersFilled() && !slices.Contains(p.met, false) {
		p.player.Finish()
	}
	return changed
}

// steer sets a priority from the next cut on.
func (p *play) steer(product, priority int) error {
	l := p.line()
	if l.Done() || p.player.Leaping() || !slices.Contains(shift.Priorities, priority) || l.Settings().Priorities[product] == priority {
		return nil
	}
	choice := shift.Choice{At: l.State().X, Product: p.shift.Scenario.Products[product].Name, Priority: priority}
	choices := slices.DeleteFunc(slices.Clone(p.Attempt.Choices), func(c shift.Choice) bool { return c.At == choice.At && c.Product == choice.Product })
	if len(choices) >= shift.MaxChoices {
		return problem.At("", "A shift holds at most {0} changes of priority.", shift.MaxChoices)
	}
	// The player would date the edit at the bridges, which an event in force may lie beyond.
	if err := l.Apply(line.Edit{At: choice.At, Kind: line.SetPriority, Product: product, Amount: priority}); err != nil {
		return err
	}
	p.Attempt.Choices = slices.Concat(choices, []shift.Choice{choice})
	p.save()
	return p.player.Apply() // plans afresh
}

// orderBook shows how each order is going, with its priority.
func (p *play) orderBook() *h.Node {
	l := p.line()
	rules, state, steps := l.Rules(), l.State(), shift.Priorities
	span := widget.Range{Least: float64(steps[0]), Most: float64(steps[len(steps)-1]), Step: float64(steps[1] - steps[0])}
	_, mean := shift.Filled(l)
	advice, normal := shift.Advise(l), steps[len(steps)/2]
	book := h.El("div.order-book")
	for i, product := range rules.Products {
		made, standing, class, done := text.T("{0} of {1}", state.Produced[i], product.Target), text.T("on course"), h.Class(""), 0.0
		if product.Target > 0 {
			done = float64(state.Produced[i]) / float64(product.Target)
		}
		switch {
		case product.Target < 0:
			made, standing = text.Int(state.Produced[i]), text.T("for stock")
		case product.Target == 0:
			made, standing = "–", text.T("no order")
		case done >= 1:
			standing, class = "✓ "+text.T("filled"), "filled"
		case advice[i] > normal:
			standing, class = "▼ "+text.T("lagging"), "lagging"
		case advice[i] < normal:
			standing = "▲ " + text.T("leading")
		}
		id := strconv.Itoa(i)
		book.Add(h.El("div.tile", class,
			h.El("div.spread", widget.Product(rules, i), h.El("span.order-state", standing)),
			h.El("p.strong", h.A("id", "made-"+id), made),
			h.El("div.order-bar", h.A("style", "--mean:"+h.Number(float64(mean)/10)+"%"), widget.Bar(done, look.Product(i).CSS())),
			p.sliders.Slider("priority-"+id, text.T("Priority of {0}", text.Name(product.Name)), float64(l.Settings().Priorities[i]), span,
				func(v float64) string { return text.Percent(v/100, 0) }, func(v float64) error { return p.steer(i, int(v)) })))
	}
	return h.El("div.stack", book, p.sliders.Problem(), h.El("div.row", p.buttons(),
		widget.Button(text.T("Run to the end"), p.player.Finish, h.A("id", "finish")),
		widget.Note(text.T("The mark on each bar is the mean of the open orders. Steering costs a little at first, and pays near the end."))))
}
