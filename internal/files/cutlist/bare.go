package cutlist

import (
	"cmp"
	"slices"
	"strings"

	"coldend/internal/charset"
	"coldend/internal/files/measure"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

type bareLine struct {
	number int
	fields []string
}

func (l bareLine) where() string { return i18n.T("line {0}", l.number) }

// bareLines splits a file of figures. It returns nil for one that may have headings: any that starts with something else.
func bareLines(data []byte) (lines []bareLine) {
	text, err := charset.Unicode(data)
	if err != nil {
		return nil
	}
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "", `"`, "").Replace(string(text)), "\n") {
		line, _, _ = strings.Cut(strings.Map(measure.Narrow, strings.ReplaceAll(line, "\t", " ")), "#")
		fields := strings.Fields(strings.ReplaceAll(strings.ReplaceAll(line+" ", ", ", " "), ";", " "))
		fields = slices.DeleteFunc(fields, func(field string) bool { return strings.Trim(field, ",") == "" })
		if len(lines) < 2 && slices.ContainsFunc(fields, func(field string) bool { return strings.Trim(field, "0123456789.,-+") != "" }) {
			return nil
		}
		if len(fields) > 0 {
			lines = append(lines, bareLine{i + 1, fields})
		}
	}
	// Commas part the figures only where nothing else does, and none is followed by 0 as in 1,070.
	if !slices.ContainsFunc(lines, func(l bareLine) bool {
		return len(l.fields) > 1 || strings.Contains(strings.TrimSuffix(l.fields[0], ",0"), ",0")
	}) {
		for i, line := range lines {
			lines[i].fields = strings.FieldsFunc(line.fields[0], func(r rune) bool { return r == ',' })
		}
	}
	return lines
}

// readBare reads lines of a width and a demand, or of a width alone. Before them may stand the roll's
// width, and before that the number of lines.
func readBare(lines []bareLine, rollKnown bool, options table.Options) (d draft, _ error) {
	d.unit, _ = measure.UnitNamed(strings.ToLower(options[table.Unit]))
	unit, mark := cmp.Or(d.unit, measure.Millimetre), map[string]measure.Mark{"point": measure.Point, "comma": measure.Comma}[options[table.Decimal]]
	figures := make([][]float64, len(lines))
	for i, line := range lines {
		for _, field := range line.fields {
			n, ok := measure.Parse(field, cmp.Or(mark, measure.Point))
			switch {
			case !ok || n.Unit != "":
				return d, problem.At(line.where(), "{0} is not a number. Correct it, or delete the row.", i18n.Quote(field))
			case n.Doubt != 0 && mark == 0:
				return d, table.AskDecimal(line.where(), field)
			}
			figures[i] = append(figures[i], n.Value)
		}
	}
	alone := func(i int) bool { return i < len(lines) && len(figures[i]) == 1 }
	start := 0
	switch {
	case alone(0) && alone(1) && figures[0][0] == float64(len(lines)-2):
		start = 2
	case alone(0) && alone(1) && (!rollKnown || !alone(2) && len(lines) > 2):
		return d, problem.At(lines[0].where(), "this says that {0} lines follow the roll's width, and there are {1}. Check that the file is whole.",
			lines[0].fields[0], len(lines)-2)
	case alone(0) && !alone(1) && len(lines) > 1:
		start = 1
	}
	if start > 0 {
		d.roll = unit.ToMillimetres(figures[start-1][0])
	}
	for i := start; i < len(lines); i++ {
		if len(figures[i]) > 2 || len(figures[i]) != len(figures[start]) {
			return d, problem.At(lines[i].where(), "each line must have a width and a demand, or each just a width. For more columns, add headings.")
		}
		if err := d.add(lines[i].where(), unit.ToMillimetres(figures[i][0]), append(figures[i], 1)[1]); err != nil {
			return d, err
		}
	}
	return d, nil
}
