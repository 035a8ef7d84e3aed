package inside

import (
	"coldend/engine/glass"
	"coldend/engine/plan/ga"
	"coldend/internal/i18n"
	"coldend/internal/study/explain"
	"coldend/ui/internal/html"
)

// phase is a part of a generation's story.
type phase int

const (
	encoding phase = iota
	selecting
	crossing
	mutating
	ranking
	concluding
)

type episode struct {
	generation *explain.Generation
	phase      phase
}

// evolution tells the genetic algorithm. The first generation bred, and each that finds a
// fitter plan, is told through one child. What is picked is a member of the population on show.
type evolution struct {
	*showing
	*explain.Evolution
	episodes []episode
}

func newEvolution(s *showing, t *traced) tour {
	all := t.Evolution.Generations
	episodes := []episode{{&all[0], encoding}}
	for i := range all {
		g := &all[i]
		if g.Number == 1 || (g.Improved && !g.Restarted()) {
			episodes = append(episodes, episode{g, selecting}, episode{g, crossing}, episode{g, mutating})
		}
		episodes = append(episodes, episode{g, ranking})
	}
	return &evolution{s, t.Evolution, append(episodes, episode{&all[len(all)-1], concluding})}
}

func (t *evolution) landmarks() []landmark {
	marks := []landmark{{0, i18n.T("A chromosome")}, {1, i18n.T("The first population")}}
	for step, e := range t.episodes {
		if e.phase == selecting {
			marks = append(marks, landmark{step, html.If(len(marks) == 2, i18n.T("Breeding"))})
		}
	}
	return append(marks, landmark{len(t.episodes) - 1, i18n.T("The plan")})
}

func (t *evolution) frame(step int) frame {
	e := t.episodes[step]
	g := e.generation
	population, number, shown := g.Members, g.Number, 0
	child := g.Example(t.w)
	var parents []int
	if e.phase >= selecting && e.phase <= mutating {
		population, number, shown, parents = g.Parents, g.Number-1, nothingPicked, child.Parents[:]
	}
	var genes []int
	var says string
	var family *html.Node
	switch {
	case t.picked != nothingPicked:
		shown = t.picked
		genes, says = population[shown].Genes, t.describe(population[shown], shown, g, number)
		family = t.alone(population[shown])
		if number == g.Number && population[shown].Crossover > 0 {
			family = t.family(g, population[shown], mutating)
		}
	case parents != nil:
		genes, says = t.breeding(g, child, e.phase)
		family = t.family(g, child, e.phase)
	default:
		genes, says, family = population[0].Genes, t.summary(e), t.alone(population[0])
	}
	cuts := ga.Decode(t.w, genes)
	return frame{
		says: says, cuts: cuts, firm: len(cuts), over: geneNumbers(cuts),
		below: []*html.Node{family, html.If(len(family.Children) == 1, t.progress(number))}, side: t.population(population, number, shown, parents),
	}
}

