package inside

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/milp"
	"coldend/engine/plan"
	"coldend/engine/plan/mip"
	"coldend/internal/i18n"
	"coldend/internal/study/explain"
	"coldend/ui/internal/html"
	"coldend/ui/internal/stage/picture"
)

// search tells branch and bound: the model, its relaxation, each node as it was settled, and the plan.
type search struct {
	*showing
	*explain.Search
	formulation string
	tree        tree
	// known is how many incumbents there were once each node was settled.
	known []int
}

const firstNodeStep = 2

func newSearch(s *showing, t *traced) tour {
	story := &search{showing: s, Search: t.Search, formulation: t.Formulation, tree: newTree(t.Search.Nodes)}
	found := 0
	for _, node := range story.Nodes {
		for found < len(story.Incumbents) && story.Incumbents[found].Node == node.ID {
			found++
		}
		story.known = append(story.known, found)
	}
	return story
}

// improves reports whether a node found a better plan.
func (t *search) improves(node int) bool {
	return t.known[node] > 0 && (node == 0 || t.known[node] > t.known[node-1])
}

func (t *search) landmarks() []landmark {
	marks := []landmark{{0, i18n.T("The model")}, {1, i18n.T("The relaxation")}}
	for node, n := range t.Nodes {
		if node == 0 || t.improves(node) || n.Fate == milp.FateBranched {
			marks = append(marks, landmark{firstNodeStep + node, html.If(node == 0, i18n.T("The search"))})
		}
	}
	return append(marks, landmark{firstNodeStep + len(t.Nodes), i18n.T("The plan")})
}

func whole(worth float64) int64 { return int64(math.Round(worth)) }

func (t *search) frame(step int) frame {
	switch node := step - firstNodeStep; {
	case step == 0:
		return frame{beside: model(t.formulation), says: sentences(
			i18n.T("Integer programming states the window as a model: variables that say which configurations are cut and where, "+
				"and rows that keep the cuts apart and every strip {0} or longer.", t.units.Size(t.w.Rules.MinCut)),
			i18n.T("For these {0} it has {1} variables and {2} rows. A general solver, which knows nothing of cutting, takes it from there.",
				t.units.Distance(t.w.End-t.w.Start, 1), t.Variables, t.Rows))}
	case step == 1:
		return t.relaxation()
	case node < len(t.Nodes):
		return t.settling(node)
	}
	return t.conclusion()
}

func (t *search) relaxation() frame {
	if t.Placements == 0 {
		return frame{says: i18n.T("The solver first simplifies the model. Here that leaves no relaxation with any cut in it to show.")}
	}
	const nearlyOne = 1.001
	f := frame{beside: t.placements()}
	finding := i18n.T("Some cuts are made in part, so this is no plan yet.")
	switch {
	case t.Overlap > nearlyOne:
		finding = i18n.T("It cheats, and sells the same stretch up to {0} times over: "+
			"with a cut made in part, the rows that keep cuts apart hardly bind.", i18n.Fixed(t.Overlap, 1))
	case !slices.ContainsFunc(t.Relaxation, func(p mip.Placement) bool { return p.Share*nearlyOne < 1 }):
		finding = i18n.T("Every cut comes out whole all the same. That is what a tight model is for.")
		for _, p := range t.Relaxation {
			f.cuts = append(f.cuts, p.Cut)
		}
	}
	if f.cuts == nil {
		f.over = t.shadows
	}
	f.says = sentences(i18n.T("First the solver allows fractions of cuts. "+
		"This relaxation is quick to solve, and no real plan can be worth more than its {0}: it is a bound.", t.amount(whole(t.Relaxed))),
		finding, html.If(t.Placements > len(t.Relaxation), i18n.T("The {0} largest of its {1} parts are drawn.", len(t.Relaxation), t.Placements)))
	return f
}

func (t *search) settling(i int) frame {
	node := t.Nodes[i]
	f := frame{below: t.drawTree(i+1, i), beside: t.around(i), side: t.standing(i)}
	var incumbent *mip.Incumbent
	if t.known[i] > 0 {
		incumbent = &t.Incumbents[t.known[i]-1]
		f.cuts, f.firm = incumbent.Cuts, html.If(t.improves(i), len(incumbent.Cuts))
	}
	switch {
	case node.Branch != nil:
		f.says = sentences(i18n.T("Node {0} adds a rule to node {1}.", i+1, t.tree.parent[i]+1), t.rule(node.Branch))
		f.over = func(p *picture.Picture) []*html.Node { return t.reach(p, node.Branch) }
	case node.Bound != nil && t.Placements > 0 && t.Relaxed-*node.Bound > 1 && node.Fate == milp.FateBranched:
		f.says = i18n.T("At the root of the search, the solver adds rows that rule out fractions but no real plan. They bring the bound down from {0}.",
			t.amount(whole(t.Relaxed)))
	default:
		f.says = i18n.T("The root of the search stands for every plan.")
	}
	if t.improves(i) {
		f.says = sentences(f.says, i18n.T("It finds a real plan worth {0}, the best so far: the incumbent.", t.amount(incumbent.Objective)))
	}
	f.says = sentences(f.says, t.fate(node, incumbent))
	return f
}

