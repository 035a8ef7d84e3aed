package lessons

import (
	"strconv"
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/lesson"
	"coldend/internal/text"
	"coldend/internal/ui/cutter"
	"coldend/internal/ui/h"
	"coldend/internal/ui/look"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

func (st *step) viewPanels() *h.Node {
	panels := h.El("div.lesson-panels")
	if st.ownResult() != nil {
		panels.Add(st.viewResults())
	}
	rules := st.stage.first().Rules()
	for _, name := range st.Panels {
		switch {
		case name == "results" && st.ownResult() == nil && !st.stage.sealed && st.cutter == nil:
			panels.Add(st.viewResults())
		case name == "classes":
			panels.Add(viewClasses(rules))
		case name == "products":
			panels.Add(viewProducts(rules, st.stage.first().State().Produced))
		case name == "configurations":
			panels.Add(viewConfigurations(rules))
		}
	}
	return panels
}

func panel(id, title string, head, body *h.Node) *h.Node {
	return widget.Card(id, title, h.Key(id), h.El("div.scroll", h.A("tabindex", "0"), h.A("role", "group"), h.A("aria-labelledby", id+"-title"),
		h.El("table.data", h.El("thead", head), body)))
}

func column(parts ...any) *h.Node { return h.El("th", h.A("scope", "col"), parts) }

func (st *step) viewResults() *h.Node {
	type figure struct {
		key, title string
		of         func(*lesson.Result) string
	}
	figures := []figure{
		{"scrap", text.T("Scrap"), func(r *lesson.Result) string { return lesson.Area(r.Tally.Scrap()) }},
		{"strips", text.T("In strips"), func(r *lesson.Result) string { return lesson.Area(r.Tally.Strips) }},
		{"rejects", text.T("In rejects"), func(r *lesson.Result) string { return lesson.Area(r.Tally.Rejects) }},
		{"yield", text.T("Yield"), (*lesson.Result).Yield},
	}
	if st.Rules.HasTargets() {
		figures = append(figures[:1], figures[3], figure{"short", text.T("Pieces short"), func(r *lesson.Result) string { return text.Int(r.Short) }})
	}
	head, body := h.El("tr", column(text.T("Plan"))), h.El("tbody")
	for _, f := range figures {
		head.Add(column(h.Class("number"), f.title))
	}
	for i, t := range st.stage.tracks {
		row := h.El("tr", h.El("th", h.A("scope", "row"), t.title()))
		for _, f := range figures {
			value := "…"
			if t.result != nil {
				value = f.of(t.result)
			}
			row.Add(h.El("td.number", h.A("id", f.key+"-"+strconv.Itoa(i)), h.If(f.key == "scrap", h.Class("strong")), value))
		}
		body.Add(row)
	}
	return panel("results", text.T("Result over the whole {0}", text.Metres(st.Scenario.Ribbon.Length, 2)), head, body)
}

func viewClasses(rules *glass.Rules) *h.Node {
	head, body := h.El("tr", column(text.T("Defect"))), h.El("tbody")
	for c, class := range rules.Classes {
		var members []string
		for _, product := range rules.Products {
			if product.Class == c {
				members = append(members, text.Name(product.Name))
			}
		}
		head.Add(column(h.Class("number"), h.El("span.strong", text.Name(class.Name)), h.El("br"), strings.Join(members, ", ")))
	}
	for g, grade := range rules.Grades {
		row := h.El("tr", h.El("th", h.A("scope", "row"), h.El("div.row.grade-row", widget.Grade(rules, g), h.El("span.note", words.GradeMeaning(grade)))))
		for _, class := range rules.Classes {
			row.Add(h.El("td.number.strong", text.Int(class.Allows[g])))
		}
		body.Add(row)
	}
	return panel("classes", text.T("The most that one piece may carry"), head, body)
}

func viewProducts(rules *glass.Rules, produced []int) *h.Node {
	head, body := h.El("tr", column(text.T("Product")), column(text.T("Width × length"))), h.El("tbody")
	if rules.HasTargets() {
		head.Add(column(text.T("Made so far")))
	} else {
		head.Add(column(h.Class("number"), text.T("Area")))
	}
	for i, product := range rules.Products {
		last := h.El("td.number", lesson.Area(product.Area()))
		if product.Target != glass.NoTarget {
			last = h.El("td.order-cell", h.A("id", "made-"+strconv.Itoa(i)), text.T("{0} of {1}", produced[i], product.Target),
				widget.Bar(float64(produced[i])/float64(max(1, product.Target)), look.Product(i).CSS()))
		} else if rules.HasTargets() {
			last = h.El("td", text.Int(produced[i]))
		}
		body.Add(h.El("tr", h.El("th", h.A("scope", "row"), widget.Product(rules, i)), h.El("td", text.Int(product.Width)+" × "+text.Millimetres(product.Length)), last))
	}
	return panel("products", text.T("Products"), head, body)
}

func viewConfigurations(rules *glass.Rules) *h.Node {
	const mostShown = 12
	list := h.El("ul.configurations")
	for config, c := range rules.Configs[:min(len(rules.Configs), mostShown)] {
		cut := rules.Judge(rules.ConfigCut(config, 0), nil, make([]int, len(rules.Products)))
		for i := range cut.Pieces {
			cut.Pieces[i].Fate = glass.Good
		}
		name := rules.Name(cut.Cut)
		list.Add(h.El("li", cutter.Thumbnail(rules, cut), h.El("span", name),
			h.If(c.Bridge != glass.NoBridge, h.El("span.note", text.T("bridge {0}", c.Bridge+1)))))
	}
	return widget.Card("configurations", text.N(len(rules.Configs), "{0} configuration", "{0} configurations"), h.Key("configurations"), list,
		h.If(len(rules.Configs) > mostShown, widget.Note(text.T("The first {0} are shown.", mostShown))))
}
