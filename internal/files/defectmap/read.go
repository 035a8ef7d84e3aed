// Package defectmap reads defect maps.
package defectmap

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"

	"coldend/internal/engine/glass"
	"coldend/internal/engine/scenario"
	"coldend/internal/files/charset"
	"coldend/internal/problem"
	"coldend/internal/text"
)

// Options settles what a file leaves ambiguous.
type Options struct{}

// File is a map as read.
type File struct {
	Defects []glass.Defect
	// Notes tell the user of what was assumed or left out.
	Notes []string
}

// Read parses a defect map for a scenario. name is what errors call it.
func Read(name string, data []byte, s *scenario.Scenario, _ Options) (*File, error) {
	data, err := charset.Unicode(data)
	if err != nil {
		return nil, problem.InFile(name, err)
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(rows) == 0 || !slices.Equal(rows[0], []string{"x_mm", "y_mm", "grade"}) {
		return nil, problem.InFile(name, problem.At("", "expected CSV with the columns x_mm,y_mm,grade."))
	}
	file := &File{}
	for i, row := range rows[1:] {
		x, errX := strconv.ParseFloat(row[0], 64)
		y, errY := strconv.ParseFloat(row[1], 64)
		grade := slices.Index(s.Grades, row[2])
		if errX != nil || errY != nil || grade < 0 {
			return nil, problem.InFile(name, problem.At(text.T("row {0}", i+2), "expected two numbers and a grade."))
		}
		file.Defects = append(file.Defects, glass.Point(int(x), int(y), grade))
	}
	return file, nil
}
