package workbench

import (
	"slices"

	"coldend/engine/stock"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/html"
)

// pieceStyle gives a piece its colour, and its share of a roll.
func pieceStyle(colour int, share float64) html.Attr {
	return html.A("style", "background-color:"+palette.Product(colour).CSS()+";--share:"+html.Number(100*share)+"%")
}

// share counts a kerf with each piece, as the solver does. The piece's border stands for it.
func (b *bench) share(width int) float64 {
	return float64(width+b.list.Kerf) / float64(b.list.Roll+b.list.Kerf)
}

func (b *bench) colour(width int) int {
	i, _ := slices.BinarySearchFunc(b.list.Items, width, func(item stock.Item, width int) int { return width - item.Width })
	return i
}

func (b *bench) styleOf(width int) html.Attr { return pieceStyle(b.colour(width), b.share(width)) }

// viewPiece is labelled if there is room for that on a narrow roll.
func viewPiece(colour int, share float64, label string) *html.Node {
	const letter = 0.032
	return html.El("span.piece", pieceStyle(colour, share), html.If(share >= letter*float64(len([]rune(label))), label))
}

func viewRoll(description string, parts ...any) *html.Node {
	return html.El("div.roll", html.A("role", "img"), html.A("aria-label", description), html.A("title", description), parts)
}

// viewPattern draws a pattern to scale. A crowd of one width is drawn as one block.
func (b *bench) viewPattern(widths []int) *html.Node {
	roll := viewRoll(b.list.Describe(widths))
	for len(widths) > 0 {
		count := 1
		for len(widths) > mostOnRoll && count < len(widths) && widths[count] == widths[0] {
			count++
		}
		roll.Add(viewPiece(b.colour(widths[0]), float64(count)*b.share(widths[0]), b.list.Pieces(widths[:count])))
		widths = widths[count:]
	}
	return roll
}

// viewWidth names a width, with its colour.
func (b *bench) viewWidth(width int) *html.Node {
	return html.El("span.named", html.El("span.swatch", b.styleOf(width)), b.list.Text(width))
}

func times(figure string) *html.Node { return html.El("span.times", figure+" ×") }

func (b *bench) viewPlan(plan []stock.Pattern) *html.Node {
	list := html.El("ul.patterns")
	for _, run := range plan {
		list.Add(html.El("li", times(i18n.Int(run.Count)), b.viewPattern(run.Widths)))
	}
	return list
}

// rung is a figure to set beside others. A bound is drawn hollow, and a plan solid.
type rung struct {
	name  string
	rolls float64
	plan  bool
}

// viewLadder marks some numbers of rolls along one line.
func viewLadder(rungs ...rung) *html.Node {
	slices.SortStableFunc(rungs, func(a, b rung) int { return cutting.Up(a.rolls-b.rolls) + cutting.Down(a.rolls-b.rolls) })
	least, span := rungs[0].rolls, max(1, rungs[len(rungs)-1].rolls-rungs[0].rolls)
	table := html.El("table.ladder", html.A("id", "stock-ladder"), html.El("caption.note", i18n.T("In rolls. A ring is a bound, and a dot is a plan.")))
	body := html.El("tbody")
	for _, r := range rungs {
		dot := html.El("i", html.If(r.plan, html.Class("plan")), html.A("style", "left:"+html.Number(100*(r.rolls-least)/span)+"%"))
		body.Add(html.El("tr", html.El("th", html.A("scope", "row"), r.name), html.El("td.scale", html.El("div", dot)), html.El("td", cutting.Figure(r.rolls))))
	}
	return table.Add(body)
}

func (b *bench) firstFitRung() rung {
	return rung{i18n.T("First-fit"), float64(stock.Rolls(b.firstFit)), true}
}
