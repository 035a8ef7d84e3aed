package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"coldend/engine/glass"
	"coldend/engine/line"
)

// Dialect is how a spreadsheet expects its CSV.
type Dialect int

// The dialects.
const (
	Commas     Dialect = iota // with decimal points
	Semicolons                // with decimal commas
)

type csvFile struct {
	*csv.Writer
	dialect Dialect
}

// newCSV starts a file. Excel takes CSV for UTF-8 only after a byte-order mark, which
// trips other programs, so one is written only where a name needs it.
func newCSV(out io.Writer, dialect Dialect, names ...string) (*csvFile, error) {
	f := &csvFile{csv.NewWriter(out), dialect}
	if dialect == Semicolons {
		f.Comma = ';'
	}
	if strings.ContainsFunc(strings.Join(names, ""), func(r rune) bool { return r > unicode.MaxASCII }) {
		_, err := io.WriteString(out, "\ufeff")
		return f, err
	}
	return f, nil
}

// row leaves a failed write for finish to report.
func (f *csvFile) row(cells ...string) { _ = f.Write(cells) }

func (f *csvFile) finish() error {
	f.Flush()
	return f.Error()
}

func (f *csvFile) number(v float64) string {
	s := strconv.FormatFloat(v, 'f', -1, 64)
	if f.dialect == Semicolons {
		return strings.Replace(s, ".", ",", 1)
	}
	return s
}

