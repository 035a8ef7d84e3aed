package review

import (
	"math"

	"coldend/internal/engine/scenario"
	"coldend/internal/engine/shift"
	"coldend/internal/files/link"
	"coldend/internal/text"
)

// EventName names a kind of event.
func EventName(kind shift.Kind) string {
	return text.T(map[shift.Kind]string{
		shift.Burst: text.Mark("Burst of defects"), shift.Rush: text.Mark("Rush order"), shift.Tighten: text.Mark("Tighter class"),
	}[kind])
}

// Traits sums a shift up in a few short labels.
func Traits(s *shift.Shift) []string {
	traits := []string{text.T("No clock"), text.Metres(s.Length(), 0)}
	if s.Speed > 0 {
		speed := s.Scenario.Ribbon.Speed
		if speed == 0 {
			speed = scenario.DefaultSpeed
		}
		traits[0] = text.T("About {0} min", int(math.Ceil(float64(s.Length())/1000/speed/float64(s.Speed))))
	}
	if s.Hints {
		traits = append(traits, text.T("Hints"))
	}
	if len(s.Events) > 0 {
		traits = append(traits, text.N(len(s.Events), "{0} event", "{0} events"))
	}
	return traits
}

// LinkPrefix starts the part of an address after "operator/" that holds a shift.
const LinkPrefix = "shift/"

// Address returns where in the site a shift is played.
func Address(s *shift.Shift) (string, error) {
	packed, err := link.Pack(s)
	return "operator/" + LinkPrefix + packed, err
}
