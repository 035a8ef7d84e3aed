package control

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/training/control"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// whole rounds a value to points.
func whole(value int64) int { return int(math.Round(float64(value) / glass.ValueScale)) }

func points(value int64) string { return i18n.Int(whole(value)) }

// lamps are the alarms. Each opens the controls that go with its symptom.
func (p *play) lamps() *html.Node {
	row := html.El("div.control-lamps", html.A("role", "group"), html.A("aria-label", i18n.T("Alarms and their controls")))
	for lamp := range control.Lamps {
		sign := html.El("span.lamp", html.A("aria-hidden", "true"))
		if p.desk.Lit(lamp) {
			sign = html.El("span.lamp", html.A("role", "img"), html.A("aria-label", i18n.T("Alarm:")), "!")
		}
		row.Add(html.El("button", html.A("type", "button"), html.A("id", "lamp-"+strconv.Itoa(int(lamp))), html.Bool("aria-expanded", p.open == lamp),
			html.A("aria-controls", "controls"), html.If(p.desk.Lit(lamp), html.Class("lit")), html.Click(func() { p.open = lamp }), sign, lamp.Name()))
	}
	return row
}

func (p *play) controls() *html.Node {
	views := [control.Lamps]func() []*html.Node{p.orders, p.stackers, p.wheels, p.hotEnd, p.quality}
	return html.El("section.card.control-panel", html.A("id", "controls"), html.A("aria-label", p.open.Name()), html.A("tabindex", "0"),
		html.El("div.stack", html.Key(strconv.Itoa(int(p.open))), views[p.open]()))
}

// button takes an action. That of a job says when it will be done.
func (p *play) button(a control.Action, label string, parts ...any) *html.Node {
	button := widget.Button(label, func() { p.do(a) }, html.A("id", fmt.Sprint("do-", a.Do, "-", a.On)), widget.Inactive(!p.desk.Can(a)))
	if job, pending := p.desk.Pending(a.Do, a.On); pending {
		return button.Add(html.Class("pending"), html.El("small", i18n.T("done at {0}", p.run.Shift.Clock(job.Done))))
	}
	return button.Add(html.El("small", parts))
}

// price says what a job costs.
func (p *play) price(deed control.Deed) string {
	terms := control.Jobs[deed]
	if terms.Stops() {
		return i18n.T("scraps {0} of ribbon", p.desk.Rules.Units.Distance(terms.Takes, 0))
	}
	return i18n.T("{0} points, {1} min", points(p.desk.Worth(terms.Fee)), int(math.Max(1, math.Round(p.run.Shift.Minutes(terms.Takes)))))
}

func (p *play) orders() (rows []*html.Node) {
	d, shift := p.desk, p.run.Shift
	for i, order := range d.Orders {
		if order == nil {
			continue
		}
		product := d.Rules.Products[order.Product]
		terms := i18n.T("{0} points a sheet. The lorry leaves at {1}.", i18n.Short(float64(product.Value)/glass.ValueScale, 1), shift.Clock(order.Due))
		if order.Due == 0 {
			terms = i18n.T("{0} points a sheet, which is less than stock earns, but it may have stones.", i18n.Short(float64(product.Value)/glass.ValueScale, 1))
		}
		action := p.button(control.Action{Do: control.Load, On: i}, i18n.T("Load{#an order}"))
		switch {
		case order.Made >= order.Sheets:
			action = html.El("span.strong", i18n.T("Filled{#an order}"))
		case order.Closed:
			action = html.El("span.strong", i18n.T("Missed{#an order}"))
		case order.Loaded && d.Served(order.Product):
			action = html.El("span.strong", i18n.T("Being cut"))
		case order.Loaded:
			action = widget.Button(i18n.T("Give it a rack"), func() {
				p.open = control.StackerLamp
				p.screen.app.Host.Focus("controls")
			}, html.A("id", fmt.Sprint("to-racks-", i)))
		}
		rows = append(rows, html.El("div.control-order", html.Key(strconv.Itoa(i)),
			html.El("div", html.El("div.spread", widget.Product(d.Rules, order.Product), html.El("span.reading", i18n.T("{0} of {1}", order.Made, order.Sheets))),
				widget.Bar(float64(order.Made)/float64(order.Sheets), "var(--accent)"), widget.Note(terms)), action))
	}
	if rows == nil {
		rows = append(rows, html.El("p", i18n.T("No order has come in.")))
	}
	return append(rows, widget.Note(i18n.T("Between orders, the planner cuts sheets for stock.")))
}

func (p *play) stackers() (rows []*html.Node) {
	d := p.desk
	for i, stacker := range d.Stackers {
		given, state := d.Rules.Stackers[i], i18n.T("{0} s a pick", i18n.Short(p.run.Shift.Scenario.Stackers[i].Cycle, 1))
		if d.Stopped(i) {
			state = i18n.T("stopped")
		}
		racks := html.El("div.control-racks")
		for rack := range stacker.Racks {
			racks.Add(p.rack(i, rack))
		}
		rows = append(rows, html.El("div.control-stacker", html.If(given.Down, html.Class("down")),
			html.A("role", "group"), html.A("aria-label", i18n.Name(given.Name)),
			html.El("p", html.El("strong", i18n.Name(given.Name)), html.El("span.note", html.A("id", fmt.Sprint("state-", i)), state)), racks,
			html.El("div.control-calls", p.button(control.Action{Do: control.Repair, On: i}, i18n.T("Maintenance"), p.price(control.Repair)),
				p.button(control.Action{Do: control.Forklift, On: i}, i18n.T("Forklift"), p.price(control.Forklift)))))
	}
	return append(rows, widget.Note(i18n.T("A stacker picks only what it has a rack for, one sheet at a time. A swap costs {0} points.",
		points(d.Worth(control.RackFee)))))
}

