// Package codepage reads text in the encodings that Windows saves it in.
package codepage

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"coldend/internal/charset"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Page is an encoding in which Windows saves text.
type Page struct {
	// Name is the web's label for it, and number is Windows's.
	Name, number string
	// Title is for i18n.Name.
	Title string
	// alphabets holds, for each language, its usual letters outside ASCII. It is empty
	// where a character may take two bytes.
	alphabets []string
}

// All lists the code pages. Of two that fit a file equally, the earlier is taken.
var All = []Page{
	{"windows-1252", "1252", i18n.Mark("Western European"), []string{"äöüßé", "àâçéèêëîïôùûüœ", "áéíóúñüç", "ãõáàâçéêíóôú", "àèéìòù", "åäöæøéü"}},
	{"windows-1254", "1254", i18n.Mark("Turkish"), []string{"çğıİöşüâ"}},
	{"windows-1250", "1250", i18n.Mark("Central European"), []string{"ąćęłńóśźż", "áčďéěíňóřšťúůýžäôľ", "áéíóöőúüű", "ăâîşţ", "čćđšž"}},
	{"windows-1251", "1251", i18n.Mark("Cyrillic"), []string{"абвгдежзийклмнопрстуфхцчшщъыьэюяёіїє"}},
	{"windows-1253", "1253", i18n.Mark("Greek"), []string{"αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώ"}},
	{"windows-1257", "1257", i18n.Mark("Baltic"), []string{"ąčęėįšųūž", "āčēģīķļņšūž"}},
	{"windows-1256", "1256", i18n.Mark("Arabic"), []string{"ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىي"}},
	{"windows-1255", "1255", i18n.Mark("Hebrew"), []string{"אבגדהוזחטיךכלםמןנסעףפץצקרשת"}},
	{"euc-kr", "949", i18n.Mark("Korean"), []string{""}},
	{"shift_jis", "932", i18n.Mark("Japanese"), []string{""}},
	{"gbk", "936", i18n.Mark("Simplified Chinese"), []string{""}},
	{"big5", "950", i18n.Mark("Traditional Chinese"), []string{""}},
}

// Names lists what Decode takes as an encoding.
func Names() []string {
	names := []string{"utf-8"}
	for _, page := range All {
		names = append(names, page.Name)
	}
	return names
}

// Decode reads text that may be in a code page. A file that is Unicode is read as such
// whatever encoding says, so one choice serves a mixed set of files. With no encoding,
// the code page is the one that spells most of the expected words, or else the one that
// reads most like a language. The page is nil for Unicode.
func Decode(data []byte, encoding string, expected []string) (string, *Page, error) {
	page, err := find(encoding)
	if err != nil {
		return "", nil, err
	}
	data, marked, err := charset.Unwrap(data)
	switch {
	case err != nil:
		return "", nil, err
	case utf8.Valid(data):
		return string(data), nil, nil
	case marked, page == nil && (encoding != "" || mostlyUTF8(data)):
		return "", nil, problem.At(charset.FirstBadLine(data), "the file is UTF-8, but a byte on this line is not. Type the line again, and save the file as UTF-8.")
	case page == nil:
		page = guess(data, expected)
	}
	return page.decode(data), page, nil
}

// Declared returns the code page that HTML or XML names at its start, or "".
func Declared(data []byte) string {
	head := strings.ToLower(strings.TrimSpace(string(data[:min(len(data), 2048)])))
	for _, key := range []string{"charset=", "encoding="} {
		_, after, _ := strings.Cut(head, key)
		name, _, _ := strings.Cut(strings.NewReplacer("'", " ", `"`, " ", ">", " ").Replace(strings.TrimLeft(after, `"'`)), " ")
		if page, _ := find(name); page != nil && head[0] == '<' {
			return page.Name
		}
	}
	return ""
}

func find(encoding string) (*Page, error) {
	name := strings.ToLower(encoding)
	if slices.Contains([]string{"", "utf-8", "utf8", "utf-16", "utf16"}, name) {
		return nil, nil
	}
	name = cmp.Or(map[string]string{"latin1": "1252", "iso-8859-1": "1252", "iso-8859-9": "1254", "gb2312": "936"}[name], name)
	for i, page := range All {
		if name == page.Name || strings.TrimPrefix(name, "cp") == page.number {
			return &All[i], nil
		}
	}
	return nil, problem.At("", "there is no encoding {0}. {1}", i18n.Quote(encoding), problem.Suggest(encoding, Names()))
}

// mostlyUTF8 tells a damaged UTF-8 file from one in a code page.
func mostlyUTF8(data []byte) bool {
	sound, broken := 0, 0
	for _, r := range string(sample(data)) {
		if r == utf8.RuneError {
			broken++
		} else if r >= utf8.RuneSelf {
			sound++
		}
	}
	return sound >= 2*broken
}

// sample returns the first lines that are not plain ASCII.
func sample(data []byte) (lines []byte) {
	const enough = 16 << 10
	for line := range bytes.Lines(data) {
		if slices.ContainsFunc(line, func(b byte) bool { return b >= utf8.RuneSelf }) {
			lines = append(lines, line[:min(len(line), enough)]...)
		}
		if len(lines) >= enough {
			break
		}
	}
	return lines
}
