// Package importer brings a customer's files into a line. It reads each in a worker, shows
// it beside its reading, asks what it leaves open, and hands the changed line to its screen.
package importer

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"coldend/ui/internal/app"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/files/runfile"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/wheels"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
)

// Line is a scenario, which is never changed in place, and the defect map, if any, that
// replaces its generator.
type Line struct {
	Scenario *scenario.Scenario
	Map      *runfile.Map
	Extent   Extent
}

// Extent is the number of a map's defects, and the ribbon that they cover.
type Extent struct {
	Count  int `json:"count"`
	Length int `json:"length"`
	Width  int `json:"width"`
}

func extentOf(defects []glass.Defect) Extent {
	e := Extent{Count: len(defects)}
	for _, d := range defects {
		e.Length, e.Width = max(e.Length, d.End()), max(e.Width, d.Y+1)
	}
	return e
}

// File is a file that was used. Pasted cells have no Name.
type File struct {
	Kind  intake.Kind
	Name  string
	Notes []string
}

// Config ties an Importer to its screen.
type Config struct {
	// Line returns the line that files are read against, and Use replaces it. A File with no
	// Kind means that only a class or a grade was added, and the preview is still open.
	Line func() Line
	Use  func(next Line, from File)
	// Run, if set, is offered as "Use it and run". It should call Settle first.
	Run func()
	// Kind, if set, is the only kind of file taken.
	Kind intake.Kind
	// Guided shows no offers: wheels are fitted, a map sets the ribbon's length, and orders do not.
	Guided bool
	// Home is the id that takes the focus when the preview closes.
	Home string
}

// Importer is the files on their way into a line.
type Importer struct {
	Config
	app    *app.App
	worker *job.Worker
	// pending is the one in preview, and waiting those that came with it.
	pending *pending
	waiting []html.File
	// pasted is what the paste box holds. It stays there, to be mended, until it is used.
	pasted   string
	dragging bool
	received int
}

// New returns an importer with no file.
func New(a *app.App, config Config) *Importer {
	return &Importer{Config: config, app: a, worker: job.NewWorker(a.Host)}
}

// Pending reports whether a file is in preview.
func (im *Importer) Pending() bool { return im.pending != nil }

type pending struct {
	name    string
	pasted  bool
	request readRequest
	loaded  bool
	task    *job.Task
	// runAt is the screen on which Run was pressed before the first reading came.
	runAt *string
	// result is the latest reading, which stays on show while the next is made.
	result *readResult
	// answers words the answers given to questions.
	answers map[table.Option]string
}

func (p *pending) busy() bool { return p.result == nil || p.task.Running() }

type readRequest struct {
	File     string             `json:"file"`
	Kind     intake.Kind        `json:"kind,omitempty"`
	Scenario *scenario.Scenario `json:"scenario"`
	Options  table.Options      `json:"options"`
	// Measure asks for the length that the orders need.
	Measure bool `json:"measure"`
	// Ticked holds the offers that the visitor has switched on or off.
	Ticked map[string]bool `json:"ticked"`

	data []byte
}

// Blobs implements job.Carrier, so that a large file is sent once however many questions it raises.
func (r readRequest) Blobs() []job.Blob { return []job.Blob{{Key: r.File, Data: r.data}} }

type readResult struct {
	intake.Reading
	// Bridges are suggested for a product list.
	Bridges [][]int `json:"bridges,omitempty"`
	// Needed is the length that a list's orders need, if that is known.
	Needed int `json:"needed,omitempty"`
	// Packed is a defect map, with its Extent, its count by grade and its First few.
	Packed  []byte         `json:"packed,omitempty"`
	Extent  Extent         `json:"extent"`
	Grades  []string       `json:"grades,omitempty"`
	ByGrade []int          `json:"by_grade,omitempty"`
	First   []glass.Defect `json:"first,omitempty"`
}

const previewRows = 5

var readFile = job.Define("read-file", func(c *job.Context, request readRequest) (*readResult, error) {
	r := &readResult{Reading: *intake.Read(c.Blob(request.File), request.Kind, request.Scenario, request.Options)}
	switch {
	case !r.Sound():
	case r.Kind == intake.Defects:
		r.Packed, r.Extent, r.First = runfile.PackDefects(r.Defects), extentOf(r.Defects), r.Defects[:min(len(r.Defects), previewRows)]
		r.Grades, r.ByGrade = request.Scenario.Grades, make([]int, len(request.Scenario.Grades))
		for _, d := range r.Defects {
			r.ByGrade[d.Grade]++
		}
	case r.Kind != intake.Scenario:
		fitted := r.Scenario.Clone()
		if r.Kind == intake.Products {
			r.Bridges, _ = wheels.Suggest(r.Scenario, wheels.Usual) // with none, the preview explains the products
		}
		if r.Bridges != nil && request.takes("wheels", needsWheels(r.Scenario)) {
			fitted.Bridges = r.Bridges
		}
		if request.Measure {
			r.Needed = neededLength(fitted, roughWork)
		}
		// Only a length that is to be used is worth the wait.
		if r.Needed > 0 && request.takes("length", r.Needed < fitted.Ribbon.Length) {
			r.Needed = NeededLength(fitted)
		}
	}
	return r, nil
})

