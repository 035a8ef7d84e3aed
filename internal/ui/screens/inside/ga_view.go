package inside

import (
	"slices"
	"strconv"

	"coldend/internal/engine/explain"
	"coldend/internal/engine/glass"
	"coldend/internal/engine/plan/ga"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/picture"
)

// genesShown is how many genes of each chromosome to draw: all that count in any of them, and one more.
func genesShown(all ...ga.Chromosome) int {
	const most = 20
	valid := slices.MaxFunc(all, func(a, b ga.Chromosome) int { return a.Valid - b.Valid }).Valid
	return min(most, valid+1, len(all[0].Genes))
}

// genes draws a chromosome. mark gives the class of each gene.
func (t *evolution) genes(genes []int, valid, shown int, mark func(i int) string) *h.Node {
	strand := h.El("span.genes")
	for i, gene := range genes[:shown] {
		// Strips are glass.Strip, so genes read as in the thesis: 0 for a strip, and configurations from 1.
		chip, colour := h.El("span", strconv.Itoa(gene+1)), look.Scrap
		if gene != glass.Strip {
			colour = look.Product(gene)
		}
		if mark != nil {
			chip.Add(h.Class(mark(i)))
		}
		if i < valid {
			chip.Add(h.A("style", "background:"+colour.CSS()))
		} else {
			chip.Add(h.Class("idle"))
		}
		strand.Add(chip)
	}
	return strand
}

func (t *evolution) relative(name string, strand *h.Node, fitness int64) *h.Node {
	return h.El("div", h.El("span", name), strand, h.El("span", t.amount(fitness)))
}

func (t *evolution) alone(c ga.Chromosome) *h.Node {
	const mostNamed = 12
	key := h.El("p")
	if configs := len(t.w.Rules.Configs); configs <= mostNamed {
		for gene := glass.Strip; gene < configs; gene++ {
			key.Add(h.El("span", t.geneName(gene)), " ")
		}
	}
	return h.El("div.family", h.A("id", "inside-family"), t.relative(text.T("Genes"), t.genes(c.Genes, c.Valid, genesShown(c), nil), c.Fitness), key)
}

// family draws a child's parents and, as far as a phase has got, the child.
func (t *evolution) family(g *explain.Generation, child ga.Chromosome, at phase) *h.Node {
	first, second := g.Parents[child.Parents[0]], g.Parents[child.Parents[1]]
	if at == crossing {
		child.Genes, child.Mutated = g.Crossed(child), -1
		cuts := explain.Decode(t.w, child.Genes)
		child.Valid, child.Fitness = len(cuts), t.w.Objective(cuts)
	}
	shown := genesShown(first, second, child)
	marks := func(passed func(i int) bool, mutated int) func(int) string {
		return func(i int) string {
			if at == selecting {
				return ""
			}
			return h.If(i == child.Crossover, "split ") + h.If(!passed(i), "dropped ") + h.If(i == mutated, "mutated")
		}
	}
	family := h.El("div.family", h.A("id", "inside-family"),
		t.relative(text.T("Parent A"), t.genes(first.Genes, first.Valid, shown, marks(func(i int) bool { return i < child.Crossover }, -1)), first.Fitness),
		t.relative(text.T("Parent B"), t.genes(second.Genes, second.Valid, shown, marks(func(i int) bool { return i >= child.Crossover }, -1)), second.Fitness))
	if at != selecting {
		family.Add(t.relative(text.T("Child"), t.genes(child.Genes, child.Valid, shown, marks(func(int) bool { return true }, child.Mutated)), child.Fitness))
	}
	return family
}

// geneNumbers writes each cut's gene on the glass.
func geneNumbers(cuts []glass.Cut) func(*picture.Picture) []*h.Node {
	return func(p *picture.Picture) (over []*h.Node) {
		for _, cut := range cuts {
			over = append(over, h.El("text.gene", picture.Percent("x", p.Share(cut.X+cut.Length/2)), h.A("y", "100%"), h.A("dy", "-0.4em"), strconv.Itoa(cut.Config+1)))
		}
		return over
	}
}

func (t *evolution) population(members []ga.Chromosome, generation, shown int, parents []int) *h.Node {
	list, width := h.El("div.population", h.A("role", "group"), h.A("aria-labelledby", "inside-generation")), genesShown(members...)
	for i, member := range members {
		var role string
		for k, parent := range parents {
			role += h.If(parent == i, "AB"[k:k+1])
		}
		list.Add(h.El("button", h.A("type", "button"), h.A("id", "inside-member-"+strconv.Itoa(i+1)), h.If(i == shown, h.A("aria-current", "true")), h.If(role != "", h.Class("parent")),
			h.Click(func() {
				t.goTo(t.step)
				t.picked = i
			}),
			h.El("span", text.Int(i+1), " ", h.El("b", role)), t.genes(member.Genes, member.Valid, width, nil), h.El("span", t.figure(member.Fitness))))
	}
	return h.El("div", h.El("p.note", h.A("id", "inside-generation"), text.T("Generation {0}, with each fitness in {1}", generation, t.name())), list)
}

// progress plots fitness up to a generation.
func (t *evolution) progress(generation int) *h.Node {
	const leastSpan = 10
	low, high := t.Readings[0].Mean, max(t.byDP, t.Readings[len(t.Readings)-1].Best)
	for _, reading := range t.Readings {
		low = min(low, reading.Mean)
	}
	p, span := newPlot(low, high), max(generation, leastSpan)
	var best, mean path
	var last explain.Reading
	for _, reading := range t.Readings {
		if reading.Generation <= generation {
			x := float64(reading.Generation) / float64(span)
			best, mean, last = best.on(x, p.y(reading.Best)), mean.on(x, p.y(reading.Mean)), reading
		}
	}
	x := float64(last.Generation) / float64(span)
	p.draw("rival", path{}.line(0, p.y(t.byDP), 1, p.y(t.byDP)))
	p.draw("curve thin", mean)
	p.draw("best", best)
	p.draw("dots large", path{}.dot(x, p.y(last.Mean)))
	p.draw("best dots large", path{}.dot(x, p.y(last.Best)))
	return p.view("inside-fitness", text.T("Best (green) and mean fitness in {0}, generations 0 to {1}. The dashed line is the dynamic program's plan.", t.name(), span), h.Class("middling"))
}
