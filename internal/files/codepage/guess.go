package codepage

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// symbols are what a table holds in any language, besides letters.
const symbols = "€£¥°²³×µ½¼¾–—‘’“”„«»…·§®™№\u00a0"

func guess(data []byte, expected []string) *Page {
	lines := sample(data)
	best, most := 0, 0.0
	for i := range All {
		if All[i].Name == "euc-kr" && slices.ContainsFunc(lines, func(b byte) bool { return b >= 0x80 && b <= 0xa0 }) {
			continue // only syllables that are all but unused are written so
		}
		decoded := All[i].decode(lines)
		score := All[i].likeness([]rune(decoded))
		lower := strings.ToLower(decoded)
		for _, word := range expected {
			if len(word) > utf8.RuneCountInString(word) && strings.Contains(lower, strings.ToLower(word)) {
				score++
			}
		}
		if i == 0 || score > most {
			best, most = i, score
		}
	}
	return &All[best]
}

// likeness is the share of the characters outside ASCII that suit one language.
func (p *Page) likeness(runes []rune) (best float64) {
	for _, alphabet := range p.alphabets {
		suited, all := 0, 0
		for i, r := range runes {
			if r < utf8.RuneSelf {
				continue
			}
			all++
			at := func(offset int) rune {
				if j := i + offset; j >= 0 && j < len(runes) {
					return runes[j]
				}
				return ' '
			}
			if p.suits(alphabet, at) {
				suited++
			}
		}
		best = max(best, float64(suited)/float64(max(all, 1)))
	}
	return best
}

// suits judges the character at(0) among its neighbours.
func (p *Page) suits(alphabet string, at func(offset int) rune) bool {
	r := at(0)
	plain := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	accented := func(r rune) bool { return r >= utf8.RuneSelf && unicode.IsLetter(r) }
	besidePlain := plain(at(-1)) || plain(at(1))
	switch {
	case strings.ContainsRune(symbols, r):
		return !accented(at(-1)) && !accented(at(1)) && (!plain(at(-1)) || !plain(at(1)) || r == '’' || r == '\u00a0')
	case alphabet == "":
		hangul, kana, han := r >= 0xac00 && r <= 0xd7a3, r >= 0x3040 && r <= 0x30ff, r >= 0x4e00 && r <= 0x9fff
		if p.Name == "euc-kr" {
			return hangul
		}
		return han || (kana && p.Name == "shift_jis") || (r >= 0x3000 && r <= 0x303f) || (r >= 0xff01 && r <= 0xff5e)
	case !strings.ContainsRune(alphabet, r) && !strings.ContainsRune(alphabet, unicode.ToLower(r)),
		unicode.IsUpper(r) && unicode.IsLower(at(-1)):
		return false
	case r < 'Ͱ': // Latin accents stand among plain letters, and other scripts do not
		return besidePlain || plain(at(-2)) || plain(at(2)) || plain(at(3)) || (!accented(at(-1)) && !accented(at(1)))
	}
	return !besidePlain
}
