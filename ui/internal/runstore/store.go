package runstore

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"coldend/internal/files/runfile"
	"coldend/internal/problem"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/player"
)

const (
	format = 1
	// Keys on the shelf. A map is stored once, however many runs use it.
	runKey, mapKey = "run/", "map/"
)

// entry is one run in storage. Its id is a hash of the run apart from its cuts, so an edited
// run is a new entry and no tab ever writes over another's edits.
type entry struct {
	Format int `json:"format"`
	// Saved is in milliseconds since 1970.
	Saved int64 `json:"saved"`
	place
	// Own says that the line is not a built-in one, and Line is the same for its versions.
	Own  bool   `json:"own,omitempty"`
	Line string `json:"line"`
	// These describe the run to the list of recent work, which need not then parse it.
	Name    string `json:"name"`
	MapName string `json:"map_name,omitempty"`
	Map     string `json:"map,omitempty"`
	Method  string `json:"method"`
	Edits   int    `json:"edits,omitempty"`
	Length  int    `json:"length_mm"`
	// Run is a run document, but for its map and its cuts.
	Run  json.RawMessage    `json:"run"`
	Cuts runfile.StoredCuts `json:"cuts,omitzero"`

	id string
	// unreadable marks what is damaged or from a newer Coldend. It is never written over.
	unreadable bool
}

// place is how a run was being watched.
type place struct {
	Position int  `json:"position_mm"`
	Speed    int  `json:"speed"`
	Paused   bool `json:"paused,omitempty"`
}

// trivial reports whether nothing but a position would be lost with the entry.
func (e *entry) trivial() bool { return !e.Own && e.Edits == 0 && !e.unreadable }

// store is the saved runs.
type store struct {
	shelf *storage.Shelf
	// builtIn holds lineOf each preset.
	builtIn []string
}

// lineOf is the same for runs that differ only in seed, planner and edits.
func lineOf(spec player.Spec) string {
	key := ""
	if spec.Map != nil {
		key = spec.Map.Key
	}
	return runfile.Checksum(append(spec.Scenario.WithSeed(0).Encode(), key...))
}

// describe returns the entry for a run of a line.
func (s *store) describe(spec player.Spec, line, method string) *entry {
	e := &entry{
		Format: format, Line: line, Own: !slices.Contains(s.builtIn, line),
		Name: spec.Scenario.Name, Method: method, Edits: len(spec.Edits), Length: spec.Scenario.Ribbon.Length,
	}
	if spec.Map != nil {
		e.MapName, e.Map, spec.Map = spec.Map.Name, spec.Map.Key, nil
	}
	e.Run, _ = json.Marshal(runfile.Run{Spec: runfile.Spec(spec)}.Document()) // a line that plays has only finite numbers
	e.id = e.hash()
	return e
}

func (e *entry) hash() string { return runfile.Checksum(append(slices.Clip(e.Run), e.Map...)) }

// continues reports whether an entry has all of another's cuts.
func (e *entry) continues(other *entry) bool {
	return strings.HasPrefix(string(e.Cuts.Made), string(other.Cuts.Made))
}

// get returns the entry with an id, or nil.
func (s *store) get(id string) *entry {
	stored, found := s.shelf.Get(runKey + id)
	if !found {
		return nil
	}
	e := &entry{id: id}
	if json.Unmarshal([]byte(stored), e) != nil || e.Format != format || e.hash() != strings.TrimRight(id, "+") || e.Cuts.Damaged() {
		return &entry{id: id, Format: e.Format, unreadable: true}
	}
	return e
}

