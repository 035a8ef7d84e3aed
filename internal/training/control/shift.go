// Package control holds the rules of a control-room shift. A planner cuts, and the learner runs the line: loads orders,
// gives racks to products, sets the margin, and meets trouble whose cause must be read from the desk.
//
// A Run is a pure function of a Shift and its Actions, so a score is never stored. The constants, the planner and the
// sound operator of this package are all part of format 1: a change to one changes what stored results score.
package control

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"coldend/engine/glass"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/files/link"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/envelope"
)

// Format is the newest format of shifts and results that this release reads.
const Format = 1

// planner is named in full, and never taken from a default. It heeds stackers, and decides in microseconds.
var planner = planners.Choice{Method: "plant", Orders: "cap"}

// Lengths and delays are millimetres of ribbon, so that a shift plays alike at any line speed.
const metre = 1000

// Pace is how fast a shift is watched, in millimetres of ribbon a second.
const Pace = 2300

// Limits. They keep a shift to what a person can play, and its replay to a moment.
const (
	maxLength   = 1000 * metre
	maxProducts = 20
	maxConfigs  = 300
	maxStackers = 12
	maxTroubles = 12
	maxInView   = 200 // defects between the scanner and the bridges
	maxLook     = 30 * metre
	minCut      = 100
)

// Shift is all that a learner meets. Once made, it is shared and never changed.
type Shift struct {
	Format int `json:"format"`
	// Level is the Name of the built-in design that it was made from, if any, and Seed chose its glass and culprits.
	Level    string             `json:"level,omitempty"`
	Seed     int64              `json:"seed"`
	Title    string             `json:"title"`
	Scenario *scenario.Scenario `json:"scenario"`
	Orders   []Order            `json:"orders,omitempty"`
	Troubles []Trouble          `json:"troubles,omitempty"`
}

// Order is a customer's order for a product whose target starts at 0. It is not cut until the learner loads it.
type Order struct {
	Product int `json:"product"`
	Sheets  int `json:"sheets"`
	// At is where it comes in, and Due where it lapses. One that is never due is a standing order, kept for bad glass.
	At  int `json:"at_mm"`
	Due int `json:"due_mm,omitempty"`
}

// Trouble is a fault that strikes at or soon after a position.
type Trouble struct {
	Kind Topic `json:"kind"`
	At   int   `json:"at_mm"`
	// Culprit numbers the stacker, the wheel or the roller.
	Culprit int `json:"culprit,omitempty"`
	// Across is where a roller's mark lies, and Drift how far out the scanner gets.
	Across int `json:"y_mm,omitempty"`
	Drift  int `json:"drift_mm,omitempty"`
}

// Topic is something that needs the operator: a kind of trouble, or a duty. Mistakes are named by it.
type Topic string

// The troubles.
const (
	RobotStops    Topic = "robot"
	RackLate      Topic = "rack"
	WheelDulls    Topic = "wheel"
	ScannerDrifts Topic = "scanner"
	RollerMarks   Topic = "roller"
	StoneShower   Topic = "shower"
)

// The duties, and the three mistakes that are something done and not something left undone.
const (
	Unloaded  Topic = "order"     // load an order that has come in
	Unracked  Topic = "unracked"  // give a loaded order a rack
	Uncovered Topic = "cover"     // move a stopped stacker's work to another
	Tolerant  Topic = "tolerant"  // cut a standing order from bad glass
	Narrow    Topic = "margin"    // set a margin that covers the scanner's error
	Unheld    Topic = "hold"      // hold packs that may have bad sheets
	Needless  Topic = "needless"  // a job for which there was no cause
	Harmful   Topic = "harmful"   // a setting that lost glass
	Misplaced Topic = "misplaced" // a rack on a stacker that could not keep up
)

// Troubles lists the kinds of trouble.
var Troubles = []Topic{RobotStops, RackLate, WheelDulls, ScannerDrifts, RollerMarks, StoneShower}

// Roller is a roller that the ribbon runs over. A mark on it repeats once a turn.
type Roller struct {
	Name          string
	Circumference int
}

// Rollers are illustrative, and the same on every line. No circumference is near another, or near twice another.
var Rollers = []Roller{
	{i18n.Mark("Lift-out roller"), 1100}, {i18n.Mark("First lehr roller"), 1445}, {i18n.Mark("Middle lehr roller"), 958},
	{i18n.Mark("Last lehr roller"), 817}, {i18n.Mark("Conveyor roller"), 628},
}

// Wheels returns the positions across the ribbon at which a line scores, in order.
func Wheels(rules *glass.Rules) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(rules.Bridges...))))
}

// Length returns the length of the shift's ribbon.
func (s *Shift) Length() int { return s.Scenario.Ribbon.Length }

// Minutes returns how long a length of the shift's ribbon takes on the plant's clock.
func (s *Shift) Minutes(length int) float64 { return float64(length) / metre / s.Scenario.Speed() }

