package browsertest

// Packaged implements browser.Host.
func (b *Host) Packaged() string { return b.Course }

// LearningSystem implements browser.Host.
func (b *Host) LearningSystem() func(string, ...string) string { return b.API }

// QRCode implements browser.Host, with a pattern that means nothing. The Chromium tests decode the real one.
func (*Host) QRCode(string) []string { return []string{"#.", "##"} }
