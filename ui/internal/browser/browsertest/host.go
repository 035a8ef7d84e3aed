// Package browsertest is a browser for tests: its clock moves when told to, and its workers
// run in the test's own goroutine.
package browsertest

import (
	"bytes"
	"errors"
	"maps"
	"slices"
	"time"

	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/job"
)

// Host implements browser.Host. Its exported fields may be read and set.
type Host struct {
	Media     map[string]bool
	Assets    map[string][]byte
	Downloads map[string][]byte
	Root      map[string]string
	URL       string
	Clipboard string
	Title     string
	Focused   string
	Preferred []string
	Prints    int
	Reloads   int
	Store     *Storage
	TabStore  *Storage
	Workers   []*Worker
	// AskedToKeep says that the page has asked for lasting storage, and WillNotKeep has that refused.
	AskedToKeep, WillNotKeep bool
	// Course makes the page a SCORM package's, and API is the learning system around it.
	Course string
	API    func(function string, args ...string) string
	// Failures lists the jobs that ended in a fault of ours, such as a panic.
	Failures []string
	// JobReadings, if set, gives workers a clock that moves only when it is read, and fails
	// a job that reads it more often than this. Jobs are then short, and the same on every run.
	JobReadings int

	now        time.Duration
	fragment   string
	fullscreen bool
	timers     []*timer
	listeners  map[string][]func()
}

type timer struct {
	due time.Duration
	do  func()
}

// New returns a browser whose reader asks for reduced motion, so that lines open paused.
func New() *Host {
	return &Host{
		Media: map[string]bool{browser.ReducedMotion: true}, Assets: map[string][]byte{}, Downloads: map[string][]byte{}, Root: map[string]string{},
		Store: &Storage{Items: map[string]string{}}, TabStore: &Storage{Items: map[string]string{}}, listeners: map[string][]func(){}, URL: "http://localhost/",
	}
}

// Pass moves the clock, and runs the timers and worker messages that are then due.
func (b *Host) Pass(d time.Duration) {
	b.now += d
	for _, t := range slices.Clone(b.timers) {
		if i := slices.Index(b.timers, t); i >= 0 && t.due <= b.now {
			b.timers = slices.Delete(b.timers, i, i+1)
			t.do()
		}
	}
	for _, w := range b.Workers {
		w.work()
	}
}

// Busy reports whether any worker has work waiting.
func (b *Host) Busy() bool {
	return slices.ContainsFunc(b.Workers, func(w *Worker) bool { return len(w.inbox) > 0 })
}

// Fire raises an event of the window.
func (b *Host) Fire(event string) {
	for _, do := range b.listeners[event] {
		do()
	}
}

// Now implements browser.Host.
func (b *Host) Now() time.Duration { return b.now }

// Date implements browser.Host.
func (b *Host) Date() time.Time { return time.Date(2026, 1, 5, 9, 0, 0, 0, time.UTC).Add(b.now) }

// After implements browser.Host.
func (b *Host) After(delay time.Duration, do func()) (cancel func()) {
	t := &timer{b.now + delay, do}
	b.timers = append(b.timers, t)
	return func() { b.timers = slices.DeleteFunc(b.timers, func(other *timer) bool { return other == t }) }
}

// Address implements browser.Host.
func (b *Host) Address() string { return b.URL }

// Fragment implements browser.Host.
func (b *Host) Fragment() string { return b.fragment }

// SetFragment implements browser.Host.
func (b *Host) SetFragment(fragment string, replace bool) {
	if changed := fragment != b.fragment; changed && !replace {
		b.After(0, func() { b.Fire("hashchange") })
	}
	b.fragment = fragment
}

// SetTitle implements browser.Host.
func (b *Host) SetTitle(title string) { b.Title = title }

// SetRoot implements browser.Host.
func (b *Host) SetRoot(attribute, value string) { b.Root[attribute] = value }

// Listen implements browser.Host.
func (b *Host) Listen(event string, do func()) { b.listeners[event] = append(b.listeners[event], do) }

// Asset implements browser.Host.
func (b *Host) Asset(path string, done func([]byte, error)) {
	b.After(0, func() {
		if data, ok := b.Assets[path]; ok {
			done(data, nil)
		} else {
			done(nil, errors.New("no asset "+path))
		}
	})
}

