// Package trade puts the page's glass words into those of another trade.
package trade

import "coldend/internal/text"

// Wording returns the words for a scenario's material, or nil for glass.
func Wording(material string) *text.Wording { return wordings[material] }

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

var wordings = map[string]*text.Wording{
	"paper": with(text.Wording{
		source: text.Mark("Next rolls"), sourceShort: text.Mark("Rolls"), scanner: text.Mark("Web inspection"),
		cutter: text.Mark("Slitter"), cutterShort: text.Mark("Slitter"), parting: text.Mark("Winding"), stackers: text.Mark("Reels"),
		waste: text.Mark("Broke, back to the pulper"), wasteShort: text.Mark("Broke"), wasteFate: text.Mark("pulped again as broke"), good: text.Mark("Good paper"),
	}),
	"timber": with(text.Wording{
		source: text.Mark("From the planer"), sourceShort: text.Mark("Planer"),
		cutter: text.Mark("Cross-cut saw"), cutterShort: text.Mark("Saw"), parting: text.Mark("Sorting"), stackers: text.Mark("Stacks"),
		waste: text.Mark("Offcuts, to the chipper"), wasteShort: text.Mark("Offcuts"), wasteFate: text.Mark("chipped as offcuts"), good: text.Mark("Good timber"),
	}),
	"fabric": with(text.Wording{
		source: text.Mark("From the roll"), sourceShort: text.Mark("Roll"), scanner: text.Mark("Light table"),
		cutter: text.Mark("Cutting table"), cutterShort: text.Mark("Knives"), parting: text.Mark("Trimming"), stackers: text.Mark("Blinds"),
		waste: text.Mark("Remnants"), wasteShort: text.Mark("Remnants"), wasteFate: text.Mark("remnants and trim"), good: text.Mark("Good fabric"),
	}),
	"dough": with(text.Wording{
		source: text.Mark("From the oven"), sourceShort: text.Mark("Oven"), scanner: text.Mark("Camera"),
		cutter: text.Mark("Splitter"), cutterShort: text.Mark("Splitter"), parting: text.Mark("Sorting"), stackers: text.Mark("Packing"),
		waste: text.Mark("Waste bin"), wasteShort: text.Mark("Waste bin"), wasteFate: text.Mark("thrown away"), good: text.Mark("Good buns"),
	}),
	"plain": with(text.Wording{
		source: text.Mark("From the roll"), sourceShort: text.Mark("Roll"),
		cutter: text.Mark("Knife"), cutterShort: text.Mark("Knife"), parting: text.Mark("Sorting"), stackers: text.Mark("Pieces"),
		waste: text.Mark("Waste bin"), wasteShort: text.Mark("Waste bin"), wasteFate: text.Mark("thrown away"), good: text.Mark("Good pieces"),
	}),
}

func with(own text.Wording) *text.Wording {
	for _, message := range neutral {
		own[message.glass] = message.other
	}
	return &own
}
