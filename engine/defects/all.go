package defects

import (
	"iter"

	"coldend/engine/glass"
)

// All yields every defect of the map, in no promised order, without copying them.
func (m *Map) All() iter.Seq[glass.Defect] {
	return func(yield func(glass.Defect) bool) {
		for _, list := range [...][]glass.Defect{m.short, m.long} {
			for _, d := range list {
				if !yield(d) {
					return
				}
			}
		}
	}
}
