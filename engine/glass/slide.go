package glass

import "slices"

// Slider finds a slot's leap points. Its zero value is ready, and reuses its memory.
type Slider struct {
	enter, leave []crossing
	zones        []int
}

type crossing struct{ x, grade int }

// Leaps slides a slot's start from first to last, both included, and appends each x
// at which Inspect's answer changes. The slot counts as failing before first, so it
// passes from the first leap to the second, from the third to the fourth, and so on.
// The defects are in CompareDefects order.
func (s *Slider) Leaps(leaps []int, r *Rules, slot, first, last int, defects []Defect) []int {
	base := len(leaps)
	leaps = s.zoneLeaps(leaps, r, r.Zone(slot, 0), first, last, defects)
	for zone := 1; zone <= r.Zones(slot); zone++ {
		s.zones = append(s.zones[:0], leaps[base:]...)
		n := len(s.zones)
		s.zones = s.zoneLeaps(s.zones, r, r.Zone(slot, zone), first, last, defects)
		leaps = whereBothPass(leaps[:base], s.zones[:n], s.zones[n:])
	}
	return leaps
}

func whereBothPass(leaps, a, b []int) []int {
	passing := false
	for i, j := 0, 0; i < len(a) || j < len(b); {
		var x int
		if j == len(b) || (i < len(a) && a[i] <= b[j]) {
			x, i = a[i], i+1
		} else {
			x = b[j]
		}
		if j < len(b) && b[j] == x {
			j++
		}
		if passing != (i%2 == 1 && j%2 == 1) {
			passing, leaps = !passing, append(leaps, x)
		}
	}
	return leaps
}

func (s *Slider) zoneLeaps(leaps []int, r *Rules, z Zone, first, last int, defects []Defect) []int {
	enter, leave := s.enter[:0], s.leave[:0]
	leaveSorted := true
	for i := range defects {
		d := &defects[i]
		if d.Y >= z.Y+z.Width || d.Y+d.Width <= z.Y {
			continue
		}
		end := d.X + d.Length - z.X
		leaveSorted = leaveSorted && (len(leave) == 0 || leave[len(leave)-1].x <= end)
		enter = append(enter, crossing{d.X - z.X - z.Length + 1, d.Grade})
		leave = append(leave, crossing{end, d.Grade})
	}
	class := &r.Classes[z.Class]
	// A pair that is too close counts as one more grade, of which none is allowed.
	const pairs = MaxGrades
	var room [MaxGrades + 1]int
	copy(room[:], class.Allows)
	if class.finer != nil {
		for grade := range class.Allows {
			room[grade] = class.Limit(grade).On(z.area())
		}
		class.tooClose(defects, z.Length, func(d Defect) bool { return d.Across(z.Y, z.Y+z.Width) }, func(a, b Defect) bool {
			enter = append(enter, crossing{b.X - z.X - z.Length + 1, pairs})
			leave = append(leave, crossing{min(a.End(), b.End()) - z.X, pairs})
			return true
		})
		slices.SortFunc(enter, func(a, b crossing) int { return a.x - b.x })
	}
	if !leaveSorted || class.finer != nil {
		slices.SortFunc(leave, func(a, b crossing) int { return a.x - b.x })
	}
	s.enter, s.leave = enter, leave

	gradesOver, passing := 0, false
	for x := first; x <= last; {
		for ; len(enter) > 0 && enter[0].x <= x; enter = enter[1:] {
			room[enter[0].grade]--
			if room[enter[0].grade] == -1 {
				gradesOver++
			}
		}
		for ; len(leave) > 0 && leave[0].x <= x; leave = leave[1:] {
			room[leave[0].grade]++
			if room[leave[0].grade] == 0 {
				gradesOver--
			}
		}
		if passing != (gradesOver == 0) {
			passing = !passing
			leaps = append(leaps, x)
		}
		if len(leave) == 0 {
			break
		}
		x = leave[0].x
		if len(enter) > 0 {
			x = min(x, enter[0].x)
		}
	}
	return leaps
}
