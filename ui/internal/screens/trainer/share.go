package trainer

import (
	"strings"

	"coldend/internal/files/link"
	"coldend/internal/i18n"
	"coldend/internal/training/envelope"
	"coldend/internal/training/scorm"
	"coldend/ui/internal/app"
	"coldend/ui/internal/html"
	"coldend/ui/internal/html/widget"
)

// longestCode is the longest link that is drawn as a QR code. Codes hold twice as much, in squares too fine for a room.
const longestCode = 1500

// sharer hands the editor's course out: by link, by QR code, or as a SCORM package.
type sharer struct {
	*editor
	code    widget.Memo[string]
	packing bool
}

// urlOf leaves out the trainer's own query, such as "?projector".
func urlOf(a *app.App, address string) string {
	site, _, _ := strings.Cut(a.Host.Address(), "?")
	return site + "#/" + address
}

// linkRow is a link in its box, with the way to copy it and to try it. kind is "course" or "shift".
func linkRow(a *app.App, kind, address, copyID string) *html.Node {
	url, box := urlOf(a, address), kind+"-link"
	copied := func(err error) {
		if err != nil {
			a.Warn("copy", i18n.T("The browser would not copy it. Select the link in its box, and copy it from there."))
			a.Host.Focus(box)
			return
		}
		a.Inform("copy", i18n.T("The link is copied."))
	}
	return html.El("div.row.trainer-url",
		html.El("input", html.A("id", box), html.A("type", "text"), html.Flag("readonly", true), html.A("aria-label", i18n.T("Link")), html.A("value", url)),
		widget.Button(i18n.T("Copy the link"), func() { a.Host.Copy(url, copied) }, html.Class("primary"), html.A("id", copyID)),
		html.El("a.button", html.A("id", "try-"+kind), html.A("href", "#/"+address), i18n.T("Try it")),
		html.If(len(url) > link.Longest, html.El("p.problem", i18n.T("This link is long, and some mail programs will cut it short. Send it in a document."))))
}

func (s *sharer) view() *html.Node {
	title := i18n.T("1. Set a course")
	if s.address == "" {
		return widget.Card("set-course", title, widget.Note(i18n.T("The course is empty. Add a lesson, a shift or a puzzle.")), s.editor.view())
	}
	c, url := s.course, urlOf(s.app, s.address)
	local := !strings.HasPrefix(url, "http") || strings.Contains(url, "//localhost") || strings.Contains(url, "//127.")
	return widget.Card("set-course", title, html.El("div.trainer-share",
		html.El("div.stack",
			html.El("div", html.El("h3", html.A("id", "set-title"), i18n.Name(c.Title)), widget.Note(html.A("id", "set-about"),
				i18n.N(len(c.Items), "{0} part, with a pass mark of {1}. Course {2}.", "{0} parts, with a pass mark of {1}. Course {2}.", c.PassMark, c.Code()))),
			linkRow(s.app, "course", s.address, "copy-course"),
			html.If(local, widget.Note(html.A("id", "local-link"), i18n.T("This link works only on this computer. For a class, put Coldend on a web server."))),
			html.El("div.row",
				html.If(len(url) <= longestCode, html.El("a.button", html.A("id", "show-code"), html.A("href", "#/trainer/"+posterPath),
					i18n.T("Project or print the QR code"))),
				widget.Button(i18n.T("Download as SCORM 1.2"), s.pack, html.A("id", "pack-scorm"), widget.Inactive(s.packing)))),
		s.viewCode()), s.editor.view())
}

func (s *sharer) viewCode() *html.Node {
	url := urlOf(s.app, s.address)
	if len(url) > longestCode {
		return html.El("p.problem", html.A("id", "no-code"),
			i18n.T("This course is too long for a QR code: its link has {0} characters, and the limit is {1}. Send the link, or leave out a part of your own.",
				len(url), longestCode))
	}
	return s.code.View(url, func() *html.Node { return qrCode(url) })
}

// poster is the code alone, for a projector or a wall.
func (s *sharer) poster() *html.Node {
	const typable = 90
	url := urlOf(s.app, s.address)
	return html.El("div.trainer-poster", html.Key("poster"), s.viewCode(), html.El("div.stack",
		html.El("h1", i18n.Name(s.course.Title)), html.El("p", i18n.T("Point your phone's camera at the code to start.")),
		html.If(len(url) <= typable, html.El("p.strong", url)), widget.Note(i18n.T("Course {0}", s.course.Code())),
		html.El("div.row.trainer-buttons", widget.Button(i18n.T("Print"), s.app.Host.Print, html.A("id", "print-code")),
			html.El("a.button", html.A("id", "close-code"), html.A("href", "#/trainer"), i18n.T("Close")))))
}

func (s *sharer) pack() {
	if s.packing {
		return
	}
	s.packing = true
	c := s.course
	s.app.Inform("scorm", i18n.T("Packing the course…"))
	s.app.Host.SiteFiles(func(site map[string][]byte, err error) {
		s.packing = false
		var zipped []byte
		if err == nil {
			zipped, err = scorm.Pack(c, i18n.Name(c.Title), site, s.app.Host.Date())
		}
		if err != nil {
			s.app.Warn("scorm", i18n.T("That did not work: {0}", err.Error()))
			return
		}
		name := strings.TrimSuffix(envelope.FileName(i18n.Name(c.Title), "scorm"), ".json") + ".zip"
		s.app.Host.Download(name, "application/zip", zipped)
		s.app.Inform("scorm", i18n.T("Saved as {0}. Upload it to your learning system as it is.", name))
	})
}
