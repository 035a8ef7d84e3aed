package widget

import "coldend/ui/internal/html"

// HeaderIcon is a line drawing for a control in the header: an SVG path in a box from 0 to 20.
func HeaderIcon(path string) *html.Node {
	return html.El("svg.header-icon", html.A("viewBox", "0 0 20 20"), html.A("aria-hidden", "true"), html.El("path", html.A("d", path)))
}
