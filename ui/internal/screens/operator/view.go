package operator

import (
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/shift"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/operator/review"
	"coldend/ui/internal/stage/handcut"
	"coldend/ui/internal/verdicts"
)

func (p *play) view() *html.Node {
	var stage, controls *html.Node
	keys := i18n.T("Keys: the arrows move a cross-hair that reads out the plan, D goes to the next defect, and Space starts or pauses the line.")
	if p.cutter != nil {
		stage, controls, keys = p.cutter.Element(), p.cutter.View(), handcut.KeysHelp()
	} else {
		stage, controls = p.stage.Element(), p.orderBook()
	}
	if p.shift.Hints {
		keys += " " + i18n.T("H gives a hint.")
	}
	if p.shift.Timed() {
		keys += " " + i18n.T("P pauses.")
	}
	message, news := p.brief()+p.madeToOrder(), html.Class("")
	if p.news != nil && (p.started || len(p.Attempt.Choices) > 0) { // the instruction comes before any alarm
		message, news = tellEvents(p.news), "news"
	}
	said := ""
	if err := p.player.Err; err != nil {
		said = i18n.T("That did not work: {0}", err.Error())
	} else if p.said != nil {
		said = p.said()
	}
	return html.El("div.operator.playing", html.Key("play"), html.On("keydown", p.letterKeys),
		html.El("div.shift-top", p.screen.heading(p.keptShift, review.Chips(review.Marks(shift.Attempt{Retries: p.Attempt.Retries}))), p.tiles()),
		html.El("p.shift-message", news, html.A("id", "shift-message"), html.A("role", "status"), message),
		handcut.WithKeys(stage, keys), controls,
		html.El("p.shift-said", html.A("id", "shift-said"), html.A("role", "status"), said),
		p.tolerate.View(p.line().Rules(), p.tolerances),
		html.El("p.note.shift-keys", keys),
		p.textView())
}

// brief says what to do, in the ten seconds that a newcomer gives it.
func (p *play) brief() string {
	switch {
	case p.cutter == nil:
		return i18n.T("A planner cuts. Raise the priority of an order that lags, and lower one that leads: glass for a filled order is scrap.")
	case p.shift.Timed() && p.started:
		return i18n.T("Cut before the uncut glass reaches the bridges. You may cut ahead, as far as the scanner has seen.")
	case p.shift.Timed():
		return i18n.T("The line starts with your first cut. Then cut before the uncut glass reaches the bridges, or the line cuts for you.")
	}
	return i18n.T("Pick a configuration (pieces side by side), then press Cut. If a defect spoils a piece, try another, or drag it past the defect.")
}

// madeToOrder names the products that wait for a rush order, before the learner finds out by cutting one.
func (p *play) madeToOrder() (sentences string) {
	for i, e := range p.shift.Events {
		if e.Kind == shift.Rush && !p.met[i] && p.cutter != nil {
			sentences += " " + i18n.T("{0} has no order yet.", i18n.Name(e.Product))
		}
	}
	return sentences
}

func tellEvents(events []shift.Event) string {
	var sentences []string
	for _, e := range events {
		switch {
		case e.Kind == shift.Burst && e.Grade == "stone":
			sentences = append(sentences, i18n.T("Furnace trouble: a burst of stones is passing the scanner. Small pieces dodge them best."))
		case e.Kind == shift.Burst:
			sentences = append(sentences, i18n.T("Furnace trouble: a burst of defects is passing the scanner. Small pieces dodge them best."))
		case e.Kind == shift.Rush:
			sentences = append(sentences, i18n.N(e.Pieces, "Rush order: {0} piece of {1} by the end of the shift. It scores double.",
				"Rush order: {0} pieces of {1} by the end of the shift. They score double.", i18n.Name(e.Product)))
		default:
			sentences = append(sentences, i18n.T("A customer has complained: from now on, class {0} allows {1} on a piece.",
				i18n.Name(e.Class), verdicts.Defects(e.Allows, e.Grade)))
		}
	}
	return strings.Join(sentences, " ")
}

func (p *play) tiles() *html.Node {
	l := p.line()
	state := l.State()
	gain, lead := i18n.T("1 for each good m²"), "–"
	if p.gain > 0 {
		gain = i18n.T("last cut: +{0}", review.Points(p.gain))
	}
	if p.rivals != nil && state.X > 0 {
		ahead := state.Tally.Value - p.rivals.Baseline.ScoreAt(state.X)
		lead = review.Points(ahead)
		if ahead >= shift.Point/20 {
			lead = "+" + lead
		}
	}
	tiles := html.El("dl.tiles",
		widget.Tile("points", i18n.T("Points"), review.Points(state.Tally.Value), gain),
		widget.Tile("lead", i18n.T("Your lead"), lead, i18n.T("over simple enumeration")),
		meter("left", i18n.T("Glass left"), i18n.Metres(l.Length()-state.X, 0), float64(state.X)/float64(l.Length()), "var(--accent)"))
	if p.shift.Timed() {
		tiles.Add(p.deadline())
	}
	for i, e := range p.shift.Events {
		if e.Kind == shift.Rush && p.met[i] && p.cutter != nil {
			made := state.Produced[p.shift.ProductIndex(e.Product)]
			tiles.Add(meter("rush-"+i18n.Int(i), i18n.T("Rush: {0}", i18n.Name(e.Product)),
				i18n.T("{0} of {1}", made, e.Pieces), float64(made)/float64(e.Pieces), "var(--warm)"))
		}
	}
	return tiles
}

