package byhand

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/milp"
	"coldend/internal/i18n"
)

// Node is a node of the tree.
type Node struct {
	// Branch is the rule that it adds to its parent's.
	Branch   string
	Children []int
	// Once it is Solved, Values and Bound are its relaxation's optimum. If that is infeasible it has no Values.
	Solved       bool
	Values       []float64
	Bound        float64
	Fate         milp.Fate
	lower, upper [2]float64
}

func root() Node { return Node{Fate: milp.FateOpen, upper: [2]float64{math.Inf(1), math.Inf(1)}} }

func (n Node) fractional(v int) bool {
	return n.Values != nil && n.Values[v] != math.Floor(n.Values[v])
}

func (n Node) child(v int, up bool) Node {
	child, below := Node{Fate: milp.FateOpen, lower: n.lower, upper: n.upper}, math.Floor(n.Values[v])
	if up {
		child.Branch, child.lower[v] = variables[v]+" ≥ "+Figure(below+1), below+1
	} else {
		child.Branch, child.upper[v] = variables[v]+" ≤ "+Figure(below), below
	}
	return child
}

// Figure writes a number of a relaxation.
func Figure(v float64) string { return i18n.Short(v, 2) }

// What can be done with a solved node. The first two branch on that variable.
const (
	branchOnX = iota
	branchOnY
	keep
	prune
	discard
)

// Search is a tree being searched.
type Search struct {
	Work
	Mix
	Nodes []Node
	// Now is the node that waits for its verdict, and Incumbent the one with the best plan so far. Either may be -1.
	Now, Incumbent int
	optimum        func(Node) []float64
}

// StartSearch starts work on a case of DrawMix's. The MIP solver solves each node's relaxation.
func StartSearch(m Mix) *Search {
	return startSearch(m, func(n Node) []float64 { return m.solve(n, false).Values })
}

func startSearch(m Mix, optimum func(Node) []float64) *Search {
	s := &Search{Work: Work{Window: m.window()}, Mix: m, Nodes: []Node{root()}, Incumbent: -1, optimum: optimum}
	s.Said = i18n.T("A node's relaxation allows fractions of pieces. It is quick to solve, and no real plan in that node earns more: it is a bound.")
	s.askNode()
	return s
}

func (s *Search) askNode() {
	s.Now, s.Step = -1, Step{Asks: i18n.T("Which node is solved next?")}
	for i, n := range s.Nodes {
		if !n.Solved {
			s.Choices = append(s.Choices, Choice{i, i18n.T("Node {0}", i+1)})
		}
	}
	if s.Choices == nil {
		best := s.Nodes[s.Incumbent]
		s.show(best)
		s.Step, s.Said = Step{}, i18n.T("{0} No node is left, so x = {1}, y = {2} is proven best. The solver's own optimum is {3} too.",
			s.Said, Figure(best.Values[0]), Figure(best.Values[1]), Figure(s.solve(root(), true).Objective))
		return
	}
	// Depth first: the newest pair of nodes that is not done with, and its ≤ side first.
	s.Right = s.Choices[len(s.Choices)-1].Value
	if s.Right > 0 && s.Right%2 == 0 && !s.Nodes[s.Right-1].Solved {
		s.Right--
	}
	s.take = func(i int) error {
		if i < 0 || i >= len(s.Nodes) || s.Nodes[i].Solved {
			return refuse(i18n.T("Node {0} is not waiting. Choose one with no bound yet.", i+1))
		}
		s.relax(&s.Nodes[i], s.optimum(s.Nodes[i]))
		s.askVerdict(i)
		return nil
	}
}

// show lays a node's optimum on the glass, with its fractions of pieces last.
func (s *Search) show(n Node) {
	s.lay(nil)
	for v, count := range n.Values {
		for range int(count) {
			s.lay(append(s.Cuts, s.Window.Rules.ConfigCut(v, s.Window.EndOf(s.Cuts))))
		}
	}
	for v, count := range n.Values {
		if n.fractional(v) {
			part := s.Window.Rules.ConfigCut(v, s.Window.EndOf(s.Cuts))
			s.Cuts = append(s.Cuts, glass.Cut{X: part.X, Length: int(float64(part.Length) * math.Mod(count, 1)), Config: v})
		}
	}
}

