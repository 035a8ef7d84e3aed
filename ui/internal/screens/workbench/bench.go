package workbench

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"coldend/engine/stock"
	"coldend/internal/files/cutlist"
	"coldend/internal/files/link"
	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/strictjson"
	"coldend/internal/study/cutting"
	"coldend/ui/internal/browser/job"
)

const (
	deskFormat, linkFormat = 1, 1
	mostSheets             = 30
	// A problem is worked by hand if it has at most mostWidths, and a roll holds at most mostOnRoll.
	mostWidths, mostOnRoll = 8, 20
)

// desk is the stored record: the work on each problem, the latest first.
type desk struct {
	Sheets []sheet `json:"sheets"`
}

// sheet is a student's work on one problem.
type sheet struct {
	// Source is the query that names the problem: problem=NAME, seed=N or list=PACKED.
	Source string `json:"source"`
	// Title names a list of the student's own.
	Title string `json:"title,omitempty"`
	// Roll is the pattern being built, and Plan those that were cut by hand.
	Roll []int           `json:"roll,omitempty"`
	Plan []stock.Pattern `json:"plan,omitempty"`
	// Start names the master's First patterns, which are the plain ones if it is empty. Added are those that entered since.
	Start string  `json:"start,omitempty"`
	First [][]int `json:"first,omitempty"`
	Added [][]int `json:"added,omitempty"`
	// Rounded are the whole rolls chosen for the last master's patterns.
	Rounded []int `json:"rounded,omitempty"`
	// Answered lists the steps whose answer is on show.
	Answered []string `json:"answered,omitempty"`
}

// bench is the open problem, the work on it, and what follows from those.
type bench struct {
	source   string
	list     cutlist.List
	work     sheet
	firstFit []stock.Pattern
	// rounds are the student's, and last is where the solver gets to from there.
	rounds []cutting.Round
	last   cutting.Round

	solving, relaxing *job.Task
	effort            int64
	best              *stock.Result
	rollByRoll        *rollByRoll
}

// shared is a problem in a link.
type shared struct {
	Format   int          `json:"format"`
	Roll     int          `json:"roll"`
	Kerf     int          `json:"kerf,omitempty"`
	Items    [][]int      `json:"items"`
	Decimals int          `json:"decimals,omitempty"`
	Unit     measure.Unit `json:"unit,omitempty"`
}

func pack(l cutlist.List) (string, error) {
	doc := shared{linkFormat, l.Roll, l.Kerf, nil, l.Decimals, l.Unit}
	for _, item := range l.Items {
		doc.Items = append(doc.Items, []int{item.Width, item.Demand})
	}
	packed, err := link.Pack(doc)
	return "list=" + packed, err
}

func unpack(packed string) (cutlist.List, error) {
	var doc shared
	data, err := link.Unpack(packed)
	if err == nil {
		err = strictjson.DecodeVersioned(data, linkFormat, &doc)
	}
	unit, _ := measure.UnitNamed(string(doc.Unit))
	l := cutlist.List{Problem: stock.Problem{Roll: doc.Roll, Kerf: doc.Kerf}, Decimals: doc.Decimals, Unit: unit}
	for _, pair := range doc.Items {
		err, pair = cmp.Or(err, problem.InRange("items", len(pair), 2, 2)), append(pair, 0, 0)
		l.Items = append(l.Items, stock.Item{Width: pair[0], Demand: pair[1]})
	}
	err = cmp.Or(err, l.Validate(), problem.InRange("decimals", l.Decimals, 0, cutlist.MostDecimals))
	l.Items = l.Wanted()
	return l, err
}

func listOf(source string) (cutlist.List, error) {
	switch kind, value, _ := strings.Cut(source, "="); kind {
	case "list":
		return unpack(value)
	case "seed":
		seed, err := strconv.ParseInt(value, 10, 64)
		if err != nil {
			return cutlist.List{}, problem.At("seed", "{0} is not a whole number.", i18n.Quote(value))
		}
		return cutlist.List{Problem: cutting.Generate(seed)}, nil
	default:
		var names []string
		for _, e := range cutting.Examples {
			if e.Name == value {
				return e.List, nil
			}
			names = append(names, e.Name)
		}
		return cutlist.List{}, problem.At("", "there is no problem {0}. {1}", i18n.Quote(value), problem.Suggest(value, names))
	}
}

