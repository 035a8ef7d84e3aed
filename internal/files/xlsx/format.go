package xlsx

import (
	"strconv"
	"strings"
)

// format is what a number format says of its number. A spreadsheet may turn a typed 1.5
// into the first of May, whose serial number must not pass for a length, and may show
// 321 as "321 cm".
type format struct {
	date   bool
	suffix string
}

func (w *Workbook) readStyles(part string) error {
	content, err := w.read(part)
	custom, inCellStyles := map[int]format{}, false
	for s := (scanner{rest: content}); s.next(); {
		id, _ := strconv.Atoi(s.attribute("numFmtId"))
		switch {
		case s.name == "cellXfs":
			inCellStyles = !s.closes
		case s.opening("numFmt"):
			custom[id] = parseFormat(s.attribute("formatCode"))
		case s.opening("xf") && inCellStyles:
			f, isCustom := custom[id]
			f.date = f.date || (!isCustom && isBuiltInDate(id))
			w.formats = append(w.formats, f)
		}
	}
	return err
}

// isBuiltInDate knows the Western formats, the East Asian ones from 27 and from 50, and the Thai ones from 71.
func isBuiltInDate(id int) bool {
	return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
}

// parseFormat reads the part of a format that is for positive numbers.
func parseFormat(code string) format {
	const longest = 256 // in Excel
	var signs, literal string
	for rest := code[:min(len(code), longest)]; rest != "" && rest[0] != ';'; {
		var inner string
		first := rest[:1]
		rest = rest[1:]
		switch first {
		case `"`:
			inner, rest, _ = strings.Cut(rest, `"`)
			literal += inner
		case "[": // a colour, a locale, a currency, or elapsed time such as [mm]
			inner, rest, _ = strings.Cut(rest, "]")
			if strings.Trim(inner, "hmsHMS") == "" {
				signs += inner
			}
		case `\`:
			literal += rest[:min(len(rest), 1)]
			fallthrough
		case "_", "*":
			rest = rest[min(len(rest), 1):]
		default:
			if first[0] >= 0x80 || first == " " {
				literal += first
			} else {
				signs += first
			}
		}
	}
	// The zeros after seconds are their fraction, and no digit's place.
	signs, _, _ = strings.Cut(strings.ReplaceAll(strings.NewReplacer("s.0", "s;", "s,0", "s;").Replace(strings.ToLower(signs)), "general", "0"), ";")
	if strings.HasSuffix(signs, ",") { // it shows thousands, so its unit is not the number's
		literal = ""
	}
	return format{date: strings.ContainsAny(signs, "dmyhseb") && !strings.ContainsAny(signs, "0#?"), suffix: strings.TrimSpace(literal)}
}