// rack chooses a rack's product, and shows how full its pack is.
func (p *play) rack(i, rack int) *html.Node {
	d := p.desk
	stacker, pack, held := d.Stackers[i], d.Rules.Stackers[i].Pack, d.Stackers[i].Racks[rack]
	products, names := []int{control.NoProduct}, []string{i18n.T("Empty rack")}
	for product, about := range d.Rules.Products {
		booked := slices.ContainsFunc(d.Orders, func(b *control.Booked) bool { return b != nil && b.Product == product && !b.Closed })
		if product == held || (d.Lifts(i, product) && (booked || d.Wanted(product)) && !slices.Contains(stacker.Racks, product)) {
			products, names = append(products, product), append(names, i18n.Name(about.Name))
		}
	}
	fill := ""
	switch {
	case held == control.NoProduct:
	case stacker.Full == held:
		fill = i18n.T("{0} of {1}", pack, pack) + " · " + i18n.T("full")
	case pack > 0:
		fill = i18n.T("{0} of {1}", stacker.Packed[held]%pack, pack)
	}
	id := fmt.Sprint("rack-", i, "-", rack)
	choose := func(n int) { p.do(control.Action{Do: control.SetRack, On: i, Rack: rack, Product: products[n]}) }
	return html.El("div", widget.SelectIndex(id, slices.Index(products, held), names, choose, html.A("aria-label", i18n.T("Rack {0}", rack+1)),
		html.A("aria-describedby", id+"-fill")), html.El("span.note", html.A("id", id+"-fill"), fill))
}

func (p *play) wheels() []*html.Node {
	row := html.El("div.control-options")
	for i, y := range control.Wheels(p.desk.Rules) {
		row.Add(p.button(control.Action{Do: control.ChangeWheel, On: i}, i18n.T("Change wheel {0}", i+1), i18n.T("at {0}", p.desk.Rules.Units.Size(y))))
	}
	return []*html.Node{
		html.El("p", i18n.T("Each wheel scores one of the map's numbered lines. A dull one leaves a poor score, and sheets crack along it.")), row,
		widget.Note(i18n.T("Each change {0}.", p.price(control.ChangeWheel))),
	}
}

func (p *play) hotEnd() []*html.Node {
	row := html.El("div.control-options")
	for i, roller := range control.Rollers {
		row.Add(p.button(control.Action{Do: control.CleanRoller, On: i}, i18n.T(roller.Name), i18n.T("{0} round", p.desk.Rules.Units.Size(roller.Circumference))))
	}
	return []*html.Node{
		html.El("p", i18n.T("A dirty roller marks the glass once a turn. Have one cleaned ({0}):", p.price(control.CleanRoller))), row,
		html.El("div.control-order", html.El("p", i18n.T("Only the hot end can mend trouble in the furnace.")),
			p.button(control.Action{Do: control.CallHotEnd}, i18n.T("Call the hot end"), p.price(control.CallHotEnd))),
	}
}

func (p *play) quality() []*html.Node {
	d, units, margins := p.desk, p.desk.Rules.Units, p.desk.Margins()
	var names []string
	for _, margin := range margins {
		names = append(names, units.Size(margin))
	}
	lab := i18n.T("The lab has yet to measure a defect against the scanner's report.")
	if len(d.Samples) > 0 {
		lab = i18n.T("The lab's last sample was {0} from where the scanner put it.", units.Size(d.Samples[len(d.Samples)-1].Off))
	}
	row := func(text, control *html.Node) *html.Node { return html.El("div.control-order", text, control) }
	return []*html.Node{
		row(html.El("label", html.A("for", "margin"), html.El("strong", i18n.T("Margin")), " ",
			i18n.T("keeps cuts clear of each defect, and costs a little glass. A sound scanner is out by up to {0}.", units.Size(d.Rated()))),
			widget.SelectIndex("margin", slices.Index(margins, d.Rules.Margin), names, func(i int) { p.do(control.Action{Do: control.SetMargin, On: margins[i]}) })),
		row(html.El("p", html.A("id", "lab"), lab), p.button(control.Action{Do: control.Recalibrate}, i18n.T("Recalibrate"), p.price(control.Recalibrate))),
		row(html.El("p", i18n.T("A bad sheet that reaches a customer costs {0} times its worth. A hold sorts the packs of the last {1} min again.",
			1+control.Claim, int(math.Round(p.run.Shift.Minutes(control.HoldBack))))),
			p.button(control.Action{Do: control.Hold}, i18n.T("Hold the packs"), i18n.N(whole(d.HoldFee()), "costs {0} point", "costs {0} points"))),
	}
}
