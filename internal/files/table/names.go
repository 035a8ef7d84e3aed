package table

import (
	"slices"
	"strings"
	"unicode"

	"coldend/internal/files/measure"
)

var (
	accented = []rune("àáâãäåāăąçćčďđèéêëēėęěğìíîïīıłľñńňòóôõöøőřśşšţťùúûüūůűýÿźżž")
	bareOf   = []rune("aaaaaaaaacccddeeeeeeeegiiiiiillnnnooooooorsssttuuuuuuuyyzzz")
	// longestName bounds the work spent on a cell that cannot be a name or a heading.
	longestName = 800
)

func shorten(s string) string { return s[:min(len(s), longestName)] }

// fold drops what does not tell two names apart: case, accents, width and spacing.
func fold(s string) string {
	folded := strings.Map(func(r rune) rune {
		r = unicode.ToLower(measure.Narrow(r))
		if r >= 0x300 && r <= 0x36f { // combining accents
			return -1
		}
		if i := slices.Index(accented, r); i >= 0 {
			return bareOf[i]
		}
		return r
	}, shorten(s))
	return strings.Join(strings.Fields(strings.ReplaceAll(folded, "ß", "ss")), " ")
}

var squares = strings.NewReplacer("²", "2", "㎡", " m2")

// words splits a heading into folded words. Signs that are units count as words.
func words(heading string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range squares.Replace(shorten(heading)) {
		if (unicode.IsLower(previous) && unicode.IsUpper(r)) || r == '"' {
			spaced.WriteByte(' ')
		}
		previous = r
		spaced.WriteRune(r)
	}
	all := strings.FieldsFunc(fold(spaced.String()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '"' })
	for i := len(all) - 2; i >= 0; i-- {
		if unit, named := measure.UnitNamed(all[i+1]); named && (all[i] == "sq" || all[i] == "square") {
			all = slices.Replace(all, i, i+2, string(unit)+"2")
		}
	}
	return all
}

// Names finds a scenario's names as a file spells them.
type Names struct {
	all           []string
	exact, folded map[string]int
}

// NewNames indexes names.
func NewNames(names []string) *Names {
	n := &Names{all: names, exact: map[string]int{}, folded: map[string]int{}}
	for i, name := range names {
		n.exact[name] = i
		key := fold(name)
		if earlier, taken := n.folded[key]; taken && (earlier < 0 || names[earlier] != name) {
			i = -1 // two names differ only so, and must be spelt exactly
		}
		n.folded[key] = i
	}
	return n
}

// Find returns the index of a name, or -1.
func (n *Names) Find(name string) int {
	if i, found := n.exact[shorten(name)]; found {
		return i
	}
	key := fold(name)
	if i, found := n.folded[key]; found {
		return i
	}
	if i, found := n.folded[strings.TrimPrefix(strings.TrimSuffix(key, "."), "'")]; found {
		return i
	}
	return -1
}
