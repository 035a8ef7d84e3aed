// Package course holds a trainer's course: lessons, control-room shifts and puzzles in order, a learner's
// result for all of it, and what a class's results have in common.
package course

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/files/link"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/envelope"
	"coldend/internal/training/lesson"
)

const (
	// Format is the newest format of courses and their results that this release reads.
	Format = 1
	// MaxItems keeps a learner's Bookmark within what a learning system stores.
	MaxItems = 30
	// maxBytes leaves room in a result file for the course, and for each of its shifts a second time.
	maxBytes = 300 << 10

	// Path starts a course's address.
	Path = "course"
	// staffName is the rest of the address of the course for staff.
	staffName = "staff"
)

// Course is what a trainer sets. Once checked, it is shared and never changed.
type Course struct {
	Format int    `json:"format"`
	Title  string `json:"title"`
	// PassMark is the least mean of the items' scores that passes.
	PassMark int     `json:"pass_mark"`
	Items    []*Item `json:"items"`
}

// Staff returns the course for new plant staff.
func Staff() *Course {
	c := &Course{Format: Format, Title: i18n.Mark("The cold end, for new staff"), PassMark: 70}
	path := slices.IndexFunc(lesson.Paths, func(p lesson.Path) bool { return p.Name == staffName })
	for _, name := range lesson.Paths[path].Lessons {
		c.Items = append(c.Items, &Item{Lesson: name})
	}
	return c
}

// Code names the course in six characters, so that a class can see that it shares one.
func (c *Course) Code() string { return strings.ToUpper(envelope.Digest(c)[10:]) }

// Index returns where the course has the item with a key, or -1.
func (c *Course) Index(key string) int {
	return slices.IndexFunc(c.Items, func(item *Item) bool { return item.Key() == key })
}

// Check returns why a course cannot be set.
func (c *Course) Check() error {
	switch {
	case c == nil || len(c.Items) == 0:
		return problem.At("", "the course is empty. Add a lesson, a shift or a puzzle.")
	case len(c.Items) > MaxItems:
		return problem.At("", "a course has at most {0} parts, so that a learning system can keep a learner's place. Split it in two.", MaxItems)
	case len(envelope.Encode(c)) > maxBytes:
		return problem.At("", "your own lessons and shifts come to more than {0} KB. Split the course in two.", maxBytes>>10)
	}
	for i, item := range c.Items {
		if err := item.check(); err != nil {
			return problem.Within(nth("items", i), err)
		}
		if c.Index(item.Key()) < i {
			return problem.At("", "the course already has {0}.", i18n.Quote(item.Title()))
		}
	}
	return cmp.Or(problem.InRange("format", c.Format, 1, Format), envelope.CheckName("title", c.Title), problem.InRange("pass_mark", c.PassMark, 0, 100))
}

func nth(list string, i int) string { return list + "[" + strconv.Itoa(i) + "]" }

// Packed returns a checked course as text that can stand in an address or a page.
func (c *Course) Packed() string {
	packed, _ := link.Pack(c) // maxBytes is far below a link's limit
	return packed
}

// Address returns where in the site, after "#/", a checked course is taken.
func (c *Course) Address() string {
	if c.Code() == Staff().Code() {
		return Path + "/" + staffName
	}
	return Path + "/" + c.Packed()
}

// Parse reads and checks the course that follows Path in an address.
func Parse(rest string) (*Course, error) {
	if strings.TrimRight(rest, ".,;:!?)") == staffName { // a link may end a sentence
		return Staff(), nil
	}
	data, err := link.Unpack(rest)
	if err != nil {
		return nil, err
	}
	var c Course
	if _, err := envelope.Decode(data, Format, &c); err != nil {
		return nil, err
	}
	return &c, c.Check()
}

// Status is how a learner stands in a course, in SCORM's words.
type Status string

// The statuses.
const (
	Incomplete Status = "incomplete"
	Passed     Status = "passed"
	Failed     Status = "failed"
)

// Outcome sums up a learner's grades.
type Outcome struct {
	// Score is the mean of the items' scores, rounded down, and Done counts the finished items.
	Score, Done int
	Status      Status
}

// Outcome sums up a grade for each item. A pass needs every item finished.
func (c *Course) Outcome(grades []Grade) Outcome {
	o := Outcome{Status: Failed}
	for _, g := range grades {
		o.Score += g.Score
		if g.Done {
			o.Done++
		}
	}
	o.Score /= len(c.Items)
	if o.Done < len(c.Items) {
		o.Status = Incomplete
	} else if o.Score >= c.PassMark {
		o.Status = Passed
	}
	return o
}
