package lessons

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/drawing/palette"
	"coldend/internal/i18n"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/stage/handcut"
	"coldend/ui/internal/verdicts"
)

func (st *step) viewPanels() *html.Node {
	panels := html.El("div.lesson-panels")
	if st.ownResult() != nil {
		panels.Add(st.viewResults())
	}
	rules, produced := st.Rules, make([]int, len(st.Rules.Products))
	if st.stage != nil {
		rules, produced = st.stage.Player.Line().Rules(), st.stage.Player.Line().State().Produced
	}
	for _, name := range st.Panels {
		switch {
		case name == "results" && st.ownResult() == nil && st.stage != nil && !st.stage.sealed && st.cutter == nil:
			panels.Add(st.viewResults())
		case name == "classes":
			panels.Add(viewClasses(rules))
		case name == "products":
			panels.Add(viewProducts(rules, produced))
		case name == "stackers":
			panels.Add(st.viewStackers())
		case name == "demands", name == "prices":
			panels.Add(viewDemands(st.Stock, name == "prices"))
		case name == "patterns":
			panels.Add(viewPatterns(st.Stock))
		case name == "configurations":
			panels.Add(viewConfigurations(rules))
		}
	}
	return panels
}

func panel(id, title string, head, body *html.Node) *html.Node {
	return widget.Card(id, title, html.Key(id), html.El("div.scroll", html.A("tabindex", "0"), html.A("role", "group"), html.A("aria-labelledby", id+"-title"),
		html.El("table.data", html.El("thead", head), body)))
}

func column(parts ...any) *html.Node { return html.El("th", html.A("scope", "col"), parts) }

func (st *step) viewResults() *html.Node {
	type figure struct {
		key, title string
		of         func(*lesson.Result) string
	}
	figures := []figure{
		{"scrap", i18n.T("Scrap"), func(r *lesson.Result) string { return lesson.Area(r.Tally.Scrap()) }},
		{"strips", i18n.T("In strips"), func(r *lesson.Result) string { return lesson.Area(r.Tally.Strips) }},
		{"rejects", i18n.T("In rejects"), func(r *lesson.Result) string { return lesson.Area(r.Tally.Rejects) }},
		{"yield", i18n.T("Yield"), (*lesson.Result).Yield},
	}
	if st.Rules.HasTargets() {
		figures = append(figures[:1], figures[3], figure{"short", i18n.T("Pieces short"), func(r *lesson.Result) string { return i18n.Int(r.Short) }})
	}
	head, body := html.El("tr", column(i18n.T("Plan"))), html.El("tbody")
	for _, f := range figures {
		head.Add(column(html.Class("number"), f.title))
	}
	for i, t := range st.stage.tracks {
		row := html.El("tr", html.El("th", html.A("scope", "row"), t.title()))
		for _, f := range figures {
			value := "…"
			if t.result != nil {
				value = f.of(t.result)
			}
			row.Add(html.El("td.number", html.A("id", f.key+"-"+strconv.Itoa(i)), html.If(f.key == "scrap", html.Class("strong")), value))
		}
		body.Add(row)
	}
	return panel("results", i18n.T("Result over the whole {0}", i18n.Metres(st.Scenario.Ribbon.Length, 2)), head, body)
}

func viewClasses(rules *glass.Rules) *html.Node {
	head, body := html.El("tr", column(i18n.T("Defect"))), html.El("tbody")
	for c, class := range rules.Classes {
		var members []string
		for _, product := range rules.Products {
			if product.Class == c {
				members = append(members, i18n.Name(product.Name))
			}
		}
		head.Add(column(html.Class("number"), html.El("span.strong", i18n.Name(class.Name)), html.El("br"), strings.Join(members, ", ")))
	}
	for g, grade := range rules.Grades {
		row := html.El("tr", html.El("th", html.A("scope", "row"),
			html.El("div.row.grade-row", widget.Grade(rules, g), html.El("span.note", verdicts.GradeMeaning(rules.Material, grade)))))
		for _, class := range rules.Classes {
			row.Add(html.El("td.number.strong", limitWords(class.Limit(g))))
		}
		body.Add(row)
	}
	return panel("classes", i18n.T("The most that one piece may carry"), head, body)
}

