// Package sales is what the screens that speak of money share: the customer's line and
// assumptions, the workers that compare planners on it, and the parts that show a saving.
package sales

import (
	"coldend/internal/study/savings"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html/widget"
	"coldend/ui/internal/player"
)

// Customer is the simulator's current line, and one set of assumptions about the plant that runs it.
type Customer struct {
	// Changes counts the assumptions' changes, in this tab or another, as a key for a widget.Memo.
	Changes int

	app    *app.App
	record *storage.Record[savings.Assumptions]
	typed  savings.Assumptions
	form   widget.Form
	card   widget.Memo[cardKey]
	line   *savings.Line
	read   moment
}

// moment changes whenever the simulator's line may have.
type moment struct {
	player            *player.Player
	revision, applied int
}

// customers has one entry in a page, and one for each app in a test.
var customers = map[*app.App]*Customer{}

// CustomerOf returns the app's customer.
func CustomerOf(a *app.App) *Customer {
	if customers[a] == nil {
		c := &Customer{app: a, record: storage.Open[savings.Assumptions](a, "assumptions", 1)}
		c.load()
		a.Host.Listen("storage", c.load)
		customers[a] = c
	}
	return customers[a]
}

func (c *Customer) load() {
	c.typed, _ = c.record.Load()
	c.Changes++
}

func (c *Customer) update(change func(*savings.Assumptions)) {
	c.record.Update(change)
	c.load()
}

// Line returns the simulator's line. It is the same pointer until the line really differs.
func (c *Customer) Line() *savings.Line {
	sim := c.app.Sim
	if now := (moment{sim, sim.Revision, sim.Line().State().Applied}); now != c.read {
		c.read = now
		if l := savings.LineOf(sim.Line(), c.app.Spec().Map); c.line == nil || l.Key != c.line.Key {
			c.line = l
		}
	}
	return c.line
}

// Plant returns the assumptions for the simulator's line.
func (c *Customer) Plant() savings.Plant { return c.typed.Plant(c.Line()) }

// SetGlass records that the line's density is the customer's. loss is the one that it was fitted to, or 0.
func (c *Customer) SetGlass(perM2, loss float64) {
	c.update(func(a *savings.Assumptions) { a.Glass = c.Line().Own(perM2, loss) })
}
