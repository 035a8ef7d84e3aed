package lesson

import "coldend/internal/text"

// Term is an entry of the glossary. Title and Meaning are messages for text.T.
type Term struct{ Name, Title, Meaning string }

// Topic is a group of terms. Title is a message for text.T.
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
	{text.Mark("The line"), []Term{
		{"float-glass", text.Mark("Float glass"), text.Mark("Flat glass made by pouring molten glass onto a bath of liquid tin, where it spreads into a smooth, even sheet.")},
		{"ribbon", text.Mark("Ribbon"), text.Mark("The unbroken band of glass that leaves the tin bath day and night. It cannot wait for a decision.")},
		{"lehr", text.Mark("Lehr"), text.Mark("The long oven that cools the ribbon slowly, so that it is free of stress and breaks cleanly along a score.")},
		{"cold-end", text.Mark("Cold end"), text.Mark("The part of the line after the lehr, where glass is inspected, cut and stacked. The furnace and the tin bath are the hot end.")},
		{"scanner", text.Mark("Scanner"), text.Mark("The cameras that find each defect, and report its place and its grade before the glass reaches the bridges.")},
		{"bridge", text.Mark("Cutting bridge"), text.Mark("A beam over the ribbon that carries cutting wheels. A line has only a few, so only a few sets of widths are on offer at a time.")},
		{"wheel", text.Mark("Cutting wheel"), text.Mark("A small hard wheel that scores the glass. During a run it can be lifted or lowered, but not moved along its bridge.")},
		{"scoring", text.Mark("Scoring"), text.Mark("Scratching the line along which the glass will break. Once glass is scored, its cuts cannot be changed.")},
		{"snapping", text.Mark("Snapping"), text.Mark("Bending scored glass so that it breaks along the score.")},
		{"stacker", text.Mark("Stacker"), text.Mark("The machine that lifts good pieces off the conveyor and packs them, product by product.")},
		{"cullet", text.Mark("Cullet"), text.Mark("Broken scrap glass. It goes back to the furnace, so the material is saved, but the fuel and the line's time are lost.")},
	}},
	{text.Mark("Quality"), []Term{
		{"defect", text.Mark("Defect"), text.Mark("A flaw in the glass, also called a fault. Coldend draws it far larger than it is.")},
		{"grade", text.Mark("Grade"), text.Mark("The kind of a defect, ranked from mild to severe. Defects have grades; products have classes.")},
		{"seed", text.Mark("Seed (defect)"), text.Mark("A tiny gas bubble, the mildest grade. It has nothing to do with a random seed, the number from which a ribbon's defects are generated.")},
		{"bubble", text.Mark("Bubble"), text.Mark("A pocket of gas that is larger than a seed.")},
		{"stone", text.Mark("Stone"), text.Mark("An opaque lump in the glass, such as a crumb of furnace brick or of raw material.")},
		{"tin", text.Mark("Tin spot"), text.Mark("A deposit that the tin bath has left on the surface.")},
		{"knot", text.Mark("Knot"), text.Mark("A clear lump of glass that did not melt into the rest, and bends the light.")},
		{"class", text.Mark("Quality class"), text.Mark("The standard that a product is sold to: a tolerance for each grade of defect.")},
		{"tolerance", text.Mark("Tolerance"), text.Mark("The most defects of one grade that a piece may carry. Each grade is counted on its own.")},
		{"reject", text.Mark("Reject"), text.Mark("A piece that carries more defects than its class allows. All of it is scrap.")},
	}},
	{text.Mark("Cutting"), []Term{
		{"product", text.Mark("Product"), text.Mark("A size and a quality class that can be sold. One copy of it is a piece.")},
		{"x-cut", text.Mark("Cross cut (x-cut)"), text.Mark("A cut over the whole width of the ribbon. The glass between two of them is a configuration or a scrap strip.")},
		{"y-cut", text.Mark("Lengthwise cut (y-cut)"), text.Mark("A cut along the flow, scored by a wheel, that parts pieces lying side by side.")},
		{"guillotine", text.Mark("Guillotine cut"), text.Mark("A straight cut from edge to edge. A crack cannot turn a corner, so glass is cut in no other way.")},
		{"lane", text.Mark("Lane"), text.Mark("The glass between two lowered wheels. A lane that no product fills is scrap.")},
		{"configuration", text.Mark("Configuration"), text.Mark("Products of one length side by side, scored by one bridge. Books on cutting stock call it a pattern.")},
		{"strip", text.Mark("Scrap strip"), text.Mark("A slice over the whole width that is thrown away on purpose, to remove defects or to shift the cuts that follow.")},
		{"minimum-cut", text.Mark("Minimum cut"), text.Mark("The shortest distance between two cross cuts that the machines can manage. No strip is shorter, except at the ribbon's end.")},
		{"trim", text.Mark("Trim"), text.Mark("Glass lost outside the outer wheels, or beside a product that is narrower than its lane.")},
		{"scrap", text.Mark("Scrap"), text.Mark("All glass that is not a good piece: strips, rejects, empty lanes, trim and surplus.")},
		{"yield", text.Mark("Yield"), text.Mark("The share of the glass that becomes good pieces.")},
	}},
	{text.Mark("Orders"), []Term{
		{"order", text.Mark("Order (target)"), text.Mark("How many good pieces of a product are wanted from this ribbon. A product with no order is cut for stock.")},
		{"surplus", text.Mark("Surplus"), text.Mark("A sound piece made after its order is full. Coldend counts it as scrap.")},
		{"priority", text.Mark("Priority"), text.Mark("How much a product is worth to the planner, against its usual value. An operator changes it to steer what gets cut.")},
		{"balance", text.Mark("Balance (α)"), text.Mark("Keeping the products in the proportions ordered, so that the orders fill together. The weight α says how much scrap that is worth.")},
		{"shadow-price", text.Mark("Shadow price"), text.Mark("What one more piece of a product is really worth, given how hard its order is to fill from the ribbon that is left.")},
	}},
	{text.Mark("Planning"), []Term{
		{"planner", text.Mark("Planner"), text.Mark("The program that chooses the cuts. Plants also call it the optimiser.")},
		{"look-ahead", text.Mark("Look-ahead"), text.Mark("The length of glass between the scanner and the bridges: all that a planner can see. That glass is its view, or window.")},
		{"rolling-horizon", text.Mark("Rolling horizon"), text.Mark("Plan the whole view, make only the first cut, then plan again with the new glass that has come into view.")},
		{"online", text.Mark("Online problem"), text.Mark("A problem in which each decision is final before the rest of the data is known.")},
		{"cutting-stock", text.Mark("Cutting stock problem"), text.Mark("Cutting ordered pieces from larger stock with the least waste. In its classical form the stock has a fixed size and is known in advance.")},
		{"greedy", text.Mark("Greedy rule"), text.Mark("Taking whichever cut looks best now, with no thought for the next.")},
		{"behind-fault", text.Mark("Cut behind fault (CBF)"), text.Mark("The usual rule for a scrap strip: end it just past the next defect, or at the minimum cut if that is further.")},
		{"leap-point", text.Mark("Leap point"), text.Mark("A position at which a piece, slid along the glass, turns from good to reject or back. Between two of them nothing changes.")},
		{"fall-back", text.Mark("Fall-back cut"), text.Mark("A quick, simple cut that the line makes when no plan is ready in time.")},
		{"hindsight", text.Mark("Hindsight"), text.Mark("The least scrap possible had every defect been known from the start. No planner can do better, so it is a yardstick for all of them.")},
	}},
	{text.Mark("Solvers"), []Term{
		{"ee", text.Mark("Explicit enumeration (EE)"), text.Mark("Trying every sequence of the next few cuts, and taking the one with the least scrap. Coldend calls it plant practice, and measures savings against it.")},
		{"dp", text.Mark("Dynamic programming (DP)"), text.Mark("Keeping only the best way to reach each position, and building on those. The thesis's DP finds the best plan that cuts behind the fault.")},
		{"ga", text.Mark("Genetic algorithm (GA)"), text.Mark("Breeding a population of plans by crossing and mutating the fittest. It always has an answer, but never a proof.")},
		{"chromosome", text.Mark("Chromosome"), text.Mark("One plan in a genetic algorithm, written as a list of cuts. Its fitness is how good that plan is.")},
		{"mip", text.Mark("Mixed-integer program (MIP)"), text.Mark("A problem stated as linear constraints on variables, some of them whole numbers, for a general solver. Here it frees scrap strips to take any length.")},
		{"relaxation", text.Mark("Relaxation"), text.Mark("The same problem with fractions allowed. It is quick to solve, and no real plan can be better, so it gives a bound.")},
		{"branch-and-bound", text.Mark("Branch and bound"), text.Mark("Splitting a problem into cases, and dropping each case whose bound cannot beat the best plan so far, which is called the incumbent.")},
		{"exact", text.Mark("Exact planner"), text.Mark("Coldend's dynamic program for strips of any length. It reaches the optimum of the MIP without a general solver.")},
		{"forecast", text.Mark("Forecast planner"), text.Mark("The exact planner, with an estimate of the glass beyond the scanner that it learns from what has passed. Coldend uses it unless you choose another.")},
	}},
}
