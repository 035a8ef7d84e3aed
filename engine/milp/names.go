package milp

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// reserved are the words that some reader of LP or MPS files takes for its own.
var reserved = strings.Fields(`bin binaries binary bound bounds end free gen general generals inf infinity
	integer integers marker max maximise maximize maximum min minimise minimize minimum nan
	semi semis sos st s.t. st. subject such`)

// namer hands out names that are distinct and legal in both file formats.
type namer map[string]bool

// name is wanted with its awkward characters replaced, or fallback if it is empty.
func (taken namer) name(wanted, fallback string) string {
	name := strings.Map(func(c rune) rune {
		if c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c >= '0' && c <= '9' || c == '.' {
			return c
		}
		return '_'
	}, wanted)
	name = cmp.Or(name[:min(len(name), 90)], fallback)
	if name[0] <= '9' || slices.Contains(reserved, strings.ToLower(name)) {
		name = "_" + name
	}
	for taken[name] {
		name += "_" + fallback
	}
	taken[name] = true
	return name
}

// names are the names under which a model is written.
type names struct {
	model, objective string
	vars, rows       []string
	takenVars        namer
	takenRows        namer
}

func (m *Model) names() names {
	n := names{model: namer{}.name(m.Name, "model"), takenVars: namer{}, takenRows: namer{}}
	for j, v := range m.Vars {
		n.vars = append(n.vars, n.takenVars.name(v.Name, "x"+strconv.Itoa(j)))
	}
	for i, row := range m.Rows {
		n.rows = append(n.rows, n.takenRows.name(row.Name, "r"+strconv.Itoa(i)))
	}
	n.objective = n.takenRows.name("objective", "row")
	return n
}

// number is the shortest text that reads back as v.
func number(v float64) string {
	if plain := strconv.FormatFloat(v+0, 'f', -1, 64); len(plain) <= 20 {
		return plain
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}
