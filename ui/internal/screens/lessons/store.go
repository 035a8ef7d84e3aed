package lessons

import (
	"slices"
	"strings"

	"coldend/internal/problem"
	"coldend/internal/training/lesson"
)

// The formats of what is kept in the browser.
const (
	progressFormat = 1
	shelfFormat    = 1
)

// progress is what a learner has done.
type progress struct {
	Path string `json:"path,omitempty"`
	// Passed lists, by lesson, the steps whose tasks are done, counted from 1.
	Passed map[string][]int `json:"passed,omitempty"`
}

// shelf is the lessons that were loaded from files and links.
type shelf struct {
	Lessons []owned `json:"lessons"`
}

func (s *shelf) index(name string) int {
	return slices.IndexFunc(s.Lessons, func(o owned) bool { return o.Name == name })
}

type owned struct {
	// Name follows from the lesson's content, so that progress cannot outlive an edit.
	Name  string `json:"name"`
	Title string `json:"title"`
	// FileName is empty for a lesson from a link.
	FileName string `json:"file_name,omitempty"`
	File     string `json:"file"`
}

const ownPrefix = "own-"

func (s *screen) reload() {
	s.progress, _ = s.progressRecord.Load()
	s.shelf, _ = s.shelfRecord.Load()
}

func (s *screen) find(name string) (entry, error) {
	if !strings.HasPrefix(name, ownPrefix) {
		builtin, err := lesson.Find(name)
		if err != nil {
			return entry{}, err
		}
		return entry{name, builtin.Lesson()}, nil
	}
	i := s.shelf.index(name)
	if i < 0 {
		return entry{}, problem.At("", "That lesson is not kept in this browser. Load its file, or ask its author for the link that “Copy link” gives.")
	}
	var err error
	if own := s.shelf.Lessons[i]; s.read[name] == nil {
		s.read[name], err = lesson.Read(own.Title, []byte(own.File))
	}
	return entry{name, s.read[name]}, err
}

func (s *screen) changeProgress(change func(*progress)) {
	s.progressRecord.Update(change)
	s.progress, _ = s.progressRecord.Load()
}

func (s *screen) changeShelf(change func(*shelf)) {
	s.shelfRecord.Update(change)
	s.shelf, _ = s.shelfRecord.Load()
}

func (s *screen) choosePath(name string) {
	if slices.ContainsFunc(lesson.Paths, func(p lesson.Path) bool { return p.Name == name }) {
		s.changeProgress(func(p *progress) { p.Path = name })
	}
}

func (p *progress) pass(name string, step int) {
	if p.Passed == nil {
		p.Passed = map[string][]int{}
	}
	if !p.passed(name, step) {
		p.Passed[name] = append(p.Passed[name], step+1)
	}
}

func (p *progress) passed(name string, step int) bool { return slices.Contains(p.Passed[name], step+1) }

// todo returns the first step whose task is not done, or -1 for a finished lesson.
func (p *progress) todo(e entry) int {
	for i, step := range e.Steps {
		if step.Task != nil && !p.passed(e.name, i) {
			return i
		}
	}
	return -1
}

// resume returns the step to open: the next task, with the steps that lead up to it.
func (p *progress) resume(e entry) int {
	step := max(0, p.todo(e))
	for step > 0 && e.Steps[step-1].Task == nil {
		step--
	}
	return step
}

func (p *progress) path() lesson.Path {
	return lesson.Paths[max(0, slices.IndexFunc(lesson.Paths, func(path lesson.Path) bool { return path.Name == p.Path }))]
}

// course returns the lessons of a path.
func (s *screen) course(path lesson.Path) (entries []entry) {
	for _, name := range path.Lessons {
		if e, err := s.find(name); err == nil {
			entries = append(entries, e)
		}
	}
	return entries
}

// upNext returns the path's first unfinished lesson after the named one, going round to the start.
func (s *screen) upNext(after string) (entry, bool) {
	course := s.course(s.progress.path())
	from := slices.IndexFunc(course, func(e entry) bool { return e.name == after }) + 1
	for _, e := range slices.Concat(course[from:], course[:from]) {
		if e.name != after && s.progress.todo(e) >= 0 {
			return e, true
		}
	}
	return entry{}, false
}