// Clock returns the time of day at a position.
func (s *Shift) Clock(x int) string {
	start := 6
	if s.Level == "night" {
		start = 22
	}
	return time.Date(0, 1, 1, start, int(min(s.Minutes(x), 1e6)), 0, 0, time.UTC).Format("15:04")
}

// Code names the shift in six characters, so that a class can see that it shares one.
func (s *Shift) Code() string { return strings.ToUpper(envelope.Digest(s)[10:]) }

// LinkPrefix starts the address of a shift that a link holds whole.
const LinkPrefix = "control-room/shift/"

// Address returns where in the site, after "#/", the shift is played.
func (s *Shift) Address() (string, error) {
	packed, err := link.Pack(s)
	return LinkPrefix + packed, err
}

// ParseAddress reads and checks the shift of an Address, or of a whole URL that ends in one.
func ParseAddress(address string) (*Shift, error) {
	_, packed, _ := strings.Cut(address, LinkPrefix)
	data, err := link.Unpack(packed)
	if err != nil {
		return nil, err
	}
	var s Shift
	if _, err := envelope.Decode(data, Format, &s); err != nil {
		return nil, err
	}
	return &s, s.Check()
}

// Check returns why a shift cannot be played.
func (s *Shift) Check() error {
	if s == nil || s.Scenario == nil {
		return problem.At("", "the key {0} is missing. Add it.", i18n.Quote("scenario"))
	}
	rules, err := checkLine(s.Scenario)
	if err != nil {
		return problem.Within("scenario", err)
	}
	err = cmp.Or(problem.InRange("format", s.Format, 1, Format), envelope.CheckName("title", s.Title),
		problem.InRange("seed", s.Seed, 0, MaxSeed), problem.InRange("troubles", len(s.Troubles), 0, maxTroubles))
	for i, o := range s.Orders {
		err = cmp.Or(err, problem.Within(item("orders", i), s.checkOrder(rules, o, s.Orders[:i])))
	}
	for i, t := range s.Troubles {
		err = cmp.Or(err, problem.Within(item("troubles", i), s.checkTrouble(rules, t)))
	}
	return err
}

func item(list string, i int) string { return list + "[" + strconv.Itoa(i) + "]" }

func checkLine(sc *scenario.Scenario) (*glass.Rules, error) {
	if sc.Material() != scenario.Materials[0] || sc.Kit != nil || sc.Ribbon.Stocks != nil {
		return nil, problem.At("", "the control room runs a ribbon of float glass. Choose a glass line.")
	}
	rules, err := sc.Rules()
	if err != nil {
		return nil, err
	}
	if len(rules.Configs) > maxConfigs {
		return nil, problem.At("products", "this line has {0} configurations, and a shift allows {1}. Use fewer products.", len(rules.Configs), maxConfigs)
	}
	recipe := sc.Recipe()
	inView := int((recipe.PerM2 + sc.Scanning().FalsePerM2) * float64(rules.Area(sc.Ribbon.Lookahead)) / 1e6)
	if inView > maxInView {
		return nil, problem.At("defects", "about {0} defects would be in view at once, and a shift allows {1}. Lower the density or the look-ahead.",
			inView, maxInView)
	}
	return rules, cmp.Or(problem.InRange("products", len(rules.Products), 1, maxProducts), problem.InRange("stackers", len(rules.Stackers), 1, maxStackers),
		problem.InRange("defects.upsets", len(recipe.Upsets), 0, 0), problem.InRange("ribbon.commit", sc.Ribbon.Commit, 0, 1),
		problem.InRange("ribbon.min_cut_mm", rules.MinCut, minCut, rules.Shortest()),
		problem.InRange("ribbon.lookahead_mm", sc.Ribbon.Lookahead, rules.Longest(), maxLook),
		problem.InRange("ribbon.length_mm", sc.Ribbon.Length, 100*metre, maxLength))
}

func (s *Shift) checkOrder(rules *glass.Rules, o Order, earlier []Order) error {
	err := cmp.Or(problem.InRange("product", o.Product, 0, len(rules.Products)-1), problem.InRange("sheets", o.Sheets, 1, scenario.MaxTarget),
		problem.InRange("at_mm", o.At, 0, s.Length()), problem.InRange("due_mm", cmp.Or(o.Due, o.At), o.At, s.Length()))
	if err == nil && (rules.Products[o.Product].Target != 0 || slices.ContainsFunc(earlier, func(e Order) bool { return e.Product == o.Product })) {
		return problem.At("product", "an order needs a product of its own, with a target of 0.")
	}
	return err
}

func (s *Shift) checkTrouble(rules *glass.Rules, t Trouble) error {
	if !slices.Contains(Troubles, t.Kind) {
		return problem.At("kind", "there is no trouble {0}.", i18n.Quote(string(t.Kind)))
	}
	return cmp.Or(problem.InRange("at_mm", t.At, 0, s.Length()), problem.InRange("culprit", t.Culprit, 0, choices(rules, cure(t.Kind))-1),
		problem.InRange("y_mm", t.Across, 0, rules.Width-1), problem.InRange("drift_mm", t.Drift, 0, maxDrift))
}
