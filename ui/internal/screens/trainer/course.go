package trainer

import (
	"slices"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/envelope"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// editor makes a course. It starts as the course for staff, and is kept in the browser.
type editor struct {
	app    *app.App
	record *storage.Record[course.Course]
	course *course.Course
	// address is the course's, or empty while it has no item.
	address string
	// builtins are on offer, and chosen is the one that Add would add.
	builtins []*course.Item
	chosen   int
	open     bool
	form     widget.Form
}

func newEditor(a *app.App) *editor {
	e := &editor{app: a, record: storage.Open[course.Course](a, "trainer", course.Format), builtins: course.Builtins(), course: course.Staff()}
	if kept, found := e.record.Load(); found {
		e.course = &kept
	}
	e.address = e.course.Address()
	return e
}

// change takes up a changed copy of the course, if that is sound or merely empty.
func (e *editor) change(do func(*course.Course)) error {
	c := *e.course
	c.Items = slices.Clone(c.Items)
	do(&c)
	e.form.Clear()
	if len(c.Items) == 0 {
		e.course, e.address = &c, ""
		return nil
	}
	if err := c.Check(); err != nil {
		return err
	}
	e.course, e.address = &c, c.Address()
	e.record.Update(func(kept *course.Course) { *kept = c })
	return nil
}

func (e *editor) add(items ...*course.Item) {
	if err := e.change(func(c *course.Course) { c.Items = append(c.Items, items...) }); err != nil {
		e.app.Warn("course", i18n.T("That did not work: {0}", err.Error()))
		return
	}
	e.app.Inform("course", i18n.T("{0} is added to the course. Its link has changed.", i18n.Quote(items[0].Title())))
}

// takeOffer adds what another screen has sent.
func (e *editor) takeOffer(packed string) {
	offer, err := course.Parse(packed)
	if err != nil {
		e.app.Warn("course", i18n.T("That did not work: {0}", err.Error()))
		return
	}
	e.open = true
	e.add(offer.Items...)
}

func (e *editor) setTitle(typed string) error {
	typed = strings.TrimSpace(typed)
	if err := envelope.CheckName(i18n.T("Title"), typed); err != nil {
		return err
	}
	return e.change(func(c *course.Course) { c.Title = typed })
}

func (e *editor) setPassMark(typed string) error {
	mark, err := widget.ParseWhole(i18n.T("Pass mark, out of 100"), typed, 0, 100)
	if err != nil {
		return err
	}
	return e.change(func(c *course.Course) { c.PassMark = mark })
}

func (e *editor) reset() {
	before := *e.course
	_ = e.change(func(c *course.Course) { *c = *course.Staff() }) // both are sound
	e.app.Notify(app.Notice{ID: "course", Text: i18n.T("This is the course for staff again."), Actions: []app.Action{{
		Label: i18n.T("Undo"), Do: func() { _ = e.change(func(c *course.Course) { *c = before }) },
	}}})
}

func (e *editor) view() *html.Node {
	fold := html.El("details", html.A("id", "change-course"), html.Flag("open", e.open), html.On("toggle", func(ev *html.Event) { e.open = ev.Checked }),
		html.El("summary", i18n.T("Change the course")))
	if !e.open {
		return fold
	}
	items := html.El("ol.trainer-items")
	for i, item := range e.course.Items {
		items.Add(e.viewItem(i, item))
	}
	var labels []string
	for _, item := range e.builtins {
		labels = append(labels, item.Kind()+": "+item.Title())
	}
	way := func(address, label string) *html.Node {
		return html.El("li", html.El("a", html.A("href", "#/"+address), label))
	}
	return fold.Add(html.El("div.trainer-editor", html.El("div.stack", items,
		widget.Field("course-part", i18n.T("Add a lesson, a shift or a puzzle"), html.El("div.trainer-add",
			widget.SelectIndex("course-part", e.chosen, labels, func(i int) { e.chosen = i }),
			widget.Button(i18n.T("Add"), func() { e.add(e.builtins[e.chosen]) }, html.A("id", "add-part"))))),
		html.El("div.stack",
			widget.Field("course-name", i18n.T("Title"), e.form.Text("course-name", i18n.Name(e.course.Title), e.setTitle)),
			widget.Field("pass-mark", i18n.T("Pass mark, out of 100"),
				e.form.Text("pass-mark", strconv.Itoa(e.course.PassMark), e.setPassMark, html.A("inputmode", "numeric"))),
			e.form.Problem(),
			html.El("div.note", i18n.T("To add one of your own, make it, and press “Add to the course” there:"), html.El("ul.trainer-ways",
				way("lessons", i18n.T("a lesson from your own file")), way("control-room", i18n.T("a control-room shift on your own line")),
				html.El("li", i18n.T("a puzzle, at the foot of this page")))),
			html.El("div.row", widget.Button(i18n.T("Go back to the course for staff"), e.reset, html.A("id", "reset-course"))))))
}

func (e *editor) viewItem(i int, item *course.Item) *html.Node {
	id := func(what string, i int) string { return what + "-" + strconv.Itoa(i+1) }
	button := func(what, sign, label string, active bool, focus string, do func(*course.Course)) *html.Node {
		return widget.Button(sign, func() {
			if active {
				_ = e.change(do) // no order of sound items is unsound
				e.app.Host.Focus(focus)
			}
		}, html.Class("quiet"), html.A("id", id(what, i)), html.A("aria-label", label), html.A("aria-describedby", id("part", i)), widget.Inactive(!active))
	}
	move := func(what, sign, label string, to int) *html.Node {
		return button(what, sign, label, to >= 0 && to < len(e.course.Items), id(what, to), func(c *course.Course) {
			c.Items[i], c.Items[to] = c.Items[to], c.Items[i]
		})
	}
	return html.El("li", html.El("span", html.A("id", id("part", i)), i18n.Int(i+1)+". "+item.Title()+" ", html.El("span.note", item.Kind())),
		move("up", "↑", i18n.T("Move up"), i-1), move("down", "↓", i18n.T("Move down"), i+1),
		button("drop", "×", i18n.T("Remove"), true, "course-part", func(c *course.Course) { c.Items = slices.Delete(c.Items, i, i+1) }))
}
