package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"coldend/engine/stock"
	"coldend/internal/drawing"
	"coldend/internal/drawing/palette"
	"coldend/internal/files/cutlist"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
)

// stockDrawing shows a solved cutting list.
type stockDrawing struct {
	list     cutlist.List
	result   stock.Result
	firstFit int
}

func (d stockDrawing) summary() []string {
	r, rolls := d.result, stock.Rolls(d.result.Patterns)
	relaxation := i18n.Short(r.LPBound, 4)
	if !r.LPSolved {
		relaxation = "≥ " + relaxation
	}
	return []string{
		cutting.Verdict(r), d.list.Summary(),
		i18n.T("Waste: {0}. Pattern relaxation: {1}. First-fit decreasing: {2}.", i18n.Percent(d.list.Waste(rolls), 2), relaxation, d.firstFit),
	}
}

// eachPiece gives the edges of a pattern's pieces, on a roll that is drawn span wide.
func (d stockDrawing) eachPiece(widths []int, span float64, visit func(width int, from, to float64)) {
	at, scale := 0, span/float64(d.list.Roll)
	for _, width := range widths {
		visit(width, float64(at)*scale, float64(at+width)*scale)
		at += width + d.list.Kerf
	}
}

func (d stockDrawing) text() string {
	const span = 50
	var out strings.Builder
	out.WriteString(strings.Join(d.summary(), "\n") + "\n\n")
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "%s\t%s\t%s\t%s\n", i18n.T("Rolls"), i18n.T("Pattern{#stock}"), i18n.T("Offcut"), i18n.T("Pieces"))
	for _, p := range d.result.Patterns {
		bar := []rune("|" + strings.Repeat(".", span-1) + "|")
		edge := 0
		d.eachPiece(p.Widths, span, func(width int, _, to float64) {
			room, label := int(to+0.5)-edge-1, d.list.Text(width)
			if room < 0 {
				return
			}
			if utf8.RuneCountInString(label) > room {
				label = ""
			}
			spare := room - utf8.RuneCountInString(label)
			edge += copy(bar[edge+1:], []rune(strings.Repeat("=", spare/2)+label+strings.Repeat("=", spare-spare/2)+"|"))
		})
		fmt.Fprintf(w, "%s\t%s\t%s\t%s\n", i18n.Int(p.Count), string(bar), d.list.Text(d.list.Offcut(p.Widths)), d.list.Pieces(p.Widths))
	}
	_ = w.Flush() // a Builder never fails
	return out.String()
}

func (d stockDrawing) writeSVG(out io.Writer) error {
	const left, span, top, pitch, bar, letter = 100, 780, 90, 52, 28, 7.5
	n := drawing.Number
	text := func(x, y float64, content string, attrs ...string) drawing.Element {
		e := drawing.El("text", append([]string{"x", n(x), "y", n(y)}, attrs...)...)
		e.Text = content
		return e
	}
	box := func(from, to, y float64, fill string) drawing.Element {
		return drawing.El("rect", "x", n(left+from), "y", n(y), "width", n(to-from), "height", n(bar), "fill", fill, "stroke", palette.PaperInk.CSS())
	}
	width, height := n(left+span+20), n(float64(top+pitch*len(d.result.Patterns)))
	svg := drawing.El("svg", "xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 "+width+" "+height, "width", width, "height", height,
		"font-family", "sans-serif", "font-size", "13", "fill", palette.PaperInk.CSS())
	parts := []drawing.Element{{Tag: "title", Text: d.summary()[0]}, drawing.El("rect", "width", width, "height", height, "fill", "#fff")}
	for i, line := range d.summary() {
		parts = append(parts, text(20, float64(28+20*i), line))
	}
	for i, p := range d.result.Patterns {
		y := float64(top + pitch*i)
		parts = append(parts, text(left-10, y+19, i18n.Int(p.Count)+" ×", "text-anchor", "end", "font-weight", "bold"), box(0, span, y, "#fff"),
			text(left, y+bar+14, d.list.Describe(p.Widths), "font-size", "11"))
		d.eachPiece(p.Widths, span, func(width int, from, to float64) {
			colour := palette.Product(slices.IndexFunc(d.list.Items, func(item stock.Item) bool { return item.Width == width }))
			parts = append(parts, box(from, to, y, colour.CSS()))
			if label := d.list.Text(width); letter*float64(len(label)) < to-from {
				parts = append(parts, text(left+(from+to)/2, y+19, label, "text-anchor", "middle"))
			}
		})
	}
	_, err := out.Write(append(svg.With(parts...).Markup(nil), '\n'))
	return err
}
