package dom

import (
	"errors"
	"strings"
	"syscall/js"
	"time"

	"coldend/ui/internal/browser"
)

// Browser implements browser.Host.
type Browser struct {
	// loader is what boot.js offers.
	loader   js.Value
	focus    string
	packaged string
	// askedToKeep says that the browser has been asked to keep saved work, and mayClear that it would not.
	askedToKeep, mayClear bool
}

// NewBrowser returns the browser that the page runs in.
func NewBrowser() *Browser {
	return &Browser{loader: window.Get("coldend"), packaged: packagedCourse()}
}

var performance = window.Get("performance")

func now() time.Duration {
	return time.Duration(performance.Call("now").Float() * float64(time.Millisecond))
}

// Now implements browser.Host.
func (*Browser) Now() time.Duration { return now() }

// Date implements browser.Host.
func (*Browser) Date() time.Time { return time.Now() }

// After implements browser.Host.
func (*Browser) After(delay time.Duration, do func()) (cancel func()) {
	var fire js.Func
	fire = callback(func([]js.Value) {
		fire.Release()
		do()
		afterCallback()
	})
	timer := window.Call("setTimeout", fire, delay.Milliseconds())
	return func() {
		window.Call("clearTimeout", timer)
		fire.Release()
	}
}

// Address implements browser.Host.
func (*Browser) Address() string {
	address, _, _ := strings.Cut(window.Get("location").Get("href").String(), "#")
	return address
}

// Fragment implements browser.Host.
func (*Browser) Fragment() string {
	return strings.TrimPrefix(window.Get("location").Get("hash").String(), "#")
}

// SetFragment implements browser.Host.
func (*Browser) SetFragment(fragment string, replace bool) {
	if replace {
		// Safari throws when this is done too often, and the address can do without it.
		_ = try(func() { window.Get("history").Call("replaceState", nil, "", "#"+fragment) })
	} else {
		window.Get("location").Set("hash", fragment)
	}
}

// SetTitle implements browser.Host.
func (*Browser) SetTitle(title string) { document.Set("title", title) }

// SetRoot implements browser.Host.
func (*Browser) SetRoot(attribute, value string) {
	if root := document.Get("documentElement"); value == "" {
		root.Call("removeAttribute", attribute)
	} else {
		root.Call("setAttribute", attribute, value)
	}
}

// Listen implements browser.Host.
func (*Browser) Listen(event string, do func()) {
	window.Call("addEventListener", event, callback(func([]js.Value) {
		do()
		afterCallback()
	}))
}

// Asset implements browser.Host.
func (b *Browser) Asset(path string, done func([]byte, error)) {
	awaitBytes(b.loader.Call("asset", path), done)
}

// SiteFiles implements browser.Host.
func (b *Browser) SiteFiles(done func(map[string][]byte, error)) {
	await(b.loader.Call("siteFiles"), func(all js.Value, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		files := map[string][]byte{}
		for _, path := range stringsOf(window.Get("Object").Call("keys", all)) {
			files[path] = toGo(all.Get(path))
		}
		done(files, nil)
	})
}

// Preloaded implements browser.Host.
func (b *Browser) Preloaded(name string) []byte {
	if data := b.loader.Get("preloaded").Get(name); data.Truthy() {
		return toGo(data)
	}
	return nil
}

// Reload implements browser.Host.
func (*Browser) Reload() { window.Get("location").Call("reload") }

// Download implements browser.Host.
func (b *Browser) Download(name, mediaType string, data []byte) {
	blob := window.Get("Blob").New([]any{toJS(data)}, map[string]any{"type": mediaType})
	url := window.Get("URL").Call("createObjectURL", blob)
	link := document.Call("createElement", "a")
	link.Set("href", url)
	link.Set("download", name)
	link.Call("click")
	b.After(time.Minute, func() { window.Get("URL").Call("revokeObjectURL", url) })
}

// Copy implements browser.Host. Plain http has no clipboard object, and a host's policy can forbid it.
func (*Browser) Copy(text string, done func(error)) {
	clipboard := window.Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		done(copyBySelecting(text))
		return
	}
	await(clipboard.Call("writeText", text), func(_ js.Value, err error) {
		if err != nil {
			err = copyBySelecting(text)
		}
		done(err)
	})
}

