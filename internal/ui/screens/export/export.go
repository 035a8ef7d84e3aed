// Package export is the screen that takes the simulator's run away: as files, and as a
// one-page report.
package export

import (
	"encoding/json"
	"strconv"

	"coldend/internal/files/report"
	"coldend/internal/text"
	"coldend/internal/ui/app"
	"coldend/internal/ui/h"
	"coldend/internal/ui/job"
	"coldend/internal/ui/widget"
)

func init() {
	app.Register(app.Route{Path: "export", Title: text.Mark("Export"), Rank: 70, OnSimLine: true, New: func(a *app.App) app.Screen {
		s := &Screen{app: a, worker: job.NewWorker(a.Host), writing: map[output]*job.Task{}}
		if text.Current().Numbers.Decimal == "," {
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
	picture *h.Node
	err     error
	writing map[output]*job.Task
}

type source struct {
	opened, revision, until int
	language                *text.Catalogue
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
	if s.soFar = s.soFar && s.partlyCut(); s.soFar {
		until = l.State().X
	}
	now := source{s.app.Opened, s.app.Sim.Revision, until, text.Current()}
	if now == s.shown {
		return
	}
	s.shown, s.stretch = now, stretch{s.app.Spec(), until}
	content, _ := json.Marshal(s.stretch) // the worker is sent the same
	key := string(content) + now.language.Language
	if key == s.key {
		return
	}
	s.task.Cancel()
	s.key, s.summary, s.err, s.planFrom = key, nil, nil, 0
	s.task = summarise.Start(s.worker, s.stretch, func(result *summary, err error) {
		if s.summary, s.err = result, err; err == nil {
			s.picture = planImage(result.Plan)
		}
	})
}

func (s *Screen) partlyCut() bool { return s.app.Sim.Line().State().X > 0 && !s.app.Sim.Line().Done() }

// View implements app.Screen.
func (s *Screen) View() *h.Node {
	s.follow()
	return h.El("div.export",
		h.El("div.export-side.stack", h.El("h1", text.T("Export")), s.viewRun(), s.viewFiles()),
		s.viewPaper())
}

func (s *Screen) viewRun() *h.Node {
	l := s.app.Sim.Line()
	choice := func(id, label string, soFar bool) *h.Node {
		return h.El("label.export-choice", h.El("input", h.A("id", id), h.A("type", "radio"), h.A("name", "stretch"), h.Flag("checked", s.soFar == soFar),
			h.Change(func(string) { s.soFar = soFar })), label)
	}
	return widget.Card("export-run", text.T("The run"),
		s.app.LinePicker(),
		h.If(s.partlyCut(), h.El("div", h.A("role", "radiogroup"), h.A("aria-label", text.T("How much of the run")),
			choice("whole", text.T("The whole ribbon, {0}", text.Metres(l.Length(), 0)), false),
			choice("so-far", text.T("What is cut so far, {0}", text.Metres(l.State().X, 1)), true))),
		widget.Note(text.T("This is the simulator's run, with your changes. Glass that it has not reached is cut just as it would be.")),
		widget.Button(text.T("Print the report, or save it as PDF"), func() {
			if s.summary != nil {
				s.app.Host.Print()
			}
		}, h.A("id", "print"), h.Class("primary"), widget.Inactive(s.summary == nil)))
}

func (s *Screen) viewFiles() *h.Node {
	dialects := []string{report.Commas: text.T("Commas, and decimal points"), report.Semicolons: text.T("Semicolons, and decimal commas")}
	return widget.Card("export-files", text.T("Files"),
		s.file(cutList, "CSV", "text/csv", text.T("Cut list"), text.T("A row for every piece and scrap strip.")),
		s.file(totals, "CSV", "text/csv", text.T("Totals"), text.T("Yield, scrap by cause and pieces made.")),
		s.file(document, "JSON", "application/json", text.T("Cuts and totals"), text.T("For programs, as the command line prints it.")),
		s.file(drawing, "SVG", "image/svg+xml", text.T("Cutting plan"), text.T("The ribbon to scale, with its defects.")),
		s.viewPlanPart(),
		widget.Field("dialect", text.T("CSV for a spreadsheet that expects"), widget.SelectIndex("dialect", int(s.dialect), dialects, func(i int) { s.dialect = report.Dialect(i) })))
}

// viewPlanPart offers the parts of a ribbon that is too long for one drawing.
func (s *Screen) viewPlanPart() *h.Node {
	if s.stretch.Until <= report.MaxPlan {
		return nil
	}
	var parts []widget.Option
	for from := 0; from < s.stretch.Until; from += report.MaxPlan {
		parts = append(parts, widget.Option{Value: strconv.Itoa(from), Label: text.T("{0} to {1}", text.Metres(from, 0), text.Metres(min(from+report.MaxPlan, s.stretch.Until), 0))})
	}
	return widget.Field("plan-part", text.T("Stretch in the cutting plan"), widget.Select("plan-part", strconv.Itoa(s.planFrom), parts, func(from string) {
		s.planFrom, _ = strconv.Atoi(from) // it is one of the values above
	}))
}

func (s *Screen) file(what output, format, mediaType, title, meaning string) *h.Node {
	busy := s.writing[what].Running()
	if busy {
		meaning = text.T("Working…")
	}
	name := report.FileName(s.stretch.title()) + "-" + string(what)
	return h.El("button.export-file", h.A("id", "download-"+string(what[:len(what)-len(format)-1])), h.A("type", "button"), widget.Inactive(busy),
		h.El("span.export-format", format), h.El("span.strong", title), h.El("span.note", meaning),
		h.Click(func() {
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
