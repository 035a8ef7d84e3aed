// Package planners builds a planner from the names that users choose it by.
package planners

import (
	"cmp"
	"slices"

	"coldend/engine/plan"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Choice is a planner with its settings. It is stored in links and saved runs.
type Choice struct {
	Method string `json:"method,omitempty"`
	Orders string `json:"orders,omitempty"`
	// Score is one of Scores, by which ee chooses. NoStrips keeps it from cutting behind a fault.
	Score    string `json:"score,omitempty"`
	NoStrips bool   `json:"no_strips,omitempty"`
	// Generations is the GA's work limit.
	Generations int `json:"generations,omitempty"`
	// ScrapLeftover has dp count a window's unused end as scrap. States is its work limit, past which
	// the GA cuts if Backup is set, and else the fall-back.
	ScrapLeftover bool `json:"scrap_leftover,omitempty"`
	States        int  `json:"states,omitempty"`
	Backup        bool `json:"backup,omitempty"`
	// Formulation and CopyLimit choose the MIP's model, and the limit of §4.4.3.
	Formulation string `json:"formulation,omitempty"`
	CopyLimit   int    `json:"copy_limit,omitempty"`
	// Work is the MIP's work limit, as a multiple of its default.
	Work int `json:"work,omitempty"`
	// HardTargets keeps the MIP from cutting a sound piece beyond its target.
	HardTargets bool `json:"hard_targets,omitempty"`
	// Alpha is the weight on balance, and where adaptive starts. Nil is the policy's default.
	Alpha *float64 `json:"alpha,omitempty"`
	// AlphaStep and Cycle are the adaptive algorithm's ε and k.
	AlphaStep float64 `json:"alpha_step,omitempty"`
	Cycle     int     `json:"cycle,omitempty"`
}

// The planner that runs where none is named. Stored choices name theirs, so it may change.
const (
	defaultMethod = "swift"
	defaultOrders = "swift-price"
)

// About describes a method or an order policy. Its texts are in English, and are keys of the page's catalogues.
type About struct {
	Name, Title, Summary string
	// Misses says why a method may pass over the best cut in view. It is empty for one that stops only at a limit.
	Misses string
	// HeedsStackers says that a method plans for them. Any other cuts as if every piece were picked.
	HeedsStackers bool
}

// Methods lists the ways to cut a window.
func Methods() (all []About) {
	for _, m := range methods {
		all = append(all, m.About)
	}
	return all
}

// Policies lists the ways to meet orders.
func Policies() (all []About) {
	for _, p := range policies {
		all = append(all, p.About)
	}
	return all
}

// Names returns the names in a list.
func Names(all []About) (names []string) {
	for _, about := range all {
		names = append(names, about.Name)
	}
	return names
}

// Find returns the entry of a list with the given name, or one that has only the name.
func Find(all []About, name string) About {
	if i := slices.Index(Names(all), name); i >= 0 {
		return all[i]
	}
	return About{Name: name, Title: name}
}

// Resolved names the defaults, so that a stored choice outlives a change of default.
func (c Choice) Resolved() Choice {
	c.Method = cmp.Or(c.Method, defaultMethod)
	c.Orders = cmp.Or(c.Orders, defaultOrders)
	return c
}

// New builds the chosen planner.
func New(c Choice) (plan.Planner, error) {
	c = c.Resolved()
	method := slices.Index(Names(Methods()), c.Method)
	if method < 0 {
		return nil, problem.At("method", "there is no method {0}. {1}", i18n.Quote(c.Method), problem.Suggest(c.Method, Names(Methods())))
	}
	policy := slices.Index(Names(Policies()), c.Orders)
	if policy < 0 {
		return nil, problem.At("orders", "there is no order policy {0}. {1}", i18n.Quote(c.Orders), problem.Suggest(c.Orders, Names(Policies())))
	}
	planner, err := methods[method].build(c)
	if err != nil {
		return nil, err
	}
	return policies[policy].steer(planner, c)
}

// witness is a planner that only notes the window that it is shown.
type witness struct{ shown *plan.Window }

func (p *witness) Plan(w *plan.Window) plan.Plan {
	p.shown = w
	return plan.Plan{}
}

// Steered returns a window as the choice's order policy shows it to the planner, with
// its prices or its balance term. Of a choice that New refuses, it returns w.
func (c Choice) Steered(w *plan.Window) *plan.Window {
	p := &witness{shown: w}
	if i := slices.Index(Names(Policies()), c.Resolved().Orders); i >= 0 {
		if policy, err := policies[i].steer(p, c); err == nil {
			policy.Plan(w)
		}
	}
	return p.shown
}
