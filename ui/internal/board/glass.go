package board

import (
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/study/byhand"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/maths"
	"coldend/ui/internal/stage/picture"
)

// draw puts a case's glass, with a mark at every metre, over its figure.
func draw(id string, c Case, paper bool, pick func(int)) *html.Node {
	const crowded = 14 * byhand.Metre
	w := c.work()
	label := []string{i18n.T("{0} m of glass.", w.Window.End/byhand.Metre)}
	for _, d := range w.Window.Defects {
		label = append(label, i18n.T("A defect lies just short of {0} m, in lane {1}.", d.End()/byhand.Metre, d.Y/byhand.Metre+1))
	}
	for _, cut := range w.Cuts {
		label = append(label, i18n.T("“{0}” starts at {1} m.", w.Name(cut.Config), byhand.Figure(float64(cut.X)/byhand.Metre)))
	}
	p := picture.Of(id, strings.Join(label, " "), w.Window, w.Cuts, w.Firm)
	p.Paper, p.Near, p.Far = paper, i18n.T("First cut"), i18n.T("Far end")
	ruler := html.El("svg.picture-ruler", html.If(w.Window.End > crowded, html.Class("long")), html.A("aria-hidden", "true"))
	for x := 0; x <= w.Window.End; x += byhand.Metre {
		p.Over = append(p.Over, p.Line(x).Add(html.Class("metre")))
		metre := x / byhand.Metre
		ruler.Add(html.El("text", html.If(metre%2 == 1, html.Class("odd")), picture.Percent("x", p.Share(x)), html.A("y", "1.2em"), i18n.Int(metre)))
	}
	return html.El("div.picture.working", c.class(), html.El("div.working-glass", p.Ends(), p.Glass(), ruler), c.figure(pick))
}

// flawed states a case whose glass has defects.
func flawed(g byhand.Glass) string {
	says := i18n.T("Cut {0} m of glass for the most points.", g.Metres)
	for i, p := range g.Products {
		if name := string(rune('A' + i)); p.Across > 1 {
			says += " " + i18n.T("{0} is {1} m long, two abreast, and earns {2} a piece.", name, p.Metres, p.Points)
		} else {
			says += " " + i18n.T("{0} is {1} m long and earns {2}.", name, p.Metres, p.Points)
		}
	}
	return says + " " + i18n.T("A defect spoils its piece. A strip is scrap, up to just behind the next defect.")
}

// formula sets formulas that may break between them, over a line that names their letters.
func formula(letters string, parts ...string) *html.Node {
	box := html.El("div.formula")
	for _, part := range parts {
		box.Add(html.El("span", maths.Inline(part)))
	}
	return box.Add(html.El("p.note", letters))
}

// Task is a case as an exercise to print. id is unique on the page.
func Task(id string, c Case) []*html.Node {
	task := c.onPaper()
	return []*html.Node{html.El("p", c.statement()), c.formula(), html.El("p.strong", task), draw(id, c, true, nil)}
}

// Key is a case worked to its end, to print.
func Key(id string, c Case) []*html.Node {
	c.work().Finish()
	return []*html.Node{html.El("p", c.key()), draw(id, c, true, nil)}
}
