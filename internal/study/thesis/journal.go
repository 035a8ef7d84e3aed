package thesis

import (
	"bytes"
	"encoding/json"
	"io"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

const journalFormat = 1

// record is one line of a journal.
type record struct {
	Format int `json:"format"`
	run
	Result *result `json:"result"`
}

// journal holds the finished runs, so that an experiment can be stopped and taken up again.
type journal struct {
	results map[string]result
	file    io.Writer // or nil
	// unended says that the file's last line has no line break yet.
	unended bool
}

// openJournal reads a file to its end, where later runs are then added.
func openJournal(file io.ReadWriter, name string) (*journal, error) {
	j := &journal{results: map[string]result{}, file: file}
	if file == nil {
		return j, nil
	}
	text, err := io.ReadAll(file)
	for i, row := range bytes.Split(text, []byte("\n")) {
		j.unended = len(row) > 0
		if len(bytes.TrimSpace(row)) == 0 {
			continue
		}
		var r record
		unreadable := json.Unmarshal(row, &r) != nil
		where := name + ", " + i18n.T("line {0}", i+1)
		switch {
		case r.Format > journalFormat:
			return nil, problem.At(where, "this run was kept in format {0}, by a newer Coldend. Name another file.", r.Format)
		case unreadable || r.Format < 1 || r.Result == nil:
			return nil, problem.At(where, "this is not a run that coldend thesis kept. Remove the line, or name another file.")
		}
		j.results[r.key()] = *r.Result
	}
	return j, err
}

func (j *journal) add(r run, out result) error {
	j.results[r.key()] = out
	if j.file == nil {
		return nil
	}
	row, err := json.Marshal(record{journalFormat, r, &out})
	if err != nil {
		return err
	}
	if j.unended {
		row, j.unended = append([]byte("\n"), row...), false
	}
	_, err = j.file.Write(append(row, '\n'))
	return err
}
