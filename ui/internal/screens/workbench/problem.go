package workbench

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/files/cutlist"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// mostFileBytes is far more than the longest list takes, and little enough to read without a worker.
const mostFileBytes = 2 << 20

// editor is a list on its way in: typed, pasted or picked.
type editor struct {
	text, roll, kerf string
	// offered is the text that the open problem gave, which may be replaced without loss.
	offered  string
	file     []byte
	options  table.Options
	question *table.Question
}

// offer fills the editor with a list, unless it holds the student's own typing.
func (e *editor) offer(l cutlist.List) {
	if e.text != e.offered {
		return
	}
	// A figure with three decimals could be taken for thousands, so it gets a fourth.
	figure := func(width int) string {
		text := strconv.FormatFloat(l.Figure(width), 'f', -1, 64)
		if _, decimals, _ := strings.Cut(text, "."); len(decimals) == 3 {
			text += "0"
		}
		return text
	}
	unit := html.If(l.Unit != "", " "+string(l.Unit))
	*e = editor{roll: figure(l.Roll) + unit, kerf: html.If(l.Kerf > 0, figure(l.Kerf)+unit)}
	e.text = i18n.T("Width") + html.If(unit != "", " ("+string(l.Unit)+")") + "; " + i18n.T("Demand") + "\n"
	for _, item := range l.Items {
		e.text += figure(item.Width) + "; " + strconv.Itoa(item.Demand) + "\n"
	}
	e.offered = e.text
}

func (s *screen) viewPicker() *html.Node {
	var options, own []widget.Option
	for _, e := range cutting.Examples {
		options = append(options, widget.Option{Value: "problem=" + e.Name, Label: i18n.T(e.Title)})
	}
	for _, w := range s.desk.Sheets {
		if seed, seeded := strings.CutPrefix(w.Source, "seed="); seeded {
			own = append(own, widget.Option{Value: w.Source, Label: i18n.T("Exercise {0}", seed)})
		} else if w.Title != "" {
			own = append(own, widget.Option{Value: w.Source, Label: w.Title})
		}
	}
	slices.SortStableFunc(own, func(a, b widget.Option) int { return strings.Compare(a.Label, b.Label) })
	options = append(append(options, own...), widget.Option{Label: i18n.T("Your own…")})
	return widget.Select("stock-problem", s.source, options, func(source string) {
		if source == "" {
			s.app.Go(address("problem", s.source))
		} else {
			s.app.Go(address(s.step.path, source))
		}
	}, html.A("aria-label", i18n.T("Problem")))
}

func (s *screen) viewProblem() page {
	e := &s.editor
	box := func(id, label string, text *string) *html.Node {
		return widget.Field(id, label, html.El("input", html.A("id", id), html.A("type", "text"), html.A("value", *text),
			html.Change(func(typed string) { *text = typed })))
	}
	choices := html.El("div.row", html.A("id", "stock-choices"))
	if e.question != nil {
		for i, choice := range e.question.Choices[:min(len(e.question.Choices), 12)] {
			choices.Add(button("choice-"+strconv.Itoa(i), choice.Label, func() {
				e.options[choice.Option] = choice.Value
				s.read()
			}))
		}
	}
	return page{
		title: i18n.T("Bring your own problem"),
		task:  i18n.T("Give a width and its demand on each line. You can paste two columns from a spreadsheet, or a file from BPPLIB."),
		work: []any{
			html.El("div.halves.tall",
				widget.Field("stock-list", i18n.T("Widths and demands"), html.El("textarea", html.A("id", "stock-list"), html.A("rows", "9"), html.A("spellcheck", "false"),
					html.A("value", e.text), html.Change(func(typed string) { e.text = typed }))),
				html.El("div.stack.sizes", box("stock-width", i18n.T("Roll width, if the list gives none"), &e.roll),
					box("stock-kerf", i18n.T("Kerf, if a saw cuts them"), &e.kerf))),
			html.El("div.row", button("use", i18n.T("Use this problem"), func() { s.readAfresh([]byte(e.text)) }, html.Class("primary")),
				widget.FilePicker("stock-file", i18n.T("Open a file"), s.pick)),
			s.viewSaid(remark{}), choices,
		},
		idea: []any{
			prose(i18n.T("A mill makes rolls of one width, and its customers want narrower pieces. The task is to cut them all from the fewest rolls.")),
			prose(i18n.T("Each exercise number gives a different problem that suits a class: first-fit loses, and the prices are simple fractions.")),
			widget.Field("stock-seed", i18n.T("Exercise number"), s.form.Text("stock-seed", "", func(typed string) error {
				seed, err := widget.ParseWhole(i18n.T("Exercise number"), typed, 0, 1e15)
				if err == nil {
					s.app.Go(address("cut", "seed="+strconv.Itoa(seed)))
				}
				return err
			}, html.A("inputmode", "numeric"))),
		},
	}
}

func (s *screen) pick(event *html.Event) {
	for _, file := range event.Files[:min(1, len(event.Files))] {
		if file.Size > mostFileBytes {
			s.refuse(errors.New(i18n.T("The file is larger than {0} MB, which no cutting list needs.", mostFileBytes>>20)))
			return
		}
		file.Read(func(data []byte, err error) {
			if !s.refuse(err) {
				s.readAfresh(data)
			}
		})
	}
}

func (s *screen) readAfresh(data []byte) {
	s.editor.file, s.editor.options = data, table.Options{}
	s.read()
}

// read opens the editor's list. The box may still hold the last problem's roll, so the list's own comes first.
func (s *screen) read() {
	e := &s.editor
	roll := cutlist.Typed{Name: i18n.T("Roll width"), Text: strings.TrimSpace(e.roll), Yields: true}
	list, findings, err := cutlist.Read(e.file, roll, cutlist.Typed{Name: i18n.T("Kerf"), Text: strings.TrimSpace(e.kerf)}, e.options)
	e.question = nil
	errors.As(err, &e.question)
	s.form.Clear()
	if s.refuse(err) {
		return
	}
	source, err := pack(list)
	if s.refuse(err) {
		return
	}
	if len(findings.Notes) > 0 {
		s.app.Notify(app.Notice{ID: "stock", Text: strings.Join(findings.Notes, " ")})
	}
	e.offered = e.text
	s.app.Go(address("", source))
}
