package progress

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"coldend/internal/i18n"
	"coldend/internal/training/course"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/html"
)

// enrolment is the course that was last opened, and what a learner has done beside the lessons.
type enrolment struct {
	Course *course.Course `json:"course,omitempty"`
	At     course.Place   `json:"at"`
	// Away says that the learner has gone on to other things, so the course no longer leads the way.
	Away bool   `json:"away,omitempty"`
	Name string `json:"name,omitempty"`
	// Shifts holds the best on each shift and puzzle, the latest last.
	Shifts []keptGrade `json:"shifts,omitempty"`
}

type keptGrade struct {
	Key   string       `json:"key"`
	Grade course.Grade `json:"grade"`
}

// Check implements what storage asks of a record.
func (e *enrolment) Check() error {
	if e.Course == nil {
		return nil
	}
	if e.At.Item < 0 || e.At.Item >= len(e.Course.Items) || slices.ContainsFunc(e.Shifts, func(k keptGrade) bool { return uint(k.Grade.Score) > 100 }) {
		return errors.New("the kept course is damaged")
	}
	return e.Course.Check()
}

func (e *enrolment) find(key string) int {
	return slices.IndexFunc(e.Shifts, func(k keptGrade) bool { return k.Key == key })
}

func (s *Store) enrol(change func(*enrolment)) {
	s.courseRecord.Update(func(e *enrolment) {
		change(e)
		s.enrolment = *e
	})
}

// Course returns the course that was last opened, or nil.
func (s *Store) Course() *course.Course { return s.enrolment.Course }

// Follow has a checked course lead the way from each of its items to the next.
func (s *Store) Follow(c *course.Course) {
	s.enrol(func(e *enrolment) {
		if e.Course == nil || e.Course.Code() != c.Code() {
			e.Course, e.At = c, course.Place{}
		}
		e.Away = false
	})
}

// StepOut stops the course leading the way, until it is opened again.
func (s *Store) StepOut() {
	if s.Course() != nil && !s.enrolment.Away && s.host.Packaged() == "" {
		s.enrol(func(e *enrolment) { e.Away = true })
	}
}

// InCourse reports whether the course that leads the way has the item with a key.
func (s *Store) InCourse(key string) bool {
	return s.Course() != nil && !s.enrolment.Away && s.Course().Index(key) >= 0
}

// CourseLesson returns a lesson of the course, which may be the trainer's own, or nil.
func (s *Store) CourseLesson(name string) *lesson.Lesson {
	if c := s.Course(); c != nil && c.Index(name) >= 0 {
		return c.Items[c.Index(name)].AsLesson()
	}
	return nil
}

// Place returns where in the course the learner last worked.
func (s *Store) Place() course.Place { return s.enrolment.At }

// Visit notes that the learner is at an item, and in a lesson at a step.
func (s *Store) Visit(key string, step int) {
	if s.InCourse(key) {
		s.enrol(func(e *enrolment) {
			if e.Course != nil { // another tab may have opened another course
				e.At = course.Place{Item: max(0, e.Course.Index(key)), Step: step}
			}
		})
		s.tell(key)
	}
}

// Finish keeps the grade of a shift or a puzzle in the course, if it is the best so far. Of equals, the first stands.
func (s *Store) Finish(key string, grade course.Grade) {
	if !s.InCourse(key) {
		return
	}
	s.enrol(func(e *enrolment) {
		if i := e.find(key); i < 0 {
			e.Shifts = append(e.Shifts[max(0, len(e.Shifts)-2*course.MaxItems):], keptGrade{key, grade})
		} else if grade.Score > e.Shifts[i].Grade.Score {
			e.Shifts[i].Grade = grade
		}
	})
	s.Visit(key, 0)
}

// Grades returns the learner's grade on each item of the course.
func (s *Store) Grades() []course.Grade {
	grades := make([]course.Grade, len(s.Course().Items))
	for i, item := range s.Course().Items {
		if l := item.AsLesson(); l != nil {
			grades[i] = course.LessonGrade(l, s.Get(item.Key()))
		} else if kept := s.enrolment.find(item.Key()); kept >= 0 {
			grades[i] = s.enrolment.Shifts[kept].Grade
		}
	}
	return grades
}

// Restore replaces the learner's place in the course, their name, and their grade on each item.
func (s *Store) Restore(at course.Place, name string, grades []course.Grade) {
	var shifts []keptGrade
	for i, item := range s.Course().Items {
		if item.AsLesson() != nil {
			s.Set(item.Key(), grades[i].Work.Marks)
		} else if grades[i].Done {
			shifts = append(shifts, keptGrade{item.Key(), grades[i]})
		}
	}
	restored := enrolment{Course: s.Course(), At: at, Name: name, Shifts: shifts}
	s.enrol(func(e *enrolment) { *e = restored })
}

// Name returns the name on the last result of a course.
func (s *Store) Name() string { return s.enrolment.Name }

// SetName keeps it.
func (s *Store) SetName(name string) { s.enrol(func(e *enrolment) { e.Name = name }) }

// Next returns the course's first unfinished item from one on, going round to the start, and the address at which to take it up.
func (s *Store) Next(from int) (item *course.Item, address string) {
	grades, at := s.Grades(), s.Place()
	for n := range grades {
		i := (from + n) % len(grades)
		item = s.Course().Items[i]
		switch {
		case grades[i].Done:
		case i == at.Item && at.Step > 0:
			return item, item.Address() + "/" + strconv.Itoa(at.Step+1)
		default:
			return item, item.Address()
		}
	}
	return nil, course.Path
}

// Onward says where a finished item of the course leads. It is empty for any other.
func (s *Store) Onward(key string) (address, label string) {
	if !s.InCourse(key) {
		return "", ""
	}
	item, address := s.Next(s.Course().Index(key) + 1)
	if item == nil {
		return address, i18n.T("See your result")
	}
	return address, i18n.T("Next: {0}", item.Title())
}

// OnwardLink is Onward as a button, or nothing.
func (s *Store) OnwardLink(key string) *html.Node {
	address, label := s.Onward(key)
	return html.If(address != "", html.El("a.button.primary", html.A("id", "course-next"), html.A("href", "#/"+address), label))
}

// Back says where an item leads back to: its course, or else a list.
func (s *Store) Back(key, list, label string) (href html.Attr, words string) {
	in := s.InCourse(key)
	return html.A("href", "#/"+cmp.Or(html.If(in, course.Path), list)), cmp.Or(html.If(in, i18n.T("Back to the course")), label)
}
