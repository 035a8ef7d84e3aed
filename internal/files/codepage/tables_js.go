package codepage

import "syscall/js"

// decode borrows the browser's tables, which are too large to ship.
func (p *Page) decode(data []byte) string {
	buffer := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(buffer, data)
	return js.Global().Get("TextDecoder").New(p.Name).Call("decode", buffer).String()
}
