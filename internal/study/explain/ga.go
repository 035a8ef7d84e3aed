package explain

import (
	"cmp"
	"slices"

	"coldend/engine/plan"
	"coldend/engine/plan/ga"
)

// An evolution keeps its first generations, its last, and the latest of those that found
// a fitter plan, as far as its budget of genes goes.
const (
	firstGenerations = 6
	mostGenerations  = 24
	geneBudget       = 40_000
	mostReadings     = 300
)

// Generation is a population, fittest first, with the one that bred it.
type Generation struct {
	Number           int
	Members, Parents []ga.Chromosome
	// Improved says that its fittest beats every earlier one.
	Improved bool
}

// Restarted reports whether breeding had stalled, so that all but the fittest were drawn afresh.
func (g *Generation) Restarted() bool {
	return g.Number > 0 && !slices.ContainsFunc(g.Members, func(c ga.Chromosome) bool { return c.Crossover > 0 })
}

// Drawn reports whether a member was drawn at random, and so has no parents.
func (g *Generation) Drawn(member ga.Chromosome) bool {
	return g.Number == 0 || (member.Crossover == 0 && !slices.Equal(member.Genes, g.Parents[member.Parents[0]].Genes))
}

// Reading is a generation's best and mean fitness.
type Reading struct {
	Generation int
	Best, Mean int64
}

// Evolution is a run of the genetic algorithm.
type Evolution struct {
	Plan        plan.Plan
	Generations []Generation
	Readings    []Reading
	// Found is the generation in which the final plan's fitness was first reached.
	Found int
}

// Evolve traces the genetic algorithm for some generations, or 0 for its default.
func Evolve(w *plan.Window, generations int) *Evolution {
	t, last := &Evolution{}, cmp.Or(generations, ga.DefaultGenerations)
	stride := (last + mostReadings - 1) / mostReadings
	var parents []ga.Chromosome
	number := 0
	planner := ga.Planner{Generations: generations, Observe: func(population []ga.Chromosome) {
		members, total := slices.Clone(population), int64(0)
		for i, member := range members {
			members[i].Genes = slices.Clone(member.Genes)
			total += member.Fitness
		}
		improved := number > 0 && members[0].Fitness > parents[0].Fitness
		if improved {
			t.Found = number
		}
		if number%stride == 0 || number == last {
			t.Readings = append(t.Readings, Reading{number, members[0].Fitness, total / ga.Population})
		}
		if number < firstGenerations || improved || number == last {
			t.Generations = append(t.Generations, Generation{number, members, parents, improved})
		}
		if room := min(mostGenerations, max(3, geneBudget/(2*ga.Population*len(members[0].Genes)))); len(t.Generations) > room {
			oldest := min(firstGenerations, room-1)
			t.Generations = slices.Delete(t.Generations, oldest, oldest+1)
		}
		parents, number = members, number+1
	}}
	t.Plan = planner.Plan(w)
	return t
}

// Example returns the child whose breeding is told: the fittest. In the first generation, which shows what
// the operators do, it is the fittest whose plan crossover and mutation both changed, as far as there is one.
func (g *Generation) Example(w *plan.Window) ga.Chromosome {
	merit := func(child ga.Chromosome) (merit int) {
		if child.Crossover == 0 || g.Number > 1 {
			return min(child.Crossover-1, 0)
		}
		crossed := ga.Decode(w, g.Crossed(child))
		differs := func(genes []int) bool { return !slices.Equal(ga.Decode(w, genes), crossed) }
		if differs(g.Parents[child.Parents[0]].Genes) && differs(g.Parents[child.Parents[1]].Genes) {
			merit += 2
		}
		if differs(child.Genes) {
			merit++
		}
		return merit
	}
	return slices.MaxFunc(g.Members, func(a, b ga.Chromosome) int { return merit(a) - merit(b) })
}

// Crossed returns a child's genes as crossover left them, before any mutation.
func (g *Generation) Crossed(child ga.Chromosome) []int {
	return slices.Concat(g.Parents[child.Parents[0]].Genes[:child.Crossover], g.Parents[child.Parents[1]].Genes[child.Crossover:])
}
