// Package enginetest holds what the engine's tests share: the known answers, random
// lines, and slow, plain oracles.
package enginetest

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/files/defectmap"
)

// Path returns a path under the repository's root.
func Path(parts ...string) string {
	return filepath.Join(append([]string{root}, parts...)...)
}

// root is found as the program starts, before a test can leave its package's folder.
var root = func() string {
	folder, _ := os.Getwd() // a browser has none, and reads no files
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
	}
	return folder
}()

// Must unwraps a result whose error would be a fault in the test itself.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Case is a row of a table of known answers.
type Case struct {
	Name   string
	fields map[string]string
	folder string
}

// Cases reads a table of testdata/cases, such as "windows.tsv".
func Cases(tb testing.TB, table string) (cases []Case) {
	tb.Helper()
	rows := strings.Split(strings.TrimSpace(string(Must(os.ReadFile(Path("testdata", "cases", table))))), "\n")
	header := strings.Fields(rows[0])
	for _, row := range rows[1:] {
		c := Case{fields: map[string]string{}, folder: filepath.Dir(table)}
		for i, field := range strings.Fields(row) {
			c.fields[header[i]] = field
		}
		c.Name = filepath.Base(c.fields["scenario"]) + "+" + filepath.Base(c.fields["defects"])
		cases = append(cases, c)
	}
	if len(cases) == 0 {
		tb.Fatalf("%s is empty", table)
	}
	return cases
}

// Area returns a column given in m², in mm².
func (c Case) Area(column string) int64 {
	return int64(Must(strconv.ParseFloat(c.fields[column], 64))*1e6 + 0.5)
}

// Setup returns the case's line and glass with a planner.
func (c Case) Setup(method, orders string) line.Setup {
	read := func(column string) (string, []byte) {
		path := Path("testdata", "cases", c.folder, c.fields[column])
		return path, Must(os.ReadFile(path))
	}
	s := Must(scenario.Read(read("scenario")))
	name, data := read("defects")
	file := Must(defectmap.Read(name, data, s, defectmap.Options{}))
	return line.Setup{Scenario: s, Map: defects.NewMap(file.Defects), Planner: planners.Choice{Method: method, Orders: orders}}
}

// Preset returns a preset's line, cut to a length in millimetres, with a planner.
func Preset(name string, length int, method, orders string) line.Setup {
	s := Must(scenario.Preset(name))
	s.Ribbon.Length = length
	return line.Setup{Scenario: s, Planner: planners.Choice{Method: method, Orders: orders}}
}
