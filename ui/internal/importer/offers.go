package importer

import (
	"math"
	"slices"

	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/internal/wheels"
)

// offer is a further change that a file suggests.
type offer struct {
	id, label string
	usual     bool
	apply     func(*Line)
}

func (r readRequest) takes(offer string, usual bool) bool {
	if ticked, set := r.Ticked[offer]; set {
		return ticked
	}
	return usual
}

func needsWheels(sc *scenario.Scenario) bool {
	return slices.ContainsFunc(wheels.Explain(sc), func(o wheels.Obstacle) bool { return o.Wheels })
}

func (im *Importer) offers(p *pending) (offers []offer) {
	r, now := p.result, im.Line()
	units := i18n.Units(now.Scenario.Units())
	m, had := i18n.Material(now.Scenario.Material()), now.Scenario.Ribbon.Length
	offerLength := func(message string, length int, usual bool) {
		if length > 0 && length != had {
			offers = append(offers, offer{"length", message, usual, func(l *Line) { l.Scenario.Ribbon.Length = length }})
		}
	}
	switch r.Kind {
	case intake.Scenario:
		if now.Map != nil && slices.Equal(now.Scenario.Grades, r.Scenario.Grades) && now.Extent.Width <= r.Scenario.Ribbon.Width {
			keep := func(l *Line) { l.Map, l.Extent = now.Map, now.Extent }
			offers = append(offers, offer{"map", i18n.T("Keep the defect map {0}", i18n.Quote(now.Map.Name)), true, keep})
		}
	case intake.Defects:
		if now.Map != nil && !im.Guided {
			label := i18n.T("This is the scanner's report. Keep {0} as the true defects", i18n.Quote(now.TrueName()))
			offers = append(offers, offer{asReport, label, false, func(l *Line) { *l = now.withReport(p.name, r.Packed) }})
		}
		if im.isReport(p) {
			break
		}
		// Glass past the last defect would pass for flawless, and flatter the yield.
		length := roundUp(now.Scenario, float64(r.Extent.Length))
		offerLength(m.T("Make the {ribbon} as long as the map: {0} instead of {1}", units.Distance(length, 0), units.Distance(had, 0)),
			length, length > had || (length < had*9/10 && r.Extent.Count >= 20))
	default:
		if r.Bridges != nil && !slices.EqualFunc(r.Bridges, now.Scenario.Bridges, slices.Equal) {
			label := m.N(len(r.Bridges), "Set the {wheels} to suit these products, on {0} {bridge}", "Set the {wheels} to suit these products, on {0} {bridges}")
			offers = append(offers, offer{"wheels", label, needsWheels(r.Scenario), func(l *Line) { l.Scenario.Bridges = r.Bridges }})
		}
		// Glass past the last order would all be scrap.
		offerLength(m.T("Make the {ribbon} as long as the orders need on this {glass}: about {0} instead of {1}",
			units.Distance(r.Needed, 0), units.Distance(had, 0)), r.Needed, r.Needed < had)
	}
	return offers
}

// merged returns the line as a sound file, with the offers taken, would leave it.
func (im *Importer) merged(p *pending) Line {
	r, next := p.result, im.Line()
	switch r.Kind {
	case intake.Scenario:
		next = Line{Scenario: r.Scenario}
	case intake.Defects:
		next = Line{next.Scenario.Clone(), runfile.NewMap(p.name, r.Packed), r.Extent}
	default:
		next.Scenario = r.Scenario.Clone()
	}
	for _, o := range im.offers(p) {
		if im.Guided || p.request.takes(o.id, o.usual) {
			o.apply(&next)
		}
	}
	return next
}

// roundUp rounds a ribbon's length to whole metres, or on an inch line to five feet, which are whole millimetres.
func roundUp(sc *scenario.Scenario, mm float64) int {
	step := i18n.Of(i18n.Units(sc.Units()), 1000, 1524)
	return min(scenario.MaxLength, step*int(math.Ceil(min(mm, scenario.MaxLength)/float64(step))))
}

// Ordered returns the area of all orders in mm², and whether every product has one.
func Ordered(sc *scenario.Scenario) (area float64, all bool) {
	for _, p := range sc.Products {
		if p.Target != nil {
			area += float64(*p.Target) * float64(p.Width*p.Length)
		}
	}
	return area, !slices.ContainsFunc(sc.Products, func(p scenario.Product) bool { return p.Target == nil })
}

// The work allowed for cutting a book of orders, in millimetres of ribbon times products.
const roughWork, fullWork = 1e6, 20e6

// NeededLength returns the length of ribbon in which the default planner fills the
// orders. A large book is cut in part and its length scaled up, which is only an
// estimate. It returns 0 if a product has no order, or if the yield falls below a fifth.
func NeededLength(sc *scenario.Scenario) int { return neededLength(sc, fullWork) }

func neededLength(sc *scenario.Scenario, work float64) int {
	const shortestSample, worstYield = 60e3, 0.2
	area, all := Ordered(sc)
	if !all || area == 0 {
		return 0
	}
	sample, width := sc.Clone(), float64(sc.Ribbon.Width)
	share := min(1, max(shortestSample, work/float64(len(sc.Products)))/(area/width))
	owed := 0.5 // rounding is carried from one product to the next
	for i, p := range sc.Products {
		owed += share * float64(*p.Target)
		sample.Products[i].Target = new(int(owed))
		owed -= math.Floor(owed)
	}
	sampled, _ := Ordered(sample)
	sample.Ribbon.Length = roundUp(sc, sampled/width/worstYield+float64(sc.Ribbon.Lookahead))
	l, err := line.New(line.Setup{Scenario: sample})
	if err != nil || sampled == 0 {
		return 0
	}
	hopeful := func(line.Decision) bool {
		made := float64(l.State().X) * width
		return !l.OrdersFilled() && (made < sampled || float64(l.State().Tally.Good) > worstYield*made)
	}
	if l.RunTo(l.Length(), hopeful) != nil || !l.OrdersFilled() {
		return 0
	}
	return roundUp(sc, float64(l.State().X)*area/sampled)
}
