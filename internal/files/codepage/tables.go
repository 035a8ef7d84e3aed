//go:build !js

package codepage

import "golang.org/x/text/encoding/htmlindex"

func (p *Page) decode(data []byte) string {
	page, err := htmlindex.Get(p.Name)
	if err != nil {
		panic(err) // every name in All is one of the web's
	}
	// These decoders never fail: they put U+FFFD for what they cannot read.
	decoded, _ := page.NewDecoder().Bytes(data)
	return string(decoded)
}
