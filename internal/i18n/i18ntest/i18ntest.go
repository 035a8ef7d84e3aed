// Package i18ntest tells tests which words belong to glass alone.
package i18ntest

import "regexp"

// GlassWord matches one in English or Turkish. Şerit is only ever the ribbon; a strip is dilim.
var GlassWord = regexp.MustCompile(`(?i)\b(glass|ribbons?|cullet|lehr|furnace|bridges?|wheels?|(re)?melt\w*|panes?|stones?|stackers?|snap\w*|scor(ed|ing))\b` +
	`|(^|\PL)(cam(ı\pL*|a|d[aı]\pL*)?(\PL|$)|şeri[td]|köprü|teker|soğutma|erit|kopar)`)

// Unfilled matches a term, a context or a placeholder that has reached the reader.
var Unfilled = regexp.MustCompile(`\{[\pL\d#][\pL :]*\}`)