// DropAndPaste lets the element that has these parts take files and cells.
func (im *Importer) DropAndPaste() []any {
	drag := func(over bool) func(*html.Event) {
		return func(e *html.Event) { e.Prevent, e.Quiet, im.dragging = true, im.dragging == over, over }
	}
	return []any{
		html.If(im.dragging, html.Class("dragging")), html.On("dragover", drag(true)), html.On("dragleave", drag(false)),
		html.On("drop", func(e *html.Event) {
			e.Prevent, im.dragging = true, false
			if len(e.Files) > 0 {
				im.receive(e.Files)
			} else if isTable(e.Value) {
				im.Paste(e.Value)
			}
		}),
		html.On("paste", func(e *html.Event) {
			// A spreadsheet also puts a picture of its cells on the clipboard, so text comes first.
			e.Prevent = true
			switch {
			case isTable(e.Value):
				im.Paste(e.Value)
			case len(e.Files) > 0 && !strings.HasSuffix(e.Files[0].Name, ".png"):
				im.receive(e.Files)
			default:
				e.Prevent, e.Quiet = false, true
			}
		}),
	}
}

// isTable tells cells or a scenario from a value that is meant for one box.
func isTable(pasted string) bool {
	pasted = strings.TrimSpace(pasted)
	return strings.ContainsAny(pasted, "\n\r\t") || strings.HasPrefix(pasted, "{")
}

// Paste takes text as cells.
func (im *Importer) Paste(content string) {
	const longestShown = 100_000
	im.pasted = html.If(len(content) <= longestShown, content)
	if strings.TrimSpace(content) == "" {
		return
	}
	im.receive([]html.File{{Name: i18n.T("Pasted cells"), Size: len(content), Read: func(done func([]byte, error)) { done([]byte(content), nil) }}})
	im.pending.pasted = true
}

// receive takes files in turn. Scenarios go first and orders last, as the others are read
// against the line and its products.
func (im *Importer) receive(files []html.File) {
	rank := func(f html.File) int {
		switch name := strings.ToLower(f.Name); {
		case strings.HasSuffix(name, ".json"):
			return 0
		case strings.Contains(name, "order"):
			return 2
		}
		return 1
	}
	if len(files) > 0 {
		im.waiting = slices.SortedStableFunc(slices.Values(files), func(a, b html.File) int { return rank(a) - rank(b) })
		im.nextFile()
	}
}

// nextFile closes the preview, and opens that of the next file if there is one.
func (im *Importer) nextFile() {
	if im.pending != nil {
		im.pending.task.Cancel()
	}
	im.pending = nil
	if len(im.waiting) == 0 {
		im.app.Host.Focus(im.Home)
		return
	}
	file := im.waiting[0]
	im.received++
	request := readRequest{File: "file:" + strconv.Itoa(im.received), Kind: im.Kind, Options: table.Options{}, Ticked: map[string]bool{}}
	p := &pending{name: file.Name, request: request, answers: map[table.Option]string{}}
	im.pending, im.waiting = p, im.waiting[1:]
	im.app.Host.Focus("preview")
	if file.Size > table.MaxFileBytes {
		p.fail(table.TooLarge())
		return
	}
	file.Read(func(data []byte, err error) {
		if err != nil {
			p.fail(problem.At("", "the file cannot be read: {0}. Check its name and folder.", err.Error()))
		} else if im.pending == p {
			p.request.data, p.loaded = data, true
			im.Reread()
		}
	})
}

func (p *pending) fail(err error) {
	p.result = &readResult{}
	p.result.Fail(err)
}

// Reread reads the pending file, if there is one, against the line as it is now.
func (im *Importer) Reread() {
	p := im.pending
	if p == nil || !p.loaded {
		return
	}
	p.task.Cancel()
	p.request.Scenario, p.request.Measure = im.Line().Scenario, !im.Guided && im.Line().Map == nil
	p.task = readFile.Start(im.worker, p.request, func(result *readResult, err error) {
		p.result = result
		if err != nil {
			p.fail(err)
		}
		// Notes are to be read first.
		wanted := p.runAt != nil && *p.runAt == im.app.Location.Path && len(p.result.Notes)+len(p.result.Hints) == 0 && (!p.result.Sound() || im.losses(p) == nil)
		p.runAt = nil
		if wanted {
			im.Run()
		}
	})
}

// Settle uses the pending file if it is sound, and reports whether none is left.
func (im *Importer) Settle() bool {
	if p := im.pending; p != nil && p.result == nil && im.Run != nil {
		p.runAt = new(im.app.Location.Path)
	}
	im.use()
	if im.Pending() {
		im.app.Host.Focus("preview")
	}
	return !im.Pending()
}

func (im *Importer) use() {
	p := im.pending
	if p == nil || p.busy() || !p.result.Sound() {
		return
	}
	next, from := im.merged(p), File{p.result.Kind, p.name, slices.Concat(p.result.Notes, im.losses(p))}
	if p.pasted {
		im.pasted, from.Name = "", ""
	}
	// A preset's name would be untrue of the customer's products.
	if sc := next.Scenario; from.Kind == intake.Products && isPresetName(sc.Name) {
		sc.Name, sc.Description = strings.TrimSuffix(from.Name, path.Ext(from.Name)), ""
	}
	im.pending = nil
	im.Use(next, from)
	im.nextFile()
}

func isPresetName(name string) bool {
	return slices.ContainsFunc(scenario.PresetNames(), func(id string) bool {
		preset, err := scenario.Preset(id)
		return err == nil && preset.Name == name
	})
}
