package report

import (
	"bufio"
	"fmt"
	"io"
	"sort"
	"strings"
	"unicode/utf8"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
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

// Light tints of the stage's colours, which print well and leave labels and defects legible.
var productTints = []string{"#bfe3f2", "#c9ecd3", "#dcd3f5", "#fbe7b2", "#c5d3f7", "#d5e5a8", "#f6d3ee", "#b9e8e2"}

const (
	ink        = "#16232e"
	rejectInk  = "#b3261e"
	scrapTint  = "#e4e7ea"
	rejectFill = "url(#reject)"
	spareFill  = "url(#surplus)"
)

// Escape makes a user's text safe between the tags, or in a quoted attribute, of XML or HTML.
func Escape(s string) string {
	return escaper.Replace(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, s))
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;")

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

type drawing struct {
	*bufio.Writer
	rules *glass.Rules
	scale float64 // pixels a millimetre
	width float64
	dots  int
}

func (d *drawing) px(mm int) float64 { return float64(mm) * d.scale }

func (d *drawing) label(x, y float64, attributes, content string) {
	fmt.Fprintf(d, `<text x="%.1f" y="%.1f"%s>%s</text>`, x, y, attributes, Escape(content))
}

// WriteSVG draws the plan. It uses no script and no style sheet, so it can stand in any page.
func (p Plan) WriteSVG(out io.Writer) error {
	planWidth, ribbonsInRow, head, legend := 1200.0, 10, 94.0, 52.0
	if p.Excerpt {
		planWidth, ribbonsInRow, head, legend = 880, 8, 50, 14
	}
	rules := p.Run.Rules
	span := max(min(ribbonsInRow*rules.Width, max(p.To-p.From, 3*rules.Width)), rules.Longest())
	rows := p.rows(span)
	from, to := p.From, p.From
	if len(rows) > 0 {
		last := rows[len(rows)-1]
		from, to = rows[0][0].X, last[len(last)-1].End()
	}
	d := &drawing{Writer: bufio.NewWriter(out), rules: rules, width: planWidth, scale: (planWidth - 2*planMargin) / float64(span)}
	pitch := d.px(rules.Width) + rowGap
	height := head + pitch*float64(len(rows)) - 8
	stretch := rules.Material.T("Cutting plan from {0} to {1}, to scale. The {web} is {2} wide.", i18n.Metres(from, 1), i18n.Metres(to, 1), i18n.Millimetres(rules.Width))
	fmt.Fprintf(d, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" width="%.0[1]f" height="%.0[2]f" role="img" font-family="system-ui,sans-serif" font-size="12" fill="%s">`+"\n", planWidth, height, ink)
	fmt.Fprintf(d, "<title>%s</title>\n", Escape(strings.TrimSpace(p.Title+" "+stretch)))
	fmt.Fprintf(d, `<defs><pattern id="reject" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M0 0h7v7H0z" fill="#fdeceb"/><path d="M0 0h1.5v7H0z" fill="#eba7a2"/></pattern>`+
		`<pattern id="surplus" width="6" height="6" patternUnits="userSpaceOnUse"><path d="M0 0h6v6H0z" fill="#fff"/><path d="M0 0h6v1H0z" fill="#b9c0c7"/></pattern></defs>`+"\n"+
		`<rect width="%.0f" height="%.0f" fill="#fff"/>`+"\n", planWidth, height)
	if !p.Excerpt {
		d.label(planMargin, 28, ` font-size="17" font-weight="600"`, fit(p.Title, 60))
		d.label(planWidth-planMargin, 28, ` text-anchor="end"`, stretch)
	}
	d.legend(legend)
	for i, row := range rows {
		fmt.Fprintf(d, `<g transform="translate(%d %.1f)">`, planMargin, head+14+pitch*float64(i))
		d.row(row, p.Glass, span)
		fmt.Fprint(d, "</g>\n")
	}
	if d.dots > mostDots {
		d.label(planWidth-planMargin, legend+22, ` text-anchor="end"`, i18n.T("Only the first {0} defects are drawn.", mostDots))
	}
	fmt.Fprint(d, "</svg>\n")
	return d.Flush()
}

// fit cuts a text to so many characters.
func fit(s string, most int) string {
	if runes := []rune(s); len(runes) > most {
		return string(runes[:max(most-1, 0)]) + "…"
	}
	return s
}

const glyphWidth = 6.6

func (d *drawing) legend(y float64) {
	x := float64(planMargin)
	room := func(s string) float64 { return 34 + glyphWidth*float64(utf8.RuneCountInString(s)) }
	name := func(s string) {
		d.label(x+19, y, "", s)
		x += room(s)
	}
	swatch := func(fill, title string) {
		fmt.Fprintf(d, `<rect x="%.1f" y="%.1f" width="14" height="14" fill="%s" stroke="%s" stroke-width=".6"/>`, x, y-11, fill, ink)
		name(title)
	}
	// Past these the tints repeat, and pieces are told apart by their labels.
	for p, product := range d.rules.Products[:min(len(d.rules.Products), len(productTints))] {
		if title := fit(product.Name, 16); x+room(title) < d.width {
			swatch(productTints[p], title)
		}
	}
	x, y = planMargin, y+22
	for _, key := range [][2]string{{rejectFill, i18n.T("Rejects")}, {spareFill, i18n.T("Surplus")}, {scrapTint, i18n.T("Strips, empty lanes and trim")}} {
		swatch(key[0], key[1])
	}
	const mostGrades = 6
	for grade, title := range d.rules.Grades[:min(len(d.rules.Grades), mostGrades)] {
		if title = fit(i18n.Name(title), 12); x+room(title) < d.width {
			d.dot(x+10, y-4, grade)
			name(title)
		}
	}
	fmt.Fprint(d, "\n")
}

// dot draws a defect. Grades differ in shape, and all past the fifth look alike.
func (d *drawing) dot(x, y float64, grade int) {
	shapes := [...]string{
		`m-1.7 0a1.7 1.7 0 1 0 3.4 0a1.7 1.7 0 1 0-3.4 0"`,
		`m-2.6 0a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0-5.2 0" fill="#fff" stroke="` + ink + `"`,
		`m0-4l4 4-4 4-4-4z" fill="` + rejectInk + `"`,
		`m0-3.8l3.6 6.4h-7.2z" fill="#7a3fb0"`,
		`m-2.7-2.7h5.4v5.4h-5.4z" fill="#a85400"`,
		`m-3-3l6 6m0-6l-6 6" stroke="` + rejectInk + `" stroke-width="1.6"`,
	}
	fmt.Fprintf(d, `<path d="M%.1f %.1f%s/>`, x, y, shapes[min(grade, len(shapes)-1)])
}

func (d *drawing) row(cuts []glass.Judged, source defects.Source, span int) {
	// A strip longer than a row is cut off at the row's end; its label gives the true end.
	from, end := cuts[0].X, cuts[len(cuts)-1].End()
	to := min(end, from+span)
	height := d.px(d.rules.Width)
	d.label(0, -5, ` font-size="11"`, i18n.Metres(from, 1))
	if d.px(to-from) > 140 {
		d.label(d.px(to-from), -5, ` font-size="11" text-anchor="end"`, i18n.Metres(end, 1))
	}
	fmt.Fprintf(d, `<g stroke="%s" stroke-width=".6">`, ink)
	for _, cut := range cuts {
		x, length := d.px(cut.X-from), d.px(min(cut.End(), to)-cut.X)
		fmt.Fprintf(d, `<rect x="%.1f" width="%.1f" height="%.1f" fill="%s"/>`, x, length, height, scrapTint)
		for _, piece := range cut.Pieces {
			slot, product := d.rules.Slots[piece.Slot], d.rules.ProductAt(piece.Slot)
			fill := [...]string{glass.Good: productTints[slot.Product%len(productTints)], glass.Reject: rejectFill, glass.Surplus: spareFill}[piece.Fate]
			fmt.Fprintf(d, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`, x, d.px(slot.Y), length, d.px(product.Width), fill)
			if room := int((length - 4) / (glyphWidth * 10 / 12)); room >= min(6, utf8.RuneCountInString(product.Name)) && d.px(product.Width) >= 12 {
				d.label(x+length/2, d.px(slot.Y)+d.px(product.Width)/2+3.5, ` font-size="10" text-anchor="middle" stroke="none"`, fit(product.Name, room))
			}
		}
	}
	fmt.Fprint(d, "</g>")
	for _, defect := range source.Between(nil, from, to) {
		if d.dots++; d.dots > mostDots {
			break
		}
		left, right := max(defect.X, from), min(defect.End(), to)
		length, width := d.px(right-left), d.px(min(defect.Width, d.rules.Width-defect.Y))
		if max(length, width) > 4 {
			fmt.Fprintf(d, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s" opacity=".5"/>`, d.px(left-from), d.px(defect.Y), max(length, 1), max(width, 1), rejectInk)
		}
		d.dot(d.px(left-from)+length/2, d.px(defect.Y)+width/2, defect.Grade)
	}
}
