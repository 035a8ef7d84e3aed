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

// unused returns the messages of a catalogue that no source has.
func unused(c *i18n.Catalogue, wanted []messages.Message) []string {
	rest := maps.Clone(c.Messages)
	for _, message := range wanted {
		delete(rest, message.Text)
	}
	return slices.Sorted(maps.Keys(rest))
}

// check returns what keeps the catalogues from being complete.
func check(root fs.FS) (faults []string, err error) {
	wanted, catalogues, err := load(root)
	for _, c := range catalogues {
		for _, message := range wanted {
			switch translated, want := c.Messages[message.Text], messages.Placeholders(message.Text); {
			case translated == "":
				faults = append(faults, fmt.Sprintf("%s.json lacks %q, from %s", c.Language, message.Text, message.File))
			case messages.Placeholders(translated) != want:
				faults = append(faults, fmt.Sprintf("%s.json: %q must have the placeholders [%s], as %q does", c.Language, translated, want, message.Text))
			}
		}
		for _, message := range unused(c, wanted) {
			faults = append(faults, fmt.Sprintf("%s.json has %q, which is no longer used", c.Language, message))
		}
	}
	return faults, err
}

// update rewrites the catalogues. It prints each translation that it drops, as it may suit
// a reworded message.
func update(root string, out io.Writer) error {
	wanted, catalogues, err := load(os.DirFS(root))
	if err != nil {
		return err
	}
	for _, c := range catalogues {
		missing := 0
		for _, message := range wanted {
			if c.Language == messages.English {
				c.Messages[message.Text] = message.Text
			} else if c.Messages[message.Text] == "" {
				missing++
			}
		}
		for _, message := range unused(c, wanted) {
			if translated := c.Messages[message]; translated != "" && translated != message {
				fmt.Fprintf(out, "%s: dropped %s: %s\n", c.Language, compact(message), compact(translated))
			}
		}
		if err := os.WriteFile(filepath.Join(root, messages.Folder, c.Language+".json"), encode(c, wanted), 0o644); err != nil {
			return err
		}
		fmt.Fprintf(out, "%s: %d messages, %d to translate\n", c.Language, len(wanted), missing)
	}
	return nil
}

// encode writes a message a line, in the sources' order, with a gap after each source.
func encode(c *i18n.Catalogue, wanted []messages.Message) []byte {
	out := fmt.Appendf(nil, "{\n  \"language\": %s,\n  \"name\": %s,\n", compact(c.Language), compact(c.Name))
	if c.Note != "" {
		out = fmt.Appendf(out, "  \"note\": %s,\n", compact(c.Note))
	}
	out = fmt.Appendf(out, "  \"numbers\": %s,\n  \"messages\": {", compact(c.Numbers))
	for i, message := range wanted {
		if i > 0 {
			if out = append(out, ','); message.File != wanted[i-1].File {
				out = append(out, '\n')
			}
		}
		out = fmt.Appendf(out, "\n    %s: %s", compact(message.Text), compact(c.Messages[message.Text]))
	}
	return append(out, "\n  }\n}\n"...)
}

func compact(value any) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // it is given only text
	return bytes.TrimSpace(out.Bytes())
}
