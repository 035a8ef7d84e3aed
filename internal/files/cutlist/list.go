package cutlist

import (
	"math"
	"strings"

	"coldend/engine/stock"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
)

// List is a problem, and what its whole numbers measure.
type List struct {
	stock.Problem
	// Decimals is how many of a width's digits stand after the decimal mark.
	Decimals int `json:"decimals,omitempty"`
	// Unit is empty where the list names none.
	Unit measure.Unit `json:"unit,omitempty"`
}

// Figure is a width in the list's unit.
func (l List) Figure(width int) float64 { return float64(width) / math.Pow10(l.Decimals) }

// Text writes a width without its unit.
func (l List) Text(width int) string { return i18n.Short(l.Figure(width), l.Decimals) }

// Length writes a width with its unit.
func (l List) Length(width int) string {
	return strings.TrimSuffix(l.Text(width)+"\u00a0"+string(l.Unit), "\u00a0")
}

// Pieces writes a pattern, widest first, as "2 × 36 + 14".
func (l List) Pieces(widths []int) string {
	var parts []string
	for from, to := 0, 1; from < len(widths); to++ {
		if to < len(widths) && widths[to] == widths[from] {
			continue
		}
		times := ""
		if to-from > 1 {
			times = i18n.Int(to-from) + "\u00a0×\u00a0"
		}
		parts, from = append(parts, times+l.Text(widths[from])), to
	}
	return strings.Join(parts, " + ")
}

// Totals counts the pieces that are wanted, and their width laid side by side.
func (l List) Totals() (pieces, material int) {
	for _, item := range l.Items {
		pieces, material = pieces+item.Demand, material+item.Demand*item.Width
	}
	return pieces, material
}

// Waste is the share of some rolls that does not become a piece that is wanted.
func (l List) Waste(rolls int) float64 {
	_, material := l.Totals()
	return 1 - float64(material)/float64(rolls*l.Roll)
}

// Offcut is what is left of a roll once the saw has freed a pattern's last piece.
func (l List) Offcut(widths []int) int { return max(0, l.Roll-l.Used(widths)-l.Kerf) }

// Describe writes a pattern and its offcut.
func (l List) Describe(widths []int) string {
	return i18n.T("{0}, offcut {1}", l.Pieces(widths), l.Length(l.Offcut(widths)))
}

// Summary says what is to be cut from what.
func (l List) Summary() string {
	pieces, _ := l.Totals()
	if l.Kerf > 0 {
		return i18n.N(pieces, "{0} piece from rolls of {1}, with a kerf of {2}.", "{0} pieces from rolls of {1}, with a kerf of {2}.",
			l.Length(l.Roll), l.Length(l.Kerf))
	}
	return i18n.N(pieces, "{0} piece from rolls of {1}.", "{0} pieces from rolls of {1}.", l.Length(l.Roll))
}