// inert keeps a user's text from running as a formula in a spreadsheet. That may split
// the row at a separator other than ours, so what follows any separator is guarded too.
func inert(s string) string {
	var out strings.Builder
	starts := true
	for _, r := range s {
		if starts && strings.ContainsRune("=+-@＝＋－＠", r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		starts = strings.ContainsRune(",;\t\r\n", r) || (starts && (r == '"' || unicode.IsSpace(r)))
	}
	return out.String()
}

// asText is inert for a name, which must not become another number or a date either, as
// 0071, 12E3, 1.50 and 3-4 would. A plain whole number shows as it is written.
func asText(name string) string {
	const digits, shownDigits = "0123456789", 11 // more are shown with an exponent
	plain := strings.Trim(name, digits) == "" && len(name) <= shownDigits && (len(name) < 2 || name[0] != '0')
	if !plain && strings.Trim(name, digits+".,/-+:%eE ") == "" && strings.ContainsAny(name[:1], digits+".,") {
		return "'" + inert(name)
	}
	return inert(name)
}

func userNames(rules *glass.Rules) []string {
	names := slices.Clone(rules.Grades)
	for _, p := range rules.Products {
		names = append(names, p.Name, rules.Classes[p.Class].Name)
	}
	for _, stacker := range rules.Stackers {
		names = append(names, stacker.Name)
	}
	if rules.Kit != nil {
		names = append(names, rules.Kit.Name)
	}
	return names
}

var verdicts = [...]string{
	glass.Good: "good", glass.Reject: "reject", glass.Surplus: "surplus",
	glass.FalseReject: "false_reject", glass.Unpicked: "unpicked", glass.Broken: "broken", glass.Escape: "escape",
}

var limits = [...]string{glass.ByCount: "most", glass.ByArea: "per_m2", glass.ByDistance: "apart_mm"}

// WriteCutList writes a row for each piece and each scrap strip.
func WriteCutList(out io.Writer, run *line.Result, dialect Dialect) error {
	rules, n := run.Rules, strconv.Itoa
	f, err := newCSV(out, dialect, userNames(rules)...)
	if err != nil {
		return err
	}
	f.row("cut", "x_mm", "length_mm", "bridge", "y_mm", "width_mm", "product", "verdict", "area_m2", "grade", "defects", "allowed", "turn_mm", "reversed",
		"limit", "stacker")
	for i, cut := range run.Cuts {
		if cut.Config == glass.Strip {
			f.row(n(i+1), n(cut.X), n(cut.Length), "", "0", n(rules.Width), "", "strip", f.number(SquareMetres(rules.Area(cut.Length))), "", "", "", "", "", "", "")
		}
		for _, piece := range cut.Pieces {
			product, why := rules.ProductAt(piece.Slot), []string{"", "", "", ""}
			if piece.Carries+piece.Allowed > 0 {
				why = []string{asText(rules.Grades[piece.Grade]), n(piece.Carries), n(piece.Allowed), limits[piece.Breach]}
			}
			slot, bridge := rules.Slots[piece.Slot], ""
			if b := rules.Configs[cut.Config].Bridge; b != glass.NoBridge {
				bridge = n(b + 1)
			}
			f.row(
				n(i+1), n(cut.X), n(cut.Length), bridge, n(slot.Y), n(product.Width),
				asText(product.Name), verdicts[piece.Fate], f.number(SquareMetres(product.Area())),
				why[0], why[1], why[2], n(slot.Turn), strconv.FormatBool(slot.Reversed), why[3], asText(stackerOf(rules, piece)))
		}
	}
	return f.finish()
}

// WriteTotals writes a run's totals, one figure a row.
func WriteTotals(out io.Writer, title string, run *line.Result, dialect Dialect) error {
	f, err := newCSV(out, dialect, append(userNames(run.Rules), title)...)
	if err != nil {
		return err
	}
	t, n := run.Tally, strconv.Itoa
	area := func(mm2 int64) string { return f.number(SquareMetres(mm2)) }
	f.row("figure", "of", "value")
	f.row("scenario", "", asText(title))
	f.row("method", "", run.Planner.Method)
	f.row("orders", "", run.Planner.Orders)
	f.row("length_mm", "", n(run.Length))
	f.row("lookahead_mm", "", n(run.Lookahead))
	f.row("cuts", "", n(t.Cuts))
	f.row("yield", "", f.number(t.Yield()))
	f.row("value", "", f.number(float64(t.Value)/glass.ValueScale))
	f.row("good_m2", "", area(t.Good))
	f.row("scrap_m2", "", area(t.Scrap()))
	for _, cause := range Causes(run.Rules.Material, t) {
		f.row("scrap_by_cause_m2", cause.fieldName(), area(cause.Area))
	}
	if s := sortingOf(run); s != nil {
		f.row("margin_mm", "", n(s.Margin))
		f.row("escapes", "", n(s.Escapes))
		f.row("false_rejects", "", n(s.FalseRejects))
		f.row("escape_cost", "", f.number(s.EscapeCost))
	}
	for _, step := range Waterfall(run.Scenario, t) {
		f.row("tonnes", step.fieldName(), f.number(step.Tonnes))
	}
	if kits := KitsOf(run); kits != nil {
		f.row("kits", asText(kits.Name), n(kits.Made))
	}
	for p, product := range run.Rules.Products {
		f.row("produced", asText(product.Name), n(run.Produced[p]))
		if product.Target != glass.NoTarget {
			f.row("target", asText(product.Name), n(product.Target))
		}
	}
	return f.finish()
}

// WriteCells writes any table as CSV. A string stays text in a spreadsheet, whatever it
// holds. A float64 is written as the dialect wants, nil as an empty cell, and others as by fmt.
func WriteCells(out io.Writer, dialect Dialect, rows [][]any) error {
	var texts []string
	for _, row := range rows {
		for _, cell := range row {
			if s, ok := cell.(string); ok {
				texts = append(texts, s)
			}
		}
	}
	f, err := newCSV(out, dialect, texts...)
	if err != nil {
		return err
	}
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			switch v := cell.(type) {
			case nil:
			case string:
				cells[i] = inert(v)
			case float64:
				cells[i] = f.number(v)
			default:
				cells[i] = fmt.Sprint(v)
			}
		}
		f.row(cells...)
	}
	return f.finish()
}
