package milp

import "strings"

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	word
	numeral
	sign       // + or -
	comparison // its text is <, > or =
	colon
	symbol // what only quadratic and logical rows have
)

type token struct {
	kind            tokenKind
	first, indented bool // on its line
	line            int
	text            string
}

// lpTokens cuts an LP file into tokens, and looks two ahead.
type lpTokens struct {
	rest            string
	now, next, then token
}

// typeset undoes what word processors do to a model.
var typeset = []string{"≤", "<=", "≥", ">=", "−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u200b", ""}

func newLPTokens(text string) lpTokens {
	for k := 0; k < len(typeset); k += 2 {
		text = strings.ReplaceAll(text, typeset[k], typeset[k+1])
	}
	t := lpTokens{rest: "\n" + text}
	for range 3 {
		t.take()
	}
	return t
}

// take returns the token in hand and moves on.
func (t *lpTokens) take() token {
	taken, s, read := t.now, t.rest, token{line: t.then.line}
	for ; s != "" && (s[0] <= ' ' || s[0] == '\\'); s = s[1:] {
		read.indented = s[0] != '\n'
		switch s[0] {
		case '\n':
			read.line, read.first = read.line+1, true
		case '\\':
			comment, _, _ := strings.Cut(s, "\n")
			s = s[len(comment)-1:]
		}
	}
	var length int
	read.kind, length = lexLP(s)
	read.text, t.rest = s[:length], s[length:]
	if read.kind == comparison && strings.Trim(read.text, "=") != "" {
		read.text = strings.Trim(read.text, "=")
	} else if read.kind == comparison {
		read.text = "="
	}
	t.now, t.next, t.then = t.next, t.then, read
	return taken
}

func lexLP(s string) (kind tokenKind, length int) {
	span := func(set string) {
		for length < len(s) && strings.IndexByte(set, s[length]) >= 0 {
			length++
		}
	}
	switch {
	case s == "":
		return endOfFile, 0
	case strings.HasPrefix(s, "->"):
		return symbol, 2
	case s[0] == '+' || s[0] == '-':
		return sign, 1
	case s[0] == ':':
		return colon, 1
	case s[0] == '[' || s[0] == '*' || s[0] == '^':
		return symbol, 1
	case s[0] == '<' || s[0] == '>' || s[0] == '=':
		span("<>=")
		return comparison, length
	case s[0] >= '0' && s[0] <= '9' || s[0] == '.':
		span("0123456789.,") // with the comma, so that 1,5 is refused and not misread
		if length < len(s) && s[length]|0x20 == 'e' {
			exponent := strings.TrimPrefix(strings.TrimPrefix(s[length+1:], "+"), "-")
			if exponent != "" && exponent[0] >= '0' && exponent[0] <= '9' {
				length = len(s) - len(exponent)
				span("0123456789")
			}
		}
		return numeral, length
	}
	for length < len(s) && s[length] > ' ' && strings.IndexByte(`+-<>=:*^\`, s[length]) < 0 {
		length++
	}
	return word, length
}
