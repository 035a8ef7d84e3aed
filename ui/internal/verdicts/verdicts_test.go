package verdicts_test

import (
	"slices"
	"strings"
	"testing"

	"coldend/engine/defects"
	"coldend/engine/glass"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/enginetest"
	"coldend/ui/internal/verdicts"
)

const seed, bubble, stone = 0, 1, 2

// cutOf scores a product n times over on a preset, with given true and reported defects.
func cutOf(preset, product string, n int, truth, report []glass.Defect, edits ...line.Edit) *line.Line {
	s := enginetest.Must(scenario.Preset(preset))
	s.Breakage = nil
	l := enginetest.Must(line.New(line.Setup{Scenario: s, Map: defects.NewMap(truth), Scan: defects.NewMap(report)}, edits...))
	rules := l.Rules()
	config := slices.IndexFunc(rules.Configs, func(c glass.Config) bool { return rules.ProductAt(c.Slots[0]).Name == product })
	for range n {
		enginetest.Must(0, l.Accept(line.Manual(rules.ConfigCut(config, l.State().X))))
	}
	return l
}

func last(l *line.Line) glass.Judged { return l.State().Conveyor[len(l.State().Conveyor)-1].Judged }

func verdict(l *line.Line, truth bool) string {
	return strings.ReplaceAll(verdicts.Lane{Line: l, Truth: truth}.Part(last(l), 0), "\u00a0", " ")
}

func TestAVerdictNamesItsRuleAndKnowsTheTruthOnlyWhenShown(t *testing.T) {
	at := func(grade int, xs ...int) (all []glass.Defect) {
		for _, x := range xs {
			all = append(all, glass.Point(x, 800, grade))
		}
		return all
	}
	const clean, stoned = "Jumbo is good: it has no defects. Jumbo stacker picks it.", "Jumbo rejected: 1 stone, glazing allows none."
	const escape = "Jumbo is an escape: it passes on the scanner's report, but fails in truth (1 stone, glazing allows none). "
	const sound = " It is a false reject: in truth it is sound."
	const byMargin = stoned + " Without the margin of 10 mm round each defect, it would pass."
	for _, c := range []struct {
		preset, product string
		truth, report   []glass.Defect
		// told is the verdict by the report, and shown that with the true glass, if it differs.
		told, shown string
		offenders   int
	}{
		{"european-jumbo", "Jumbo", at(seed, 1000, 1312, 4000), nil, "Jumbo rejected: 2 seeds, 312 mm apart, glazing needs 500 mm.", "", 2},
		{"european-jumbo", "Jumbo", at(bubble, 1000, 4000), nil, "Jumbo rejected: 2 bubbles, glazing allows 1 on 19.3 m².", "", 2},
		{"american-stock", "Sheet 96", at(seed, 1000, 1609), nil, "Sheet 96 rejected: 2 seeds, 23 15/16 in apart, glazing needs 24 in.", "", 2},
		{"american-stock", "Mirror blank", at(seed, 1000), nil, "Mirror blank rejected: 1 seed on its centre, where mirror centre allows none.", "", 1},
		{"european-jumbo", "Jumbo", at(stone, 6005), nil, byMargin, byMargin + sound, 1},
		{"european-jumbo", "Jumbo", nil, at(stone, 900), stoned, stoned + sound + " The scanner gave a false alarm.", 1},
		{"european-jumbo", "Jumbo", at(stone, 6002), at(stone, 5998), stoned, stoned + sound + " The scanner placed a defect a little off.", 1},
		{"european-jumbo", "Jumbo", at(stone, 900), []glass.Defect{}, clean, escape + "The scanner missed a defect.", 1},
		{"european-jumbo", "Jumbo", at(stone, 5998), at(stone, 6020), clean, escape + "The scanner placed a defect a little off.", 1},
	} {
		if c.report == nil {
			c.report = c.truth
		}
		if c.shown == "" {
			c.shown = c.told
		}
		l := cutOf(c.preset, c.product, 1, c.truth, c.report)
		if told, shown := verdict(l, false), verdict(l, true); told != c.told || shown != c.shown {
			t.Errorf("got  %s\n     %s\nwant %s\n     %s", told, shown, c.told, c.shown)
		}
		if offenders := (verdicts.Lane{Line: l, Truth: true}).Offenders(last(l), 0); len(offenders) != c.offenders {
			t.Errorf("%s marks %v", c.shown, offenders)
		}
	}
}

func TestAnUnpickedPieceSaysWhatHeldItsStacker(t *testing.T) {
	const held = " is sound, but no stacker is free: "
	for want, l := range map[string]*line.Line{
		// A pack is 20 jumbos, and its change lasts for four more: longer than the conveyor remembers the last pick.
		"Jumbo" + held + "Jumbo stacker is changing its rack.": cutOf("european-jumbo", "Jumbo", 23, nil, nil),
		"Split 2000" + held + "Split stacker is busy.":         cutOf("european-jumbo", "Split 2000", 3, nil, nil),
		"Jumbo" + held + "Jumbo stacker is down.":              cutOf("european-jumbo", "Jumbo", 1, nil, nil, line.Edit{Kind: line.SetDown, Amount: 1}),
		"Jumbo is sound, but no stacker takes this product.":   cutOf("european-jumbo", "Jumbo", 1, nil, nil, line.Edit{Kind: line.SetAssigned}),
	} {
		if got := verdict(l, false); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
