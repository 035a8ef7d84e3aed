// Package methods builds a planner from the names that users choose it by. Each method
// and each order policy registers itself from a file of its own.
package methods

import (
	"cmp"
	"slices"

	"coldend/internal/engine/plan"
	"coldend/internal/problem"
	"coldend/internal/text"
)

// Choice is a planner with its settings. It is stored in links and saved runs.
type Choice struct {
	Method string `json:"method,omitempty"`
	Orders string `json:"orders,omitempty"`
	// Generations is the GA's work limit.
	Generations int `json:"generations,omitempty"`
	// Formulation and CopyLimit choose the MIP's model, and the limit of §4.4.3.
	Formulation string `json:"formulation,omitempty"`
	CopyLimit   int    `json:"copy_limit,omitempty"`
	// Work is the MIP's work limit, as a multiple of its default.
	Work int `json:"work,omitempty"`
	// Alpha is the weight on balance, and where adaptive starts. Nil is the policy's default.
	Alpha *float64 `json:"alpha,omitempty"`
	// AlphaStep and Cycle are the adaptive algorithm's ε and k.
	AlphaStep float64 `json:"alpha_step,omitempty"`
	Cycle     int     `json:"cycle,omitempty"`
}

// About describes a method or a policy. Title and Summary are messages: pass them to text.T.
type About struct {
	Name, Title, Summary string
	// Rank orders the list. The highest is the default.
	Rank int
}

// Method is a way to cut a window.
type Method struct {
	About
	New func(Choice) (plan.Planner, error)
}

// Policy is a way to meet production targets: it steers the planner that it is given.
type Policy struct {
	About
	Steer func(plan.Planner, Choice) (plan.Planner, error)
}

var (
	methods  []Method
	policies []Policy
)

func registerMethod(m Method) {
	methods = append(methods, m)
	slices.SortFunc(methods, func(a, b Method) int { return a.Rank - b.Rank })
}

func registerPolicy(p Policy) {
	policies = append(policies, p)
	slices.SortFunc(policies, func(a, b Policy) int { return a.Rank - b.Rank })
}

// Methods lists the methods, the default last.
func Methods() (all []About) {
	for _, m := range methods {
		all = append(all, m.About)
	}
	return all
}

// Policies lists the order policies, the default last.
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
	c.Method = cmp.Or(c.Method, methods[len(methods)-1].Name)
	c.Orders = cmp.Or(c.Orders, policies[len(policies)-1].Name)
	return c
}

// New builds the chosen planner.
func New(c Choice) (plan.Planner, error) {
	c = c.Resolved()
	method := slices.Index(Names(Methods()), c.Method)
	if method < 0 {
		return nil, problem.At("method", "there is no method {0}. {1}", text.Quote(c.Method), problem.Suggest(c.Method, Names(Methods())))
	}
	policy := slices.Index(Names(Policies()), c.Orders)
	if policy < 0 {
		return nil, problem.At("orders", "there is no order policy {0}. {1}", text.Quote(c.Orders), problem.Suggest(c.Orders, Names(Policies())))
	}
	planner, err := methods[method].New(c)
	if err != nil {
		return nil, err
	}
	return policies[policy].Steer(planner, c)
}
