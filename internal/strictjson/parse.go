package strictjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// member is one key of an object. Objects keep their order, so that the first fault in
// the file is the one reported.
type member struct {
	key   string
	value any
}

type object []member

// MarshalJSON writes the object again, for a type that reads itself.
func (o object) MarshalJSON() ([]byte, error) {
	members := map[string]any{}
	for _, m := range o {
		members[m.key] = m.value
	}
	return json.Marshal(members)
}

// parse returns a tree of object, []any, json.Number, string, bool and nil.
func parse(data []byte) (any, error) {
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, problem.At("", "the file is empty.")
	}
	// This also refuses nesting deep enough to exhaust the stack below.
	if err := json.Unmarshal(data, new(json.RawMessage)); err != nil {
		return nil, syntaxProblem(data, err)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return parseValue(decoder, data, 0)
}

// parseValue reads JSON whose syntax has been checked, so that no token can fail.
func parseValue(decoder *json.Decoder, data []byte, depth int) (any, error) {
	const deepest = 64
	token, _ := decoder.Token()
	opening, nests := token.(json.Delim)
	if !nests {
		return token, nil
	}
	if depth > deepest {
		return nil, problem.At(position(data, decoder.InputOffset()), "the brackets nest more than {0} deep.", deepest)
	}
	members, items, seen := object{}, []any{}, map[string]bool{}
	for decoder.More() {
		value, err := parseValue(decoder, data, depth+1)
		if err != nil {
			return nil, err
		}
		if opening == '[' {
			items = append(items, value)
			continue
		}
		key, _ := value.(string)
		if seen[key] {
			return nil, problem.At(position(data, decoder.InputOffset()), "the key {0} is given twice. Remove one.", i18n.Quote(key))
		}
		seen[key] = true
		value, err = parseValue(decoder, data, depth+1)
		if err != nil {
			return nil, err
		}
		members = append(members, member{key, value})
	}
	_, _ = decoder.Token() // the closing bracket
	if opening == '[' {
		return items, nil
	}
	return members, nil
}

func syntaxProblem(data []byte, err error) error {
	offset := int64(len(data))
	var syntax *json.SyntaxError
	if errors.As(err, &syntax) {
		offset = min(offset, syntax.Offset)
	}
	where := position(data, offset)
	before := strings.Join(strings.Fields(string(data[max(0, offset-200):offset])), "")
	switch {
	case strings.Contains(err.Error(), "unexpected end"):
		return problem.At(where, "the JSON stops short. Look for a missing bracket or quote, or a file that was cut off.")
	case strings.HasSuffix(before, ",}"), strings.HasSuffix(before, ",]"):
		return problem.At(where, "JSON allows no comma before a closing bracket. Remove the comma.")
	case strings.HasSuffix(before, "/"), strings.HasSuffix(before, "#"):
		return problem.At(where, "JSON allows no comments. Remove this one.")
	}
	return problem.At(where, "this is not valid JSON ({0}). Check the commas, and that quotes are straight double ones.", err.Error())
}

func position(data []byte, offset int64) string {
	before := data[:offset]
	column := len([]rune(string(before[bytes.LastIndexByte(before, '\n')+1:])))
	return i18n.T("line {0}, column {1}", bytes.Count(before, []byte("\n"))+1, max(column, 1))
}
