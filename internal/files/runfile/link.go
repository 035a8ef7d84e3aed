package runfile

import (
	"net/url"
	"strings"

	"coldend/internal/files/link"
	"coldend/internal/problem"
)

// Parameter is the key, in the query of an address's fragment, that holds a packed run.
const Parameter = "run"

// Pack returns the run as the value of Parameter.
func (r Run) Pack() (string, error) { return link.Pack(r.Document()) }

// Unpack returns the run that Pack wrote.
func Unpack(packed string) (Run, error) {
	data, err := link.Unpack(packed)
	if err != nil {
		return Run{}, err
	}
	return Read("", data)
}

// IsLink reports whether a text is a link, as against a file's name or contents.
func IsLink(s string) bool {
	s = strings.TrimLeft(s, " \t\r\n<")
	return strings.HasPrefix(s, "http://") || strings.HasPrefix(s, "https://") || strings.HasPrefix(s, "#/")
}

// ReadLink returns the run in a whole link. It reads the text alone, and fetches nothing.
func ReadLink(address string) (Run, error) {
	_, fragment, _ := strings.Cut(address, "#")
	_, query, _ := strings.Cut(fragment, "?")
	values, _ := url.ParseQuery(query) // what does parse is kept
	if !values.Has(Parameter) {
		return Run{}, problem.At("", "the link holds no run. Make one with Share, and copy all of it.")
	}
	return Unpack(values.Get(Parameter))
}
