package workbench

import (
	"coldend/engine/stock"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/maths"
	"coldend/ui/internal/html/widget"
)

// mostVariables keeps the roll-by-roll model to a moment's work.
const mostVariables = 10_000

type rollByRollRequest struct {
	Problem stock.Problem
	Rolls   int
}

type rollByRoll struct {
	Bound    float64
	Fillings []cutting.Filling
}

var rollByRollJob = job.Define("stock-roll-by-roll", func(_ *job.Context, r rollByRollRequest) (result rollByRoll, err error) {
	result.Bound, result.Fillings, err = cutting.RollByRoll(r.Problem, r.Rolls)
	return result, err
})

func (b *bench) variables() int { return stock.Rolls(b.firstFit) * (1 + len(b.list.Items)) }

func (s *screen) solveRollByRoll() {
	b := s.bench
	if b.rollByRoll != nil || b.relaxing.Running() || b.variables() > mostVariables {
		return
	}
	b.relaxing = rollByRollJob.Start(s.app.Background, rollByRollRequest{b.list.Problem, stock.Rolls(b.firstFit)}, func(result rollByRoll, err error) {
		if !s.refuse(err) {
			b.rollByRoll = &result
		}
	})
}

func (s *screen) viewWeak() page {
	q, bound := &question{screen: s}, cutting.MaterialBound(s.list.Problem)
	if s.rollByRoll != nil {
		bound = s.rollByRoll.Bound
	}
	wanted := html.El("div.row.wanted")
	for _, item := range s.list.Items {
		wanted.Add(html.El("span", i18n.Int(item.Demand)+" × ", s.viewWidth(item.Width)))
	}
	ask := html.El("div.stack",
		html.El("div.model", maths.Block(`\min \sum_k u_k`), maths.Block(`\sum_k n_{ik} \ge d_i`), maths.Block(`\sum_i w_i n_{ik} \le W u_k`)),
		html.El("div.spread", html.El("div.row", i18n.T("Its bound, in rolls"), q.box("bound", i18n.T("Its bound, in rolls"), cutting.Figure(bound))), wanted))
	p := page{
		title: i18n.T("Why not one variable for each roll?"),
		task: i18n.T("Kantorovich's model asks whether roll $k$ is used, $u_k$, and how many pieces {0} of each width it holds. "+
			"Allow fractions. What bound do you get?", "$n_{ik}$"),
		work: []any{q.view(ask, func(figures []float64) error { return cutting.CheckMaterialBound(s.list, figures[0]) },
			i18n.T("The bound is {0}: the width of all the pieces, divided by the roll's. It sees no offcut at all.", cutting.Figure(bound)))},
		idea: []any{prose(i18n.T("With first-fit's {0} rolls on offer, this model has {1} variables. "+
			"The rolls are all alike, so a search meets each plan again in every order.", stock.Rolls(s.firstFit), s.variables()))},
	}
	if s.list.Kerf > 0 {
		p.task += " " + i18n.T("Add one kerf to each piece, and one to the roll.")
	}
	if s.answered() {
		p.work = append(p.work, s.viewFillings())
		p.idea = append(p.idea, viewLadder(rung{i18n.T("Roll by roll"), bound, false}, rung{i18n.T("Pattern relaxation"), s.last.Rolls, false}, s.firstFitRung()),
			prose(i18n.T("Here a fraction may split a piece, and a roll counts only as far as it is filled. "+
				"In the master a fraction only repeats a true pattern, offcut and all. "+
				"That is why its bound is never lower.")))
	}
	return p
}

func (b *bench) viewFillings() *html.Node {
	switch {
	case b.variables() > mostVariables:
		return widget.Note(i18n.T("The model is too large to solve here, so the bound comes from that formula."))
	case b.rollByRoll == nil:
		return working()
	}
	list := html.El("ul.patterns.paired")
	for _, filling := range b.rollByRoll.Fillings {
		var pieces []*html.Node
		description := ""
		for i, count := range filling.Pieces {
			width := b.list.Items[i].Width
			for whole := range cutting.Up(count) {
				part := min(1, count-float64(whole))
				if cutting.Down(part) == 1 {
					pieces = append(pieces, viewPiece(i, b.share(width), b.list.Text(width)))
				} else {
					pieces = append(pieces, viewPiece(i, part*b.share(width), i18n.Percent(part, 0)).Add(html.Class("split")))
				}
			}
			if cutting.Up(count) > 0 {
				description += html.If(description != "", " + ") + cutting.Figure(count) + " × " + b.list.Text(width)
			}
		}
		list.Add(html.El("li", times(i18n.Int(filling.Rolls)), viewRoll(description, pieces)))
	}
	return shelf("stock-fillings", i18n.T("The simplex's answer. A striped piece is only part of one."), list)
}