func (t *search) fate(node mip.Node, incumbent *mip.Incumbent) string {
	switch {
	case node.Fate == milp.FateOpen:
		return i18n.T("The search stopped before this node was settled.")
	case node.Fate == milp.FateInfeasible || node.Bound == nil:
		return i18n.T("No plan that could still win keeps all this node's rules, so it is closed.")
	case node.Fate == milp.FateBranched:
		return i18n.T("Its bound is {0}, but its relaxation still has fractions, so it is split in two.", t.amount(whole(*node.Bound)))
	case node.Fate == milp.FateIntegral:
		return i18n.T("Its relaxation has no fractions, so there is nothing more to search below it.")
	case incumbent != nil && whole(*node.Bound) <= incumbent.Objective+1:
		return i18n.T("Its bound, {0}, does not beat the incumbent, so all the plans below it are dropped unseen.", t.amount(whole(*node.Bound)))
	}
	return i18n.T("Its bound is {0}. But worth comes in whole pieces, "+
		"and the solver shows that no plan below it can beat the incumbent, so they are dropped unseen.", t.amount(whole(*node.Bound)))
}

func (t *search) conclusion() frame {
	cuts, nodes := t.Plan.Cuts, len(t.Nodes)+t.Omitted
	f := frame{says: i18n.T("The solver reached its work limit with no plan, so the line would take the fall-back cut. Try a shorter view, or the tight model.")}
	if len(cuts) > 0 {
		f = t.ending(cuts, nil, t.proof(nodes, t.w.Objective(cuts)),
			html.If(t.Omitted > 0, i18n.T("The tree shows the first {0} nodes.", len(t.Nodes))),
			html.If(nodes <= 1, i18n.T("To see a tree, try the thesis's model, a longer view or another window.")))
	}
	if len(t.Nodes) > 0 {
		f.below, f.beside = t.drawTree(len(t.Nodes), -1), t.around(len(t.Nodes)-1)
	}
	return f
}

// proof says how much the search has shown about its plan.
func (t *search) proof(nodes int, worth int64) string {
	if t.Plan.Outcome == plan.Optimal {
		return i18n.N(nodes, "After {0} node and {1} simplex steps, nothing is left to search. The plan is worth {2}, and is proven the best for this view.",
			"After {0} nodes and {1} simplex steps, nothing is left to search. The plan is worth {2}, and is proven the best for this view.",
			t.Pivots, t.amount(worth))
	}
	says := i18n.N(nodes, "The solver stopped after {0} node, with no proof. Its best plan is worth {1}.",
		"The solver stopped after {0} nodes, with no proof. Its best plan is worth {1}.", t.amount(worth))
	if t.Bound != nil {
		says = sentences(says, i18n.T("All it knows is that none is worth more than {0}.", t.amount(whole(*t.Bound))))
	}
	return sentences(says, t.againstExact(worth))
}

// rule says what a branch demands.
func (t *search) rule(b *mip.Branch) string {
	either := func(up, down string) string {
		if b.Up {
			return up
		}
		return down
	}
	from, to := t.place(b.From), t.place(b.To)
	switch yesOrNo := b.Value == html.If(b.Up, 1); {
	case b.Kind == mip.GoodPieces:
		name := i18n.Name(t.w.Rules.Products[b.Product].Name)
		return either(i18n.T("Good pieces of {0} must number at least {1}.", name, b.Value), i18n.T("Good pieces of {0} may number at most {1}.", name, b.Value))
	case !yesOrNo:
	case b.Kind == mip.CopyUsed && b.Config != glass.Strip:
		name := t.cutName(t.w.Rules.ConfigCut(b.Config, 0))
		return either(i18n.T("{0} must be cut, starting between {1} and {2}.", name, from, to), i18n.T("{0} may not start between {1} and {2}.", name, from, to))
	case b.Kind == mip.StripBefore:
		return either(t.w.Rules.Material.T("A cut that starts between {0} and {1} may not be right at the {cutter}.", from, to),
			t.w.Rules.Material.T("A cut that starts between {0} and {1} must be right at the {cutter}, if it is made.", from, to))
	case b.Kind == mip.StripAfter:
		return either(i18n.T("A strip must follow this cut, which starts between {0} and {1}.", from, to),
			i18n.T("No strip may follow this cut, which starts between {0} and {1}.", from, to))
	case b.Kind == mip.CutMade:
		return either(i18n.T("A configuration must run from {0} to {1}.", from, to), i18n.T("No configuration may run from {0} to {1}.", from, to))
	case b.Kind == mip.StripMade:
		return either(i18n.T("A strip must cover {0} to {1}.", from, to), i18n.T("No strip may start at {0}.", from))
	case b.Kind == mip.StripEnds:
		return either(i18n.T("A strip must end at {0}.", from), i18n.T("No strip may end at {0}.", from))
	}
	return either(i18n.T("The model's variable {0} must be at least {1}.", b.Variable, b.Value),
		i18n.T("The model's variable {0} may be at most {1}.", b.Variable, b.Value))
}
