package setup

import (
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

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

// importer is the files on their way into the draft.
type importer struct {
	// pending is the one in preview, and waiting those that came with it.
	pending *pending
	waiting []html.File
	// pasted is what the paste box holds. It stays there, to be mended, until it is used.
	pasted   string
	dragging bool
	received int
}

type pending struct {
	name    string
	pasted  bool
	request readRequest
	loaded  bool
	task    *job.Task
	// runWhenRead says that Run was pressed before the first reading came.
	runWhenRead bool
	// result is the latest reading, which stays on show while the next is made.
	result *readResult
	// toggled holds the offers that the visitor has switched from their default.
	toggled map[string]bool
}

func (p *pending) busy() bool { return p.result == nil || p.task.Running() }

type readRequest struct {
	File     string             `json:"file"`
	Kind     intake.Kind        `json:"kind,omitempty"`
	Scenario *scenario.Scenario `json:"scenario"`
	Options  table.Options      `json:"options"`

	data []byte
}

// Blobs implements job.Carrier, so that a large file is sent once however many questions it raises.
func (r readRequest) Blobs() []job.Blob { return []job.Blob{{Key: r.File, Data: r.data}} }

type readResult struct {
	intake.Reading
	// Bridges are suggested for a product list.
	Bridges [][]int `json:"bridges,omitempty"`
	// Packed is a defect map, with its Extent, its count by grade and its First few.
	Packed  []byte         `json:"packed,omitempty"`
	Extent  extent         `json:"extent"`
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
	case r.Kind == intake.Products:
		r.Bridges, _ = wheels.Suggest(r.Scenario, wheels.Usual) // with none, the editor explains each product
	}
	return r, nil
})

