package mip

import (
	"io"
	"slices"

	"coldend/engine/glass"
	"coldend/engine/milp"
	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

func (p *Planner) buildLabelled(w *plan.Window) (*model, error) {
	if m := p.build(w, true); m != nil {
		return m, nil
	}
	field := "lookahead_mm"
	if w.Final {
		field = "length_mm"
	}
	return nil, problem.At(field, "a window of {0} is too large for one model of this line. Shorten it.", i18n.Metres(w.End-w.Start, 1))
}

// Model returns a window's model, with names. It minimises the window's area in m² less
// its objective in product values: for a fixed stock of products that are worth their
// area, that is the scrap in m².
func (p *Planner) Model(w *plan.Window) (*milp.Model, error) {
	m, err := p.buildLabelled(w)
	if err != nil {
		return nil, err
	}
	m.Constant /= glass.ValueScale
	for j := range m.Vars {
		m.Vars[j].Cost /= glass.ValueScale
	}
	return &m.Model, nil
}

// Write saves a window's Model in the format "lp" or "mps".
func (p *Planner) Write(out io.Writer, w *plan.Window, format string) error {
	if formats := []string{"lp", "mps"}; !slices.Contains(formats, format) {
		return problem.At("format", "there is no model format {0}. {1}", i18n.Quote(format), problem.Suggest(format, formats))
	}
	m, err := p.Model(w)
	switch {
	case err != nil:
		return err
	case format == "lp":
		return m.WriteLP(out)
	}
	return m.WriteMPS(out)
}
