package inside

import (
	"math"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/milp"
	"coldend/engine/plan/mip"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/ui/internal/board"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/chart"
	"coldend/ui/internal/html/maths"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/picture"
)

// tree places a search's nodes, in shares of the drawing. Each keeps its place as the tree grows.
type tree struct {
	parent   []int
	children [][]int
	x, y     []float64
}

func newTree(nodes []mip.Node) tree {
	children := make([][]int, len(nodes))
	t := tree{make([]int, len(nodes)), children, make([]float64, len(nodes)), make([]float64, len(nodes))}
	for i, node := range nodes {
		parent := slices.IndexFunc(nodes[:i], func(n mip.Node) bool { return n.ID == node.Parent })
		t.parent[i] = parent
		if parent >= 0 {
			children[parent] = slices.Insert(children[parent], html.If(node.Branch.Up, len(children[parent])), i)
		}
	}
	leaves, deepest := 0.0, 1.0
	var lay func(i int, depth float64)
	lay = func(i int, depth float64) {
		t.y[i], deepest = depth, max(deepest, depth)
		if len(children[i]) == 0 {
			t.x[i], leaves = leaves+0.5, leaves+1
		}
		for _, child := range children[i] {
			lay(child, depth+1)
			t.x[i] += t.x[child] / float64(len(children[i]))
		}
	}
	if len(nodes) > 0 {
		lay(0, 0)
	}
	for i := range nodes {
		t.x[i], t.y[i] = t.x[i]/leaves, 0.07+0.86*t.y[i]/deepest
	}
	return t
}

const (
	disc  = "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"
	halo  = "M-11 0a11 11 0 1 0 22 0a11 11 0 1 0-22 0"
	star  = "M0-9 2.4-3 8.6-2.8 3.8 1.2 5.3 7.3 0 4-5.3 7.3-3.8 1.2-8.6-2.8-2.4-3z"
	cross = "M-4-4 4 4M4-4-4 4"
)

// drawTree draws the nodes that are settled, those that wait, and the way down to one of them.
func (t *search) drawTree(settled, now int) *html.Node {
	p, at := newCanvas(), t.tree
	for i, node := range t.Nodes {
		parent := at.parent[i]
		if parent >= settled {
			continue
		}
		class, figure := "closed", cross
		switch {
		case i >= settled || node.Fate == milp.FateOpen:
			class, figure = "waiting", disc
		case t.improves(i):
			class, figure = "found", star
		case node.Fate == milp.FateBranched:
			class, figure = "split", disc
		}
		p.mark("node "+class, at.x[i], at.y[i], figure)
		if i >= settled {
			p.line(rivalLines, at.x[parent], at.y[parent], at.x[i], at.y[i])
		} else if parent >= 0 {
			p.line(edges, at.x[parent], at.y[parent], at.x[i], at.y[i])
		}
	}
	for i := now; i >= 0; i = at.parent[i] {
		p.on(nowLines, at.x[i], at.y[i])
	}
	if now >= 0 {
		p.mark("halo", at.x[now], at.y[now], halo)
	}
	const crowd = 80
	return p.view("inside-tree", i18n.T("The whole tree"),
		html.If(len(t.Nodes) > crowd, html.Class("crowded")), t.scrub(func(x, y float64) {
			const wideness = 4
			nearest, least := 0, math.Inf(1)
			for i := range t.Nodes {
				if distance := math.Hypot(wideness*(at.x[i]-x), at.y[i]-y); distance < least && at.parent[i] < settled {
					nearest, least = i, distance
				}
			}
			t.goTo(firstNodeStep + nearest)
		}))
}

// around labels the part of the tree about a node that is just settled: two of its ancestors, and the children of all three.
func (t *search) around(now int) *html.Node {
	const ancestors = 2
	way := []int{now}
	for len(way) <= ancestors && t.tree.parent[way[0]] >= 0 {
		way = slices.Insert(way, 0, t.tree.parent[way[0]])
	}
	fates := map[milp.Fate]string{milp.FateOpen: i18n.T("waiting"), milp.FateBranched: i18n.T("branched"),
		milp.FatePruned: i18n.T("pruned"), milp.FateIntegral: i18n.T("no fractions"), milp.FateInfeasible: i18n.T("no solution")}
	var label func(i int) board.Node
	label = func(i int) board.Node {
		n := t.Nodes[i]
		if i > now {
			n.Fate, n.Bound = milp.FateOpen, nil
		}
		node := board.Node{Number: i + 1, Fate: n.Fate, Detail: fates[n.Fate], Now: i == now,
			Best: i <= now && t.improves(i) && t.known[i] == t.known[now], Pick: func() { t.goTo(firstNodeStep + i) }}
		if n.Bound != nil {
			node.Bound = t.figure(whole(*n.Bound))
		}
		if b := n.Branch; b != nil {
			node.Branch = b.Variable + html.If(b.Up, " ≥ ") + html.If(!b.Up, " ≤ ") + i18n.Int(b.Value)
		}
		for _, child := range html.If(slices.Contains(way, i), t.tree.children[i]) {
			node.Children = append(node.Children, label(child))
		}
		return node
	}
	return board.Tree(label(way[0]))
}

