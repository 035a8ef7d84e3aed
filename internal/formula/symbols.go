package formula

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// symbols are the commands that stand for one letter, sign or word.
var symbols = func() map[string]string {
	all := map[string]string{}
	for pair := range strings.FieldsSeq(`alpha=α beta=β gamma=γ delta=δ epsilon=ε varepsilon=ε zeta=ζ eta=η theta=θ kappa=κ lambda=λ
		mu=μ nu=ν xi=ξ pi=π rho=ρ sigma=σ tau=τ phi=φ chi=χ psi=ψ omega=ω Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Pi=Π Sigma=Σ Phi=Φ Omega=Ω
		ell=ℓ sum=∑ prod=∏ max=max min=min log=log le=≤ leq=≤ ge=≥ geq=≥ ne=≠ neq=≠ approx=≈ in=∈ notin=∉ subseteq=⊆ cup=∪ cap=∩
		times=× cdot=· pm=± to=→ gets=← forall=∀ exists=∃ infty=∞ mid=∣ dots=… ldots=… cdots=⋯ lfloor=⌊ rfloor=⌋ lceil=⌈ rceil=⌉
		Z=ℤ R=ℝ N=ℕ`) {
		name, text, _ := strings.Cut(pair, "=")
		all[name] = text
	}
	return all
}()

// shorthands are read without a backslash.
var shorthands = [][2]string{
	{"<=", "≤"}, {">=", "≥"}, {"!=", "≠"}, {"...", "…"}, {"-", "−"}, {"'", "′"}, {"max", "max"}, {"min", "min"},
}

func sign(text string) Node { return Node{Tag: "mo", Text: text} }

func symbol(text string) Node {
	first, size := utf8.DecodeRuneInString(text)
	if size == len(text) && (unicode.IsLetter(first) || first == '∞') {
		return Node{Tag: "mi", Text: text}
	}
	return sign(text)
}

// isWord reports whether the node is an operator that is spelt out, as max is.
func (n Node) isWord() bool {
	return n.Tag == "mo" && n.Text != "" && n.Text[0] >= 'a' && n.Text[0] <= 'z'
}

// HasLimits reports whether the node is an operator whose scripts go below and above it.
func (n Node) HasLimits() bool {
	return n.Tag == "mo" && (n.Text == "∑" || n.Text == "∏" || n.Text == "max" || n.Text == "min")
}

// String writes the formula on one line, for a terminal.
func (n Node) String() string { return strings.Join(strings.Fields(n.plain()), " ") }

func (n Node) plain() string {
	part := func(i int) string {
		child := n.Children[i]
		if len(child.Children) > 1 && (child.Tag == "mrow" || child.Tag == "mfrac") {
			return "(" + child.String() + ")"
		}
		return child.String()
	}
	after := ""
	if len(n.Children) > 0 && n.Children[0].HasLimits() {
		after = " "
	}
	switch n.Tag {
	case "msub", "munder":
		return part(0) + "_" + part(1) + after
	case "msup", "mover":
		return part(0) + "^" + part(1) + after
	case "msubsup", "munderover":
		return part(0) + "_" + part(1) + "^" + part(2) + after
	case "mfrac":
		return part(0) + "/" + part(1)
	case "msqrt":
		return "√" + part(0)
	case "mrow":
		var out strings.Builder
		for i, child := range n.Children {
			switch {
			case i > 0 && child.Tag == "mo" && strings.ContainsAny(child.Text, "=<>≤≥≠≈∈∉⊆∪∩+−×±→←∣"):
				out.WriteString(" " + child.Text + " ")
			case child.Text == "," || child.Text == ":", strings.HasPrefix(child.Tag, "msu") && i+1 < len(n.Children) && n.Children[i+1].Tag != "mo":
				out.WriteString(child.plain() + " ")
			default:
				out.WriteString(child.plain())
			}
		}
		return out.String()
	}
	return n.Text
}
