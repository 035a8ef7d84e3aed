package methods

import (
	"coldend/internal/engine/plan"
	"coldend/internal/engine/plan/mip"
	"coldend/internal/problem"
	"coldend/internal/text"
)

const maxWork = 1000

func init() {
	registerMethod(Method{
		About{"mip", text.Mark("Integer programming (MIP)"), text.Mark("States the whole view as a mixed-integer program and solves it by branch and bound, with scrap strips of any length."), 40},
		func(c Choice) (plan.Planner, error) { return c.MIP() },
	})
}

// MIP returns the MIP planner with the choice's settings, whatever its method.
func (c Choice) MIP() (*mip.Planner, error) {
	if c.Work < 0 || c.Work > maxWork {
		return nil, problem.At("work", "{0} is out of range. Use {1} to {2}.", c.Work, 1, maxWork)
	}
	return mip.New(mip.Options{Formulation: c.Formulation, CopyLimit: c.CopyLimit, WorkLimit: int64(c.Work) * mip.DefaultWork})
}
