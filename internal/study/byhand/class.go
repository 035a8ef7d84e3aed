package byhand

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/random"
)

// MaxSeed is the highest seed of a case. The lowest is 1.
const MaxSeed = 999_999

// ParseSeed reads a seed from an address.
func ParseSeed(text string) (int, error) {
	seed, err := strconv.Atoi(text)
	if err != nil || seed < 1 || seed > MaxSeed {
		return 0, refuse(i18n.T("The address asks for the case {0}. Cases have whole numbers from 1 to {1}.", i18n.Quote(text), MaxSeed))
	}
	return seed, nil
}

// MaxStudents is the largest class.
const MaxStudents = 200

// Sheet is one student's exercises.
type Sheet struct {
	Seed       int
	Table      Glass
	Population Population
	Mix        Mix
}

// DrawSheet returns the sheet that a seed gives.
func DrawSheet(seed int) Sheet {
	return Sheet{seed, DrawTable(seed), DrawPopulation(seed), DrawMix(seed)}
}

// Class yields the sheets of a class, of which no two share a case. Capitals and spacing in its name do not count.
func Class(name string) iter.Seq[Sheet] {
	var keys []int64
	for _, letter := range strings.ToLower(strings.Join(strings.Fields(name), "")) {
		keys = append(keys, int64(letter))
	}
	return func(yield func(Sheet) bool) {
		seeds, given := random.New(keys...), map[string]bool{}
		for n := 0; n < MaxStudents; {
			sheet := DrawSheet(1 + seeds.Below(MaxSeed))
			cases := []string{fmt.Sprint(sheet.Table), fmt.Sprint(sheet.Population), fmt.Sprint(sheet.Mix)}
			if slices.ContainsFunc(cases, func(c string) bool { return given[c] }) {
				continue
			}
			for _, c := range cases {
				given[c] = true
			}
			n++
			if !yield(sheet) {
				return
			}
		}
	}
}
