package resample_test

import (
	"slices"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/internal/resample"
	"coldend/engine/line"
	"coldend/internal/enginetest"
)

func TestImaginedGlassIsLikeTheLatestScanned(t *testing.T) {
	// A defect every 100 mm, whose lane tells whether it is forgotten, remembered or unseen.
	const scanner, memory, imagined = 200_000, 100_000, 1_000_000
	var all []glass.Defect
	for x := 0; x < 300_000; x += 100 {
		all = append(all, glass.Point(x, x/memory, 0))
	}
	setup := enginetest.Preset("thesis-low", 300_000, "", "")
	setup.Map = defects.NewMap(all)
	w := enginetest.Must(line.New(setup)).WindowFrom(scanner-9000, scanner, make([]int, 5))
	draw := func(purpose int64) []glass.Defect {
		var sampler resample.Sampler
		sampler.Reset(w, memory, purpose)
		return sampler.Continue(nil, w.Start, scanner+imagined)
	}
	got := draw(1)
	if !slices.Equal(got[:len(w.Defects)], w.Defects) || !slices.IsSortedFunc(got, glass.CompareDefects) {
		t.Error("the glass does not start with the window's own, or is out of order")
	}
	if i := slices.IndexFunc(got, func(d glass.Defect) bool { return d.Y != 1 }); i >= 0 {
		t.Errorf("%+v is not from the latest glass scanned", got[i])
	}
	if n := len(got) - len(w.Defects); n < 9900 || n > 10_100 {
		t.Errorf("%d defects imagined, want about 10,000", n)
	}
	if !slices.Equal(got, draw(1)) || slices.Equal(got, draw(2)) {
		t.Error("the draws do not follow from the window and the purpose")
	}
}
