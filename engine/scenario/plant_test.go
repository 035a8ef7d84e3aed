package scenario_test

import (
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"coldend/engine/glass"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
)

// stackersWith reads the case with three stackers, with one piece of its text replaced.
func stackersWith(old, replacement string) (*scenario.Scenario, error) {
	file := enginetest.Must(os.ReadFile(enginetest.Path("testdata", "cases", "plant", "stackers.json")))
	return scenario.Read("", []byte(strings.Replace(string(file), old, replacement, 1)))
}

func TestBadValuesOfFormatThreeNameTheFieldAndTheMend(t *testing.T) {
	const top, limit = `"format": 3,`, `"seed": 1`
	for _, c := range [][3]string{
		{top, `"format": 2,`, "stackers: this needs format 3. Set format to 3."},
		{limit, `"seed": {"apart": 5}`, `classes.cut.seed: unknown key "apart". Did you mean "apart_mm"?`},
		{limit, `"seed": {"per_m2": -1}`, "classes.cut.seed.per_m2: -1 is out of range. Use 0 to"},
		{limit, `"seed": {"most": 1.5}`, "classes.cut.seed.most: 1.5 must be a whole number."},
		{limit, `"seed": -1`, "classes.cut.seed: -1 is out of range."},
		{limit, `"seed": null`, "classes.cut.seed: expected a number"},
		{top, top + `"scanner": {"missed": {"seed": 5}},`, "scanner.missed.seed: 5 is not a share. Use 0 to 1"},
		{top, top + `"scanner": {"missed": {"sead": 0.1}},`, `Did you mean "seed"?`},
		{top, top + `"breakage": {"share": 2},`, "breakage.share: 2 is not a share."},
		{top, top + `"look": {"units": "inch"},`, "look.units: there is no unit"},
		{top, top + `"plant": {"pull_t_per_day": 700, "thickness_mm": 4, "gross_width_mm": 3000},`, "plant.gross_width_mm: 3,000 is out of range. Use 3,210"},
		{top, top + `"plant": {"pull_t_per_day": 700, "thickness_mm": 4, "gross_width_mm": 3500},`, "give 13.89 m/min, not 12. Remove the speed"},
		{`"pack": 12,`, ``, "stackers[0].pack: a rack change needs the size of a pack."},
		{`"cycle_s": 25`, `"cycle_s": -1`, "stackers[0].cycle_s: -1 is out of range."},
		{`"name": "Jumbo"`, `"name": "Jumbo 1"`, `stackers[0].products: there is no product "Jumbo". Did you mean "Jumbo 1"?`},
		{`"Swing"`, `"Robot"`, `stackers: the name "Robot" is used twice.`},
	} {
		if _, err := stackersWith(c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s gives %v, want %s", c[1], err, c[2])
		}
	}
}

func TestLimitsAreReadAndWrittenInEitherForm(t *testing.T) {
	for text, want := range map[string]scenario.Limit{
		`3`: {Most: 3}, `{"most": 3}`: {Most: 3}, `{}`: {Most: glass.Unlimited}, `{"per_m2": 0}`: {},
		`{"per_m2": 0.5, "apart_mm": 300}`: {Most: glass.Unlimited, PerM2: 0.5, Apart: 300},
	} {
		s := enginetest.Must(stackersWith(`"seed": 1`, `"seed": `+text))
		if got := s.Classes["cut"]["seed"]; got != want || !reflect.DeepEqual(enginetest.Must(scenario.Read("", s.Encode())), s) {
			t.Errorf("%s is read as %+v, and written in %s", text, got, s.Encode())
		}
	}
}

func TestTheFurnaceGivesTheSpeedAndTheSpeedTheStackersTimes(t *testing.T) {
	s := enginetest.Must(stackersWith("", ""))
	if got := enginetest.Must(s.Rules()).Stackers[1]; got.Cycle != 3000 || got.Wait != 1000 || got.Change != 12_000 {
		t.Errorf("at 12 m/min: %+v", got)
	}
	s.Ribbon.Speed = 0
	for thickness, want := range map[float64]float64{2: 27.8, 4: 13.9, 6: 9.3, 10: 5.6} {
		s.Plant = &scenario.Plant{Pull: 700, Thickness: thickness, GrossWidth: 3500}
		if math.Abs(s.Speed()-want) > 0.05 {
			t.Errorf("%v mm runs at %v m/min, want %v", thickness, s.Speed(), want)
		}
	}
}
