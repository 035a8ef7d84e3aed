// Package player plays runs in the page. Each lane keeps its own line.Line, which judges
// and counts; a worker makes the decisions, a little ahead of the bridges.
package player

import (
	"encoding/json"

	"coldend/engine/line"
	"coldend/internal/files/runfile"
	"coldend/ui/internal/browser/job"
)

// Spec is a run as the page and its workers pass it round. A job's request that embeds one takes its map along.
type Spec runfile.Spec

// Blobs implements job.Carrier.
func (s Spec) Blobs() []job.Blob {
	if s.Map == nil {
		return nil
	}
	return []job.Blob{{Key: s.Map.Key, Data: s.Map.Packed()}}
}

// workerMap is the last map that this worker unpacked.
var workerMap = &runfile.Map{}

// Setup returns the run's setup. c is the running job's context, or nil in the page.
func (s Spec) Setup(c *job.Context) (line.Setup, error) {
	if c != nil && s.Map != nil {
		if workerMap.Key != s.Map.Key {
			workerMap = runfile.NewMap(s.Map.Name, c.Blob(s.Map.Key))
		}
		s.Map = workerMap
	}
	setup, err := runfile.Spec(s).Setup()
	if c != nil {
		setup.Clock = c.Clock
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
		l, err = line.New(setup)
		if err != nil {
			return nil, err
		}
		if len(workerLines) == linesKept {
			clear(workerLines)
		}
		workerLines[string(key)] = l
	}
	l.Recall = nil
	return l, l.Restore(m.State, m.Edits)
}
