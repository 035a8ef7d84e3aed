// Package scenario reads, checks and writes scenario files, and holds the presets.
package scenario

import (
	"bytes"
	"cmp"
	"encoding/json"
)

// Format is the newest scenario format that this release reads.
const Format = 3

// Scenario is a line, its products and its glass, as the file states them. A field
// without omitempty is required.
type Scenario struct {
	Format      int              `json:"format"`
	Name        string           `json:"name,omitempty"`
	Description string           `json:"description,omitempty"`
	Ribbon      Ribbon           `json:"ribbon"`
	Grades      []string         `json:"grades"`
	Classes     map[string]Class `json:"classes"`
	Products    []Product        `json:"products"`
	Bridges     [][]int          `json:"bridges,omitempty"`
	// Configurations are listed outright. With neither them nor bridges, each product is cut alone.
	Configurations [][]Placement `json:"configurations,omitempty"`
	Kit            *Kit          `json:"kit,omitempty"`
	Look           *Look         `json:"look,omitempty"`
	Defects        *Defects      `json:"defects,omitempty"`
	// GradeFrom grades the defects of a map that gives only sizes: each takes the worst
	// grade whose threshold its longer side reaches.
	GradeFrom map[string]float64 `json:"grade_from_mm,omitempty"`
	Scanner   *Scanner           `json:"scanner,omitempty"`
	// Stackers take the pieces off the line. Without any, every piece is picked.
	Stackers []Stacker `json:"stackers,omitempty"`
	Breakage *Breakage `json:"breakage,omitempty"`
	Plant    *Plant    `json:"plant,omitempty"`
}

// Ribbon is the glass and the line's limits.
type Ribbon struct {
	Width     int `json:"width_mm"`
	Length    int `json:"length_mm"`
	MinCut    int `json:"min_cut_mm"`
	Lookahead int `json:"lookahead_mm"`
	// Commit is how many cuts are scored from each plan; 0 means 1.
	Commit int `json:"commit,omitempty"`
	// Trim is how much narrower than its lane a product may be.
	Trim int `json:"trim_mm,omitempty"`
	// Speed is in metres a minute; 0 leaves it to Scenario.Speed.
	Speed float64 `json:"speed_m_per_min,omitempty"`
	// Stocks are the lengths of finite stocks, laid end to end and repeated along the ribbon.
	Stocks []int `json:"stocks_mm,omitempty"`
	// Margin grows each reported defect on all four sides, for planning and sorting.
	Margin int `json:"margin_mm,omitempty"`
}

// DefaultSpeed is a typical float line's, about 6,000 km a year, in metres a minute.
const DefaultSpeed = 11.4

// Product is one line of the product list.
type Product struct {
	Name string `json:"name"`
	// Width may be left out of a format 2 file, and is then the ribbon's.
	Width  int      `json:"width_mm,omitempty"`
	Length int      `json:"length_mm"`
	Class  string   `json:"class"`
	Value  *float64 `json:"value,omitempty"`
	Target *int     `json:"target,omitempty"`
	Zones  []Zone   `json:"zones,omitempty"`
}

// Defects describes generated glass.
type Defects struct {
	PerM2 float64 `json:"per_m2"`
	// Mix weighs the grades; without it they are equally likely.
	Mix           map[string]float64 `json:"mix,omitempty"`
	Seed          int64              `json:"random_seed,omitempty"`
	Pattern       string             `json:"pattern,omitempty"`
	ClusterSize   int                `json:"cluster_size,omitempty"`
	ClusterRadius int                `json:"cluster_radius_mm,omitempty"`
	DriftPeriod   int                `json:"drift_period_mm,omitempty"`
	DriftSwing    *float64           `json:"drift_swing,omitempty"`
	Upsets        []Upset            `json:"upsets,omitempty"`
	Sizes         map[string]Size    `json:"sizes,omitempty"`
	Grid          int                `json:"grid_mm,omitempty"`
	Listed        []ListedDefect     `json:"listed,omitempty"`
}

// Upset is a stretch of extra defects, in the glass's own mix unless it has one.
type Upset struct {
	From  int                `json:"from_mm"`
	To    int                `json:"to_mm"`
	PerM2 float64            `json:"per_m2"`
	Mix   map[string]float64 `json:"mix,omitempty"`
}

// Encode returns the scenario as a file.
func (s *Scenario) Encode() []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(s); err != nil {
		panic(err) // only a number that is not finite fails, and no reader lets one in
	}
	return out.Bytes()
}

// Clone returns a copy that shares nothing.
func (s *Scenario) Clone() *Scenario {
	var c Scenario
	if err := json.Unmarshal(s.Encode(), &c); err != nil {
		panic(err)
	}
	return &c
}

// WithSeed returns the scenario on another generated ribbon.
func (s *Scenario) WithSeed(seed int64) *Scenario {
	c := s.Clone()
	if c.Defects == nil {
		return c
	}
	// The scanner's and the breakage's seeds move in step, so that their luck is fresh too.
	moved := func(other *int64) { *other = (*other + seed - s.Defects.Seed) % MaxSeed }
	c.Defects.Seed = seed
	if c.Scanner != nil {
		moved(&c.Scanner.Seed)
	}
	if c.Breakage != nil {
		moved(&c.Breakage.Seed)
	}
	return c
}

// SetDensity sets the density of the generated glass.
func (s *Scenario) SetDensity(perM2 float64) {
	s.Defects = cmp.Or(s.Defects, &Defects{})
	s.Defects.PerM2 = perM2
}
