package lesson

import (
	"strconv"
	"strings"

	"coldend/internal/formula"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// wording is some of a lesson's words, taken apart. The message is as catalogues have it: {0}, {1}… stand for
// the figures, and $0$, $1$… for the formulas.
type wording struct {
	message           string
	figures, formulas []string
}

// dollars cuts words at each dollar sign that has no backslash before it. Format 1 has no formulas.
func (l *Lesson) dollars(words string) (parts []string) {
	from := 0
	for i := range len(words) {
		if l.Format > 1 && words[i] == '$' && (i == 0 || words[i-1] != '\\') {
			parts, from = append(parts, words[from:i]), i+1
		}
	}
	return append(parts, words[from:])
}

func (l *Lesson) split(words string) (w wording, err error) {
	const mostFigures = 10
	parts := l.dollars(words)
	if len(parts)%2 == 0 {
		return w, problem.At("", "a dollar sign has no partner. They go in pairs, round a formula. To show one, put a backslash before it.")
	}
	for i := 1; i < len(parts); i += 2 {
		w.formulas, parts[i] = append(w.formulas, parts[i]), strconv.Itoa(i/2)
	}
	for words = strings.Join(parts, "$"); ; {
		before, rest, opened := strings.Cut(words, "{")
		name, after, closed := strings.Cut(rest, "}")
		switch {
		case strings.Contains(before, "}"), opened && (!closed || strings.Contains(name, "{")):
			return wording{}, problem.At("", "a curly bracket has no partner. They go in pairs, round the name of a figure.")
		case !opened:
			w.message += before
			return w, nil
		case len(w.figures) == mostFigures:
			return wording{}, problem.At("", "a paragraph holds at most {0} figures. Split this one.", mostFigures)
		}
		w.message += before + "{" + strconv.Itoa(len(w.figures)) + "}"
		w.figures, words = append(w.figures, strings.TrimSpace(name)), after
	}
}

// Span is a run of words that are set alike. The Text of a Formula is its source, and a Link is an address of the page.
type Span struct {
	Text, Link    string
	Bold, Formula bool
}

// Spans translates some of the step's words, fills in their figures, and cuts them up by their markup. Until
// the step has been studied, each figure of a run is an ellipsis.
func (p *PreparedStep) Spans(words string) (spans []Span) {
	w, _ := p.lesson.split(words)
	values := make([]any, len(w.figures))
	for i, name := range w.figures {
		f := must(p.lesson.parseFigure(name, p.Task))
		values[i] = "…"
		if p.Studied || (f.run == "" && f.measure != goalFigure) {
			values[i] = f.write(p.value(f))
		}
	}
	runs := strings.Split(i18n.T(w.message, values...), "*")
	for i, run := range runs {
		bold := i%2 == 1
		if bold && i == len(runs)-1 { // an asterisk with no partner is just an asterisk
			bold, run = false, "*"+run
		}
		for j, part := range p.lesson.dollars(run) {
			n, err := strconv.Atoi(part)
			if j%2 == 1 && err == nil && n >= 0 && n < len(w.formulas) {
				spans = append(spans, Span{Text: w.formulas[n], Bold: bold, Formula: true})
			} else {
				spans = append(spans, p.lesson.linked(part, bold)...)
			}
		}
	}
	return spans
}

// linked finds each [label](#/address) in plain words.
func (l *Lesson) linked(words string, bold bool) (spans []Span) {
	for l.Format > 1 {
		words = strings.ReplaceAll(words, `\$`, "$")
		before, rest, _ := strings.Cut(words, "](#/")
		address, after, closed := strings.Cut(rest, ")")
		open := strings.LastIndexByte(before, '[')
		if !closed || open < 0 {
			break
		}
		spans, words = append(spans, Span{Text: before[:open], Bold: bold}, Span{Text: before[open+1:], Link: "#/" + address, Bold: bold}), after
	}
	return append(spans, Span{Text: words, Bold: bold})
}

// Links lists the addresses that the step's words link to.
func (p *PreparedStep) Links() (addresses []string) {
	for _, words := range p.prose() {
		for _, span := range p.lesson.linked(words, false) {
			if span.Link != "" {
				addresses = append(addresses, span.Link)
			}
		}
	}
	return addresses
}

// Errand reports whether a paragraph is one link and no more, which a page shows as a button.
func (p *PreparedStep) Errand(words string) bool {
	spans := p.lesson.linked(words, false)
	return len(spans) == 3 && spans[0].Text+spans[2].Text == ""
}

// Say is Spans as plain text, with bold words between asterisks.
func (p *PreparedStep) Say(words string) (text string) {
	bold := false
	for _, span := range append(p.Spans(words), Span{}) {
		if span.Bold != bold {
			text, bold = text+"*", span.Bold
		}
		switch {
		case span.Formula:
			text += must(formula.Parse(span.Text)).String()
		case span.Link != "":
			text += span.Text + " (" + span.Link + ")"
		default:
			text += span.Text
		}
	}
	return text
}
