package cli

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"coldend/engine/scenario"
	"coldend/internal/files/codepage"
	"coldend/internal/files/intake"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// tableFlags settle what a defect map or a list leaves ambiguous.
type tableFlags map[table.Option]*[]string

// tableFlagOf gives the flag that names each kind of table. It may prefix a value, so
// that a choice applies to that file alone.
var tableFlagOf = map[intake.Kind]string{intake.Defects: "defects", intake.Products: "products", intake.Orders: "order-list"}

func bindTableFlags(cmd *cobra.Command) tableFlags {
	f := tableFlags{}
	for option, usage := range map[table.Option]string{
		table.Decimal:  "the decimal mark, where a figure such as 1,070 reads two ways: `point|comma`",
		table.Unit:     "the unit of lengths whose heading names none: `mm|cm|m|in|ft`",
		table.Encoding: "the code page of a file that is not Unicode, such as `windows-1254`",
		table.Sheet:    "the workbook's sheet to read, by `NAME`",
		table.Columns:  "give a role its column, by heading or letter: `ROLE=COLUMN`, such as width=Breite",
		table.Rename:   "read the file's word for a grade, class or product as the scenario's: `THEIRS=OURS`",
	} {
		f[option] = cmd.Flags().StringArray(string(option), nil, usage)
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
	case table.Columns:
		var roles []string
		for _, column := range slices.Concat(intake.Defects.Columns(), intake.Products.Columns()) {
			roles = append(roles, column.Role)
		}
		role, column, _ := strings.Cut(value, "=")
		if column == "" {
			return problem.At("--column", "{0} must be a role and a column, such as width=Breite.", i18n.Quote(value))
		}
		if !slices.Contains(roles, role) {
			return problem.At("--column", "there is no role {0}. {1}", i18n.Quote(role), problem.Suggest(role, slices.Compact(slices.Sorted(slices.Values(roles)))))
		}
		option, value = option.Of(role), column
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
		if !found || !slices.Contains(slices.Collect(maps.Values(tableFlagOf)), scope) {
			kept = append(kept, value)
		} else if scope == flag {
			kept = append(kept, rest)
		}
	}
	return kept
}

// read reads a table, and passes on its notes. It returns nil if its flag was not given.
func (f tableFlags) read(cmd *cobra.Command, kind intake.Kind, path string, s *scenario.Scenario) (*intake.Reading, error) {
	options, err := f.optionsFor(tableFlagOf[kind])
	if err != nil || !cmd.Flags().Changed(tableFlagOf[kind]) {
		return nil, err
	}
	data, err := readInput(cmd, path)
	if err != nil {
		return nil, err
	}
	r := intake.Read(data, kind, s, options)
	if r.Question != nil {
		return nil, fmt.Errorf("%w\n%s", problem.InFile(path, r.Question), answers(r.Question, r.Layout))
	}
	if r.Problem != nil {
		return nil, problem.InFile(path, r.Problem)
	}
	for _, message := range r.Notes {
		note(cmd, path+": "+message)
	}
	if r.Layout.Encoding != "" && options[table.Encoding] == "" {
		note(cmd, i18n.T("--encoding takes {0}.", strings.Join(codepage.Names(), ", ")))
	}
	return r, nil
}

// answers lists the flags that would settle a question.
func answers(q *table.Question, layout table.Layout) string {
	const mostListed = 12
	option, key, narrowed := q.Option.Split()
	if narrowed {
		key += "="
	}
	lines := []string{i18n.T("Settle it with one of:")}
	for _, choice := range q.Choices[:min(len(q.Choices), mostListed)] {
		value := choice.Value
		if option == table.Columns && table.NewNames(layout.Headings).Find(value[1:]) < 0 {
			value = value[1:] // no heading can be taken for this letter
		}
		line := "  --" + string(option) + " " + shellWord(key+value)
		if choice.Label != choice.Value && "$"+choice.Label != choice.Value {
			line += "   (" + printable(choice.Label) + ")"
		}
		lines = append(lines, line)
	}
	if len(q.Choices) == 0 {
		lines = append(lines, "  --"+string(option)+" "+key+"…")
	} else if len(q.Choices) > mostListed {
		lines = append(lines, "  …")
	}
	return strings.Join(lines, "\n")
}

// printable keeps a file's text from sending controls to the terminal.
func printable(s string) string {
	quoted := i18n.Quote(s)
	return quoted[1 : len(quoted)-1]
}

func shellWord(s string) string {
	if s != "" && !strings.ContainsAny(s, " \"'$&|;<>()*?![]{}#~`\\") && strconv.CanBackquote(s) {
		return printable(s)
	}
	return "'" + strings.ReplaceAll(strings.ReplaceAll(printable(s), `\"`, `"`), "'", `'\''`) + "'"
}