// model states a formulation's main rows, each with its meaning.
func model(formulation string) *html.Node {
	rows := [][2]string{
		{`\max \sum_k v_k y_k`, i18n.T("y is 1 if copy k is cut: a configuration on a stretch where it earns v.")},
		{`s_k y_k <= x_k <= e_k y_k`, i18n.T("It starts at x, within its stretch from s to e.")},
		{`x_i + l_i y_i <= x_j + L(1 - y_j)`, i18n.T("Cuts of length l do not overlap. L is the window's length.")},
		{`d z_i <= x_j - x_i - l_i <= L z_i`, i18n.T("The next cut touches it, or z is 1 and they are at least the minimum cut d apart.")},
	}
	if formulation == mip.Tight {
		rows = [][2]string{
			{`\max \sum_a v_a y_a`, i18n.T("y is 1 if the plan takes arc a: a cut or a strip from one position to another, which earns v.")},
			{`\sum_{a: 0 → q} y_a = 1`, i18n.T("One arc leaves the window's start.")},
			{`\sum_{a: p → q} y_a = \sum_{a: q → p} y_a`, i18n.T("The plan goes on from each position p that it reaches, until nothing fits.")},
		}
	}
	list := html.El("dl")
	for _, row := range rows {
		list.Add(html.El("dt", maths.Inline(row[0])), html.El("dd", row[1]))
	}
	return html.El("div.inside-model", html.A("id", "inside-rows"), list,
		html.El("p", i18n.T("Orders, and the credit for what is left uncut, add more terms and rows.")))
}

// placements draws the relaxation's cuts as bars, each filled to its share.
func (t *search) placements() *html.Node {
	var ends, rows []int
	for _, part := range t.Relaxation {
		row := slices.IndexFunc(ends, func(end int) bool { return end <= part.X })
		if row < 0 {
			row, ends = len(ends), append(ends, 0)
		}
		ends[row], rows = part.End(), append(rows, row)
	}
	const leastRows, labelledRows = 5, 14
	p, height := newCanvas(), 1/float64(max(len(ends), leastRows))
	for i, part := range t.Relaxation {
		colour := palette.Product(t.w.Rules.Slots[t.w.Rules.Configs[part.Config].Slots[0]].Product)
		p.labels.Add(html.El("svg.part", t.axis.Span(part.X, part.End()), picture.Percent("y", float64(rows[i])*height), picture.Percent("height", 0.88*height),
			html.El("rect", html.A("width", "100%"), html.A("height", "100%"), html.A("fill", colour.Fade(0.12).CSS()), html.A("stroke", colour.CSS())),
			html.El("rect", picture.Percent("width", min(1, part.Share)), html.A("height", "100%"), html.A("fill", colour.Fade(0.45).CSS())),
			html.If(len(ends) <= labelledRows, html.El("text", html.A("x", "4"), html.A("y", "50%"),
				html.A("dy", "0.35em"), i18n.T("{0} × {1}", i18n.Percent(part.Share, 0), t.cutName(part.Cut))))))
	}
	return p.view("inside-relaxation", i18n.T("The cuts of the relaxation, each filled as far as it is made"))
}

// shadows lays the relaxation's cuts over the glass, so that it is brightest where it is sold most.
func (t *search) shadows(p *picture.Picture) (over []*html.Node) {
	for _, part := range t.Relaxation {
		over = append(over, html.El("rect", p.Span(part.X, part.End()), html.A("height", "100%"),
			html.A("fill", palette.Selected.Fade(0.5*min(1, part.Share/max(1, t.Overlap))).CSS())))
	}
	return over
}

// reach outlines the glass that a branch speaks of.
func (t *search) reach(p *picture.Picture, b *mip.Branch) []*html.Node {
	if b.From == 0 && b.To == 0 && b.Kind != mip.CopyUsed {
		return nil
	}
	over := []*html.Node{html.El("rect.starts", p.Span(b.From, b.To+1), html.A("height", "100%"))}
	if b.Kind == mip.CopyUsed && b.Config != glass.Strip {
		over = append(over, html.El("rect.rule", html.If(!b.Up, html.Class("barred")),
			p.Span(b.From, b.To+t.w.Rules.Configs[b.Config].Length), html.A("height", "100%")))
	}
	return over
}

// standing shows the bound and the incumbent once a node is settled, and how they got there.
func (t *search) standing(node int) []*html.Node {
	bound, incumbent, gap := "–", "–", "–"
	bounds := chart.Series{Name: i18n.T("Bound"), Colour: "var(--warm)", Dash: "6 4", Dots: node == 0}
	incumbents := chart.Series{Name: i18n.T("Incumbent"), Colour: "var(--good)", Dots: node == 0}
	stair := func(s *chart.Series, i int, worth float64) {
		if n := len(s.Points); n > 0 {
			s.Points = append(s.Points, chart.Point{X: float64(i + 1), Y: s.Points[n-1].Y})
		}
		s.Points = append(s.Points, chart.Point{X: float64(i + 1), Y: worth / t.one()})
	}
	for i := range node + 1 {
		if t.Proven != nil {
			stair(&bounds, i, t.Proven[i])
			bound = t.figure(whole(t.Proven[i]))
		}
		if t.known[i] > 0 {
			best := t.Incumbents[t.known[i]-1].Objective
			stair(&incumbents, i, float64(best))
			incumbent = t.figure(best)
			if t.Proven != nil {
				gap = t.figure(whole(t.Proven[i]) - best)
			}
		}
	}
	const leastSpan = 5
	c := chart.Chart{
		ID: "inside-bounds", XTitle: i18n.T("Nodes settled"), YTitle: i18n.T("Worth, {0}", t.name()),
		Series: []chart.Series{bounds, incumbents}, FreeY: true, XTo: float64(max(leastSpan, len(t.Nodes))),
		Summary: i18n.T("The bound falls and the incumbent rises. The search ends when they meet."),
	}
	return []*html.Node{html.El("dl.tiles",
		widget.Tile("inside-bound", i18n.T("Bound"), bound, t.name()),
		widget.Tile("inside-incumbent", i18n.T("Incumbent"), incumbent, t.name()),
		widget.Tile("inside-gap", i18n.T("Gap"), gap, t.name())), c.View()}
}
