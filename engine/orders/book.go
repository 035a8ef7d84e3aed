package orders

import (
	"slices"

	"coldend/engine/glass"
	"coldend/engine/internal/packing"
	"coldend/engine/plan"
)

const (
	// ample is how many times its orders' area a ribbon must have, for all of them to count as sure to be filled.
	ample = 2
	// The more defects there are, the less clean glass says of what a piece takes. So area makes up leastArea of
	// its value, and all of it once the square of the defects in a longest cut reaches dirty.
	leastArea, dirty = 0.02, 3
	// Defects are counted over this many longest cuts.
	counted = 100
	// A length with more configurations than this is slow to price, and need waste little width.
	mostConfigs = 300
)

// book values pieces by the ribbon that they take. Where every order will be filled, what a piece sells for
// has no bearing on when to cut it, and the width that it cannot help wasting is no reason to put it off.
type book struct {
	rules *glass.Rules
	// takes is the millimetres that a piece of each product adds to the book, when so many are owed.
	takes []float64
	owed  []int
}

// valued returns the window with those values if every product has an order and the ribbon is ample, and otherwise w.
func (b *book) valued(w *plan.Window) *plan.Window {
	var ordered float64
	for _, product := range w.Rules.Products {
		ordered += float64(float64(product.Target) * float64(product.Area()))
	}
	if slices.Contains(w.Owed, glass.NoTarget) || ample*ordered > float64(w.Rules.Area(w.RibbonEnd)) || w.Scanned == nil {
		return w
	}
	if b.rules != w.Rules {
		*b = book{w.Rules, make([]float64, len(w.Owed)), make([]int, len(w.Owed))}
	}
	from := max(0, w.End-counted*w.Rules.Longest())
	defects := float64(len(w.Scanned(nil, from, w.End))*w.Rules.Longest()) / float64(w.End-from)
	byArea := min(1, leastArea+defects*defects/dirty)
	values := make([]int64, len(w.Values))
	for p, product := range w.Rules.Products {
		if b.owed[p] != w.Owed[p] && byArea < 1 {
			b.solve(w, product.Length)
		}
		if w.Values[p] > 0 {
			taken, priority := float64(b.takes[p]*float64(w.Rules.Width)), float64(w.Values[p])/float64(max(1, product.Value))
			values[p] = max(1, int64(priority*(float64((1-byArea)*taken)+float64(byArea*float64(product.Area())))))
		}
	}
	steered := *w
	steered.SetValues(values)
	return &steered
}

// solve sets takes for the products of one length, which share cuts only with each other. They are the dual
// prices of the shortest clean ribbon that makes what is owed: no configuration may earn more than its length.
func (b *book) solve(w *plan.Window, length int) {
	var products []int
	var most []float64
	var rows [][]float64
	for p, product := range w.Rules.Products {
		if product.Length == length {
			products, b.owed[p], b.takes[p] = append(products, p), w.Owed[p], 0
			most = append(most, float64(min(1, w.Owed[p])))
		}
	}
	for _, config := range w.Rules.Configs {
		if config.Length != length {
			continue
		}
		if len(rows) == mostConfigs {
			for _, p := range products {
				b.takes[p] = float64(w.Rules.Products[p].Area()) / float64(w.Rules.Width)
			}
			return
		}
		pieces := make([]int, len(products))
		for _, slot := range config.Slots {
			pieces[slices.Index(products, w.Rules.Slots[slot].Product)]++
		}
		row := make([]float64, len(products))
		for i, p := range products {
			row[i] = float64(w.Counted(p, pieces[i]))
		}
		rows = append(rows, row)
	}
	// Prices jump where a narrow product only just suffices to fill the lanes beside a wide one. The mean
	// for a row fewer and a row more keeps it for those lanes, and yet does not make it free.
	values := make([]float64, len(products))
	for _, more := range []float64{-1, 1} {
		for i, p := range products {
			row := float64(w.Rules.Width/w.Rules.Products[p].Width) - 0.5
			values[i] = max(0.5, float64(w.Owed[p])+float64(more*row))
		}
		for i, share := range packing.Solve(rows, values, most) {
			b.takes[products[i]] += float64(share * float64(length) / 2)
		}
	}
}
