package milp

import (
	"fmt"
	"slices"
	"strings"
)

// doubt is the first place where a file left one kind of choice to its reader.
type doubt struct {
	kind, text string
	line, more int
}

// doubt records a choice. Those of one kind share a note: a file can have thousands.
func (r *mpsReader) doubt(line int, kind, format string, args ...any) {
	if k := slices.IndexFunc(r.doubts, func(d doubt) bool { return d.kind == kind }); k >= 0 {
		r.doubts[k].more++
		return
	}
	r.doubts = append(r.doubts, doubt{kind: kind, text: fmt.Sprintf(format, args...), line: line})
}

// doubtRest looks at what follows ENDATA, where some files keep a quadratic objective.
func (r *mpsReader) doubtRest(rest []string) {
	for k, line := range rest {
		if text := strings.TrimSpace(line); text != "" && text[0] != '*' {
			r.doubt(r.line+1+k, "rest", "what follows ENDATA is ignored")
			return
		}
	}
}

func (r *mpsReader) notes() (notes []string) {
	slices.SortStableFunc(r.doubts, func(a, b doubt) int { return a.line - b.line })
	for _, d := range r.doubts {
		where := fmt.Sprintf("line %d", d.line)
		if d.more > 0 {
			where += fmt.Sprintf(" and %d more", d.more)
		}
		notes = append(notes, where+": "+d.text)
	}
	return notes
}
