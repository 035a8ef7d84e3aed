// Package report writes finished runs for people and for other programs.
package report

import (
	"strings"
	"time"

	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/plan"
)

// Result is the JSON document of a run. Its fields are never renamed or removed.
type Result struct {
	Scenario     string             `json:"scenario"`
	Method       string             `json:"method"`
	Orders       string             `json:"orders"`
	Status       string             `json:"status"`
	Length       int                `json:"length_mm"`
	Lookahead    int                `json:"lookahead_mm"`
	Scrap        float64            `json:"scrap_m2"`
	Good         float64            `json:"good_m2"`
	Yield        float64            `json:"yield"`
	Value        float64            `json:"value"`
	ScrapByCause map[string]float64 `json:"scrap_by_cause_m2"`
	Produced     map[string]int     `json:"produced"`
	Targets      map[string]int     `json:"targets,omitempty"`
	Kits         *Kits              `json:"kits,omitempty"`
	*Sorting
	Decisions   line.Outcomes `json:"decisions"`
	TimeLimited bool          `json:"time_limited"`
	// DecisionMS is left out unless asked for, so that two runs print the same bytes.
	DecisionMS map[string]float64 `json:"decision_ms,omitempty"`
	Cuts       []Cut              `json:"cuts"`
}

// Sorting is what the result of a format 3 line adds.
type Sorting struct {
	Margin       int     `json:"margin_mm"`
	Escapes      int     `json:"escapes"`
	FalseRejects int     `json:"false_rejects"`
	EscapeCost   float64 `json:"escape_cost"`
	Speed        float64 `json:"speed_m_per_min"`
	// IgnoresStackers says that the line has stackers, and the planner does not plan for them.
	IgnoresStackers bool `json:"ignores_stackers"`
	// Stacked counts each stacker's pieces, by product.
	Stacked map[string]map[string]int `json:"stacked,omitempty"`
	// Tonnes is the waterfall, by the key of each step.
	Tonnes map[string]float64 `json:"tonnes,omitempty"`
}

func sortingOf(run *line.Result) *Sorting {
	s, t := run.Scenario, run.Tally
	if s.Format < 3 && run.Rules.Margin+t.Escaped+t.FalselyRejected == 0 {
		return nil
	}
	sorting := &Sorting{
		Margin: run.Rules.Margin, Escapes: t.Escaped, FalseRejects: t.FalselyRejected, EscapeCost: EscapeCost(s, t), Speed: s.Speed(),
		IgnoresStackers: ignoresStackers(run), Stacked: map[string]map[string]int{}, Tonnes: map[string]float64{},
	}
	for i, stacker := range run.Rules.Stackers {
		sorting.Stacked[stacker.Name] = map[string]int{}
		for p, n := range run.Stacks.Packed[i] {
			if n > 0 {
				sorting.Stacked[stacker.Name][run.Rules.Products[p].Name] = n
			}
		}
	}
	for _, step := range Waterfall(s, t) {
		sorting.Tonnes[step.fieldName()] = step.Tonnes
	}
	return sorting
}

func (c Cause) fieldName() string { return strings.Replace(c.Key, "empty", "empty_lanes", 1) }

func stackerOf(rules *glass.Rules, piece glass.Piece) string {
	if piece.Stacker == 0 {
		return ""
	}
	return rules.Stackers[piece.Stacker-1].Name
}

// Cut is an x-cut. A scrap strip has no pieces.
type Cut struct {
	X      int     `json:"x_mm"`
	Length int     `json:"length_mm"`
	Pieces []Piece `json:"pieces"`
}

// Piece is one product of a cut. Cause says why, where it is not good.
type Piece struct {
	Product  string `json:"product"`
	Y        int    `json:"y_mm"`
	Good     bool   `json:"good"`
	Cause    string `json:"cause,omitempty"`
	Turn     int    `json:"turn_mm,omitempty"`
	Reversed bool   `json:"reversed,omitempty"`
	Stacker  string `json:"stacker,omitempty"`
}

