package cutter

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/engine/glass"
	"coldend/internal/problem"
	"coldend/internal/text"
	"coldend/internal/ui/h"
	"coldend/internal/ui/widget"
	"coldend/internal/ui/words"
)

// mostOffered is how many configurations get a button, and a digit.
const mostOffered = 9

// Stage returns the board's stage, with the cutter's keys. parts may add a class.
func (c *Cutter) Stage(parts ...any) *h.Node {
	// A finger on the proposal drags it. Anywhere else it scrolls the page.
	stage := c.board.Stage(parts, h.If(!c.idle(), h.Class("cutting")))
	stage.Add(h.On("touchstart", func(e *h.Event) { e.Prevent, e.Quiet = c.drag != nil && !c.drag.tap, true }))
	return WithKeys(stage, KeysHelp())
}

// WithKeys rewords the help on the keys that a board's stage carries.
func WithKeys(stage *h.Node, help string) *h.Node {
	for _, child := range stage.Children {
		if id, _ := child.Attr("id"); id == "stage-keys" {
			child.Children = nil
			child.Add(help)
		}
	}
	return stage
}

// View returns the configurations, the strip's length, the preview in words and the Cut button.
func (c *Cutter) View() *h.Node {
	c.refresh()
	keys := h.On("keydown", func(e *h.Event) { e.Quiet = !c.shortcut(e) })
	choices := h.El("div.cutter-choices", h.A("role", "group"), h.A("aria-label", text.T("Configuration")), keys)
	for i, config := range c.offered() {
		choices.Add(c.choice(config, i+1))
	}
	choices.Add(c.choice(glass.Strip, 0))
	var extra *h.Node
	if c.Extra != nil {
		extra = c.Extra()
	}
	preview := c.preview()
	hop := func(id, sign, label string, direction int) *h.Node {
		return widget.Button(sign, func() { c.hop(direction); c.announce() }, h.A("id", id), h.A("aria-label", label), h.A("title", label), keys)
	}
	return h.El("div.cutter", h.A("id", "cutter"), choices, c.allConfigs(),
		h.El("div.cutter-actions",
			h.El("div.cutter-strip", h.El("label", h.A("for", "strip"), text.T("Scrap first (mm)")),
				hop("strip-shorter", "−", text.T("Shorter scrap strip"), -1),
				c.form.Text("strip", strconv.Itoa(c.strip), c.typeStrip, h.A("inputmode", "numeric")),
				hop("strip-longer", "+", text.T("Longer scrap strip: past the next defect"), 1)),
			widget.Button(text.T("Cut"), c.Cut, h.Class("primary"), h.A("id", "cut"), h.A("aria-describedby", "cut-preview"), widget.Inactive(len(c.proposal()) == 0), keys),
			extra),
		h.El("p.cutter-preview", h.A("id", "cut-preview"), h.El("strong", preview[0]), " "+strings.Join(preview[1:], " ")),
		c.form.Problem(),
		h.If(c.refusal != "", h.El("p.problem", h.A("id", "cut-refused"), h.A("role", "alert"), c.refusal)))
}

