// Package i18n words messages and numbers in the reader's language.
//
// A message's English wording is its key in every catalogue, and {0}, {1}… stand for its arguments. It may end in a
// context, as "Cut{#verb}" does, which never shows and gives it a translation of its own. A message that names a trade's
// things is worded by a [Material]. The catalogue tool finds messages by the calls to T, N and Mark, so pass them literals.
package i18n

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"
	"unicode"
)

// Catalogue is one language.
type Catalogue struct {
	Language string  `json:"language"`
	Name     string  `json:"name"`
	Note     string  `json:"note,omitempty"`
	Numbers  Numbers `json:"numbers"`
	// Plurals has a digit for each count below PluralCounts: its place in Categories.
	Plurals string `json:"plurals,omitempty"`
	Terms   Terms  `json:"terms,omitempty"`
	// Counted holds the forms of each counted message by category, under its English plural.
	Counted  map[string]map[string]string `json:"counted,omitempty"`
	Messages map[string]string            `json:"messages"`
}

// PluralCounts is enough, because a larger count has the category of 100 plus its last two digits.
const PluralCounts = 200

// Categories are CLDR's plural categories.
var Categories = [...]string{"other", "zero", "one", "two", "few", "many"}

var (
	current atomic.Pointer[Catalogue]
	english = &Catalogue{Language: "en", Name: "English", Numbers: Numbers{Decimal: ".", Group: ",", Percent: "{0}%"}}
)

// Parse reads a catalogue file.
func Parse(data []byte) (*Catalogue, error) {
	c := &Catalogue{Numbers: english.Numbers}
	if err := json.Unmarshal(data, c); err != nil {
		return nil, fmt.Errorf("language file: %w", err)
	}
	if strings.Trim(c.Plurals, "012345") != "" {
		return nil, errors.New("language file: plurals must be digits from 0 to 5")
	}
	return c, nil
}

// Use makes c the language of every later message; nil is English.
func Use(c *Catalogue) { current.Store(c) }

// Current returns the language in use.
func Current() *Catalogue {
	if c := current.Load(); c != nil {
		return c
	}
	return english
}

// T translates a message and fills in its arguments. Integers get the reader's digit grouping.
func T(message string, args ...any) string { return fill(translate(message), noMaterial, args) }

// N is T for a counted thing, in the form that the reader's language gives n. n is {0}, and args follow from {1}.
func N(n int, one, other string, args ...any) string { return noMaterial.N(n, one, other, args...) }

// Mark lists a message for the catalogues where it is translated later, by T.
func Mark(message string) string { return message }

// Name translates a word from data, such as a preset's grade, if the catalogue knows it.
func Name(word string) string { return cmp.Or(Current().Messages[word], word) }

// English returns a message without its context.
func English(message string) string {
	english, _, _ := strings.Cut(message, "{#")
	return english
}

func translate(message string) string { return cmp.Or(Current().Messages[message], English(message)) }

func translateCounted(n int, one, other string) string {
	c, count := Current(), max(n, -n)
	forms := c.Counted[other]
	if i := min(count, 100+count%100); i < len(c.Plurals) {
		if form := cmp.Or(forms[Categories[c.Plurals[i]-'0']], forms["other"]); form != "" {
			return form
		}
	}
	if count == 1 {
		return one
	}
	return English(other)
}

// fill works in one pass, so braces in an argument are left alone.
func fill(message string, m Material, args []any) (filled string) {
	for {
		head, rest, closed := strings.Cut(message, "}")
		open := strings.LastIndexByte(head, '{')
		if !closed {
			return filled + message
		}
		switch name := head[open+1:]; {
		case open >= 0 && len(name) == 1 && int(name[0]-'0') < min(len(args), 10):
			filled += head[:open] + word(args[name[0]-'0'])
		case open >= 0 && m != noMaterial && m.term(name) != "":
			filled += head[:open] + m.term(name)
		default:
			filled += head + "}"
		}
		message = rest
	}
}

func word(arg any) string {
	switch v := arg.(type) {
	case string:
		return v
	case int, int64:
		return localise(fmt.Sprint(v))
	case float64:
		return localise(strconv.FormatFloat(v, 'f', -1, 64))
	}
	return fmt.Sprint(arg)
}

// Capital returns a letter's capital in the language in use: Turkish makes İ of i.
func Capital(letter rune) rune {
	if language := Current().Language; language == "tr" || language == "az" {
		return unicode.TurkishCase.ToUpper(letter)
	}
	return unicode.ToUpper(letter)
}

// Quote sets a user's text off from the message around it, cut short if it is long.
func Quote(s string) string {
	const longest = 60
	if runes := []rune(s); len(runes) > longest {
		s = string(runes[:longest]) + "…"
	}
	return strconv.Quote(s)
}