func (t *evolution) summary(e episode) string {
	g := e.generation
	best, mean := g.Members[0], int64(0)
	for _, member := range g.Members {
		mean += member.Fitness
	}
	mean /= int64(len(g.Members))
	switch {
	case e.phase == encoding:
		return sentences(
			i18n.T("The genetic algorithm writes a plan as a chromosome: "+
				"a row of genes, each a configuration, or a strip that ends behind the next defect. Gene 1, on the right, is cut first."),
			i18n.T("Only the genes that fit in the view count, here {0}. The chromosome's fitness is what that plan is worth: {1}.", best.Valid, t.amount(best.Fitness)))
	case e.phase == concluding:
		versus := i18n.T("The dynamic program, which is exact for such plans, does no better. The genetic algorithm cannot know that, so it breeds on to its limit.")
		if t.byDP > best.Fitness {
			versus = i18n.T("The dynamic program finds such a plan worth {0} more: breeding promises a good plan, not the best.", t.gap(t.byDP-best.Fitness))
		}
		return sentences(i18n.T("After {0} generations the fittest is the plan. It is worth {1}, first reached in generation {2}.",
			g.Number, t.amount(best.Fitness), t.Found), versus, t.againstExact(best.Fitness))
	case g.Number == 0:
		return i18n.T("It starts with {0} chromosomes drawn at random. The fittest is worth {1}, and their mean is {2}. "+
			"Pick any of them to see its plan.", len(g.Members), t.amount(best.Fitness), t.amount(mean))
	}
	change := i18n.T("No child beats the best so far, {0}.", t.amount(best.Fitness))
	if g.Improved {
		change = i18n.T("The best fitness rises by {0}, to {1}.", t.gap(best.Fitness-g.Parents[0].Fitness), t.amount(best.Fitness))
	}
	if g.Restarted() {
		return sentences(i18n.T("Breeding had stalled, so generation {0} keeps only the fittest and draws the rest afresh.", g.Number),
			html.If(g.Improved, change), i18n.T("The mean is {0}.", t.amount(mean)))
	}
	return sentences(i18n.T("Generation {0} is the {1} fittest of the last, kept unchanged so that the best is never lost, and {2} children.",
		g.Number, ga.Elite, len(g.Members)-ga.Elite), change, i18n.T("The mean is {0}.", t.amount(mean)))
}

// breeding returns the genes to show at one phase of a child's making, and what to say.
func (t *evolution) breeding(g *explain.Generation, child ga.Chromosome, at phase) ([]int, string) {
	first, second := g.Parents[child.Parents[0]], g.Parents[child.Parents[1]]
	crossed := g.Crossed(child)
	before := t.w.Objective(ga.Decode(t.w, crossed))
	switch at {
	case selecting:
		return first.Genes, sentences(i18n.T("Follow one child of generation {0}.", g.Number),
			i18n.T("Each parent is the fitter of two drawn at random. A ranks {0}, with {1}, and is in the picture. B ranks {2}, with {3}.",
				child.Parents[0]+1, t.amount(first.Fitness), child.Parents[1]+1, t.amount(second.Fitness)))
	case crossing:
		return crossed, sentences(
			i18n.N(child.Crossover, "Crossover: the child takes its first gene from A, and the rest from B.",
				"Crossover: the child takes its first {0} genes from A, and the rest from B."),
			i18n.T("B's cuts may now start elsewhere and meet other defects. As it stands, the child is worth {0}.", t.amount(before)))
	}
	var change string
	switch gene := child.Mutated; {
	case gene < 0:
		change = i18n.T("Most children have one gene drawn afresh, but this one is left as it is.")
	case crossed[gene] == child.Genes[gene]:
		change = i18n.T("Mutation draws gene {0} afresh, but it comes up the same.", gene+1)
	default:
		change = i18n.T("Mutation draws gene {0} afresh: {1} becomes {2}.", gene+1, t.geneName(crossed[gene]), t.geneName(child.Genes[gene]))
	}
	return child.Genes, sentences(change,
		i18n.T("The child's fitness is {0}. The best before it was {1}.", t.amount(child.Fitness), t.amount(g.Parents[0].Fitness)))
}

// describe words a member of g, or of the generation before it, whose own parents are not kept.
func (t *evolution) describe(c ga.Chromosome, rank int, g *explain.Generation, generation int) string {
	var origin string
	switch {
	case c.Crossover > 0:
		origin = i18n.T("Its parents ranked {0} and {1} in the generation before, and were crossed after gene {2}.", c.Parents[0]+1, c.Parents[1]+1, c.Crossover)
	case generation == 0 || (generation == g.Number && g.Drawn(c)):
		origin = i18n.T("It was drawn at random.")
	case generation == g.Number:
		origin = i18n.T("It was kept unchanged from the generation before.")
	}
	return sentences(i18n.T("This chromosome ranks {0} in generation {1}, with a fitness of {2}.", rank+1, generation, t.amount(c.Fitness)), origin)
}

func (t *evolution) geneName(gene int) string {
	if gene == glass.Strip {
		return i18n.T("strip{#of scrap}")
	}
	return t.cutName(t.w.Rules.ConfigCut(gene, 0))
}
