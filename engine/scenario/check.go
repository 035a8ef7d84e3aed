package scenario

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// checker keeps the first fault that it meets.
type checker struct{ err error }

func (c *checker) fail(err error) { c.err = cmp.Or(c.err, err) }

func within[N int | int64 | float64](c *checker, where string, n, least, most N) {
	c.fail(problem.InRange(where, n, least, most))
}

func (c *checker) count(where string, n, least, most int) {
	if n < least || n > most {
		c.fail(problem.At(where, "there are {0}. List {1} to {2}.", n, least, most))
	}
}

func (c *checker) names(where string, names []string) {
	seen := map[string]bool{}
	for _, name := range names {
		switch {
		case strings.TrimSpace(name) == "":
			c.fail(problem.At(where, "a name is empty. Give each one a name."))
		case len(name) > MaxNameLength || strings.ContainsFunc(name, unicode.IsControl):
			c.fail(problem.At(where, "the name {0} must be one line of at most {1} characters.", i18n.Quote(name), MaxNameLength))
		case seen[name]:
			c.fail(problem.At(where, "the name {0} is used twice. Rename one.", i18n.Quote(name)))
		}
		seen[name] = true
	}
}

// sorted yields a map in order of key, so that the first fault is always the same one.
func sorted[V any](entries map[string]V) iter.Seq2[string, V] {
	return func(yield func(string, V) bool) {
		for _, key := range slices.Sorted(maps.Keys(entries)) {
			if !yield(key, entries[key]) {
				return
			}
		}
	}
}

func byGrade[N int | float64](c *checker, where string, numbers map[string]N, grades []string, most N) {
	for grade, n := range sorted(numbers) {
		checkGrade(c, where, grade, grades)
		within(c, where+"."+grade, n, 0, most)
	}
}

// check holds every field within its limits. Whether the products can be cut is for
// glass.Rules.Enumerate to say.
func (s *Scenario) check() error {
	c := &checker{}
	within(c, "format", s.Format, 1, Format)
	r := s.Ribbon
	within(c, "ribbon.width_mm", r.Width, 1, MaxWidth)
	within(c, "ribbon.length_mm", r.Length, 1, MaxLength)
	within(c, "ribbon.min_cut_mm", r.MinCut, 1, MaxLookahead)
	within(c, "ribbon.lookahead_mm", r.Lookahead, 1, MaxLookahead)
	within(c, "ribbon.commit", r.Commit, 0, MaxCommit)
	within(c, "ribbon.trim_mm", r.Trim, 0, MaxWidth)
	within(c, "ribbon.speed_m_per_min", r.Speed, 0, maxSpeed)
	c.count("grades", len(s.Grades), 1, glass.MaxGrades)
	c.count("classes", len(s.Classes), 1, MaxClasses)
	c.count("products", len(s.Products), 1, MaxProducts)
	c.count("bridges", len(s.Bridges), 0, MaxBridges)
	if field, needed := s.newestField(); s.Format < needed {
		c.fail(problem.At(field, "this needs format {0}. Set format to {0}.", needed))
	}
	if s.Format == 1 {
		c.count("bridges", len(s.Bridges), 1, MaxBridges)
	}
	if c.err != nil {
		return c.err
	}
	c.names("grades", s.Grades)
	s.checkClasses(c)
	byGrade(c, "grade_from_mm", s.GradeFrom, s.Grades, MaxLength)
	s.checkProducts(c)
	for b, wheels := range s.Bridges {
		where := fmt.Sprintf("bridges[%d]", b)
		c.count(where, len(slices.Compact(slices.Sorted(slices.Values(wheels)))), 2, MaxWheels)
		for i, wheel := range wheels {
			within(c, fmt.Sprintf("%s[%d]", where, i), wheel, 0, r.Width)
		}
	}
	if s.Defects != nil {
		s.checkDefects(c)
		s.checkAreaDefects(c)
	}
	s.checkExtended(c)
	s.checkScanner(c)
	s.checkStackers(c)
	s.checkPlant(c)
	return c.err
}

// ProductNames returns the names in the order of Products.
func (s *Scenario) ProductNames() (names []string) {
	for _, p := range s.Products {
		names = append(names, p.Name)
	}
	return names
}

func (s *Scenario) checkClassName(c *checker, where, name string) {
	if _, known := s.Classes[name]; !known {
		c.fail(problem.At(where, "there is no class {0}. {1}", i18n.Quote(name), problem.Suggest(name, s.ClassNames())))
	}
}

func (s *Scenario) checkGradeName(c *checker, where, name string) {
	checkGrade(c, where, name, s.Grades)
}

func checkGrade(c *checker, where, name string, grades []string) {
	if !slices.Contains(grades, name) {
		c.fail(problem.At(where, "there is no grade {0}. {1}", i18n.Quote(name), problem.Suggest(name, grades)))
	}
}

func (s *Scenario) checkProducts(c *checker) {
	c.names("products", s.ProductNames())
	for _, p := range s.Products {
		where := i18n.T("product {0}", i18n.Quote(p.Name)) + ", "
		within(c, where+"width_mm", p.Width, 1, MaxWidth)
		within(c, where+"length_mm", p.Length, 1, MaxLookahead)
		s.checkClassName(c, where+"class", p.Class)
		s.checkZones(c, where, p)
		if p.Value != nil {
			within(c, where+"value", *p.Value, 0, MaxValue)
		}
		if p.Target != nil {
			within(c, where+"target", *p.Target, 0, MaxTarget)
		}
	}
}

func (s *Scenario) checkDefects(c *checker) {
	d := s.Defects
	mix := func(where string, weights map[string]float64) {
		const heaviest = 1e9
		byGrade(c, where, weights, s.Grades, heaviest)
		if len(weights) > 0 && slices.Max(slices.Collect(maps.Values(weights))) == 0 {
			c.fail(problem.At(where, "every share is 0. Give at least one grade a share."))
		}
	}
	within(c, "defects.per_m2", d.PerM2, 0, MaxPerM2)
	within(c, "defects.random_seed", d.Seed, -MaxSeed, MaxSeed)
	mix("defects.mix", d.Mix)
	if d.Pattern != "" && !slices.Contains(defects.Patterns, d.Pattern) {
		c.fail(problem.At("defects.pattern", "there is no pattern {0}. {1}", i18n.Quote(d.Pattern), problem.Suggest(d.Pattern, defects.Patterns)))
	}
	within(c, "defects.cluster_size", d.ClusterSize, 0, maxClusterSize)
	within(c, "defects.cluster_radius_mm", d.ClusterRadius, 0, defects.Block)
	within(c, "defects.drift_period_mm", d.DriftPeriod, 0, MaxLength)
	if d.DriftSwing != nil {
		within(c, "defects.drift_swing", *d.DriftSwing, 0, 1)
	}
	c.count("defects.upsets", len(d.Upsets), 0, MaxUpsets)
	for i, upset := range d.Upsets {
		where := fmt.Sprintf("defects.upsets[%d].", i)
		within(c, where+"from_mm", upset.From, 0, MaxLength)
		within(c, where+"to_mm", upset.To, upset.From+1, MaxLength)
		within(c, where+"per_m2", upset.PerM2, 0, MaxPerM2)
		mix(where+"mix", upset.Mix)
	}
}
