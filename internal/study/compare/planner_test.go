package compare_test

import (
	"strings"
	"testing"

	"coldend/engine/planners"
	"coldend/internal/study/compare"
)

func TestParseReadsTheSettingsOfEE(t *testing.T) {
	got, err := compare.Parse("ee+cap:score=yield:no-strips", planners.Choice{})
	if want := (planners.Choice{Method: "ee", Orders: "cap", Score: "yield", NoStrips: true}); err != nil || got.Choice != want {
		t.Errorf("got %+v, %v", got.Choice, err)
	}
	for name, cause := range map[string]string{"ee:score=yeld": `"yield"`, "ee:no-strips=maybe": "true or false"} {
		if _, err := compare.Parse(name, planners.Choice{}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v does not name %s", name, err, cause)
		}
	}
}
