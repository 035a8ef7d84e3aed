package inside

import (
	"cmp"
	"net/url"
	"strconv"

	"coldend/internal/i18n"
	"coldend/internal/study/byhand"
	"coldend/ui/internal/board"
	"coldend/ui/internal/html"
)

// seededBoard is a solver's small case, as far as it has been worked.
type seededBoard struct {
	*board.Board
	seed int
}

// chooseSize shows the small case, unless the address speaks of the simulator's window.
func (s *Screen) chooseSize(query url.Values) {
	s.full = !query.Has("seed") && (query.Has("full") || query.Has("at") || query.Has("freeze"))
	if !s.byHand() {
		return
	}
	kept := s.boards[s.tab.name].seed
	seed, err := byhand.ParseSeed(cmp.Or(query.Get("seed"), strconv.Itoa(max(1, kept))))
	if err != nil {
		s.app.Warn("route", err.Error())
		seed = max(1, kept)
	}
	if seed != kept {
		s.boards[s.tab.name] = seededBoard{board.New(s.app.Host, board.Draw(s.tab.name, seed)), seed}
	}
}

func (s *Screen) byHand() bool { return s.tab.byHand && !s.full }

func (s *Screen) viewBoard() *html.Node {
	b := s.boards[s.tab.name]
	return b.View("inside-figure", "#/inside/"+s.tab.name+"?seed="+strconv.Itoa(b.seed%byhand.MaxSeed+1))
}

// sizes leads between a solver's small case and its trace.
func (s *Screen) sizes() *html.Node {
	link := func(id, query, label string, current bool) *html.Node {
		return html.El("a", html.A("id", id), html.A("href", "#/inside/"+s.tab.name+query), html.If(current, html.A("aria-current", "true")), label)
	}
	return html.If(s.tab.byHand, html.El("div.inside-sizes",
		link("inside-small", "", i18n.T("By hand{#solving}"), !s.full), link("inside-full", "?full", i18n.T("Full size"), s.full)))
}
