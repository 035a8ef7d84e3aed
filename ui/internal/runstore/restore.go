package runstore

import (
	"encoding/json"
	"slices"

	"coldend/internal/files/runfile"
	"coldend/internal/i18n"
	"coldend/ui/internal/app"
	"coldend/ui/internal/browser"
	"coldend/ui/internal/browser/storage"
	"coldend/ui/internal/player"
)

// bookmark is what a tab remembers across a reload.
type bookmark struct {
	Format int    `json:"format"`
	ID     string `json:"id"`
	place
	Made    []string `json:"made,omitempty"`
	OnTrial bool     `json:"on_trial,omitempty"`
}

// restore opens what this tab had before a reload, or else the latest work of any tab.
func (k *keeper) restore() {
	all, mark := k.store.list(), k.readBookmark()
	if slices.ContainsFunc(all, func(e *entry) bool { return e.unreadable }) {
		k.warnWithList(i18n.T("Some saved work is damaged, or comes from a newer Coldend. It is left as it is."))
	}
	all = slices.DeleteFunc(all, func(e *entry) bool { return e.unreadable })
	if len(all) == 0 {
		return
	}
	k.latest = all[0].Saved
	if mark.OnTrial {
		k.warnWithList(i18n.T("The page stopped just after it opened your saved work, so it has not opened it again. The work is still there."))
		return
	}
	e := all[0]
	if i := slices.IndexFunc(all, func(e *entry) bool { return e.id == mark.ID }); i >= 0 {
		e, k.made = all[i], mark.Made
		e.place = mark.place
	} else if e.trivial() && e.Position == e.Length {
		e.place = place{Speed: e.Speed} // a new visit should find the line running
	}
	k.writeBookmark(bookmark{OnTrial: true})
	run, err := k.store.load(e)
	if err == nil {
		err = k.open(run, e.Paused)
	}
	if err != nil {
		k.warnWithList(i18n.T("Your saved work cannot be opened, and is left as it is: {0}", err.Error()))
		k.made = nil
		k.writeBookmark(bookmark{})
		return
	}
	k.entry, k.onTrial = k.describe(), true
	k.entry.id, k.entry.Saved, k.entry.place = e.id, e.Saved, e.place
	k.app.Host.After(trial, func() {
		k.onTrial = false
		k.flush()
	})
	k.bookmark()
}

func (k *keeper) warnWithList(message string) {
	k.app.Notify(app.Notice{ID: "saved-work", Text: message, Warning: true, Actions: []app.Action{{Label: i18n.T("Recent work"), Do: k.recent.show}}})
}

// open plays a run from where it was left.
func (k *keeper) open(run runfile.Run, paused bool) error {
	if err := k.app.Open(player.Spec(run.Spec)); err != nil {
		return err
	}
	k.follow()
	if run.Speed > 0 {
		i, _ := slices.BinarySearch(player.Speeds, run.Speed)
		k.player.Speed = player.Speeds[i]
	}
	k.player.Playing = k.player.Playing && !paused
	k.player.Resume(run)
	k.resuming = run.Position
	if caveat := run.Caveat(); caveat != "" {
		k.app.Notify(app.Notice{ID: "planned-again", Text: caveat})
	}
	return nil
}

func (k *keeper) bookmark() {
	k.writeBookmark(bookmark{ID: k.entry.id, place: k.entry.place, Made: k.made, OnTrial: k.onTrial})
}

func (k *keeper) readBookmark() (mark bookmark) {
	stored, _, _ := k.app.Host.TabStorage().Get(storage.Key(k.app.Host, "tab"))
	if json.Unmarshal([]byte(stored), &mark) != nil || mark.Format != format {
		return bookmark{}
	}
	return mark
}

func (k *keeper) writeBookmark(mark bookmark) {
	if !browser.Embedded(k.app.Host) {
		mark.Format = format
		data, _ := json.Marshal(mark) // it holds only text and whole numbers
		// Without a bookmark a reload opens the latest work, which is nearly always the same.
		_ = k.app.Host.TabStorage().Set(storage.Key(k.app.Host, "tab"), string(data))
	}
}
