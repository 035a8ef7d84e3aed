package board

import (
	"strconv"

	"coldend/engine/milp"
	"coldend/internal/i18n"
	"coldend/internal/study/byhand"
	"coldend/ui/internal/html"
)

// Node is a node of a labelled tree.
type Node struct {
	Number int
	// Branch is the rule that it adds to its parent's. Bound is empty where it has none.
	Branch, Bound, Detail string
	Fate                  milp.Fate
	// Best marks the node of the incumbent, and Now the one that the step is about.
	Best, Now bool
	// Pick, if set, is done when it is clicked.
	Pick     func()
	Children []Node
}

var signs = map[milp.Fate]string{milp.FateIntegral: "☆", milp.FatePruned: "×", milp.FateInfeasible: "∅"}

// Tree draws the tree below a node. It is a nested list, which a narrow screen shows as an outline.
func Tree(root Node) *html.Node {
	const roomyLevels = 4
	return html.El("figure.tree", html.If(root.levels() > roomyLevels, html.Class("deep")), html.El("ul", root.view()),
		html.El("figcaption", i18n.T("Number and bound. ★ incumbent, ☆ earlier one, × pruned, ∅ infeasible.")))
}

func (n Node) levels() (below int) {
	for _, child := range n.Children {
		below = max(below, child.levels())
	}
	return below + 1
}

func (n Node) view() *html.Node {
	sign := signs[n.Fate]
	if n.Best {
		sign = "★"
	}
	box := html.El("span")
	if n.Pick != nil {
		box = html.El("button", html.A("type", "button"), html.A("id", "node-"+strconv.Itoa(n.Number)), html.Click(n.Pick))
	}
	box.Add(html.Class("node "+string(n.Fate)), html.If(n.Now, html.A("aria-current", "step")),
		html.El("span", html.El("b", i18n.Int(n.Number)), " ", n.Bound, " ", sign), " ", html.El("small", n.Detail))
	children := html.El("ul")
	for _, child := range n.Children {
		children.Add(child.view())
	}
	return html.El("li", html.If(n.Branch != "", html.El("span.branch", n.Branch)), box, html.If(n.Children != nil, children))
}

type search struct {
	*byhand.Search
	// blank leaves the tree to a pencil.
	blank bool
}

// Search starts a case of branch and bound.
func Search(m byhand.Mix) Case { return &search{Search: byhand.StartSearch(m)} }

func (s *search) work() *byhand.Work { return &s.Work }
func (s *search) class() html.Class  { return "mip" }

func (s *search) statement() string {
	a, b := s.Products[0], s.Products[1]
	return i18n.T("Cut {0} m of clean glass for the most points, with {1} minutes at the edge grinder.", s.Metres, s.Time) + " " +
		i18n.T("{0} is {1} m long, takes {2} minutes and earns {3}.", "A", a.Metres, s.Minutes[0], a.Points) + " " +
		i18n.T("{0} is {1} m long, takes {2} minutes and earns {3}.", "B", b.Metres, s.Minutes[1], b.Points)
}

func (s *search) formula() *html.Node {
	a, b := s.Products[0], s.Products[1]
	sum := func(x, y int) string { return strconv.Itoa(x) + "x + " + strconv.Itoa(y) + "y" }
	return formula(i18n.T("x and y count whole pieces of A and B, from 0 up."), `\max `+sum(a.Points, b.Points),
		sum(a.Metres, b.Metres)+" <= "+strconv.Itoa(s.Metres), sum(s.Minutes[0], s.Minutes[1])+" <= "+strconv.Itoa(s.Time)).Add(html.Class("lines"))
}

func (s *search) onPaper() string {
	s.blank = true
	return i18n.T("Draw the tree, with each node's x, y and bound. Go depth first, the ≤ side first, and branch on x where you can. " +
		"Prune a node whose bound, rounded down, does not beat the incumbent. Draw the best plan on the glass.")
}

func (s *search) key() string {
	best := s.Nodes[s.Incumbent]
	return i18n.T("x = {0} and y = {1} earn {2}.", byhand.Figure(best.Values[0]), byhand.Figure(best.Values[1]), byhand.Figure(best.Bound))
}

func (s *search) figure(pick func(int)) *html.Node {
	if s.blank {
		return html.El("div.room")
	}
	return Tree(s.node(0, html.If(s.Now < 0 && !s.Done(), pick)))
}

func (s *search) node(i int, pick func(int)) Node {
	n := s.Nodes[i]
	node := Node{Number: i + 1, Branch: n.Branch, Detail: i18n.T("waiting"), Fate: n.Fate, Best: i == s.Incumbent, Now: i == s.Now}
	if n.Values != nil {
		node.Bound, node.Detail = byhand.Figure(n.Bound), "x="+byhand.Figure(n.Values[0])+" y="+byhand.Figure(n.Values[1])
	} else if n.Solved {
		node.Detail = i18n.T("no solution")
	}
	if pick != nil {
		node.Pick = func() { pick(i) }
	}
	for _, child := range n.Children {
		node.Children = append(node.Children, s.node(child, pick))
	}
	return node
}