// limitWords says all that a class asks of a grade.
func limitWords(limit glass.Limit) string {
	var parts []string
	if limit.Most != glass.Unlimited {
		parts = append(parts, i18n.Int(limit.Most))
	}
	if limit.PerM2 > 0 {
		parts = append(parts, i18n.T("{0} per m²", limit.PerM2))
	}
	if limit.Apart > 0 {
		parts = append(parts, i18n.T("at least {0} apart", i18n.Millimetres(limit.Apart)))
	}
	return cmp.Or(strings.Join(parts, ", "), i18n.T("no limit"))
}

// viewStackers sets how often each product can come beside how long its stacker takes.
func (st *step) viewStackers() *html.Node {
	seconds := func(n float64) *html.Node { return html.El("td.number", i18n.T("{0} s", i18n.Short(n, 1))) }
	body := html.El("tbody")
	for _, stacker := range st.Scenario.Stackers {
		for i, product := range st.Rules.Products {
			if slices.Contains(stacker.Products, product.Name) {
				body.Add(html.El("tr", html.El("th", html.A("scope", "row"), widget.Product(st.Rules, i)),
					seconds(st.Passing(product.Length)), html.El("td", i18n.Name(stacker.Name)), seconds(stacker.Cycle)))
			}
		}
	}
	head := html.El("tr", column(i18n.T("Product")), column(html.Class("number"), i18n.T("Passes in")),
		column(i18n.T("Stacker")), column(html.Class("number"), i18n.T("Cycle time")))
	return panel("stackers", i18n.T("Who lifts what"), head, body)
}

func viewProducts(rules *glass.Rules, produced []int) *html.Node {
	head, body := html.El("tr", column(i18n.T("Product")), column(i18n.T("Width × length"))), html.El("tbody")
	if rules.HasTargets() {
		head.Add(column(i18n.T("Made so far")))
	} else {
		head.Add(column(html.Class("number"), i18n.T("Area")))
	}
	for i, product := range rules.Products {
		last := html.El("td.number", lesson.Area(product.Area()))
		if product.Target != glass.NoTarget {
			last = html.El("td.order-cell", html.A("id", "made-"+strconv.Itoa(i)), i18n.T("{0} of {1}", produced[i], product.Target),
				widget.Bar(float64(produced[i])/float64(max(1, product.Target)), palette.Product(i).CSS()))
		} else if rules.HasTargets() {
			last = html.El("td", i18n.Int(produced[i]))
		}
		body.Add(html.El("tr", html.El("th", html.A("scope", "row"), widget.Product(rules, i)),
			html.El("td", i18n.Int(product.Width)+" × "+i18n.Millimetres(product.Length)), last))
	}
	return panel("products", i18n.T("Products"), head, body)
}

func viewConfigurations(rules *glass.Rules) *html.Node {
	const mostShown = 12
	list := html.El("ul.configurations")
	for config, c := range rules.Configs[:min(len(rules.Configs), mostShown)] {
		cut := rules.Judge(rules.ConfigCut(config, 0), nil, make([]int, len(rules.Products)))
		for i := range cut.Pieces {
			cut.Pieces[i].Fate = glass.Good
		}
		name := rules.Name(cut.Cut)
		list.Add(html.El("li", handcut.Thumbnail(rules, cut), html.El("span", name),
			html.If(c.Bridge != glass.NoBridge, html.El("span.note", i18n.T("bridge {0}", c.Bridge+1)))))
	}
	return widget.Card("configurations", i18n.N(len(rules.Configs), "{0} configuration", "{0} configurations"), html.Key("configurations"), list,
		html.If(len(rules.Configs) > mostShown, widget.Note(i18n.T("The first {0} are shown.", mostShown))))
}
