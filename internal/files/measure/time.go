package measure

import (
	"strconv"
	"strings"
	"time"
)

// Day is a day in seconds.
const Day = 24 * 60 * 60

// Moment is a date, a time of day, or both.
type Moment struct {
	// Seconds count from midnight, or from 1970 if there is a date.
	Seconds      float64
	Dated, Timed bool
}

// ParseMoment reads text such as "2026-03-01 08:00:03.25", "1.3.2026" or "8:00:03 PM". A
// time must have its seconds. monthFirst settles a date that does not start with its year.
func ParseMoment(s string, monthFirst bool) (m Moment, ok bool) {
	s = strings.NewReplacer("時", ":", "时", ":", "分", ":").Replace(plain(s[:min(len(s), longestNumber)]))
	date, clock := s, ""
	if before, _, timed := strings.Cut(s, ":"); timed {
		date = strings.TrimRightFunc(before, isDigit)
		clock = s[len(date):]
	}
	notDigit := func(r rune) bool { return !isDigit(r) }
	if parts := strings.FieldsFunc(date, notDigit); len(parts) > 0 {
		day, err := parseDate(date, parts, monthFirst)
		if err != nil {
			return m, false
		}
		m = Moment{Seconds: float64(day.Unix()), Dated: true}
	}
	if clock == "" {
		return m, m.Dated
	}
	digits := clock[:len(clock)-len(strings.TrimLeft(clock, "0123456789:.,"))]
	parts := append(strings.FieldsFunc(digits, notDigit), "0")
	if len(parts) < 4 || strings.Count(digits, ":") < 2 {
		return m, false
	}
	hours, _ := digitsOnly(parts[0])
	minutes, _ := digitsOnly(parts[1])
	seconds, _ := strconv.ParseFloat(parts[2]+"."+parts[3], 64)
	if strings.Contains(s, "pm") || strings.Contains(s, "下午") || strings.Contains(s, "午後") || strings.Contains(s, "오후") {
		hours = hours%12 + 12
	} else if strings.Contains(s, "am") || strings.Contains(s, "上午") || strings.Contains(s, "午前") || strings.Contains(s, "오전") {
		hours %= 12
	}
	m.Seconds, m.Timed = m.Seconds+float64(3600*hours+60*minutes)+seconds, true
	return m, minutes < 60 && seconds < 61
}

func parseDate(date string, parts []string, monthFirst bool) (time.Time, error) {
	for month := time.January; month <= time.December && len(parts) == 2; month++ {
		if strings.Contains(date, strings.ToLower(month.String()[:3])) {
			parts, monthFirst = []string{parts[0], strconv.Itoa(int(month)), parts[1]}, false
		}
	}
	layout := "2 1 "
	if monthFirst {
		layout = "1 2 "
	}
	switch {
	case len(parts[0]) == 4:
		layout = "2006 1 2"
	case len(parts[len(parts)-1]) == 4:
		layout += "2006"
	default:
		layout += "06"
	}
	return time.Parse(layout, strings.Join(parts, " "))
}
