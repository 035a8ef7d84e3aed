package widget

import "coldend/internal/ui/h"

// HeaderIcon is a line drawing for a control in the header: an SVG path in a box from 0 to 20.
func HeaderIcon(path string) *h.Node {
	return h.El("svg.header-icon", h.A("viewBox", "0 0 20 20"), h.A("aria-hidden", "true"), h.El("path", h.A("d", path)))
}
