// Package trade puts the page's glass words into those of another trade.
package trade

import "coldend/internal/i18n"

// Wording returns the words for a scenario's material, or nil for glass.
func Wording(material string) *i18n.Wording { return wordings[material] }

// Messages that each trade has its own words for.
const (
	source      = "From the lehr"
	sourceShort = "Lehr"
	scanner     = "Scanner"
	cutter      = "Cutting bridges"
	cutterShort = "Bridges"
	parting     = "Snapping"
	stackers    = "Stackers"
	waste       = "Cullet, back to the furnace"
	wasteShort  = "Cullet"
	wasteFate   = "remelted as cullet"
	good        = "Good glass"
)

var wordings = map[string]*i18n.Wording{
	"paper": with(i18n.Wording{
		source: i18n.Mark("Next rolls"), sourceShort: i18n.Mark("Rolls"), scanner: i18n.Mark("Web inspection"),
		cutter: i18n.Mark("Slitter"), cutterShort: i18n.Mark("Slitter"), parting: i18n.Mark("Winding"), stackers: i18n.Mark("Reels"),
		waste: i18n.Mark("Broke, back to the pulper"), wasteShort: i18n.Mark("Broke"), wasteFate: i18n.Mark("pulped again as broke"), good: i18n.Mark("Good paper"),
	}),
	"timber": with(i18n.Wording{
		source: i18n.Mark("From the planer"), sourceShort: i18n.Mark("Planer"),
		cutter: i18n.Mark("Cross-cut saw"), cutterShort: i18n.Mark("Saw"), parting: i18n.Mark("Sorting"), stackers: i18n.Mark("Stacks"),
		waste: i18n.Mark("Offcuts, to the chipper"), wasteShort: i18n.Mark("Offcuts"), wasteFate: i18n.Mark("chipped as offcuts"), good: i18n.Mark("Good timber"),
	}),
	"fabric": with(i18n.Wording{
		source: i18n.Mark("From the roll"), sourceShort: i18n.Mark("Roll"), scanner: i18n.Mark("Light table"),
		cutter: i18n.Mark("Cutting table"), cutterShort: i18n.Mark("Knives"), parting: i18n.Mark("Trimming"), stackers: i18n.Mark("Blinds"),
		waste: i18n.Mark("Remnants"), wasteShort: i18n.Mark("Remnants"), wasteFate: i18n.Mark("remnants and trim"), good: i18n.Mark("Good fabric"),
	}),
	"dough": with(i18n.Wording{
		source: i18n.Mark("From the oven"), sourceShort: i18n.Mark("Oven"), scanner: i18n.Mark("Camera"),
		cutter: i18n.Mark("Splitter"), cutterShort: i18n.Mark("Splitter"), parting: i18n.Mark("Sorting"), stackers: i18n.Mark("Packing"),
		waste: i18n.Mark("Waste bin"), wasteShort: i18n.Mark("Waste bin"), wasteFate: i18n.Mark("thrown away"), good: i18n.Mark("Good buns"),
	}),
	"plain": with(i18n.Wording{
		source: i18n.Mark("From the roll"), sourceShort: i18n.Mark("Roll"),
		cutter: i18n.Mark("Knife"), cutterShort: i18n.Mark("Knife"), parting: i18n.Mark("Sorting"), stackers: i18n.Mark("Pieces"),
		waste: i18n.Mark("Waste bin"), wasteShort: i18n.Mark("Waste bin"), wasteFate: i18n.Mark("thrown away"), good: i18n.Mark("Good pieces"),
	}),
}

func with(own i18n.Wording) *i18n.Wording {
	for _, message := range neutral {
		own[message.glass] = message.other
	}
	return &own
}
