package milp

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// ReadLP reads a model in CPLEX LP format. A fault in the file is a *ParseError.
//
// It takes constants on the left and in the objective, rows with two sides, and the sections
// Bounds, Generals, Binaries, Semi-continuous, Lazy Constraints and User Cuts; the last two are
// ordinary rows. A row with no name is called c1, c2 and so on, by its place. A semi-continuous
// variable gets a binary switch, as in ReadMPS.
//
// Each of these adds to the model's Notes: a variable that is in no row and not in the
// objective, a negative upper bound above which the default lower bound of 0 stays, and text after End.
func ReadLP(r io.Reader) (*Model, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	p := &lpReader{lpTokens: newLPTokens(text), vars: map[string]int{}, rows: map[string]bool{}}
	if err := p.read(); err != nil {
		return nil, &ParseError{max(p.line, 1), err.Error()}
	}
	p.Notes = p.notes()
	return &p.Model, nil
}

type lpReader struct {
	Model
	lpTokens
	doubts
	vars  map[string]int
	rows  map[string]bool
	info  []lpVar
	terms []Term // of the sum being read
	line  int    // that an error belongs to
}

type lpVar struct {
	upperLine, semiLine int
	lowerGiven, binary  bool
}

// lpSections maps the words that open a section to one name for it.
var lpSections = map[string]string{
	"minimize": "min", "minimise": "min", "minimum": "min", "min": "min", "maximize": "max", "maximise": "max", "maximum": "max", "max": "max",
	"subject to": "rows", "such that": "rows", "st": "rows", "s.t.": "rows", "st.": "rows", "lazy constraints": "rows", "user cuts": "rows",
	"bounds": "bounds", "bound": "bounds", "end": "end", "semi": "semi", "semis": "semi", "binary": "binary", "binaries": "binary", "bin": "binary",
	"general": "integer", "generals": "integer", "gen": "integer", "integer": "integer", "integers": "integer",
	"sos": "other", "sos1": "other", "sos2": "other", "pwl": "other", "pwlobj": "other", "general constraints": "other",
}

// section names the section that starts here, if one does, and counts the words of its heading.
func (p *lpReader) section() (name string, words int) {
	if p.now.kind != word || !p.now.first || len(p.now.text) > len("binaries") {
		return "", 0
	}
	first, sameLine := strings.ToLower(p.now.text), !p.next.first
	if sameLine && p.next.kind == word {
		if both := lpSections[first+" "+strings.ToLower(p.next.text)]; both != "" {
			return both, 2
		}
	}
	// A row or a variable may be called like a section.
	_, isVar := p.vars[p.now.text]
	isLabel := p.next.kind == colon && len(p.Vars) > 0 && (!p.then.first || p.now.indented || first == "end")
	if isVar && (p.now.indented || sameLine) || sameLine && (isLabel || p.next.kind == comparison) {
		return "", 0
	}
	return lpSections[first], 1
}

func (p *lpReader) inSection() bool {
	name, _ := p.section()
	return name == "" && p.now.kind != endOfFile
}

// take also notes the line for errors.
func (p *lpReader) take() token {
	p.line = p.now.line
	return p.lpTokens.take()
}

func (p *lpReader) read() error {
	for started := false; ; started = true {
		name, words := p.section()
		heading := p.take()
		switch {
		case heading.kind == endOfFile && !started:
			return errors.New("the file holds no model; an LP file starts with Minimize or Maximize")
		case heading.kind == endOfFile:
			return errors.New("the file ends before End; it may have been cut short")
		case !started && strings.HasPrefix(heading.text, "/"):
			return errLPSolve
		case !started && name != "min" && name != "max":
			return fmt.Errorf("%s stands before Minimize or Maximize; is this an LP file?", quote(heading.text))
		case started && (name == "min" || name == "max"):
			return errors.New("this is a second objective; keep one")
		case name == "other":
			return fmt.Errorf("the %s section is not supported; only linear rows and bounds are", heading.text)
		case name == "end":
			return p.finish()
		}
		if words == 2 {
			p.take()
		} else if name == "semi" && p.now.text == "-" { // Semi-continuous
			p.take()
			p.take()
		}
		if p.now.kind == colon {
			p.take()
		}
		if err := p.readSection(name); err != nil {
			return err
		}
	}
}

var errLPSolve = errors.New("this looks like lp_solve's own format, which is not CPLEX's; save the model as MPS")

