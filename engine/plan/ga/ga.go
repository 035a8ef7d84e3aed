// Package ga is the genetic algorithm of §4.2.2. A chromosome lists configurations and cuts behind
// a fault (Figure 4.2). Only its valid length, the genes that fit in the window, counts.
//
//	draw twenty chromosomes at random
//	in each generation:
//		keep the two fittest
//		pick pairs of parents, and cross them at a point R within both valid lengths (Figure 4.3)
//		mutate a gene F within a child's valid length
//
// The restart after a stall is ours.
package ga

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/leap"
	"coldend/engine/plan"
	"coldend/internal/random"
)

// Population and Elite are the thesis's. It names no selection or rates; ours are a
// tournament of two, crossover always, and mutation for this share of offspring.
const (
	Population      = 20
	Elite           = 2
	mutationPercent = 80
)

// patience is how many generations may pass with no gain. An early gene moves every
// later cut, so twenty chromosomes soon agree on their first genes and stay there. The
// fittest is then set aside, and the rest start afresh.
const patience = 15

// DefaultGenerations is the work limit that stands in for the thesis's three seconds.
const DefaultGenerations = 300

// Chromosome is one member of the population.
type Chromosome struct {
	// Genes are configurations, or glass.Strip for a cut behind the next fault.
	Genes   []int
	Valid   int
	Fitness int64
	// Parents index the generation before. Crossover is how many genes came from the
	// first, or 0 for an elite or a founder. Mutated is the gene that changed, or -1.
	Parents   [2]int
	Crossover int
	Mutated   int
}

// Planner is the GA planner. Its zero value is ready.
type Planner struct {
	// Generations overrides DefaultGenerations.
	Generations int
	// Observe, if set, is shown each generation, fittest first. It must copy what it keeps.
	Observe func(generation []Chromosome)

	w      *plan.Window
	survey leap.Survey
	faults plan.Faults
	stream random.Stream
	// Scratch for one chromosome.
	cuts  []glass.Cut
	sound []int
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	p.w, p.faults, p.stream, p.sound = w, plan.NewFaults(w), random.New(int64(w.Start)), make([]int, len(w.Values))
	if w.Start >= w.Horizon() {
		return plan.Plan{Cuts: p.faults.Finish(nil), Outcome: plan.Feasible}
	}
	p.survey.Take(w)
	parents, offspring := p.blank(), p.blank()
	p.found(parents)
	p.rank(parents)
	left, idle := cmp.Or(p.Generations, DefaultGenerations), 0
	var setAside, fittest int64 = math.MinInt64, math.MinInt64
	for ; left > 0 && !w.OutOfTime(); left-- {
		// The fittest of an earlier start is kept but does not breed, or its line would take over again.
		firstBreeder := 0
		if parents[0].Fitness == setAside {
			firstBreeder = 1
		}
		idle++
		if parents[firstBreeder].Fitness > fittest {
			fittest, idle = parents[firstBreeder].Fitness, 0
		}
		if idle < patience {
			p.breed(offspring, parents, firstBreeder)
		} else {
			setAside, fittest = parents[0].Fitness, math.MinInt64
			keep(offspring, parents, 0)
			p.found(offspring[1:])
		}
		parents, offspring = offspring, parents
		p.rank(parents)
	}
	return plan.Plan{Cuts: p.faults.Finish(slices.Clone(p.decode(parents[0].Genes))), Outcome: plan.Feasible, TimedOut: left > 0}
}

func (p *Planner) rank(population []Chromosome) {
	slices.SortStableFunc(population, func(a, b Chromosome) int { return cmp.Compare(b.Fitness, a.Fitness) })
	if p.Observe != nil {
		p.Observe(population)
	}
}

func (p *Planner) breed(offspring, parents []Chromosome, first int) {
	for i := range Elite {
		keep(offspring, parents, i)
	}
	// The fitter of two is the earlier in a ranked population.
	tournament := func() int { return first + min(p.stream.Below(Population-first), p.stream.Below(Population-first)) }
	for i := Elite; i < Population; i += 2 {
		a, b := tournament(), tournament()
		point := 1 + p.stream.Below(max(1, min(parents[a].Valid, parents[b].Valid)))
		p.cross(&offspring[i], parents, a, b, point)
		p.cross(&offspring[i+1], parents, b, a, point)
	}
}

// keep carries a parent into the next generation as it is.
func keep(offspring, parents []Chromosome, i int) {
	genes := offspring[i].Genes
	copy(genes, parents[i].Genes)
	offspring[i] = Chromosome{Genes: genes, Valid: parents[i].Valid, Fitness: parents[i].Fitness, Parents: [2]int{i, i}, Mutated: -1}
}

func (p *Planner) cross(child *Chromosome, parents []Chromosome, a, b, point int) {
	*child = Chromosome{Genes: child.Genes, Parents: [2]int{a, b}, Crossover: point, Mutated: -1}
	copy(child.Genes, parents[a].Genes[:point])
	copy(child.Genes[point:], parents[b].Genes[point:])
	if p.stream.Below(100) < mutationPercent {
		child.Mutated = p.stream.Below(max(1, len(p.decode(child.Genes))))
		child.Genes[child.Mutated] = p.randomGene()
	}
	p.evaluate(child)
}

// evaluate sets Valid and Fitness. The window's objective ranks plans as the thesis's
// fitness, value less scrap area, does.
func (p *Planner) evaluate(c *Chromosome) {
	cuts := p.decode(c.Genes)
	clear(p.sound)
	p.survey.AddSound(p.sound, cuts...)
	c.Valid, c.Fitness = len(cuts), p.w.Worth(p.sound)+p.w.Leftover(p.w.EndOf(cuts))
}

// Decode returns the cuts that genes stand for, up to the first that does not fit.
func Decode(w *plan.Window, genes []int) []glass.Cut {
	return (&Planner{w: w, faults: plan.NewFaults(w)}).decode(genes)
}

// decode is Decode into scratch memory.
func (p *Planner) decode(genes []int) []glass.Cut {
	w, cuts, x, horizon := p.w, p.cuts[:0], p.w.Start, p.w.Horizon()
	for i := 0; i < len(genes) && x < horizon; i++ {
		var cut glass.Cut
		if genes[i] == glass.Strip {
			cut, _ = p.faults.Behind(x)
		} else {
			cut = w.Rules.ConfigCut(genes[i], x)
		}
		if cut.End() > w.End {
			break
		}
		cuts, x = append(cuts, cut), cut.End()
	}
	p.cuts = cuts
	return cuts
}

func (p *Planner) blank() []Chromosome {
	// A strip is at least the minimum cut long, and passes a defect or ends the view.
	view := p.w.End - p.w.Start
	genes := min(view/p.w.Rules.MinCut, view/p.w.Rules.Shortest()+len(p.w.Defects)) + 1
	p.cuts = slices.Grow(p.cuts[:0], genes)
	population := make([]Chromosome, Population)
	for i := range population {
		population[i].Genes = make([]int, genes)
	}
	return population
}

// found fills a population with random chromosomes.
func (p *Planner) found(population []Chromosome) {
	for i := range population {
		population[i] = Chromosome{Genes: population[i].Genes, Mutated: -1}
		for g := range population[i].Genes {
			population[i].Genes[g] = p.randomGene()
		}
		p.evaluate(&population[i])
	}
}

func (p *Planner) randomGene() int {
	// However many configurations there are, strips must stay within reach.
	const rarestStrip = 8
	configs := len(p.w.Rules.Configs)
	if p.stream.Below(min(configs+1, rarestStrip)) == 0 {
		return glass.Strip
	}
	return p.stream.Below(configs)
}
