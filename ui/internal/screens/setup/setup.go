// Package setup is the screen on which a line is described: typed in, or read from a
// customer's files. All work is done on a draft, so the running line changes only when
// a sound draft is run.
package setup

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"coldend/engine/scenario"
	"coldend/internal/files/measure"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/importer"
	"coldend/ui/internal/player"
)

func init() {
	app.Register(app.Route{Path: "setup", Title: i18n.Mark("Set-up"), New: func(a *app.App) app.Screen {
		s := &Screen{app: a, worker: job.NewWorker(a.Host), chosenUnit: measure.Millimetre, record: storage.Open[saved](a, "setup", savedFormat)}
		for _, name := range scenario.PresetNames() {
			if preset, err := scenario.Preset(name); err == nil {
				s.presets = append(s.presets, widget.Option{Value: name, Label: preset.Name})
				s.plantPresets = append(s.plantPresets, html.If(preset.Format >= plantFormat, []string{preset.Description})...)
			}
		}
		s.files = importer.New(a, importer.Config{Line: func() draft { return s.draft }, Use: s.useFile, Run: s.run, Home: "setup"})
		s.takeRunning()
		s.restore()
		return s
	}})
}

// Screen is the Set-up screen.
type Screen struct {
	app     *app.App
	worker  *job.Worker
	record  *storage.Record[saved]
	presets []widget.Option
	// plantPresets holds the descriptions of the presets that are real cold ends.
	plantPresets []string

	draft draft
	// running is the simulator's line as a draft, and history the drafts to go back to.
	running draft
	history []draft
	review  review
	// refused holds what was typed in each box that would not take it.
	refused map[string]refusal
	// revision counts all that changes the editor's view.
	revision int
	editor   widget.Memo[int]
	stored   string

	// unit is that of sizes: the one chosen, unless the line is in inches.
	unit, chosenUnit        measure.Unit
	coldEndOpen             bool
	allProducts, allConfigs bool
	suggesting, measuring   *job.Task
	wheelsMessage           string

	files *importer.Importer
}

// Enter implements app.Visited. A draft with changes outlasts whatever was opened meanwhile.
func (s *Screen) Enter(app.Location) {
	if s.changed() || len(s.refused) > 0 {
		s.running = s.draftOfRunning()
		s.examine()
	} else {
		s.takeRunning()
	}
	s.app.Host.Focus("setup") // so that a paste lands here
}

// View implements app.Screen.
func (s *Screen) View() *html.Node {
	return html.El("div.setup.stack", html.A("id", "setup"), html.A("tabindex", "-1"), s.files.DropAndPaste(),
		s.bar(),
		s.viewImport(),
		s.editor.View(s.revision, func() *html.Node {
			return html.El("div.stack", html.El("div.setup-columns",
				html.El("div.stack", s.viewProducts(), s.viewLine(), s.viewQuality()),
				html.El("div.stack", s.viewBridges(), s.viewConfigs(), s.viewGlass())), s.viewColdEnd())
		}))
}

func (s *Screen) bar() *html.Node {
	state, status := "ready", i18n.T("This is the line in the simulator.")
	switch r := s.review; {
	case s.files.Pending():
		status = i18n.T("Check the file in the preview, then use it.")
	case len(s.refused) > 0:
		state, status = "blocked", i18n.N(len(s.refused), "{0} box needs mending.", "{0} boxes need mending.")
	case len(r.obstacles) > 0:
		state, status = "blocked", i18n.N(len(r.obstacles), "{0} product cannot be cut yet.", "{0} products cannot be cut yet.")
	case r.err != nil:
		state, status = "blocked", r.err.Error()
	case s.changed():
		state, status = "changed", i18n.T("Your changes are ready to run.")
	}
	return html.El("div.setup-bar",
		html.El("h1", i18n.T("Set-up")),
		html.El("p.setup-status", html.A("id", "setup-status"), html.A("role", "status"), html.Class(state), status),
		html.El("div.row",
			buttonIf(len(s.history) > 0, "setup-undo", i18n.T("Undo"), s.undo),
			buttonIf(s.changed() || len(s.refused) > 0, "setup-discard", i18n.T("Discard changes"), func() { s.replace(s.running) }),
			widget.Button(i18n.T("Run this line"), s.run, html.A("id", "run-line"), html.Class("primary"))))
}

// ready reports whether the draft can be used, and otherwise shows what stops it.
func (s *Screen) ready() bool {
	switch {
	case len(s.refused) > 0:
		s.unfold(&s.allProducts)()
		first := slices.Min(slices.Collect(maps.Keys(s.refused)))
		s.coldEndOpen = s.coldEndOpen || strings.HasPrefix(first, folded)
		s.app.Host.Focus(first)
	case len(s.review.obstacles) > 0:
		s.app.Host.Focus("obstacles")
	case s.review.err != nil:
		s.app.Warn("setup", s.review.err.Error())
	default:
		return true
	}
	return false
}

func (s *Screen) run() {
	if !s.files.Settle() || !s.ready() {
		return
	}
	if s.changed() {
		spec := player.Spec{Scenario: s.draft.Scenario, Map: s.draft.Map, Planner: s.app.Sim.Line().Settings().Planner}
		if err := s.app.Open(spec); err != nil {
			s.app.Warn("setup", err.Error())
			return
		}
		s.running, s.review.changed = s.draft, false
		s.save()
	}
	s.app.Dismiss("setup")
	s.app.Go("")
}

func (s *Screen) download() {
	if !s.ready() {
		return
	}
	s.app.Host.Download(report.FileName(cmp.Or(s.draft.Scenario.Name, "scenario"))+".json", "application/json", s.draft.Scenario.Encode())
	if file := s.draft.Map; file != nil {
		s.app.Inform("setup", i18n.T("The scenario does not hold the defect map. Keep {0} beside it.", i18n.Quote(file.Name)))
	}
}
