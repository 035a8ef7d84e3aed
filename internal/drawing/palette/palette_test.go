package palette

import (
	"os"
	"strings"
	"testing"

	"coldend/internal/drawing/shapes"
)

func TestTheStyleSheetAgrees(t *testing.T) {
	css, err := os.ReadFile("../../../public/css/base.css")
	if err != nil {
		t.Fatal(err)
	}
	for name, colour := range map[string]shapes.Colour{"floor": Floor, "caption": Caption, "selected": Selected} {
		if want := "--" + name + ": " + colour.Solid() + ";"; !strings.Contains(string(css), want) {
			t.Errorf("base.css lacks %s", want)
		}
	}
}

func TestFatesDifferInMoreThanColour(t *testing.T) {
	signs := map[string]bool{}
	for fate, look := range fates {
		if signs[look.Sign] {
			t.Errorf("fate %d shares the sign %q", fate, look.Sign)
		}
		signs[look.Sign] = true
	}
}
