package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"coldend/internal/files/measure"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// Sift says how a column's values pick the rows that are read.
type Sift int

// The ways to sift.
const (
	Unsifted Sift = iota
	// OneKind is for rows that cannot share a run if they differ, as in thickness.
	OneKind
	// Status is for a column that may switch a row off.
	Status
)

// Kind returns a row's value in a sifted column, or else what the row implies.
func (r *Row) Kind(column int) string {
	if implied := r.table.spec.Columns[column].Implied; implied != nil && !r.table.Has(column) {
		return implied(r)
	}
	return r.Name(column)
}

// KindKey is the same for two spellings of one kind, such as 4 and "4.0 mm".
func KindKey(kind string) string {
	if n, ok := measure.Parse(kind, measure.Point); ok && (n.Unit == "" || n.Unit == "mm") {
		return strconv.FormatFloat(n.Value, 'g', -1, 64)
	}
	return cmp.Or(fold(kind), NoColumn)
}

// sift leaves out the rows that the options or the file itself rule out, and asks where
// rows of several kinds are left.
func (t *Table) sift() error {
	for column, wanted := range t.spec.Columns {
		choice := t.options[Only.Of(wanted.Role)]
		if wanted.Sift == Unsifted || (!t.Has(column) && wanted.Implied == nil) {
			continue
		}
		name := i18n.Quote(i18n.Name(wanted.Title))
		if t.Has(column) {
			name = i18n.Quote(t.Heading(column))
		}
		kinds, err := t.kinds(column)
		if err == nil && wanted.Sift == Status && choice == "" {
			kinds, err = t.dropInactive(column, kinds, name)
		}
		if err != nil {
			return err
		}
		q := Ask(nil, Only.Of(wanted.Role))
		var names []string
		for _, k := range kinds {
			names = append(names, k.name)
			q.Choices = append(q.Choices, Choice{q.Option, cmp.Or(k.name, NoColumn),
				i18n.N(k.rows.Count, "Only {1}: {0} row", "Only {1}: {0} rows", cmp.Or(k.name, i18n.T("the empty ones")))})
		}
		chosen := func(k *kind) bool { return k.key == KindKey(choice) }
		switch {
		case choice != "" && slices.ContainsFunc(kinds, chosen):
			out := t.leaveOut(column, slices.DeleteFunc(kinds, chosen))
			t.NoteIf(out, i18n.N(out, "Only rows whose {1} is {2} were read, and {0} was left out.",
				"Only rows whose {1} is {2} were read, and {0} were left out.", name, i18n.Quote(choice)))
		case choice != "" && choice != AllRows && len(kinds) > 0 && t.mostRows == 0:
			q.Problem = problem.At("", "no row has {0} as its {1}. Choose one of {2}.", i18n.Quote(choice), name, List(names))
			return q
		case len(kinds) < 2:
		case choice != "":
			t.Note(i18n.T("The rows differ in {0}, and were all read as if they did not: {1}.", name, List(names)))
		case wanted.Sift == OneKind && t.Has(column):
			q.Problem = problem.At("", "the rows differ in {0}: {1}. One run makes one kind, so choose which rows to read.", name, List(names))
			q.Choices = append(q.Choices, Choice{q.Option, AllRows, i18n.T("All rows, as if they were one kind")})
			return q
		default:
			q.Problem = problem.At("", "The rows differ in {0}, and were all read as if they did not: {1}.", name, List(names))
			t.Hints = append(t.Hints, q)
		}
	}
	return nil
}

// kind is the rows that share a value.
type kind struct {
	name, key string
	rows      Tally
}

// kinds lists a column's values as they first appear. It is empty if no row has one.
func (t *Table) kinds(column int) (kinds []*kind, _ error) {
	const most = 1000
	byKey := map[string]*kind{}
	err := t.Peek(func(row *Row) {
		name := row.Kind(column)
		key := KindKey(name)
		if byKey[key] == nil {
			byKey[key] = &kind{name: name, key: key}
			kinds = append(kinds, byKey[key])
		}
		if len(kinds) > most {
			row.Fail(&Question{Option: Columns, Choices: []Choice{t.Drop(column, i18n.T("Do not read that column"))},
				Problem: problem.At(row.At(column), "there are more than {0} kinds of row in this column.", most)})
		}
		byKey[key].rows.Add(row.Number)
	})
	// A row that implies nothing does not differ.
	if blank := byKey[NoColumn]; blank != nil && (len(kinds) == 1 || (len(kinds) == 2 && !t.Has(column))) {
		kinds = slices.DeleteFunc(kinds, func(k *kind) bool { return k == blank })
	}
	return kinds, err
}

// leaveOut has Each pass over some kinds of row, and counts those rows.
func (t *Table) leaveOut(column int, kinds []*kind) (rows int) {
	out := map[string]bool{}
	for _, k := range kinds {
		out[k.key], rows = true, rows+k.rows.Count
	}
	if rows > 0 {
		t.sieves = append(t.sieves, func(row *Row) bool { return out[KindKey(row.Kind(column))] })
	}
	return rows
}

// dropInactive leaves out the rows that a status switches off, and returns the other kinds.
func (t *Table) dropInactive(column int, kinds []*kind, name string) (active []*kind, _ error) {
	off := "inactive"
	if t.HeadedAs(column, "enabled") {
		off = "inactive no"
	} else if t.HeadedAs(column, "disabled") {
		off = "inactive yes"
	}
	var notes []string
	for _, k := range kinds {
		if !listed(off, k.name) {
			active = append(active, k)
			continue
		}
		notes = append(notes, i18n.N(t.leaveOut(column, []*kind{k}), "Row {1} was left out, as its {2} is {3}.",
			"{0} rows were left out, as their {2} is {3}: rows {1}.", k.rows.Rows, name, i18n.Quote(k.name)))
	}
	if len(notes) > 0 {
		q := Ask(&problem.Error{Text: strings.Join(notes, " ")}, Only.Of(t.spec.Columns[column].Role))
		q.Choices = []Choice{{q.Option, AllRows, i18n.T("Read every row")}}
		if len(active) == 0 {
			return nil, q
		}
		t.Hints = append(t.Hints, q)
	}
	if t.HeadedAs(column, "disabled") {
		return nil, nil // no and an empty cell do not differ
	}
	return active, nil
}
