package lessons

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/charset"
	"coldend/internal/files/link"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/training/course"
	"coldend/internal/training/lesson"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/job"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

const (
	linkKey = "lesson"
	// freshKey marks the link of a puzzle that has just been made.
	freshKey = "new"
	mostKept = 30
)

// loader takes in a teacher's lessons, one at a time.
type loader struct {
	task     *job.Task
	problems []string
	// link is one that could not be copied, and sample the built-in lesson to download.
	link   string
	sample int
}

func (s *screen) loadFiles(files []html.File) {
	s.loader.task.Cancel()
	s.loader.problems, s.loader.link = nil, ""
	s.app.Host.Focus("lesson-file")
	s.loadEach(files)
}

func (s *screen) loadEach(files []html.File) {
	if len(files) == 0 {
		return
	}
	file := files[0]
	done := func(_ string, err error) {
		if err != nil {
			s.loader.problems = append(s.loader.problems, problem.InFile(file.Name, err).Error())
		}
		s.loadEach(files[1:])
	}
	if file.Size > lesson.MaxFileBytes {
		done("", lesson.TooLarge())
		return
	}
	file.Read(func(data []byte, err error) {
		if err != nil {
			done("", problem.At("", "the file cannot be read: {0}. Check its name and folder.", err.Error()))
			return
		}
		s.load(file.Name, data, done)
	})
}

func (s *screen) openLink(packed string, fresh bool) {
	s.loader.task.Cancel()
	s.loader.problems = nil
	address := s.app.Host.Fragment()
	done := func(name string, err error) {
		switch {
		case err != nil:
			s.app.Warn("lesson", i18n.T("The lesson in this link cannot be opened: {0}", err.Error()))
		case s.app.Host.Fragment() == address:
			s.show(name)
			if fresh {
				s.offer(s.shelf.Lessons[s.shelf.index(name)])
			}
		}
	}
	if data, err := link.Unpack(packed); err != nil {
		done("", err)
	} else {
		s.load("", data, done)
	}
}

// offer says that a lesson is kept, and how to hand it on.
func (s *screen) offer(own owned) {
	s.app.Notify(app.Notice{ID: "lesson", Text: i18n.T("{0} is checked, and kept among your own lessons.", i18n.Quote(own.Title)), Actions: []app.Action{
		{Label: i18n.T("Copy link"), Do: func() { s.share(own) }}, {Label: i18n.T("Download"), Do: func() { s.download(own) }},
	}})
}

// load checks a lesson, has the worker do its tasks, and keeps it.
func (s *screen) load(fileName string, data []byte, done func(name string, err error)) {
	l, err := lesson.Read(fileName, data)
	if err != nil {
		done("", err)
		return
	}
	data, _ = charset.Unicode(data) // Read has seen it succeed
	own := owned{Name: l.OwnName(), Title: l.Title, FileName: fileName, File: string(data)}
	s.loader.task = verifyJob.Start(s.worker, request{Lesson: l}, func(_ struct{}, err error) {
		if err == nil {
			err = s.keep(own)
		}
		done(own.Name, err)
	})
}

// keep shelves a lesson. A file takes the place of its earlier version; a link never replaces anything.
func (s *screen) keep(own owned) (err error) {
	s.changeShelf(func(kept *shelf) {
		if kept.index(own.Name) >= 0 {
			return
		}
		earlier := slices.IndexFunc(kept.Lessons, func(o owned) bool {
			return own.FileName != "" && o.FileName == own.FileName && o.Title == own.Title
		})
		switch {
		case earlier >= 0:
			kept.Lessons[earlier] = own
		case len(kept.Lessons) >= mostKept:
			err = problem.At("", "this browser already keeps {0} lessons. Remove one first.", mostKept)
		default:
			kept.Lessons = append(kept.Lessons, own)
		}
	})
	if err == nil && own.FileName != "" {
		s.app.Inform("lesson", i18n.T("{0} is loaded, and every task in it can be done.", i18n.Quote(own.Title)))
	}
	return err
}

func (s *screen) remove(own owned) {
	s.changeShelf(func(kept *shelf) {
		kept.Lessons = slices.DeleteFunc(kept.Lessons, func(o owned) bool { return o.Name == own.Name })
	})
	s.app.Host.Focus("lesson-file")
	s.app.Notify(app.Notice{ID: "removed-" + own.Name, Text: i18n.T("{0} is removed.", i18n.Quote(own.Title)), Actions: []app.Action{{
		Label: i18n.T("Undo"), Do: func() {
			s.changeShelf(func(kept *shelf) {
				if kept.index(own.Name) < 0 {
					kept.Lessons = append(kept.Lessons, own)
				}
			})
		},
	}}})
}

