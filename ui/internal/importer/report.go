package importer

import (
	"slices"
	"strings"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// asReport is the offer to take a map as the scanner's report, and joint parts the names of the two files.
const asReport, joint = "report", " + "

func listed(m *defects.Map) []glass.Defect {
	if m == nil {
		return nil
	}
	return m.Between(nil, 0, 2*scenario.MaxLength)
}

// truthOf unpacks a map that was packed or checked here, and so is not damaged.
func truthOf(m *runfile.Map) []glass.Defect {
	truth, _ := m.Defects()
	return listed(truth)
}

// ExtentOfMap measures the true defects. Its width holds those of a scanner's report too.
func ExtentOfMap(m *runfile.Map) Extent {
	e := extentOf(truthOf(m))
	e.Width = max(e.Width, extentOf(listed(m.Report())).Width)
	return e
}

// TrueName returns the name of the file that the line's true defects came from.
func (l Line) TrueName() string {
	if at := strings.LastIndex(l.Map.Name, joint); at >= 0 && l.Map.Report() != nil {
		return l.Map.Name[:at]
	}
	return l.Map.Name
}

func (l Line) withMap(name string, packed []byte) Line {
	l.Map = runfile.NewMap(name, packed)
	l.Extent = ExtentOfMap(l.Map)
	return l
}

// WithoutReport returns the line with its true defects alone.
func (l Line) WithoutReport() Line {
	return l.withMap(l.TrueName(), runfile.PackDefects(truthOf(l.Map)))
}

func (l Line) withReport(name string, packed []byte) Line {
	report := truthOf(runfile.NewMap(name, packed))
	return l.withMap(l.TrueName()+joint+name, runfile.WithReport(runfile.PackDefects(truthOf(l.Map)), report))
}

// ReportPicker is the button that chooses the scanner's report on the line's map.
func (im *Importer) ReportPicker() *html.Node {
	return widget.FilePicker("pick-report", i18n.T("Choose the scanner's report"), func(e *html.Event) {
		if len(e.Files) > 0 {
			im.receive(e.Files[:1])
			im.pending.request.Ticked[asReport] = true
		}
	})
}

func (im *Importer) isReport(p *pending) bool {
	return p.result.Kind == intake.Defects && im.Line().Map != nil && p.request.Ticked[asReport]
}

// losses says what of the line's map a file would take away unasked.
func (im *Importer) losses(p *pending) []string {
	switch now := im.Line(); {
	case now.Map == nil:
	case p.result.Kind == intake.Scenario && !slices.ContainsFunc(im.offers(p), func(o offer) bool { return o.id == "map" }):
		return []string{i18n.T("The defect map {0} does not suit this scenario's grades or width, and is removed.", i18n.Quote(now.Map.Name))}
	case p.result.Kind == intake.Defects && now.Map.Report() != nil && !im.isReport(p):
		return []string{i18n.T("The scanner's report belongs to the map that this one replaces, and is removed with it.")}
	}
	return nil
}
