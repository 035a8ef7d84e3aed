package xlsx

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// scanner walks the tags of a workbook's XML without allocating. It knows no DTD, so no
// entity can expand. encoding/xml would add too much to the page, and is slower.
type scanner struct {
	rest string
	// name has no namespace prefix. text is what stood before the tag, still escaped.
	name, attributes, text string
	opens, closes          bool
}

func (s *scanner) next() bool {
	source, from := s.rest, 0
	for {
		open := strings.IndexByte(source[from:], '<')
		if open < 0 {
			return false
		}
		open += from
		if skip := asideLength(source[open:]); skip > 0 {
			from = open + skip
			continue
		}
		length := tagLength(source[open:])
		if length < 0 {
			return false
		}
		tag := source[open+1 : open+length]
		s.text, s.rest = source[:open], source[open+length+1:]
		tag, closing := strings.CutPrefix(tag, "/")
		tag, empty := strings.CutSuffix(tag, "/")
		s.opens, s.closes = !closing, closing || empty
		end := 0
		for end < len(tag) && tag[end] > ' ' {
			end++
		}
		s.name, s.attributes = local(tag[:end]), tag[end:]
		return true
	}
}

const cdata = "<![CDATA["

// asideLength measures a comment, an instruction or a CDATA section at the start of s.
func asideLength(s string) int {
	if len(s) < 2 || (s[1] != '!' && s[1] != '?') {
		return 0
	}
	closer := ">"
	if strings.HasPrefix(s, "<!--") {
		closer = "-->"
	} else if strings.HasPrefix(s, cdata) {
		closer = "]]>"
	}
	if end := strings.Index(s, closer); end >= 0 {
		return end + len(closer)
	}
	return len(s)
}

func tagLength(s string) int {
	var quote byte
	for i := range len(s) {
		switch c := s[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case (c == '"' || c == '\'') && (s[i-1] == '=' || s[i-1] <= ' '):
			quote = c
		case c == '>':
			return i
		}
	}
	return -1
}

func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

func (s *scanner) opening(name string) bool { return s.opens && s.name == name }

func (s *scanner) attribute(name string) string {
	for rest := s.attributes; ; {
		key, after, _ := strings.Cut(rest, "=")
		after = strings.TrimSpace(after)
		if after == "" {
			return ""
		}
		value, next, _ := strings.Cut(after[1:], after[:1])
		if after[0] != '"' && after[0] != '\'' { // HTML needs no quotes
			value, next, _ = strings.Cut(strings.Join(strings.Fields(after), " "), " ")
		}
		key = strings.TrimSpace(key)
		if strings.EqualFold(key[strings.LastIndexAny(key, ": \n")+1:], name) {
			return unescape(value)
		}
		rest = next
	}
}

// richText joins the runs of the element just opened, without their phonetic guides.
func (s *scanner) richText() string {
	if s.closes {
		return ""
	}
	var runs []string
	for element, phonetic := s.name, false; s.next() && s.name != element; {
		if s.name == "rPh" {
			phonetic = !s.closes
		} else if s.name == "t" && !s.opens && !phonetic {
			runs = append(runs, unescape(s.text))
		}
	}
	return strings.Join(runs, "")
}

// unescape reads XML's entities, and the _x000D_ by which Excel writes a control.
func unescape(s string) string {
	if !strings.ContainsAny(s, "&<_") {
		return s
	}
	var out []uint16
	for s != "" {
		piece, length := nextPiece(s)
		if code, err := strconv.ParseUint(piece, 16, 16); s[0] == '_' && len(piece) < length && err == nil {
			out = append(out, uint16(code))
		} else {
			for _, r := range piece {
				out = utf16.AppendRune(out, r)
			}
		}
		s = s[length:]
	}
	return string(utf16.Decode(out))
}

// nextPiece returns what the first length bytes of s stand for.
func nextPiece(s string) (piece string, length int) {
	if length := asideLength(s); s[0] == '<' && length > 0 {
		if inner, isText := strings.CutPrefix(s[:length], cdata); isText {
			return strings.TrimSuffix(inner, "]]>"), length
		}
		return "", length
	}
	if len(s) >= 7 && s[:2] == "_x" && s[6] == '_' && strings.Trim(s[2:6], "0123456789abcdefABCDEF") == "" {
		return s[2:6], 7
	}
	if end := strings.IndexByte(s[:min(len(s), 12)], ';'); s[0] == '&' && end > 0 {
		if character, known := entities[s[1:end]]; known {
			return character, end + 1
		}
		if i := slices.Index(latinEntities, s[1:end]); i >= 0 {
			return string(rune(0xa0 + i)), end + 1
		}
		digits, base := strings.TrimPrefix(s[1:end], "#"), 10
		if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
			digits, base = hex, 16
		}
		if code, err := strconv.ParseInt(digits, base, 32); err == nil {
			return string(rune(code)), end + 1
		}
	}
	if plain := strings.IndexAny(s[1:], "&<_") + 1; plain > 0 {
		return s[:plain], plain
	}
	return s, len(s)
}

var entities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'", "euro": "€", "ndash": "–", "mdash": "—", "Prime": "″"}

// latinEntities are HTML's names for U+00A0 and those after it.
var latinEntities = strings.Fields(`nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
	acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute
	Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig
	agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde
	ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`)
