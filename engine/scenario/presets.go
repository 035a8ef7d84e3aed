package scenario

import (
	"embed"
	"strings"

	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// A preset's file is named RANK-NAME.json, and lists show presets by rank.
//
//go:embed presets/*.json
var presetFiles embed.FS

// DefaultPreset is the line to take where none is named: the thesis's, at its medium density.
const DefaultPreset = "thesis-medium"

// PresetNames lists the built-in scenarios.
func PresetNames() (names []string) {
	entries, _ := presetFiles.ReadDir("presets")
	for _, entry := range entries {
		names = append(names, presetName(entry.Name()))
	}
	return names
}

func presetName(file string) string {
	_, name, _ := strings.Cut(strings.TrimSuffix(file, ".json"), "-")
	return name
}

// Preset returns a fresh copy of a built-in scenario.
func Preset(name string) (*Scenario, error) {
	entries, _ := presetFiles.ReadDir("presets")
	for _, entry := range entries {
		if presetName(entry.Name()) == name {
			data, err := presetFiles.ReadFile("presets/" + entry.Name())
			if err != nil {
				return nil, err
			}
			return Read(name, data)
		}
	}
	return nil, problem.At("", "there is no preset {0}. {1}", i18n.Quote(name), problem.Suggest(name, PresetNames()))
}
