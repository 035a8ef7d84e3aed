// Package strictjson reads JSON that people write. Unlike encoding/json it refuses
// unknown, repeated and missing keys, and each error names the field and the mend.
//
// Keys come from json tags. A field is required unless tagged omitempty or omitzero.
package strictjson

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Decode reads UTF-8 JSON into the struct that target points to.
func Decode(data []byte, target any) error { return DecodeVersioned(data, math.MaxInt, target) }

// DecodeVersioned is Decode for a file with a "format" number. A format past newest is
// refused by name, before its unknown keys can confuse the message.
func DecodeVersioned(data []byte, newest int, target any) error {
	tree, err := parse(data)
	if err != nil {
		return err
	}
	members, _ := tree.(object)
	for _, m := range members {
		if number, ok := m.value.(json.Number); ok && m.key == "format" {
			if format, _ := number.Float64(); format > float64(newest) {
				return problem.At("format", "format {0} is newer than this Coldend, which reads up to format {1}. Update Coldend.", number.String(), newest)
			}
		}
	}
	return assign("", tree, reflect.ValueOf(target).Elem())
}

func assign(path string, value any, target reflect.Value) error {
	if reader, ok := target.Addr().Interface().(json.Unmarshaler); ok {
		data, _ := json.Marshal(value) // it was parsed from JSON
		return problem.Within(path, reader.UnmarshalJSON(data))
	}
	switch target.Kind() {
	case reflect.Pointer:
		if value == nil {
			return problem.At(path, "expected a value, but found null.")
		}
		target.Set(reflect.New(target.Type().Elem()))
		return assign(path, value, target.Elem())
	case reflect.Struct, reflect.Map:
		members, ok := value.(object)
		if !ok {
			return mismatch(path, i18n.T("an object in { }"), value)
		}
		if target.Kind() == reflect.Map {
			return assignMap(path, members, target)
		}
		return assignStruct(path, members, target)
	case reflect.Slice:
		items, ok := value.([]any)
		if !ok {
			return mismatch(path, i18n.T("a list in [ ]"), value)
		}
		target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
		for i, item := range items {
			if err := assign(fmt.Sprintf("%s[%d]", path, i), item, target.Index(i)); err != nil {
				return err
			}
		}
	case reflect.String:
		s, ok := value.(string)
		if !ok {
			return mismatch(path, i18n.T("text in quotes"), value)
		}
		target.SetString(s)
	case reflect.Bool:
		b, ok := value.(bool)
		if !ok {
			return mismatch(path, i18n.T("true or false"), value)
		}
		target.SetBool(b)
	default:
		return assignNumber(path, value, target)
	}
	return nil
}

func assignNumber(path string, value any, target reflect.Value) error {
	const largestExact = 1 << 53
	number, ok := value.(json.Number)
	if !ok {
		return mismatch(path, i18n.T("a number without quotes"), value)
	}
	if whole, err := number.Int64(); err == nil && target.CanInt() {
		target.SetInt(whole)
		return nil
	}
	f, err := number.Float64()
	switch {
	case err != nil || (target.CanInt() && math.Abs(f) > largestExact):
		return problem.At(path, "the number {0} is too large.", i18n.Quote(number.String()))
	case target.CanFloat():
		target.SetFloat(f)
	case f != math.Trunc(f):
		return problem.At(path, "{0} must be a whole number. Lengths are in millimetres.", number.String())
	default:
		target.SetInt(int64(f))
	}
	return nil
}

func assignMap(path string, members object, target reflect.Value) error {
	target.Set(reflect.MakeMap(target.Type()))
	for _, m := range members {
		item := reflect.New(target.Type().Elem()).Elem()
		if err := assign(join(path, m.key), m.value, item); err != nil {
			return err
		}
		target.SetMapIndex(reflect.ValueOf(m.key).Convert(target.Type().Key()), item)
	}
	return nil
}

func assignStruct(path string, members object, target reflect.Value) error {
	var keys, missing []string
	var fields []reflect.Value
	var optional []bool
	for _, field := range reflect.VisibleFields(target.Type()) {
		key, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key == "" || key == "-" {
			continue
		}
		keys, fields = append(keys, key), append(fields, target.FieldByIndex(field.Index))
		optional = append(optional, strings.Contains(options, "omit"))
		if !optional[len(optional)-1] && !slices.ContainsFunc(members, func(m member) bool { return m.key == key }) {
			missing = append(missing, key)
		}
	}
	for _, m := range members {
		i := slices.Index(keys, m.key)
		if i < 0 {
			return problem.At(path, "unknown key {0}. {1}", i18n.Quote(m.key), problem.Suggest(m.key, keys))
		}
		if m.value == nil && optional[i] {
			continue
		}
		if err := assign(join(path, m.key), m.value, fields[i]); err != nil {
			return err
		}
	}
	if len(missing) > 0 {
		return problem.At(path, "the key {0} is missing. Add it.", i18n.Quote(missing[0]))
	}
	return nil
}

func join(path, key string) string { return strings.TrimPrefix(path+"."+key, ".") }

func mismatch(path, wanted string, value any) error {
	found := fmt.Sprint(value)
	switch v := value.(type) {
	case nil:
		found = "null"
	case object:
		found = i18n.T("an object in { }")
	case []any:
		found = i18n.T("a list in [ ]")
	case string:
		found = i18n.Quote(v)
	}
	return problem.At(path, "expected {0}, but found {1}.", wanted, found)
}