// dropAndPaste lets the whole screen take files and cells.
func (s *Screen) dropAndPaste() []any {
	drag := func(over bool) func(*html.Event) {
		return func(e *html.Event) { e.Prevent, e.Quiet, s.intake.dragging = true, s.intake.dragging == over, over }
	}
	return []any{
		html.If(s.intake.dragging, html.Class("dragging")), html.On("dragover", drag(true)), html.On("dragleave", drag(false)),
		html.On("drop", func(e *html.Event) {
			e.Prevent, s.intake.dragging = true, false
			if len(e.Files) > 0 {
				s.receive(e.Files)
			} else if isTable(e.Value) {
				s.paste(e.Value)
			}
		}),
		html.On("paste", func(e *html.Event) {
			// A spreadsheet also puts a picture of its cells on the clipboard, so text comes first.
			e.Prevent = true
			if isTable(e.Value) {
				s.paste(e.Value)
			} else if len(e.Files) > 0 && !strings.HasSuffix(e.Files[0].Name, ".png") {
				s.receive(e.Files)
			} else {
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

func (s *Screen) paste(content string) {
	const longestShown = 100_000
	s.intake.pasted = html.If(len(content) <= longestShown, content)
	if strings.TrimSpace(content) == "" {
		return
	}
	s.receive([]html.File{{Name: i18n.T("Pasted cells"), Size: len(content), Read: func(done func([]byte, error)) { done([]byte(content), nil) }}})
	s.intake.pending.pasted = true
}

// receive takes files in turn. Scenarios go first and orders last, as the others are read
// against the line and its products.
func (s *Screen) receive(files []html.File) {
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
		s.intake.waiting = slices.SortedStableFunc(slices.Values(files), func(a, b html.File) int { return rank(a) - rank(b) })
		s.nextFile()
	}
}

// nextFile closes the preview, and opens that of the next file if there is one.
func (s *Screen) nextFile() {
	in := &s.intake
	if in.pending != nil {
		in.pending.task.Cancel()
	}
	in.pending = nil
	if len(in.waiting) == 0 {
		s.app.Host.Focus("setup")
		return
	}
	file := in.waiting[0]
	in.received++
	p := &pending{name: file.Name, request: readRequest{File: "file:" + strconv.Itoa(in.received), Options: table.Options{}}, toggled: map[string]bool{}}
	in.pending, in.waiting = p, in.waiting[1:]
	s.app.Host.Focus("preview")
	if file.Size > table.MaxFileBytes {
		p.fail(table.TooLarge())
		return
	}
	file.Read(func(data []byte, err error) {
		if err != nil {
			p.fail(problem.At("", "the file cannot be read: {0}. Check its name and folder.", err.Error()))
		} else if in.pending == p {
			p.request.data, p.loaded = data, true
			s.readPending()
		}
	})
}

func (p *pending) fail(err error) {
	p.result = &readResult{}
	p.result.Fail(err)
}

func (s *Screen) readPending() {
	p := s.intake.pending
	if p == nil || !p.loaded {
		return
	}
	p.task.Cancel()
	p.request.Scenario = s.draft.scenario
	p.task = readFile.Start(s.worker, p.request, func(result *readResult, err error) {
		p.result = result
		if err != nil {
			p.fail(err)
		}
		// Notes are to be read first.
		wanted := p.runWhenRead && len(p.result.Notes) == 0 && s.app.Location.Path == "setup"
		p.runWhenRead = false
		if wanted {
			s.run()
		}
	})
}

// answer reads the file again with one choice more.
func (s *Screen) answer(option table.Option, value string) {
	p := s.intake.pending
	if option == table.Sheet {
		p.withdraw(table.Columns)
	} else {
		p.request.Kind = p.result.Kind
	}
	p.request.Options[option] = value
	s.readPending()
}

// withdraw forgets the answers about every role or word.
func (p *pending) withdraw(option table.Option) {
	maps.DeleteFunc(p.request.Options, func(set table.Option, _ string) bool { return strings.HasPrefix(string(set), string(option.Of(""))) })
}

// assign gives a column a role, or none.
func (s *Screen) assign(place int, role string) {
	p := s.intake.pending
	if old := p.result.Layout.Roles[place]; old != "" {
		p.request.Options[table.Columns.Of(old)] = table.NoColumn
	}
	if role != "" {
		p.request.Options[table.Columns.Of(role)] = "$" + table.Letter(place)
	}
	p.request.Kind = p.result.Kind
	s.readPending()
}

// offer is a further change that a file suggests.
type offer struct {
	id, label string
	usual     bool
	apply     func(*draft)
}

func (p *pending) takes(o offer) bool { return o.usual != p.toggled[o.id] }

func (s *Screen) offers(r *readResult) (offers []offer) {
	now, m := s.draft.scenario, s.material()
	setLength := func(label string, length int, usual bool) {
		offers = append(offers, offer{"length", label, usual, func(d *draft) { d.scenario.Ribbon.Length = length }})
	}
	switch r.Kind {
	case intake.Scenario:
		if scan := s.draft.scan; scan.file != nil && slices.Equal(now.Grades, r.Scenario.Grades) && scan.Width <= r.Scenario.Ribbon.Width {
			offers = append(offers, offer{"map", i18n.T("Keep the defect map {0}", i18n.Quote(scan.file.Name)), true, func(d *draft) { d.scan = scan }})
		}
	case intake.Defects:
		// Glass past the last defect would pass for flawless, and flatter the yield.
		length := min((r.Extent.Length+999)/1000*1000, scenario.MaxLength)
		if length > 0 && length != now.Ribbon.Length {
			usual := length > now.Ribbon.Length || (length < now.Ribbon.Length*9/10 && r.Extent.Count >= 20)
			setLength(m.T("Make the {ribbon} as long as the map: {0} instead of {1}", i18n.Metres(length, 0), i18n.Metres(now.Ribbon.Length, 0)), length, usual)
		}
	default:
		if r.Bridges != nil && !slices.EqualFunc(r.Bridges, now.Bridges, slices.Equal) {
			needed := slices.ContainsFunc(wheels.Explain(r.Scenario), func(o wheels.Obstacle) bool { return o.Wheels })
			label := m.N(len(r.Bridges), "Set the {wheels} to suit these products, on {0} {bridge}", "Set the {wheels} to suit these products, on {0} {bridges}")
			offers = append(offers, offer{"wheels", label, needed, func(d *draft) { d.scenario.Bridges = r.Bridges }})
		}
		// Glass past the last order would all be scrap, and hide any saving.
		if _, length := ordered(r.Scenario); length > 0 && length != now.Ribbon.Length && s.draft.scan.file == nil {
			setLength(m.T("Make the {ribbon} as long as the orders need at a yield of {0}: {1} instead of {2}",
				i18n.Percent(assumedYield, 0), i18n.Metres(length, 0), i18n.Metres(now.Ribbon.Length, 0)), length, length < now.Ribbon.Length)
		}
	}
	return offers
}

// merged returns the draft as a sound file, with the offers taken, would leave it.
func (s *Screen) merged(p *pending) draft {
	r, next := p.result, s.draft
	switch r.Kind {
	case intake.Scenario:
		next = draft{scenario: r.Scenario}
	case intake.Defects:
		next = draft{next.scenario.Clone(), scan{runfile.NewMap(p.name, r.Packed), r.Extent}}
	default:
		next.scenario = r.Scenario.Clone()
	}
	for _, o := range s.offers(r) {
		if p.takes(o) {
			o.apply(&next)
		}
	}
	return next
}

// use puts the previewed file into the draft, and reports whether it could.
func (s *Screen) use() bool {
	p := s.intake.pending
	if p.busy() || !p.result.Sound() {
		return false
	}
	r, next := p.result, s.merged(p)
	switch r.Kind {
	case intake.Scenario:
		clear(s.refused)
	case intake.Defects:
		s.forget("density", "seed", "mix-", "cluster-", "drift-", "upset-")
	default:
		s.forget("product-")
	}
	// A preset's name would be untrue of the customer's products.
	if sc := next.scenario; r.Kind == intake.Products && s.isPresetName(sc.Name) {
		sc.Name, sc.Description = html.If(!p.pasted, strings.TrimSuffix(p.name, path.Ext(p.name))), ""
	}
	if p.pasted {
		s.intake.pasted = ""
	}
	s.intake.pending = nil
	s.advance(next)
	s.nextFile()
	return true
}
