// Package storage holds records in the browser's storage. It never writes over what it cannot
// read, and it tells the visitor when something is not kept. Meanwhile, and in an embedded
// page, a record lives in memory until the tab closes.
package storage

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
)

// Record is one stored value, written by encoding/json as {"format": N, "data": T}.
//
// If *T has a method Check() error, a value that fails it counts as damaged. A higher format
// or an unknown key counts as a newer Coldend's. Lower formats are read into the same T.
type Record[T any] struct {
	slot
}

type slot struct {
	app    *app.App
	name   string
	format int
	// unsaved is the latest value if it could not be stored, and over what was stored then.
	unsaved []byte
	over    string
	told    fault
}

type envelope struct {
	Format int             `json:"format"`
	Data   json.RawMessage `json:"data"`
}

// Open returns the record under a key, such as "lessons". Open each key once and share it.
func Open[T any](a *app.App, key string, format int) *Record[T] {
	return &Record[T]{slot{app: a, name: key, format: format}}
}

// Key returns a record's name in storage. It holds the site's folder, so that copies of the
// site on one host keep apart.
func Key(host browser.Host, key string) string {
	address, _, _ := strings.Cut(host.Address(), "?")
	_, address, _ = strings.Cut(address, "://")
	return "coldend:" + address[max(0, strings.Index(address, "/")):strings.LastIndex(address, "/")+1] + ":" + key
}

// Load returns the record as it now stands, and whether there is one. It reads storage each
// time, so call it on entering a screen and on the window's "storage" event, not in View.
func (r *Record[T]) Load() (T, bool) {
	value, found, _ := r.read()
	return value, found
}

// Update reads the record afresh, lets change alter it, and writes it back, so that another
// tab's changes stay. With no record yet, change is given the zero T.
func (r *Record[T]) Update(change func(*T)) {
	value, _, trouble := r.read()
	change(&value)
	data, err := json.Marshal(value)
	if err != nil {
		r.tell(damaged) // such as a NaN, which JSON cannot hold
		return
	}
	r.unsaved, _ = json.Marshal(envelope{r.format, data})
	if trouble != none || browser.Embedded(r.app.Host) {
		return
	}
	if string(r.unsaved) != r.over && r.app.Host.Storage().Set(r.key(), string(r.unsaved)) != nil {
		r.tell(full)
		return
	}
	r.unsaved = nil
	r.tell(none)
	// A few choices, such as the theme, are not worth the question that some browsers then put.
	const longestChoices = 80
	if len(data) > longestChoices {
		r.app.Host.AskToKeep()
	}
}

// Saved reports whether the last Update reached storage.
func (r *Record[T]) Saved() bool { return r.unsaved == nil }

// Remove deletes the record, whatever it holds.
func (r *Record[T]) Remove() {
	r.unsaved = nil
	if !browser.Embedded(r.app.Host) && r.app.Host.Storage().Remove(r.key()) != nil {
		r.tell(blocked)
	}
}

func (s *slot) key() string { return Key(s.app.Host, s.name) }

func (r *Record[T]) read() (value T, found bool, trouble fault) {
	stored, found, trouble := r.fetch()
	if found {
		trouble = r.decode([]byte(stored), &value)
		if trouble != none {
			value, found = *new(T), false
		}
	}
	if trouble != none {
		r.tell(trouble)
	} else if stored != r.over {
		r.unsaved = nil // another tab has saved since
	}
	r.over = stored
	if r.unsaved != nil {
		value = *new(T)
		found = r.decode(r.unsaved, &value) == none
	}
	return value, found, trouble
}

func (s *slot) fetch() (stored string, found bool, trouble fault) {
	if browser.Embedded(s.app.Host) {
		return "", false, none
	}
	stored, found, err := s.app.Host.Storage().Get(s.key())
	if err != nil {
		return "", false, blocked
	}
	return stored, found, none
}

func (s *slot) decode(stored []byte, value any) fault {
	var e envelope
	err := json.Unmarshal(stored, &e)
	if e.Format > s.format {
		return newer
	}
	if err != nil || e.Format < 1 || string(e.Data) == "null" {
		return damaged
	}
	decoder := json.NewDecoder(bytes.NewReader(e.Data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(value); err != nil {
		if !errors.As(err, new(*json.UnmarshalTypeError)) && strings.Contains(err.Error(), "unknown field") {
			return newer
		}
		return damaged
	}
	if checked, ok := value.(interface{ Check() error }); ok && checked.Check() != nil {
		return damaged
	}
	return none
}
