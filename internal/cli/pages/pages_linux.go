package pages

import (
	"syscall"
	"unsafe"
)

const (
	largePage = 2 << 20
	collapse  = 25 // MADV_COLLAPSE: also where small pages are already in use
)

var inHeap *byte

// adviseFirst covers the large page in which the heap has started, and the next two. Advice changes no data, and may fail.
func adviseFirst() {
	inHeap = new(byte)
	start := uintptr(unsafe.Pointer(inHeap)) &^ (largePage - 1)
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, 3*largePage, syscall.MADV_HUGEPAGE)
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, largePage, collapse)
}

func advise(block []byte) bool { return syscall.Madvise(block, syscall.MADV_HUGEPAGE) == nil }
