package milp

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// ReadMPS reads a model in free or fixed MPS format. A fault in the file is a
// *ParseError.
//
// The objective is the first N row, or the one that OBJNAME names, and its RHS
// entry is minus the constant. A semi-continuous (SC) or semi-integer (SI) variable becomes
// an ordinary one with a binary switch, which follows the file's variables.
//
// Programs disagree on the following, so each adds to the model's Notes. An integer
// variable that BOUNDS does not name is 0 or 1. A negative upper bound lifts the
// default lower bound of 0. Of several RHS, RANGES or BOUNDS sets the first is used.
// Without OBJSENSE, PuLP's comment *SENSE:Maximize counts. Reading stops at ENDATA.
func ReadMPS(r io.Reader) (*Model, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	m, free := parseMPS(text, freeFields)
	if free == nil {
		return m, nil
	}
	m, fixed := parseMPS(text, fixedFields)
	switch {
	case fixed == nil:
		return m, nil
	case fixed.Line > free.Line: // the reading that got further is the file's own
		return nil, fixed
	}
	return nil, free
}

type mpsReader struct {
	Model
	section    string
	objective  string // the objective row's name
	rows, vars map[string]int
	rowInfo    []mpsRow
	varInfo    []mpsVar
	entries    []mpsEntry
	scattered  map[[2]int32]bool // the entries' places, once a variable's lines have not stood together
	sets       map[string]string
	integer    bool // between the markers
	sensed     bool // OBJSENSE has spoken
	line       int  // the one being read, from 1
	pulpLine   int  // where PuLP's comment asks for a maximum, or 0
	doubts
}

type mpsEntry struct {
	row, variable int32
	coef          float64
}

type mpsRow struct {
	kind          string
	side, span    float64
	sided, ranged bool
	count, last   int32 // of its entries; 1 + the variable of the latest
}

type mpsVar struct {
	line, upperLine  int // of its first entry and of its last UP or UI
	bounded          bool
	lowerGiven, semi bool
}

func parseMPS(rest string, split func([]string, string) []string) (*Model, *ParseError) {
	lines := strings.Count(rest, "\n") + 1
	r := &mpsReader{rows: map[string]int{}, vars: map[string]int{}, sets: map[string]string{}, entries: make([]mpsEntry, 0, min(2*lines, len(rest)/4))}
	var line string
	var fields []string
	for r.line = 1; r.line <= lines; r.line++ {
		line, rest, _ = strings.Cut(rest, "\n")
		if text := strings.TrimSpace(line); text == "" || line[0] == '*' || text[0] == '*' && r.section == "" {
			if strings.EqualFold(text, "*SENSE:Maximize") {
				r.pulpLine = r.line
			}
			continue
		}
		fields = split(fields[:0], line)
		header, err := r.header(line, len(fields))
		if !header {
			err = r.record(fields)
		}
		if err == nil && r.section == "ENDATA" {
			err = r.finish()
		}
		if err != nil {
			return nil, &ParseError{r.line, err.Error()}
		}
		if r.section == "ENDATA" {
			r.doubtRest(rest)
			r.Notes = r.notes()
			return &r.Model, nil
		}
	}
	if r.section == "" {
		return nil, &ParseError{lines, "the file holds no model; an MPS file starts with NAME or ROWS"}
	}
	return nil, &ParseError{lines, "the file ends before ENDATA; it may have been cut short"}
}

// header starts the section that line names, if it names one. Free MPS lets
// records start in the first column, so the word decides.
func (r *mpsReader) header(line string, count int) (bool, error) {
	early := r.section == "" || r.section == "NAME" || r.section == "OBJSENSE" || r.section == "OBJNAME"
	if !early && count > 1 && line[0] == ' ' {
		return false, nil
	}
	fields := strings.Fields(line)
	word, indented := strings.ToUpper(fields[0]), !strings.HasPrefix(line, fields[0])
	switch word {
	case "NAME":
		if !early || r.section == "OBJNAME" {
			return false, nil
		}
		r.section, r.Name = word, strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(line)[len(fields[0]):], " FREE"))
		return true, nil
	case "OBJSENSE", "OBJSENS", "OBJNAME":
		if indented && !early {
			return false, nil
		}
		r.section = word
		if word == "OBJSENS" {
			r.section = "OBJSENSE"
		}
		if len(fields) > 1 {
			return true, r.record(fields[1:])
		}
		return true, nil
	case "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA":
		if len(fields) > 2 || len(fields) == 2 && indented {
			return false, nil
		}
		r.section = word
		return true, nil
	case "SOS", "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "INDICATORS", "GENCONS", "PWLOBJ", "LAZYCONS", "USERCUTS":
		if !indented {
			return true, fmt.Errorf("the %s section is not supported; only linear rows and bounds are", word)
		}
	}
	if !indented && len(fields) == 1 && r.section != "OBJSENSE" && r.section != "OBJNAME" {
		return true, fmt.Errorf("%s is not a section; expected NAME, OBJSENSE, ROWS, COLUMNS, RHS, RANGES, BOUNDS or ENDATA", quote(fields[0]))
	}
	return false, nil
}

