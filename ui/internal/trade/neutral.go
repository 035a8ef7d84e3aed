package trade

import "coldend/internal/i18n"

// neutral rewords the messages that speak of glass, for every other trade.
var neutral = []struct{ glass, other string }{
	{"that glass has already left the line.", i18n.Mark("that material has already left the line.")},
	{
		"Tries every run of three cuts and takes the one with the least scrap. It scraps glass only up to the next defect.",
		i18n.Mark("Tries every run of three cuts and takes the one with the least scrap. It scraps material only up to the next defect."),
	},
	{
		"Breeds twenty plans for the whole view and keeps the fittest. It scraps glass only up to the next defect.",
		i18n.Mark("Breeds twenty plans for the whole view and keeps the fittest. It scraps material only up to the next defect."),
	},
	{
		"Finds the best plan for the whole view among those that scrap glass only up to the next defect.",
		i18n.Mark("Finds the best plan for the whole view among those that scrap material only up to the next defect."),
	},
	{
		"Plans the whole view exactly, and weighs the glass beyond the scanner by what has passed it so far.",
		i18n.Mark("Plans the whole view exactly, and weighs the material beyond the scanner by what has passed it so far."),
	},
	{
		"Keeps the mix balanced, and tunes α as it goes by trying another value on glass already cut.",
		i18n.Mark("Keeps the mix balanced, and tunes α as it goes by trying another value on material already cut."),
	},
	{
		"Prices each product by how hard its order is to fill from the ribbon that is left. There is nothing to tune.",
		i18n.Mark("Prices each product by how hard its order is to fill from the material that is left. There is nothing to tune."),
	},
	{
		"Cutting plan from {0} to {1}, to scale. The ribbon is {2} wide.",
		i18n.Mark("Cutting plan from {0} to {1}, to scale. The material is {2} wide."),
	},
	{"Ribbon cut", i18n.Mark("Length cut")},
	{"Glass", i18n.Mark("Material")},
	{"Ribbon width", i18n.Mark("Width")},
	{"full-width cuts that skip bad glass", i18n.Mark("full-width cuts that skip bad material")},
	{
		"edges outside the wheels and beside narrow pieces",
		i18n.Mark("edges, and slivers beside narrow pieces"),
	},
	{
		"Removed. This glass was already scored, so its cuts stay.",
		i18n.Mark("Removed. This material was already cut, so its cuts stay."),
	},
	{
		"This glass was already scored, and was scrap anyway.",
		i18n.Mark("This material was already cut, and was scrap anyway."),
	},
	{
		"This glass was already scored, and no harm is done.",
		i18n.Mark("This material was already cut, and no harm is done."),
	},
	{
		"Too late: the wheels had already scored this piece, so no plan could cut round the defect.",
		i18n.Mark("Too late: this piece was already cut, so no plan could cut round the defect."),
	},
	{
		"Not scanned yet: the planner knows nothing of this glass.",
		i18n.Mark("Not scanned yet: the planner knows nothing of this material."),
	},
	{
		"There is no glass there. Drop the defect on the ribbon.",
		i18n.Mark("There is nothing there. Drop the defect on the material."),
	},
	{
		"The same glass from its start, with your settings and without your defects",
		i18n.Mark("The same material from its start, with your settings and without your defects"),
	},
	{"What a click on the glass does", i18n.Mark("What a click on the material does")},
	{"scored", i18n.Mark("cut")},
	{
		"The new density applies to glass that has not reached the scanner.",
		i18n.Mark("The new density applies to material that has not reached the scanner."),
	},
	{"Along the ribbon, m", i18n.Mark("Along the run, m")},
	{
		"Scrap along the ribbon: {0} in the first {1}.",
		i18n.Mark("Scrap along the run: {0} in the first {1}."),
	},
	{
		"What a piece is worth to the planner now. A product that is ahead of its order is marked down, so that the others get the good glass.",
		i18n.Mark("What a piece is worth to the planner now. A product that is ahead of its order is marked down, so that the others get the good material."),
	},
	{"Each product's price along the ribbon.", i18n.Mark("Each product's price along the run.")},
	{"The weight on balance along the ribbon.", i18n.Mark("The weight on balance along the run.")},
	{"End of the ribbon", i18n.Mark("End of the run")},
	{"{0} ribbon", i18n.Mark("{0} run")},
	{"{0} ribbons", i18n.Mark("{0} runs")},
	{"As if every ribbon had this upset.", i18n.Mark("As if every run had this upset.")},
	{"Fresh ribbons to compare on", i18n.Mark("Fresh runs to compare on")},
	{
		"The result was the same on all the glass tried.",
		i18n.Mark("The result was the same on all the material tried."),
	},
	{
		"It earns more and also scraps more: it gives up glass to cut the dearer products.",
		i18n.Mark("It earns more and also scraps more: it gives up material to cut the dearer products."),
	},
	{
		"It scraps less and also earns less: the glass goes into cheaper products.",
		i18n.Mark("It scraps less and also earns less: the material goes into cheaper products."),
	},
	{
		"On {0} ribbon both filled every order, so there was no scrap to save. The ribbon left over changed by {1}; that is not counted as money.",
		i18n.Mark("On {0} run both filled every order, so there was no scrap to save. The material left over changed by {1}; that is not counted as money."),
	},
	{
		"On {0} ribbons both filled every order, so there was no scrap to save. The ribbon left over changed by {1} on average; that is not counted as money.",
		i18n.Mark("On {0} runs both filled every order, so there was no scrap to save. The material left over changed by {1} on average; that is not counted as money."),
	},
	{
		"From {0} of {1} fresh ribbons of {2}, compared pair by pair on the same glass.",
		i18n.Mark("From {0} of {1} fresh runs of {2}, compared pair by pair on the same material."),
	},
	{
		"From {0} fresh ribbons of {1}, compared pair by pair on the same glass.",
		i18n.Mark("From {0} fresh runs of {1}, compared pair by pair on the same material."),
	},
	{
		"The defects are generated, not measured. The interval covers the luck of the ribbons, and not errors in the assumptions.",
		i18n.Mark("The defects are generated, not measured. The interval covers the luck of the runs, and not errors in the assumptions."),
	},
	{
		"One file cannot show how the glass changes over a year. The figures hold if the year's glass is like this file's; an interval covers only how its stretches differ.",
		i18n.Mark("One file cannot show how the material changes over a year. The figures hold if the year's material is like this file's; an interval covers only how its stretches differ."),
	},
	{
		"The file has no defect in the last tenth of the ribbon, which counts as clean glass. If the scan ended sooner, shorten the ribbon.",
		i18n.Mark("The file has no defect in the last tenth of the run, which counts as clean material. If the scan ended sooner, shorten the run."),
	},
	{
		"The defects that this line lists outright are on every ribbon, so the interval leaves out their luck.",
		i18n.Mark("The defects that this line lists outright are on every run, so the interval leaves out their luck."),
	},
	{
		"This line's glass has no defects, so every ribbon is the same.",
		i18n.Mark("This line's material has no defects, so every run is the same."),
	},
	{
		"Orders cap production: pieces beyond an order are scrap, so only glass that fills more of the orders counts. The year repeats these orders on every {0} of ribbon.",
		i18n.Mark("Orders cap production: pieces beyond an order are scrap, so only material that fills more of the orders counts. The year repeats these orders every {0}."),
	},
	{
		"Plan for the next {0}: it can change until it is scored",
		i18n.Mark("Plan for the next {0}: it can change until it is cut"),
	},
	{"The whole ribbon, {0}", i18n.Mark("The whole run, {0}")},
	{
		"This is the simulator's run, with your changes. Glass that it has not reached is cut just as it would be.",
		i18n.Mark("This is the simulator's run, with your changes. Material that it has not reached is cut just as it would be."),
	},
	{"The ribbon to scale, with its defects.", i18n.Mark("The material to scale, with its defects.")},
	{"Cutting the ribbon for the report…", i18n.Mark("Cutting for the report…")},
	{
		"Simulated with Coldend. Percentages are of the ribbon cut. A real line has other losses too, such as breakage.",
		i18n.Mark("Simulated with Coldend. Percentages are of the material cut. A real line has other losses too."),
	},
	{
		"Every other position is valued from those after it, working back to the bridges.",
		i18n.Mark("Every other position is valued from those after it, working back to the cutter."),
	},
	{
		"The plan is worth {0}, which is V at the bridges. No plan that ends its strips behind defects is worth more.",
		i18n.Mark("The plan is worth {0}, which is V at the cutter. No plan that ends its strips behind defects is worth more."),
	},
	{
		"Plant practice is explicit enumeration: it tries the runs of three cuts that start at the bridges, and takes the one with the least scrap.",
		i18n.Mark("Plant practice is explicit enumeration: it tries the runs of three cuts that start at the cutter, and takes the one with the least scrap."),
	},
	{
		"This way starts with another first cut: what lies further on can change what is best at the bridges.",
		i18n.Mark("This way starts with another first cut: what lies further on can change what is best at the cutter."),
	},
	{
		"Of the places where a plan can stop, it takes the best, and walks back from there to the bridges.",
		i18n.Mark("Of the places where a plan can stop, it takes the best, and walks back from there to the cutter."),
	},
	{
		"{0} is not a position on this ribbon. Type metres from 0 to {1}, such as {2}.",
		i18n.Mark("{0} is not a position on this run. Type metres from 0 to {1}, such as {2}."),
	},
	{"This is the ribbon's last window.", i18n.Mark("This is the run's last window.")},
	{
		"A cut that starts between {0} and {1} may not be right at the bridges.",
		i18n.Mark("A cut that starts between {0} and {1} may not be right at the cutter."),
	},
	{
		"A cut that starts between {0} and {1} must be right at the bridges, if it is made.",
		i18n.Mark("A cut that starts between {0} and {1} must be right at the cutter, if it is made."),
	},
	{
		"What a configuration is worth depends on where it starts. At the bridges, {0} is worth {1}.",
		i18n.Mark("What a configuration is worth depends on where it starts. At the cutter, {0} is worth {1}."),
	},
	{"Scrap along the ribbon", i18n.Mark("Scrap along the run")},
	{
		"Every lane cuts the same glass. Click or tap it to drop a defect, and all of them must answer.",
		i18n.Mark("Every lane cuts the same material. Click or tap it to drop a defect, and all of them must answer."),
	},
	{
		"The ribbon is cut. One ribbon's lead is partly luck: the yearly figure says how much.",
		i18n.Mark("The run is over. One run's lead is partly luck: the yearly figure says how much."),
	},
	{"Scanner and glass", i18n.Mark("Scanner and material")},
	{"So far on this ribbon: {0} against {1}", i18n.Mark("So far on this run: {0} against {1}")},
	{
		"Scrap saved along the ribbon, against {0}.",
		i18n.Mark("Scrap saved along the run, against {0}."),
	},
	{"The lead on this ribbon", i18n.Mark("The lead on this run")},
	{"Running {0} and {1} on the same glass…", i18n.Mark("Running {0} and {1} on the same material…")},
	{
		"Ahead on {0} of {1} ribbons. Each dot is one ribbon, as if the year were all like it; the band is the interval of their mean.",
		i18n.Mark("Ahead on {0} of {1} runs. Each dot is one run, as if the year were all like it; the band is the interval of their mean."),
	},
	{
		"Click or tap the glass to drop a defect, and watch the plan answer. Drag a defect to move it. Point at any piece for its verdict.",
		i18n.Mark("Click or tap the material to drop a defect, and watch the plan answer. Drag a defect to move it. Point at any piece for its verdict."),
	},
	{"Planner and glass", i18n.Mark("Planner and material")},
	{"The ribbon is cut, at a yield of {0}.", i18n.Mark("The run is over, at a yield of {0}.")},
	{"Cut the same glass again", i18n.Mark("Cut the same material again")},
	{"Cut new glass", i18n.Mark("Cut new material")},
	{
		"All orders are filled, with {0} of ribbon to spare. Any more glass is scrap unless it is cut for stock.",
		i18n.Mark("All orders are filled, with {0} to spare. Any more material is scrap unless it is cut for stock."),
	},
	{"Next to be scored: {0}.", i18n.Mark("Next to be cut: {0}.")},
	{
		"Defect density is how many defects a square metre holds. Denser glass keeps the defects of cleaner glass and adds more.",
		i18n.Mark("Defect density is how many defects a square metre holds. Denser material keeps the defects of cleaner material and adds more."),
	},
	{
		"The minimum cut is the shortest strip that can be snapped off, so it is the least glass lost in cutting out a defect.",
		i18n.Mark("The minimum cut is the shortest strip that can be cut off, so it is the least material lost in cutting out a defect."),
	},
	{
		"Look-ahead is the distance from the scanner to the cutting bridges: the glass whose defects the planner knows.",
		i18n.Mark("Look-ahead is the distance from the scanner to the cutter: the material whose defects the planner knows."),
	},
	{
		"It holds only if customers pay the same for the looser glass.",
		i18n.Mark("It holds only if customers pay the same for the looser class."),
	},
	{"Cutting the same glass both ways…", i18n.Mark("Cutting the same material both ways…")},
	{"{0} of good glass ({1})", i18n.Mark("{0} of good material ({1})")},
	{"Good glass a year", i18n.Mark("Good material a year")},
	{
		"Bands and small figures are 95% intervals, each for its own point. Yield varies with the glass; a change is surer, because it is measured on the same glass.",
		i18n.Mark("Bands and small figures are 95% intervals, each for its own point. Yield varies with the material; a change is surer, because it is measured on the same material."),
	},
	{
		"Scrap strip of {0}: the end of the ribbon, too short for any product.",
		i18n.Mark("Scrap strip of {0}: the end of the run, too short for any product."),
	},
	{
		"Scrap beside the pieces: no product of this length fills this width between the wheels.",
		i18n.Mark("Scrap beside the pieces: no product of this length fills this width."),
	},
	{
		"“{1}”, with its glass, its planner and your {0} edit. Whoever opens it gets the same cuts.",
		i18n.Mark("“{1}”, with its material, its planner and your {0} edit. Whoever opens it gets the same cuts."),
	},
	{
		"“{1}”, with its glass, its planner and your {0} edits. Whoever opens it gets the same cuts.",
		i18n.Mark("“{1}”, with its material, its planner and your {0} edits. Whoever opens it gets the same cuts."),
	},
	{
		"“{0}”, with its glass and its planner. Whoever opens it gets the same cuts.",
		i18n.Mark("“{0}”, with its material and its planner. Whoever opens it gets the same cuts."),
	},
	{"The ribbon's start", i18n.Mark("The run's start")},
}
