package milp

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// bound reads a BOUNDS line: a type, a set's name (which may be left out), a
// variable, and for most types a number.
func (r *mpsReader) bound(fields []string) error {
	kind, rest := strings.ToUpper(fields[0]), fields[1:]
	valued := slices.Contains([]string{"UP", "LO", "FX", "LI", "UI", "SC", "SI"}, kind)
	if !valued && !slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind) {
		return fmt.Errorf("%s is not a bound type; use UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI", quote(fields[0]))
	}
	set := ""
	if len(rest) == 3 {
		set, rest = rest[0], rest[1:]
	} else if len(rest) == 2 {
		_, first := r.vars[rest[0]]
		if _, second := r.vars[rest[1]]; !valued && (second || !first) || second && !first {
			set, rest = rest[0], rest[1:]
		}
	}
	if len(rest) == 0 || len(rest) > 2 || valued && len(rest) != 2 {
		if valued {
			return fmt.Errorf("the bound type %s needs a set's name, a variable and a number", kind)
		}
		return fmt.Errorf("the bound type %s needs a set's name and a variable", kind)
	}
	j, known := r.vars[rest[0]]
	if !known {
		return fmt.Errorf("variable %s is not declared under COLUMNS", quote(rest[0]))
	}
	value := 0.0
	if len(rest) == 2 {
		var err error
		if value, err = parseNumber(rest[1]); err != nil {
			return err
		}
	}
	if !r.inFirstSet(set) {
		return nil
	}
	return r.setBound(j, kind, value)
}

func (r *mpsReader) setBound(j int, kind string, value float64) error {
	v, info, inf := &r.Vars[j], &r.varInfo[j], math.Inf(1)
	info.bounded = true
	switch kind {
	case "UP", "UI":
		v.Upper, info.upperLine = value, r.line
	case "SC", "SI":
		if value <= 0 || !usable(value) {
			return fmt.Errorf("the semi-continuous variable %s needs an upper bound above 0 and below 1e15", quote(v.Name))
		}
		v.Upper, info.semi = value, true
	case "PL":
		v.Upper = inf
	case "LO", "LI":
		v.Lower, info.lowerGiven = value, true
	case "MI":
		v.Lower, info.lowerGiven = -inf, true
	case "FX":
		v.Lower, v.Upper, info.lowerGiven = value, value, true
	case "FR":
		v.Lower, v.Upper, info.lowerGiven = -inf, inf, true
	case "BV":
		v.Lower, v.Upper, info.lowerGiven = 0, 1, true
	}
	v.Integer = v.Integer || kind == "BV" || kind == "LI" || kind == "UI" || kind == "SI"
	if !usableBounds(v.Lower, v.Upper) {
		return fmt.Errorf("this bound makes %s infinite; give a number below 1e20 in size", quote(v.Name))
	}
	return nil
}

// defaultBounds applies the two customs for bounds that a file leaves out.
func (r *mpsReader) defaultBounds() {
	for j, info := range r.varInfo {
		switch v := &r.Vars[j]; {
		case v.Integer && !info.bounded:
			v.Upper = 1
			r.doubt(info.line, "binary", "the integer variable %s has no bounds, so it is 0 or 1; give it a PL or UP bound to allow more", quote(v.Name))
		case v.Upper < 0 && !info.lowerGiven:
			v.Lower = math.Inf(-1)
			r.doubt(info.upperLine, "negative",
				"variable %s has a negative upper bound, so its lower bound is minus infinity and not 0; give it an MI or LO bound to say so", quote(v.Name))
		}
	}
}
