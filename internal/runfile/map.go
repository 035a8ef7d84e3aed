package runfile

import (
	"encoding/base64"

	"coldend/internal/engine/scenario"
	"coldend/internal/files/defectmap"
	"coldend/internal/problem"
	"coldend/internal/ui/live"
)

// Map is a defect map as it is written.
type Map struct {
	Name string `json:"name"`
	// Key is a checksum of the defects.
	Key string `json:"key"`
	// Defects is base64 of five unsigned varints each: the step in x, y, length, width, grade.
	Defects string `json:"defects"`
}

// WriteMap returns a map for writing, or nil for none.
func WriteMap(m *live.Map) *Map {
	if m == nil {
		return nil
	}
	return &Map{m.Name, m.Key, base64.StdEncoding.EncodeToString(m.Packed())}
}

func (m *Map) read(s *scenario.Scenario) (*live.Map, error) {
	damaged := problem.At("", "the defects are damaged. Ask for the file again.")
	packed, err := base64.StdEncoding.DecodeString(m.Defects)
	if err != nil {
		return nil, damaged
	}
	if count(packed) > defectmap.MaxDefects {
		return nil, problem.At("", "there are more than {0} defects, the limit for a map. Split the ribbon into shorter runs.", defectmap.MaxDefects)
	}
	file := live.NewMap(m.Name, packed)
	if file.Key != m.Key {
		return nil, damaged
	}
	indexed, err := file.Defects()
	if err != nil {
		return nil, damaged
	}
	streaks := 0
	for d := range indexed.All() {
		if d.Length > defectmap.Streak {
			streaks++
		}
		if d.Grade >= len(s.Grades) || d.Y >= s.Ribbon.Width || d.X >= scenario.MaxLength || streaks > defectmap.MaxStreaks {
			return nil, problem.At("", "the defect at {0} mm along and {1} mm across does not fit the scenario's ribbon and grades. Ask for the file again.", d.X, d.Y)
		}
	}
	return file, nil
}

// count returns how many defects are packed, without unpacking them.
func count(packed []byte) (n int) {
	for _, b := range packed {
		if b < 0x80 { // a varint's last byte
			n++
		}
	}
	return n / 5
}
