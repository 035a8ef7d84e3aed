package control

import "coldend/ui/internal/app"

// bestOf returns the browser's best on a level, by its name, or on the shift of a link, by its Code.
func bestOf(a *app.App, id string) Best {
	p, _ := recordOf(a).Load()
	kept, _ := p.find(id)
	return *kept.Best
}
