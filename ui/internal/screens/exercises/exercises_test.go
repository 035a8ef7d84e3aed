package exercises

import (
	"strings"
	"testing"

	"coldend/ui/internal/browser/browsertest"
)

func wantText(t *testing.T, p *browsertest.Page, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(p.Text("main"), part) {
			t.Errorf("the page lacks %q: %.2500s", part, p.Text("main"))
		}
	}
}

func TestPastedNamesGetLinksThatOpenTheirSheets(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "exercises")
	p.Change("exercises-class", "IE 301")
	p.Change("exercises-names", "Row\t1 & ö\r\n\r\n Row 2 \n")
	p.Change("exercises-count", "3")
	p.Click("exercises-copy")
	p.Settle()
	lines := strings.Split(strings.TrimSpace(p.Browser.Clipboard), "\n")
	if len(lines) != 3 || !strings.HasPrefix(lines[0], "Row 1 & ö\t") || !strings.HasPrefix(lines[2], "Student 3\t") || strings.Contains(lines[0], "IE") {
		t.Fatalf("copied %q", lines)
	}
	_, address, _ := strings.Cut(lines[0], "#/")
	wantText(t, browsertest.Open(t, browsertest.New(), address), "Row 1 & ö", "Sheet 586130", "B is 3 m long and earns 32.")
	wantText(t, browsertest.Open(t, browsertest.New(), p.Browser.Fragment()[1:]), "Row 2", "Student 3")
}

// This address and its answers are a promise.
func TestAKeyKeepsItsAnswers(t *testing.T) {
	wantText(t, browsertest.Open(t, browsertest.New(), "exercises/key?class=IE+301&students=1"), "Sheet 586130",
		"V(0) = 73, by B → strip → 2×A → B.", "fitness is 45, 45, 52, 45. The mutation gives 59.", "x = 1 and y = 2 earn 40.",
		"of 66Price of 38", "takes 27 rolls, and the optimum 26.", "66 + 38", "25.56")
}

func TestBadInputIsNamedAndChangesNothing(t *testing.T) {
	p := browsertest.Open(t, browsertest.New(), "exercises?class=7&students=2")
	long := strings.Repeat("a\n", 201)
	p.Change("exercises-names", long)
	wantText(t, p, "has 201 names", "Student 2")
	if kept, _ := p.Find("exercises-names").Attr("value"); kept != long {
		t.Error("the list is lost")
	}
	p.Change("exercises-count", "0")
	wantText(t, p, "from 1 to 200", "Student 2")
	for address, reason := range map[string]string{"sheet=x": "Cases have whole numbers", "sheet=5&format=2": "This link has format"} {
		p.Go("exercises?" + address)
		p.Settle()
		wantText(t, p, reason, "Student 2")
	}
}
