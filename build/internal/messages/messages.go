// Package messages finds every text that the page can show, and reads the catalogues that
// translate them. Its functions take the repository's root.
package messages

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/scenario"
)

// Message is an English text, and the file in which it first stands.
type Message struct{ Text, File string }

// All returns each message once, in the order of the sources, which keeps related ones together.
func All(root fs.FS) (all []Message, err error) {
	seen := map[string]bool{"": true}
	for _, source := range []func(fs.FS) ([]Message, error){OfLoader, ofCode, ofPresets, ofLessons} {
		found, err := source(root)
		if err != nil {
			return nil, err
		}
		for _, message := range found {
			if !seen[message.Text] {
				seen[message.Text], all = true, append(all, message)
			}
		}
	}
	return all, nil
}

// collect gathers what find gives for each file under a folder whose name has an ending.
func collect(root fs.FS, folder string, endings []string, find func(file string, data []byte) ([]string, error)) (all []Message, err error) {
	err = fs.WalkDir(root, folder, func(file string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case slices.Contains([]string{"testdata", "node_modules", ".git"}, d.Name()):
			return fs.SkipDir
		case d.IsDir() || !slices.Contains(endings, path.Ext(file)):
			return nil
		}
		data, err := fs.ReadFile(root, file)
		if err != nil {
			return err
		}
		texts, err := find(file, data)
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		for _, found := range texts {
			all = append(all, Message{found, file})
		}
		return nil
	})
	return all, err
}

var loaderCall = regexp.MustCompile(`\b(?:say\(|everyLanguage )("(?:[^"\\]|\\.)*")`)

// OfLoader returns the messages of the scripts and the page that start Coldend.
func OfLoader(root fs.FS) ([]Message, error) {
	return collect(root, "public", []string{".js", ".html"}, func(_ string, data []byte) (texts []string, err error) {
		for _, call := range loaderCall.FindAllSubmatch(data, -1) {
			message, err := strconv.Unquote(string(call[1]))
			if err != nil {
				return nil, err
			}
			texts = append(texts, message)
		}
		return texts, nil
	})
}

func ofPresets(root fs.FS) ([]Message, error) {
	return collect(root, "engine/scenario/presets", []string{".json"}, func(_ string, data []byte) ([]string, error) {
		var s scenario.Scenario
		err := json.Unmarshal(data, &s)
		return wordsOf(&s), err
	})
}

var hasWord = regexp.MustCompile(`\pL\pL`)

// wordsOf returns a scenario's names, but for mere labels such as "P1" or "A".
func wordsOf(s *scenario.Scenario) []string {
	words := slices.Concat([]string{s.Name, s.Description}, s.Grades, slices.Sorted(maps.Keys(s.Classes)))
	for _, product := range s.Products {
		words = append(words, product.Name)
		for _, zone := range product.Zones {
			words = append(words, zone.Name)
		}
	}
	if s.Kit != nil {
		words = append(words, s.Kit.Name)
	}
	return slices.DeleteFunc(words, func(word string) bool { return !hasWord.MatchString(word) })
}

var placeholder = regexp.MustCompile(`\{\d\}`)

// Placeholders returns the {0}, {1}… of a text, sorted and each once.
func Placeholders(message string) string {
	found := placeholder.FindAllString(message, -1)
	slices.Sort(found)
	return strings.Join(slices.Compact(found), " ")
}
