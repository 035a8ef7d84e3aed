package storage

import (
	"strings"

	"coldend/internal/i18n"
	"coldend/ui/internal/app"
)

type fault int

const (
	none fault = iota
	blocked
	full
	damaged
	newer
)

// tell gives the visitor word of a fault once, and withdraws it when it has passed.
func (s *slot) tell(f fault) {
	if f == s.told {
		return
	}
	s.app.Dismiss(s.noticeID())
	s.told = f
	notice := app.Notice{ID: s.noticeID(), Warning: true}
	switch f {
	case none:
		return
	case blocked, full:
		notice.Text = f.ofStorage()
	case newer:
		notice.Text = i18n.T("Saved data ({0}) comes from a newer Coldend. It is left as it is, and changes made here are not saved. "+
			"Reload the page to update.", s.name)
	case damaged:
		notice.Text = i18n.T("Saved data ({0}) is damaged. It is left as it is, and changes made here are not saved until you start afresh.", s.name)
		notice.Actions = []app.Action{{Label: i18n.T("Download it and start afresh"), Do: s.startAfresh}}
	}
	s.app.Notify(notice)
}

// ofStorage words a fault of the whole storage.
func (f fault) ofStorage() string {
	if f == blocked {
		return i18n.T("This browser blocks storage, so your work is lost when the tab closes. " +
			"Allow site data for this page, or use Share to keep a link or a file.")
	}
	return i18n.T("The browser's storage is full, so your latest changes are not saved. What was saved before is untouched. " +
		"Use Share to keep a link or a file, or remove some recent work.")
}

// noticeID is shared where the fault is the whole storage's, so that it is told only once.
func (s *slot) noticeID() string {
	if s.told == blocked || s.told == full {
		return "storage"
	}
	return "storage-" + s.name
}

// startAfresh hands over the damaged text, and stores what this tab has in its place.
func (s *slot) startAfresh() {
	stored, _, trouble := s.fetch()
	s.told = none
	if trouble != none || stored != s.over {
		return // another tab has dealt with it
	}
	s.app.Host.Download("coldend-"+strings.ReplaceAll(s.name, "/", "-")+"-damaged.txt", "text/plain", []byte(stored))
	storage := s.app.Host.Storage()
	switch {
	case storage.Remove(s.key()) != nil:
		s.tell(blocked)
	case s.unsaved != nil && storage.Set(s.key(), string(s.unsaved)) != nil:
		s.over = ""
		s.tell(full)
	default:
		s.unsaved = nil
	}
}
