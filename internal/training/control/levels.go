package control

import (
	"cmp"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/training/envelope"
)

// Level is a built-in shift. Its texts are messages for i18n.T, and name no cause.
type Level struct {
	// Name is its address, after "control-room/".
	Name, Title, Summary string
	// Handover is what the last shift has to say.
	Handover string

	length   int
	margin   int
	orders   []Order
	troubles []Topic
}

// The built-in line's products that are made only to order.
const (
	mirror = 3 + iota
	tableTop
	greenhouse
)

var standing = Order{Product: greenhouse, Sheets: 200}

// Levels are the built-in shifts, in the order in which they are learnt.
var Levels = []Level{
	{
		Name: "first-day", Title: i18n.Mark("First day at the desk"),
		Summary: i18n.Mark("A calm shift. Load two orders, give each a rack, and set the margin."),
		Handover: i18n.Mark("The last shift left the margin at nothing: set one that covers the scanner's error. " +
			"When an order comes in, load it, and give it a rack on the quickest stacker."),
		length: 420 * metre,
		orders: []Order{{Product: mirror, Sheets: 45, At: 40 * metre, Due: 240 * metre}, {Product: tableTop, Sheets: 60, At: 220 * metre, Due: 410 * metre}},
	},
	{
		Name: "stackers", Title: i18n.Mark("A stacker stands still"),
		Summary: i18n.Mark("Sheets that nobody picks go to the crusher. Find out why, and call the right person."),
		Handover: i18n.Mark("A stacker that stops in the middle of a pack has a fault. One that stops on a full pack is waiting for a rack. " +
			"While one is out, another can take its product."),
		length: 560 * metre, margin: 10, troubles: []Topic{RobotStops, RackLate},
	},
	{
		Name: "breakage", Title: i18n.Mark("Broken glass"),
		Summary:  i18n.Mark("Sheets start to break at the snap. The map shows where."),
		Handover: i18n.Mark("A sheet breaks now and then, anywhere. When cracks line up along one score, the wheel that makes that score is dull."),
		length:   480 * metre, margin: 10, troubles: []Topic{WheelDulls},
		orders: []Order{{Product: tableTop, Sheets: 50, At: 280 * metre, Due: 460 * metre}},
	},
	{
		Name: "map", Title: i18n.Mark("Read the map"),
		Summary: i18n.Mark("The defect rate climbs twice, for two different reasons."),
		Handover: i18n.Mark("A mark that repeats in one lane comes from a roller: measure the gap, and find the roller that is that far round. " +
			"Stones all over the ribbon come from the furnace. While they last, the greenhouse order can use that glass."),
		length: 620 * metre, margin: 10, troubles: []Topic{RollerMarks, StoneShower}, orders: []Order{standing},
	},
	{
		Name: "quality", Title: i18n.Mark("Bad sheets in the packs"),
		Summary: i18n.Mark("The yield looks fine, but the quality check disagrees."),
		Handover: i18n.Mark("The planner cuts close to each defect, so it needs the scanner to place them well. The lab measures that. " +
			"If bad sheets have been stacked, stop the cause first, and then hold the packs."),
		length: 520 * metre, margin: 10, troubles: []Topic{ScannerDrifts},
		orders: []Order{{Product: mirror, Sheets: 40, At: 300 * metre, Due: 500 * metre}},
	},
	{
		Name: "night", Title: i18n.Mark("Night shift"),
		Summary:  i18n.Mark("Orders to meet, and any four of the six troubles."),
		Handover: i18n.Mark("You are on your own tonight. Two orders are expected, and anything can go wrong."),
		length:   820 * metre, margin: 10, troubles: Troubles,
		orders: []Order{
			{Product: mirror, Sheets: 45, At: 30 * metre, Due: 260 * metre}, {Product: tableTop, Sheets: 60, At: 480 * metre, Due: 700 * metre}, standing,
		},
	},
}

// FindLevel returns the level with a name.
func FindLevel(name string) (Level, bool) {
	if i := slices.IndexFunc(Levels, func(l Level) bool { return l.Name == name }); i >= 0 {
		return Levels[i], true
	}
	return Level{}, false
}

// Minutes returns about how long the level takes, without pauses.
func (l Level) Minutes() int { return (l.length + 30*Pace) / (60 * Pace) }

// Shift returns the level on the glass, and with the culprits, that a seed from 0 to MaxSeed gives. It plays the shift to see that it is fair.
func (l Level) Shift(seed int64) (*Shift, error) {
	const mostTroubles = 4
	sc := plantLine()
	sc.Ribbon.Length, sc.Ribbon.Margin = l.length, l.margin
	return plant(Shift{Format: Format, Level: l.Name, Seed: seed, Title: l.Title, Scenario: sc, Orders: l.orders}, l.troubles, mostTroubles)
}