// SiteFiles implements browser.Host, from Assets.
func (b *Host) SiteFiles(done func(map[string][]byte, error)) {
	b.After(0, func() { done(maps.Clone(b.Assets), nil) })
}

// Preloaded implements browser.Host, from Assets.
func (b *Host) Preloaded(name string) []byte { return b.Assets[name] }

// Reload implements browser.Host.
func (b *Host) Reload() { b.Reloads++ }

// Download implements browser.Host.
func (b *Host) Download(name, _ string, data []byte) { b.Downloads[name] = data }

// Copy implements browser.Host.
func (b *Host) Copy(text string, done func(error)) {
	b.Clipboard = text
	done(nil)
}

// Print implements browser.Host.
func (b *Host) Print() { b.Prints++ }

// SetFullscreen implements browser.Host.
func (b *Host) SetFullscreen(on bool) { b.fullscreen = on }

// Fullscreen implements browser.Host.
func (b *Host) Fullscreen() bool { return b.fullscreen }

// Focus implements browser.Host.
func (b *Host) Focus(id string) { b.Focused = id }

// Matches implements browser.Host.
func (b *Host) Matches(query string) bool { return b.Media[query] }

// Languages implements browser.Host.
func (b *Host) Languages() []string { return b.Preferred }

// Storage implements browser.Host.
func (b *Host) Storage() browser.Storage { return b.Store }

// TabStorage implements browser.Host.
func (b *Host) TabStorage() browser.Storage { return b.TabStore }

// AskToKeep implements browser.Host.
func (b *Host) AskToKeep() { b.AskedToKeep = true }

// MayClear implements browser.Host.
func (b *Host) MayClear() bool { return b.AskedToKeep && b.WillNotKeep }

// Storage is local storage that can be made to fail.
type Storage struct {
	Items             map[string]string
	ReadErr, WriteErr error
}

// Get implements browser.Storage.
func (s *Storage) Get(key string) (string, bool, error) {
	value, found := s.Items[key]
	return value, found, s.ReadErr
}

// Set implements browser.Storage.
func (s *Storage) Set(key, value string) error {
	if s.WriteErr == nil {
		s.Items[key] = value
	}
	return s.WriteErr
}

// Remove implements browser.Storage.
func (s *Storage) Remove(key string) error {
	delete(s.Items, key)
	return nil
}

// Keys implements browser.Storage.
func (s *Storage) Keys() ([]string, error) { return slices.Sorted(maps.Keys(s.Items)), s.ReadErr }

// Worker is a worker that does its work during Pass.
type Worker struct {
	// Stuck makes it ignore its messages.
	Stuck      bool
	Terminated bool
	inbox      [][]byte
	handle     func([]byte)
	died       func(string)
}

const tooLong = "the test gave up on this job"

// Spawn implements browser.Host.
func (b *Host) Spawn(receive func([]byte), died func(string)) browser.Port {
	began, readings, allowed := time.Now(), 0, 0
	clock := func() time.Duration {
		if b.JobReadings == 0 {
			return time.Since(began)
		}
		readings++
		if readings > allowed {
			panic(tooLong)
		}
		return time.Duration(readings) * 4 * time.Millisecond
	}
	serve := job.Serve(clock, func(message []byte) {
		if bytes.HasPrefix(message, []byte(`{"failure":`)) && !bytes.Contains(message, []byte(tooLong)) {
			b.Failures = append(b.Failures, string(message))
		}
		receive(message)
	})
	w := &Worker{died: died, handle: func(message []byte) {
		allowed = readings + b.JobReadings
		serve(message)
	}}
	b.Workers = append(b.Workers, w)
	return w
}

// Post implements browser.Port.
func (w *Worker) Post(message []byte) { w.inbox = append(w.inbox, message) }

// Terminate implements browser.Port.
func (w *Worker) Terminate() { w.Terminated, w.inbox = true, nil }

// Kill ends the worker as a crash would.
func (w *Worker) Kill() { w.died("killed") }

func (w *Worker) work() {
	for n := len(w.inbox); n > 0 && len(w.inbox) > 0 && !w.Stuck; n-- {
		message := w.inbox[0]
		w.inbox = w.inbox[1:]
		w.handle(message)
	}
}
