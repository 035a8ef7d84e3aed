package browsertest

// Packaged implements browser.Host.
func (b *Host) Packaged() string { return b.Course }

// LearningSystem implements browser.Host.
func (b *Host) LearningSystem() func(string, ...string) string { return b.API }
