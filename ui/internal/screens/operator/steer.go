package operator

import (
	"slices"
	"strconv"
	"time"

	"coldend/engine/line"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/shift"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func (p *play) tickSteering(elapsed time.Duration) bool {
	const savesAShift = 20
	changed, x := p.stage.Tick(elapsed), p.line().State().X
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
func (p *play) orderBook() *html.Node {
	l := p.line()
	rules, state, steps := l.Rules(), l.State(), shift.Priorities
	span := widget.Range{Least: float64(steps[0]), Most: float64(steps[len(steps)-1]), Step: float64(steps[1] - steps[0])}
	_, mean := shift.Filled(l)
	advice, normal := shift.Advise(l), steps[len(steps)/2]
	book := html.El("div.order-book")
	for i, product := range rules.Products {
		made, standing, class, done := i18n.T("{0} of {1}", state.Produced[i], product.Target), i18n.T("on course"), html.Class(""), 0.0
		if product.Target > 0 {
			done = float64(state.Produced[i]) / float64(product.Target)
		}
		switch {
		case product.Target < 0:
			made, standing = i18n.Int(state.Produced[i]), i18n.T("for stock")
		case product.Target == 0:
			made, standing = "–", i18n.T("no order")
		case done >= 1:
			standing, class = "✓ "+i18n.T("filled"), "filled"
		case advice[i] > normal:
			standing, class = "▼ "+i18n.T("lagging"), "lagging"
		case advice[i] < normal:
			standing = "▲ " + i18n.T("leading")
		}
		id := strconv.Itoa(i)
		book.Add(html.El("div.tile", class,
			html.El("div.spread", widget.Product(rules, i), html.El("span.order-state", standing)),
			html.El("p.strong", html.A("id", "made-"+id), made),
			html.El("div.order-bar", html.A("style", "--mean:"+html.Number(float64(mean)/10)+"%"), widget.Bar(done, palette.Product(i).CSS())),
			p.sliders.Slider("priority-"+id, i18n.T("Priority of {0}", i18n.Name(product.Name)), float64(l.Settings().Priorities[i]), span,
				func(v float64) string { return i18n.Percent(v/100, 0) }, func(v float64) error { return p.steer(i, int(v)) })))
	}
	return html.El("div.stack", book, p.sliders.Problem(), html.El("div.row", p.buttons(),
		widget.Button(i18n.T("Run to the end"), p.player.Finish, html.A("id", "finish")),
		widget.Note(i18n.T("The mark on each bar is the mean of the open orders. Steering costs a little at first, and pays near the end."))))
}
