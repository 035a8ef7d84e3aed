package exercises

import (
	"cmp"
	"strconv"

	"coldend/internal/i18n"
	"coldend/ui/internal/board"
	"coldend/ui/internal/html"
)

// exercise is one of a sheet's. At its address it can be worked in the page.
type exercise struct {
	title, address string
	task, key      func() []*html.Node
}

func exercisesOf(sheet sheet) []exercise {
	seed := strconv.Itoa(sheet.Seed)
	onBoard := func(title, solver string, c board.Case) exercise {
		id := solver + "-" + seed
		return exercise{title, "#/inside/" + solver + "?seed=" + seed,
			func() []*html.Node { return board.Task(id, c) }, func() []*html.Node { return board.Key(id, c) }}
	}
	return []exercise{
		onBoard(i18n.T("Dynamic programming"), "dp", board.Table(sheet.Table)),
		onBoard(i18n.T("Genetic algorithm"), "ga", board.Breeding(sheet.Population)),
		onBoard(i18n.T("Branch and bound"), "mip", board.Search(sheet.Mix)),
		{i18n.T("Cutting stock"), "#/stock?seed=" + seed, sheet.stockTask, sheet.stockKey},
	}
}

func (e exercise) heading(i int) *html.Node { return html.El("h3", i18n.Int(i+1)+". "+e.title) }

// sheet is the two pages for a student.
func (s *Screen) sheet(sheet sheet, name string) *html.Node {
	paper := html.El("article.paper.handout")
	for i, e := range exercisesOf(sheet) {
		// Each page has the heading, so that loose pages find their owner.
		heading := html.El("header.spread", html.El("h2", cmp.Or(name, i18n.T("Name:"))), html.El("p", sheetTitle(sheet)))
		paper.Add(html.If(i%2 == 0, heading), html.El("section",
			html.El("div.spread", e.heading(i), html.El("a.button.no-print", html.A("href", e.address), i18n.T("Work it in the page"))), e.task()))
	}
	return paper.Add(html.El("p.note", i18n.T("Check your steps at {0}", s.link(sheet.Seed, ""))))
}

// key is a sheet's answers, as the solvers work them.
func (s *Screen) key(sheet sheet, name string) *html.Node {
	paper := html.El("article.paper.handout.key",
		html.El("header.spread", html.El("h2", name), html.El("p", s.class.Name, " ", sheetTitle(sheet), ": ", i18n.T("Answer key"))))
	for i, e := range exercisesOf(sheet) {
		paper.Add(html.El("section", e.heading(i), e.key()))
	}
	return paper
}
