package simulator

import (
	"cmp"
	"strconv"
	"strings"

	"coldend/internal/engine/methods"
	"coldend/internal/engine/plan/mip"
	"coldend/internal/files/report"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/job"
	"coldend/internal/ui/live"
	"coldend/internal/ui/widget"
)

// thesisCopyLimit is the number of configuration copies that §4.4.3 keeps.
const thesisCopyLimit = 75

type modelRequest struct {
	live.Moment
	Scanner int    `json:"scanner"`
	Format  string `json:"format"`
}

var modelJob = job.Define("window model", func(c *job.Context, request modelRequest) (string, error) {
	l, err := request.Line(c)
	if err != nil {
		return "", err
	}
	planner, err := l.Settings().Planner.MIP()
	if err != nil {
		return "", err
	}
	var model strings.Builder
	err = planner.Write(&model, l.WindowTo(request.Scanner), request.Format)
	return model.String(), err
})

// mipControls is what only the MIP planner has: a choice of model, how its searches
// ended, and its model as a file.
func (s *Screen) mipControls() *h.Node {
	l := s.app.Sim.Line()
	choice := l.Settings().Planner
	if choice.Method != "mip" {
		return nil
	}
	model := cmp.Or(choice.Formulation, mip.Tight)
	options := []widget.Option{
		{Value: mip.Tight, Label: text.T("Tight: ours, and fast")},
		{Value: mip.Thesis, Label: text.T("The thesis's: far slower")},
		{Value: "limited", Label: text.T("The thesis's, first {0} copies", cmp.Or(choice.CopyLimit, thesisCopyLimit))},
	}
	if choice.CopyLimit > 0 {
		model = "limited"
	}
	return h.El("div.stack",
		widget.Field("formulation", text.T("Model"), widget.Select("formulation", model, options, func(value string) {
			s.panels.Choose("formulation", func(c *methods.Choice) {
				if c.Formulation, c.CopyLimit = value, 0; value == "limited" {
					c.Formulation, c.CopyLimit = mip.Thesis, thesisCopyLimit
				}
			})
		}), widget.Note(h.A("id", "outcomes"), text.T("Decisions in this run: {0}.", report.Shares(l.State().Outcomes)))),
		h.El("div.row", h.El("span.note", text.T("Save this window's model")), s.saveModel("lp"), s.saveModel("mps")))
}

func (s *Screen) saveModel(format string) *h.Node {
	lane := s.app.Sim.Lanes[0]
	return widget.Button(strings.ToUpper(format), func() {
		if lane.Line.Done() {
			return
		}
		name := "window-" + strconv.Itoa(lane.Line.State().X) + "." + format
		modelJob.Start(s.app.Background, modelRequest{lane.Moment(), lane.Scanner(), format}, func(model string, err error) {
			if err != nil {
				s.app.Warn("model", err.Error())
				return
			}
			s.app.Host.Download(name, "text/plain", []byte(model))
		})
	}, h.A("id", "save-"+format), widget.Inactive(lane.Line.Done()))
}
