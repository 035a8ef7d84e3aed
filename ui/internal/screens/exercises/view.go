package exercises

import (
	"cmp"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// View implements app.Screen.
func (s *Screen) View() *html.Node {
	title, printIt := html.El("h1", i18n.T("Exercises")), widget.Button(i18n.T("Print"), s.app.Host.Print, html.A("id", "exercises-print"), html.Class("primary"))
	if s.own != nil {
		return html.El("div.exercises.own", html.El("div.spread.no-print", title, printIt), s.sheet(*s.own, s.app.Location.Query.Get("name")))
	}
	parts := html.El("nav.inside-sizes", html.A("aria-label", i18n.T("What to hand out")))
	part := html.If(s.app.Location.Rest == "sheets" || s.app.Location.Rest == "key", s.app.Location.Rest)
	for _, p := range [][2]string{{"", i18n.T("Links")}, {"sheets", i18n.T("Sheets{#of exercises}")}, {"key", i18n.T("Answer key")}} {
		parts.Add(html.El("a", html.A("id", "exercises-"+cmp.Or(p[0], "links")), html.A("href", "#"+s.address(p[0])),
			html.If(p[0] == part, html.A("aria-current", "page")), p[1]))
	}
	action, papers, drawing := printIt, html.El("p.row"), i18n.T("Drawing the cases")
	if s.task.Running() {
		papers.Add(widget.Progress(drawing, s.task.Progress), html.El("span.note", drawing+"…"))
	}
	if part == "" {
		action = widget.Button(i18n.T("Copy all links"), s.copyLinks, html.A("id", "exercises-copy"), html.Class("primary"))
	}
	if s.sheets != nil {
		papers = s.papers.View(s.address(part), func() *html.Node { return s.viewPart(part) })
	}
	return html.El("div.exercises", html.Bool("aria-busy", s.task.Running()),
		html.El("div.stack.no-print", title, s.viewForm()),
		html.El("div.stack", html.El("div.spread.no-print", parts, action.Add(html.Flag("disabled", s.sheets == nil))), papers))
}

func (s *Screen) viewForm() *html.Node {
	names := html.El("textarea", html.A("id", "exercises-names"), html.A("rows", "3"), html.A("value", s.pasted),
		html.Change(func(typed string) { s.form.Fail("exercises-names", typed, s.changed(s.setNames(typed))) }))
	return html.El("div.card.stack",
		html.El("p", i18n.T("Each student gets numbers of their own, to work on paper or in the page. The same class always gets the same sheets.")),
		html.El("div.exercises-class",
			widget.Field("exercises-class", i18n.T("Class name or number"), s.form.Text("exercises-class", s.class.Name, func(typed string) error {
				s.class.Name = strings.TrimSpace(typed)
				return s.changed(nil)
			})),
			widget.Field("exercises-count", i18n.T("Students"), s.form.Text("exercises-count", strconv.Itoa(s.class.Students),
				func(typed string) error { return s.changed(s.setCount(typed)) }, html.A("inputmode", "numeric")))),
		widget.Field("exercises-names", i18n.T("Or paste their names, one to a line"), names),
		s.form.Problem(),
		widget.Note(i18n.T("Sheets go by place in the list, so add latecomers at its end. Nothing is uploaded.")))
}

func (s *Screen) viewPart(part string) *html.Node {
	all, links := html.El("div.stack", html.Key(part), html.A("id", "exercises-papers")), html.El("tbody")
	for i, sheet := range s.sheets {
		switch part {
		case "sheets":
			all.Add(s.sheet(sheet, s.name(i)))
		case "key":
			all.Add(s.key(sheet, s.label(i)))
		default:
			link := html.El("a", html.A("href", s.link(sheet.Seed, s.name(i))), sheetTitle(sheet))
			links.Add(html.El("tr", html.El("th", html.A("scope", "row"), s.label(i)), html.El("td", link)))
		}
	}
	return all.Add(html.If(part == "", html.El("div.card", html.El("table.data", widget.Headings(i18n.T("Student"), i18n.T("Link")), links))))
}

func sheetTitle(sheet sheet) string {
	return i18n.T("Sheet {0}{#of exercises}", strconv.Itoa(sheet.Seed))
}

func (s *Screen) label(student int) string {
	return cmp.Or(s.name(student), i18n.T("Student {0}", student+1))
}

func (s *Screen) copyLinks() {
	var lines string
	for i, sheet := range s.sheets {
		lines += s.label(i) + "\t" + s.link(sheet.Seed, s.name(i)) + "\n"
	}
	s.app.Host.Copy(lines, func(err error) {
		if err != nil {
			s.app.Warn("copy", i18n.T("The browser would not copy them. Copy each link from the list."))
			return
		}
		s.app.Inform("copy", i18n.T("The names and links are copied, as two columns for a spreadsheet."))
	})
}