func (p *lpReader) readSection(name string) (err error) {
	if name == "min" || name == "max" {
		p.Maximize = name == "max"
		return p.objective()
	}
	for err == nil && p.inSection() {
		switch name {
		case "rows":
			err = p.row()
		case "bounds":
			err = p.bound()
		default:
			err = p.declare(name)
		}
	}
	return err
}

// unexpected is the error for the token in hand.
func (p *lpReader) unexpected(wanted string) error {
	switch {
	case p.now.kind == symbol:
		p.line = p.now.line
		return fmt.Errorf("%s belongs to a quadratic or logical term, which is not supported; only linear rows and bounds are", quote(p.now.text))
	case !p.inSection():
		return fmt.Errorf("%s is missing at the end of this line", wanted)
	}
	p.line = p.now.line
	return fmt.Errorf("expected %s, and found %s", wanted, quote(p.now.text))
}

func (p *lpReader) label() (name string) {
	if (p.now.kind == word || p.now.kind == numeral) && p.next.kind == colon && p.inSection() {
		name = p.take().text
		p.take()
	}
	return name
}

func (p *lpReader) atVariable() bool {
	return p.now.kind == word && p.next.kind != colon && !isInfinity(p.now.text) && p.inSection()
}

func isInfinity(text string) bool {
	return strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity")
}

// variable takes a name, and finds or adds its variable.
func (p *lpReader) variable(used bool) int {
	name := p.take().text
	j, known := p.vars[name]
	if !known {
		j = p.AddVar(Var{Name: name, Upper: math.Inf(1)})
		p.vars[name], p.info = j, push(p.info, lpVar{})
	}
	if !known && !used {
		p.doubt(p.line, "unused", "%s is in no row and not in the objective; check its spelling", quote(name))
	}
	return j
}

// signed takes any signs and a number. With no number it is 1 or -1.
func (p *lpReader) signed() (v float64, numbered bool, err error) {
	for v = 1; p.now.kind == sign; {
		if p.take().text == "-" {
			v = -v
		}
	}
	if p.now.kind != numeral && !isInfinity(p.now.text) {
		return v, false, nil
	}
	size, err := parseNumber(p.take().text)
	return v * size, true, err
}

// sum reads terms into p.terms, and returns the sum of those that are constant.
func (p *lpReader) sum() (constant float64, err error) {
	p.terms = p.terms[:0]
	for first := true; p.now.kind == sign || first && (p.now.kind == numeral || p.atVariable() || isInfinity(p.now.text)); first = false {
		coef, numbered, err := p.signed()
		if numbered && p.now.text == "*" && p.next.kind == word {
			p.take()
		}
		switch {
		case err != nil:
			return 0, err
		case p.atVariable() && strings.HasSuffix(p.now.text, ";") && p.next.first:
			return 0, errLPSolve
		case p.atVariable() && !usable(coef):
			return 0, fmt.Errorf("the coefficient of %s is above 1e15 in size; rescale the model", quote(p.now.text))
		case p.atVariable():
			p.terms = append(p.terms, Term{p.variable(true), coef})
		case numbered:
			constant += coef
		default:
			return 0, p.unexpected("a number or a variable")
		}
	}
	return constant, nil
}

func (p *lpReader) objective() (err error) {
	p.label()
	p.Constant, err = p.sum()
	for _, t := range p.terms {
		p.Vars[t.Var].Cost += t.Coef
	}
	switch {
	case err == nil && p.inSection():
		return p.unexpected("a + or -, or Subject To")
	case err == nil && !usable(p.Constant):
		return errors.New("the objective's constant is above 1e15 in size; rescale the model")
	}
	return err
}

// limits are the bounds that a row or a line under Bounds gives.
type limits struct {
	lower, upper       float64
	hasLower, hasUpper bool
}

// compare takes a comparison. With a number before it, it is turned round.
func (p *lpReader) compare(turned bool) (string, error) {
	if p.now.kind != comparison || len(p.now.text) > 1 {
		return "", p.unexpected("<=, >= or =")
	}
	way := p.take().text
	if turned && way != "=" {
		return string('<' + '>' - way[0]), nil
	}
	return way, nil
}

