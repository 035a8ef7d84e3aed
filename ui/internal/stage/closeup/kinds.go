package closeup

import (
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
)

// layer is an SVG path about the picture's centre. It is filled, unless line gives the width of its stroke.
type layer struct {
	path, colour string
	line         float64
}

// kind is a grade that a trade names. bend is how far it pushes the lines behind it aside.
type kind struct {
	material, sentence string
	bend               float64
	layers             []layer
}

func oval(x, y, rx, ry float64) string {
	arc := "a" + html.Number(rx) + " " + html.Number(ry) + " 0 1 0 "
	return "M" + html.Number(x-rx) + " " + html.Number(y) + arc + html.Number(2*rx) + " 0" + arc + html.Number(-2*rx) + " 0"
}

const (
	lump  = "M-14-4l6-9 10-2 9 5 4 9-4 10-9 5-11-2-6-7z"
	blot  = "M-24-4c-2-14 14-20 24-15s24 0 24 14-8 12-12 20-18 8-24 2-11-10-12-21z"
	shade = "#06141cb0"
	glint = "#ffffffe0"
)

var kinds = map[string]kind{
	"seed": {"glass", i18n.Mark("A gas bubble about as small as a pinhead, left over from melting. Most uses allow a few.{#glass}"), 0, []layer{
		{oval(0, 0, 6, 5), "#d8fbff50", 0}, {oval(0, 0, 6, 5), shade, 2}, {oval(-2, -1.5, 1.6, 1.2), glint, 0}, {"M0 3q3 0 4-2", "#ffffff90", 1},
	}},
	"bubble": {"glass", i18n.Mark("A larger pocket of gas, drawn out along the ribbon as the glass was stretched. It is easy to see.{#glass}"), 5, []layer{
		{oval(0, 0, 31, 12), "#5f9aa5", 0}, {oval(0, 0, 30, 11), shade, 3.5}, {oval(0, 0, 32, 13), "#d8fbff80", 1},
		{"M-20-3q8-5 22-4", glint, 2.5}, {"M6 7q10-1 16-4", "#ffffff90", 1.5},
	}},
	"stone": {"glass", i18n.Mark("A grain of furnace brick or unmelted sand. It strains the glass round it, and a crack can start there.{#glass}"), 9, []layer{
		{oval(0, 0, 25, 21), "#d8fbff24", 0}, {"M13-8l9-7 3-8M-12 9l-9 6-8 1M8 12l5 11", "#ffffffb0", 1}, {lump, shade, 4}, {lump, "#e9e0cc", 0},
		{"M15-1l-4 10-9 5-11-2 9-4 6-8z", "#a89a80", 0}, {"M-8-13l10-2 3 7-10 4-9 0z", "#fffaf0", 0}, {oval(-4, 3, 1.3, 1) + oval(7, -6, 1, 1), "#6b604c", 0},
	}},
	"tin": {"glass", i18n.Mark("A speck of metal from the bath of molten tin on which the ribbon was formed. It sits on the surface.{#glass}"), 0, []layer{
		{oval(2, 3, 15, 13), shade, 0}, {oval(0, 0, 14, 12) + oval(23, 7, 4, 3) + oval(33, 10, 2, 1.6) + oval(-22, -12, 2.4, 2), "#aeb6bf", 0},
		{"M-12 5q12-5 25-2q-3 9-13 9-8 0-12-7", "#59636e", 0}, {oval(-4, -5, 5.5, 3) + oval(22, 6, 1.4, 1), glint, 0},
	}},
	"knot": {"glass", i18n.Mark("A clear lump of glass that did not mix in. It acts as a lens, and bends whatever is seen through it.{#glass}"), 17, []layer{
		{"M-46 2q22-1 32-9 14-11 26 0 10 7 34 5-24 3-34 10-13 10-26 0-10-6-32-6", "#d8fbff38", 0}, {oval(-1, 0, 13, 12), "#d8fbff60", 1.2},
		{"M-9-3q3-6 10-6", glint, 2}, {"M-6 9q10 3 15-6", "#06141c70", 2},
	}},
	"minor": {"plain", i18n.Mark("A small blemish, which some products may carry."), 0, []layer{{oval(0, 0, 6, 5) + oval(11, 6, 2, 2), shade, 0}}},
	"major": {"plain", i18n.Mark("A serious flaw, which must be cut out."), 0, []layer{{blot, shade, 0}, {lump, shade, 0}}},
	"crease": {"paper", i18n.Mark("A fold that was pressed into the paper."), 0, []layer{
		{"M-44 14l40-14 48-10-46 16z", "#00000048", 0}, {"M-44 13l40-14 48-10", glint, 1.5},
	}},
	"hole": {"paper", i18n.Mark("A gap right through the paper, from which a tear can start."), 0, []layer{{lump, "#f4efe0", 5}, {lump, "#0f1822", 0}}},
	"sound knot": {"timber", i18n.Mark("The base of a living branch, grown firmly into the wood."), 15, []layer{
		{oval(0, 0, 18, 14), "#a8672e", 0}, {oval(0, 0, 18, 14) + oval(0, 0, 11, 8) + oval(0, 0, 4, 3), "#6b3c17", 1.5},
	}},
	"black knot": {"timber", i18n.Mark("The base of a dead branch, ringed with bark. It can fall out."), 15, []layer{
		{oval(0, 0, 17, 14), "#3d2412", 0}, {oval(0, 0, 17, 14), "#120a05", 3.5}, {"M-8-5l8 5 9-4M0 0l-1 9", "#120a05", 1.5},
	}},
	"resin pocket": {"timber", i18n.Mark("A gap between growth rings, filled with sticky resin."), 5, []layer{
		{"M-34 0q34-16 68 0-34 14-68 0", "#e0a030", 0}, {"M-34 0q34-16 68 0-34 14-68 0", "#5c3210", 1.5}, {"M-14-3q10-3 20-1", glint, 1.5},
	}},
	"split": {"timber", i18n.Mark("A crack along the grain, which weakens the piece."), 2, []layer{
		{"M-48-5l24 2 14-2 22 4 30 1-30 2-20-1-16 3-24 1z", "#120a05", 0},
	}},
	"slub":  {"fabric", i18n.Mark("A thick place in one thread of the weave."), 3, []layer{{"M-44 0q30 0 44-6 14 6 44 6-30 0-44 6-14-6-44-6", "#e2d6fa", 0}}},
	"stain": {"fabric", i18n.Mark("A patch of oil or dye on the cloth."), 0, []layer{{blot, "#2a1a0c80", 0}, {lump, "#2a1a0c50", 0}}},
	"tear": {"fabric", i18n.Mark("A place where the threads have broken."), 7, []layer{
		{"M-32 2l14-8 10 2 10-6 12 6 18 2-16 8-12-1-12 5-10-6z", "#0f1822", 0}, {"M-14-6l2 9M2-9l-2 8M14-4l1 10M-4 9l1-6", "#e2d6fa", 1},
	}},
	"pale": {"dough", i18n.Mark("A bun that has not browned."), 0, []layer{{oval(0, 0, 32, 30), "#eadbb8", 0}, {oval(-7, -9, 15, 11), "#f8f0da", 0}}},
	"burnt": {"dough", i18n.Mark("A bun that has baked too dark to sell."), 0, []layer{
		{oval(0, 0, 32, 30), "#8a5424", 0}, {oval(0, -2, 27, 24), "#3d2412", 0}, {blot, "#1a0f08", 0},
	}},
}
