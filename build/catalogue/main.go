// Catalogue brings the language files into step with the sources. Run it from the
// repository's root:
//
//	go run ./build/catalogue          rewrites them, with "" for what is yet to be translated
//	go run ./build/catalogue -check   changes nothing, and fails unless each is complete
package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"coldend/build/internal/messages"
	"coldend/internal/i18n"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("catalogue: ")
	checking := flag.Bool("check", false, "change nothing, and fail unless every language has every message")
	flag.Parse()
	if !*checking {
		if err := update(".", os.Stdout); err != nil {
			log.Fatal(err)
		}
		return
	}
	faults, err := check(os.DirFS("."))
	if err != nil {
		log.Fatal(err)
	}
	for _, fault := range faults {
		fmt.Println(fault)
	}
	if len(faults) > 0 {
		log.Fatalf("%d faults. Run 'go run ./build/catalogue', then translate what is empty.", len(faults))
	}
}

func load(root fs.FS) ([]messages.Message, []*i18n.Catalogue, error) {
	wanted, err := messages.All(root)
	if err != nil {
		return nil, nil, err
	}
	catalogues, err := messages.Catalogues(root)
	return wanted, catalogues, err
}

// unused returns the entries of a catalogue that no source has, each as a line of the file.
func unused(c *i18n.Catalogue, wanted []messages.Message) []string {
	plain, counted := maps.Clone(c.Messages), maps.Clone(c.Counted)
	for _, message := range wanted {
		if message.One == "" {
			delete(plain, message.Text)
		} else {
			delete(counted, message.Text)
		}
	}
	return append(lines(plain), lines(counted)...)
}

func lines[Entry any](entries map[string]Entry) (all []string) {
	for _, message := range slices.Sorted(maps.Keys(entries)) {
		all = append(all, compact(message)+": "+compact(entries[message]))
	}
	return all
}

// update rewrites the catalogues. It prints each translation that it drops, as it may suit a reworded message.
func update(root string, out io.Writer) error {
	wanted, catalogues, err := load(os.DirFS(root))
	for _, c := range catalogues {
		for _, line := range unused(c, wanted) {
			if c.Language != messages.English {
				fmt.Fprintf(out, "%s: dropped %s\n", c.Language, line)
			}
		}
		data := encode(c, wanted)
		if err := os.WriteFile(filepath.Join(root, messages.Folder, c.Language+".json"), data, 0o644); err != nil {
			return err
		}
		fmt.Fprintf(out, "%s: %d messages, %d to translate\n", c.Language, len(wanted), bytes.Count(data, []byte(`:""`))+bytes.Count(data, []byte(`: ""`)))
	}
	return err
}

// encode writes a message a line, in the sources' order, with a gap after each source.
func encode(c *i18n.Catalogue, wanted []messages.Message) []byte {
	out := fmt.Appendf(nil, "{\n  \"language\": %s,\n  \"name\": %s,\n", compact(c.Language), compact(c.Name))
	if c.Note != "" {
		out = fmt.Appendf(out, "  \"note\": %s,\n", compact(c.Note))
	}
	if c.Language == messages.English {
		c.Terms = i18n.EnglishTerms
	}
	c.Plurals = pluralTable(c.Language)
	terms, _ := json.MarshalIndent(c.Terms, "  ", "  ") // it holds only text
	var counted, plain []string
	for i, message := range wanted {
		line := fmt.Sprintf("\n    %s: %s", compact(message.Text), compact(entry(c, message)))
		switch {
		case message.One != "":
			counted = append(counted, line)
		case i > 0 && message.File != wanted[i-1].File:
			plain = append(plain, "\n"+line)
		default:
			plain = append(plain, line)
		}
	}
	out = fmt.Appendf(out, "  \"numbers\": %s,\n  \"plurals\": %q,\n  \"terms\": %s,\n", compact(c.Numbers), c.Plurals, terms)
	return fmt.Appendf(out, "  \"counted\": {%s\n  },\n  \"messages\": {%s\n  }\n}\n", strings.Join(counted, ","), strings.Join(plain, ","))
}

// entry is a message's translation or, for a counted one, a form for each category of the language.
func entry(c *i18n.Catalogue, message messages.Message) any {
	switch english := i18n.English(message.Text); {
	case c.Language == messages.English && message.One == "":
		return english
	case c.Language == messages.English:
		return map[string]string{"one": message.One, "other": english}
	case message.One == "":
		return c.Messages[message.Text]
	}
	forms := map[string]string{}
	for _, digit := range c.Plurals {
		category := i18n.Categories[digit-'0']
		forms[category] = c.Counted[message.Text][category]
	}
	return forms
}

func compact(value any) string {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // it is given only text
	return strings.TrimSpace(out.String())
}
