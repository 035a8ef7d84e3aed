//go:build linux || darwin

package cputime

import (
	"time"

	"golang.org/x/sys/unix"
)

func used(byThread bool) time.Duration {
	clock, now := int32(unix.CLOCK_PROCESS_CPUTIME_ID), unix.Timespec{}
	if byThread {
		clock = unix.CLOCK_THREAD_CPUTIME_ID
	}
	_ = unix.ClockGettime(clock, &now) // both systems have both clocks
	return time.Duration(now.Nano())
}
