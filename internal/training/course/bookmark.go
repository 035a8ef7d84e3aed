package course

import (
	"slices"
	"strconv"
	"strings"

	"coldend/internal/problem"
	"coldend/internal/training/lesson"
)

// Place is where a learner last worked: an item, and in a lesson its step. Both count from 0.
type Place struct {
	Item int `json:"item"`
	Step int `json:"step"`
}

// Bookmark writes how far a learner has got, in at most 4,096 characters: "1;CODE;ITEM;STEP;", and then
// each lesson's marks or each finished shift's score. Wrong answers and attempts would not fit, so it leaves them out.
func (c *Course) Bookmark(at Place, grades []Grade) string {
	const mostMisses = 99
	fields := []string{strconv.Itoa(Format), c.Code(), strconv.Itoa(at.Item), strconv.Itoa(at.Step)}
	for i, g := range grades {
		marks := slices.Clone(g.Work.Marks)
		for step, mark := range marks {
			marks[step] = lesson.Mark{Passed: mark.Passed, Shown: mark.Shown, Misses: min(mark.Misses, mostMisses)}
		}
		field, _ := marks.MarshalText() // it cannot fail
		if g.Done && c.Items[i].AsLesson() == nil {
			field = []byte(strconv.Itoa(g.Score))
		}
		fields = append(fields, string(field))
	}
	return strings.Join(fields, ";")
}

// Resume reads a Bookmark.
func (c *Course) Resume(bookmark string) (at Place, grades []Grade, err error) {
	const head = 4
	fields, whole := strings.Split(bookmark, ";"), true
	if len(fields) < head || fields[0] != strconv.Itoa(Format) || fields[1] != c.Code() {
		return at, nil, problem.At("", "it is from another version of this course.")
	}
	number := func(field string, most int) int {
		n, err := strconv.Atoi(field)
		whole = whole && err == nil && n >= 0 && n <= most
		return n
	}
	at, fields = Place{number(fields[2], len(c.Items)-1), number(fields[3], lesson.MaxSteps-1)}, fields[head:]
	whole, grades = whole && len(fields) == len(c.Items), make([]Grade, len(c.Items))
	for i := 0; whole && i < len(grades); i++ {
		var marks lesson.Record
		switch l := c.Items[i].AsLesson(); {
		case fields[i] == "":
		case l != nil:
			whole = marks.UnmarshalText([]byte(fields[i])) == nil
			grades[i] = LessonGrade(l, marks)
		default:
			grades[i] = Grade{Score: number(fields[i], 100), Done: true}
		}
	}
	if !whole {
		return Place{}, nil, problem.At("", "it is damaged or cut short.")
	}
	return at, grades, nil
}
