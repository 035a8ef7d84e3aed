package simulator

import (
	"cmp"
	"strconv"
	"strings"

	"coldend/engine/plan/mip"
	"coldend/engine/planners"
	"coldend/internal/files/report"
	"coldend/internal/i18n"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
)

// thesisCopyLimit is the number of configuration copies that §4.4.3 keeps.
const thesisCopyLimit = 75

type modelRequest struct {
	player.Moment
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
func (s *Screen) mipControls() *html.Node {
	l := s.app.Sim.Line()
	choice := l.Settings().Planner
	if choice.Method != "mip" {
		return nil
	}
	model := cmp.Or(choice.Formulation, mip.Tight)
	options := []widget.Option{
		{Value: mip.Tight, Label: i18n.T("Tight: ours, and fast")},
		{Value: mip.Thesis, Label: i18n.T("The thesis's: far slower")},
		{Value: "limited", Label: i18n.T("The thesis's, first {0} copies", cmp.Or(choice.CopyLimit, thesisCopyLimit))},
	}
	if choice.CopyLimit > 0 {
		model = "limited"
	}
	return html.El("div.stack",
		widget.Field("formulation", i18n.T("Model"), widget.Select("formulation", model, options, func(value string) {
			s.panels.Choose("formulation", func(c *planners.Choice) {
				c.Formulation, c.CopyLimit = value, 0
				if value == "limited" {
					c.Formulation, c.CopyLimit = mip.Thesis, thesisCopyLimit
				}
			})
		}), widget.Note(html.A("id", "outcomes"), i18n.T("Decisions in this run: {0}.", report.Shares(l.State().Outcomes)))),
		html.El("div.row", html.El("span.note", i18n.T("Save this window's model")), s.saveModel("lp"), s.saveModel("mps")))
}

func (s *Screen) saveModel(format string) *html.Node {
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
	}, html.A("id", "save-"+format), widget.Inactive(lane.Line.Done()))
}
