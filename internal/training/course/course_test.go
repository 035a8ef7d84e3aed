package course_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"coldend/internal/enginetest"
	"coldend/internal/files/link"
	"coldend/internal/training/control"
	"coldend/internal/training/course"
	"coldend/internal/training/envelope"
	"coldend/internal/training/lesson"
	"coldend/internal/training/shift"
	"coldend/internal/training/shift/shifttest"
)

var read = course.Reader((*shift.Shift).Rivals).Read

func ownLesson(title string) *lesson.Lesson {
	l := *enginetest.Must(lesson.Find("verdicts")).Lesson()
	l.Title = title
	return &l
}

func of(items ...*course.Item) *course.Course {
	return &course.Course{Format: course.Format, Title: "Monday", PassMark: 50, Items: items}
}

func level(name string, seed int64) *control.Shift {
	l, _ := control.FindLevel(name)
	return enginetest.Must(l.Shift(seed))
}

func marks(text string) (record lesson.Record) {
	if err := record.UnmarshalText([]byte(text)); err != nil {
		panic(err)
	}
	return record
}

func file(name string, c *course.Course, work ...course.Work) []byte {
	grades := make([]course.Grade, len(work))
	for i := range work {
		grades[i] = course.Grade{Work: work[i], Score: 100, Done: true} // a file must not carry these
	}
	return envelope.Encode(course.NewResult(name, time.Date(2026, 1, 5, 9, 0, 0, 0, time.UTC), c, grades))
}

func TestALinkHoldsEveryKindOfItemAndIsShortForBuiltInOnes(t *testing.T) {
	all := of(course.Builtins()[:min(course.MaxItems, len(course.Builtins()))]...)
	own := of(&course.Item{OwnLesson: ownLesson("Mine")}, &course.Item{OwnShift: level("map", 3)}, &course.Item{OwnPuzzle: shifttest.Level(t, "ahead")})
	for c, longest := range map[*course.Course]int{course.Staff(): len("course/staff"), all: 500, own: link.Longest} {
		back, err := course.Parse(strings.TrimPrefix(c.Address(), "course/") + ".")
		if err != nil || back.Code() != c.Code() || len(c.Address()) > longest {
			t.Fatalf("a link of %d characters: %v", len(c.Address()), err)
		}
		for i, item := range back.Items {
			if item.Address() != c.Items[i].Address() || item.Title() == "" {
				t.Errorf("%q leads to %s", item.Title(), item.Address())
			}
		}
	}
}

func TestABadCourseIsRefusedWithItsCause(t *testing.T) {
	const head = `{"format": 1, "title": "A", "pass_mark": 70, "items": `
	for document, want := range map[string]string{
		`{"format": 2, "chapters": []}`: "format 2 is newer",
		head + `[]}`:                    "the course is empty",
		head + `[null]}`:                "items[0]",
		head + `[{"lesson": "line", "shift": "map"}]}`:                                 "expected one lesson",
		head + `[{"lesson": "line"}, {"puzzle": "x"}]}`:                                `no lesson, shift or puzzle "x"`,
		head + `[{"shift": "map"}, {"shift": "map"}]}`:                                 `already has "Read the map"`,
		head + `[` + strings.Repeat(`{}, `, 30) + `{}]}`:                               "at most 30 parts",
		`{"format": 1, "title": "A", "pass_mark": 101, "items": [{"lesson": "line"}]}`: "pass_mark",
		head + `[{"own_lesson": {"format": 2, "title": "B", "steps": []}}]}`:           "own_lesson",
	} {
		_, err := course.Parse(enginetest.Must(link.Pack(json.RawMessage(document))))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: %v, want %q", document, err, want)
		}
	}
}

func TestAPassNeedsEveryItemAndTheMean(t *testing.T) {
	c := of(&course.Item{Lesson: "line"}, &course.Item{Shift: "map"})
	for want, grades := range map[course.Outcome][]course.Grade{
		{Score: 50, Done: 1, Status: course.Incomplete}: {{Score: 100, Done: true}, {}},
		{Score: 49, Done: 2, Status: course.Failed}:     {{Score: 99, Done: true}, {Done: true}},
		{Score: 50, Done: 2, Status: course.Passed}:     {{Score: 100, Done: true}, {Done: true}},
	} {
		if got := c.Outcome(grades); got != want {
			t.Errorf("%+v, want %+v", got, want)
		}
	}
}

// Coldend wrote these two files, so never change them.
func TestFormat1KeepsOpeningAndScoring(t *testing.T) {
	r := read(enginetest.Must(os.ReadFile("testdata/result-1.json")))
	c, err := course.Parse(strings.TrimSpace(string(enginetest.Must(os.ReadFile("testdata/link-1.txt")))))
	if err != nil || r.Fault != "" || r.Code != c.Code() {
		t.Fatal(err, r.Reason)
	}
	var scores []int
	for _, g := range r.Grades {
		scores = append(scores, g.Score)
	}
	const bookmark = "1;C00922;1;2;,p1.0,p;0;100;"
	if got := c.Bookmark(course.Place{Item: 1, Step: 2}, r.Grades); got != bookmark || !slices.Equal(scores, []int{87, 0, 100, 0}) {
		t.Errorf("%s: %v", got, scores)
	}
	at, grades, err := c.Resume(bookmark)
	if err != nil || at != (course.Place{Item: 1, Step: 2}) || c.Outcome(grades) != c.Outcome(r.Grades) {
		t.Errorf("%+v, %+v, %v", at, grades, err)
	}
}

