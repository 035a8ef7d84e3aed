package course

import (
	"cmp"
	"slices"

	"coldend/internal/training/control"
)

// Miss is how a class did at one task of a lesson.
type Miss struct {
	Item *Item
	Step int
	// Tried counts the learners who met the task, and Missed those who got it wrong or had its answer shown.
	Tried, Missed int
	// Commonest is the first wrong answer that most of them gave, in words, and Gave how many did.
	Commonest string
	Gave      int
}

// Misses lists the tasks that anyone missed, the most missed first.
func Misses(reports []*Report) []*Miss {
	type task struct {
		lesson string
		step   int
	}
	type answer struct {
		task
		words string
	}
	var misses []*Miss
	byTask, given := map[task]*Miss{}, map[answer]int{}
	for _, r := range reports {
		for i, item := range r.Course.Items {
			l := item.AsLesson()
			for step, mark := range r.Grades[i].Work.Marks {
				if step >= len(l.Steps) || l.Steps[step].Task == nil || (mark.Tries() == 0 && !mark.Shown) {
					continue
				}
				at := task{item.Key(), step}
				if byTask[at] == nil {
					byTask[at] = &Miss{Item: item, Step: step}
					misses = append(misses, byTask[at])
				}
				m := byTask[at]
				m.Tried++
				if mark.Misses > 0 || mark.Shown {
					m.Missed++
				}
				if mark.Misses > 0 {
					wrong := answer{at, l.WordSlip(step, mark.First)}
					given[wrong]++
					if given[wrong] > m.Gave {
						m.Commonest, m.Gave = wrong.words, given[wrong]
					}
				}
			}
		}
	}
	misses = slices.DeleteFunc(misses, func(m *Miss) bool { return m.Missed == 0 })
	slices.SortStableFunc(misses, func(a, b *Miss) int { return cmp.Or(b.Missed-a.Missed, a.Tried-b.Tried) })
	return misses
}

// Habit is one kind of control-room mistake, over a class.
type Habit struct {
	Topic control.Topic
	// Learners counts the names that made it, and Cost is all that it lost them, in glass.ValueScale.
	Learners int
	Cost     int64
}

// Habits lists a class's control-room mistakes, the commonest first, and counts the learners who worked a shift.
func Habits(reports []*Report) (habits []Habit, learners int) {
	worked := map[string]bool{}
	makers, costs := map[control.Topic]map[string]bool{}, map[control.Topic]int64{}
	for _, r := range reports {
		for _, review := range r.Reviews {
			worked[r.Name] = true
			for _, m := range review.Mistakes {
				if makers[m.Topic] == nil {
					makers[m.Topic] = map[string]bool{}
				}
				makers[m.Topic][r.Name] = true
				costs[m.Topic] += m.Cost
			}
		}
	}
	for topic, names := range makers {
		habits = append(habits, Habit{topic, len(names), costs[topic]})
	}
	slices.SortFunc(habits, func(a, b Habit) int {
		return cmp.Or(b.Learners-a.Learners, cmp.Compare(b.Cost, a.Cost), cmp.Compare(a.Topic, b.Topic))
	})
	return habits, len(worked)
}
