package picture

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"coldend/engine/glass"
	"coldend/engine/plan"
	"coldend/engine/scenario"
	"coldend/ui/internal/html"
)

func TestPiecesAreDrawnInPlaceWithTheirVerdicts(t *testing.T) {
	s, err := scenario.Preset("thesis-medium")
	if err != nil {
		t.Fatal(err)
	}
	rules, err := s.Rules()
	if err != nil {
		t.Fatal(err)
	}
	const stone = 2
	w := plan.NewWindow(rules, 1000, 11700, 50000, []glass.Defect{glass.Point(1600, 10, stone)}, make([]int, len(rules.Products)))
	p := Of("p", "a plan", w, []glass.Cut{glass.StripCut(1000, 1535), rules.ConfigCut(0, 1535)}, 1)
	var got []string
	var walk func(*html.Node)
	walk = func(n *html.Node) {
		if width, ok := n.Attr("width"); ok && n.Tag == "svg" && width != "100%" {
			x, _ := n.Attr("x")
			y, _ := n.Attr("y")
			colour := ""
			for _, child := range n.Children {
				if stroke, ok := child.Attr("stroke"); ok {
					colour = stroke
				}
			}
			got = append(got, colour+" "+x+" "+width+" "+y+" "+n.Content())
		}
		for _, child := range n.Children {
			walk(child)
		}
	}
	walk(p.View())
	want := []string{"#ff6f61 85% 10% 0% P1 ×", "#52b4f0 85% 10% 33.333% P1", "#52b4f0 85% 10% 66.667% P1", "#ff6f61 95% 5% 0% "}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestPositionUndoesShare(t *testing.T) {
	for _, a := range []Axis{{From: 700, To: 9700}, {From: 0, To: 20_000}} {
		for _, x := range []int{700, 701, 5000, 9700} {
			if got := a.Position(a.Share(x)); got != x {
				t.Errorf("%+v: %d came back as %d", a, x, got)
			}
		}
	}
}