// load opens the problem that an address names, or else the last one that was open.
func (s *screen) load(query url.Values) {
	s.desk, _ = s.record.Load()
	var sources []string
	for _, kind := range []string{"list", "seed", "problem"} {
		if query.Has(kind) {
			sources = append(sources, kind+"="+query.Get(kind))
		}
	}
	if len(s.desk.Sheets) > 0 {
		sources = append(sources, s.desk.Sheets[0].Source)
	}
	for _, source := range append(sources, "problem="+cutting.Examples[0].Name) {
		if s.bench != nil && s.source == source {
			break
		}
		list, err := listOf(source)
		if err != nil {
			s.app.Warn("stock", i18n.T("That problem could not be opened: {0}", err.Error()))
			continue
		}
		if s.bench != nil {
			s.solving.Cancel()
			s.relaxing.Cancel()
		}
		s.bench = &bench{source: source, list: list, effort: firstEffort}
		s.firstFit, _ = stock.FirstFit(list.Problem) // the list is valid
		break
	}
	work := sheet{Source: s.source}
	if i := slices.IndexFunc(s.desk.Sheets, s.isOpen); i >= 0 && s.sound(s.desk.Sheets[i]) {
		work = s.desk.Sheets[i]
	}
	if strings.HasPrefix(s.source, "list=") {
		work.Title = strings.TrimSuffix(s.list.Summary(), ".")
	}
	s.change(func(w *sheet) { *w = work })
}

func (b *bench) isOpen(w sheet) bool { return w.Source == b.source }

// sound reports whether stored work fits the problem.
func (b *bench) sound(w sheet) bool {
	patterns := slices.Concat(w.First, w.Added)
	for _, run := range w.Plan {
		patterns = append(patterns, run.Widths)
	}
	if len(w.Roll) > 0 {
		patterns = append(patterns, w.Roll)
	}
	return !slices.ContainsFunc(patterns, func(widths []int) bool { return b.list.CheckPattern(widths) != nil })
}

// change alters the work, keeps it, and works out what follows from it.
func (s *screen) change(do func(w *sheet)) {
	before := slices.Concat(s.work.First, [][]int{nil}, s.work.Added)
	do(&s.work)
	s.said = remark{}
	s.form.Clear()
	if s.small() && (s.rounds == nil || !slices.EqualFunc(before, slices.Concat(s.work.First, [][]int{nil}, s.work.Added), slices.Equal)) {
		s.refuse(s.replay())
	}
	s.record.Update(func(d *desk) {
		d.Sheets = slices.Insert(slices.DeleteFunc(d.Sheets, s.isOpen), 0, s.work)
		d.Sheets = d.Sheets[:min(len(d.Sheets), mostSheets)]
		s.desk = *d
	})
}

// replay solves the master after each pattern that was added. A width that the first patterns lack gets its plain one.
func (b *bench) replay() error {
	p, first := b.list.Problem, slices.Clone(b.work.First)
	for _, plain := range cutting.Plain(p) {
		if !slices.ContainsFunc(first, func(widths []int) bool { return slices.Contains(widths, plain[0]) }) {
			first = append(first, plain)
		}
	}
	r, err := cutting.Solve(p, first)
	b.rounds = []cutting.Round{r}
	for _, added := range b.work.Added {
		r, err = r.Next(p, added)
		if err != nil {
			return err
		}
		b.rounds = append(b.rounds, r)
	}
	rest, finishErr := r.Finish(p)
	b.last = rest[len(rest)-1]
	return cmp.Or(err, finishErr)
}

// round is the master as the student has it.
func (b *bench) round() cutting.Round { return b.rounds[len(b.rounds)-1] }

func (b *bench) small() bool {
	items := b.list.Items
	pieces, _ := b.list.Totals()
	return len(items) <= mostWidths && min(pieces, b.list.Roll/items[len(items)-1].Width) <= mostOnRoll
}

// newMaster forgets the answers that held for the master as it was.
func (w *sheet) newMaster(added [][]int) {
	w.Added, w.Rounded = added, nil
	w.Answered = slices.DeleteFunc(w.Answered, func(step string) bool { return step != "weak" })
}
