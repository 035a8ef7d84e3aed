// Package problem describes bad input: the file, the place in it, and the mend.
package problem

import (
	"errors"
	"strings"

	"github.com/agnivade/levenshtein"

	"coldend/internal/i18n"
)

// Error is a fault in what a user gave us, as opposed to a failure of ours.
type Error struct {
	File  string `json:"file,omitempty"`
	Where string `json:"where,omitempty"`
	Text  string `json:"text"`
}

func (e *Error) Error() string {
	var out strings.Builder
	for _, part := range []string{e.File, e.Where} {
		if part != "" {
			out.WriteString(part + ": ")
		}
	}
	return out.String() + e.Text
}

// At reports a fault at a field or row, which may be empty. The message is
// translated as by i18n.T.
func At(where, message string, args ...any) *Error {
	return &Error{Where: where, Text: i18n.T(message, args...)}
}

// Of is At for a message with terms.
func Of(m i18n.Material, where, message string, args ...any) *Error {
	return &Error{Where: where, Text: m.T(message, args...)}
}

// InRange reports a number that lies outside least to most, and is nil for one within.
func InRange[N int | int64 | float64](where string, n, least, most N) error {
	if n >= least && n <= most {
		return nil
	}
	return At(where, "{0} is out of range. Use {1} to {2}.", n, least, most)
}

// Within puts a fault under the key that holds it.
func Within(key string, err error) error {
	if err == nil {
		return nil
	}
	var bad *Error
	if !errors.As(err, &bad) {
		return &Error{Where: key, Text: err.Error()}
	}
	return &Error{File: bad.File, Where: strings.TrimSuffix(key+"."+bad.Where, "."), Text: bad.Text}
}

// InFile names the file in which err arose, unless it names one already.
func InFile(file string, err error) error {
	var bad *Error
	if errors.As(err, &bad) && bad.File == "" {
		bad.File = file
	}
	return err
}

// Is reports whether err is the user's to mend.
func Is(err error) bool {
	var bad *Error
	return errors.As(err, &bad)
}

// Suggest words the mend for an unknown name: the nearest known one, and the list
// too where none is close.
func Suggest(name string, known []string) string {
	const longestCompared, mostListed = 100, 20
	if len(known) == 0 {
		return i18n.T("None is defined.")
	}
	name = strings.ToLower(name[:min(len(name), longestCompared)])
	nearest, least := "", 0
	for i, candidate := range known {
		lower := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(name, lower)
		if len(name) >= 3 && strings.HasPrefix(lower, name) {
			distance = min(distance, 1)
		}
		if i == 0 || distance < least {
			nearest, least = candidate, distance
		}
	}
	if least <= max(1, len(name)/3) {
		return i18n.T("Did you mean {0}?", i18n.Quote(nearest))
	}
	list := strings.Join(known[:min(len(known), mostListed)], ", ")
	if len(known) > mostListed {
		list += ", …"
	}
	return i18n.T("The nearest is {0}. Known: {1}.", i18n.Quote(nearest), list)
}
