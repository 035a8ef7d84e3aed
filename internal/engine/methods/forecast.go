package methods

import (
	"coldend/internal/engine/plan"
	"coldend/internal/engine/plan/forecast"
	"coldend/internal/text"
)

func init() {
	registerMethod(Method{
		About{"forecast", text.Mark("Forecast"), text.Mark("Plans the whole view exactly, and weighs the glass beyond the scanner by what has passed it so far."), 60},
		func(Choice) (plan.Planner, error) { return &forecast.Planner{}, nil },
	})
}
