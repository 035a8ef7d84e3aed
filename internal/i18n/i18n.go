// Package i18n words messages and numbers in the reader's language.
//
// A message's English wording is its key in every catalogue, and {0}, {1}… stand
// for its arguments. The catalogue tool finds messages by the calls to T, N and
// Mark, so pass them string literals.
package i18n

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"
	"unicode"
)

// Catalogue is one language.
type Catalogue struct {
	Language string            `json:"language"`
	Name     string            `json:"name"`
	Note     string            `json:"note,omitempty"`
	Numbers  Numbers           `json:"numbers"`
	Messages map[string]string `json:"messages"`
}

var (
	current atomic.Pointer[Catalogue]
	wording atomic.Pointer[Wording]
	english = &Catalogue{Language: "en", Name: "English", Numbers: Numbers{Decimal: ".", Group: ",", Percent: "{0}%"}}
)

// Parse reads a catalogue file.
func Parse(data []byte) (*Catalogue, error) {
	c := &Catalogue{Numbers: english.Numbers}
	if err := json.Unmarshal(data, c); err != nil {
		return nil, fmt.Errorf("language file: %w", err)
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

// Wording replaces messages by others before they are translated, to speak another
// trade's words.
type Wording map[string]string

// Reword puts a wording in force; nil lifts it.
func Reword(w *Wording) { wording.Store(w) }

// Voice is the language and the wording together. Text made in equal voices is the same.
type Voice struct {
	catalogue *Catalogue
	wording   *Wording
}

// CurrentVoice returns the voice in use.
func CurrentVoice() Voice { return Voice{Current(), wording.Load()} }

// T translates a message and fills in its arguments. Integers get the reader's
// digit grouping.
func T(message string, args ...any) string { return fill(Name(message), args) }

// N is T for a counted thing: n is {0}, and args follow from {1}.
func N(n int, one, many string, args ...any) string {
	if n != 1 {
		one = many
	}
	return fill(Name(one), append([]any{n}, args...))
}

// Mark lists a message for the catalogues where it is translated later, by Name or T.
func Mark(message string) string { return message }

// Name translates a word from data, such as a preset's grade, if the catalogue knows it.
func Name(word string) string {
	if w := wording.Load(); w != nil && (*w)[word] != "" {
		word = (*w)[word]
	}
	if translated := Current().Messages[word]; translated != "" {
		return translated
	}
	return word
}

func fill(message string, args []any) string {
	if len(args) == 0 {
		return message
	}
	var out strings.Builder
	for {
		open := strings.IndexByte(message, '{')
		if open < 0 || open+2 >= len(message) {
			return out.String() + message
		}
		index := int(message[open+1]) - '0'
		if message[open+2] != '}' || index < 0 || index >= len(args) {
			out.WriteString(message[:open+1])
			message = message[open+1:]
			continue
		}
		out.WriteString(message[:open])
		out.WriteString(word(args[index]))
		message = message[open+3:]
	}
}

func word(arg any) string {
	switch v := arg.(type) {
	case string:
		return v
	case int:
		return localise(strconv.Itoa(v))
	case int64:
		return localise(strconv.FormatInt(v, 10))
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
