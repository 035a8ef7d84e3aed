package inside

import (
	"slices"
	"strconv"

	"coldend/engine/glass"
	"coldend/engine/plan/ga"
	"coldend/internal/i18n"
	"coldend/internal/study/explain"
	"coldend/ui/internal/board"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/picture"
)

// genesShown is how many genes of each chromosome to draw: all that count in any of them, and one more.
func genesShown(all ...ga.Chromosome) int {
	const most = 20
	valid := slices.MaxFunc(all, func(a, b ga.Chromosome) int { return a.Valid - b.Valid }).Valid
	return min(most, valid+1, len(all[0].Genes))
}

func (t *evolution) relative(name string, strand *html.Node, fitness int64) *html.Node {
	return html.El("div", html.El("span", name), strand, html.El("span", t.amount(fitness)))
}

func (t *evolution) alone(c ga.Chromosome) *html.Node {
	return html.El("div.family", html.A("id", "inside-family"), t.relative(i18n.T("Genes"), board.Genes(t.w.Rules, c, genesShown(c)), c.Fitness))
}

// family draws a child's parents and, as far as a phase has got, the child.
func (t *evolution) family(g *explain.Generation, child ga.Chromosome, at phase) *html.Node {
	first, second := g.Parents[child.Parents[0]], g.Parents[child.Parents[1]]
	if at == crossing {
		child.Genes, child.Mutated = g.Crossed(child), -1
		cuts := ga.Decode(t.w, child.Genes)
		child.Valid, child.Fitness = len(cuts), t.w.Objective(cuts)
	}
	shown := genesShown(first, second, child)
	// member draws one of the three. Its genes from and up to some places are those that the child gets.
	member := func(name string, c ga.Chromosome, from, to, mutated int) *html.Node {
		strand := board.Genes(t.w.Rules, c, shown)
		for i, chip := range html.If(at != selecting, strand.Children) {
			chip.Add(html.If(i < from || i >= to, html.Class("dropped")))
		}
		return t.relative(name, board.Breed(strand, ga.Chromosome{Crossover: html.If(at != selecting, child.Crossover), Mutated: mutated}), c.Fitness)
	}
	return html.El("div.family", html.A("id", "inside-family"),
		member(i18n.T("Parent A"), first, 0, child.Crossover, -1),
		member(i18n.T("Parent B"), second, child.Crossover, shown, -1),
		html.If(at != selecting, member(i18n.T("Child"), child, 0, shown, child.Mutated)))
}

// geneNumbers numbers the cuts on the glass as their genes are.
func geneNumbers(cuts []glass.Cut) func(*picture.Picture) []*html.Node {
	return func(p *picture.Picture) (over []*html.Node) {
		for i, cut := range cuts {
			over = append(over, html.El("text.gene", picture.Percent("x", p.Share(cut.X+cut.Length/2)),
				html.A("y", "100%"), html.A("dy", "-0.4em"), strconv.Itoa(i+1)))
		}
		return over
	}
}

func (t *evolution) population(members []ga.Chromosome, generation, shown int, parents []int) *html.Node {
	list, width := html.El("div.population", html.A("role", "group"), html.A("aria-labelledby", "inside-generation")), genesShown(members...)
	for i, member := range members {
		var role string
		for k, parent := range parents {
			role += html.If(parent == i, "AB"[k:k+1])
		}
		list.Add(html.El("button", html.A("type", "button"), html.A("id", "inside-member-"+strconv.Itoa(i+1)),
			html.If(i == shown, html.A("aria-current", "true")), html.If(role != "", html.Class("parent")),
			html.Click(func() {
				t.goTo(t.step)
				t.picked = i
			}),
			html.El("span", i18n.Int(i+1), " ", html.El("b", role)), board.Genes(t.w.Rules, member, width), html.El("span", t.figure(member.Fitness))))
	}
	return html.El("div", html.El("p.note", html.A("id", "inside-generation"), i18n.T("Generation {0}, with each fitness in {1}", generation, t.name())), list)
}

// progress plots fitness up to a generation.
func (t *evolution) progress(generation int) *html.Node {
	const leastSpan = 10
	low, high := t.Readings[0].Mean, max(t.byDP, t.Readings[len(t.Readings)-1].Best)
	for _, reading := range t.Readings {
		low = min(low, reading.Mean)
	}
	p, span := t.newPlot(low, high), max(generation, leastSpan)
	x := func(r explain.Reading) float64 { return float64(r.Generation) / float64(span) }
	var last explain.Reading
	for _, reading := range t.Readings {
		if reading.Generation <= generation {
			last = reading
			p.on(bestLines, x(last), p.y(last.Best))
			p.on(thinCurve, x(last), p.y(last.Mean))
		}
	}
	p.line(rivalLines, 0, p.y(t.byDP), 1, p.y(t.byDP))
	p.dot(largeDots, x(last), p.y(last.Mean))
	p.dot(bestDots, x(last), p.y(last.Best))
	return p.view("inside-fitness", i18n.T("Best (green) and mean fitness in {0}, generations 0 to {1}. The dashed line is the dynamic program's plan.",
		t.name(), span))
}
