package methods

import (
	"coldend/internal/engine/plan"
	"coldend/internal/engine/plan/mip"
	"coldend/internal/text"
)

func init() {
	registerMethod(Method{
		About{"mip", text.Mark("Integer programming (MIP)"), text.Mark("States the whole view as a mixed-integer program and solves it by branch and bound, with scrap strips of any length."), 40},
		func(c Choice) (plan.Planner, error) { return c.MIP() },
	})
}

// MIP returns the MIP planner with the choice's settings, whatever its method.
func (c Choice) MIP() (*mip.Planner, error) {
	return mip.New(mip.Options{Formulation: c.Formulation, CopyLimit: c.CopyLimit})
}