func (s *screen) share(own owned) {
	packed, err := link.Pack(json.RawMessage(own.File))
	if err != nil {
		s.app.Warn("lesson", err.Error())
		return
	}
	address := s.app.Host.Address() + "#/lessons?" + linkKey + "=" + packed
	s.app.Host.Copy(address, func(err error) {
		s.loader.link = ""
		switch {
		case err != nil:
			s.loader.link = address
			s.app.Host.Focus("lesson-link")
		case len(address) > link.Longest:
			s.app.Warn("lesson", i18n.T("The link is copied, but it is so long that mail or chat may cut it short. The file is safer."))
		default:
			s.app.Inform("lesson", i18n.T("The link is copied. It holds the whole lesson."))
		}
	})
}

func (s *screen) download(own owned) {
	file := []byte(own.File)
	if indented := new(bytes.Buffer); !strings.Contains(own.File, "\n") && json.Indent(indented, file, "", "  ") == nil && indented.Len() <= lesson.MaxFileBytes {
		file = indented.Bytes()
	}
	s.app.Host.Download(cmp.Or(own.FileName, "lesson.json"), "application/json", file)
}

func (s *screen) viewOwn() *html.Node {
	list := html.El("ul.own-lessons")
	for i, own := range s.shelf.Lessons {
		button := func(id, label string, do func(owned)) *html.Node {
			return widget.Button(label, func() { do(own) }, html.A("id", id+strconv.Itoa(i)), html.A("aria-describedby", "own-"+strconv.Itoa(i)))
		}
		about := html.El("div", linkTo("lessons/"+own.Name, own.Title, html.A("id", "own-"+strconv.Itoa(i)), html.Class("strong")))
		var offer *html.Node
		if e, err := s.find(own.Name); err == nil {
			about.Add(html.El("p", e.Summary), widget.Note(s.standing(e)))
			offer = button("offer-", i18n.T("Add to the course"), func(owned) { s.app.Go((&course.Item{OwnLesson: e.Lesson}).Offer()) })
		}
		list.Add(html.El("li.spread", html.Key(own.Name), about,
			html.El("div.row", button("share-", i18n.T("Copy link"), s.share), offer,
				button("download-", i18n.T("Download"), s.download), button("remove-", i18n.T("Remove"), s.remove))))
	}
	problems := html.El("div.stack", html.A("id", "lesson-problems"), html.A("role", "alert"))
	for _, message := range s.loader.problems {
		problems.Add(html.El("p.problem", message))
	}
	builtins := lesson.Builtins()
	var titles []string
	for _, builtin := range builtins {
		titles = append(titles, i18n.Name(builtin.Lesson().Title))
	}
	return widget.Card("own", i18n.T("Your own lessons"),
		widget.Note(i18n.T("A lesson is a small text file: a line, some glass, your words and a task. "+
			"Download one to start from, edit it, and load it here. It is checked, kept in this browser, and can be shared by link.")),
		html.If(len(list.Children) > 0, list),
		s.viewUncopied(),
		html.El("div.own-tools",
			widget.Field("lesson-sample", i18n.T("Start from a built-in lesson"), html.El("div.row",
				widget.SelectIndex("lesson-sample", s.loader.sample, titles, func(i int) { s.loader.sample = i }),
				widget.Button(i18n.T("Download"), func() {
					sample := builtins[s.loader.sample]
					s.app.Host.Download(sample.Name+".json", "application/json", sample.File)
				}, html.A("id", "download-sample")))),
			widget.FilePicker("lesson-file", i18n.T("Load a lesson file, or drop it on this page"),
				func(e *html.Event) { s.loadFiles(e.Files) }, widget.AcceptJSON, html.Flag("multiple", true))),
		problems)
}

func (s *screen) viewUncopied() *html.Node {
	return html.If(s.loader.link != "", widget.Field("lesson-link", i18n.T("The browser would not copy the link. Copy it from here."),
		html.El("input", html.A("id", "lesson-link"), html.A("type", "text"), html.Flag("readonly", true), html.A("value", s.loader.link))))
}

// viewLoading shows that a lesson is being checked, which a large one may take a while over.
func (s *screen) viewLoading() *html.Node {
	task := s.loader.task
	if !task.Running() {
		return nil
	}
	label := i18n.T("Checking the lesson by doing its tasks…")
	return html.El("div.card.row", html.A("id", "lesson-loading"), html.El("p", html.A("role", "status"), label),
		widget.Progress(label, task.Progress), widget.Button(i18n.T("Cancel"), task.Cancel))
}
