package problem

// pollEvery is the work between two calls of Stop: well under a millisecond.
const pollEvery = 100_000

// Meter counts work, in matrix and vector entries visited, and says when to stop.
type Meter struct {
	Used        int64
	Limit       int64       // 0 for none
	Stop        func() bool // may be nil
	Iterations  int64       // simplex pivots
	Interrupted bool        // Stop has returned true
	nextPoll    int64
	random      uint64
}

// Add records work.
func (m *Meter) Add(work int) { m.Used += int64(work) }

// Chance is the solve's next random number, from 0 up to 1.
func (m *Meter) Chance() float64 {
	m.random = m.random*6364136223846793005 + 1442695040888963407
	return float64(float64(m.random>>44) / (1 << 20))
}

// Spent reports whether the solver must stop. Once true, it stays true.
func (m *Meter) Spent() bool {
	if m.Interrupted || m.Limit > 0 && m.Used >= m.Limit {
		return true
	}
	if m.Stop != nil && m.Used >= m.nextPoll {
		m.nextPoll = m.Used + pollEvery
		m.Interrupted = m.Stop()
	}
	return m.Interrupted
}