func (c *Cutter) typeStrip(typed string) error {
	length, err := widget.ParseWhole(text.T("Scrap first (mm)"), typed, 0, max(0, c.longest()))
	if err == nil && length != c.legal(length) {
		err = problem.At("", "A scrap strip is at least {0} long: the machine cannot snap a narrower one.", text.Millimetres(c.window.Rules.MinCut))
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
	if configs = configs[:mostOffered]; c.config != glass.Strip && !slices.Contains(configs, c.config) {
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
func (c *Cutter) allConfigs() *h.Node {
	rules := c.window.Rules
	if len(rules.Configs) <= mostOffered {
		return nil
	}
	return c.all.View(allKey{rules, c.config}, func() *h.Node {
		labels := []string{text.T("Scrap only")}
		for config := range rules.Configs {
			labels = append(labels, rules.Name(rules.ConfigCut(config, 0)))
		}
		return widget.Field("config-all", text.T("All configurations"), widget.SelectIndex("config-all", c.config+1, labels, func(i int) { c.choose(i - 1) }))
	})
}

func (c *Cutter) choice(config, digit int) *h.Node {
	rules, usable := c.window.Rules, !c.idle() && c.fits(config)
	id, name, verdict := "none", text.T("Scrap only"), ""
	cut := glass.Judged{Cut: glass.StripCut(0, rules.MinCut)}
	var passes h.Class
	if config != glass.Strip {
		cut = rules.Judge(rules.ConfigCut(config, 0), nil, make([]int, len(rules.Products)))
		id, name, verdict = strconv.Itoa(config), brief(rules, cut.Cut), "–"
		if usable {
			cut = c.judge(config)
			good := goodPieces(cut)
			verdict, passes = text.T("{0} of {1} good", good, len(cut.Pieces)), h.If(good == len(cut.Pieces), h.Class("passes"))
			if good < len(cut.Pieces) && !slices.ContainsFunc(cut.Pieces, func(p glass.Piece) bool { return p.Fate == glass.Reject }) {
				verdict = text.T("{0} of {1} wanted", good, len(cut.Pieces))
			}
		}
	}
	return h.El("button.cutter-choice", h.Key(id), h.A("type", "button"), h.A("id", "config-"+id), passes,
		h.Bool("aria-pressed", config == c.config), widget.Inactive(!usable),
		h.Click(func() { c.choose(config) }),
		h.On("focus", func(e *h.Event) { c.keyed, e.Quiet = false, true }),
		h.On("keydown", func(e *h.Event) {
			if e.Key == "Enter" && (c.keyed || config == c.config) {
				e.Prevent = true
				c.Cut()
			}
		}),
		Thumbnail(rules, cut), h.El("span.cutter-name", name), h.El("span.cutter-verdict", verdict),
		h.El("kbd", h.A("aria-hidden", "true"), strconv.Itoa(digit)))
}

func goodPieces(cut glass.Judged) (good int) {
	for _, piece := range cut.Pieces {
		if piece.Fate == glass.Good {
			good++
		}
	}
	return good
}

// preview words the proposal: a headline, then why each piece that fails does so.
func (c *Cutter) preview() []string {
	cuts := c.proposal()
	switch {
	case c.lane().Line.Done():
		return []string{text.T("All the glass is cut.")}
	case c.Locked:
		return []string{""}
	case len(cuts) == 0:
		return []string{text.T("Wait for the scanner: this cut would reach glass that it has not seen.")}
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
	if piece := cut.Pieces[index]; piece.Fate == glass.Surplus { // its order may be full, or yet to come
		return text.T("{0} is sound, but no order wants it.", text.Name(rules.ProductAt(piece.Slot).Name))
	}
	return words.Piece(rules, cut, index, defects)
}

// brief names a configuration for a button: "3 × P1", or "P3 + P4".
func brief(rules *glass.Rules, cut glass.Cut) string {
	slots := rules.Configs[cut.Config].Slots
	first := rules.ProductAt(slots[0])
	if len(slots) > 1 && !slices.ContainsFunc(slots, func(slot int) bool { return rules.ProductAt(slot) != first }) {
		return text.T("{0} × {1}", len(slots), text.Name(first.Name))
	}
	return rules.Name(cut)
}

// Summary says in a sentence what some cuts are, and what they yield.
func Summary(rules *glass.Rules, cuts []glass.Judged) string {
	var tally glass.Tally
	for _, cut := range cuts {
		tally.Add(rules, cut)
	}
	return text.T("{0}: {1} good, {2} scrap.", Name(rules, cuts), text.Area(tally.Good, 1), text.Area(tally.Scrap(), 1))
}

// Name names a move: a strip, a configuration, or one and then the other.
func Name(rules *glass.Rules, cuts []glass.Judged) string {
	first, last := cuts[0], cuts[len(cuts)-1]
	switch {
	case last.Config == glass.Strip:
		return text.T("A strip of {0}", text.Millimetres(last.End()-first.X))
	case len(cuts) > 1:
		return text.T("A strip of {0}, then {1}", text.Millimetres(last.X-first.X), rules.Name(last.Cut))
	}
	return rules.Name(last.Cut)
}
