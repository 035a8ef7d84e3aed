package savings

import (
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
)

// Desk is what the screens that speak of money share: the simulator's current line, and
// one set of assumptions.
type Desk struct {
	app    *app.App
	record *storage.Record[Assumptions]
	typed  Assumptions
	form   widget.Form
	// changes counts the assumptions' changes, in this tab or another.
	changes int
	card    widget.Memo[cardKey]

	line     *Line
	player   *player.Player
	revision int
	applied  int
}

// desks has one entry in a page, and one for each app in a test.
var desks = map[*app.App]*Desk{}

// DeskOf returns the app's desk.
func DeskOf(a *app.App) *Desk {
	if desks[a] == nil {
		d := &Desk{app: a, record: storage.Open[Assumptions](a, "assumptions", 1)}
		d.load()
		a.Host.Listen("storage", d.load)
		desks[a] = d
	}
	return desks[a]
}

func (d *Desk) load() {
	d.typed, _ = d.record.Load()
	d.changes++
}

func (d *Desk) update(change func(*Assumptions)) {
	d.record.Update(change)
	d.load()
}

// Line returns the simulator's line. It is the same pointer until the line really differs.
func (d *Desk) Line() *Line {
	sim := d.app.Sim
	if applied := sim.Line().State().Applied; sim != d.player || sim.Revision != d.revision || applied != d.applied {
		d.player, d.revision, d.applied = sim, sim.Revision, applied
		if l := LineOf(sim.Lanes[0]); d.line == nil || l.Key != d.line.Key {
			d.line = l
		}
	}
	return d.line
}

// Changes counts changes to the assumptions, as a key for a widget.Memo.
func (d *Desk) Changes() int { return d.changes }

// Plant returns the assumptions for the simulator's line.
func (d *Desk) Plant() Plant { return d.typed.Plant(d.Line()) }
