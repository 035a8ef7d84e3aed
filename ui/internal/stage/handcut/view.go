package handcut

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/glass"
	"coldend/internal/drawing"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/shift"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/verdicts"
)

// mostOffered is how many configurations get a button, and a digit.
const mostOffered = 9

// Element returns the stage's element, with the cutter's keys. parts may add a class.
func (c *Cutter) Element(parts ...any) *html.Node {
	// A finger on the proposal drags it. Anywhere else it scrolls the page.
	stage := c.stage.Element(parts, html.If(!c.idle(), html.Class("cutting")))
	stage.Add(html.On("touchstart", func(e *html.Event) { e.Prevent, e.Quiet = c.drag != nil && !c.drag.tap, true }))
	return WithKeys(stage, KeysHelp())
}

// WithKeys rewords the help on the keys that a stage's element carries.
func WithKeys(stage *html.Node, help string) *html.Node {
	for _, child := range stage.Children {
		if id, _ := child.Attr("id"); id == "stage-keys" {
			child.Children = nil
			child.Add(help)
		}
	}
	return stage
}

// View returns the configurations, the strip's length, the preview in words and the Cut button.
func (c *Cutter) View() *html.Node {
	c.refresh()
	keys := html.On("keydown", func(e *html.Event) { e.Quiet = !c.shortcut(e) })
	choices := html.El("div.cutter-choices", html.A("role", "group"), html.A("aria-label", i18n.T("Configuration")), keys)
	for i, config := range c.offered() {
		choices.Add(c.choice(config, i+1))
	}
	choices.Add(c.choice(glass.Strip, 0))
	var extra *html.Node
	if c.Extra != nil {
		extra = c.Extra()
	}
	preview := c.preview()
	hop := func(id, sign, label string, direction int) *html.Node {
		return widget.Button(sign, func() { c.hop(direction); c.announce() }, html.A("id", id), html.A("aria-label", label), html.A("title", label), keys)
	}
	return html.El("div.cutter", html.A("id", "cutter"), choices, c.allConfigs(),
		html.El("div.cutter-actions",
			html.El("div.cutter-strip", html.El("label", html.A("for", "strip"), i18n.T("Scrap first (mm)")),
				hop("strip-shorter", "−", i18n.T("Shorter scrap strip"), -1),
				c.form.Text("strip", strconv.Itoa(c.strip), c.typeStrip, html.A("inputmode", "numeric")),
				hop("strip-longer", "+", i18n.T("Longer scrap strip: past the next defect"), 1)),
			widget.Button(i18n.T("Cut{#verb}"), c.Cut, html.Class("primary"), html.A("id", "cut"),
				html.A("aria-describedby", "cut-preview"), widget.Inactive(len(c.proposal()) == 0), keys),
			extra),
		html.El("p.cutter-preview", html.A("id", "cut-preview"), html.El("strong", preview[0]), " "+strings.Join(preview[1:], " ")),
		c.form.Problem(),
		html.If(c.refusal != "", html.El("p.problem", html.A("id", "cut-refused"), html.A("role", "alert"), c.refusal)))
}

func (c *Cutter) typeStrip(typed string) error {
	length, err := widget.ParseWhole(i18n.T("Scrap first (mm)"), typed, 0, max(0, c.longest()))
	if err == nil && length != c.legal(length) {
		err = problem.At("", "A scrap strip is at least {0} long: the machine cannot snap a narrower one.", i18n.Millimetres(c.window.Rules.MinCut))
	}
	if err == nil {
		c.setStrip(length)
	}
	return err
}

// judge gives the verdicts on a configuration behind the strip, or as far on as it fits.
func (c *Cutter) judge(config int) glass.Judged {
	strip := min(c.strip, c.room()-c.lengthOf(config))
	if strip < c.window.Rules.MinCut {
		strip = 0
	}
	return c.window.Judge([]glass.Cut{c.window.Rules.ConfigCut(config, c.from+strip)})[0]
}

// offered returns the configurations that get a button: all, or else those that earn most here.
func (c *Cutter) offered() []int {
	rules := c.window.Rules
	configs := make([]int, len(rules.Configs))
	for i := range configs {
		configs[i] = i
	}
	if len(configs) <= mostOffered {
		return configs
	}
	rate := make([]int64, len(configs))
	for config := range configs {
		if c.fits(config) {
			var tally glass.Tally
			tally.Add(rules, c.judge(config))
			rate[config] = 1 + tally.Value/int64(c.lengthOf(config))
		}
	}
	slices.SortStableFunc(configs, func(a, b int) int { return cmp.Compare(rate[b], rate[a]) })
	configs = configs[:mostOffered]
	if c.config != glass.Strip && !slices.Contains(configs, c.config) {
		configs[mostOffered-1] = c.config
	}
	slices.Sort(configs)
	return configs
}

type allKey struct {
	rules  *glass.Rules
	config int
}

// allConfigs is the list of every configuration, on a line with more than get buttons.
func (c *Cutter) allConfigs() *html.Node {
	rules := c.window.Rules
	if len(rules.Configs) <= mostOffered {
		return nil
	}
	return c.all.View(allKey{rules, c.config}, func() *html.Node {
		labels := []string{i18n.T("Scrap only")}
		for config := range rules.Configs {
			labels = append(labels, rules.Name(rules.ConfigCut(config, 0)))
		}
		return widget.Field("config-all", i18n.T("All configurations"), widget.SelectIndex("config-all", c.config+1, labels, func(i int) { c.choose(i - 1) }))
	})
}

