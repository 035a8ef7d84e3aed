package storage

import (
	"maps"
	"slices"
	"strings"

	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
)

// Shelf is any number of texts under one prefix, for work that needs more than one Record.
// What storage will not take stays in memory, and the visitor is told.
type Shelf struct {
	slot
	prefix string
	memory map[string]string
}

// NewShelf returns the texts whose keys start with prefix.
func NewShelf(a *app.App, prefix string) *Shelf {
	return &Shelf{slot: slot{app: a}, prefix: Key(a.Host, prefix), memory: map[string]string{}}
}

func (s *Shelf) detached() bool { return browser.Embedded(s.app.Host) }

// Names lists the texts, in storage or in memory.
func (s *Shelf) Names() []string {
	names := slices.Collect(maps.Keys(s.memory))
	if !s.detached() {
		keys, err := s.app.Host.Storage().Keys()
		if err != nil {
			s.tell(blocked)
			keys = nil
		}
		for _, key := range keys {
			if name, ours := strings.CutPrefix(key, s.prefix); ours {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Get returns a text, and whether there is one.
func (s *Shelf) Get(name string) (string, bool) {
	if value, found := s.memory[name]; found || s.detached() {
		return value, found
	}
	value, found, err := s.app.Host.Storage().Get(s.prefix + name)
	if err != nil {
		s.tell(blocked)
		return "", false
	}
	return value, found
}

// Put keeps a text, and reports whether it reached storage.
func (s *Shelf) Put(name, value string) bool {
	s.Hold(name, value)
	if s.detached() {
		return false
	}
	storage := s.app.Host.Storage()
	if _, _, err := storage.Get(s.prefix); err != nil {
		s.tell(blocked)
		return false
	}
	if storage.Set(s.prefix+name, value) != nil {
		s.tell(full)
		return false
	}
	delete(s.memory, name)
	s.tell(none)
	return true
}

// Hold keeps a text in memory only.
func (s *Shelf) Hold(name, value string) { s.memory[name] = value }

// Held reports whether a text is in memory only.
func (s *Shelf) Held(name string) bool {
	_, held := s.memory[name]
	return held
}

// Release drops a text from memory, and leaves storage as it is.
func (s *Shelf) Release(name string) { delete(s.memory, name) }

// Remove deletes a text.
func (s *Shelf) Remove(name string) {
	s.Release(name)
	if !s.detached() && s.app.Host.Storage().Remove(s.prefix+name) != nil {
		s.tell(blocked)
	}
}
