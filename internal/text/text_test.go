package text_test

import (
	"testing"

	"coldend/internal/text"
)

func TestMessagesAndNumbersFollowTheCatalogue(t *testing.T) {
	say := func() [6]string {
		return [6]string{text.T("{0} of {1}", 1200, "{0}"), text.N(1, "{0} cut", "{0} cuts"), text.Percent(0.8125, 2), text.Fixed(-0.04, 1), text.Short(-1234.50, 2), text.Short(100, 1)}
	}
	if got := say(); got != [6]string{"1,200 of {0}", "1 cut", "81.25%", "0.0", "-1,234.5", "100"} {
		t.Errorf("English: %q", got)
	}
	catalogue, err := text.Parse([]byte(`{"numbers": {"decimal": ",", "group": ".", "percent": "%{0}"}, "messages": {"{0} of {1}": "{1}: {0}"}}`))
	if err != nil {
		t.Fatal(err)
	}
	text.Use(catalogue)
	defer text.Use(nil)
	if got := say(); got != [6]string{"{0}: 1.200", "1 cut", "%81,25", "0,0", "-1.234,5", "100"} {
		t.Errorf("translated: %q", got)
	}
}

func TestCapitalsFollowTheLanguage(t *testing.T) {
	english := text.Capital('i')
	text.Use(&text.Catalogue{Language: "tr"})
	defer text.Use(nil)
	if turkish := text.Capital('i'); english != 'I' || turkish != 'İ' {
		t.Errorf("got %c and %c", english, turkish)
	}
}
