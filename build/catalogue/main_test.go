package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"coldend/build/internal/messages"
)

const numbers = `"numbers": {"decimal": ",", "group": ".", "percent": "{0} %"}`

func project(changes map[string]string) fstest.MapFS {
	root := fstest.MapFS{}
	for _, files := range []map[string]string{{
		"public/assets/boot.js": `trouble(say("No \"WebGL\": {0}", why)); essay("not this");`,
		"public/index.html":     `{{range everyLanguage "No script"}}{{end}}`,
		"internal/ui/a.go": `package ui
			import (words "coldend/internal/i18n"; "coldend/internal/problem")
			const title = "A " + "title"
			func f(text other, n int, later string) {
				words.T("Cut {0}", n); words.N(n, "{0} piece of {1}", "{0} pieces of {1}", later); words.Mark(title)
				problem.At("not_this", "bad {0}.", n); words.T(later); text.Print("nor this"); words.T("Cut {0}", 1)
			}`,
		"internal/ui/a_test.go": `package ui; import "coldend/internal/i18n"; var _ = text.T("a test's")`,
		"internal/cli/a.go":     `package cli; import "coldend/internal/i18n"; var _ = i18n.T("The command line's")`,
		"engine/scenario/presets/1-a.json": `{"name": "A line", "description": "Its story.", "grades": ["seed"],
			"classes": {"mirror": {}}, "products": [{"name": "P1"}, {"name": "Jumbo"}]}`,
		"internal/training/lesson/glossary.json": `[{"title": "A topic", "terms": [{"name": "not-this", "meaning": "A meaning."}]}]`,
		"internal/training/lesson/lessons/01-a.json": `{"format": 1, "title": "A lesson", "preset": "thesis-low", "steps": [{"title": "A step",
			"text": ["*Greedy* scraps {greedy.scrap}."], "glass": {"length_mm": 9000}, "show": ["greedy"], "task": {"kind": "reckon", "ask": "How much?", "figure": "greedy.scrap"}}]}`,
		messages.Folder + "/en.json": `{"language": "en", "name": "English", ` + numbers + `, "messages": {}}`,
		messages.Folder + "/de.json": `{"language": "de", "name": "Deutsch", "note": "a note", ` + numbers + `, "messages": {"Cut {0}": "Schnitt {1}", "Gone": "Weg"}}`,
	}, changes} {
		for name, data := range files {
			root[name] = &fstest.MapFile{Data: []byte(data)}
		}
	}
	return root
}

func TestEveryKindOfMessageIsFound(t *testing.T) {
	all, err := messages.All(project(nil))
	var got []string
	for _, message := range all {
		got = append(got, message.Text)
	}
	want := []string{
		`No "WebGL": {0}`, "No script", "The command line's", "Cut {0}", "{0} pieces of {1}", "A title", "bad {0}.", "A topic", "A meaning.",
		"A line", "Its story.", "seed", "mirror", "Jumbo", "A lesson", "A step", "*Greedy* scraps {0}.", "How much?",
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestUpdateThenTranslateThenCheck(t *testing.T) {
	root := t.TempDir()
	var out bytes.Buffer
	if err := os.CopyFS(root, project(nil)); err != nil {
		t.Fatal(err)
	}
	if err := update(root, &out); err != nil || !strings.Contains(out.String(), `de: dropped "Gone": "Weg"`) {
		t.Fatal(err, &out)
	}
	faults, err := check(os.DirFS(root))
	if all := strings.Join(faults, "\n"); err != nil || strings.Contains(all, "en.json") ||
		!strings.Contains(all, `de.json lacks "A title", from internal/ui/a.go`) || !strings.Contains(all, `"Schnitt {1}" must have the placeholders [{0}]`) {
		t.Fatal(err, all)
	}

	// A new language is a copy of English with its heading changed.
	english, _ := os.ReadFile(filepath.Join(root, messages.Folder, "en.json"))
	if err := os.WriteFile(filepath.Join(root, messages.Folder, "de.json"), bytes.Replace(english, []byte(`"en"`), []byte(`"de"`), 1), 0o600); err != nil {
		t.Fatal(err)
	}
	if faults, err := check(os.DirFS(root)); err != nil || len(faults) > 0 {
		t.Error(err, faults)
	}
}

func TestRefusals(t *testing.T) {
	const file = messages.Folder + "/fr.json"
	for want, changes := range map[string]map[string]string{
		`b.go: line 1: "{0} of {1}" is given only 1 values`: {"internal/b.go": `package b; import "coldend/internal/i18n"; var _ = i18n.T("{0} of {1}", 1)`},
		`"Good {glass}" has a term`:                         {"internal/b.go": `package b; import "coldend/internal/i18n"; var _ = i18n.T("Good {glass}")`},
		`fr.json: language: "de" must be`:                   {file: `{"language": "de", "name": "x", ` + numbers + `, "messages": {}}`},
		`the key "a" is given twice`:                        {file: `{"language": "fr", "name": "x", ` + numbers + `, "messages": {"a": "b", "a": "c"}}`},
		`fr.json: numbers: give two different marks`:        {file: `{"language": "fr", "name": "x", ` + strings.Replace(numbers, `"."`, `","`, 1) + `, "messages": {}}`},
	} {
		if _, err := check(project(changes)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEveryLanguageIsComplete(t *testing.T) {
	faults, err := check(os.DirFS("../.."))
	if err != nil || len(faults) > 0 {
		t.Errorf("%v; %d faults. Run 'make catalogues', and translate what is empty.\n%s", err, len(faults), strings.Join(faults[:min(10, len(faults))], "\n"))
	}
}
