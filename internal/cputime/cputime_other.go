//go:build !linux && !darwin

package cputime

import "time"

var began = time.Now()

func used(bool) time.Duration { return time.Since(began) }
