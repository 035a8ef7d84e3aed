package board

import (
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/plan/ga"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/internal/study/byhand"
	"coldend/ui/internal/html"
)

// Genes draws the first genes of a chromosome, each with the names and colours of its products.
// They run from right to left, as their cuts lie on the glass.
func Genes(rules *glass.Rules, c ga.Chromosome, shown int) *html.Node {
	strand := html.El("span.genes")
	for i, gene := range c.Genes[:shown] {
		names, colours := []string{i18n.T("strip{#of scrap}")}, []string{palette.Scrap.CSS()}
		if gene != glass.Strip {
			names, colours = productsOf(rules, gene)
		}
		name := strings.Join(names, "+")
		strand.Add(html.El("span", html.A("title", name), html.El("span", name), html.If(i >= c.Valid, html.Class("idle")),
			html.If(i < c.Valid, html.A("style", "background:linear-gradient(90deg,"+bands(colours)+")"))))
	}
	return strand
}

// productsOf names a configuration's products briefly, such as "3×P1", and gives their colours.
func productsOf(rules *glass.Rules, config int) (names, colours []string) {
	counts := make([]int, len(rules.Products))
	for _, slot := range rules.Configs[config].Slots {
		counts[rules.Slots[slot].Product]++
	}
	for p, n := range counts {
		if name := i18n.Name(rules.Products[p].Name); n > 0 {
			names, colours = append(names, html.If(n > 1, i18n.Int(n)+"×")+name), append(colours, palette.Product(p).CSS())
		}
	}
	return names, colours
}

func bands(colours []string) string {
	var stops []string
	for i, colour := range colours {
		stops = append(stops, colour+" 0 "+html.Number(100*float64(i+1)/float64(len(colours)))+"%")
	}
	return strings.Join(stops, ",")
}

// Breed marks on a strand how a child was made: its crossover point, and the gene that mutated.
func Breed(strand *html.Node, child ga.Chromosome) *html.Node {
	for i, gene := range strand.Children {
		gene.Add(html.If(i+1 == child.Crossover, html.Class("split")), html.If(i == child.Mutated, html.Class("mutated")))
	}
	return strand
}

type breeding struct{ *byhand.Breeding }

// Breeding starts a case of the genetic algorithm.
func Breeding(p byhand.Population) Case { return breeding{byhand.StartBreeding(p)} }

func (b breeding) work() *byhand.Work { return &b.Work }
func (b breeding) class() html.Class  { return "ga" }
func (b breeding) statement() string  { return flawed(b.Glass) }

func (b breeding) formula() *html.Node {
	return formula(i18n.T("Gene i starts at x and earns π. Parents a, b cross at r."),
		`\text{`+i18n.T("Fitness")+`} = \sum_i \pi_i(x_i)`, `\text{`+i18n.T("Child")+`} = (b_5 … b_{r+1} | a_r … a_1)`).Add(html.Class("lines"))
}

func (b breeding) onPaper() string {
	b.Rows = append(b.Rows, make([]ga.Chromosome, len(b.Children())+1)...)
	return i18n.T("A plan starts with gene 1 at 0 m, and stops at the first gene that does not fit. Find the fitness of chromosome 4. "+
		"Parent a is the fitter of 1 and 3, and b of 2 and 4. Breed a child for each r from 1 to {0}. "+
		"In the fittest, change gene {1} to “{2}”, and find its fitness.", len(b.Children()), b.Mutated+1, b.Name(b.Gene))
}

func (b breeding) key() string {
	var children []string
	for _, child := range b.Children() {
		children = append(children, i18n.Int(byhand.Points(child.Fitness)))
	}
	return i18n.T("The parents are {0} and {1}. From r = 1 on, the children's fitness is {2}. The mutation gives {3}.",
		b.Parents[0]+1, b.Parents[1]+1, strings.Join(children, ", "), byhand.Points(b.Rows[len(b.Rows)-1].Fitness))
}

func (b breeding) figure(func(int)) *html.Node {
	places := html.El("span.genes.places")
	for i := range byhand.Genes {
		places.Add(html.El("span", i18n.Int(i+1)))
	}
	body := html.El("tbody")
	for row, c := range b.Rows {
		name, fitness, parent := i18n.Int(row+1), i18n.Int(byhand.Points(c.Fitness)), slices.Index(b.Parents, row)
		switch {
		case parent >= 0:
			name = i18n.T("{0}: parent {1}", row+1, byhand.Parents[parent])
		case c.Genes == nil && row < len(b.Rows)-1:
			name = "r = " + i18n.Int(row+1-len(b.Members))
		case c.Crossover > 0:
			name = i18n.T("Child")
		case c.Mutated >= 0:
			name = i18n.T("Mutated")
		}
		if row == b.Open {
			// Which genes fit is part of the question.
			fitness, c.Valid = "?", len(c.Genes)
		}
		strand := Breed(Genes(b.Window.Rules, c, len(c.Genes)), c)
		if c.Genes == nil {
			fitness = ""
			strand.Add(slices.Repeat([]*html.Node{html.El("span.idle", "\u00a0")}, byhand.Genes))
		}
		body.Add(html.El("tr", html.If(row == b.Open, html.Class("now")), html.If(parent >= 0, html.Class("parent")),
			html.If(row == len(b.Members), html.Class("bred")), html.El("th", html.A("scope", "row"), name), html.El("td", strand), html.El("td", fitness)))
	}
	column := html.A("scope", "col")
	return html.El("table.chromosomes",
		html.El("thead", html.El("tr", html.El("th", column, i18n.T("Gene")), html.El("th", column, places), html.El("th", column, i18n.T("Fitness")))), body)
}