func (r *mpsReader) record(fields []string) error {
	// A field that starts with $ opens a comment, unless it is a name.
	for k := 2; k < len(fields); k++ {
		if fields[k][0] != '$' {
			continue
		}
		_, isRow := r.rows[fields[k]]
		if _, isVar := r.vars[fields[k]]; !isRow && !isVar {
			fields = fields[:k]
		}
	}
	switch r.section {
	case "OBJSENSE":
		word := strings.ToUpper(fields[0])
		if !slices.Contains([]string{"MAX", "MAXIMIZE", "MAXIMISE", "MIN", "MINIMIZE", "MINIMISE"}, word) {
			return fmt.Errorf("%s is not an objective sense; write MAX or MIN", quote(fields[0]))
		}
		r.Maximize, r.sensed = word[1] == 'A', true
		return nil
	case "OBJNAME":
		r.objective = fields[0]
		return nil
	case "ROWS":
		return r.row(fields)
	case "COLUMNS":
		return r.column(fields)
	case "RHS", "RANGES":
		return r.sides(fields)
	case "BOUNDS":
		return r.bound(fields)
	}
	return fmt.Errorf("%s stands before the ROWS section; is this an MPS file?", quote(fields[0]))
}

func (r *mpsReader) row(fields []string) error {
	if len(fields) != 2 {
		return errors.New("a row needs a type (N, L, G or E) and a name")
	}
	kind, name := strings.ToUpper(fields[0]), fields[1]
	if !slices.Contains([]string{"N", "L", "G", "E"}, kind) {
		return fmt.Errorf("%s is not a row type; use N, L, G or E", quote(fields[0]))
	}
	if _, taken := r.rows[name]; taken {
		return fmt.Errorf("row %s is declared twice; rename one", quote(name))
	}
	if kind == "N" {
		r.objective = cmp.Or(r.objective, name)
	}
	r.rows[name], r.rowInfo = r.AddRow(name, 0, 0), push(r.rowInfo, mpsRow{kind: kind})
	return nil
}

