package strictjson_test

import (
	"bytes"
	"testing"

	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/filetest"
	"coldend/internal/problem"
)

// survives holds that a scenario is refused as bad input, or can be saved and read again.
func survives(t *testing.T, data []byte) {
	s, err := scenario.Read("", data)
	if err != nil {
		if !problem.Is(err) {
			t.Fatalf("%q: %v does not blame the file", data, err)
		}
		return
	}
	again, err := scenario.Read("", s.Encode())
	if err != nil || !bytes.Equal(again.Encode(), s.Encode()) {
		t.Fatalf("%q does not survive saving: %v", data, err)
	}
}

func sample() []byte { return enginetest.Must(scenario.Preset("furnace-upset")).Encode() }

func TestDamagedScenarios(t *testing.T) {
	for _, data := range filetest.Mutants(3000, sample()) {
		survives(t, data)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample())
	f.Fuzz(survives)
}
