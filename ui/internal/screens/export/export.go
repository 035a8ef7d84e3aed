// Package export is the screen that takes the simulator's run away: as files, and as a
// one-page report.
package export

import (
	"encoding/json"
	"strconv"

	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

func init() {
	app.Register(app.Route{Path: "export", Title: i18n.Mark("Export"), New: func(a *app.App) app.Screen {
		s := &Screen{app: a, worker: job.NewWorker(a.Host), writing: map[output]*job.Task{}}
		if i18n.Current().Numbers.Decimal == "," {
			s.dialect = report.Semicolons
		}
		return s
	}})
}

// Screen is the Export screen.
type Screen struct {
	app    *app.App
	worker *job.Worker

	soFar    bool
	dialect  report.Dialect
	planFrom int

	// shown is what stretch was made from, and key its content.
	shown   source
	stretch stretch
	key     string
	task    *job.Task
	summary *summary
	picture *html.Node
	err     error
	writing map[output]*job.Task
}

type source struct {
	opened, revision, until int
	language                *i18n.Catalogue
}

// Leave implements app.Left.
func (s *Screen) Leave() {
	if s.task.Running() {
		s.task.Cancel()
		s.shown, s.key = source{}, ""
	}
}

// follow starts on the report afresh whenever the run or the language has changed.
func (s *Screen) follow() {
	l := s.app.Sim.Line()
	until := l.Length()
	s.soFar = s.soFar && s.partlyCut()
	if s.soFar {
		until = l.State().X
	}
	now := source{s.app.Opened, s.app.Sim.Revision, until, i18n.Current()}
	if now == s.shown {
		return
	}
	s.shown, s.stretch = now, stretch{s.app.Spec(), s.app.Sim.Lanes[0].Run().Cuts, until}
	content, _ := json.Marshal(s.stretch) // the worker is sent the same
	key := string(content) + now.language.Language
	if key == s.key {
		return
	}
	s.task.Cancel()
	s.key, s.summary, s.err, s.planFrom = key, nil, nil, 0
	s.task = summarise.Start(s.worker, s.stretch, func(result *summary, err error) {
		s.summary, s.err = result, err
		if err == nil {
			s.picture = planImage(result.Plan)
		}
	})
}

func (s *Screen) partlyCut() bool { return s.app.Sim.Line().State().X > 0 && !s.app.Sim.Line().Done() }

// View implements app.Screen.
func (s *Screen) View() *html.Node {
	s.follow()
	return html.El("div.export",
		html.El("div.export-side.stack", html.El("h1", i18n.T("Export")), s.viewRun(), s.viewFiles()),
		s.viewPaper())
}

func (s *Screen) viewRun() *html.Node {
	l := s.app.Sim.Line()
	choice := func(id, label string, soFar bool) *html.Node {
		return html.El("label.export-choice", html.El("input", html.A("id", id), html.A("type", "radio"), html.A("name", "stretch"),
			html.Flag("checked", s.soFar == soFar), html.Change(func(string) { s.soFar = soFar })), label)
	}
	return widget.Card("export-run", i18n.T("The run"),
		s.app.LinePicker(),
		html.If(s.partlyCut(), html.El("div", html.A("role", "radiogroup"), html.A("aria-label", i18n.T("How much of the run")),
			choice("whole", s.app.Material().T("The whole {ribbon}, {0}", s.app.Units().Distance(l.Length(), 0)), false),
			choice("so-far", i18n.T("What is cut so far, {0}", s.app.Units().Distance(l.State().X, 1)), true))),
		widget.Note(s.app.Material().T("This is the simulator's run, with your changes. {Glass} that it has not reached is cut just as it would be.")),
		widget.Button(i18n.T("Print the report, or save it as PDF"), func() {
			if s.summary != nil {
				s.app.Host.Print()
			}
		}, html.A("id", "print"), html.Class("primary"), widget.Inactive(s.summary == nil)))
}

func (s *Screen) viewFiles() *html.Node {
	dialects := []string{report.Commas: i18n.T("Commas, and decimal points"), report.Semicolons: i18n.T("Semicolons, and decimal commas")}
	return widget.Card("export-files", i18n.T("Files"),
		s.file(cutList, "CSV", "text/csv", i18n.T("Cut list"), i18n.T("A row for every piece and scrap strip.")),
		s.file(totals, "CSV", "text/csv", i18n.T("Totals"), i18n.T("Yield, scrap by cause and pieces made.")),
		s.file(document, "JSON", "application/json", i18n.T("Cuts and totals"), i18n.T("For programs, as the command line prints it.")),
		s.file(planDrawing, "SVG", "image/svg+xml", i18n.T("Cutting plan"), s.app.Material().T("The {web} to scale, with its defects.")),
		s.viewPlanPart(),
		widget.Field("dialect", i18n.T("CSV for a spreadsheet that expects"),
			widget.SelectIndex("dialect", int(s.dialect), dialects, func(i int) { s.dialect = report.Dialect(i) })))
}

// viewPlanPart offers the parts of a ribbon that is too long for one drawing.
func (s *Screen) viewPlanPart() *html.Node {
	if s.stretch.Until <= report.MaxPlan {
		return nil
	}
	var parts []widget.Option
	for from := 0; from < s.stretch.Until; from += report.MaxPlan {
		to := min(from+report.MaxPlan, s.stretch.Until)
		parts = append(parts, widget.Option{Value: strconv.Itoa(from), Label: i18n.T("{0} to {1}", s.app.Units().Distance(from, 0), s.app.Units().Distance(to, 0))})
	}
	return widget.Field("plan-part", i18n.T("Stretch in the cutting plan"), widget.Select("plan-part", strconv.Itoa(s.planFrom), parts, func(from string) {
		s.planFrom, _ = strconv.Atoi(from) // it is one of the values above
	}))
}

func (s *Screen) file(what output, format, mediaType, title, meaning string) *html.Node {
	busy := s.writing[what].Running()
	if busy {
		meaning = i18n.T("Working…")
	}
	name := report.FileName(report.Title(s.stretch.Scenario.Name)) + "-" + string(what)
	return html.El("button.export-file", html.A("id", "download-"+string(what[:len(what)-len(format)-1])), html.A("type", "button"), widget.Inactive(busy),
		html.El("span.export-format", format), html.El("span.strong", title), html.El("span.note", meaning),
		html.Click(func() {
			if busy {
				return
			}
			s.writing[what] = write.Start(s.worker, writeRequest{s.stretch, what, s.dialect, s.planFrom}, func(data []byte, err error) {
				if err != nil {
					s.app.Warn("export", err.Error())
					return
				}
				s.app.Host.Download(name, mediaType, data)
			})
		}))
}