// list returns the entries, the latest first.
func (s *store) list() (all []*entry) {
	for _, name := range s.shelf.Names() {
		if id, isRun := strings.CutPrefix(name, runKey); isRun {
			if e := s.get(id); e != nil {
				all = append(all, e)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *entry) int { return cmp.Compare(b.Saved, a.Saved) })
	return all
}

// put keeps an entry with its map, and reports whether both reached storage. fresh says
// that storage had no such run before. Stored cuts are only ever added to: a run that was cut
// otherwise is kept beside them.
func (s *store) put(e *entry, file *runfile.Map, checkMap bool) (stored, fresh bool) {
	old := s.get(e.id)
	for ; old != nil && (old.unreadable || (!old.continues(e) && !e.continues(old))); old = s.get(e.id) {
		e.id += "+"
	}
	if old != nil && old.continues(e) {
		e.Cuts = old.Cuts
	}
	fresh = old == nil || s.shelf.Held(runKey+e.id)
	data, _ := json.Marshal(e) // Run is JSON already
	if file != nil && (checkMap || fresh) && !s.putMap(file) {
		s.shelf.Hold(runKey+e.id, string(data))
		return false, fresh
	}
	return s.shelf.Put(runKey+e.id, string(data)), fresh
}

// putMap may mend a damaged copy: the key is a checksum, so only these defects belong under it.
func (s *store) putMap(file *runfile.Map) bool {
	name, defects := mapKey+file.Key, runfile.WriteMap(file).Defects
	if kept, _ := s.shelf.Get(name); kept == defects && !s.shelf.Held(name) {
		return true
	}
	return s.shelf.Put(name, defects)
}

// document returns an entry's run with its map and cuts, unchecked.
func (s *store) document(e *entry) (runfile.Document, error) {
	if e.unreadable {
		return runfile.Document{}, problem.At("", "it is damaged, or comes from a newer Coldend.")
	}
	d, err := runfile.Decode(e.Run)
	d.Position, d.Speed = e.Position, e.Speed
	d.SetCuts(e.Cuts)
	if e.Map != "" {
		defects, _ := s.shelf.Get(mapKey + e.Map) // a missing one fails its checksum
		d.Map = &runfile.StoredMap{Name: e.MapName, Key: e.Map, Defects: defects}
	}
	return d, err
}

func (s *store) load(e *entry) (runfile.Run, error) {
	d, err := s.document(e)
	if err != nil {
		return runfile.Run{}, err
	}
	return d.Run()
}

// export returns an entry as a file: a run file, or else the text as it was stored.
func (s *store) export(e *entry) (name string, data []byte) {
	if d, err := s.document(e); err == nil {
		if data, err := json.MarshalIndent(d, "", " "); err == nil {
			return fileName(e.Name), data
		}
	}
	stored, _ := s.shelf.Get(runKey + e.id)
	return "coldend-unreadable.txt", []byte(stored)
}

// remove deletes an entry, and returns how to put it back.
func (s *store) remove(e *entry) (undo func()) {
	run, _ := s.shelf.Get(runKey + e.id)
	defects, hasMap := s.shelf.Get(mapKey + e.Map)
	s.shelf.Remove(runKey + e.id)
	s.sweepMaps()
	return func() {
		if hasMap && !s.shelf.Put(mapKey+e.Map, defects) {
			s.shelf.Hold(runKey+e.id, run)
			return
		}
		s.shelf.Put(runKey+e.id, run)
	}
}

// sweepMaps deletes the maps that no run uses. An unreadable run may use any.
func (s *store) sweepMaps() {
	all := s.list()
	for _, name := range s.shelf.Names() {
		key, isMap := strings.CutPrefix(name, mapKey)
		if isMap && !slices.ContainsFunc(all, func(e *entry) bool { return e.unreadable || e.Map == key }) {
			s.shelf.Remove(name)
		}
	}
}

// How much recent work is kept.
const (
	versionsKept = 3
	builtInKept  = 8
)

// prune deletes old versions, and old runs of built-in lines. The latest versions of a
// visitor's own line stay until the visitor removes them.
func (s *store) prune(current *entry) {
	versions, builtIn := map[string]int{}, 0
	for _, e := range s.list() {
		switch {
		case e.unreadable:
			continue
		case e.id == current.id:
		case e.trivial() || versions[e.Line] >= versionsKept || (!e.Own && builtIn >= builtInKept):
			s.shelf.Remove(runKey + e.id)
			continue
		}
		versions[e.Line]++
		if !e.Own {
			builtIn++
		}
	}
}