func copyBySelecting(text string) error {
	// While a dialog is open, nothing outside it can be selected.
	focused, parent := document.Get("activeElement"), document.Call("querySelector", "dialog[open]")
	if !parent.Truthy() {
		parent = document.Get("body")
	}
	box := document.Call("createElement", "textarea")
	box.Set("value", text)
	box.Set("readOnly", true) // or a phone shows its keyboard
	box.Get("style").Set("cssText", "position:fixed;top:0;opacity:0")
	parent.Call("append", box)
	box.Call("select")
	copied := document.Call("execCommand", "copy").Truthy()
	box.Call("remove")
	focused.Call("focus", map[string]any{"preventScroll": true})
	if !copied {
		return errors.New("the browser refused to copy")
	}
	return nil
}

// Print implements browser.Host. It waits, so that the page is drawn as it now stands.
func (*Browser) Print() { window.Call("setTimeout", window.Get("print").Call("bind", window), 100) }

// SetFullscreen implements browser.Host. Where the browser refuses, the page stays as it is.
func (b *Browser) SetFullscreen(on bool) {
	ignore := func(js.Value, error) {}
	switch {
	case on && document.Get("fullscreenEnabled").Truthy():
		await(document.Get("documentElement").Call("requestFullscreen"), ignore)
	case !on && b.Fullscreen():
		await(document.Call("exitFullscreen"), ignore)
	}
}

// Fullscreen implements browser.Host.
func (*Browser) Fullscreen() bool { return document.Get("fullscreenElement").Truthy() }

// Focus implements browser.Host.
func (b *Browser) Focus(id string) { b.focus = id }

// Matches implements browser.Host.
func (*Browser) Matches(query string) bool {
	return window.Call("matchMedia", query).Get("matches").Bool()
}

// Languages implements browser.Host.
func (*Browser) Languages() []string { return stringsOf(window.Get("navigator").Get("languages")) }

func stringsOf(list js.Value) (all []string) {
	for i := range list.Length() {
		all = append(all, list.Index(i).String())
	}
	return all
}

// Storage implements browser.Host.
func (*Browser) Storage() browser.Storage { return storage("localStorage") }

// TabStorage implements browser.Host.
func (*Browser) TabStorage() browser.Storage { return storage("sessionStorage") }

// AskToKeep implements browser.Host.
func (b *Browser) AskToKeep() {
	if b.askedToKeep {
		return
	}
	b.askedToKeep = true
	manager := window.Get("navigator").Get("storage")
	if !manager.Truthy() || !manager.Get("persist").Truthy() {
		b.mayClear = true // as on plain http
		return
	}
	await(manager.Call("persist"), func(kept js.Value, _ error) { b.mayClear = !kept.Truthy() })
}

// MayClear implements browser.Host.
func (b *Browser) MayClear() bool { return b.mayClear }

// storage names a property of the window.
type storage string

// with runs do on the storage. Merely reading that property throws where storage is
// blocked, and only a call's exception can be caught.
func (s storage) with(do func(local js.Value)) error {
	return try(func() {
		local := window.Get("Reflect").Call("get", window, string(s))
		if !local.Truthy() {
			panic(js.Error{Value: js.ValueOf("SecurityError")})
		}
		do(local)
	})
}

func (s storage) Get(key string) (value string, found bool, err error) {
	err = s.with(func(local js.Value) {
		item := local.Call("getItem", key)
		value, found = stringOf(item), !item.IsNull()
	})
	return value, found, err
}

func (s storage) Set(key, value string) error {
	return s.with(func(local js.Value) { local.Call("setItem", key, value) })
}

func (s storage) Remove(key string) error {
	return s.with(func(local js.Value) { local.Call("removeItem", key) })
}

func (s storage) Keys() (keys []string, err error) {
	err = s.with(func(local js.Value) { keys = stringsOf(window.Get("Object").Call("keys", local)) })
	return keys, err
}