func meter(id, label, figure string, share float64, colour string) *html.Node {
	return html.El("div.tile", html.El("dt", label), html.El("dd.figure", html.A("id", id), figure), html.El("dd.meter", widget.Bar(share, colour)))
}

// deadline is the time until the uncut glass reaches the bridges.
func (p *play) deadline() *html.Node {
	const urgent = 2.5 // seconds
	gap := float64(p.line().State().X) - p.player.Head
	seconds := gap / (p.player.LineSpeed() * 1000 / 60 * float64(p.player.Speed) * p.pace)
	figure, colour := i18n.T("{0} s", int(seconds+0.999)), "var(--good)"
	switch {
	case !p.started || p.line().Done():
		figure = "–"
	case !p.player.Playing:
		figure = i18n.T("Paused")
	case seconds < urgent:
		colour = "var(--scrap)"
	}
	return meter("deadline", i18n.T("Time to decide"), figure, gap/float64(p.line().Rules().Longest()), colour)
}

// buttons returns the hint and the clock's controls.
func (p *play) buttons() *html.Node {
	hint := i18n.T("Hint (costs a star)")
	if p.shift.Format == 1 {
		hint = i18n.T("Hint")
	}
	row := html.El("div.row.shift-buttons", html.If(p.shift.Hints, widget.Button(hint, p.hint, html.A("id", "hint"))))
	if p.shift.Speed == 0 {
		return row
	}
	label, paces, names := i18n.T("Pause"), []float64{1, 0.5, 0.25}, []string{i18n.T("Full pace"), i18n.T("Half pace"), i18n.T("Quarter pace")}
	switch {
	case p.player.Playing || (!p.started && p.cutter != nil):
	case p.started:
		label = i18n.T("Resume")
	default:
		label = i18n.T("Start the line")
	}
	return row.Add(
		widget.Button(label, p.togglePause, html.A("id", "pause"), html.If(p.cutter == nil, html.Class("primary"))),
		widget.SelectIndex("pace", slices.Index(paces, p.pace), names, func(i int) { p.pace = paces[i] }, html.A("aria-label", i18n.T("Pace"))))
}

// tolerances is the table of what a piece may carry.
func (p *play) tolerances() *html.Node {
	rules := p.line().Rules()
	head, rows := html.El("tr", html.El("th", html.A("scope", "col"), i18n.T("Class and its products"))), html.El("tbody")
	for grade, name := range rules.Grades {
		head.Add(html.El("th", html.A("scope", "col"), widget.Grade(rules, grade), html.El("span.note", verdicts.GradeMeaning(rules.Material, name))))
	}
	for c, class := range rules.Classes {
		products := html.El("span.row", html.El("span.strong", i18n.Name(class.Name)))
		for i, product := range rules.Products {
			if product.Class == c {
				products.Add(widget.Product(rules, i))
			}
		}
		row := html.El("tr", html.El("th", html.A("scope", "row"), products))
		for _, allowed := range class.Allows {
			row.Add(html.El("td", html.If(allowed > 0, html.Class("strong")), i18n.Int(allowed)))
		}
		rows.Add(row)
	}
	title := i18n.T("How many defects a piece may carry")
	return widget.Card("allowed", title, html.El("div.scroll", html.A("tabindex", "0"), html.A("role", "group"),
		html.A("aria-label", title), html.El("table.data", html.El("thead", head), rows)))
}

// textView adds the scanned defects to the stage's, as a learner plans by them.
func (p *play) textView() *html.Node {
	details := p.stage.TextView()
	if _, open := details.Attr("open"); !open {
		return details
	}
	w := p.line().WindowTo(p.player.Lanes[0].Scanner())
	list := html.El("ul", html.A("id", "defects-in-view"))
	for _, d := range w.Defects {
		grade, ahead := i18n.Name(w.Rules.Grades[d.Grade]), max(0, d.X-w.Start)
		list.Add(html.El("li", i18n.T("{0}: {1} ahead, {2} across", grade, i18n.Millimetres(ahead), i18n.Millimetres(d.Y))))
	}
	return details.Add(html.El("p.strong", i18n.N(len(w.Defects), "{0} defect on the scanned, uncut glass", "{0} defects on the scanned, uncut glass")), list)
}
