package main

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"coldend/build/internal/messages"
	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/internal/i18n/i18ntest"
)

func TestPluralsFollowTheLanguagesRules(t *testing.T) {
	forms := map[string]string{}
	for _, category := range i18n.Categories {
		forms[category] = category
	}
	defer i18n.Use(nil)
	for language, categories := range map[string]map[string][]int{
		"pl": {"one": {1}, "few": {2, 4, 22, 102, 1023, -3}, "many": {0, 5, 12, 14, 21, 101, 201, 1012}},
		"ar": {"zero": {0}, "one": {1}, "two": {2}, "few": {3, 10, 103, 1010}, "many": {11, 99, 111, 2026}, "other": {100, 102, 200, 1001}},
		"fr": {"one": {0, 1}, "other": {2, 101}},
	} {
		i18n.Use(&i18n.Catalogue{Plurals: pluralTable(language), Counted: map[string]map[string]string{"{0} cuts": forms}})
		for want, counts := range categories {
			for _, n := range counts {
				if got := i18n.N(n, "{0} cut", "{0} cuts"); got != want {
					t.Errorf("%s: %d is %s, want %s", language, n, got, want)
				}
			}
		}
	}
}

func TestTermsAndFormsAreChecked(t *testing.T) {
	faults, err := check(project(map[string]string{
		"internal/b.go": `package b; var _, _, _ = m.T("Good {glass}"), rules.Material.T("The {lehr}"), m.T("A {sheet}")`,
		messages.Folder + "/pl.json": `{"language": "pl", "name": "x", ` + numbers + `,
			"terms": {"glass": {"glass": "szkło", "lehr:gen": "odprężarki"}, "plain": {"glass": "materiał", "lehr:gen": "rolki"}},
			"counted": {"{0} pieces of {1}": {"one": "sztuka {1}", "few": "sztuki {1}"}},
			"messages": {"Good {glass}": "{glass:acc}", "The {lehr}": "{Lehr:gen}", "A {sheet}": "{sheet}", "A title": "{glass}"}}`,
	}))
	all := strings.Join(faults, "\n")
	for _, want := range []string{
		`: plurals is not`, ` lacks the form "many" of "{0} pieces of {1}"`, `: "sztuki {1}" must have the placeholders`,
		`: terms.glass lacks "glass:acc"`, `: terms.timber lacks "lehr:gen"`, `: terms.plain lacks "sheet"`, `: "{glass}" has a term`,
	} {
		if !strings.Contains(all, "pl.json"+want) {
			t.Errorf("%v; no fault says %s", err, want)
		}
	}
	for _, unwanted := range []string{`"sztuka {1}"`, `terms.timber lacks "glass:acc"`, `pl.json lacks the form "two"`} {
		if strings.Contains(all, unwanted) {
			t.Errorf("a fault says %s", unwanted)
		}
	}
}

func TestEveryMaterialHasTerms(t *testing.T) {
	plain := i18n.EnglishTerms[i18n.Plain]
	if glass := i18n.EnglishTerms[i18n.Glass]; !slices.Equal(slices.Sorted(maps.Keys(glass)), slices.Sorted(maps.Keys(plain))) {
		t.Error("glass and plain must both have every term")
	}
	for _, material := range scenario.Materials {
		terms := i18n.EnglishTerms[i18n.Material(material)]
		if len(terms) == 0 {
			t.Errorf("%s has no terms", material)
		}
		for term, word := range terms {
			if plain[term] == "" || (material != "glass" && i18ntest.GlassWord.MatchString(word)) {
				t.Errorf("%s: %q is no term, or %q is a glass word", material, term, word)
			}
		}
	}
}

// Elsewhere, a message that only a glass line shows says so by the context {#glass}.
var glassOnly = []string{
	"internal/training/", "internal/study/thesis/", "ui/internal/screens/lessons/", "ui/internal/screens/operator/", "ui/internal/screens/trainer/",
	"ui/internal/screens/course/",
	"ui/internal/screens/control/", "ui/internal/screens/glossary/", "ui/internal/stage/handcut/", "internal/study/savings/assumptions.go",
	"ui/internal/screens/workbench/",
	"internal/study/byhand/", "ui/internal/board/", "ui/internal/screens/exercises/",
}

func TestBareGlassWordsStandOnlyWhereGlassIsTaught(t *testing.T) {
	root := os.DirFS("../..")
	all, err := messages.OfCode(root)
	if err != nil {
		t.Fatal(err)
	}
	catalogues, err := messages.Catalogues(root)
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range all {
		if strings.HasSuffix(m.Text, "{#glass}") || slices.ContainsFunc(glassOnly, func(p string) bool { return strings.HasPrefix(m.File, p) }) {
			continue
		}
		texts := []string{m.Text, m.One}
		for _, c := range catalogues {
			texts = slices.AppendSeq(append(texts, c.Messages[m.Text]), maps.Values(c.Counted[m.Text]))
		}
		for _, text := range texts {
			if word := i18ntest.GlassWord.FindString(i18ntest.Unfilled.ReplaceAllString(text, "")); word != "" {
				t.Errorf("%s: %q says %q. Use a term, or other words.", m.File, text, word)
			}
		}
	}
}
