package main

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"

	"coldend/build/internal/messages"
	"coldend/internal/i18n"
)

// check returns what keeps the catalogues from being complete.
func check(root fs.FS) (faults []string, err error) {
	wanted, catalogues, err := load(root)
	for _, c := range catalogues {
		fail := func(format string, args ...any) {
			faults = append(faults, c.Language+".json"+fmt.Sprintf(format, args...))
		}
		table := pluralTable(c.Language)
		if c.Plurals != table {
			fail(": plurals is not the table of this language")
		}
		for _, message := range wanted {
			if message.One == "" {
				checkTranslation(c, message, c.Messages[message.Text], false, fail)
				continue
			}
			for i, category := range i18n.Categories {
				switch form, counts := c.Counted[message.Text][category], strings.Count(table, fmt.Sprint(i)); {
				case form != "":
					checkTranslation(c, message, form, counts == 1, fail)
				case counts > 0:
					fail(" lacks the form %q of %q, from %s", category, message.Text, message.File)
				}
			}
		}
		for _, line := range unused(c, wanted) {
			fail(" has %s, which is no longer used", line)
		}
	}
	return faults, err
}

// checkTranslation lets a plural form that serves only one count leave out the figure.
func checkTranslation(c *i18n.Catalogue, message messages.Message, translated string, oneCount bool, fail func(string, ...any)) {
	got, want := messages.Placeholders(translated), messages.Placeholders(message.Text)
	switch {
	case translated == "":
		fail(" lacks %q, from %s", message.Text, message.File)
	case got != want && (!oneCount || messages.Placeholders("{0}"+translated) != want):
		fail(": %q must have the placeholders [%s], as %q does", translated, want, message.Text)
	case messages.Terms(translated) != nil && messages.Terms(message.Text) == nil:
		fail(": %q has a term, but %q is worded without a material", translated, message.Text)
	}
	for _, form := range messages.Terms(translated) {
		term, _, _ := strings.Cut(form, ":")
		for _, material := range slices.Sorted(maps.Keys(i18n.EnglishTerms)) {
			ownWord := material == i18n.Plain || i18n.EnglishTerms[material][term]+c.Terms[material][term] != ""
			if ownWord && c.Terms[material][form] == "" {
				fail(": terms.%s lacks %q, which %q uses", material, form, translated)
			}
		}
	}
}

// pluralTable writes out a language's CLDR rules, so that the page need not carry them. plural.Form counts as i18n.Categories does.
func pluralTable(tag string) (table string) {
	for n := range i18n.PluralCounts {
		table += fmt.Sprint(int(plural.Cardinal.MatchPlural(language.Make(tag), n, 0, 0, 0, 0)))
	}
	return table
}