func TestAShiftCountsOnlyIfItIsTheCoursesAndReplays(t *testing.T) {
	c, easier := of(&course.Item{Shift: "stackers"}, &course.Item{Puzzle: "first"}), *level("stackers", 2)
	easier.Troubles = easier.Troubles[:1]
	first, other := shifttest.Level(t, "first"), shifttest.Level(t, "first", func(d *shift.Design) { d.Seed++ })
	idle := course.Work{Shift: &control.Attempt{Shift: level("stackers", 2)}}
	good := file("A", c, idle, course.Work{})
	if r := read(good); r.Fault != "" || r.Course.Outcome(r.Grades) != (course.Outcome{Done: 1, Status: course.Incomplete}) {
		t.Errorf("an idle shift on other culprits: %+v", r)
	}
	for want, data := range map[string][]byte{
		"changed: work[0]: this is not the shift": file("A", c, course.Work{Shift: &control.Attempt{Shift: &easier}}, course.Work{}),
		"changed: work[1]: this is not the shift": file("A", c, idle, course.Work{Puzzle: &shift.Attempt{Shift: other}}),
		"changed: work[1]":                        file("A", c, idle, course.Work{Puzzle: &shift.Attempt{Shift: first}}),
		"damaged: it is damaged, or":              file("A", c, course.Work{Shift: &control.Attempt{}}, course.Work{}),
		"changed: work:":                          file("A", c, idle),
		"changed: the file was changed":           bytes.Replace(good, []byte(`"pass_mark": 50`), []byte(`"pass_mark": 0`), 1),
		"newer: format":                           bytes.Replace(good, []byte(`"format": 1`), []byte(`"format": 2`), 1),
		"damaged: it is damaged":                  good[:len(good)/2],
		"damaged: course: the course is empty":    file("A", of([]*course.Item{}...), idle),
	} {
		if r := read(data); !strings.HasPrefix(string(r.Fault)+": "+r.Reason, want) {
			t.Errorf("%s: %s, want %s", r.Fault, r.Reason, want)
		}
	}
}

func TestWhatAClassGotWrongIsRanked(t *testing.T) {
	c := of(&course.Item{Lesson: "verdicts"}, &course.Item{Shift: "stackers"})
	idle := control.Attempt{Shift: level("stackers", 1)}
	var reports []*course.Report
	for i, text := range []string{",p1.0.0,p2.0.1", ",p,o1.0.0", ",p,p1.0.0", ",p,x", ",p"} {
		reports = append(reports, new(read(file(fmt.Sprint("Learner ", i), c, course.Work{Marks: marks(text)}, course.Work{}))))
	}
	var got []string
	for _, m := range course.Misses(reports) {
		got = append(got, fmt.Sprint(m.Step, m.Missed, m.Tried, m.Gave, " ", m.Commonest))
	}
	slip := func(step int) string { return c.Items[0].AsLesson().WordSlip(step, lesson.Slip{Given: []int{0}}) }
	if diff := cmp.Diff([]string{"2 4 4 2 " + slip(2), "1 1 5 1 " + slip(1)}, got); diff != "" {
		t.Error(diff)
	}

	single := read(envelope.Encode(control.NewResult("B", time.Unix(0, 0), idle)))
	habits, learners := course.Habits(append(reports, &single, new(read(file("A", c, course.Work{}, course.Work{Shift: &idle})))))
	costliest := single.Reviews[0].Mistakes[0]
	if learners != 2 || single.Course.Items[0].Key() != c.Items[1].Key() || habits[0] != (course.Habit{Topic: costliest.Topic, Learners: 2, Cost: 2 * costliest.Cost}) {
		t.Errorf("%d learners: %+v", learners, habits)
	}
}

func TestTheLongestBookmarkFitsALearningSystem(t *testing.T) {
	c, grades := of(), make([]course.Grade, course.MaxItems)
	worst := lesson.Mark{Passed: true, Shown: true, Misses: 1 << 30, First: lesson.Slip{Round: 1 << 30, Given: make([]int, 24)}}
	for i := range grades {
		c.Items = append(c.Items, &course.Item{OwnLesson: ownLesson(fmt.Sprint(i))})
		grades[i].Work.Marks = slices.Repeat(lesson.Record{worst}, lesson.MaxSteps)
	}
	bookmark := c.Bookmark(course.Place{Item: course.MaxItems - 1, Step: lesson.MaxSteps - 1}, grades)
	if _, _, err := c.Resume(bookmark); err != nil || len(bookmark) > 4096 {
		t.Errorf("%d characters: %v", len(bookmark), err)
	}
	for bad, want := range map[string]string{bookmark[:255]: "cut short", "1;ABCDEF;0;0;p": "another version", bookmark + "?": "damaged"} {
		if _, _, err := c.Resume(bad); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: %v", bad, err)
		}
	}
}
