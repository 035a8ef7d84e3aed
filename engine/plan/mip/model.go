package mip

import (
	"math"
	"slices"
	"strconv"

	"coldend/engine/glass"
	"coldend/engine/milp"
	"coldend/engine/plan"
)

// The largest window of which a model is attempted at all.
const (
	maxWindow  = 2_000_000
	maxDefects = 2_000
)

// Branching settles which copies are cut and what they make before where exactly they lie.
const (
	byPosition = iota
	byCopy
)

var inf = math.Inf(1)

// model is one window's MIP. It minimises the window's area less its objective, in value
// units: on a fixed stock of products worth their area, that is the scrap in mm².
type model struct {
	milp.Model
	w       *plan.Window
	options Options
	// read returns a solution's configurations in order, and spread a relaxation's.
	read   func(values []float64) []glass.Cut
	spread func(values []float64) []Placement
	// unseen is where the first copy that the limit dropped starts, or the window's end.
	unseen int

	// slope is the worth of a sound piece of each product that needs no row.
	slope []int64
	// orders are the products whose worth is not linear in their count.
	orders []order

	// labelled models have names, and a meaning for each variable.
	labelled bool
	meanings []Meaning
}

// order is a product whose target or ideal count can be passed within the window.
type order struct {
	product int
	// most is a limit on its sound pieces.
	most int
	// One more piece gains from least to greatest, whatever the count.
	least, greatest int64
	// hard says that its target can be passed, and must not be.
	hard  bool
	sound []milp.Term
}

func newModel(w *plan.Window, options Options, labelled bool) *model {
	rules := w.Rules
	m := &model{w: w, options: options, labelled: labelled, unseen: w.End, slope: make([]int64, len(rules.Products))}
	m.Name, m.Constant = m.name("window", w.Start, w.End), float64(rules.Area(w.End-w.Start))
	abreast, counts := make([]int, len(rules.Products)), make([]int, len(rules.Products))
	for _, config := range rules.Configs {
		clear(counts)
		for _, slot := range config.Slots {
			p := rules.Slots[slot].Product
			counts[p]++
			abreast[p] = max(abreast[p], counts[p])
		}
	}
	for p, product := range rules.Products {
		o := order{product: p, most: abreast[p] * ((w.End - w.Start) / product.Length)}
		// The gain changes only at the ideal count and at the target.
		o.least, o.greatest = w.Gain(p, 0), w.Gain(p, 0)
		for _, n := range [...]int{m.ideal(p), w.Owed[p]} {
			if n > 0 && n < o.most {
				o.least, o.greatest = min(o.least, w.Gain(p, n)), max(o.greatest, w.Gain(p, n))
			}
		}
		o.hard = options.HardTargets && w.Counted(p, o.most) < o.most
		if o.least < o.greatest || o.hard {
			m.orders = append(m.orders, o)
			continue
		}
		m.slope[p] = o.least
		m.Constant += float64(m.weight(p) * int64(max(m.ideal(p), -m.ideal(p))))
	}
	return m
}

// weight is the thesis's α for a product: what each piece off its ideal count loses.
func (m *model) weight(product int) int64 {
	if m.w.Balance == nil || m.w.Owed[product] == glass.NoTarget {
		return 0
	}
	return m.w.Balance.Weight
}

func (m *model) ideal(product int) int {
	if m.weight(product) == 0 {
		return 0
	}
	return m.w.Balance.Ideal[product]
}

// addOrders adds (4.20) and (4.23) to (4.25). Unless a target is hard, sound pieces beyond it
// may be cut, but are surplus and worth nothing.
func (m *model) addOrders() {
	for _, o := range m.orders {
		p := o.product
		count := func(kind Kind, upper int, cost int64) int {
			return m.addVar(m.name(string(kind), p+1), Meaning{Kind: kind, Product: p}, upper, cost, byPosition)
		}
		owed := m.w.Counted(p, o.most)
		good := count(GoodPieces, owed, -m.w.Values[p])
		m.Vars[good].Priority = byCopy
		// Rounding cuts are far stronger on a balance row that names the copies themselves.
		made := slices.Clone(o.sound)
		o.sound = append(o.sound, term(good, -1))
		if spare := o.most - owed; spare > 0 && !o.hard {
			surplus := count(SurplusPieces, spare, 0)
			o.sound, made = append(o.sound, term(surplus, -1)), []milp.Term{term(good, 1)}
			if o.least < 0 {
				// A piece that loses value must not pass for surplus while the order is open.
				full := count(OrderFull, 1, 0)
				m.Vars[full].Priority = byCopy
				m.AddRow(m.name("surplus_if_full", p+1), -inf, 0, term(surplus, 1), term(full, -spare))
				m.AddRow(m.name("full_if_made", p+1), 0, inf, term(good, 1), term(full, -owed))
			}
		}
		m.AddRow(m.name("target", p+1), 0, 0, o.sound...)
		if weight, ideal := m.weight(p), m.ideal(p); weight != 0 {
			over, under := count(OverIdeal, max(0, owed-ideal), weight), count(UnderIdeal, max(0, ideal), weight)
			m.AddRow(m.name("balance", p+1), float64(ideal), float64(ideal), append(made, term(over, -1), term(under, 1))...)
		}
	}
}

// addVar adds an integer variable from 0 to upper.
func (m *model) addVar(name string, meaning Meaning, upper int, cost int64, priority int) int {
	if m.labelled {
		m.meanings = append(m.meanings, meaning)
	}
	return m.AddVar(milp.Var{Name: name, Upper: float64(upper), Cost: float64(cost), Integer: true, Priority: priority})
}

// count makes variable v yield its pieces to the orders' rows.
func (m *model) count(v int, y yield) {
	for k, n := range y.pieces {
		if n > 0 {
			m.orders[k].sound = append(m.orders[k].sound, term(v, n))
		}
	}
}

func term(v, coefficient int) milp.Term { return milp.Term{Var: v, Coef: float64(coefficient)} }

// name joins a word and numbers, but only for a model that someone will read.
func (m *model) name(word string, numbers ...int) string {
	if !m.labelled {
		return ""
	}
	for _, n := range numbers {
		word += "_" + strconv.Itoa(n)
	}
	return word
}
