package runfile

import (
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"hash/fnv"
	"slices"
	"strconv"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/files/defectmap"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Map is a defect map from a user's file, packed for the trip to a worker. It may have a scanner's report with it.
type Map struct {
	Name string `json:"name"`
	Key  string `json:"key"`

	packed        []byte
	truth, report *defects.Map
}

// PackDefects writes defects compactly, for NewMap.
func PackDefects(list []glass.Defect) []byte {
	var packed []byte
	x := 0
	for _, d := range slices.SortedFunc(slices.Values(list), glass.CompareDefects) {
		for _, n := range [...]int{d.X - x, d.Y, d.Length, d.Width, d.Grade} {
			packed = binary.AppendUvarint(packed, uint64(n))
		}
		x = d.X
	}
	return packed
}

// WithReport adds a scanner's report to packed true defects. A defect of no size, five zeros, parts the two.
func WithReport(truth []byte, report []glass.Defect) []byte {
	return slices.Concat(truth, make([]byte, 5), PackDefects(report))
}

// NewMap returns the map that PackDefects or WithReport wrote. name is its file's.
func NewMap(name string, packed []byte) *Map {
	return &Map{Name: name, Key: "map:" + Checksum(packed), packed: packed}
}

// Checksum returns a short hash of data. Stored keys are made with it, so it cannot change.
func Checksum(data []byte) string {
	hash := fnv.New64a()
	hash.Write(data)
	return strconv.FormatUint(hash.Sum64(), 36)
}

// Packed returns what NewMap was given.
func (m *Map) Packed() []byte { return m.packed }

// errDamagedMap says that packed defects were not written by PackDefects.
var errDamagedMap = errors.New("the defect map is damaged")

// Defects unpacks the true defects, once.
func (m *Map) Defects() (*defects.Map, error) {
	if m.truth != nil {
		return m.truth, nil
	}
	var truth *defects.Map
	list := make([]glass.Defect, 0, len(m.packed)/5) // a defect takes five bytes or more
	for rest, x := m.packed, 0; len(rest) > 0; {
		var n [5]int
		for i := range n {
			value, size := binary.Uvarint(rest)
			if size <= 0 || value > 2*scenario.MaxLength {
				return nil, errDamagedMap
			}
			n[i], rest = int(value), rest[size:]
		}
		x += n[0]
		switch {
		case n == [5]int{} && truth == nil:
			truth, list, x = defects.NewMap(list), list[:0], 0
		case n[2] == 0 || n[3] == 0 || n[4] >= glass.MaxGrades:
			return nil, errDamagedMap
		default:
			list = append(list, glass.Defect{X: x, Y: n[1], Length: n[2], Width: n[3], Grade: n[4]})
		}
	}
	m.truth = defects.NewMap(list)
	if truth != nil {
		m.truth, m.report = truth, m.truth
	}
	return m.truth, nil
}

// Report returns the scanner's report once Defects has unpacked it, or nil if there is none.
func (m *Map) Report() *defects.Map { return m.report }

// StoredMap is a defect map as it is written.
type StoredMap struct {
	Name string `json:"name"`
	// Key is a checksum of the defects.
	Key string `json:"key"`
	// Defects is base64 of five unsigned varints each: the step in x, y, length, width, grade.
	// A scanner's report may follow, as WithReport writes it.
	Defects string `json:"defects"`
}

// WriteMap returns a map for writing, or nil for none.
func WriteMap(m *Map) *StoredMap {
	if m == nil {
		return nil
	}
	return &StoredMap{m.Name, m.Key, base64.StdEncoding.EncodeToString(m.Packed())}
}

func (m *StoredMap) read(s *scenario.Scenario) (*Map, error) {
	material, damaged := i18n.Material(s.Material()), problem.At("", "the defects are damaged. Ask for the file again.")
	packed, err := base64.StdEncoding.DecodeString(m.Defects)
	if err != nil {
		return nil, damaged
	}
	if count(packed) > defectmap.MaxDefects {
		return nil, problem.Of(material, "", "there are more than {0} defects, the limit for a map. Split the {web} into shorter runs.",
			defectmap.MaxDefects)
	}
	file := NewMap(m.Name, packed)
	if file.Key != m.Key {
		return nil, damaged
	}
	indexed, err := file.Defects()
	if err != nil {
		return nil, damaged
	}
	if err := cmp.Or(fits(indexed, s), fits(cmp.Or(file.report, &defects.Map{}), s)); err != nil {
		return nil, err
	}
	return file, nil
}

func fits(m *defects.Map, s *scenario.Scenario) error {
	streaks := 0
	for d := range m.All() {
		if d.Length > defectmap.Streak {
			streaks++
		}
		if d.Grade >= len(s.Grades) || d.Y >= s.Ribbon.Width || d.X >= scenario.MaxLength || streaks > defectmap.MaxStreaks {
			return problem.Of(i18n.Material(s.Material()), "",
				"the defect at {0} mm along and {1} mm across does not fit the scenario's {ribbon} and grades. Ask for the file again.", d.X, d.Y)
		}
	}
	return nil
}

// count returns how many defects the longer of the truth and the report has, without unpacking them.
func count(packed []byte) (most int) {
	for numbers, blank, i := 0, true, 0; i < len(packed); i++ {
		blank = blank && packed[i] == 0
		if packed[i] >= 0x80 { // not a varint's last byte
			continue
		}
		numbers++
		if numbers%5 == 0 && blank && most == numbers/5-1 {
			numbers = 0
		}
		most, blank = max(most, numbers/5), blank || numbers%5 == 0
	}
	return most
}