// BuiltIn reports whether a shift is just what its Level and Seed make, and not an easier one under that name.
func (s *Shift) BuiltIn() bool {
	level, _ := FindLevel(s.Level)
	made, err := level.Shift(s.Seed)
	return err == nil && envelope.Digest(made) == envelope.Digest(s)
}

// plantLine is the line of the built-in shifts. Its figures are illustrative. It is no preset, as presets may change.
func plantLine() *scenario.Scenario {
	product := func(name string, width, length int, class string, price float64) scenario.Product {
		p := scenario.Product{Name: name, Width: width, Length: length, Class: class}
		if price != 1 {
			p.Value, p.Target = new(float64(width*length)*price/1e6), new(0)
		}
		return p
	}
	stacker := func(name, product string, cycle float64, pack int) scenario.Stacker {
		return scenario.Stacker{Name: name, Products: []string{product}, Cycle: cycle, Wait: 16, Pack: pack, Change: 20}
	}
	split, half, door := i18n.Mark("Split 2000"), i18n.Mark("Half sheet"), i18n.Mark("Door panel")
	return &scenario.Scenario{
		Format: 3,
		Ribbon: scenario.Ribbon{Width: 3210, MinCut: 300, Lookahead: 10 * metre},
		Grades: []string{"seed", "bubble", "stone", "tin"},
		Classes: map[string]scenario.Class{
			"glazing": {"seed": {Most: 2}}, "mirror": {},
			"utility": {"seed": {Most: 9}, "bubble": {Most: 9}, "stone": {Most: 4}},
		},
		Products: []scenario.Product{
			product(split, 3210, 2000, "glazing", 1), product(half, 1605, 2250, "glazing", 1), product(door, 1070, 2100, "glazing", 1),
			product(i18n.Mark("Mirror"), 1605, 1800, "mirror", 2.5), product(i18n.Mark("Table top"), 1070, 1900, "glazing", 2.5),
			product(i18n.Mark("Greenhouse"), 1605, 2400, "utility", 0.6),
		},
		Bridges: [][]int{{0, 1070, 1605, 2140, 3210}},
		Defects: &scenario.Defects{PerM2: 0.12, Mix: map[string]float64{"seed": 0.5, "bubble": 0.3, "tin": 0.08, "stone": 0.12}},
		Scanner: &scenario.Scanner{PositionError: 3},
		Stackers: []scenario.Stacker{
			stacker(i18n.Mark("Robot 1"), split, 18, 15), stacker(i18n.Mark("Robot 2"), half, 11, 20), stacker(i18n.Mark("Robot 3"), door, 8, 24),
		},
		Breakage: &scenario.Breakage{Share: 0.005},
		Plant:    &scenario.Plant{Pull: 700, Thickness: 4, GrossWidth: 3500},
	}
}

// OnLine returns a shift with some kinds of trouble on a plant's own line, or why one of them cannot apply there.
// All its products are made for stock, and a line without stackers is given some. It plays the shift several times.
func OnLine(own *scenario.Scenario, troubles []Topic, seed int64) (*Shift, error) {
	const lead, each = 330 * metre, 110 * metre
	sc := own.Clone()
	sc.Description, sc.Ribbon.Length, sc.Ribbon.Commit = "", min(maxLength, lead+each*len(troubles)), 0
	sc.Ribbon.Lookahead = min(sc.Ribbon.Lookahead, maxLook)
	sc.Defects = cmp.Or(sc.Defects, &scenario.Defects{})
	sc.Defects.Upsets, sc.Defects.Listed = nil, nil
	for i := range sc.Products {
		sc.Products[i].Target = nil
	}
	for i := range sc.Stackers {
		sc.Stackers[i].Down = false
	}
	if len(sc.Stackers) == 0 {
		sc.Stackers = defaultStackers(sc)
	}
	sc.RaiseFormat()
	title := sc.Name
	if envelope.CheckName("", title) != nil {
		title = i18n.Mark("Your own line")
	}
	return plant(Shift{Format: Format, Seed: seed, Title: title, Scenario: sc}, troubles, len(troubles))
}

// defaultStackers deals the products out to up to three robots. Together they can pick a little more than the whole ribbon.
func defaultStackers(sc *scenario.Scenario) []scenario.Stacker {
	names := []string{i18n.Mark("Robot 1"), i18n.Mark("Robot 2"), i18n.Mark("Robot 3")}
	stackers := make([]scenario.Stacker, min(len(names), len(sc.Products)))
	flow := float64(sc.Ribbon.Width) * sc.Speed() * 1000 / 60 // mm² a second
	for i, p := range sc.Products {
		s := &stackers[i%len(stackers)]
		cycle := min(scenario.MaxSeconds/4, float64(int(float64(p.Width*p.Length*len(stackers))/flow*8.5))/10)
		s.Name, s.Products, s.Pack = names[i%len(stackers)], append(s.Products, p.Name), 20
		s.Cycle = min(cmp.Or(s.Cycle, cycle), cycle)
		s.Wait, s.Change = 3*s.Cycle, 2*s.Cycle
	}
	return stackers
}
