package scorm

import (
	"fmt"
	"strconv"
	"time"

	"coldend/internal/problem"
	"coldend/internal/training/course"
)

// API calls one of a learning system's functions, such as "LMSGetValue", and returns its answer as text.
type API func(function string, args ...string) string

const (
	statusKey   = "cmi.core.lesson_status"
	scoreKey    = "cmi.core.score.raw"
	bookmarkKey = "cmi.suspend_data"
)

// Session is one visit to a course in a learning system.
type Session struct {
	// Bookmark is what the last visit left, or is empty.
	Bookmark string

	api API
	// passed says that the system has a pass, and best is then its score. Neither is taken back.
	passed bool
	best   float64
}

// Start opens a session.
func Start(api API) (*Session, error) {
	s := &Session{api: api}
	if err := s.call("LMSInitialize", ""); err != nil {
		return nil, err
	}
	s.Bookmark, s.passed = api("LMSGetValue", bookmarkKey), api("LMSGetValue", statusKey) == string(course.Passed)
	s.best, _ = strconv.ParseFloat(api("LMSGetValue", scoreKey), 64) // it is empty at first
	return s, nil
}

// Report commits how the learner stands, after some time in the session. What the system refuses does not hold up the rest.
func (s *Session) Report(o course.Outcome, bookmark string, elapsed time.Duration) (refusal error) {
	seconds := int(min(elapsed, 9999*time.Hour).Seconds())
	values := [][2]string{
		{bookmarkKey, bookmark}, {"cmi.core.exit", "suspend"},
		{"cmi.core.session_time", fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)},
	}
	if !s.passed || (o.Status == course.Passed && float64(o.Score) >= s.best) {
		s.passed, s.best = o.Status == course.Passed, float64(o.Score)
		values = append(values, [][2]string{
			{"cmi.core.score.min", "0"}, {"cmi.core.score.max", "100"}, {scoreKey, strconv.Itoa(o.Score)}, {statusKey, string(o.Status)},
		}...)
	}
	for _, v := range values {
		// A system need not keep the score's range.
		err := s.call("LMSSetValue", v[0], v[1])
		if err != nil && v[0] != "cmi.core.score.min" && v[0] != "cmi.core.score.max" {
			refusal = err
		}
	}
	if err := s.call("LMSCommit", ""); err != nil {
		return err
	}
	return refusal
}

// Finish ends the session.
func (s *Session) Finish() { s.api("LMSFinish", "") }

func (s *Session) call(function string, args ...string) error {
	if s.api(function, args...) == "true" {
		return nil
	}
	code := s.api("LMSGetLastError")
	return problem.At(function, "error {0}, {1}", code, s.api("LMSGetErrorString", code))
}