// Kits is what the good pieces combine into, and the parts that are left waiting.
type Kits struct {
	Name    string         `json:"name"`
	Made    int            `json:"made"`
	Waiting map[string]int `json:"waiting"`
}

// KitsOf returns a run's kits, or nil if its line has none.
func KitsOf(run *line.Result) *Kits {
	kit := run.Rules.Kit
	if kit == nil {
		return nil
	}
	made, waiting := kit.Assemble(run.Produced)
	kits := &Kits{Name: kit.Name, Made: made, Waiting: map[string]int{}}
	for p, n := range waiting {
		if kit.Uses(p) {
			kits.Waiting[run.Rules.Products[p].Name] = n
		}
	}
	return kits
}

// SquareMetres converts an area from mm².
func SquareMetres(mm2 int64) float64 { return float64(mm2) / 1e6 }

// NewResult describes a finished run.
func NewResult(scenario string, run *line.Result) *Result {
	t, rules := run.Tally, run.Rules
	r := &Result{
		Scenario: scenario, Method: run.Planner.Method, Orders: run.Planner.Orders, Status: status(run),
		Length: run.Length, Lookahead: run.Lookahead,
		Scrap: SquareMetres(t.Scrap()), Good: SquareMetres(t.Good), Yield: t.Yield(), Value: float64(t.Value) / glass.ValueScale,
		ScrapByCause: map[string]float64{
			"strips": SquareMetres(t.Strips), "empty_lanes": SquareMetres(t.Empty), "trim": SquareMetres(t.Trim),
			"rejects": SquareMetres(t.Rejects), "surplus": SquareMetres(t.Surplus),
		},
		Produced: map[string]int{}, Targets: map[string]int{}, Kits: KitsOf(run), Sorting: sortingOf(run),
		Decisions: run.Outcomes, TimeLimited: run.Outcomes.TimedOut > 0,
		Cuts: make([]Cut, len(run.Cuts)),
	}
	for _, cause := range plantCauses(t) {
		if r.Sorting != nil {
			r.ScrapByCause[cause.Key] = SquareMetres(cause.Area)
		}
	}
	for p, product := range rules.Products {
		r.Produced[product.Name] = run.Produced[p]
		if product.Target != glass.NoTarget {
			r.Targets[product.Name] = product.Target
		}
	}
	causes := [...]string{
		glass.Reject: "defects", glass.Surplus: "surplus", glass.FalseReject: "false_reject",
		glass.Unpicked: "unpicked", glass.Broken: "broken", glass.Escape: "escape",
	}
	for i, cut := range run.Cuts {
		pieces := make([]Piece, len(cut.Pieces))
		for j, piece := range cut.Pieces {
			slot := rules.Slots[piece.Slot]
			pieces[j] = Piece{
				Product: rules.Products[slot.Product].Name, Y: slot.Y, Good: piece.Fate == glass.Good,
				Cause: causes[piece.Fate], Turn: slot.Turn, Reversed: slot.Reversed, Stacker: stackerOf(rules, piece),
			}
		}
		r.Cuts[i] = Cut{X: cut.X, Length: cut.Length, Pieces: pieces}
	}
	return r
}

// AddTimes adds the decision times, which differ from run to run.
func (r *Result) AddTimes(times []time.Duration) {
	ms := func(q float64) float64 { return float64(line.Quantile(times, q)) / float64(time.Millisecond) }
	r.DecisionMS = map[string]float64{"median": ms(0.5), "p99": ms(0.99), "worst": ms(1)}
}

// status is "optimal" only where proven decisions cut whole stocks.
func status(run *line.Result) string {
	switch o := run.Outcomes; {
	case o.TimedOut > 0:
		return "limit"
	case run.Proven, o.Total() == 1 && o.Optimal == 1:
		return string(plan.Optimal)
	}
	return string(plan.Feasible)
}
