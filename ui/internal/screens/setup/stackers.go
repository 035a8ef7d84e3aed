package setup

import (
	"math"
	"slices"
	"strconv"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

const stackerIDs = folded + "stacker-"

// exampleStacker is a robot, in the middle of what plants quote.
var exampleStacker = scenario.Stacker{Cycle: 9, Wait: 10, Pack: 60, Change: 45}

func stackerNames(sc *scenario.Scenario) (names []string) {
	for _, stacker := range sc.Stackers {
		names = append(names, stacker.Name)
	}
	return names
}

func addStacker(sc *scenario.Scenario) {
	next := exampleStacker
	next.Name, next.Products = freshName(func(n int) string { return i18n.T("Robot {0}", n) }, stackerNames(sc)), sc.ProductNames()
	sc.Stackers = append(sc.Stackers, next)
}

func flipBreakage(sc *scenario.Scenario) {
	sc.Breakage = html.If(sc.Breakage == nil, &scenario.Breakage{Share: exampleBreakage, Seed: 1})
}

func (s *Screen) viewStackers() *html.Node {
	sc := s.draft.Scenario
	list, count := html.El("div.stack"), len(sc.Stackers)
	for i := range sc.Stackers {
		list.Add(s.viewStacker(i))
	}
	card := widget.Card("setup-stackers", i18n.T("Stackers{#glass}"),
		widget.Note(i18n.T("A piece goes to the first stacker in this list that takes it and is free within its wait, or else is scrap. "+
			"With no stackers, every piece is picked.{#glass}")),
		html.If(count > 0, list),
		html.El("div.setup-hints", html.A("id", "stacker-hints"), html.A("role", "status"), s.stackerWarnings()),
		html.El("div.row", s.addButton("add-stacker", i18n.T("Add a stacker{#glass}"), count < scenario.MaxStackers,
			stackerIDs+strconv.Itoa(count)+"-name", addStacker)),
		s.tick(folded+"breakage", i18n.T("Some pieces break as they are picked"), sc.Breakage != nil, flipBreakage))
	if sc.Breakage == nil {
		return card
	}
	share := scaledBox(folded+"breakage-share", i18n.T("Share that breaks"), perCent, sc.Breakage.Share, 0, 1,
		func(sc *scenario.Scenario, share float64) { sc.Breakage.Share = share })
	return card.Add(html.El("div.setup-trim", s.field(share.illustrative(sc.Breakage.Share == exampleBreakage), "")))
}

func (s *Screen) viewStacker(i int) *html.Node {
	sc := s.draft.Scenario
	given, prefix, seconds := sc.Stackers[i], stackerIDs+strconv.Itoa(i)+"-", scale{i18n.T("s{#seconds}"), 1}
	name := nameBox(prefix+"name", i18n.T("Name of stacker {0}{#glass}", i+1), given.Name, stackerNames(sc),
		func(sc *scenario.Scenario, to string) { sc.Stackers[i].Name = to })
	cycle := scaledBox(prefix+"cycle", i18n.T("Cycle"), seconds, given.Cycle, 0, scenario.MaxSeconds,
		func(sc *scenario.Scenario, time float64) { sc.Stackers[i].Cycle = time })
	wait := scaledBox(prefix+"wait", i18n.T("Longest wait"), seconds, given.Wait, 0, scenario.MaxSeconds,
		func(sc *scenario.Scenario, time float64) { sc.Stackers[i].Wait = time })
	pack := figureBox(prefix+"pack", i18n.T("Pieces in a pack"), strconv.Itoa(given.Pack), "", numbers(0, scenario.MaxPack),
		func(sc *scenario.Scenario) *int { return &sc.Stackers[i].Pack })
	change := scaledBox(prefix+"change", i18n.T("Rack change"), seconds, given.Change, 0, scenario.MaxSeconds,
		func(sc *scenario.Scenario, time float64) { sc.Stackers[i].Change = time })
	takes := html.El("div.takes")
	shown := sc.Products[:s.productCount()]
	for p, product := range shown {
		on := slices.Contains(given.Products, product.Name)
		takes.Add(s.tick(prefix+"takes-"+strconv.Itoa(p), product.Name, on, func(sc *scenario.Scenario) { sc.Assign(i, product.Name, !on) }))
	}
	return html.El("div.stacker.setup-stacker", html.A("role", "group"), html.A("aria-label", given.Name),
		html.El("div.row", s.input(name),
			s.tick(prefix+"down", i18n.T("Down{#robot}"), given.Down, func(sc *scenario.Scenario) { sc.Stackers[i].Down = !given.Down }),
			buttonIf(i > 0, prefix+"up", "↑", func() {
				s.swapRows(stackerIDs, i-1, i)
				s.edit(func(sc *scenario.Scenario) { sc.Stackers[i-1], sc.Stackers[i] = sc.Stackers[i], sc.Stackers[i-1] })
				s.app.Host.Focus(stackerIDs + strconv.Itoa(i-1) + "-up")
			}, html.Class("quiet setup-remove"), html.A("aria-label", i18n.T("Let {0} pick sooner", given.Name))),
			removeButton(prefix+"remove", i18n.T("Remove {0}", given.Name), true, func() {
				s.dropRow(stackerIDs, i)
				s.edit(func(sc *scenario.Scenario) {
					sc.Stackers = html.If(len(sc.Stackers) > 1, slices.Delete(sc.Stackers, i, i+1))
				})
				s.app.Host.Focus("add-stacker")
			})),
		s.problems(name.id),
		html.El("div.setup-times",
			s.field(cycle.illustrative(given.Cycle == exampleStacker.Cycle), ""), s.field(wait.illustrative(given.Wait == exampleStacker.Wait), ""),
			s.field(pack.illustrative(given.Pack == exampleStacker.Pack), ""), s.field(change.illustrative(given.Change == exampleStacker.Change), "")),
		takes.Add(html.If(len(shown) < len(sc.Products),
			button(prefix+"all", i18n.T("Show all {0} products", len(sc.Products)), s.unfold(&s.allProducts)))))
}

// stackerWarnings names the products that cannot all be picked, however clean the glass.
func (s *Screen) stackerWarnings() []*html.Node {
	const mostShown = 5
	sc := s.draft.Scenario
	if len(sc.Stackers) == 0 {
		return nil
	}
	var unserved, slow []*html.Node
	for p, abreast := range s.mostAbreast() {
		product := sc.Products[p]
		picks, together := 0.0, 0.0 // in a second, and from one cut
		for _, stacker := range sc.Stackers {
			if !stacker.Down && slices.Contains(stacker.Products, product.Name) {
				const instant = 1e-9 // so that a cycle of 0 takes any number
				picks += 1 / stacker.Cycle
				together += 1 + math.Floor((stacker.Wait+instant)/stacker.Cycle)
			}
		}
		every := float64(product.Length) / (sc.Speed() * 1000 / 60) / float64(max(1, abreast))
		switch {
		case picks == 0:
			unserved = append(unserved, html.El("p.problem", i18n.T("No working stacker takes {0}, so any that is cut is scrap.{#glass}", product.Name)))
		case together < float64(abreast):
			slow = append(slow, html.El("p", i18n.T("{0} comes up to {1} abreast, and its stackers can take only {2} from one cut. "+
				"Lengthen the wait, or add a stacker.{#glass}", product.Name, abreast, int(together))))
		case every*picks < 1:
			slow = append(slow, html.El("p", i18n.T("{0} cannot run alone: on clean glass a piece comes every {1} s, and its stackers take one every {2} s.{#glass}",
				product.Name, i18n.Short(every, 1), i18n.Short(1/picks, 1))))
		}
	}
	all := slices.Concat(unserved, slow)
	if more := len(all) - mostShown; more > 1 {
		return append(all[:mostShown], html.El("p", i18n.T("{0} more products have such a warning.", more)))
	}
	return all
}

// mostAbreast returns, for each of the draft's products, the most of it that one cut holds.
func (s *Screen) mostAbreast() []int {
	most, rules := make([]int, len(s.draft.Scenario.Products)), s.review.rules
	if rules == nil {
		return most
	}
	for _, config := range rules.Configs {
		counts := map[int]int{}
		for _, slot := range config.Slots {
			p := s.review.listed[rules.Slots[slot].Product]
			counts[p]++
			most[p] = max(most[p], counts[p])
		}
	}
	return most
}
