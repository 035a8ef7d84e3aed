// The page and its workers are this one program, so that the engine is downloaded once.
package main

import "coldend/ui"

func main() { panic(ui.Run()) }
