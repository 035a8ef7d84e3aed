package operator

import (
	"slices"
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/shift"
	"coldend/internal/text"
	"coldend/internal/ui/cutter"
	"coldend/internal/ui/h"
	"coldend/internal/ui/screens/operator/review"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

func (p *play) view() *h.Node {
	var stage, controls *h.Node
	keys := text.T("Keys: the arrows move a cross-hair that reads out the plan, D goes to the next defect, and Space starts or pauses the line.")
	if p.cutter != nil {
		stage, controls, keys = p.cutter.Stage(), p.cutter.View(), cutter.KeysHelp()
	} else {
		stage, controls = p.board.Stage(), p.orderBook()
	}
	if p.shift.Hints {
		keys += " " + text.T("H gives a hint.")
	}
	if p.shift.Timed() {
		keys += " " + text.T("P pauses.")
	}
	message, news := p.brief(), h.Class("")
	if p.news != nil {
		message, news = describe(p.news), "news"
	}
	said := ""
	if err := p.player.Err; err != nil {
		said = text.T("That did not work: {0}", err.Error())
	} else if p.said != nil {
		said = p.said()
	}
	return h.El("div.operator.playing", h.Key("play"), h.On("keydown", p.letterKeys),
		h.El("div.shift-top", heading(p.keptShift, review.Chips(review.Marks(shift.Attempt{Retries: p.Attempt.Retries}))), p.tiles()),
		h.El("p.shift-message", news, h.A("id", "shift-message"), h.A("role", "status"), message),
		cutter.WithKeys(stage, keys), controls,
		h.El("p.shift-said", h.A("id", "shift-said"), h.A("role", "status"), said),
		p.tolerate.View(p.line().Rules(), p.tolerances),
		h.El("p.note.shift-keys", keys),
		p.textView())
}

// brief says what to do, in the ten seconds that a newcomer gives it.
func (p *play) brief() string {
	switch {
	case p.cutter == nil:
		return text.T("A planner cuts. Raise the priority of an order that lags, and lower one that leads: glass for a filled order is scrap.")
	case p.shift.Timed() && p.started:
		return text.T("Cut before the uncut glass reaches the bridges. You may cut ahead, as far as the scanner has seen.")
	case p.shift.Timed():
		return text.T("The line starts with your first cut. Then cut before the uncut glass reaches the bridges, or the line cuts for you.")
	}
	return text.T("Pick a configuration (pieces side by side), then press Cut. If a defect spoils a piece, try another, or drag it past the defect.")
}

func describe(events []shift.Event) string {
	var sentences []string
	for _, e := range events {
		switch {
		case e.Kind == shift.Burst && e.Grade == "stone":
			sentences = append(sentences, text.T("Furnace trouble: a burst of stones is passing the scanner. Small pieces dodge them best."))
		case e.Kind == shift.Burst:
			sentences = append(sentences, text.T("Furnace trouble: a burst of defects is passing the scanner. Small pieces dodge them best."))
		case e.Kind == shift.Rush:
			sentences = append(sentences, text.N(e.Pieces, "Rush order: {0} piece of {1} by the end of the shift. It scores double.",
				"Rush order: {0} pieces of {1} by the end of the shift. They score double.", text.Name(e.Product)))
		default:
			sentences = append(sentences, text.T("A customer has complained: from now on, class {0} allows {1} on a piece.", text.Name(e.Class), words.Defects(e.Allows, e.Grade)))
		}
	}
	return strings.Join(sentences, " ")
}

func (p *play) tiles() *h.Node {
	l := p.line()
	state := l.State()
	gain, lead, plant := text.T("1 for each good m²"), "–", text.T("on the same glass")
	if p.gain > 0 {
		gain = text.T("last cut: +{0}", review.Points(p.gain))
	}
	if p.rivals != nil && state.X > 0 {
		ahead := state.Tally.Value - p.rivals.Plant.ScoreAt(state.X)
		if lead = review.Points(ahead); ahead >= shift.Point/20 {
			lead = "+" + lead
		}
		plant = text.T("points, up to here")
	}
	tiles := h.El("dl.tiles",
		widget.Tile("points", text.T("Points"), review.Points(state.Tally.Value), gain),
		widget.Tile("lead", text.T("Against the plant"), lead, plant),
		meter("left", text.T("Glass left"), text.Metres(l.Length()-state.X, 0), float64(state.X)/float64(l.Length()), "var(--accent)"))
	if p.shift.Timed() {
		tiles.Add(p.deadline())
	}
	for i, e := range p.shift.Events {
		if e.Kind == shift.Rush && p.met[i] && p.cutter != nil {
			made := state.Produced[p.shift.ProductIndex(e.Product)]
			tiles.Add(meter("rush-"+text.Int(i), text.T("Rush: {0}", text.Name(e.Product)), text.T("{0} of {1}", made, e.Pieces), float64(made)/float64(e.Pieces), "var(--warm)"))
		}
	}
	return tiles
}

func meter(id, label, figure string, share float64, colour string) *h.Node {
	return h.El("div.tile", h.El("dt", label), h.El("dd.figure", h.A("id", id), figure), h.El("dd.meter", widget.Bar(share, colour)))
}

// deadline is the time until the uncut glass reaches the bridges.
func (p *play) deadline() *h.Node {
	const urgent = 2.5 // seconds
	gap := float64(p.line().State().X) - p.player.Head
	seconds := gap / (p.player.LineSpeed() * 1000 / 60 * float64(p.player.Speed) * p.pace)
	figure, colour := text.T("{0} s", int(seconds+0.999)), "var(--good)"
	switch {
	case !p.started || p.line().Done():
		figure = "–"
	case !p.player.Playing:
		figure = text.T("Paused")
	case seconds < urgent:
		colour = "var(--scrap)"
	}
	return meter("deadline", text.T("Time to decide"), figure, gap/float64(p.line().Rules().Longest()), colour)
}

// buttons returns the hint and the clock's controls.
func (p *play) buttons() *h.Node {
	row := h.El("div.row.shift-buttons", h.If(p.shift.Hints, widget.Button(text.T("Hint"), p.hint, h.A("id", "hint"))))
	if p.shift.Speed == 0 {
		return row
	}
	label, paces, names := text.T("Pause"), []float64{1, 0.5, 0.25}, []string{text.T("Full pace"), text.T("Half pace"), text.T("Quarter pace")}
	switch {
	case p.player.Playing || (!p.started && p.cutter != nil):
	case p.started:
		label = text.T("Resume")
	default:
		label = text.T("Start the line")
	}
	return row.Add(
		widget.Button(label, p.togglePause, h.A("id", "pause"), h.If(p.cutter == nil, h.Class("primary"))),
		widget.SelectIndex("pace", slices.Index(paces, p.pace), names, func(i int) { p.pace = paces[i] }, h.A("aria-label", text.T("Pace"))))
}

// tolerances is the table of what a piece may carry.
func (p *play) tolerances() *h.Node {
	rules := p.line().Rules()
	head, rows := h.El("tr", h.El("th", h.A("scope", "col"), text.T("Class and its products"))), h.El("tbody")
	for grade, name := range rules.Grades {
		head.Add(h.El("th", h.A("scope", "col"), widget.Grade(rules, grade), h.El("span.note", words.GradeMeaning(name))))
	}
	for c, class := range rules.Classes {
		products := h.El("span.row", h.El("span.strong", text.Name(class.Name)))
		for i, product := range rules.Products {
			if product.Class == c {
				products.Add(widget.Product(rules, i))
			}
		}
		row := h.El("tr", h.El("th", h.A("scope", "row"), products))
		for _, allowed := range class.Allows {
			row.Add(h.El("td", h.If(allowed > 0, h.Class("strong")), text.Int(allowed)))
		}
		rows.Add(row)
	}
	title := text.T("How many defects a piece may carry")
	return widget.Card("allowed", title, h.El("div.scroll", h.A("tabindex", "0"), h.A("role", "group"), h.A("aria-label", title), h.El("table.data", h.El("thead", head), rows)))
}

// textView adds the scanned defects to the board's, as a learner plans by them.
func (p *play) textView() *h.Node {
	details := p.board.TextView()
	if _, open := details.Attr("open"); !open {
		return details
	}
	w := p.line().WindowTo(p.player.Lanes[0].Scanner())
	list := h.El("ul", h.A("id", "defects-in-view"))
	for _, d := range w.Defects {
		list.Add(h.El("li", defectPlace(w.Rules, d, w.Start)))
	}
	return details.Add(h.El("p.strong", text.N(len(w.Defects), "{0} defect on the scanned, uncut glass", "{0} defects on the scanned, uncut glass")), list)
}

func defectPlace(rules *glass.Rules, d glass.Defect, start int) string {
	return text.T("{0}: {1} ahead, {2} across", text.Name(rules.Grades[d.Grade]), text.Millimetres(max(0, d.X-start)), text.Millimetres(d.Y))
}
