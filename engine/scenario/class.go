package scenario

import (
	"cmp"
	"encoding/json"

	"coldend/engine/glass"
	"coldend/internal/problem"
	"coldend/internal/strictjson"
)

// Class is what a quality class allows, by grade. Of a grade that it does not name, it allows none.
type Class map[string]Limit

// Limit is a class's entry for a grade. A file gives it as a count, or from format 3 as an object.
type Limit glass.Limit

// limitObject is a limit written in full. A key that is absent sets no limit.
type limitObject struct {
	Most  *int     `json:"most,omitempty"`
	PerM2 *float64 `json:"per_m2,omitempty"`
	Apart int      `json:"apart_mm,omitempty"`
}

func (l Limit) isCount() bool { return l == Limit{Most: l.Most} && l.Most != glass.Unlimited }

// MarshalJSON writes a plain count where that says it all.
func (l Limit) MarshalJSON() ([]byte, error) {
	if l.isCount() {
		return json.Marshal(l.Most)
	}
	full := limitObject{Apart: l.Apart}
	if l.Most != glass.Unlimited {
		full.Most = &l.Most
	}
	if l.PerM2 != 0 {
		full.PerM2 = &l.PerM2
	}
	return json.Marshal(full)
}

// UnmarshalJSON reads either form.
func (l *Limit) UnmarshalJSON(data []byte) error {
	*l = Limit{}
	if data[0] != '{' {
		return strictjson.Decode(data, &l.Most)
	}
	var full limitObject
	if err := strictjson.Decode(data, &full); err != nil {
		return err
	}
	*l = Limit{Most: *cmp.Or(full.Most, new(glass.Unlimited)), PerM2: *cmp.Or(full.PerM2, new(0.0)), Apart: full.Apart}
	if full.PerM2 != nil && l.PerM2 == 0 {
		l.Most = min(l.Most, 0) // none a square metre is none
	}
	return nil
}

// Check returns why a limit is out of range, naming the key at fault unless it is a plain count.
func (l Limit) Check() error {
	if l.isCount() {
		return problem.InRange("", l.Most, 0, MaxTolerance)
	}
	if l.Most == glass.Unlimited {
		l.Most = 0
	}
	return cmp.Or(
		problem.InRange("most", l.Most, 0, MaxTolerance), problem.InRange("per_m2", l.PerM2, 0, MaxLimitPerM2),
		problem.InRange("apart_mm", l.Apart, 0, MaxLookahead),
	)
}

// SetLimit sets all that a class asks of a grade, and raises the format if that needs it.
func (s *Scenario) SetLimit(class, grade string, limit Limit) {
	if s.Classes[class] == nil {
		s.Classes[class] = Class{}
	}
	s.Classes[class][grade] = limit
	if limit == (Limit{}) {
		delete(s.Classes[class], grade)
	}
	s.RaiseFormat()
}

// Allow sets how many defects of a grade a class allows, and keeps its other limits.
func (s *Scenario) Allow(class, grade string, amount int) {
	limit := s.Classes[class][grade]
	limit.Most = amount
	s.SetLimit(class, grade, limit)
}

func (s *Scenario) checkClasses(c *checker) {
	c.names("classes", s.ClassNames())
	for _, class := range s.ClassNames() {
		for grade, limit := range sorted(s.Classes[class]) {
			s.checkGradeName(c, "classes."+class, grade)
			c.fail(problem.Within("classes."+class+"."+grade, limit.Check()))
		}
	}
}

func (s *Scenario) class(name string) glass.Class {
	class := glass.Class{Name: name, Allows: make([]int, len(s.Grades))}
	for grade, word := range s.Grades {
		class.SetLimit(grade, glass.Limit(s.Classes[name][word]))
	}
	return class
}
