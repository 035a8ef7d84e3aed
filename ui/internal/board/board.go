// Package board shows the cases of package byhand: on a board where a student works them step by step, and on paper.
package board

import (
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/study/byhand"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// Case is one of byhand's cases, as far as it has been worked.
type Case interface {
	work() *byhand.Work
	class() html.Class
	statement() string
	formula() *html.Node
	// figure draws the working, under the glass. pick, unless it is nil, answers the step.
	figure(pick func(answer int)) *html.Node
	// onPaper sets the task for a pencil, and leaves the figure with room for the answers.
	onPaper() string
	// key is the answer in a line, once the case is solved.
	key() string
}

// Draw returns how to start the case that a seed gives for a solver, or nil for a solver that has none.
func Draw(solver string, seed int) func() Case {
	switch solver {
	case "dp":
		glass := byhand.DrawTable(seed)
		return func() Case { return Table(glass) }
	case "ga":
		population := byhand.DrawPopulation(seed)
		return func() Case { return Breeding(population) }
	case "mip":
		mix := byhand.DrawMix(seed)
		return func() Case { return Search(mix) }
	}
	return nil
}

type move struct {
	answer int
	// unaided says that it was right at the first try, and not shown.
	unaided bool
}

// Board keeps only a student's moves, and works the case afresh from them. So a step back is just one move fewer.
type Board struct {
	host  browser.Host
	start func() Case
	moves []move
	try
}

// try is what has been done at the step in hand.
type try struct {
	typed, refusal string
	// look is which of the step's looks lies on the glass, from 1.
	look int
}

// New returns a board with a case at its start.
func New(host browser.Host, start func() Case) *Board { return &Board{host: host, start: start} }

func (b *Board) replay() Case {
	c := b.start()
	for _, m := range b.moves {
		_ = c.work().Answer(m.answer) // it was accepted before
	}
	return c
}

func (b *Board) answer(answer int) {
	w := b.replay().work()
	if err := w.Answer(answer); err != nil {
		b.refusal = err.Error()
		return
	}
	b.moves, b.try = append(b.moves, move{answer, b.refusal == ""}), try{}
	switch {
	case w.Done():
		b.host.Focus("hand-another")
	case w.Unknown != "":
		b.host.Focus("hand-answer")
	default:
		b.host.Focus("hand-choice-1")
	}
}

func (b *Board) showStep() {
	if w := b.replay().work(); !w.Done() {
		b.moves, b.try = append(b.moves, move{answer: w.Right}), try{}
	}
}

func (b *Board) back() { b.moves, b.try = b.moves[:max(0, len(b.moves)-1)], try{} }

// keys steps by the page keys that a presenter's remote sends, and if asked by the arrows too.
func (b *Board) keys(arrows bool) html.Handler {
	return html.On("keydown", func(e *html.Event) {
		switch key := html.If(!e.Command, e.Key); {
		case key == "PageDown" && !arrows, key == "ArrowRight" && arrows:
			b.showStep()
		case key == "PageUp" && !arrows, key == "ArrowLeft" && arrows:
			b.back()
		default:
			e.Quiet = true
			return
		}
		e.Prevent = true
		b.host.Focus("hand-show") // the control that had the keyboard may be gone
	})
}

// View draws the board. figureID is the id of its figure, and another the address of another case.
func (b *Board) View(figureID, another string) *html.Node {
	c := b.replay()
	w := c.work()
	looks := html.El("div.hand-looks")
	for i, look := range w.Looks {
		looks.Add(html.If(i == 0, html.El("span", i18n.T("Lay on the glass:"))), widget.Button(look.Label, func() { b.look = html.If(b.look != i+1, i+1) },
			html.A("id", "hand-look-"+i18n.Int(i+1)), html.Bool("aria-pressed", b.look == i+1)))
		if b.look == i+1 {
			w.Cuts, w.Firm = look.Cuts, len(look.Cuts)
		}
	}
	said := html.El("p", html.A("id", "hand-said"), html.A("aria-live", "polite"), html.If(b.refusal != "", html.Class("refused")),
		html.If(b.refusal != "", html.El("b", i18n.T("Not quite."), " ")), b.refusal, html.If(b.refusal == "", w.Said))
	return html.El("div.hand", b.keys(false),
		html.El("p.hand-statement", c.statement()),
		html.El("div.hand-figure", html.A("id", figureID), html.A("tabindex", "0"), html.A("role", "group"),
			html.A("aria-label", i18n.T("The working. The right arrow key shows the next step.")), b.keys(true), draw("hand-glass", c, false, b.answer)),
		html.El("div.card.hand-formula", c.formula()),
		html.El("div.card.hand-ask", said, b.question(w), looks,
			html.El("div.row", b.keys(true),
				widget.Button(i18n.T("Back"), b.back, html.A("id", "hand-back"), widget.Inactive(len(b.moves) == 0)),
				widget.Button(i18n.T("Show me"), b.showStep, html.A("id", "hand-show"), widget.Inactive(w.Done())),
				html.El("a.button", html.A("id", "hand-another"), html.A("href", another), html.If(w.Done(), html.Class("primary")), i18n.T("Another case")))))
}

func (b *Board) question(w *byhand.Work) *html.Node {
	asks, answers := w.Asks, html.El("div.row")
	for i, choice := range w.Choices {
		answers.Add(widget.Button(choice.Label, func() { b.answer(choice.Value) }, html.A("id", "hand-choice-"+i18n.Int(i+1))))
	}
	if w.Unknown != "" {
		answers = b.answerBox(w.Unknown)
	}
	if w.Done() {
		unaided := 0
		for _, m := range b.moves {
			unaided += html.If(m.unaided, 1)
		}
		asks = i18n.T("Solved. Steps made right at the first try, unaided: {0} of {1}.", unaided, len(b.moves))
	}
	return html.El("div.hand-question", html.A("role", "group"), html.A("aria-labelledby", "hand-asks"), html.El("p", html.A("id", "hand-asks"), asks), answers)
}

func (b *Board) answerBox(unknown string) *html.Node {
	const most = 9999
	check := func(e *html.Event) {
		e.Prevent = true
		n, err := widget.ParseWhole(unknown, b.typed, 0, most)
		if err == nil {
			b.answer(n)
		} else if strings.TrimSpace(b.typed) != "" {
			b.refusal = err.Error()
		}
	}
	return html.El("form.row", html.A("id", "hand-form"), html.On("submit", check),
		html.El("label", html.A("for", "hand-answer"), unknown+" ="),
		html.El("input", html.A("id", "hand-answer"), html.A("type", "text"), html.A("inputmode", "numeric"), html.A("autocomplete", "off"),
			html.A("value", b.typed), html.A("aria-describedby", "hand-asks"), html.If(b.refusal != "", html.A("aria-invalid", "true")),
			html.On("input", func(e *html.Event) { b.typed = e.Value })),
		html.El("button.primary", html.A("id", "hand-check"), i18n.T("Check")))
}
