package dom

import (
	"syscall/js"
)

// Packaged implements browser.Host.
func (b *Browser) Packaged() string { return b.packaged }

func packagedCourse() string {
	if tag := document.Call("querySelector", "meta#packaged"); tag.Truthy() {
		return stringOf(tag.Get("content"))
	}
	return ""
}

// LearningSystem implements browser.Host.
func (*Browser) LearningSystem() func(string, ...string) string {
	api := findAPI(window, 3)
	if !api.Truthy() {
		return nil
	}
	return func(function string, args ...string) (answer string) {
		var values []any
		for _, arg := range args {
			values = append(values, arg)
		}
		// Some systems answer with a boolean or a number. One that throws has refused.
		_ = try(func() {
			result := window.Get("Reflect").Call("apply", api.Get(function), api, values)
			answer = window.Get("Array").Call("of", result).Call("join").String()
		})
		return answer
	}
}

// findAPI looks in a window and its parents, and then behind as many windows that opened them.
func findAPI(from js.Value, openers int) (api js.Value) {
	for ; from.Truthy(); from = from.Get("parent") {
		_ = try(func() { api = window.Get("Reflect").Call("get", from, "API") }) // a frame of another origin throws
		if api.Truthy() {
			return api
		}
		if from.Equal(from.Get("parent")) {
			if openers > 0 {
				api = findAPI(from.Get("opener"), openers-1)
			}
			break
		}
	}
	return api
}
