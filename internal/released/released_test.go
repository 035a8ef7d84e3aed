// Package released_test holds later code to what the release at commit 0e5acf0 gave: its stored formats, its planners' cuts,
// its command line and its Go API. It knows the product only through cli.Run and files, so it outlives any move of packages.
//
// That commit wrote what is under testdata: the links and files by its own encoders, and the expected values by its own
// cli.Run, passed through the functions here that read them. Only the tables and models in testdata/inputs were typed, as a
// user would. The release that brought scenario format 3 added the other API listings and the last rows of commands.tsv.
// So there is no -update flag: if a test fails, mend the product. To freeze a later release, add files or rows
// that it wrote, and change none. What only the page can open is frozen in ui/internal/released.
package released_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"coldend/internal/cli"
)

// try runs a command line.
func try(t *testing.T, args ...string) (stdout []byte, stderr string, status int) {
	var out, notes bytes.Buffer
	status = cli.Run(t.Context(), args, strings.NewReader(""), &out, &notes)
	return out.Bytes(), notes.String(), status
}

// coldend runs a command line that must succeed, and returns its standard output.
func coldend(t *testing.T, args ...string) []byte {
	t.Helper()
	stdout, stderr, status := try(t, args...)
	if status != 0 {
		t.Fatalf("coldend %.200s: status %d\n%s", strings.Join(args, " "), status, stderr)
	}
	return stdout
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func decode[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatalf("%v in %.200s", err, data)
	}
	return value
}

// lines returns the lines of a file that has a heading and at least one more.
func lines(t *testing.T, path string) (all []string) {
	t.Helper()
	for line := range strings.Lines(string(read(t, path))) {
		all = append(all, strings.TrimRight(line, "\r\n"))
	}
	if len(all) < 2 {
		t.Fatalf("%s has no rows", path)
	}
	return all
}

// table returns the rows of a tab-separated file under testdata, without its heading.
func table(t *testing.T, name string) (rows [][]string) {
	t.Helper()
	for _, line := range lines(t, filepath.Join("testdata", name))[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}

// files returns the paths in a folder under testdata, by name.
func files(t *testing.T, folder, extension string) map[string]string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", folder, "*"+extension))
	if len(paths) == 0 {
		t.Fatalf("%s has no files: %v", folder, err)
	}
	named := map[string]string{}
	for _, path := range paths {
		named[strings.TrimSuffix(filepath.Base(path), extension)] = path
	}
	return named
}

// checkKept checks that a listing has every line of a released one.
func checkKept(t *testing.T, released, now []string) {
	t.Helper()
	for _, line := range released {
		if !slices.Contains(now, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
}

// unpack returns the JSON in the value of a link's parameter, without the product's help.
func unpack(t *testing.T, packed string) []byte {
	t.Helper()
	zipped, err := base64.RawURLEncoding.DecodeString(packed[1 : len(packed)-1])
	if err != nil {
		t.Fatal(err)
	}
	unpacker, err := zlib.NewReader(bytes.NewReader(zipped))
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(unpacker)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// lost lists what a released JSON value has and a later one lacks or has changed. An object may gain keys.
func lost(path string, released, now any) (losses []string) {
	switch released := released.(type) {
	case map[string]any:
		if now, ok := now.(map[string]any); ok {
			for key, value := range released {
				losses = append(losses, lost(path+"."+key, value, now[key])...)
			}
			return losses
		}
	case []any:
		if now, ok := now.([]any); ok && len(now) == len(released) {
			for i, value := range released {
				losses = append(losses, lost(fmt.Sprintf("%s[%d]", path, i), value, now[i])...)
			}
			return losses
		}
	case float64:
		if now, ok := now.(float64); ok && math.Abs(now-released) <= 1e-12*math.Abs(released) {
			return nil
		}
	default:
		if released == now {
			return nil
		}
	}
	return []string{fmt.Sprintf("%s was %v, and is %v", path, released, now)}
}
