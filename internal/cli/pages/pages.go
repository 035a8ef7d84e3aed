// Package pages asks the system to back the heap with large pages. The first touch of each small page
// is a fault, and on a virtual machine those faults take longer than reading and solving a middling model.
//
// It imports little, so that it starts before the packages that fill the heap.
package pages

import "runtime"

func init() { adviseFirst() }

// Reserve makes the next so many bytes of the heap large pages, if it can. It costs one garbage collection.
func Reserve(bytes int) {
	if advise(make([]byte, bytes)) {
		runtime.GC() // frees the block, untouched, for the heap to use
	}
}
