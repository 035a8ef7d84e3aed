package enginetest

import (
	"flag"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Property checks a property on n random cases. They are the same on every run, unless
// -rapid.seed or -rapid.checks asks for others.
func Property(t *testing.T, n int, property func(*rapid.T)) {
	t.Helper()
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]int{"rapid.seed": 2018, "rapid.checks": n} {
		if !given[name] {
			if err := flag.Lookup(name).Value.Set(strconv.Itoa(value)); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}
