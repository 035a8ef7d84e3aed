// The stage paints the page's frames with Ebitengine.
package main

import "coldend/ui/painter"

func main() {
	if err := painter.Run(); err != nil {
		panic(err)
	}
}
