package trainer

import (
	"cmp"
	"slices"
	"strconv"

	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/screens/control"
	"coldend/ui/internal/screens/operator/review"
)

// viewWrong shows what the class got wrong, once every file is read.
func (c *class) viewWrong() *html.Node {
	if c.replaying() || c.onlyPuzzles() {
		return nil
	}
	return c.wrong.View(c.changes, func() *html.Node {
		reports := c.counted()
		parts := slices.DeleteFunc([]*html.Node{viewMisses(course.Misses(reports)), viewHabits(course.Habits(reports))}, func(n *html.Node) bool { return n == nil })
		return widget.Card("wrong", i18n.T("3. What the class got wrong"), html.El("div.trainer-wrong", parts),
			html.If(len(parts) == 0, html.El("p", i18n.T("Nothing so far: no task was missed, and no shift has a mistake."))))
	})
}

// finding is one line of a ranking: how many learners it concerns, and what it is.
func finding(count, of int, parts ...any) *html.Node {
	return html.El("li", html.El("div", html.El("b", i18n.T("{0} of {1}", count, of)), widget.Bar(float64(count)/float64(of), "var(--scrap)")),
		html.El("div", parts...))
}

// ranking folds away all but the first few findings.
func ranking(id, title, about string, findings []*html.Node) *html.Node {
	first := min(len(findings), 5)
	return html.If(first > 0, html.El("div.stack", html.A("id", id), html.El("div", html.El("h3", title), widget.Note(about)), html.El("ol", findings[:first]),
		html.If(len(findings) > first, html.El("details", html.El("summary", i18n.T("The other {0}", len(findings)-first)), html.El("ol", findings[first:])))))
}

func viewMisses(misses []*course.Miss) *html.Node {
	var findings []*html.Node
	for _, m := range misses {
		var task any = m.Item.Title() + ": " + i18n.Name(m.Item.AsLesson().Steps[m.Step].Title)
		if m.Item.Lesson != "" { // a trainer's own lesson may not be kept in this browser
			task = html.El("a", html.A("href", "#/"+m.Item.Address()+"/"+strconv.Itoa(m.Step+1)), task)
		}
		answer := i18n.T("They asked to see the answer.")
		if m.Gave > 0 {
			answer = i18n.N(m.Gave, "{1} ({0} learner)", "{1} ({0} learners)", m.Commonest)
		}
		findings = append(findings, finding(m.Missed, m.Tried, html.El("p.strong", task), widget.Note(answer)))
	}
	return ranking("missed-tasks", i18n.T("Tasks in the lessons"),
		i18n.T("Learners who missed each, of those who tried it, and the commonest wrong answer."), findings)
}

func viewHabits(habits []course.Habit, learners int) *html.Node {
	if len(habits) == 0 {
		return nil
	}
	lost := func(h course.Habit) string {
		return i18n.N(int((h.Cost+glass.ValueScale/2)/glass.ValueScale), "{0} point lost", "{0} points lost")
	}
	var findings []*html.Node
	for _, h := range habits {
		findings = append(findings, finding(h.Learners, learners, html.El("p", html.El("span.strong", h.Topic.Title()), " · "+lost(h)), widget.Note(h.Topic.Sign())))
	}
	costliest := slices.MaxFunc(habits, func(a, b course.Habit) int { return cmp.Compare(a.Cost, b.Cost) })
	return ranking("shift-mistakes", i18n.T("Mistakes in the control room"),
		i18n.T("Learners who made each, the commonest first. The costliest is {0}, with {1}.", i18n.Quote(costliest.Topic.Title()), lost(costliest)), findings)
}

// opened is one learner's work on one item, on show under the table.
type opened struct {
	row  *row
	view func() *html.Node
	// item counts in the row's course, and opener is the button that the keyboard goes back to.
	item   int
	opener string
}

func (c *class) show(r *row, item int, opener string) {
	c.hide()
	open := func(view func() *html.Node) {
		c.shown = &opened{r, view, item, opener}
		c.app.Host.Focus("learner-title")
	}
	switch work := r.Grades[item].Work; {
	case work.Shift != nil:
		open(func() *html.Node { return control.Debrief(*work.Shift, r.Reviews[item], nil) })
	case work.Puzzle != nil:
		c.task = review.Job.Start(c.app.Background, *work.Puzzle, func(found *review.Review, err error) {
			if err != nil {
				c.app.Warn("results", i18n.T("The shift could not be scored: {0}", err.Error()))
				return
			}
			open(func() *html.Node {
				return html.El("div.stack", found.Score(r.Name), found.Findings(nil), found.Chart(r.Name))
			})
		})
	default:
		open(func() *html.Node { return viewMarks(r.Course.Items[item].AsLesson(), work.Marks) })
	}
}

func (c *class) hide() {
	c.task.Cancel()
	c.shown = nil
}

func (c *class) detail() *html.Node {
	o := c.shown
	if o == nil {
		return nil
	}
	return html.El("div.stack", html.A("id", "learner-review"),
		html.El("div.spread", html.El("h2", html.A("id", "learner-title"), html.A("tabindex", "-1"),
			html.El("bdi", o.row.Name), " · "+o.row.Course.Items[o.item].Title()),
			widget.Button(i18n.T("Close"), func() {
				c.hide()
				c.app.Host.Focus(o.opener)
			}, html.A("id", "close-review"))),
		o.view())
}

func viewMarks(l *lesson.Lesson, marks lesson.Record) *html.Node {
	rows := html.El("tbody")
	for i, step := range l.Steps {
		mark := marks.At(i)
		if step.Task == nil {
			continue
		}
		points := cmp.Or(html.If(mark.Passed, i18n.Int(mark.Points())), "–")
		rows.Add(html.El("tr", html.El("th", html.A("scope", "row"), i18n.Name(step.Title)), html.El("td", points), html.El("td", i18n.Int(mark.Tries())),
			html.El("td", html.If(mark.Misses > 0, l.WordSlip(i, mark.First)), html.If(mark.Shown, " "+i18n.T("They asked to see the answer.")))))
	}
	return html.El("div.card", html.El("table.data", widget.Headings(i18n.T("Task"), i18n.T("Score"), i18n.T("Tries"), i18n.T("First wrong answer")), rows))
}
