package review

import (
	"math"

	"coldend/internal/i18n"
	"coldend/internal/training/shift"
)

// EventName names a kind of event.
func EventName(kind shift.Kind) string {
	return i18n.T(map[shift.Kind]string{
		shift.Burst: i18n.Mark("Burst of defects"), shift.Rush: i18n.Mark("Rush order"), shift.Tighten: i18n.Mark("Tighter class"),
	}[kind])
}

// Traits sums a shift up in a few short labels.
func Traits(s *shift.Shift) []string {
	traits := []string{i18n.T("No clock"), i18n.T("{0} of glass", i18n.Metres(s.Length(), 0))}
	if s.Speed > 0 {
		speed := s.Scenario.Speed()
		traits[0] = i18n.T("About {0} min", int(math.Ceil(float64(s.Length())/1000/speed/float64(s.Speed))))
	}
	if s.Hints {
		traits = append(traits, i18n.T("Hints"))
	}
	if len(s.Events) > 0 {
		traits = append(traits, i18n.N(len(s.Events), "{0} event", "{0} events"))
	}
	return traits
}
