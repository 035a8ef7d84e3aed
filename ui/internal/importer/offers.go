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

func (im *Importer) offers(r *readResult) (offers []offer) {
	now := im.Line()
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
		// Glass past the last defect would pass for flawless, and flatter the yield.
		length := wholeMetres(float64(r.Extent.Length))
		offerLength(m.T("Make the {ribbon} as long as the map: {0} instead of {1}", i18n.Metres(length, 0), i18n.Metres(had, 0)),
			length, length > had || (length < had*9/10 && r.Extent.Count >= 20))
	default:
		if r.Bridges != nil && !slices.EqualFunc(r.Bridges, now.Scenario.Bridges, slices.Equal) {
			label := m.N(len(r.Bridges), "Set the {wheels} to suit these products, on {0} {bridge}", "Set the {wheels} to suit these products, on {0} {bridges}")
			offers = append(offers, offer{"wheels", label, needsWheels(r.Scenario), func(l *Line) { l.Scenario.Bridges = r.Bridges }})
		}
		// Glass past the last order would all be scrap.
		offerLength(m.T("Make the {ribbon} as long as the orders need on this {glass}: about {0} instead of {1}", i18n.Metres(r.Needed, 0), i18n.Metres(had, 0)),
			r.Needed, r.Needed < had)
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
	for _, o := range im.offers(r) {
		if im.Guided || p.request.takes(o.id, o.usual) {
			o.apply(&next)
		}
	}
	return next
}

func wholeMetres(mm float64) int { return 1000 * int(math.Ceil(min(mm, scenario.MaxLength)/1000)) }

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

// NeededLength returns the whole metres of ribbon in which the default planner fills the
// orders. A large book is cut in part and its length scaled up, which errs on the long
// side. It returns 0 if a product has no order, or if the yield falls below a fifth.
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
	sample.Ribbon.Length = wholeMetres(sampled/width/worstYield + float64(sc.Ribbon.Lookahead))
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
	return wholeMetres(float64(l.State().X) * area / sampled)
}
