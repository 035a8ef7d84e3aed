package inside

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"coldend/engine/line"
	"coldend/engine/plan"
	"coldend/engine/planners"
	"coldend/internal/drawing"
	"coldend/internal/i18n"
	"coldend/ui/internal/html"
	"coldend/ui/internal/player"
)

// A view is shortened to what can be drawn and followed: so many of the longest cuts, and
// so many defects.
const (
	mostCutsInView    = 16
	mostDefectsInView = 600
)

// frozen is one window of a run, held still.
type frozen struct {
	moment    player.Moment
	window    *plan.Window
	choice    planners.Choice
	shortened bool
}

// freeze holds a moment with the scanner at a position, or a full look-ahead on if that is 0.
// Where no cut would fit, it takes the nearest window in which one does.
func freeze(moment player.Moment, scanner int) (*frozen, error) {
	l, err := moment.Line(nil)
	if err != nil {
		return nil, err
	}
	if from := moment.State.X; l.Length()-from < l.Rules().Shortest() && from > 0 {
		return freeze(moved(moment, max(0, l.Length()-l.Settings().Lookahead)), 0)
	}
	w := l.WindowTo(scanner)
	if w.End-w.Start < w.Rules.Longest() {
		w = l.Window()
	}
	const mostStocksSkipped = 100
	for i := 0; i < mostStocksSkipped && w.Start >= w.Horizon() && w.End < l.Length(); i++ {
		moment = moved(moment, w.End)
		l, err = moment.Line(nil)
		if err != nil {
			return nil, err
		}
		w = l.Window()
	}
	end := min(w.End, w.Start+mostCutsInView*w.Rules.Longest())
	if len(w.Defects) > mostDefectsInView {
		end = min(end, max(w.Defects[mostDefectsInView].X, w.Start+w.Rules.Longest()))
	}
	return &frozen{moment: moment, window: l.WindowTo(end), choice: l.Settings().Planner, shortened: end < w.End}, nil
}

// moved returns a moment whose next cut starts elsewhere, with its orders as they stand.
func moved(moment player.Moment, x int) player.Moment {
	s := moment.State
	moment.State = line.State{X: x, Applied: s.Applied, Produced: s.Produced, Memory: s.Memory}
	return moment
}

// upTo returns the window with the scanner at end.
func (f *frozen) upTo(end int) (*plan.Window, error) {
	l, err := f.moment.Line(nil)
	if err != nil {
		return nil, err
	}
	return allPicked(l.WindowTo(end)), nil
}

// steerable reports whether an order policy has anything to steer.
func (f *frozen) steerable() bool { return f.window.Rules.HasTargets() && f.choice.Orders != "cap" }

// typedPosition writes a position in metres or feet, as it is typed.
func typedPosition(x int, units i18n.Units) string {
	return strings.ReplaceAll(i18n.Short(float64(x)/drawing.Stride(units), 3), i18n.Current().Numbers.Group, "")
}

// parsePosition reads what typedPosition writes.
func parsePosition(typed string, w *plan.Window) (int, error) {
	numbers, length, units := i18n.Current().Numbers, w.RibbonEnd, w.Rules.Units
	digits := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(typed), i18n.Of(units, "m", "ft")))
	n, err := strconv.ParseFloat(strings.Replace(digits, numbers.Decimal, ".", 1), 64)
	x := math.Round(n * drawing.Stride(units))
	if onRibbon := n >= 0 && x <= float64(length); err != nil || !onRibbon || strings.Contains(digits, numbers.Group) {
		return 0, errors.New(w.Rules.Material.T("{0} is not a position on this {ribbon}. Type {3} from 0 to {1}, such as {2}.",
			i18n.Quote(typed), typedPosition(length, units), typedPosition(length/200*100+50, units), i18n.Of(units, i18n.T("metres"), i18n.T("feet"))))
	}
	return int(x), nil
}

// allPicked returns a window as the planners on show see it: with a stacker free for every piece.
func allPicked(w *plan.Window) *plan.Window {
	w.Stacks = nil
	return w
}

// stackersLeftOut owns up to that, on a line that has stackers.
func stackersLeftOut(w *plan.Window) string {
	return html.If(len(w.Rules.Stackers) > 0, i18n.T("These figures leave the stackers out: they count every sound piece as picked.{#glass}"))
}
