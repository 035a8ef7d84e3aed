// Package ga is the genetic algorithm of §4.2.2. A chromosome lists configurations and
// cuts behind a fault. Only its valid length, the genes that fit in the window, counts,
// and crossover and mutation act within that.
package ga

import (
	"cmp"
	"math"
	"slices"

	"coldend/engine/glass"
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
	survey plan.Survey
	faults plan.Faults
	stream random.Stream
	sound  []int
	// aside is 1 while the fittest is from an earlier start. It is kept but does not breed,
	// or its line would take over again.
	aside int
}

// Plan implements plan.Planner.
func (p *Planner) Plan(w *plan.Window) plan.Plan {
	if w.Start >= w.Horizon() {
		return plan.Plan{Cuts: plan.NewFaults(w).Finish(nil), Outcome: plan.Feasible}
	}
	p.w, p.faults, p.stream = w, plan.NewFaults(w), random.New(int64(w.Start))
	p.survey.Take(w)
	p.sound = make([]int, len(w.Values))
	parents, offspring := p.blank(), p.blank()
	p.found(parents)
	timedOut, idle := false, 0
	var setAside, fittest int64 = math.MinInt64, math.MinInt64
	for generation := 0; ; generation++ {
		slices.SortStableFunc(parents, func(a, b Chromosome) int { return cmp.Compare(b.Fitness, a.Fitness) })
		if p.Observe != nil {
			p.Observe(parents)
		}
		if generation == cmp.Or(p.Generations, DefaultGenerations) {
			break
		}
		if timedOut = w.OutOfTime(); timedOut {
			break
		}
		if p.aside = 0; parents[0].Fitness == setAside {
			p.aside = 1
		}
		if idle++; parents[p.aside].Fitness > fittest {
			fittest, idle = parents[p.aside].Fitness, 0
		}
		if idle < patience {
			p.breed(parents, offspring)
		} else {
			setAside, fittest = parents[0].Fitness, math.MinInt64
			keep(offspring, parents, 0)
			p.found(offspring[1:])
		}
		parents, offspring = offspring, parents
	}
	return plan.Plan{Cuts: p.faults.Finish(p.Cuts(parents[0])), Outcome: plan.Feasible, TimedOut: timedOut}
}

// Cuts returns what a chromosome of the last Plan stands for.
func (p *Planner) Cuts(c Chromosome) []glass.Cut {
	cuts, x := make([]glass.Cut, c.Valid), p.w.Start
	for i := range cuts {
		cuts[i], _ = p.decode(c.Genes[i], x)
		x = cuts[i].End()
	}
	return cuts
}

func (p *Planner) blank() []Chromosome {
	// A strip is at least the minimum cut long, and passes a defect or ends the view.
	view := p.w.End - p.w.Start
	genes := min(view/p.w.Rules.MinCut, view/p.w.Rules.Shortest()+len(p.w.Defects)) + 1
	population := make([]Chromosome, Population)
	for i := range population {
		population[i] = Chromosome{Genes: make([]int, genes), Mutated: -1}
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

// keep carries a parent into the next generation as it is.
func keep(offspring, parents []Chromosome, i int) {
	copy(offspring[i].Genes, parents[i].Genes)
	offspring[i] = Chromosome{Genes: offspring[i].Genes, Valid: parents[i].Valid, Fitness: parents[i].Fitness, Parents: [2]int{i, i}, Mutated: -1}
}

func (p *Planner) breed(parents, offspring []Chromosome) {
	for i := range Elite {
		keep(offspring, parents, i)
	}
	for i := Elite; i < Population; i += 2 {
		a, b := p.tournament(), p.tournament()
		point := 1 + p.stream.Below(max(1, min(parents[a].Valid, parents[b].Valid)))
		p.cross(&offspring[i], parents, a, b, point)
		p.cross(&offspring[i+1], parents, b, a, point)
	}
}

// tournament returns the fitter of two, which is the earlier in a sorted population.
func (p *Planner) tournament() int {
	return p.aside + min(p.stream.Below(Population-p.aside), p.stream.Below(Population-p.aside))
}

func (p *Planner) cross(child *Chromosome, parents []Chromosome, a, b, point int) {
	*child = Chromosome{Genes: child.Genes, Parents: [2]int{a, b}, Crossover: point, Mutated: -1}
	copy(child.Genes, parents[a].Genes[:point])
	copy(child.Genes[point:], parents[b].Genes[point:])
	if p.stream.Below(100) < mutationPercent {
		child.Mutated = p.stream.Below(max(1, p.validLength(child.Genes)))
		child.Genes[child.Mutated] = p.randomGene()
	}
	p.evaluate(child)
}

// decode returns a gene's cut at x, and whether it fits.
func (p *Planner) decode(gene, x int) (glass.Cut, bool) {
	if x >= p.w.Horizon() {
		return glass.Cut{}, false
	}
	if gene == glass.Strip {
		return p.faults.Behind(x)
	}
	cut := p.w.Rules.ConfigCut(gene, x)
	return cut, cut.End() <= p.w.End
}

func (p *Planner) validLength(genes []int) int {
	x := p.w.Start
	for i, gene := range genes {
		cut, fits := p.decode(gene, x)
		if !fits {
			return i
		}
		x = cut.End()
	}
	return len(genes)
}

// evaluate sets Valid and Fitness. The window's objective ranks plans as the thesis's
// fitness, value less scrap area, does.
func (p *Planner) evaluate(c *Chromosome) {
	clear(p.sound)
	x := p.w.Start
	for c.Valid = 0; c.Valid < len(c.Genes); c.Valid++ {
		cut, fits := p.decode(c.Genes[c.Valid], x)
		if !fits {
			break
		}
		if cut.Config != glass.Strip {
			p.survey.AddSound(p.sound, cut.Config, x)
		}
		x = cut.End()
	}
	c.Fitness = p.w.Worth(p.sound) + p.w.Leftover(x)
}
