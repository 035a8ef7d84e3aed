package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"coldend/internal/cli"
	"coldend/internal/enginetest"
)

var offeredFlag = regexp.MustCompile(`(?m)^  (--[a-z-]+) (?:'([^']*)'|([^ …\n]+))`)

// follow runs a command, and then again with each flag that it offers, typed as shown. It
// returns how many runs came to their end.
func follow(t *testing.T, args ...string) (finished int) {
	t.Helper()
	var out, notes strings.Builder
	status := cli.Run(t.Context(), args, strings.NewReader(""), &out, &notes)
	offers := offeredFlag.FindAllStringSubmatch(notes.String(), -1)
	if (status != 0 && len(offers) == 0) || strings.Contains(notes.String(), `\u`) {
		t.Errorf("%q: %s", args, &notes)
	}
	for _, offer := range offers {
		finished += follow(t, append(slices.Clip(args), offer[1], offer[2]+offer[3])...)
	}
	if status == 0 {
		finished++
	}
	return finished
}

func TestEveryOfferedFlagLeadsToARun(t *testing.T) {
	t.Chdir(enginetest.Path("internal", "files", "intake", "testdata"))
	runs := 0
	files := slices.DeleteFunc(enginetest.Must(filepath.Glob("*")), func(name string) bool { return name == "line.json" || strings.HasPrefix(name, "formula") })
	for _, name := range files {
		args := []string{"line.json", "--products", name, "--fit-wheels"}
		switch {
		case strings.Contains(name, "orders"):
			args = []string{"jumbo-and-split", "--order-list", name}
		case name == "per-sheet-map.csv" || name == "timestamps.csv":
			args = []string{"line.json", "--defects", name}
		case name == "merged-class.xlsx":
			args[0] = "jumbo-and-split"
		}
		runs += follow(t, slices.Concat([]string{"run", "--method", "ee", "--orders", "cap", "--length", "7000"}, args)...)
	}
	if runs <= len(files) {
		t.Errorf("%d files gave only %d runs", len(files), runs)
	}
}

func TestNamesThatLookLikeNumbersStayText(t *testing.T) {
	d := newDesk(t, map[string]string{"list.csv": "Product,Width,Length,Qty\n0071,1070,1070,1\n12E3,1070,1070,1\n3-4,1070,1070,1\n71,1070,1070,1\n"})
	d.run(shortRun+"--products list.csv --cut-list cuts.csv", 0)
	cuts := string(enginetest.Must(os.ReadFile("cuts.csv")))
	for _, want := range []string{",'0071,good", ",'12E3,good", ",'3-4,good", ",71,good"} {
		if !strings.Contains(cuts, want) {
			t.Errorf("%s lacks %s", cuts, want)
		}
	}
}