func (c *Cutter) choice(config, digit int) *html.Node {
	rules, usable := c.window.Rules, !c.idle() && c.fits(config)
	id, name, verdict := "none", i18n.T("Scrap only"), ""
	cut := glass.Judged{Cut: glass.StripCut(0, rules.MinCut)}
	var passes html.Class
	if config != glass.Strip {
		cut = rules.Judge(rules.ConfigCut(config, 0), nil, make([]int, len(rules.Products)))
		id, name, verdict = strconv.Itoa(config), brief(rules, cut.Cut), "–"
		if usable {
			cut = c.judge(config)
			good := shift.GoodPieces(cut)
			verdict, passes = i18n.T("{0} of {1} good", good, len(cut.Pieces)), html.If(good == len(cut.Pieces), html.Class("passes"))
			if good < len(cut.Pieces) && !slices.ContainsFunc(cut.Pieces, func(p glass.Piece) bool { return p.Fate == glass.Reject }) {
				verdict = i18n.T("{0} of {1} on order", good, len(cut.Pieces))
			}
		}
	}
	return html.El("button.cutter-choice", html.Key(id), html.A("type", "button"), html.A("id", "config-"+id), passes,
		html.Bool("aria-pressed", config == c.config), widget.Inactive(!usable),
		html.Click(func() { c.choose(config) }),
		html.On("focus", func(e *html.Event) { c.keyed, e.Quiet = false, true }),
		html.On("keydown", func(e *html.Event) {
			if e.Key == "Enter" && (c.keyed || config == c.config) {
				e.Prevent = true
				c.Cut()
			}
		}),
		Thumbnail(rules, cut), html.El("span.cutter-name", name), html.El("span.cutter-verdict", verdict),
		html.El("kbd", html.A("aria-hidden", "true"), strconv.Itoa(digit)))
}

// preview words the proposal: a headline, then why each piece that fails does so.
func (c *Cutter) preview() []string {
	cuts := c.proposal()
	switch {
	case c.lane().Line.Done():
		return []string{i18n.T("All the glass is cut.")}
	case c.Locked:
		return []string{""}
	case len(cuts) == 0:
		return []string{i18n.T("Wait for the scanner: this cut would reach glass that it has not seen.")}
	}
	judged := c.window.Judge(cuts)
	sentences := []string{Summary(c.window.Rules, judged)}
	last := judged[len(judged)-1]
	for i, piece := range last.Pieces {
		if piece.Fate != glass.Good {
			sentences = append(sentences, Fault(c.window.Rules, last, i, c.window.Defects))
		}
	}
	return sentences
}

// Fault says why a piece does not sell.
func Fault(rules *glass.Rules, cut glass.Judged, index int, defects []glass.Defect) string {
	piece := cut.Pieces[index]
	switch product := rules.ProductAt(piece.Slot); {
	case piece.Fate != glass.Surplus:
		return verdicts.Piece(rules, cut, index, defects)
	case product.Target == 0:
		return i18n.T("{0} is made only when a customer orders it, and nobody has yet.", i18n.Name(product.Name))
	default:
		return i18n.T("{0} is sound, but its order is full.", i18n.Name(product.Name))
	}
}

// brief names a configuration for a button: "3 × P1", or "P3 + P4".
func brief(rules *glass.Rules, cut glass.Cut) string {
	slots := rules.Configs[cut.Config].Slots
	first := rules.ProductAt(slots[0])
	if len(slots) > 1 && !slices.ContainsFunc(slots, func(slot int) bool { return rules.ProductAt(slot) != first }) {
		return i18n.T("{0} × {1}", len(slots), i18n.Name(first.Name))
	}
	return rules.Name(cut)
}

// Summary says in a sentence what some cuts are, and what they yield.
func Summary(rules *glass.Rules, cuts []glass.Judged) string {
	var tally glass.Tally
	for _, cut := range cuts {
		tally.Add(rules, cut)
	}
	return i18n.T("{0}: {1} good, {2} scrap.", Name(rules, cuts), i18n.Area(tally.Good, 1), i18n.Area(tally.Scrap(), 1))
}

// Name names a move: a strip, a configuration, or one and then the other.
func Name(rules *glass.Rules, cuts []glass.Judged) string {
	first, last := cuts[0], cuts[len(cuts)-1]
	switch {
	case last.Config == glass.Strip:
		return i18n.T("A strip of {0}", i18n.Millimetres(last.End()-first.X))
	case len(cuts) > 1:
		return i18n.T("A strip of {0}, then {1}", i18n.Millimetres(last.X-first.X), rules.Name(last.Cut))
	}
	return rules.Name(last.Cut)
}

// Thumbnail draws one cut small, to the scale at which the longest product fits.
func Thumbnail(rules *glass.Rules, cut glass.Judged) *html.Node {
	const width, height = 26, 50 // pixels
	margin := max(0, rules.Longest()-cut.Length) / 2
	s := drawing.Stretch{Rules: rules, Medium: drawing.Small, From: cut.X - margin, To: cut.End() + margin, Cuts: []glass.Judged{cut}}
	scale := min(width/float64(s.To-s.From), height/float64(rules.Width))
	s.Width, s.Height = scale*float64(s.To-s.From), scale*float64(rules.Width)
	box := html.A("viewBox", "0 0 "+html.Number(s.Width)+" "+html.Number(s.Height))
	return html.El("svg.cutter-thumbnail", html.A("aria-hidden", "true"), box, html.SVG(s.SVG()))
}
