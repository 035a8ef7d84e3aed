package lessons

import (
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/lesson"
)

const shelfFormat = 1

// shelf is the lessons that were loaded from files and links.
type shelf struct {
	Lessons []owned `json:"lessons"`
}

func (s *shelf) index(name string) int {
	return slices.IndexFunc(s.Lessons, func(o owned) bool { return o.Name == name })
}

type owned struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// FileName is empty for a lesson from a link.
	FileName string `json:"file_name,omitempty"`
	File     string `json:"file"`
}

func (s *screen) reload() {
	s.progress.Reload()
	s.shelf, _ = s.shelfRecord.Load()
}

func (s *screen) find(name string) (entry, error) {
	if !strings.HasPrefix(name, lesson.OwnPrefix) {
		builtin, err := lesson.Find(name)
		if err != nil {
			return entry{}, err
		}
		return entry{name, builtin.Lesson()}, nil
	}
	if set := s.progress.CourseLesson(name); set != nil {
		return entry{name, set}, nil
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

func (s *screen) changeShelf(change func(*shelf)) {
	s.shelfRecord.Update(change)
	s.shelf, _ = s.shelfRecord.Load()
}

// todo returns the first step whose task is not done, or -1 for a finished lesson.
func (s *screen) todo(e entry) int { return e.Todo(s.progress.Get(e.name)) }

// resume returns the step to open: the next task, with the steps that lead up to it.
func (s *screen) resume(e entry) int {
	step := max(0, s.todo(e))
	for step > 0 && e.Steps[step-1].Task == nil {
		step--
	}
	return step
}

// course returns built-in lessons by name.
func (s *screen) course(names []string) (entries []entry) {
	for _, name := range names {
		if e, err := s.find(name); err == nil {
			entries = append(entries, e)
		}
	}
	return entries
}

// upNext returns the path's first unfinished lesson after the named one, going round to the start.
func (s *screen) upNext(after string) (entry, bool) {
	path := s.progress.Path()
	names := path.Lessons
	if slices.Contains(path.Further, after) {
		names = path.Further
	}
	from := slices.Index(names, after) + 1
	for _, e := range s.course(slices.Concat(names[from:], names[:from])) {
		if e.name != after && s.todo(e) >= 0 {
			return e, true
		}
	}
	return entry{}, false
}

// onward says where a finished lesson leads.
func (s *screen) onward(e entry) (address, label string) {
	address, label = s.progress.Onward(e.name)
	path := s.progress.Path()
	following, found := s.upNext(e.name)
	switch {
	case address != "":
		return address, label
	case found && !strings.HasPrefix(e.name, lesson.OwnPrefix):
		return "lessons/" + following.name, i18n.T("Next lesson: {0}", i18n.Name(following.Title))
	case path.Then != "" && slices.Contains(path.Lessons, e.name):
		return path.Then, linkTitle(path.Then)
	}
	return "lessons", i18n.T("Back to the lessons")
}
