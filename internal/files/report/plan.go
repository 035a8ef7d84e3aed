package report

import (
	"bufio"
	"io"
	"math"
	"sort"
	"strings"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/drawing/shapes"
	"coldend/internal/i18n"
)

// MaxPlan is the longest stretch that one drawing shows, in millimetres.
const MaxPlan = 2_000_000

// Plan is a stretch of a run, to be drawn to scale in rows like lines of text.
type Plan struct {
	Title    string
	Run      *line.Result
	Glass    defects.Source
	From, To int
	// Excerpt draws just the first row, with no title, small enough for a report.
	Excerpt bool
}

// A drawing's measures, in pixels.
const (
	planMargin = 20
	rowGap     = 30
	// mostDots keeps a drawing of very dirty glass small enough to open.
	mostDots = 100_000
)

// rows splits the cuts that meet the stretch into rows of at most span millimetres.
func (p Plan) rows(span int) (rows [][]glass.Judged) {
	cuts := p.Run.Cuts
	cuts = cuts[sort.Search(len(cuts), func(i int) bool { return cuts[i].End() > p.From }):]
	for to := min(p.To, p.From+MaxPlan); len(cuts) > 0 && cuts[0].X < to && (!p.Excerpt || len(rows) == 0); {
		n := 1
		for n < len(cuts) && cuts[n].X < to && cuts[n].End()-cuts[0].X <= span {
			n++
		}
		rows, cuts = append(rows, cuts[:n]), cuts[n:]
	}
	return rows
}

// WriteSVG draws the plan. It uses no script and no style sheet, so it can stand in any page.
func (p Plan) WriteSVG(out io.Writer) error {
	// A long plan is written row by row. The writer keeps its first error for Flush.
	file := bufio.NewWriter(out)
	p.draw(func(svg drawing.Element) { _, _ = file.WriteString(svg.StartTag()) }, func(elements ...drawing.Element) {
		for _, e := range elements {
			_, _ = file.Write(append(e.Markup(nil), '\n'))
		}
	})
	_, _ = file.WriteString("</svg>\n")
	return file.Flush()
}

// Drawing returns what WriteSVG writes, for the page. A strict host lets it show no image that it has made itself.
func (p Plan) Drawing() (whole drawing.Element) {
	p.draw(func(svg drawing.Element) { whole = svg }, func(elements ...drawing.Element) { whole = whole.With(elements...) })
	return whole
}

func (p Plan) draw(begin func(svg drawing.Element), write func(...drawing.Element)) {
	width, ribbonsInRow, head, legendAt := 1200.0, 10, 94.0, 52.0
	if p.Excerpt {
		width, ribbonsInRow, head, legendAt = 880, 8, 50, 14
	}
	rules := p.Run.Rules
	span := max(min(ribbonsInRow*rules.Width, max(p.To-p.From, 3*rules.Width)), rules.Longest())
	rows := p.rows(span)
	from, to := p.From, p.From
	if len(rows) > 0 {
		last := rows[len(rows)-1]
		from, to = rows[0][0].X, last[len(last)-1].End()
	}
	scale := (width - 2*planMargin) / float64(span)
	pitch := scale*float64(rules.Width) + rowGap
	w, h := drawing.Number(width), drawing.Number(math.Round(head+pitch*float64(len(rows))-8))
	stretch := rules.Material.T("Cutting plan from {0} to {1}, to scale. The {web} is {2} wide.",
		rules.Units.Distance(from, 1), rules.Units.Distance(to, 1), rules.Units.Size(rules.Width))

	begin(drawing.El("svg", "xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 "+w+" "+h, "width", w, "height", h,
		"role", "img", "font-family", "system-ui,sans-serif", "font-size", "12", "fill", palette.PaperInk.Solid()))
	write(drawing.Element{Tag: "title", Text: strings.TrimSpace(p.Title + " " + stretch)}, drawing.El("rect", "width", w, "height", h, "fill", "#fff"))
	if !p.Excerpt {
		write(text(planMargin, 28, fit(p.Title, 60), "font-size", "17", "font-weight", "600"), text(width-planMargin, 28, stretch, "text-anchor", "end"))
	}
	write(legend(rules, p.Run.Tally, legendAt, width)...)
	dots := 0
	for i, cuts := range rows {
		// A strip longer than a row is cut off at the row's end; its label gives the true end.
		start, end, y := cuts[0].X, cuts[len(cuts)-1].End(), head+14+pitch*float64(i)
		row := drawing.Stretch{Rules: rules, Medium: drawing.Paper, From: start, To: min(end, start+span), Rising: true, Cuts: cuts}
		row.Width, row.Height = scale*float64(row.To-start), pitch-rowGap
		found := p.Glass.Between(nil, start, row.To)
		row.Defects = found[:min(len(found), max(0, mostDots-dots))]
		dots += len(found)
		write(text(planMargin, y-5, rules.Units.Distance(start, 1), "font-size", "11"), viewport(planMargin, y, row.Width, row.Height, row.SVG()))
		if row.Width > 140 {
			write(text(planMargin+row.Width, y-5, rules.Units.Distance(end, 1), "font-size", "11", "text-anchor", "end"))
		}
	}
	if dots > mostDots {
		write(text(width-planMargin, legendAt+22, i18n.T("Only the first {0} defects are drawn.", mostDots), "text-anchor", "end"))
	}
}

func text(x, y float64, content string, attrs ...string) drawing.Element {
	return drawing.Element{Tag: "text", Text: content, Attrs: append(attrs, "x", drawing.Number(x), "y", drawing.Number(y))}
}

func viewport(x, y, width, height float64, content []drawing.Element) drawing.Element {
	n := drawing.Number
	return drawing.El("svg", "x", n(x), "y", n(y), "width", n(width), "height", n(height), "overflow", "visible", "font-size", "10").With(content...)
}

// fit cuts a text to so many characters.
func fit(s string, most int) string {
	if runes := []rune(s); len(runes) > most {
		return string(runes[:max(most-1, 0)]) + "…"
	}
	return s
}

// legend names the products in one line, and the kinds of scrap and the grades in the next, as far as they fit.
func legend(rules *glass.Rules, t glass.Tally, y, width float64) (keys []drawing.Element) {
	x := float64(planMargin)
	key := func(title string, sample []drawing.Element) {
		if room := 30 + 1.15*shapes.TextWidth(title, 12); x+room < width {
			keys = append(keys, viewport(x, y-11, 14, 14, sample), text(x+19, y, title))
			x += room
		}
	}
	swatch := func(title string, look palette.Look) { key(title, drawing.SwatchSVG(drawing.Paper, look)) }
	// Past these the colours repeat, and pieces are told apart by their labels.
	for p, product := range rules.Products[:min(len(rules.Products), palette.Products)] {
		swatch(fit(i18n.Name(product.Name), 16), palette.Piece(glass.Good, p))
	}
	x, y = planMargin, y+22
	swatch(i18n.T("Rejects"), palette.Piece(glass.Reject, 0))
	swatch(i18n.T("Surplus"), palette.Piece(glass.Surplus, 0))
	for _, cause := range plantCauses(t) {
		if cause.Area > 0 {
			look := palette.Piece(cause.fate, 0)
			swatch(cause.Name+look.Sign, look)
		}
	}
	swatch(i18n.T("Strips, empty lanes and trim"), palette.Offcut)
	for grade, title := range rules.Grades {
		key(fit(i18n.Name(title), 12), drawing.MarkSVG(rules, drawing.Paper, grade))
	}
	return keys
}
