// Package intake reads a file of unknown kind: a scenario, a defect map, a product list
// or an order list.
package intake

import (
	"errors"
	"slices"
	"strings"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/defectmap"
	"coldend/internal/files/lists"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Kind is what a file holds.
type Kind string

// The kinds of file.
const (
	Scenario Kind = "scenario"
	Defects  Kind = "defects"
	Products Kind = "products"
	Orders   Kind = "orders"
)

// Columns returns the columns that a kind of table may have.
func (k Kind) Columns() []table.Column {
	return map[Kind][]table.Column{Defects: defectmap.Columns, Products: lists.ProductColumns, Orders: lists.OrderColumns}[k]
}

// Reading is a file as read. At most one of Question and Problem is set.
type Reading struct {
	Kind Kind `json:"kind"`
	table.Findings
	Question *table.Question `json:"question,omitempty"`
	Problem  *problem.Error  `json:"problem,omitempty"`
	// Scenario is the file's own, or the given one with a list's products.
	Scenario *scenario.Scenario `json:"scenario,omitempty"`
	Defects  []glass.Defect     `json:"-"`
}

// Sound reports whether the file was read.
func (r *Reading) Sound() bool { return r.Question == nil && r.Problem == nil }

// Fail records why the file was not read, if err is set.
func (r *Reading) Fail(err error) {
	if err != nil && !errors.As(err, &r.Question) && !errors.As(err, &r.Problem) {
		r.Problem = &problem.Error{Text: err.Error()}
	}
}

// Read reads a file for a scenario, which it does not change. With no kind, the
// headings decide.
func Read(data []byte, kind Kind, s *scenario.Scenario, options table.Options) *Reading {
	// Past any byte-order mark, and the zeros of UTF-16.
	first := slices.IndexFunc(data, func(b byte) bool { return strings.IndexByte("\xef\xbb\xbf\xff\xfe\x00 \t\r\n", b) < 0 })
	if kind == "" && first >= 0 && data[first] == '{' {
		kind = Scenario
	}
	if kind != "" {
		return readAs(data, kind, s, options)
	}
	defects := readAs(data, Defects, s, options)
	if defects.has("x") && (defects.has("y") || s.OneDimensional()) || defects.has("time") && defects.has("y") || len(defects.Layout.Headings) == 0 {
		return defects
	}
	products := readAs(data, Products, s, options)
	if products.has("size") || products.has("length") && (products.has("width") || s.OneDimensional()) {
		return products
	}
	// No kind has all its columns, but for orders, which need the fewest.
	orders := readAs(data, Orders, s, options)
	switch {
	case defects.has("x") || defects.has("y"):
		return defects
	case orders.Sound():
		return orders
	case products.Question != nil || products.has("width") || products.has("length") || !orders.has("name"):
		return products
	case orders.has("target") || orders.Question != nil:
		return orders
	}
	return products
}

func (r *Reading) has(role string) bool { return slices.Contains(r.Layout.Roles, role) }

func readAs(data []byte, kind Kind, s *scenario.Scenario, options table.Options) *Reading {
	r := &Reading{Kind: kind}
	var products []scenario.Product
	var err error
	switch kind {
	case Scenario:
		r.Scenario, err = scenario.Read("", data)
	case Defects:
		var file *defectmap.File
		file, err = defectmap.Read("", data, s, options)
		r.Findings, r.Defects = file.Findings, file.Defects
	case Orders:
		products, r.Findings, err = lists.Orders(data, s, options)
	default:
		products, r.Findings, err = lists.Products(data, s, options)
	}
	r.Fail(err)
	if r.Sound() && products != nil {
		r.Scenario = s.Clone()
		r.Scenario.SetProducts(products)
		r.noteStackers(s)
	}
	return r
}

// noteStackers says what a list has done to the stackers of the line that it was read for.
func (r *Reading) noteStackers(before *scenario.Scenario) {
	known := before.ProductNames()
	fresh := slices.DeleteFunc(r.Scenario.ProductNames(), func(name string) bool { return slices.Contains(known, name) })
	if len(fresh) > 0 && len(before.Stackers) > 0 {
		r.Notes = append(r.Notes, i18n.T("Every stacker takes the new products: {0}. Their times are as they were, so check that they suit these sizes.{#glass}",
			table.List(fresh)))
	}
	for i, stacker := range r.Scenario.Stackers {
		if len(stacker.Products) == 0 && len(before.Stackers[i].Products) > 0 {
			r.Notes = append(r.Notes, i18n.T("{0} stands idle, because the list has none of its products.", i18n.Quote(stacker.Name)))
		}
	}
}
