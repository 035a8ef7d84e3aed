//go:build !linux

package pages

func adviseFirst() {}

func advise([]byte) bool { return false }