// pairs calls use for each row name and number in fields.
func (r *mpsReader) pairs(fields []string, use func(row int, v float64) error) error {
	for ; len(fields) > 0; fields = fields[2:] {
		row, known := r.rows[fields[0]]
		if !known {
			return fmt.Errorf("row %s is not declared under ROWS", quote(fields[0]))
		}
		v, err := parseNumber(fields[1])
		if err == nil {
			err = use(row, v)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *mpsReader) column(fields []string) error {
	is := func(k int, word string) bool {
		return len(fields[k]) >= len(word) && strings.EqualFold(strings.Trim(fields[k], `'"`), word)
	}
	if n := len(fields); n >= 2 && is(n-2, "MARKER") {
		if _, isRow := r.rows[fields[n-2]]; !isRow {
			r.integer = is(n-1, "INTORG")
			if !r.integer && !is(n-1, "INTEND") {
				return fmt.Errorf("the marker %s is not supported; use 'INTORG' or 'INTEND'", quote(fields[n-1]))
			}
			return nil
		}
	}
	if len(fields) < 3 || len(fields)%2 == 0 {
		return errors.New("a COLUMNS line needs a variable, then pairs of a row and a number")
	}
	name := fields[0]
	j := r.variable(name)
	if r.Vars[j].Integer != r.integer {
		return fmt.Errorf("variable %s has entries both inside and outside the integer markers; put them together", quote(name))
	}
	return r.pairs(fields[1:], func(i int, v float64) error {
		info, place := &r.rowInfo[i], [2]int32{int32(i), int32(j)}
		if info.last == int32(j+1) || r.scattered != nil && r.scattered[place] {
			return fmt.Errorf("variable %s has a second entry in row %s; keep one", quote(name), quote(r.Rows[i].Name))
		}
		if !usable(v) {
			return fmt.Errorf("the coefficient of %s in row %s is above 1e15 in size; rescale the model", quote(name), quote(r.Rows[i].Name))
		}
		if r.scattered != nil {
			r.scattered[place] = true
		}
		r.entries, info.count, info.last = push(r.entries, mpsEntry{int32(i), int32(j), v}), info.count+1, int32(j+1)
		return nil
	})
}

// variable finds or adds the variable of a COLUMNS line.
func (r *mpsReader) variable(name string) int {
	if last := len(r.Vars) - 1; last >= 0 && r.Vars[last].Name == name {
		return last
	}
	j, known := r.vars[name]
	if !known {
		j = r.AddVar(Var{Name: name, Upper: math.Inf(1), Integer: r.integer})
		r.vars[name], r.varInfo = j, push(r.varInfo, mpsVar{line: r.line})
	} else if r.scattered == nil {
		r.scattered = map[[2]int32]bool{}
		for _, e := range r.entries {
			r.scattered[[2]int32{e.row, e.variable}] = true
		}
	}
	return j
}

// inFirstSet reports whether name is the first set of the current section. A
// line with no name belongs to it.
func (r *mpsReader) inFirstSet(name string) bool {
	r.sets[r.section] = cmp.Or(r.sets[r.section], name)
	first := r.sets[r.section]
	if name == "" || name == first {
		return true
	}
	r.doubt(r.line, r.section, "the %s set %s is ignored, since only the first, %s, counts; give both one name to use both",
		r.section, quote(name), quote(first))
	return false
}

func (r *mpsReader) sides(fields []string) error {
	set := ""
	if len(fields)%2 == 1 {
		set, fields = fields[0], fields[1:]
	}
	if len(fields) == 0 {
		return fmt.Errorf("a line under %s needs a row and a number", r.section)
	}
	wanted := r.inFirstSet(set)
	return r.pairs(fields, func(i int, v float64) error {
		info := &r.rowInfo[i]
		value, given := &info.side, &info.sided
		if r.section == "RANGES" {
			value, given = &info.span, &info.ranged
		}
		switch {
		case !wanted:
			return nil
		case *given:
			return fmt.Errorf("row %s has a second entry under %s; keep one", quote(r.Rows[i].Name), r.section)
		}
		*value, *given = v, true
		if lower, upper := info.bounds(); !usableBounds(lower, upper) || info.kind == "N" && math.IsInf(info.side, 0) {
			return fmt.Errorf("row %s cannot have an infinite right-hand side; give a number below 1e20", quote(r.Rows[i].Name))
		}
		return nil
	})
}

func (row mpsRow) bounds() (lower, upper float64) {
	width := math.Inf(1)
	if row.ranged || row.kind == "E" {
		width = math.Abs(row.span)
	}
	switch {
	case row.kind == "N", !row.ranged && (row.kind == "L" && row.side == width || row.kind == "G" && row.side == -width):
		return math.Inf(-1), math.Inf(1)
	case row.kind == "L", row.kind == "E" && row.span < 0:
		return row.side - width, row.side
	}
	return row.side, row.side + width
}

// finish turns the N rows into the objective and drops them.
func (r *mpsReader) finish() error {
	terms := make([]Term, len(r.entries))
	for i, info := range r.rowInfo {
		if info.count > 0 {
			r.Rows[i].Terms, terms = terms[:0:info.count], terms[info.count:]
		}
	}
	for _, e := range r.entries {
		if e.coef != 0 {
			r.Rows[e.row].Terms = append(r.Rows[e.row].Terms, Term{int(e.variable), e.coef})
		}
	}
	if i, known := r.rows[r.objective]; known && r.rowInfo[i].kind == "N" {
		r.Constant = 0 - r.rowInfo[i].side
		for _, t := range r.Rows[i].Terms {
			r.Vars[t.Var].Cost = t.Coef
		}
	} else if r.objective != "" {
		return fmt.Errorf("OBJNAME names %s, which is not an N row", quote(r.objective))
	}
	if r.pulpLine > 0 && !r.sensed {
		r.Maximize = true
		r.doubt(r.pulpLine, "sense", "this comment, as PuLP writes it, makes the objective one to maximise; other programs need OBJSENSE for that")
	}
	r.defaultBounds()
	rows := r.Rows
	r.Rows = rows[:0]
	for i, row := range rows {
		if info := r.rowInfo[i]; info.kind != "N" {
			row.Lower, row.Upper = info.bounds()
			r.Rows = append(r.Rows, row)
		}
	}
	for j, info := range r.varInfo {
		if !info.semi {
			continue
		}
		if err := r.addSwitch(j); err != nil {
			return err
		}
	}
	return nil
}

// doubtRest looks at what follows ENDATA, where some files keep a quadratic objective.
func (r *mpsReader) doubtRest(rest string) {
	for k, line := range strings.Split(rest, "\n") {
		if text := strings.TrimSpace(line); text != "" && text[0] != '*' {
			r.doubt(r.line+1+k, "rest", "what follows ENDATA is ignored")
			return
		}
	}
}
