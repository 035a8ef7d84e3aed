package released_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"coldend/internal/cli"
)

// samples has values of each type of flag, such that no narrower type takes them all.
var samples = map[string][]string{
	"int": {"7"}, "int64": {"-9000000000"}, "float64": {"0.25", "3"}, "duration": {"1m30s"},
	"string": {"any text"}, "stringSlice": {"a,b"}, "stringArray": {`a="b,c`},
}

// With --help a verb parses its flags and does no more.
func TestEveryVerbTakesItsFlags(t *testing.T) {
	for _, row := range table(t, "flags.tsv") {
		verb, long, short, kind := row[0], row[1], row[2], row[3]
		for _, flag := range strings.Fields(long + " " + short) {
			t.Run(verb+" "+flag, func(t *testing.T) {
				asked := []string{verb, "--help", flag}
				if kind != "bool" {
					if _, _, status := try(t, asked...); status != 2 || samples[kind] == nil {
						t.Errorf("with no %s, the status is %d", kind, status)
					}
					for _, value := range samples[kind] {
						coldend(t, append(asked, value)...)
					}
				} else if help := coldend(t, asked...); !bytes.Contains(help, []byte("coldend "+verb)) {
					t.Errorf("the help is not the verb's:\n%s", help)
				}
			})
		}
	}
}

func TestExitStatuses(t *testing.T) {
	for _, row := range table(t, "statuses.tsv") {
		stdout, stderr, status := try(t, strings.Fields(row[1])...)
		if strconv.Itoa(status) != row[0] || status != 0 && (len(stdout) > 0 || stderr == "") {
			t.Errorf("coldend %s: status %d, released %s\nstdout: %.200s\nstderr: %.200s", row[1], status, row[0], stdout, stderr)
		}
	}
}

// jsonShape lists the path and type of every value. The elements of an array share a path.
func jsonShape(path string, value any) (shape []string) {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			shape = append(shape, jsonShape(path+"."+key, inner)...)
		}
		return append(shape, path+" object")
	case []any:
		for _, inner := range value {
			shape = append(shape, jsonShape(path+"[]", inner)...)
		}
		return append(shape, path+" array")
	case float64:
		return []string{path + " number"}
	case nil:
		return []string{path + " null"}
	}
	return []string{fmt.Sprintf("%s %T", path, value)}
}

// csvShape lists the columns by place, so a new one goes last, and the words in those columns that hold keys.
func csvShape(t *testing.T, data []byte, semicolons bool) (shape []string) {
	t.Helper()
	reader := csv.NewReader(bytes.NewReader(data))
	if semicolons {
		reader.Comma = ';'
	}
	rows, err := reader.ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%d rows of CSV: %v", len(rows), err)
	}
	for i, name := range rows[0] {
		shape = append(shape, fmt.Sprintf("column %02d %s", i+1, name))
		for _, row := range rows[1:] {
			if name == "figure" || name == "verdict" {
				shape = append(shape, name+" "+row[i])
			}
		}
	}
	return shape
}

// outputShape runs a command and lists the shape of what it prints, or of the file that it writes as OUT.
func outputShape(t *testing.T, command string) (shape []string) {
	t.Helper()
	args, file := strings.Fields(command), filepath.Join(t.TempDir(), "out.csv")
	out := slices.Index(args, "OUT")
	if out >= 0 {
		args[out] = file
	}
	data := coldend(t, args...)
	if out >= 0 {
		data = read(t, file)
	}
	if slices.Contains(args, "--json") {
		shape = jsonShape("$", decode[any](t, data))
	} else {
		shape = csvShape(t, data, slices.Contains(args, "--semicolons"))
	}
	slices.Sort(shape)
	return slices.Compact(shape)
}

// Each file is a command, and then the shape of its output.
func TestOutputsKeepTheirFieldsAndColumns(t *testing.T) {
	for name, path := range files(t, "outputs", ".txt") {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			released := lines(t, path)
			checkKept(t, released[1:], outputShape(t, released[0]))
		})
	}
}

func TestMILPKeepsItsAnswers(t *testing.T) {
	for _, row := range table(t, "milp.tsv") {
		for _, loss := range lost(row[0], decode[any](t, []byte(row[1])), decode[any](t, coldend(t, strings.Fields(row[0])...))) {
			t.Error(loss)
		}
	}
}

// stopper ends a command once it has printed.
type stopper struct {
	printed []byte
	stop    func()
}

func (s *stopper) Write(data []byte) (int, error) {
	s.printed = append(s.printed, data...)
	s.stop()
	return len(data), nil
}

func TestServePrintsItsAddressOrFailsWithStatusOne(t *testing.T) {
	site := t.TempDir()
	if err := os.WriteFile(filepath.Join(site, "index.html"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	serve := func(port int) ([]byte, int) {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		out := &stopper{stop: stop}
		status := cli.Run(ctx, []string{"serve", "--json", "--dir", site, "--port", strconv.Itoa(port)}, nil, out, io.Discard)
		return out.printed, status
	}
	printed, status := serve(0)
	if url := decode[map[string]any](t, printed)["url"]; status != 0 || !strings.HasPrefix(fmt.Sprint(url), "http://127.0.0.1:") {
		t.Errorf("status %d, and %s", status, printed)
	}
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	if _, status := serve(taken.Addr().(*net.TCPAddr).Port); status != 1 {
		t.Errorf("on a port that is taken, the status is %d", status)
	}
}
