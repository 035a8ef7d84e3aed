package byhand

import (
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/plan/dp"
	"coldend/engine/plan/ga"
	"coldend/internal/i18n"
)

// Genes is the length of a chromosome.
const Genes = 5

// Parents names the two parents.
var Parents = [2]string{"a", "b"}

// tournaments has, for each parent, the two members of which it is the fitter.
var tournaments = [2][2]int{{0, 2}, {1, 3}}

// Population is a case for the genetic algorithm: four chromosomes, and a mutation that sets the gene at Mutated to Gene.
type Population struct {
	Glass
	Members       [4][]int
	Mutated, Gene int
}

// DrawPopulation returns a population in which no two are equally fit. Just one crossover
// point gives a child that is fitter than them all, and the mutation makes it fitter still.
func DrawPopulation(seed int) Population {
	const triesPerGlass, mutations = 50, 10
	for d := newDice(2, seed); ; {
		p := Population{Glass: d.flawedGlass(12, 3)}
		w := p.window()
		gene := func() int { return d.roll(glass.Strip, len(p.Products)-1) }
		for range triesPerGlass {
			for i := range p.Members {
				p.Members[i] = []int{gene(), gene(), gene(), gene(), gene()}
			}
			b := newBreeding(p, w)
			better := b.betterChildren()
			for try := 0; try < mutations && len(better) == 1 && b.varied(); try++ {
				b.Mutated, b.Gene = d.Below(better[0].Valid), gene()
				if b.mutate(better[0]).Fitness > better[0].Fitness {
					return b.Population
				}
			}
		}
	}
}

// Breeding is one child being bred.
type Breeding struct {
	Work
	Population
	// Rows are the members, then the child and its mutation once they are made.
	Rows []ga.Chromosome
	// Open is the row whose fitness is asked for, or -1.
	Open    int
	Parents []int
}

func newBreeding(p Population, w *plan.Window) *Breeding {
	b := &Breeding{Work: Work{Window: w}, Population: p}
	for _, genes := range p.Members {
		b.Rows = append(b.Rows, b.chromosome(genes))
	}
	return b
}

// StartBreeding starts work on a case of DrawPopulation's.
func StartBreeding(p Population) *Breeding {
	b := newBreeding(p, p.window())
	b.Said = i18n.T("A chromosome is a plan: gene 1 is cut first, at 0 m. It stops at the first gene that does not fit.")
	b.askFitness(len(p.Members)-1, i18n.T("Chromosome {0} has no fitness yet. What do its pieces earn?", len(p.Members)), b.askParent)
	return b
}

func (b *Breeding) chromosome(genes []int) ga.Chromosome {
	cuts := ga.Decode(b.Window, genes)
	return ga.Chromosome{Genes: genes, Valid: len(cuts), Fitness: b.Window.Objective(cuts), Mutated: -1}
}

func (b *Breeding) fitness(row int) int { return Points(b.Rows[row].Fitness) }

func (b *Breeding) cuts(row int) []glass.Cut { return ga.Decode(b.Window, b.Rows[row].Genes) }

func (b *Breeding) winner(tournament int) int {
	return slices.MaxFunc(tournaments[tournament][:], func(i, j int) int { return b.fitness(i) - b.fitness(j) })
}

// fittest returns the best fitness among the members.
func (b *Breeding) fittest() int { return max(b.fitness(b.winner(0)), b.fitness(b.winner(1))) }

// Children returns the child of each crossover point, from 1 to the last that is within both parents' plans.
func (b *Breeding) Children() (children []ga.Chromosome) {
	first, second := b.Rows[b.winner(0)], b.Rows[b.winner(1)]
	for point := 1; point <= min(first.Valid, second.Valid, Genes-1); point++ {
		child := b.chromosome(slices.Concat(first.Genes[:point], second.Genes[point:]))
		child.Crossover = point
		children = append(children, child)
	}
	return children
}

func (b *Breeding) betterChildren() []ga.Chromosome {
	return slices.DeleteFunc(b.Children(), func(c ga.Chromosome) bool { return Points(c.Fitness) <= b.fittest() })
}

func (b *Breeding) mutate(child ga.Chromosome) ga.Chromosome {
	genes := slices.Clone(child.Genes)
	genes[b.Mutated] = b.Gene
	mutant := b.chromosome(genes)
	mutant.Mutated = b.Mutated
	return mutant
}

