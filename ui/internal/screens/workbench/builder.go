package workbench

import (
	"math"
	"slices"
	"strconv"

	"coldend/engine/stock"
	"coldend/internal/i18n"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/html"
)

// drag is a piece on its way from the tray. Its positions are in the tray's pixels.
type drag struct {
	width         int
	fromX, fromY  float64
	x, y          float64
	moved, onRoll bool
	// ended says that the pointer was lifted, so the click that may follow is already dealt with.
	ended bool
}

const (
	// A pointer that moves less than tapSlop makes a tap.
	tapSlop = 6
	// rollReach is how far above the tray a piece may be dropped.
	rollReach = 120
)

func (s *screen) addPiece(width int) {
	if s.refuse(cutting.CheckPiece(s.list, s.work.Roll, width)) {
		return
	}
	s.setRoll(append(slices.Clone(s.work.Roll), width))
	s.app.Announce(s.list.Describe(s.built()))
}

func (s *screen) setRoll(widths []int) { s.change(func(w *sheet) { w.Roll = widths }) }

// built is the pattern on the roll, widest first.
func (s *screen) built() []int {
	return slices.SortedFunc(slices.Values(s.work.Roll), func(a, b int) int { return b - a })
}

func trayID(width int) string { return "piece-" + strconv.Itoa(width) }

// viewBuilder is a roll, and under it a tray of pieces. detail is the small print on each piece.
func (s *screen) viewBuilder(detail func(stock.Item) string, onRoll func(width int) string) *html.Node {
	roll := html.El("div.roll.big", html.A("id", "stock-roll"), html.A("role", "group"), html.If(s.drag.onRoll, html.Class("target")),
		html.A("aria-label", i18n.T("The roll, {0} wide", s.list.Length(s.list.Roll))))
	for i, width := range s.work.Roll {
		roll.Add(html.El("button.piece", html.A("type", "button"), s.styleOf(width), html.A("aria-label", i18n.T("Take off {0}", s.list.Length(width))),
			html.El("b", s.list.Text(width)), html.El("small", onRoll(width)), html.Click(func() {
				s.setRoll(slices.Delete(slices.Clone(s.work.Roll), i, i+1))
				s.app.Host.Focus(trayID(width))
			})))
	}
	room := s.list.Text(s.list.Offcut(s.work.Roll))
	if len(s.work.Roll) == 0 {
		room = i18n.T("A roll of {0}. Drag or tap pieces, or press 1 to {1}.", s.list.Length(s.list.Roll), len(s.list.Items))
	}
	roll.Add(html.El("span.room", html.If(room != "0", html.El("span", room))))
	tray := html.El("div.tray", html.A("id", "stock-tray"), html.A("role", "group"), html.A("aria-label", i18n.T("Pieces")), s.dragHandlers())
	for i, item := range s.list.Items {
		tray.Add(html.El("button.piece", html.A("type", "button"), html.A("id", trayID(item.Width)), s.styleOf(item.Width), html.Num("aria-keyshortcuts", i+1),
			html.El("b", s.list.Text(item.Width)), " ", html.El("small", detail(item)),
			html.On("pointerdown", func(e *html.Event) {
				s.drag, e.Capture = drag{width: html.If(e.Button == 0, item.Width)}, true
			}),
			html.Click(func() {
				if !s.drag.ended {
					s.addPiece(item.Width)
				}
				s.drag = drag{}
			})))
	}
	if d := s.drag; d.width != 0 && d.moved {
		style := s.styleOf(d.width)
		style.Value += ";left:" + html.Number(d.x) + "px;top:" + html.Number(d.y) + "px"
		tray.Add(html.El("span.piece.ghost", html.A("aria-hidden", "true"), style, html.El("b", s.list.Text(d.width))))
	}
	return html.El("div.builder", html.A("id", "stock-builder"), html.On("keydown", s.builderKey), roll, tray)
}

func (s *screen) dragHandlers() []any {
	return []any{
		html.On("pointerdown", func(e *html.Event) { s.drag.fromX, s.drag.fromY = e.X, e.Y }),
		html.On("pointermove", func(e *html.Event) {
			d := &s.drag
			if d.width == 0 {
				e.Quiet = true
				return
			}
			d.x, d.y, d.moved = e.X, e.Y, d.moved || math.Hypot(e.X-d.fromX, e.Y-d.fromY) > tapSlop
			d.onRoll = d.moved && e.Y < 0 && e.Y > -rollReach && e.X >= 0 && e.X <= e.Width
		}),
		html.On("pointerup", func(*html.Event) {
			// A tap counts here, because a browser drops the click of one that comes soon after a flick.
			if d := s.drag; d.onRoll || d.width != 0 && !d.moved {
				s.addPiece(d.width)
			}
			s.drag = drag{ended: true}
		}),
		html.On("pointercancel", func(*html.Event) { s.drag = drag{} }),
	}
}

func (s *screen) builderKey(e *html.Event) {
	s.drag = drag{}
	n, _ := strconv.Atoi(e.Key)
	switch {
	case e.Command:
	case n >= 1 && n <= len(s.list.Items):
		s.addPiece(s.list.Items[n-1].Width)
	case e.Key == "Backspace" && len(s.work.Roll) > 0:
		last := len(s.work.Roll) - 1
		s.app.Host.Focus(trayID(s.work.Roll[last]))
		s.setRoll(s.work.Roll[:last])
	}
}

// hasPieces refuses an empty roll.
func (s *screen) hasPieces() bool {
	if len(s.work.Roll) == 0 {
		s.said = remark{i18n.T("The roll is empty. Put some pieces on it first."), "wrong"}
	}
	return len(s.work.Roll) > 0
}