func (s *Search) askVerdict(i int) {
	n := s.Nodes[i]
	s.show(n)
	s.Now, s.Said = i, i18n.T("The solver finds that nothing keeps all the rules of node {0}, even with fractions.", i+1)
	if n.Values != nil {
		s.Said = i18n.T("The solver relaxes node {0}: x = {1} and y = {2}, which earn {3}.", i+1, Figure(n.Values[0]), Figure(n.Values[1]), Figure(n.Bound))
	}
	s.Step = Step{Asks: i18n.T("What becomes of node {0}?", i+1), Choices: []Choice{
		{branchOnX, i18n.T("Branch on {0}", variables[0])}, {branchOnY, i18n.T("Branch on {0}", variables[1])},
		{keep, i18n.T("New incumbent")}, {prune, i18n.T("Prune by bound")}, {discard, i18n.T("Infeasible")},
	}}
	s.Right = slices.IndexFunc(s.Choices, func(c Choice) bool { return s.objection(n, c.Value) == "" })
	s.take = func(verdict int) error {
		if reason := s.objection(n, verdict); reason != "" {
			return refuse(reason)
		}
		s.settle(&s.Nodes[i], verdict)
		s.askNode()
		return nil
	}
}

// objection says what is wrong with a verdict on a solved node, if anything is.
func (s *Search) objection(n Node, verdict int) string {
	best := Figure(s.Nodes[max(0, s.Incumbent)].Bound)
	beaten := s.Incumbent >= 0 && math.Floor(n.Bound) <= s.Nodes[s.Incumbent].Bound
	switch {
	case verdict < branchOnX || verdict > discard:
		return i18n.T("Choose one of the answers on offer.")
	case n.Values == nil && verdict != discard:
		return i18n.T("This node has no solution at all, so it has no bound, no plan and no fraction to branch on.")
	case n.Values == nil:
	case verdict == discard:
		return i18n.T("It is feasible: x = {0} and y = {1} keep all its rules.", Figure(n.Values[0]), Figure(n.Values[1]))
	case beaten && verdict != prune:
		return i18n.T("Points are whole, so no plan in this node earns more than {0}. The incumbent already has {1}.", Figure(math.Floor(n.Bound)), best)
	case verdict == prune && s.Incumbent < 0:
		return i18n.T("There is no incumbent yet to set its bound against.")
	case verdict == prune && !beaten:
		return i18n.T("Its bound of {0} beats the incumbent's {1}, so pruning could lose the best plan.", Figure(n.Bound), best)
	case verdict == keep && (n.fractional(0) || n.fractional(1)):
		return i18n.T("A fraction of a piece cannot be sold, so this is no plan yet.")
	case verdict < keep && !n.fractional(verdict):
		return i18n.T("{0} = {1} is whole already. A branch must rule out a fraction.", variables[verdict], Figure(n.Values[verdict]))
	}
	return ""
}

func (s *Search) settle(n *Node, verdict int) {
	switch verdict {
	case discard:
		n.Fate, s.Said = milp.FateInfeasible, i18n.T("Node {0} is closed: it holds no plan.", s.Now+1)
	case prune:
		n.Fate, s.Said = milp.FatePruned, i18n.T("Node {0} is pruned: no plan in it beats the incumbent's {1}.", s.Now+1, Figure(s.Nodes[s.Incumbent].Bound))
	case keep:
		n.Fate, s.Said = milp.FateIntegral, i18n.T("This is the first real plan, and so the incumbent: {0} points to beat.", Figure(n.Bound))
		if s.Incumbent >= 0 {
			s.Said = i18n.T("The incumbent improves from {0} to {1} points.", Figure(s.Nodes[s.Incumbent].Bound), Figure(n.Bound))
		}
		s.Incumbent = s.Now
	default:
		down, up := n.child(verdict, false), n.child(verdict, true)
		n.Fate, n.Children = milp.FateBranched, []int{len(s.Nodes), len(s.Nodes) + 1}
		s.Said = i18n.T("Every real plan has {0} or {1}. Both rule out {2}, and no plan is lost.", down.Branch, up.Branch, Figure(n.Values[verdict]))
		s.Nodes = append(s.Nodes, down, up)
	}
}
