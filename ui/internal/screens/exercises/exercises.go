// Package exercises is the screen that gives each student of a class a sheet with numbers of their own, and the lecturer its key.
package exercises

import (
	"cmp"
	"errors"
	"net/url"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/study/byhand"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html/widget"
)

func init() {
	app.Register(app.Route{Path: "exercises", Title: i18n.Mark("Exercises"), New: func(a *app.App) app.Screen {
		return &Screen{app: a, class: class{Students: 12}}
	}})
}

// format numbers the way that an address leads to sheets. Addresses of the first leave it out.
const format = "1"

// class is all that decides the sheets. Students' names only label them.
type class struct {
	Name     string
	Students int
}

var classJob = job.Define("class sheets", func(c *job.Context, wanted class) (sheets []sheet, _ error) {
	for cases := range byhand.Class(wanted.Name) {
		sheets = append(sheets, withStock(cases))
		c.Progress(float64(len(sheets)) / float64(wanted.Students))
		if len(sheets) == wanted.Students {
			break
		}
	}
	return sheets, nil
})

// Screen is "Exercises".
type Screen struct {
	app   *app.App
	class class
	// names are read from the list that was pasted, unless that was refused.
	names  []string
	pasted string
	form   widget.Form
	// drawn is the class whose sheets these are, or will be when the task ends.
	drawn  class
	sheets []sheet
	task   *job.Task
	// own is a student's sheet, where the address names one.
	own    *sheet
	papers widget.Memo[string]
}

// Enter implements app.Visited.
func (s *Screen) Enter(at app.Location) {
	s.own = nil
	s.form.Fail("exercises-address", "", s.read(at.Query))
	if s.own == nil {
		s.draw()
	}
}

func (s *Screen) read(query url.Values) error {
	if asked := cmp.Or(query.Get("format"), format); asked != format {
		return errors.New(i18n.T("This link has format {0}, and this Coldend reads format {1}. Open it in a newer one.", i18n.Quote(asked), format))
	}
	if query.Has("sheet") {
		seed, err := byhand.ParseSeed(query.Get("sheet"))
		if err == nil {
			s.own = new(withStock(byhand.DrawSheet(seed)))
		}
		return err
	}
	if !query.Has("class") {
		return nil
	}
	s.class.Name = query.Get("class")
	err := s.setNames(query.Get("names"))
	if err == nil && query.Has("students") {
		err = s.setCount(query.Get("students"))
	}
	return err
}

func (s *Screen) setCount(typed string) error {
	n, err := widget.ParseWhole(i18n.T("Students"), typed, max(1, len(s.names)), byhand.MaxStudents)
	if err == nil {
		s.class.Students = n
	}
	return err
}

// setNames takes a name from each line. Cells pasted side by side make one name.
func (s *Screen) setNames(typed string) error {
	s.pasted = typed
	var names []string
	for line := range strings.Lines(typed) {
		if name := strings.Join(strings.Fields(line), " "); name != "" {
			names = append(names, name)
		}
	}
	if len(names) > byhand.MaxStudents {
		return errors.New(i18n.T("The list has {0} names, and a class at most {1}. Split it into classes with different names.", len(names), byhand.MaxStudents))
	}
	s.names, s.class.Students = names, cmp.Or(len(names), s.class.Students)
	return nil
}

// address holds the whole class, so that a bookmark brings its key back.
func (s *Screen) address(part string) string {
	query := url.Values{"class": {s.class.Name}, "students": {strconv.Itoa(s.class.Students)}}
	if len(s.names) > 0 {
		query.Set("names", strings.Join(s.names, "\n"))
	}
	return strings.TrimSuffix("/exercises/"+part, "/") + "?" + query.Encode()
}

// changed follows a change to the form.
func (s *Screen) changed(err error) error {
	s.app.Host.SetFragment(s.address(s.app.Location.Rest), true)
	s.draw()
	return err
}

func (s *Screen) draw() {
	if s.drawn == s.class {
		return
	}
	s.task.Cancel()
	s.drawn, s.sheets = s.class, nil
	s.task = classJob.Start(s.app.Background, s.class, func(sheets []sheet, err error) {
		s.sheets = sheets
		if err != nil {
			s.drawn = class{}
			s.form.Fail("exercises-address", "", err)
		}
	})
}

// name returns a student's name, or nothing for a spare sheet.
func (s *Screen) name(student int) string {
	if student < len(s.names) {
		return s.names[student]
	}
	return ""
}

// link opens a sheet. It leaves out the class's name, which would lead to the key.
func (s *Screen) link(seed int, name string) string {
	site, _, _ := strings.Cut(s.app.Host.Address(), "?")
	link := site + "#/exercises?sheet=" + strconv.Itoa(seed)
	if name != "" {
		link += "&name=" + url.QueryEscape(name)
	}
	return link
}