func (l *limits) set(way string, v float64) error {
	if way != "<" && l.hasLower || way != ">" && l.hasUpper {
		return errors.New("the two comparisons must point the same way, as in 1 <= x + y <= 4")
	}
	if way != "<" {
		l.lower, l.hasLower = v, true
	}
	if way != ">" {
		l.upper, l.hasUpper = v, true
	}
	if !usableBounds(l.lower, l.upper) {
		return errors.New("this side cannot be infinite; give a number below 1e20 in size")
	}
	return nil
}

// left takes the comparison after the number v.
func (p *lpReader) left(l *limits, v float64) error {
	way, err := p.compare(true)
	if err != nil {
		return err
	}
	return l.set(way, v)
}

// right takes a comparison and a number, which may be absent after a left side.
func (p *lpReader) right(l *limits) error {
	if (l.hasLower || l.hasUpper) && p.now.kind != comparison {
		return nil
	}
	way, err := p.compare(false)
	if err != nil {
		return err
	}
	v, numbered, err := p.signed()
	switch {
	case err != nil:
		return err
	case !numbered:
		return p.unexpected("a number (variables belong on the left)")
	}
	return l.set(way, v)
}

// lineEnds checks that nothing but a named row follows on this line.
func (p *lpReader) lineEnds() error {
	if p.now.first || p.now.kind == endOfFile || p.next.kind == colon {
		return nil
	}
	return p.unexpected("the end of the line (a right-hand side is one number)")
}

func (p *lpReader) row() error {
	name, l := p.label(), limits{lower: math.Inf(-1), upper: math.Inf(1)}
	if p.rows[name] {
		return fmt.Errorf("row %s is declared twice; rename one", quote(name))
	}
	p.rows[name] = name != ""
	numberFirst := p.now.kind != comparison
	constant, err := p.sum()
	// A number alone is a left side, unless all that follows is another.
	if err == nil && numberFirst && len(p.terms) == 0 && (p.next.kind != numeral || !p.then.first) {
		err = p.left(&l, constant)
		if err == nil {
			constant, err = p.sum()
		}
	}
	if err == nil && !usable(constant) {
		err = errors.New("a constant beside variables must be below 1e15 in size")
	}
	if err == nil {
		err = p.right(&l)
	}
	if err != nil {
		return err
	}
	p.AddRow(name, l.lower-constant, l.upper-constant, append([]Term(nil), p.terms...)...)
	return p.lineEnds()
}

func (p *lpReader) bound() error {
	var l limits
	v, numbered, err := p.signed()
	if err == nil && numbered {
		err = p.left(&l, v)
	}
	if err != nil {
		return err
	}
	if p.now.kind != word || v < 0 && !numbered {
		return p.unexpected("a variable alone, as in 0 <= x <= 4")
	}
	j := p.variable(false)
	if !numbered && strings.EqualFold(p.now.text, "free") {
		p.take()
		l = limits{math.Inf(-1), math.Inf(1), true, true}
	} else if err := p.right(&l); err != nil {
		return err
	}
	if l.hasLower {
		p.Vars[j].Lower, p.info[j].lowerGiven = l.lower, true
	}
	if l.hasUpper {
		p.Vars[j].Upper, p.info[j].upperLine = l.upper, p.line
	}
	return nil
}

func (p *lpReader) declare(kind string) error {
	if p.now.kind != word {
		return p.unexpected("a variable")
	}
	j := p.variable(false)
	if kind == "semi" {
		p.info[j].semiLine = p.line
	} else {
		p.Vars[j].Integer, p.info[j].binary = true, p.info[j].binary || kind == "binary"
	}
	return nil
}

func (p *lpReader) finish() error {
	if p.now.kind != endOfFile {
		p.doubt(p.now.line, "rest", "what follows End is ignored")
	}
	for i := range p.Rows {
		row := &p.Rows[i]
		for name := "c" + strconv.Itoa(i+1); row.Name == ""; name += "_" {
			if !p.rows[name] {
				row.Name = name
			}
		}
	}
	for j, info := range p.info {
		v := &p.Vars[j]
		if info.binary {
			v.Lower, v.Upper = max(v.Lower, 0), min(v.Upper, 1)
		}
		if v.Upper < 0 && !info.lowerGiven {
			p.doubt(info.upperLine, "negative", "%s has a negative upper bound and keeps its lower bound of 0; write -inf <= before it to lift that", quote(v.Name))
		}
		if info.semiLine == 0 {
			continue
		}
		p.line = info.semiLine
		if err := p.addSwitch(j); err != nil {
			return err
		}
	}
	return nil
}
