package lessons

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/panels"
	"coldend/ui/internal/stage/closeup"
	"coldend/ui/internal/stage/picture"
	"coldend/ui/internal/verdicts"
)

// viewStill returns the picture of a step that has no stage.
func (st *step) viewStill() *html.Node {
	box := html.El("div.still", html.A("id", "still"))
	switch {
	case st.View == lesson.Map:
		return box.Add(html.Class("map"), st.viewMap())
	case st.View == lesson.CloseUps:
		return box.Add(st.viewCloseUps())
	case !st.Studied:
		return box.Add(html.El("div.card.losses"))
	case st.View == lesson.Losses:
		return box.Add(st.viewLosses())
	}
	return box.Add(st.viewSheets()...)
}

func (st *step) picture(label string) *picture.Picture {
	return &picture.Picture{ID: "glass", Label: label, Axis: picture.Axis{To: st.Scenario.Ribbon.Length}, Rules: st.Rules, Defects: st.Reported(0)}
}

func (st *step) viewMap() []*html.Node {
	p := st.picture(i18n.T("The defect map. A table of it follows."))
	for _, y := range slices.Concat(st.Rules.Bridges...) {
		if share := float64(y) / float64(st.Rules.Width); share > 0 && share < 1 {
			p.Over = append(p.Over, html.El("line.picture-line", html.A("x2", "100%"), picture.Percent("y1", share), picture.Percent("y2", share)))
		}
	}
	key, rows := html.El("div.row"), html.El("tbody")
	for grade := range st.Rules.Grades {
		key.Add(widget.Grade(st.Rules, grade))
	}
	for _, d := range p.Defects {
		rows.Add(html.El("tr", html.El("td", i18n.Metres(d.X, 2)), html.El("td", i18n.Millimetres(d.Y)), html.El("td", i18n.Name(st.Rules.Grades[d.Grade]))))
	}
	table := html.El("table.data", widget.Headings(i18n.T("Along the ribbon"), i18n.T("From the edge"), i18n.T("Defect")), rows)
	return []*html.Node{p.View(), key.Add(html.El("details", html.El("summary", i18n.T("As a table")), table))}
}

func (st *step) viewCloseUps() *html.Node {
	if grade := slices.Index(st.Rules.Grades, st.Case.Answer); grade >= 0 {
		return html.El("div.specimen", html.A("role", "img"), html.A("aria-label", closeup.Sentence(st.Rules, grade)), closeup.Picture(st.Rules, grade))
	}
	cards := html.El("div.card.close-ups")
	for grade := range st.Rules.Grades {
		cards.Add(closeup.Card(st.Rules, grade))
	}
	return cards
}

// viewLosses keeps to the usual run until the learner has said what the case will do.
func (st *step) viewLosses() *html.Node {
	line, run, caption := st.Scenario, st.Show[0], ""
	switch {
	case st.is(lesson.Loss) && st.closed():
		caption = i18n.T("After the change")
	case st.is(lesson.Loss):
		line, run, caption = st.AsUsual().Scenario, lesson.UsualRun, i18n.T("Before the change")
	}
	return html.El("div.card.losses", html.If(caption != "", html.El("p.strong", caption)), panels.Waterfall(line, st.Results[run].Tally))
}

// viewSheets shows the first run's pieces. Where one is asked about, it closes in on that, and hides the verdicts until they are due.
func (st *step) viewSheets() []any {
	p := st.picture(i18n.T("The sheets, with their defects."))
	piece, asked := st.Marked()
	if !asked {
		p.Cuts = st.Results[st.Show[0]].Cuts
		return []any{p.View()}
	}
	const around = 700
	product := st.Rules.ProductAt(piece.Slot)
	p.From, p.To = max(0, piece.X-around), min(p.To, piece.X+product.Length+around)
	p.Over = []*html.Node{html.El("rect.picture-ring", p.Box(piece.X, product.Length, st.Rules.Slots[piece.Slot].Y, product.Width))}
	var verdict string
	for _, cut := range st.Results[st.Show[0]].Cuts {
		if cut.X == piece.X {
			verdict = verdicts.Piece(st.Rules, cut, slices.Index(cut.Pieces, piece.Piece), st.Reported(st.Rules.Margin))
		}
		cut.Pieces = slices.Clone(cut.Pieces)
		for i := range cut.Pieces {
			if !st.closed() || cut.X != piece.X || cut.Pieces[i] != piece.Piece {
				cut.Pieces[i].Fate = glass.Good
			}
		}
		if cut.X < p.To && cut.End() > p.From {
			p.Cuts = append(p.Cuts, cut)
		}
	}
	card := html.El("div.card", html.A("id", "sheet"))
	if st.View == lesson.Told || st.closed() {
		card.Add(html.El("p.note", i18n.T("The line's verdict")), html.El("p.told", verdict))
	} else {
		card.Add(st.viewFacts(piece, p.Defects))
	}
	return []any{html.Class("beside"), p.View(), card}
}

// viewFacts gives what an inspector would measure on a piece, since a picture cannot show millimetres.
func (st *step) viewFacts(piece lesson.Placed, defects []glass.Defect) *html.Node {
	const near = 100 // mm: a defect any further out is plainly on another piece
	rules, product, y := st.Rules, st.Rules.ProductAt(piece.Slot), st.Rules.Slots[piece.Slot].Y
	var found, allowed []string
	for grade, name := range rules.Grades {
		var on []glass.Defect
		closest := math.Inf(1)
		for _, d := range defects {
			out := max(piece.X-d.End()+1, d.X-piece.X-product.Length, y-d.Y-d.Width+1, d.Y-y-product.Width)
			switch {
			case d.Grade != grade || out > near:
			case d.Along(piece.X, piece.X+product.Length) && d.Across(y, y+product.Width):
				for _, other := range on {
					closest = min(closest, math.Hypot(float64(d.X-other.X), float64(d.Y-other.Y)))
				}
				on = append(on, d)
			default:
				found = append(found, i18n.T("{0}, {1} outside the edge", verdicts.Defects(1, name), i18n.Millimetres(out)))
			}
		}
		if len(on) == 1 {
			found = append(found, verdicts.Defects(1, name))
		} else if len(on) > 1 {
			found = append(found, i18n.T("{0}, the closest {1} apart", verdicts.Defects(len(on), name), i18n.Millimetres(int(closest))))
		}
		if limit := rules.Classes[product.Class].Limit(grade); limit.Most > 0 {
			allowed = append(allowed, i18n.Name(name)+": "+limitWords(limit))
		}
	}
	facts := html.El("dl.facts")
	for _, fact := range [][2]string{
		{i18n.T("Sheet{#of glass}"), i18n.Name(product.Name) + ", " + lesson.Area(product.Area())},
		{i18n.T("Found"), cmp.Or(strings.Join(found, "; "), i18n.T("no defects"))},
		{i18n.T("Allowed"), cmp.Or(strings.Join(allowed, "; "), i18n.T("no defects"))},
	} {
		facts.Add(html.El("dt", fact[0]), html.El("dd", fact[1]))
	}
	return facts
}
