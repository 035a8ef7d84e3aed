package cli_test

import (
	"cmp"
	"regexp"
	"strings"
	"testing"

	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/internal/files/runfile"
	"coldend/internal/i18n/i18ntest"
)

func TestNoOtherTradeReadsAGlassWord(t *testing.T) {
	flags := regexp.MustCompile(`--[a-z-]+`)
	for _, name := range scenario.PresetNames() {
		s := enginetest.Must(scenario.Preset(name))
		if s.Material() == "glass" {
			continue
		}
		s.Ribbon.Length = min(s.Ribbon.Length, s.Ribbon.Lookahead)
		d := newDesk(t, map[string]string{
			"line.json": string(s.Encode()), "run.json": string(runfile.Run{Spec: runfile.Spec{Scenario: s}}.Encode()),
			"none.csv": "x_mm,y_mm,grade\n", "off.csv": "x_mm,y_mm,grade\n5,999999," + s.Grades[0] + "\n",
			"wide.csv": "name,width_mm,length_mm\nWide,9000,1000\n",
		})
		for command, status := range map[string]int{
			"run line.json --defects none.csv --seed 2": 0, "solve line.json": 0, "bound line.json": 0, "replay run.json": 0,
			"compare line.json --method dp,exact --ribbons 2": 0, "run line.json --defects off.csv": 2, "run line.json --products wide.csv": 2,
		} {
			for _, language := range []string{"", " --lang tr"} {
				stdout, stderr := d.run(command+language, status)
				text := flags.ReplaceAllString(stdout+stderr, "")
				if word := cmp.Or(i18ntest.GlassWord.FindString(text), i18ntest.Unfilled.FindString(text)); word != "" {
					t.Errorf("%s: %s%s prints %q:\n%s", name, command, language, word, text)
				}
			}
		}
	}
}

func TestLangTranslatesAllButData(t *testing.T) {
	const run = "run thesis-low --length 9000 --method dp"
	d := newDesk(t, nil)
	for command, want := range map[string]string{run + " --lang tr": "Sağlam cam", run: "Good glass", "presets --lang tr": "Aynalık cam günü"} {
		if stdout, _ := d.run(command, 0); !strings.Contains(stdout, want) {
			t.Errorf("%s lacks %q:\n%s", command, want, stdout)
		}
	}
	for command, want := range map[string]string{"run nowhere --lang tr": "böyle bir dosya", run + " --lang xx": `no language "xx". Known: en, tr.`} {
		if _, stderr := d.run(command, 2); !strings.Contains(stderr, want) {
			t.Errorf("%s lacks %q:\n%s", command, want, stderr)
		}
	}
	english, _ := d.run(run+" --json", 0)
	if turkish, _ := d.run(run+" --json --lang tr", 0); turkish != english {
		t.Errorf("the JSON differs:\n%s\n%s", english, turkish)
	}
}
