package lesson

import (
	"embed"
	"encoding/json"
	"hash/fnv"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// A built-in lesson's file is named RANK-NAME.json, and lists show lessons by rank.
//
//go:embed lessons/*.json glossary.json paths.json
var files embed.FS

// decode reads one of our own files. Tests check them in full, which spares the page doing so.
func decode[T any](file []byte) (content T) { return *must(&content, json.Unmarshal(file, &content)) }

// Builtin is a lesson that comes with Coldend.
type Builtin struct {
	Name string
	File []byte
	// Lesson reads the file on first use. Do not change what it returns.
	Lesson func() *Lesson
}

// Builtins lists the built-in lessons.
var Builtins = sync.OnceValue(func() (all []Builtin) {
	for _, entry := range must(files.ReadDir("lessons")) {
		_, name, _ := strings.Cut(strings.TrimSuffix(entry.Name(), ".json"), "-")
		file := must(files.ReadFile("lessons/" + entry.Name()))
		all = append(all, Builtin{name, file, sync.OnceValue(func() *Lesson { return decode[*Lesson](file) })})
	}
	return all
})

// Find returns the built-in lesson with a name.
func Find(name string) (Builtin, error) {
	var names []string
	for _, builtin := range Builtins() {
		if builtin.Name == name {
			return builtin, nil
		}
		names = append(names, builtin.Name)
	}
	return Builtin{}, problem.At("", "there is no lesson {0}. {1}", i18n.Quote(name), problem.Suggest(name, names))
}

// OwnPrefix starts the name of a lesson that is not built in.
const OwnPrefix = "own-"

// OwnName names such a lesson by its content, so that progress cannot outlive an edit.
func (l *Lesson) OwnName() string {
	hash := fnv.New64a()
	_ = json.NewEncoder(hash).Encode(l) // it holds only text and finite numbers
	return OwnPrefix + strconv.FormatUint(hash.Sum64(), 36)
}

// Path is a course of built-in lessons. Title and Summary are messages for i18n.T.
type Path struct {
	Name, Title, Summary string
	Lessons              []string
	// Further lessons are on offer beside the course, and Then is the address that it leads on to.
	Further []string
	Then    string
}

// Paths lists the courses. A first visit gets the first.
var Paths = decode[[]Path](must(files.ReadFile("paths.json")))

// Messages lists a lesson's words as catalogues key them, with {0}, {1}… for figures. They
// come in the order of reading, and may repeat. Words between two asterisks are shown in bold.
func (l *Lesson) Messages() (messages []string) {
	s := l.line()
	all := []string{l.Title, l.Summary}
	if l.Scenario != nil { // a preset's names come with the preset
		all = slices.Concat(all, s.Grades, s.ClassNames(), s.ProductNames())
	}
	for _, name := range slices.Sorted(maps.Keys(l.Runs)) {
		all = append(all, l.Runs[name].Title)
	}
	for i, step := range l.Steps {
		all = append(all, step.Title)
		for round := range step.Rounds() {
			p := l.Pose(i, round)
			all = append(all, p.prose()...)
			all = append(all, slices.DeleteFunc(p.Scenario.Grades, func(grade string) bool { return slices.Contains(s.Grades, grade) })...)
		}
	}
	for _, words := range all {
		w, _ := l.split(words)
		if w.message != "" && w.message != "$0$" { // a lone formula is the same in any language
			messages = append(messages, w.message)
		}
	}
	return messages
}
