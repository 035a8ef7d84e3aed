// Package locales builds the catalogues into the command line. The page fetches the one that it needs.
package locales

import "embed"

// Files holds LANGUAGE.json for each language.
//
//go:embed *.json
var Files embed.FS
