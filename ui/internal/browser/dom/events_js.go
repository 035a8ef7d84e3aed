package dom

import (
	"errors"
	"syscall/js"

	"coldend/ui/internal/html"
	"coldend/ui/internal/html/patch"
)

// tree is the part of the document that the page draws. It implements patch.Document.
type tree struct {
	*patch.Tree
	root      js.Value
	listening map[string]bool
	// handled is called after each handler, and settle once a discrete event has had all of its.
	handled  func(viewChanged bool)
	settle   func()
	patching bool
}

// Listen gives the root the only listeners, so nothing needs releasing when an element goes.
func (t *tree) Listen(eventType string) {
	if !t.listening[eventType] {
		t.listening[eventType] = true
		listener := callback(func(args []js.Value) { t.dispatch(eventType, args[0]) })
		t.root.Call("addEventListener", eventType, listener, map[string]any{"capture": true, "passive": false})
	}
}

func (t *tree) dispatch(eventType string, native js.Value) {
	bubbles := native.Get("bubbles").Bool()
	for element := native.Get("target"); element.Truthy(); element = element.Get("parentNode") {
		if id := element.Get(patch.IDProperty); id.Truthy() {
			if m := t.Listeners[id.Int()]; m != nil {
				t.deliver(m, element, eventType, native)
			}
		}
		if !bubbles {
			break
		}
	}
	// A click on a checkbox is followed by its change, which must find it as it was left.
	onInput := stringOf(native.Get("target").Get("tagName")) == "INPUT"
	if eventType == "change" || eventType == "keydown" || (eventType == "click" && !onInput) {
		t.settle()
	}
}

func (t *tree) deliver(m *patch.Mounted, element js.Value, eventType string, native js.Value) {
	for _, handler := range m.Node.Handlers {
		if handler.Type != eventType {
			continue
		}
		event := readEvent(eventType, native, element)
		handler.Do(event)
		m.Touched = m.Touched || eventType == "change"
		if event.Prevent && native.Get("cancelable").Bool() {
			native.Call("preventDefault")
		}
		if event.Capture {
			// It fails for a pointer that is already lifted, and then there is nothing to keep.
			_ = try(func() { element.Call("setPointerCapture", native.Get("pointerId")) })
		}
		t.handled(!event.Quiet)
	}
}

func readEvent(eventType string, native, element js.Value) *html.Event {
	target := native.Get("target")
	e := &html.Event{
		Value: stringOf(target.Get("value")), Checked: target.Get("checked").Truthy(), Key: stringOf(native.Get("key")),
		Shift:   native.Get("shiftKey").Truthy(),
		Command: native.Get("ctrlKey").Truthy() || native.Get("metaKey").Truthy() || native.Get("altKey").Truthy(),
		Touch:   stringOf(native.Get("pointerType")) == "touch",
	}
	if x := native.Get("clientX"); x.Type() == js.TypeNumber {
		box := element.Call("getBoundingClientRect")
		e.X, e.Y = x.Float()-box.Get("left").Float(), native.Get("clientY").Float()-box.Get("top").Float()
		e.Width, e.Height, e.Button = box.Get("width").Float(), box.Get("height").Float(), native.Get("button").Int()
	}
	switch eventType {
	case "change":
		e.Files = readFiles(target.Get("files"))
	case "toggle":
		e.Checked = target.Get("open").Truthy()
	case "drop", "paste":
		data := native.Get("dataTransfer")
		if eventType == "paste" {
			data = native.Get("clipboardData")
		}
		if data.Truthy() {
			e.Value, e.Files = data.Call("getData", "text/plain").String(), readFiles(data.Get("files"))
		}
	}
	return e
}

func readFiles(list js.Value) (files []html.File) {
	for i := 0; list.Truthy() && i < list.Length(); i++ {
		file := list.Index(i)
		files = append(files, html.File{Name: file.Get("name").String(), Size: file.Get("size").Int(), Read: func(done func([]byte, error)) {
			awaitBytes(file.Call("arrayBuffer"), done)
		}})
	}
	return files
}

func stringOf(v js.Value) string {
	if v.Type() != js.TypeString {
		return ""
	}
	return v.String()
}

// callback wraps a Go function for JavaScript.
func callback(do func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		do(args)
		return nil
	})
}

// afterCallback is called when Go code has run for something other than a DOM event.
var afterCallback = func() {}

func await(promise js.Value, done func(js.Value, error)) {
	var kept, broken js.Func
	settle := func(value js.Value, err error) {
		kept.Release()
		broken.Release()
		done(value, err)
		afterCallback()
	}
	kept = callback(func(args []js.Value) { settle(args[0], nil) })
	broken = callback(func(args []js.Value) { settle(js.Undefined(), errorOf(args[0])) })
	promise.Call("then", kept, broken)
}

func awaitBytes(promise js.Value, done func([]byte, error)) {
	await(promise, func(buffer js.Value, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		done(toGo(window.Get("Uint8Array").New(buffer)), nil)
	})
}

func errorOf(thrown js.Value) error { return errors.New(window.Call("String", thrown).String()) }

// try turns what JavaScript throws into an error.
func try(do func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case js.Error:
			err = errorOf(cause.Value)
		default:
			panic(cause)
		}
	}()
	do()
	return nil
}

func toGo(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func toJS(data []byte) js.Value {
	array := window.Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}
