// Package released_test holds later code to what the release at commit 0e5acf0 gave: its stored formats, its planners' cuts,
// its command line and its Go API. It knows the product only through cli.Run and files, so it outlives any move of packages.
//
// Everything under testdata was written by that commit: the links and files by its own encoders, and the expected values by
// its own cli.Run, passed through the functions here that read them. That is why there is no -update flag. If a test fails,
// mend the product. To freeze a later release, add files that it wrote, and change none.
package released_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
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

// table returns the rows of a tab-separated file under testdata, without its heading.
func table(t *testing.T, name string) (rows [][]string) {
	t.Helper()
	for row := range strings.Lines(string(read(t, filepath.Join("testdata", name)))) {
		rows = append(rows, strings.Split(strings.TrimRight(row, "\r\n"), "\t"))
	}
	if len(rows) < 2 {
		t.Fatalf("%s has no rows", name)
	}
	return rows[1:]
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
	default:
		if released == now {
			return nil
		}
	}
	return []string{fmt.Sprintf("%s was %v, and is %v", path, released, now)}
}
