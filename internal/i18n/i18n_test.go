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

func TestTermsAndContexts(t *testing.T) {
	say := func() [7]string {
		return [7]string{
			i18n.Glass.T("{Ribbon} of {0}", "{glass}"), i18n.Material("timber").T("{Ribbon} of {0}", 2), i18n.Material("timber").T("{cutter}"),
			i18n.Material("").N(2, "{0} {wheel}", "{0} {wheels}"), i18n.T("{glass} {0}} {"), i18n.T("Cut{#verb}"), i18n.T("Cut"),
		}
	}
	if got := say(); got != [7]string{"Ribbon of {glass}", "Run of 2", "saw", "2 wheels", "{glass} {0}} {", "Cut", "Cut"} {
		t.Errorf("English: %q", got)
	}
	i18n.Use(&i18n.Catalogue{
		Language: "tr", Terms: i18n.Terms{"glass": {"ribbon:gen": "şeridin"}, "plain": {"ribbon:gen": "işin"}, "timber": {"cutter": "testere"}},
		Messages: map[string]string{"{Ribbon} of {0}": "{Ribbon:gen} {0}", "Cut{#verb}": "Kes", "Cut": "Kesim"},
	})
	defer i18n.Use(nil)
	if got := say(); got != [7]string{"Şeridin {glass}", "İşin 2", "testere", "2 wheels", "{glass} {0}} {", "Kes", "Kesim"} {
		t.Errorf("translated: %q", got)
	}
}
