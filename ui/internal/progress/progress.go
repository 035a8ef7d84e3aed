// Package progress keeps a learner's record of each lesson in the browser, and the course that a trainer has set.
// The screens that teach write it, and ask it where the course leads.
package progress

import (
	"slices"
	"sync"

	"coldend/internal/training/course"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/storage"
)

const format = 2

type stored struct {
	Path string `json:"path,omitempty"`
	// Passed is all that format 1 kept: by lesson, the steps whose tasks are done, counted from 1.
	Passed  map[string][]int `json:"passed,omitempty"`
	Records lesson.Records   `json:"records,omitempty"`
}

// upgrade takes each pass of format 1 for one at the first try.
func (s *stored) upgrade() {
	if s.Records == nil {
		s.Records = lesson.Records{}
	}
	for name, steps := range s.Passed {
		for _, step := range steps {
			if step >= 1 && step <= lesson.MaxSteps {
				s.Records[name] = s.Records[name].With(step-1, lesson.Mark{Passed: true})
			}
		}
	}
	s.Passed = nil
}

// Store is one page's hold on the records.
type Store struct {
	// Reported says that a learning system keeps the learner's progress.
	Reported bool

	host         browser.Host
	courseRecord *storage.Record[enrolment]
	enrolment    enrolment
	record       *storage.Record[stored]
	now          stored
	watchers     []func(name string)
}

var stores sync.Map

// Of returns the page's store. All screens share it, as an embedded page keeps its records only in memory.
func Of(a *app.App) *Store {
	held, known := stores.LoadOrStore(a, &Store{
		host: a.Host, record: storage.Open[stored](a, "lessons", format), courseRecord: storage.Open[enrolment](a, "course", course.Format),
	})
	s := held.(*Store)
	if !known {
		s.Reload()
	}
	return s
}

// Reload takes up what another tab has stored.
func (s *Store) Reload() {
	s.now, _ = s.record.Load()
	s.now.upgrade()
	s.enrolment, _ = s.courseRecord.Load()
}

func (s *Store) update(change func(*stored)) {
	s.record.Update(func(kept *stored) {
		kept.upgrade()
		change(kept)
	})
	s.Reload()
}

// All returns every record, by the name in its lesson's address. Do not change them.
func (s *Store) All() lesson.Records { return s.now.Records }

// Get returns a lesson's record, which is empty if it is not begun.
func (s *Store) Get(name string) lesson.Record { return s.now.Records[name] }

// Set replaces a lesson's record. An empty one clears it.
func (s *Store) Set(name string, record lesson.Record) {
	s.update(func(kept *stored) {
		kept.Records[name] = record
		if len(record) == 0 {
			delete(kept.Records, name)
		}
	})
	s.tell(name)
}

func (s *Store) tell(name string) {
	for _, tell := range s.watchers {
		tell(name)
	}
}

// OnChange has tell called after each Set, and each Visit in a course.
func (s *Store) OnChange(tell func(name string)) { s.watchers = append(s.watchers, tell) }

func pathIndex(name string) int {
	return slices.IndexFunc(lesson.Paths, func(path lesson.Path) bool { return path.Name == name })
}

// Path returns the path that the learner is on.
func (s *Store) Path() lesson.Path { return lesson.Paths[max(0, pathIndex(s.now.Path))] }

// ChoosePath puts the learner on a path, if there is one of that name.
func (s *Store) ChoosePath(name string) {
	if pathIndex(name) >= 0 {
		s.update(func(kept *stored) { kept.Path = name })
	}
}
