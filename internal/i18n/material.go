package i18n

import (
	"cmp"
	_ "embed" // for the English terms
	"encoding/json"
	"strings"
	"unicode/utf8"
)

// Material is what a line cuts, and words the messages that name its trade's things by term, as "Good {glass}" does.
// {Ribbon} is {ribbon} with a capital, and a translation may ask for a grammatical form: {ribbon:gen}. The zero value is glass.
type Material string

// Glass is the usual material. Plain has the terms that a trade has no word of its own for.
const (
	Glass      Material = "glass"
	Plain      Material = "plain"
	noMaterial Material = "-" // leaves terms unfilled
)

// Terms is a language's word for each term, by material.
type Terms map[Material]map[string]string

//go:embed terms.json
var englishTerms []byte

// EnglishTerms defines the terms that a message may use.
var EnglishTerms = func() (terms Terms) {
	_ = json.Unmarshal(englishTerms, &terms) // the tests read it too
	return terms
}()

// T is [T] for a message with terms.
func (m Material) T(message string, args ...any) string { return fill(translate(message), m, args) }

// N is [N] for a message with terms.
func (m Material) N(n int, one, other string, args ...any) string {
	return fill(translateCounted(n, one, other), m, append([]any{n}, args...))
}

// term returns the material's word, or "" if name is no term.
func (m Material) term(name string) string {
	key, own, m := strings.ToLower(name), Current().Terms, cmp.Or(m, Glass)
	word := cmp.Or(own[m][key], own[Plain][key], EnglishTerms[m][key], EnglishTerms[Plain][key])
	if word == "" || key == name {
		return word
	}
	first, size := utf8.DecodeRuneInString(word)
	return string(Capital(first)) + word[size:]
}
