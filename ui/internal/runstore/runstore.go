// Package runstore keeps the simulator's run: it saves it as it changes, brings it back after
// a reload, lists recent runs, and shares one as a link or a file.
package runstore

import (
	"slices"
	"time"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
)

// How soon a change is saved. An edit waits only long enough for a drag to count as one.
const (
	afterEdit    = 100 * time.Millisecond
	afterMove    = time.Second
	afterFailure = 15 * time.Second
	// trial is how long a restored run must play before it is trusted not to stop the page.
	trial = 2 * time.Second
)

func init() { app.Extend(start) }

// keeper follows the simulator's run.
type keeper struct {
	app   *app.App
	store store

	player *player.Player
	line   string
	// entry is the run as last saved, at the player's revision, and cut as far as cutTo.
	entry           *entry
	revision, cutTo int
	// made lists the entries that this tab's edits made, and that its next edit replaces.
	made   []string
	failed bool
	// resuming is the position that a restored run is leaping to, or 0.
	resuming int
	onTrial  bool
	latest   int64
	offered  *entry

	due        time.Duration
	cancelSave func()

	share  shareDialog
	recent recentDialog
}

func start(a *app.App) {
	k := &keeper{app: a, store: store{shelf: storage.NewShelf(a, "work/")}}
	k.share.keeper, k.recent.keeper = k, k
	for _, name := range scenario.PresetNames() {
		if s, err := scenario.Preset(name); err == nil {
			k.store.builtIn = append(k.store.builtIn, lineOf(player.Spec{Scenario: s}))
		}
	}
	if browser.Embedded(a.Host) {
		a.Bare = true
	}
	if a.Bare && a.Host.Packaged() == "" {
		a.AddPart(app.OverPage, 30, k.viewEmbedLink)
	}
	k.restore()
	k.followLinks()
	a.AddPart(app.InHeader, 10, k.recent.button)
	a.AddPart(app.InHeader, 11, k.share.button)
	a.AddPart(app.OverPage, 10, func() *html.Node {
		// The page is drawn after whatever could change the run, so this is the place to look.
		k.watch()
		return k.recent.view()
	})
	a.AddPart(app.OverPage, 11, k.share.view)
	a.Host.Listen("visibilitychange", k.flush)
	a.Host.Listen("pagehide", func() {
		k.onTrial = false
		k.flush()
	})
	a.Host.Listen("storage", k.heardFromAnotherTab)
}

// follow takes up the run that the app has open, once the one before it is safe.
func (k *keeper) follow() {
	if k.player == k.app.Sim {
		return
	}
	if k.player != nil {
		if k.stale() {
			k.save()
		}
		k.made = nil
	}
	k.app.Dismiss("planned-again")
	left := k.entry
	k.player, k.line, k.entry, k.resuming, k.failed = k.app.Sim, lineOf(k.app.Spec()), nil, 0, false
	if left != nil && left.Own && left.Line != k.line && !k.app.Bare {
		k.offerWayBack(left)
	}
}

func (k *keeper) offerWayBack(left *entry) {
	const id, shown = "way-back", 10 * time.Second
	k.app.Notify(app.Notice{ID: id, Text: i18n.T("Your work on “{0}” is kept under Recent.", left.title()),
		Actions: []app.Action{{Label: i18n.T("Go back to it"), Do: func() { k.recent.open(left) }}}})
	k.offered = left
	k.app.Host.After(shown, func() {
		if k.offered == left {
			k.app.Dismiss(id)
		}
	})
}

func (k *keeper) place() place {
	p := k.player
	return place{Position: max(p.Position(), k.resuming), Speed: p.Speed, Paused: !p.Playing}
}

// stale reports whether the run has been edited since it was saved.
func (k *keeper) stale() bool { return k.entry == nil || k.revision != k.player.Revision }

// moved reports whether it has been played since.
func (k *keeper) moved() bool {
	return k.place() != k.entry.place || k.player.Line().State().X != k.cutTo
}

func (k *keeper) watch() {
	k.follow()
	if k.resuming > 0 && !k.player.Leaping() {
		k.resuming = 0
		if k.player.Err == nil {
			k.player.Replan()
		}
	}
	switch {
	case k.stale():
		k.saveWithin(afterEdit)
	case !k.moved():
	case k.failed:
		k.saveWithin(afterFailure)
	default:
		// A long run is slow to write, so its progress is saved less often.
		k.saveWithin(afterMove * time.Duration(1+(len(k.entry.Run)+len(k.entry.Cuts.Made))/50_000))
	}
}

func (k *keeper) saveWithin(delay time.Duration) {
	due := k.app.Host.Now() + delay
	if k.cancelSave != nil {
		if k.due <= due {
			return
		}
		k.cancelSave()
	}
	k.due, k.cancelSave = due, k.app.Host.After(delay, func() {
		k.cancelSave = nil
		k.flush()
	})
}

// flush saves now, if there is anything to save.
func (k *keeper) flush() {
	k.follow()
	if k.stale() || k.failed || k.moved() || k.lost() {
		k.save()
	}
	k.bookmark()
}

// lost reports whether storage no longer has the run that is open here.
func (k *keeper) lost() bool {
	kept := k.store.get(k.entry.id)
	return kept == nil || kept.unreadable
}

// heardFromAnotherTab saves this tab's run again if the other's edit has replaced it.
func (k *keeper) heardFromAnotherTab() {
	if k.entry != nil && !k.entry.trivial() && k.lost() {
		k.flush()
	}
	k.recent.refresh()
}

func (k *keeper) describe() *entry {
	k.revision = k.player.Revision
	return k.store.describe(k.player.Lanes[0].Spec(), k.line, k.player.Line().Settings().Planner.Method)
}

func (k *keeper) save() {
	opened, edited := k.entry == nil, k.stale()
	if edited {
		k.entry = k.describe()
	}
	e, run := k.entry, k.player.Lanes[0].Run()
	e.Cuts, k.cutTo = run.Cuts.Stored(), k.player.Line().State().X
	if edited || e.place != k.place() {
		k.latest = max(k.latest+1, k.app.Host.Date().UnixMilli())
		e.Saved, e.place = k.latest, k.place()
	}
	stored, fresh := k.store.put(e, run.Map, opened)
	k.failed = !stored
	if stored && e.Own {
		k.app.Host.AskToKeep()
	}
	// Earlier versions go only once this one is in storage.
	k.made = slices.DeleteFunc(k.made, func(id string) bool {
		switch {
		case id == e.id:
			return false
		case stored:
			if old := k.store.get(id); old != nil && !old.unreadable {
				k.store.shelf.Remove(runKey + id)
			}
			return true
		}
		held := k.store.shelf.Held(runKey + id)
		k.store.shelf.Release(runKey + id)
		return held && k.store.get(id) == nil
	})
	if fresh && edited && !slices.Contains(k.made, e.id) {
		k.made = append(k.made, e.id)
	}
	if opened && stored {
		k.store.prune(e)
		k.store.sweepMaps()
	}
}
