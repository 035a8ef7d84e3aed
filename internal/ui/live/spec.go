// Package live plays runs in the page. Each lane keeps its own line.Line, which judges
// and counts; a worker makes the decisions, a little ahead of the bridges.
package live

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"hash/fnv"
	"slices"
	"strconv"

	"coldend/internal/engine/defects"
	"coldend/internal/engine/glass"
	"coldend/internal/engine/line"
	"coldend/internal/engine/methods"
	"coldend/internal/engine/scenario"
	"coldend/internal/ui/job"
)

// Spec is all that fixes a run. A job's request that embeds one takes its map along.
// Its scenario and map are shared: Clone a scenario before changing it.
type Spec struct {
	Scenario *scenario.Scenario `json:"scenario"`
	Map      *Map               `json:"map,omitempty"`
	Planner  methods.Choice     `json:"planner"`
	Edits    []line.Edit        `json:"edits,omitempty"`
}

// Map is a defect map from a user's file, packed for the trip to a worker.
type Map struct {
	Name string `json:"name"`
	Key  string `json:"key"`

	packed   []byte
	unpacked *defects.Map
}

// Pack writes defects compactly, for NewMap.
func Pack(list []glass.Defect) []byte {
	var packed []byte
	x := 0
	for _, d := range slices.SortedFunc(slices.Values(list), glass.CompareDefects) {
		for _, n := range [...]int{d.X - x, d.Y, d.Length, d.Width, d.Grade} {
			packed = binary.AppendUvarint(packed, uint64(n))
		}
		x = d.X
	}
	return packed
}

// NewMap returns the map that Pack wrote. name is its file's.
func NewMap(name string, packed []byte) *Map {
	hash := fnv.New64a()
	hash.Write(packed)
	return &Map{Name: name, Key: "map:" + strconv.FormatUint(hash.Sum64(), 36), packed: packed}
}

// Packed returns what NewMap was given.
func (m *Map) Packed() []byte { return m.packed }

// ErrDamagedMap says that packed defects were not written by Pack.
var ErrDamagedMap = errors.New("the defect map is damaged")

// Defects unpacks the map, once.
func (m *Map) Defects() (*defects.Map, error) {
	if m.unpacked != nil {
		return m.unpacked, nil
	}
	list := make([]glass.Defect, 0, len(m.packed)/5) // a defect takes five bytes or more
	for rest, x := m.packed, 0; len(rest) > 0; {
		var n [5]int
		for i := range n {
			value, size := binary.Uvarint(rest)
			if size <= 0 || value > 2*scenario.MaxLength {
				return nil, ErrDamagedMap
			}
			n[i], rest = int(value), rest[size:]
		}
		if x += n[0]; n[2] == 0 || n[3] == 0 || n[4] >= glass.MaxGrades {
			return nil, ErrDamagedMap
		}
		list = append(list, glass.Defect{X: x, Y: n[1], Length: n[2], Width: n[3], Grade: n[4]})
	}
	m.unpacked = defects.NewMap(list)
	return m.unpacked, nil
}

// Blobs implements job.Carrier.
func (s Spec) Blobs() []job.Blob {
	if s.Map == nil {
		return nil
	}
	return []job.Blob{{Key: s.Map.Key, Data: s.Map.packed}}
}

// workerMap is the last map that this worker unpacked.
var workerMap = &Map{}

// Setup returns the run's setup. c is the running job's context, or nil in the page.
func (s Spec) Setup(c *job.Context) (setup line.Setup, err error) {
	setup = line.Setup{Scenario: s.Scenario, Planner: s.Planner}
	file := s.Map
	if c != nil {
		setup.Clock = c.Clock
		if file != nil {
			if workerMap.Key != file.Key {
				workerMap = &Map{Key: file.Key, packed: c.Blob(file.Key)}
			}
			file = workerMap
		}
	}
	if file != nil {
		setup.Map, err = file.Defects()
	}
	return setup, err
}

// Moment is a run at one point, enough for a worker to carry on from there.
type Moment struct {
	Spec
	State line.State `json:"state"`
}

// workerLines saves enumerating a scenario's configurations for every request.
var workerLines = map[string]*line.Line{}

// Line returns a line at the moment, for a job to use until it returns.
func (m Moment) Line(c *job.Context) (*line.Line, error) {
	const linesKept = 8
	start := m.Spec
	start.Edits = nil
	key, err := json.Marshal(start)
	if err != nil {
		return nil, err
	}
	l := workerLines[string(key)]
	if l == nil {
		setup, err := m.Setup(c)
		if err != nil {
			return nil, err
		}
		if l, err = line.New(setup); err != nil {
			return nil, err
		}
		if len(workerLines) == linesKept {
			clear(workerLines)
		}
		workerLines[string(key)] = l
	}
	return l, l.Restore(m.State, m.Edits)
}
