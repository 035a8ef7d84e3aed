// Package random is a seeded generator that uses integers only, so that it gives the
// same numbers on every platform and in every release.
package random

import "math/bits"

// Stream is a SplitMix64 sequence.
type Stream struct{ state uint64 }

// New returns the stream that the keys name. Nearby keys give unrelated streams.
func New(keys ...int64) Stream {
	var s Stream
	for _, key := range keys {
		s.state ^= uint64(key)
		s.state = s.Uint64()
	}
	return s
}

// Uint64 returns the next 64 bits.
func (s *Stream) Uint64() uint64 {
	s.state += 0x9e3779b97f4a7c15
	z := s.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns a number in [0, n).
func (s *Stream) Below(n int) int {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(high)
}

// Share returns a number in [0, 1).
func (s *Stream) Share() float64 { return float64(s.Uint64()>>11) / (1 << 53) }

// PoissonOne returns a Poisson count with mean 1.
func (s *Stream) PoissonOne() int {
	const inverseE = 0x5e2d58d8b3bcdf1a // 2⁶⁴/e, the chance of none
	draw, chance := s.Uint64(), uint64(inverseE)
	count := 0
	for draw >= chance && chance > 0 {
		draw -= chance
		count++
		chance /= uint64(count)
	}
	return count
}
