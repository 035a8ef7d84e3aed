// Package workbench teaches the classical cutting-stock problem, from cutting by hand to column generation.
package workbench

import (
	"slices"
	"strings"

	"coldend/internal/files/link"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/maths"
	"coldend/ui/internal/html/widget"
)

func init() {
	app.Register(app.Route{Path: "stock", Title: i18n.Mark("Cutting stock"), New: func(a *app.App) app.Screen {
		return &screen{app: a, record: storage.Open[desk](a, "stock", deskFormat)}
	}})
}

type screen struct {
	app    *app.App
	record *storage.Record[desk]
	desk   desk
	*bench
	step   *step
	editor editor
	glass  glassStep

	// What follows lasts only while one step is on show.
	said    remark
	answers map[string]string
	form    widget.Form
	drag    drag
}

// remark is the answer to the last thing that the student did.
type remark struct {
	text string
	tone html.Class
}

func (s *screen) say(text string)    { s.said = remark{text, ""} }
func (s *screen) praise(text string) { s.said = remark{text, "right"} }

// refuse shows why something was not done, and reports whether there was a reason.
func (s *screen) refuse(err error) bool {
	if err != nil {
		s.said = remark{err.Error(), "wrong"}
	}
	return err != nil
}

// step is one page of the workbench, at #/stock/path.
type step struct {
	path, title string
	view        func(*screen) page
	// byHand says that it is only for a problem that is small enough.
	byHand bool
}

// page is a step's content: the work, and the idea behind it.
type page struct {
	title, task string
	work, idea  []any
}

// steps is a function because the steps' views refer to it.
func steps() []step {
	return []step{
		{"problem", i18n.Mark("Problem"), (*screen).viewProblem, false},
		{"cut", i18n.Mark("Cut by hand"), (*screen).viewCut, true},
		{"master", i18n.Mark("The master"), (*screen).viewMaster, true},
		{"prices", i18n.Mark("Prices"), (*screen).viewPrices, true},
		{"hunt", i18n.Mark("New patterns"), (*screen).viewHunt, true},
		{"round", i18n.Mark("Rounding"), (*screen).viewRound, true},
		{"solver", i18n.Mark("The optimum"), (*screen).viewSolver, false},
		{"weak", i18n.Mark("A weak model"), (*screen).viewWeak, true},
		{"glass", i18n.Mark("On glass"), (*screen).viewGlass, false},
	}
}

// open lists the steps that suit the problem.
func (s *screen) open() []step {
	return slices.DeleteFunc(steps(), func(t step) bool { return t.byHand && !s.small() })
}

// Enter implements app.Visited.
func (s *screen) Enter(at app.Location) {
	s.load(at.Query)
	open := s.open()
	i := slices.IndexFunc(open, func(t step) bool { return t.path == at.Rest })
	if i < 0 {
		i = 1
	}
	s.step, s.said, s.answers, s.drag = &open[i], remark{}, map[string]string{}, drag{}
	s.form.Clear()
	s.solve()
	switch s.step.path {
	case "problem":
		s.editor.offer(s.list)
	case "weak":
		s.solveRollByRoll()
	case "glass":
		s.glass.start(s.app)
	}
}

// Leave implements app.Left. The worker is shared, so a long search must not outstay the visit.
func (s *screen) Leave() { s.solving.Cancel() }

func address(step, source string) string { return "stock/" + step + "?" + source }

// View implements app.Screen.
func (s *screen) View() *html.Node {
	p := s.step.view(s)
	nav := html.El("nav.bench-steps", html.A("aria-label", i18n.T("Steps")))
	var next *html.Node
	for i, open := 0, s.open(); i < len(open); i++ {
		t, href := open[i], html.A("href", "#/"+address(open[i].path, s.source))
		nav.Add(html.El("a", html.A("id", "step-"+t.path), href, html.If(t.path == s.step.path, html.A("aria-current", "step")),
			html.El("b", i18n.Int(i+1)), " ", html.El("span", i18n.T(t.title))))
		if i > 0 && open[i-1].path == s.step.path {
			next = html.El("a.button.bench-next", html.A("id", "stock-next"), href, i18n.T("Next: {0}", i18n.T(t.title)))
		}
	}
	return html.El("div.bench",
		html.El("div.bench-head", html.El("h1", i18n.T("Cutting stock")), s.viewPicker(),
			html.El("p.note", html.A("id", "stock-summary"), s.list.Summary()),
			widget.Button(i18n.T("Copy the link"), s.copyLink, html.A("id", "stock-link"))),
		nav,
		html.El("div.bench-body", html.Key(s.step.path+s.source),
			widget.Card("stock-work", p.title, prose(p.task), p.work),
			html.El("aside.card.bench-idea", html.A("aria-label", i18n.T("The idea")), p.idea, next)))
}

func (s *screen) copyLink() {
	own := address(s.step.path, s.source)
	s.app.Host.SetFragment("/"+own, true)
	s.app.Host.Copy(s.app.Host.Address()+"#/"+own, func(err error) {
		switch {
		case err != nil:
			s.app.Warn("copy", i18n.T("The browser would not copy it. Copy the page's address instead."))
		case len(own) > link.Longest:
			s.app.Warn("copy", i18n.T("The link is copied, but it is so long that mail or chat may cut it short. The file is safer."))
		default:
			s.app.Inform("copy", i18n.T("The link is copied. It holds the problem, and none of your work."))
		}
	})
}

// viewSaid keeps its room when it is empty, so that nothing jumps. standing is shown while there is no remark.
func (s *screen) viewSaid(standing remark) *html.Node {
	if s.said.text != "" {
		standing = s.said
	}
	if fault := s.form.Problem(); fault != nil {
		return html.El("div.bench-said.wrong", html.A("id", "stock-said"), html.A("role", "status"), fault)
	}
	return html.El("div.bench-said", html.A("id", "stock-said"), html.A("role", "status"), standing.tone, standing.text)
}

// prose is a paragraph with formulas between dollar signs.
func prose(text string) *html.Node {
	p := html.El("p")
	for i, part := range strings.Split(text, "$") {
		if i%2 == 1 {
			p.Add(maths.Inline(part))
		} else {
			p.Add(part)
		}
	}
	return p
}

func button(id, label string, do func(), parts ...any) *html.Node {
	return widget.Button(label, do, html.A("id", "stock-"+id), parts)
}

// shelf is a scroller with its title on show.
func shelf(id, title string, parts ...any) *html.Node {
	return scroller(id, title, html.El("h3", title), parts)
}

// scroller is a box that a keyboard can scroll.
func scroller(id, label string, parts ...any) *html.Node {
	return html.El("div.scroll", html.A("id", id), html.A("role", "group"), html.A("aria-label", label), html.A("tabindex", "0"), parts)
}
