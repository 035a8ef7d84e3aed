package glass

import (
	"strings"

	"coldend/internal/i18n"
)

// Name names a cut briefly: "P3 + P4", or "scrap strip of 754 mm".
func (r *Rules) Name(cut Cut) string {
	if cut.Config == Strip {
		return i18n.T("scrap strip of {0}", i18n.Millimetres(cut.Length))
	}
	var names []string
	for _, slot := range r.Configs[cut.Config].Slots {
		names = append(names, i18n.Name(r.ProductAt(slot).Name))
	}
	return strings.Join(names, " + ")
}
