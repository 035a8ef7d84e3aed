// The stage paints the page's frames with Ebitengine.
package main

import "coldend/internal/ui/stage"

func main() {
	if err := stage.Run(); err != nil {
		panic(err)
	}
}
