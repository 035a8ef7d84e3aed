package trainer

import (
	"strconv"
	"strings"

	"rsc.io/qr/coding"

	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// qrCode draws a text of up to longestCode bytes. It is black on white in any theme, with the four squares of margin that readers need.
func qrCode(text string) *html.Node {
	const margin = 4
	content, version := coding.String(text), coding.Version(coding.MinVersion)
	for version < coding.MaxVersion && content.Bits(version) > 8*version.DataBytes(coding.L) {
		version++
	}
	var code *coding.Code
	layout, err := coding.NewPlan(version, coding.L, 0)
	if err == nil {
		code, err = layout.Encode(content)
	}
	if err != nil {
		return html.El("p.problem", i18n.T("That did not work: {0}", err.Error()))
	}
	var path strings.Builder
	for y := range code.Size {
		for x := range code.Size {
			if code.Black(x, y) {
				path.WriteString("M" + strconv.Itoa(x+margin) + " " + strconv.Itoa(y+margin) + "h1v1h-1z")
			}
		}
	}
	side := strconv.Itoa(code.Size + 2*margin)
	return html.El("svg.qr-code", html.A("id", "qr-code"), html.A("viewBox", "0 0 "+side+" "+side), html.A("role", "img"),
		html.A("aria-label", i18n.T("The course's link as a QR code")), html.A("shape-rendering", "crispEdges"),
		html.El("rect", html.A("width", side), html.A("height", side), html.A("fill", "#fff")), html.El("path", html.A("d", path.String())))
}
