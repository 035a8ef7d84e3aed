package dom

import (
	"syscall/js"
	"time"

	"coldend/ui/internal/browser"
)

type port struct {
	worker        js.Value
	receive, died js.Func
}

// afterMessage is called when a worker's message has been handled. Many arrive each
// second, so it asks for the page to be drawn soon, not at once.
var afterMessage = func() {}

// Spawn implements browser.Host.
func (b *Browser) Spawn(receive func([]byte), died func(string)) browser.Port {
	p := &port{
		receive: callback(func(args []js.Value) {
			receive(toGo(args[0]))
			afterMessage()
		}),
		died: callback(func(args []js.Value) {
			died(args[0].String())
			afterCallback()
		}),
	}
	p.worker = b.loader.Call("spawn", p.receive, p.died)
	return p
}

func (p *port) Post(message []byte) { p.worker.Call("post", toJS(message)) }

func (p *port) Terminate() {
	p.worker.Call("terminate")
	p.receive.Release()
	p.died.Release()
}

// InWorker reports whether the program was started as a worker, and not as the page.
func InWorker() bool { return !document.Truthy() }

// ServeWorker hands the page's messages to the handler that serve returns, for ever.
func ServeWorker(serve func(clock func() time.Duration, send func([]byte)) func([]byte)) {
	handle := serve(now, func(message []byte) { window.Call("postMessage", toJS(message)) })
	window.Set("coldendReceive", callback(func(args []js.Value) { handle(toGo(args[0])) }))
	select {}
}