// varied reports whether the members all differ in fitness, and have plans of some length.
func (b *Breeding) varied() bool {
	const fewestCuts = 3
	seen := map[int64]bool{0: true}
	for _, member := range b.Rows {
		if seen[member.Fitness] || member.Valid < fewestCuts {
			return false
		}
		seen[member.Fitness] = true
	}
	return true
}

func (b *Breeding) askFitness(row int, asks string, then func()) {
	cuts := b.cuts(row)
	var starts, earnings []string
	for _, cut := range cuts {
		starts, earnings = append(starts, i18n.Int(cut.X/Metre)), append(earnings, i18n.Int(b.worth(cut)))
	}
	b.Open, b.Cuts = row, nil
	b.Step = Step{Asks: asks, Unknown: i18n.T("Fitness"), Right: b.fitness(row), Looks: []Look{{i18n.T("its plan"), cuts}}}
	b.take = func(answer int) error {
		if answer != b.Right && answer == b.worthIfClean(cuts...) {
			return spoiled(answer)
		}
		if answer != b.Right {
			return refuse(i18n.T("It is not {0}. The cuts that fit start at {1} m. Add up their pieces that have no defect.", answer, strings.Join(starts, ", ")))
		}
		b.Open, b.Said = -1, i18n.T("Its cuts earn {0} = {1}.", strings.Join(earnings, " + "), answer)
		b.lay(cuts)
		then()
		return nil
	}
}

func (b *Breeding) askParent() {
	drawn := tournaments[len(b.Parents)]
	b.Step = Step{Right: b.winner(len(b.Parents)), Asks: i18n.T("Selection: chromosomes {0} and {1} are drawn for a tournament. Which becomes parent {2}?",
		drawn[0]+1, drawn[1]+1, Parents[len(b.Parents)])}
	for member := range b.Members {
		b.Choices = append(b.Choices, Choice{member, i18n.Int(member + 1)})
	}
	b.take = func(answer int) error {
		if !slices.Contains(drawn[:], answer) {
			return refuse(i18n.T("Only {0} and {1} were drawn. The draw is what gives the less fit a chance to breed.", drawn[0]+1, drawn[1]+1))
		}
		if answer != b.Right {
			return refuse(i18n.T("The fitter of the two wins, and {0} is less than {1}.", b.fitness(answer), b.fitness(b.Right)))
		}
		b.Parents = append(b.Parents, answer)
		b.Said = i18n.T("Chromosome {0} wins with a fitness of {1}. Its plan is on the glass.", answer+1, b.fitness(answer))
		b.lay(b.cuts(answer))
		if len(b.Parents) < len(tournaments) {
			b.askParent()
		} else {
			b.askPoint()
		}
		return nil
	}
}

func (b *Breeding) askPoint() {
	children, row := b.Children(), len(b.Members)
	b.Step = Step{Right: b.betterChildren()[0].Crossover,
		Asks: i18n.T("Crossover: the child takes genes 1 to r from parent a, and the rest from b. Choose r.")}
	for point := 1; point < Genes; point++ {
		b.Choices = append(b.Choices, Choice{point, "r = " + i18n.Int(point)})
	}
	b.take = func(point int) error {
		if point < 1 || point > len(children) {
			return refuse(i18n.T("The point must lie within both parents' plans, and one of them stops after gene {0}.", len(children)))
		}
		b.Rows = append(b.Rows[:row], children[point-1])
		b.Said = i18n.T("The cuts that come from parent b may start elsewhere in the child, and meet other defects.")
		b.askFitness(row, i18n.T("What is the child's fitness?"), func() {
			if b.fitness(row) <= b.fittest() {
				b.Said = i18n.T("{0} That does not beat {1}. Most children do not: try another point.", b.Said, b.fittest())
				b.askPoint()
				return
			}
			b.Said = i18n.T("{0} The child is fitter than both its parents.", b.Said)
			b.askMutation(row)
		})
		return nil
	}
}

func (b *Breeding) askMutation(child int) {
	b.Rows = append(b.Rows, b.mutate(b.Rows[child]))
	b.askFitness(child+1, i18n.T("Mutation: gene {0} is drawn afresh, and comes up “{1}”. What is the fitness now?", b.Mutated+1, b.Name(b.Gene)), func() {
		best := b.worth(new(dp.Planner).Plan(b.Window).Cuts...)
		b.Step, b.Said = Step{}, i18n.T("{0} One generation took the best fitness from {1} to {2}. The most possible is {3}, which breeding cannot know.",
			b.Said, b.fittest(), b.fitness(child+1), best)
	})
	b.lay(b.cuts(child))
}
