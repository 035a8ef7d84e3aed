package cli

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"coldend/engine/scenario"
	"coldend/internal/files/codepage"
	"coldend/internal/files/cutlist"
	"coldend/internal/files/intake"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// tableFlags settle what a defect map or a list leaves ambiguous.
type tableFlags map[table.Option]*[]string

// tableFileFlags name tables. One may prefix a value, so that a choice applies to that file alone.
var tableFileFlags = []string{"defects", "scan", "products", "order-list"}

// bindTableFlags adds the flags of some options, or of all.
func bindTableFlags(cmd *cobra.Command, only ...table.Option) tableFlags {
	f := tableFlags{}
	for option, usage := range map[table.Option]string{
		table.Decimal:     "the decimal mark, where a figure such as 1,070 reads two ways: `point|comma`",
		table.Unit:        "the unit of lengths whose heading names none: `mm|cm|m|in|ft`",
		table.Encoding:    "the code page of a file that is not Unicode, such as `windows-1254`",
		table.Sheet:       "the workbook's sheet to read, by `NAME`",
		table.Columns:     "give a role its column, by heading or letter: `ROLE=COLUMN`, such as width=Breite",
		table.Rename:      "read the file's word for a grade, class or product as the scenario's: `THEIRS=OURS`",
		table.Only:        "read only the rows of one thickness, colour, coating, material, line or status, or all: `ROLE=VALUE`",
		table.Sides:       "which way round a product list's sizes are: `as-written|turned|best`",
		table.SheetLength: "the length of the sheets by which a defect map is numbered, in `MM`",
		table.Speed:       "the line's speed during a defect map that gives times: `M_PER_MIN`",
		table.Thickness:   "the thickness for orders or prices by weight, in `MM`",
	} {
		if only == nil || slices.Contains(only, option) {
			f[option] = cmd.Flags().StringArray(string(option), nil, usage)
		}
	}
	return f
}

// optionsFor returns the options for the file that a flag names.
func (f tableFlags) optionsFor(flag string) (table.Options, error) {
	options := table.Options{}
	for _, option := range slices.Sorted(maps.Keys(f)) {
		for _, value := range scoped(*f[option], flag) {
			if err := setOption(options, option, value); err != nil {
				return nil, err
			}
		}
	}
	_, _, err := codepage.Decode(nil, options[table.Encoding], nil)
	return options, cmp.Or(err, options.Check())
}

func setOption(options table.Options, option table.Option, value string) error {
	switch option {
	case table.Columns, table.Only:
		var roles []string
		for _, column := range slices.Concat(intake.Defects.Columns(), intake.Products.Columns(), cutlist.Columns, []table.Column{{Role: table.UnitRole}}) {
			if option == table.Columns || column.Sift != table.Unsifted {
				roles = append(roles, column.Role)
			}
		}
		role, rest, _ := strings.Cut(value, "=")
		switch {
		case rest == "" && option == table.Only:
			return problem.At("--only", "{0} must be a role and a value, such as thickness=4.", i18n.Quote(value))
		case rest == "":
			return problem.At("--column", "{0} must be a role and a column, such as width=Breite.", i18n.Quote(value))
		case !slices.Contains(roles, role):
			roles = slices.Compact(slices.Sorted(slices.Values(roles)))
			return problem.At("--"+string(option), "there is no role {0}. {1}", i18n.Quote(role), problem.Suggest(role, roles))
		}
		option, value = option.Of(role), rest
	case table.Rename:
		at := strings.LastIndexByte(value, '=')
		if at < 0 {
			return problem.At("--rename", "{0} must be two names, such as Blase=bubble.", i18n.Quote(value))
		}
		option, value = option.Of(value[:at]), value[at+1:]
	}
	options[option] = value
	return nil
}

// scoped keeps the values that are for every file, or for this flag's as in "products:…".
func scoped(values []string, flag string) (kept []string) {
	for _, value := range values {
		scope, rest, found := strings.Cut(value, ":")
		if !found || !slices.Contains(tableFileFlags, scope) {
			kept = append(kept, value)
		} else if scope == flag {
			kept = append(kept, rest)
		}
	}
	return kept
}

// read reads a table, and passes on its notes. It returns nil if its flag was not given.
func (f tableFlags) read(cmd *cobra.Command, kind intake.Kind, flag, path string, s *scenario.Scenario) (*intake.Reading, error) {
	options, err := f.optionsFor(flag)
	if err != nil || !cmd.Flags().Changed(flag) {
		return nil, err
	}
	data, err := readInput(cmd, path)
	if err != nil {
		return nil, err
	}
	r := intake.Read(data, kind, s, options)
	if err := tell(cmd, path, r, options); err != nil {
		return nil, err
	}
	return r, nil
}

// tell passes on a reading's notes, or returns its fault with the flags that would settle it.
func tell(cmd *cobra.Command, path string, r *intake.Reading, options table.Options) error {
	if r.Question != nil {
		return fmt.Errorf("%w\n%s%s", problem.InFile(path, r.Question), i18n.T("Settle it with one of:"), answers(r.Question, r.Layout))
	}
	if r.Problem != nil {
		return problem.InFile(path, r.Problem)
	}
	for _, message := range r.Notes {
		note(cmd, path+": "+message)
	}
	for _, hint := range r.Hints {
		note(cmd, path+": "+hint.Error()+" "+i18n.T("To change that:")+answers(hint, r.Layout))
	}
	if r.Layout.Encoding != "" && options[table.Encoding] == "" {
		note(cmd, i18n.T("--encoding takes {0}.", strings.Join(codepage.Names(), ", ")))
	}
	return nil
}

// answers lists the flags that would settle a question, each on a new line.
func answers(q *table.Question, layout table.Layout) (lines string) {
	const mostListed = 12
	for i, choice := range q.Choices {
		if i == mostListed {
			lines += "\n  …"
		}
		if i >= mostListed && choice.Value != table.AllRows {
			continue
		}
		option, key, narrowed := choice.Option.Split()
		value := choice.Value
		if letter, isLetter := strings.CutPrefix(value, "$"); option == table.Columns && isLetter && table.NewNames(layout.Headings).Find(letter) < 0 {
			value = letter // no heading can be taken for it
		}
		if narrowed {
			value = key + "=" + value
		}
		lines += "\n  --" + string(option) + " " + shellWord(value)
		if choice.Label != choice.Value && "$"+choice.Label != choice.Value {
			lines += "   (" + printable(choice.Label) + ")"
		}
	}
	if q.Typed != "" {
		lines += "\n  --" + string(q.Option) + " …   (" + q.Typed + ")"
	}
	return lines
}

// printable keeps a file's text from sending controls to the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return ' '
		}
		if !unicode.IsPrint(r) {
			return -1
		}
		return r
	}, s)
}

func shellWord(s string) string {
	s = printable(s)
	if s != "" && !strings.ContainsAny(s, " \"'$&|;<>()*?![]{}#~`\\") {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}
