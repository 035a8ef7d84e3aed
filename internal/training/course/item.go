package course

import (
	"encoding/json"
	"slices"

	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/control"
	"coldend/internal/training/lesson"
	"coldend/internal/training/shift"
)

// Item is one part of a course, and has one field set. What is built in goes by name, which keeps a link short.
type Item struct {
	Lesson    string         `json:"lesson,omitempty"`
	Shift     string         `json:"shift,omitempty"`
	Puzzle    string         `json:"puzzle,omitempty"`
	OwnLesson *lesson.Lesson `json:"own_lesson,omitempty"`
	OwnShift  *control.Shift `json:"own_shift,omitempty"`
	OwnPuzzle *shift.Shift   `json:"own_puzzle,omitempty"`

	// These are worked out once, as a page asks for them whenever it is drawn.
	key, address string
	level        *shift.Shift
}

// Builtins lists the items that come with Coldend.
func Builtins() (items []*Item) {
	for _, builtin := range lesson.Builtins() {
		items = append(items, &Item{Lesson: builtin.Name})
	}
	for _, level := range control.Levels {
		items = append(items, &Item{Shift: level.Name})
	}
	for _, design := range shift.Levels {
		items = append(items, &Item{Puzzle: design.ID})
	}
	return items
}

// ShiftKey is the Key of a control-room shift, from a level's name or the Code of any other.
func ShiftKey(id string) string { return "shift/" + id }

// PuzzleKey is the Key of a puzzle, from its Code.
func PuzzleKey(code string) string { return "puzzle/" + code }

// Key tells a checked item from any other. A lesson's is its name.
func (i *Item) Key() string {
	switch {
	case i.key != "":
	case i.OwnLesson != nil:
		i.key = i.OwnLesson.OwnName()
	case i.Lesson != "":
		i.key = i.Lesson
	case i.OwnShift != nil:
		i.key = ShiftKey(i.OwnShift.Code())
	case i.Shift != "":
		i.key = ShiftKey(i.Shift)
	default:
		i.key = PuzzleKey(i.asPuzzle().Code())
	}
	return i.key
}

// AsLesson returns the item's lesson, or nil if it is none.
func (i *Item) AsLesson() *lesson.Lesson {
	if i.Lesson == "" {
		return i.OwnLesson
	}
	builtin, err := lesson.Find(i.Lesson)
	if err != nil {
		return nil
	}
	return builtin.Lesson()
}

func (i *Item) asPuzzle() *shift.Shift {
	level := slices.IndexFunc(shift.Levels, func(d shift.Design) bool { return d.ID == i.Puzzle })
	if level < 0 {
		return i.OwnPuzzle
	}
	if i.level == nil {
		i.level, _ = shift.Levels[level].Build(nil) // the levels are ours, and tested
	}
	return i.level
}

// Title returns a checked item's title in the reader's language.
func (i *Item) Title() string {
	level, builtIn := control.FindLevel(i.Shift)
	switch {
	case builtIn:
		return i18n.T(level.Title)
	case i.OwnShift != nil:
		return i18n.Name(i.OwnShift.Title)
	case i.AsLesson() != nil:
		return i18n.Name(i.AsLesson().Title)
	}
	return i18n.Name(i.asPuzzle().Title)
}

// Kind says in a word or two what the item is.
func (i *Item) Kind() string {
	switch {
	case i.Lesson != "" || i.OwnLesson != nil:
		return i18n.T("Lesson")
	case i.Shift != "" || i.OwnShift != nil:
		return i18n.T("Control-room shift")
	}
	return i18n.T("Puzzle")
}

// Minutes returns about how long the item takes, or 0 if that is not known.
func (i *Item) Minutes() int {
	if l := i.AsLesson(); l != nil {
		return l.Minutes
	}
	level, _ := control.FindLevel(i.Shift)
	return level.Minutes()
}

// Address returns where in the site, after "#/", a checked item is worked.
func (i *Item) Address() string {
	switch {
	case i.address != "":
	case i.AsLesson() != nil:
		i.address = "lessons/" + i.Key()
	case i.OwnShift != nil:
		i.address, _ = i.OwnShift.Address() // a checked shift is far smaller than a link may be
	case i.Shift != "":
		i.address = "control-room/" + i.Shift
	default:
		i.address, _ = i.asPuzzle().Address()
	}
	return i.address
}

// Offer returns the address at which the trainer's screen adds a checked item to its course.
func (i *Item) Offer() string {
	return "trainer/" + OfferPrefix + (&Course{Format: Format, Title: i.Kind(), Items: []*Item{i}}).Packed()
}

// OfferPrefix comes before a packed course whose items are on offer.
const OfferPrefix = "add/"

func (i *Item) check() error {
	var set []bool
	if i != nil {
		set = []bool{i.Lesson != "", i.Shift != "", i.Puzzle != "", i.OwnLesson != nil, i.OwnShift != nil, i.OwnPuzzle != nil}
	}
	if len(slices.DeleteFunc(set, func(is bool) bool { return !is })) != 1 {
		return problem.At("", "expected one lesson, shift or puzzle.")
	}
	_, isLevel := control.FindLevel(i.Shift)
	switch {
	case i.OwnLesson != nil:
		file, _ := json.Marshal(i.OwnLesson) // it was read from JSON
		_, err := lesson.Read("", file)
		return problem.Within("own_lesson", err)
	case i.OwnShift != nil:
		return problem.Within("own_shift", i.OwnShift.Check())
	case i.OwnPuzzle != nil:
		return problem.Within("own_puzzle", i.OwnPuzzle.Check())
	case !isLevel && i.AsLesson() == nil && i.asPuzzle() == nil:
		return problem.At("", "this Coldend has no lesson, shift or puzzle {0}. Update Coldend.", i18n.Quote(i.Lesson+i.Shift+i.Puzzle))
	}
	return nil
}
