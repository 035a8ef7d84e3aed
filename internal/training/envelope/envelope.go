// Package envelope holds what every file that a learner hands in shares: a name, a date, a checksum and a careful reader.
package envelope

import (
	"cmp"
	"encoding/json"
	"hash/fnv"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"coldend/engine/scenario"
	"coldend/internal/charset"
	"coldend/internal/problem"
	"coldend/internal/strictjson"
)

const (
	// MaxFileBytes is the size of the largest file that is read.
	MaxFileBytes = 1 << 20
	// DateLayout is how a result gives its date and time.
	DateLayout = "2006-01-02 15:04"

	maxNameLength = 80
)

// Fault is why a result file has no score.
type Fault string

// The faults.
const (
	Damaged Fault = "damaged" // it cannot be read as a result
	Newer   Fault = "newer"   // a newer Coldend wrote it
	Changed Fault = "changed" // it reads, but is not as it was saved or does not replay
)

// Digest is a checksum of a document's content, whatever the layout of its file.
func Digest(document any) string {
	content, _ := json.Marshal(document) // it holds only text and checked numbers
	hash := fnv.New64a()
	hash.Write(content)
	digits := strconv.FormatUint(hash.Sum64(), 16)
	return strings.Repeat("0", 16-len(digits)) + digits
}

// Encode returns a document as a file.
func Encode(document any) []byte {
	content, _ := json.MarshalIndent(document, "", " ") // it holds only text and checked numbers
	return append(content, '\n')
}

// FileName joins some words and a learner's name into the name of a result file.
func FileName(learner string, words ...string) string {
	parts := strings.FieldsFunc(learner, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	return strings.Join(append(words, parts...), "-") + ".json"
}

// CheckName returns why a learner's name or a shift's title cannot be used.
func CheckName(where, name string) error {
	switch {
	case strings.TrimSpace(name) == "":
		return problem.At(where, "it is empty. Type a name.")
	case utf8.RuneCountInString(name) > maxNameLength:
		return problem.At(where, "it is longer than {0} characters. Shorten it.", maxNameLength)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return problem.At(where, "it holds a line break or another control character. Remove that.")
	}
	return nil
}

// CheckSeal returns why a result's name, date and checksum are not as Coldend saves them. sum is the checksum worked out afresh.
func CheckSeal(name, saved, checksum, sum string) error {
	if checksum != sum {
		return problem.At("", "the file was changed after it was saved. Ask for the file as Coldend saved it.")
	}
	if _, err := time.Parse(DateLayout, saved); err != nil {
		return problem.At("saved", "expected a date and time such as {0}.", DateLayout)
	}
	return CheckName("name", name)
}

// TooLarge is the error for a file of more than MaxFileBytes.
func TooLarge() error {
	return problem.At("", "the file is larger than {0} MB, which no shift or result is. Choose the file that Coldend saved.", MaxFileBytes>>20)
}

// Kind returns what a file says that it is. A puzzle's result names no kind.
func Kind(data []byte) string {
	var head struct{ Kind string }
	data, _ = charset.Unicode(data) // the reader words any fault
	_ = json.Unmarshal(data, &head)
	return head.Kind
}

// Decode reads a document whose format, and that of any shift inside it, is at most newest.
func Decode(data []byte, newest int, target any) (Fault, error) {
	return decode(data, newest, target, false)
}

// DecodeResult is Decode for a document that must hold a shift.
func DecodeResult(data []byte, newest int, target any) (Fault, error) {
	return decode(data, newest, target, true)
}

func decode(data []byte, newest int, target any, needsShift bool) (Fault, error) {
	if len(data) > MaxFileBytes {
		return Damaged, TooLarge()
	}
	data, err := charset.Unicode(data)
	if err != nil {
		return Damaged, err
	}
	// A newer format anywhere inside is named first: its unknown keys are no damage.
	var head formats
	_ = json.Unmarshal(data, &head) // the strict reader words any fault
	if err := head.check(newest); err != nil {
		return Newer, err
	}
	if needsShift && head.Format > 0 && head.Shift == nil {
		return Damaged, problem.At("", "this is not a learner's result. Choose a file saved with “Save my result”.")
	}
	if err := strictjson.Decode(data, target); err != nil {
		return Damaged, problem.At("", "it is damaged, or Coldend did not write it. Ask for it again. In detail: {0}", err.Error())
	}
	return "", nil
}

// formats is the format numbers in a result, a shift or a scenario.
type formats struct {
	Format          int
	Shift, Scenario *formats
}

func (f *formats) check(newest int) error {
	if f == nil {
		return nil
	}
	if f.Format > newest {
		return problem.At("format", "format {0} is newer than this Coldend, which reads up to format {1}. Update Coldend.", f.Format, newest)
	}
	return cmp.Or(problem.Within("scenario", f.Scenario.check(scenario.Format)), problem.Within("shift", f.Shift.check(newest)))
}
