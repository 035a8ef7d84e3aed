package lesson

import "coldend/internal/i18n"

// Term is an entry of the glossary. Title and Meaning are messages for i18n.T.
type Term struct{ Name, Title, Meaning string }

// Topic is a group of terms. Title is a message for i18n.T.
type Topic struct {
	Title string
	Terms []Term
}

// FindTerm returns the entry with a name, or one that has none.
func FindTerm(name string) Term {
	for _, topic := range Glossary {
		for _, term := range topic.Terms {
			if term.Name == name {
				return term
			}
		}
	}
	return Term{}
}

func termNames() (names []string) {
	for _, topic := range Glossary {
		for _, term := range topic.Terms {
			names = append(names, term.Name)
		}
	}
	return names
}

// Glossary explains the words of the trade and of the planners, in the order in which a learner meets them.
var Glossary = []Topic{
	{i18n.Mark("The line"), []Term{
		{"float-glass", i18n.Mark("Float glass"), i18n.Mark("Flat glass made by pouring molten glass onto a bath of liquid tin, where it spreads into a smooth, even sheet.")},
		{"ribbon", i18n.Mark("Ribbon"), i18n.Mark("The unbroken band of glass that leaves the tin bath day and night. It cannot wait for a decision.")},
		{"lehr", i18n.Mark("Lehr"), i18n.Mark("The long oven that cools the ribbon slowly, so that it is free of stress and breaks cleanly along a score.")},
		{"cold-end", i18n.Mark("Cold end"), i18n.Mark("The part of the line after the lehr, where glass is inspected, cut and stacked. The furnace and the tin bath are the hot end.")},
		{"scanner", i18n.Mark("Scanner"), i18n.Mark("The cameras that find each defect, and report its place and its grade before the glass reaches the bridges.")},
		{"bridge", i18n.Mark("Cutting bridge"), i18n.Mark("A beam over the ribbon that carries cutting wheels. A line has only a few, so only a few sets of widths are on offer at a time.")},
		{"wheel", i18n.Mark("Cutting wheel"), i18n.Mark("A small hard wheel that scores the glass. During a run it can be lifted or lowered, but not moved along its bridge.")},
		{"scoring", i18n.Mark("Scoring"), i18n.Mark("Scratching the line along which the glass will break. Once glass is scored, its cuts cannot be changed.")},
		{"snapping", i18n.Mark("Snapping"), i18n.Mark("Bending scored glass so that it breaks along the score.")},
		{"stacker", i18n.Mark("Stacker"), i18n.Mark("The machine that lifts good pieces off the conveyor and packs them, product by product.")},
		{"cullet", i18n.Mark("Cullet"), i18n.Mark("Broken scrap glass. It goes back to the furnace, so the material is saved, but the fuel and the line's time are lost.")},
	}},
	{i18n.Mark("Quality"), []Term{
		{"defect", i18n.Mark("Defect"), i18n.Mark("A flaw in the glass, also called a fault. Coldend draws it far larger than it is.")},
		{"grade", i18n.Mark("Grade"), i18n.Mark("The kind of a defect, ranked from mild to severe. Defects have grades; products have classes.")},
		{"seed", i18n.Mark("Seed (defect)"), i18n.Mark("A tiny gas bubble, the mildest grade. It has nothing to do with a random seed, the number from which a ribbon's defects are generated.")},
		{"bubble", i18n.Mark("Bubble"), i18n.Mark("A pocket of gas that is larger than a seed.")},
		{"stone", i18n.Mark("Stone"), i18n.Mark("An opaque lump in the glass, such as a crumb of furnace brick or of raw material.")},
		{"tin", i18n.Mark("Tin spot"), i18n.Mark("A deposit that the tin bath has left on the surface.")},
		{"knot", i18n.Mark("Knot"), i18n.Mark("A clear lump of glass that did not melt into the rest, and bends the light.")},
		{"class", i18n.Mark("Quality class"), i18n.Mark("The standard that a product is sold to: a tolerance for each grade of defect.")},
		{"tolerance", i18n.Mark("Tolerance"), i18n.Mark("The most defects of one grade that a piece may carry. Each grade is counted on its own.")},
		{"reject", i18n.Mark("Reject"), i18n.Mark("A piece that carries more defects than its class allows. All of it is scrap.")},
	}},
	{i18n.Mark("Cutting"), []Term{
		{"product", i18n.Mark("Product"), i18n.Mark("A size and a quality class that can be sold. One copy of it is a piece.")},
		{"x-cut", i18n.Mark("Cross cut (x-cut)"), i18n.Mark("A cut over the whole width of the ribbon. The glass between two of them is a configuration or a scrap strip.")},
		{"y-cut", i18n.Mark("Lengthwise cut (y-cut)"), i18n.Mark("A cut along the flow, scored by a wheel, that parts pieces lying side by side.")},
		{"guillotine", i18n.Mark("Guillotine cut"), i18n.Mark("A straight cut from edge to edge. A crack cannot turn a corner, so glass is cut in no other way.")},
		{"lane", i18n.Mark("Lane"), i18n.Mark("The glass between two lowered wheels. A lane that no product fills is scrap.")},
		{"configuration", i18n.Mark("Configuration"), i18n.Mark("Products of one length side by side, scored by one bridge. Books on cutting stock call it a pattern.")},
		{"strip", i18n.Mark("Scrap strip"), i18n.Mark("A slice over the whole width that is thrown away on purpose, to remove defects or to shift the cuts that follow.")},
		{"minimum-cut", i18n.Mark("Minimum cut"), i18n.Mark("The shortest distance between two cross cuts that the machines can manage. No strip is shorter, except at the ribbon's end.")},
		{"trim", i18n.Mark("Trim"), i18n.Mark("Glass lost outside the outer wheels, or beside a product that is narrower than its lane.")},
		{"scrap", i18n.Mark("Scrap"), i18n.Mark("All glass that is not a good piece: strips, rejects, empty lanes, trim and surplus.")},
		{"yield", i18n.Mark("Yield"), i18n.Mark("The share of the glass that becomes good pieces.")},
	}},
	{i18n.Mark("Orders"), []Term{
		{"order", i18n.Mark("Order (target)"), i18n.Mark("How many good pieces of a product are wanted from this ribbon. A product with no order is cut for stock.")},
		{"surplus", i18n.Mark("Surplus"), i18n.Mark("A sound piece made after its order is full. Coldend counts it as scrap.")},
		{"priority", i18n.Mark("Priority"), i18n.Mark("How much a product is worth to the planner, against its usual value. An operator changes it to steer what gets cut.")},
		{"balance", i18n.Mark("Balance (α)"), i18n.Mark("Keeping the products in the proportions ordered, so that the orders fill together. The weight α says how much scrap that is worth.")},
		{"shadow-price", i18n.Mark("Shadow price"), i18n.Mark("What one more piece of a product is really worth, given how hard its order is to fill from the ribbon that is left.")},
	}},
	{i18n.Mark("Planning"), []Term{
		{"planner", i18n.Mark("Planner"), i18n.Mark("The program that chooses the cuts. Plants also call it the optimiser.")},
		{"look-ahead", i18n.Mark("Look-ahead"), i18n.Mark("The length of glass between the scanner and the bridges: all that a planner can see. That glass is its view, or window.")},
		{"rolling-horizon", i18n.Mark("Rolling horizon"), i18n.Mark("Plan the whole view, make only the first cut, then plan again with the new glass that has come into view.")},
		{"online", i18n.Mark("Online problem"), i18n.Mark("A problem in which each decision is final before the rest of the data is known.")},
		{"cutting-stock", i18n.Mark("Cutting stock problem"), i18n.Mark("Cutting ordered pieces from larger stock with the least waste. In its classical form the stock has a fixed size and is known in advance.")},
		{"greedy", i18n.Mark("Greedy rule"), i18n.Mark("Taking whichever cut looks best now, with no thought for the next.")},
		{"behind-fault", i18n.Mark("Cut behind fault (CBF)"), i18n.Mark("The usual rule for a scrap strip: end it just past the next defect, or at the minimum cut if that is further.")},
		{"leap-point", i18n.Mark("Leap point"), i18n.Mark("A position at which a piece, slid along the glass, turns from good to reject or back. Between two of them nothing changes.")},
		{"fall-back", i18n.Mark("Fall-back cut"), i18n.Mark("A quick, simple cut that the line makes when no plan is ready in time.")},
		{"hindsight", i18n.Mark("Hindsight"), i18n.Mark("The least scrap possible had every defect been known from the start. No planner can do better, so it is a yardstick for all of them.")},
	}},
	{i18n.Mark("Solvers"), []Term{
		{"ee", i18n.Mark("Explicit enumeration (EE)"), i18n.Mark("Trying every sequence of the next few cuts, and taking the one with the least scrap. Shifts call it simple enumeration, and measure a learner against it.")},
		{"dp", i18n.Mark("Dynamic programming (DP)"), i18n.Mark("Keeping only the best way to reach each position, and building on those. The thesis's DP finds the best plan that cuts behind the fault.")},
		{"ga", i18n.Mark("Genetic algorithm (GA)"), i18n.Mark("Breeding a population of plans by crossing and mutating the fittest. It always has an answer, but never a proof.")},
		{"chromosome", i18n.Mark("Chromosome"), i18n.Mark("One plan in a genetic algorithm, written as a list of cuts. Its fitness is how good that plan is.")},
		{"mip", i18n.Mark("Mixed-integer program (MIP)"), i18n.Mark("A problem stated as linear constraints on variables, some of them whole numbers, for a general solver. Here it frees scrap strips to take any length.")},
		{"relaxation", i18n.Mark("Relaxation"), i18n.Mark("The same problem with fractions allowed. It is quick to solve, and no real plan can be better, so it gives a bound.")},
		{"branch-and-bound", i18n.Mark("Branch and bound"), i18n.Mark("Splitting a problem into cases, and dropping each case whose bound cannot beat the best plan so far, which is called the incumbent.")},
		{"exact", i18n.Mark("Exact planner"), i18n.Mark("Coldend's dynamic program for strips of any length. It reaches the optimum of the MIP without a general solver.")},
		{"forecast", i18n.Mark("Forecast planner"), i18n.Mark("The exact planner, with an estimate of the glass beyond the scanner that it learns from what has passed. Shifts call it the best planner.")},
	}},
}
