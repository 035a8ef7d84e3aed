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
	"coldend/internal/training/lesson"
)

// Message is an English text, and the file in which it first stands. Only a counted one has One, its singular.
type Message struct{ Text, One, File string }

// All returns each message once, in the order of the sources, which keeps related ones together.
func All(root fs.FS) (all []Message, err error) {
	seen := map[Message]bool{{}: true}
	for _, source := range []func(fs.FS) ([]Message, error){OfLoader, OfCode, ofTables, ofPresets, ofLessons} {
		found, err := source(root)
		if err != nil {
			return nil, err
		}
		for _, message := range found {
			if key := (Message{Text: message.Text, One: message.One}); !seen[key] {
				seen[key], all = true, append(all, message)
			}
		}
	}
	return all, nil
}

// singular parts the two English forms of a counted message as it is found.
const singular = "\x00"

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
			text, one, _ := strings.Cut(found, singular)
			all = append(all, Message{text, one, file})
		}
		return nil
	})
	return all, err
}

var loaderCall = regexp.MustCompile(`\b(?:say\(|everyLanguage )("(?:[^"\\]|\\.)*")`)

// OfLoader returns the messages of the scripts and the page that start Coldend.
func OfLoader(root fs.FS) ([]Message, error) {
	return collect(root, "public", []string{".js", ".html"}, func(_ string, data []byte) ([]string, error) { return quoted(loaderCall, data) })
}

// quoted returns the string literals that a pattern captures.
func quoted(pattern *regexp.Regexp, data []byte) (texts []string, err error) {
	for _, found := range pattern.FindAllSubmatch(data, -1) {
		message, err := strconv.Unquote(string(found[1]))
		if err != nil {
			return nil, err
		}
		texts = append(texts, message)
	}
	return texts, nil
}

var tableText = regexp.MustCompile(`"(?:title|summary|meaning)":\s*("(?:[^"\\]|\\.)*")`)

// ofTables returns the messages of the glossary, the paths through the lessons, and the levels of shifts.
func ofTables(root fs.FS) ([]Message, error) {
	return collect(root, "internal/training", []string{".json"}, func(file string, data []byte) ([]string, error) {
		if path.Dir(file) == lessonsFolder {
			return nil, nil
		}
		return quoted(tableText, data)
	})
}

func ofPresets(root fs.FS) ([]Message, error) {
	return collect(root, "engine/scenario/presets", []string{".json"}, func(_ string, data []byte) ([]string, error) {
		var s scenario.Scenario
		err := json.Unmarshal(data, &s)
		return wordsOf(&s), err
	})
}

const lessonsFolder = "internal/training/lesson/lessons"

func ofLessons(root fs.FS) ([]Message, error) {
	return collect(root, lessonsFolder, []string{".json"}, func(_ string, data []byte) ([]string, error) {
		l, err := lesson.Read("", data)
		if err != nil {
			return nil, err
		}
		return l.Messages(), nil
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
	for _, stacker := range s.Stackers {
		words = append(words, stacker.Name)
	}
	if s.Kit != nil {
		words = append(words, s.Kit.Name)
	}
	return slices.DeleteFunc(words, func(word string) bool { return !hasWord.MatchString(word) })
}

var placeholder, term = regexp.MustCompile(`\{\d\}`), regexp.MustCompile(`\{(\pL[^{}]*)\}`)

// Terms returns the terms of a text in lower case, with any form: "glass", "ribbon:gen".
func Terms(message string) (terms []string) {
	for _, found := range term.FindAllStringSubmatch(message, -1) {
		terms = append(terms, strings.ToLower(found[1]))
	}
	return terms
}

// Placeholders returns the {0}, {1}… of a text, sorted and each once.
func Placeholders(message string) string {
	found := placeholder.FindAllString(message, -1)
	slices.Sort(found)
	return strings.Join(slices.Compact(found), " ")
}
