package doors

import "coldend/internal/i18n"

// door is one purpose that visitors come with. Its texts are messages for i18n.T.
type door struct {
	path, title string
	// short is the title on a phone, and who says whom it is for.
	short, who string
	rooms      []room
	// byLink are the paths of screens that only a link leads to.
	byLink []string
}

// room is a screen behind a door, in the order in which a newcomer takes them.
type room struct {
	address, title, about string
	// icon is an SVG path in a box from 0 to 20.
	icon string
	// aside rooms are listed apart from the way through.
	aside bool
}

var (
	setUp = room{
		address: "setup", title: i18n.Mark("Set-up"), aside: true, icon: "M3 5h14M3 10h14M3 15h14M7 3v4M13 8v4M8 13v4",
		about: i18n.Mark("Describe a line of your own: products, limits, machines and defect maps."),
	}
	export = room{
		address: "export", title: i18n.Mark("Export"), aside: true, icon: "M10 3v10M6 9l4 4 4-4M4 17h12",
		about: i18n.Mark("Take away the cut list, a drawing of the plan, or a printed report."),
	}
	trainer = room{
		address: "trainer", title: i18n.Mark("For trainers"), aside: true, icon: "M3 3h14v10H3zM10 13v4M6 17h8M6 9l3-3 2 2 3-3",
		about: i18n.Mark("Give a class one course by link or QR code, and see what it got wrong."),
	}
)

const bookIcon = "M10 5C8 3.5 5 3.5 2.5 4v11.5C5 15 8 15 10 16.5 12 15 15 15 17.5 15.5V4C15 3.5 12 3.5 10 5v11.5"

// doors is the map of the site. The first is the simulator, which is its own page.
var doors = []door{
	{path: "", title: i18n.Mark("Simulator"), short: i18n.Mark("Simulator"), rooms: []room{{title: i18n.Mark("The running line")}, setUp, export}},
	{
		path: "learn", title: i18n.Mark("Learn the job"), short: i18n.Mark("Learn"), byLink: []string{"course"},
		who: i18n.Mark("For new plant staff. You need no mathematics, and no knowledge of the trade."),
		rooms: []room{
			{
				address: "lessons?path=staff", title: i18n.Mark("The course"), icon: bookIcon,
				about: i18n.Mark("Short lessons on a running line: its stations, why a sheet is rejected, and how to read a defect map."),
			},
			{
				address: "control-room", title: i18n.Mark("Control room"), icon: "M2 4h16v10H2zM7 17h6M10 14v3M4.5 10h3l1.5-3.5 2 5 1.5-1.5h3",
				about: i18n.Mark("Work a shift. Load the orders, find what is going wrong, and put it right."),
			},
			{
				address: "operator", title: i18n.Mark("Puzzles"), icon: "M2 5h16v10H2zM8 5v10M8 10h10M13 5v5M5 10h.1",
				about: i18n.Mark("Make the cuts by hand, and see how hard the planner's job is."),
			},
			trainer,
			{
				address: "glossary", title: i18n.Mark("Glossary"), aside: true, icon: "M8.5 3a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M12.5 12.5 17 17",
				about: i18n.Mark("The trade's words, each in a sentence or two."),
			},
		},
	},
	{
		path: "show", title: i18n.Mark("Show a customer"), short: i18n.Mark("Show"),
		who: i18n.Mark("For salespeople. Every saving is measured on the spot, and names its baseline."),
		rooms: []room{
			{
				address: "demo", title: i18n.Mark("Demo"), icon: "M5 2h7l4 4v12H5zM12 2v4h4M8 11h5M8 14h5",
				about: i18n.Mark("Go from the customer's own files to a printed proposal, step by step."),
			},
			{
				address: "race", title: i18n.Mark("Race"), icon: "M4 18V3M4 4h12l-3 3.5 3 3.5H4",
				about: i18n.Mark("Run two planners side by side, with the difference in tonnes, money and CO₂."),
			},
			{
				address: "what-if", title: i18n.Mark("What if"), icon: "M3 3v14h14M6 13l3-4 3 2 5-6",
				about: i18n.Mark("Answer the next question: what would a looser limit or a longer view be worth?"),
			},
			setUp, export,
		},
	},
	{
		path: "study", title: i18n.Mark("Study the methods"), short: i18n.Mark("Study"),
		who: i18n.Mark("For students and lecturers. The real solvers check every step that you take."),
		rooms: []room{
			{
				address: "lessons?path=student", title: i18n.Mark("Lessons"), icon: bookIcon,
				about: i18n.Mark("A path for one class, from classical cutting stock to cutting round defects."),
			},
			{
				address: "stock", title: i18n.Mark("Cutting stock"), icon: "M2 3h16v5H2zM9 3v5M14 3v5M2 12h16v5H2zM6 12v5M12 12v5",
				about: i18n.Mark("Build patterns, read the duals as prices, and generate columns by hand."),
			},
			{
				address: "inside", title: i18n.Mark("Inside the solver"), icon: "M10 3v3M10 6l-5 5v2M10 6l5 5v6M5 13l-3 4M5 13l3 4",
				about: i18n.Mark("Work dynamic programming, a genetic algorithm and branch-and-bound on one slide each."),
			},
			{
				address: "exercises", title: i18n.Mark("Exercises"), aside: true, icon: "M3 17l1-4L14 3l3 3L7 16zM12 5l3 3",
				about: i18n.Mark("Sheets with different numbers for each student, and a key to print."),
			},
			trainer,
		},
	},
}
