package importer

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/files/lists"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// set reads the file again with an option changed.
func (im *Importer) set(option table.Option, value string) {
	p := im.pending
	if option == table.Sheet {
		p.withdraw(table.Columns, table.Only)
	} else {
		p.request.Kind = p.result.Kind
	}
	p.request.Options[option] = value
	im.Reread()
}

// answer takes a choice, and lists it unless a menu shows it.
func (im *Importer) answer(choice table.Choice) {
	switch kind, word, _ := choice.Option.Split(); kind {
	case table.Sheet, table.Unit, table.Sides, table.Columns:
	case table.Rename:
		im.pending.answers[choice.Option] = i18n.T("{0}: {1}", word, choice.Label)
	default:
		im.pending.answers[choice.Option] = choice.Label
	}
	im.set(choice.Option, choice.Value)
	im.app.Host.Focus("preview")
}

// withdraw forgets every answer of some kinds.
func (p *pending) withdraw(kinds ...table.Option) {
	maps.DeleteFunc(p.request.Options, func(option table.Option, _ string) bool {
		kind, _, _ := option.Split()
		return slices.Contains(kinds, kind)
	})
}

// assign gives a column a role, or none.
func (im *Importer) assign(place int, role string) {
	p := im.pending
	if old := p.result.Layout.Roles[place]; old != "" {
		p.request.Options[table.Columns.Of(old)] = table.NoColumn
	}
	if role != "" {
		p.request.Options[table.Columns.Of(role)] = "$" + table.Letter(place)
	}
	p.request.Kind = p.result.Kind
	im.Reread()
}

// viewAnswers lists what has been answered, each as a button that takes it back.
func (im *Importer) viewAnswers(p *pending) *html.Node {
	var buttons []*html.Node
	for i, option := range slices.Sorted(maps.Keys(p.answers)) {
		label := p.answers[option]
		if p.request.Options[option] != "" {
			buttons = append(buttons, widget.Button(label+"\u00a0×", func() {
				delete(p.request.Options, option)
				im.Reread()
				im.app.Host.Focus("preview")
			}, html.A("id", "withdraw-"+strconv.Itoa(i)), html.A("aria-label", i18n.T("Take back the answer: {0}", label))))
		}
	}
	return html.If(len(buttons) > 0, html.El("div.row.setup-answers", widget.Note(i18n.T("Your answers")), buttons))
}

func (im *Importer) viewDoubt(r *readResult) *html.Node {
	if r.Problem != nil {
		return html.El("p.problem", html.A("id", "import-problem"), html.A("role", "alert"), sentence(r.Problem))
	}
	if r.Question == nil {
		return nil
	}
	option, word, _ := r.Question.Option.Split()
	return im.viewQuestion(r.Question, "import-question", "answer").Add(html.If(option == table.Rename, im.adoptButton(r.Kind, word)))
}

// viewHints shows the questions that need no answer.
func (im *Importer) viewHints(r *readResult) (hints []*html.Node) {
	for i, hint := range r.Hints {
		id := "hint-" + strconv.Itoa(i)
		hints = append(hints, im.viewQuestion(hint, id, id+"-answer"))
	}
	return hints
}

func (im *Importer) viewQuestion(q *table.Question, id, answerID string) *html.Node {
	const mostButtons = 24
	option, word, _ := q.Option.Split()
	choices := html.El("div.row", html.If(option == table.Rename, html.El("span", i18n.T("Read {0} as", i18n.Quote(word)))))
	labels := []string{i18n.T("Choose…")}
	for i, choice := range q.Choices {
		labels = append(labels, choice.Label)
		if len(q.Choices) <= mostButtons {
			choices.Add(widget.Button(choice.Label, func() { im.answer(choice) }, html.A("id", answerID+"-"+strconv.Itoa(i))))
		}
	}
	if len(q.Choices) > mostButtons {
		choices.Add(widget.SelectIndex(answerID, 0, labels, func(i int) { im.answer(q.Choices[max(i-1, 0)]) }, html.A("aria-labelledby", id)))
	}
	if q.Typed != "" {
		typed := html.Change(func(value string) {
			im.answer(table.Choice{Option: q.Option, Value: value, Label: i18n.T("{0}: {1}", q.Typed, value)})
		})
		choices.Add(html.El("label.setup-offer", q.Typed, html.El("input.setup-typed", html.A("id", answerID+"-typed"), html.Key(string(q.Option)),
			html.A("type", "text"), html.A("inputmode", "decimal"), html.A("autocomplete", "off"), typed)))
	}
	return html.El("div.setup-question", html.El("p", html.A("id", id), html.A("role", "alert"), sentence(q.Problem)), choices)
}

// adoptButton lets the customer's own class or grade join the line, instead of standing for one of ours.
func (im *Importer) adoptButton(kind intake.Kind, name string) *html.Node {
	adopt := func(label, note string, add func(*scenario.Scenario)) *html.Node {
		return html.El("div.row", widget.Button(label, func() {
			next := im.Line()
			next.Scenario = next.Scenario.Clone()
			add(next.Scenario)
			im.Use(next, File{})
			im.Reread()
		}, html.A("id", "adopt")), widget.Note(note))
	}
	switch sc := im.Line().Scenario; {
	case len(name) > scenario.MaxNameLength || strings.ContainsFunc(name, unicode.IsControl):
	case kind == intake.Products && len(sc.Classes) < scenario.MaxClasses:
		return adopt(i18n.T("Add {0} as a new class", i18n.Quote(name)), i18n.T("It starts with the tolerances of the strictest class."),
			func(sc *scenario.Scenario) { sc.Classes[name] = maps.Clone(sc.Classes[lists.Strictest(sc)]) })
	case kind == intake.Defects && len(sc.Grades) < glass.MaxGrades:
		return adopt(i18n.T("Add {0} as a new grade", i18n.Quote(name)), i18n.T("No class allows it until you say so."),
			func(sc *scenario.Scenario) { sc.Grades = append(sc.Grades, name) })
	}
	return nil
}
