package i18n_test

import (
	"testing"

	"coldend/internal/i18n"
)

func TestMessagesAndNumbersFollowTheCatalogue(t *testing.T) {
	say := func() [6]string {
		return [6]string{i18n.T("{0} of {1}", 1200, "{0}"), i18n.N(1, "{0} cut", "{0} cuts"), i18n.Percent(0.8125, 2), i18n.Fixed(-0.04, 1), i18n.Short(-1234.50, 2), i18n.Short(100, 1)}
	}
	if got := say(); got != [6]string{"1,200 of {0}", "1 cut", "81.25%", "0.0", "-1,234.5", "100"} {
		t.Errorf("English: %q", got)
	}
	catalogue, err := i18n.Parse([]byte(`{"numbers": {"decimal": ",", "group": ".", "percent": "%{0}"}, "messages": {"{0} of {1}": "{1}: {0}"}}`))
	if err != nil {
		t.Fatal(err)
	}
	i18n.Use(catalogue)
	defer i18n.Use(nil)
	if got := say(); got != [6]string{"{0}: 1.200", "1 cut", "%81,25", "0,0", "-1.234,5", "100"} {
		t.Errorf("translated: %q", got)
	}
}

func TestCapitalsFollowTheLanguage(t *testing.T) {
	english := i18n.Capital('i')
	i18n.Use(&i18n.Catalogue{Language: "tr"})
	defer i18n.Use(nil)
	if turkish := i18n.Capital('i'); english != 'I' || turkish != 'İ' {
		t.Errorf("got %c and %c", english, turkish)
	}
}
