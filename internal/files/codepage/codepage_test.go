//go:build !js

package codepage

import (
	"strings"
	"testing"

	"coldend/internal/charset"

	"golang.org/x/text/encoding/htmlindex"
)

func encode(t *testing.T, page, s string) []byte {
	t.Helper()
	e, err := htmlindex.Get(page)
	if err != nil {
		t.Fatal(err)
	}
	data, err := e.NewEncoder().Bytes([]byte(s))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestGuessesTheCodePage(t *testing.T) {
	for _, c := range [][2]string{
		{"windows-1252", "Tür groß;12 €"}, {"windows-1252", "Fenêtre à côté"}, {"windows-1252", "Baño pequeño"}, {"windows-1252", "Área (m²)"},
		{"windows-1254", "Duş kapısı"}, {"windows-1254", "İÇ CEPHE"}, {"windows-1250", "Szkło płaskie"}, {"windows-1250", "Dveře vnitřní"},
		{"windows-1251", "Стекло оконное"}, {"windows-1253", "Καθρέφτης μπάνιου"}, {"windows-1256", "زجاج النوافذ"},
		{"shift_jis", "窓ガラス"}, {"gbk", "浮法玻璃原片"}, {"euc-kr", "창문 유리"},
	} {
		content := "name;width\n" + c[1] + ";1070\n"
		got, _, err := Decode(encode(t, c[0], content), "", nil)
		if err != nil || got != content {
			t.Errorf("%s: read %q, %v; want %q", c[0], got, err, content)
		}
	}
}

func TestExpectedWordsAndChoiceSettleTheCodePage(t *testing.T) {
	data := encode(t, "windows-1257", "Dēlis")
	for _, c := range []struct {
		encoding string
		expected []string
	}{{"", []string{"DĒLIS"}}, {"cp1257", nil}} {
		if got, _, err := Decode(data, c.encoding, c.expected); err != nil || got != "Dēlis" {
			t.Errorf("%+v: read %q, %v", c, got, err)
		}
	}
	if got, page, _ := Decode([]byte("Tür"), "cp1251", nil); got != "Tür" || page != nil {
		t.Errorf("UTF-8 was read as %+v", got)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{"Tür\nGröße\nT\xfcr", "", "line 3"}, {"\ufeffT\xfcr", "", "line 1"}, {"T\xfcr", "utf-8", "line 1"},
		{"\xff\xfea\x00b", "", "cut off"}, {"a", "windows1252", `Did you mean "windows-1252"`},
	} {
		if _, _, err := Decode([]byte(c[0]), c[1], nil); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("Decode(%q, %q): %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

func TestUTF16KeepsPairs(t *testing.T) {
	if got, err := charset.Unicode(encode(t, "utf-16le", "\ufeffa🪟")); err != nil || string(got) != "a🪟" {
		t.Errorf("read %q, %v", got, err)
	}
}
