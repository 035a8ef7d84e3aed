package maths_test

import (
	"testing"

	"coldend/ui/internal/html"
	"coldend/ui/internal/html/maths"
)

func outline(t *testing.T, n *html.Node) string {
	t.Helper()
	if n.Tag == "" {
		return n.Text
	}
	if !n.IsMaths() {
		t.Errorf("%s would not be made in MathML's namespace", n.Tag)
	}
	text := n.Tag + "("
	for _, child := range n.Children {
		text += outline(t, child)
	}
	return text + ")"
}

func TestAFormulaBecomesMathML(t *testing.T) {
	const want = "math(mrow(munder(mo(∑)mi(j))mfrac(mrow(msup(mi(x)mn(2)))msqrt(mn(3)))))"
	got := outline(t, maths.Block(`\sum_j \frac{x^2}\sqrt3`))
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
