package charset

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"coldend/internal/problem"
	"coldend/internal/text"
)

// CodePage is an encoding in which Windows saves text.
type CodePage struct {
	// Name is the web's label for it, and number is Windows's.
	Name, number string
	// Title is for text.Name.
	Title string
	// alphabets holds, for each language, its usual letters outside ASCII. It is nil
	// where a character may take two bytes.
	alphabets []string
}

// CodePages lists the code pages. Of two that fit a file equally, the earlier is taken.
var CodePages = []CodePage{
	{"windows-1252", "1252", text.Mark("Western European"), []string{"äöüßé", "àâçéèêëîïôùûüœ", "áéíóúñüç", "ãõáàâçéêíóôú", "àèéìòù", "åäöæøéü"}},
	{"windows-1254", "1254", text.Mark("Turkish"), []string{"çğıİöşüâ"}},
	{"windows-1250", "1250", text.Mark("Central European"), []string{"ąćęłńóśźż", "áčďéěíňóřšťúůýžäôľ", "áéíóöőúüű", "ăâîşţ", "čćđšž"}},
	{"windows-1251", "1251", text.Mark("Cyrillic"), []string{"абвгдежзийклмнопрстуфхцчшщъыьэюяёіїє"}},
	{"windows-1253", "1253", text.Mark("Greek"), []string{"αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώ"}},
	{"windows-1257", "1257", text.Mark("Baltic"), []string{"ąčęėįšųūž", "āčēģīķļņšūž"}},
	{"windows-1256", "1256", text.Mark("Arabic"), []string{"ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىي"}},
	{"windows-1255", "1255", text.Mark("Hebrew"), []string{"אבגדהוזחטיךכלםמןנסעףפץצקרשת"}},
	{Name: "euc-kr", number: "949", Title: text.Mark("Korean")},
	{Name: "shift_jis", number: "932", Title: text.Mark("Japanese")},
	{Name: "gbk", number: "936", Title: text.Mark("Simplified Chinese")},
	{Name: "big5", number: "950", Title: text.Mark("Traditional Chinese")},
}

// Names lists what Decode takes as an encoding.
func Names() []string {
	names := []string{"utf-8"}
	for _, page := range CodePages {
		names = append(names, page.Name)
	}
	return names
}

// Text is a decoded file.
type Text struct {
	Content string
	// Page is nil for Unicode.
	Page *CodePage
}

// Decode reads text that may be in a code page. A file that is Unicode is read as such
// whatever encoding says, so one choice serves a mixed set of files. With no encoding,
// the code page is the one that spells most of the expected words, or else the one that
// reads most like a language.
func Decode(data []byte, encoding string, expected []string) (Text, error) {
	page, err := find(encoding)
	if err != nil {
		return Text{}, err
	}
	data, marked, err := unwrap(data)
	switch {
	case err != nil:
		return Text{}, err
	case utf8.Valid(data):
		return Text{Content: string(data)}, nil
	case marked, page == nil && (encoding != "" || mostlyUTF8(data)):
		return Text{}, problem.At(firstBadLine(data), "the file is UTF-8, but a byte on this line is not. Type the line again, and save the file as UTF-8.")
	case page == nil:
		page = guess(data, expected)
	}
	return Text{Content: page.decode(data), Page: page}, nil
}

func find(encoding string) (*CodePage, error) {
	name := strings.ToLower(encoding)
	if slices.Contains([]string{"", "utf-8", "utf8", "utf-16", "utf16"}, name) {
		return nil, nil
	}
	if name == "latin1" || name == "iso-8859-1" {
		name = "1252"
	}
	for i, page := range CodePages {
		if name == page.Name || strings.TrimPrefix(name, "cp") == page.number {
			return &CodePages[i], nil
		}
	}
	return nil, problem.At("", "there is no encoding {0}. {1}", text.Quote(encoding), problem.Suggest(encoding, Names()))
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
			if lines = append(lines, line[:min(len(line), enough)]...); len(lines) >= enough {
				break
			}
		}
	}
	return lines
}
