package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"coldend/internal/files/codepage"
	"coldend/internal/files/defectmap"
	"coldend/internal/files/lists"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// tableFlags settle what a defect map or a list leaves ambiguous.
type tableFlags struct {
	options                  table.Options
	sheets, columns, renames []string
}

// tableFlagNames are the flags that name a table. Each may prefix a role or a sheet, so
// that a choice applies to that file alone.
var tableFlagNames = []string{"defects", "products", "order-list"}

func (f *tableFlags) bind(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.options.Decimal, string(table.Decimal), "", "the decimal mark, where a figure such as 1,070 reads two ways: `point|comma`")
	flags.StringVar(&f.options.Unit, string(table.Unit), "", "the unit of lengths whose heading names none: `mm|cm|m|in|ft`")
	flags.StringVar(&f.options.Encoding, string(table.Encoding), "", "the code page of a file that is not Unicode, such as `windows-1254`")
	flags.StringArrayVar(&f.sheets, string(table.Sheet), nil, "the workbook's sheet to read, by `NAME`")
	flags.StringArrayVar(&f.columns, string(table.Columns), nil, "give a role its column, by heading or letter: `ROLE=COLUMN`, such as width=Breite")
	flags.StringArrayVar(&f.renames, string(table.Rename), nil, "read the file's word for a grade, class or product as the scenario's: `THEIRS=OURS`")
}

// optionsFor returns the options for the file that a flag names.
func (f *tableFlags) optionsFor(flag string) (table.Options, error) {
	options := f.options
	if _, err := codepage.Decode(nil, options.Encoding, nil); err != nil {
		return options, err
	}
	for _, sheet := range scoped(f.sheets, flag) {
		options.Sheet = sheet
	}
	var roles []string
	for _, column := range slices.Concat(defectmap.Columns, lists.ProductColumns) {
		roles = append(roles, column.Role)
	}
	for _, pair := range scoped(f.columns, flag) {
		role, column, _ := strings.Cut(pair, "=")
		if column == "" {
			return options, problem.At("--column", "{0} must be a role and a column, such as width=Breite.", i18n.Quote(pair))
		}
		if !slices.Contains(roles, role) {
			return options, problem.At("--column", "there is no role {0}. {1}", i18n.Quote(role), problem.Suggest(role, slices.Compact(slices.Sorted(slices.Values(roles)))))
		}
		options = options.With(table.Columns, role, column)
	}
	for _, pair := range f.renames {
		at := strings.LastIndexByte(pair, '=')
		if at < 0 {
			return options, problem.At("--rename", "{0} must be two names, such as Blase=bubble.", i18n.Quote(pair))
		}
		options = options.With(table.Rename, pair[:at], pair[at+1:])
	}
	return options, options.Check()
}

// scoped keeps the values that are for every file, or for this flag's as in "products:…".
func scoped(values []string, flag string) (kept []string) {
	for _, value := range values {
		scope, rest, found := strings.Cut(value, ":")
		if !found || !slices.Contains(tableFlagNames, scope) {
			kept = append(kept, value)
		} else if scope == flag {
			kept = append(kept, rest)
		}
	}
	return kept
}

// tableReader parses a file, and returns its notes and its layout.
type tableReader func(data []byte, options table.Options) ([]string, table.Layout, error)

// read reads the file that a flag names, if it was given, and passes on its notes.
func (f *tableFlags) read(cmd *cobra.Command, flag, path string, parse tableReader) error {
	options, err := f.optionsFor(flag)
	if err != nil || !cmd.Flags().Changed(flag) {
		return err
	}
	data, err := readInput(cmd, path)
	if err != nil {
		return err
	}
	notes, layout, err := parse(data, options)
	var question *table.Question
	if errors.As(err, &question) {
		return fmt.Errorf("%w\n%s", err, answers(question))
	}
	for _, message := range notes {
		note(cmd, path+": "+message)
	}
	if err == nil && layout.Encoding != "" && options.Encoding == "" {
		note(cmd, i18n.T("--encoding takes {0}.", strings.Join(codepage.Names(), ", ")))
	}
	return err
}

// answers lists the flags that would settle a question.
func answers(q *table.Question) string {
	const mostListed = 12
	lines := []string{i18n.T("Settle it with one of:")}
	for _, choice := range q.Choices[:min(len(q.Choices), mostListed)] {
		value := choice.Value
		if q.Option == table.Columns || q.Option == table.Rename {
			value = q.Key + "=" + value
		}
		if q.Option == table.Columns && !slices.ContainsFunc(q.Choices, func(c table.Choice) bool {
			return strings.HasSuffix(strings.ToUpper(c.Label), ": "+choice.Value[1:])
		}) {
			value = q.Key + "=" + choice.Value[1:] // no heading can be taken for this letter
		}
		line := "  --" + string(q.Option) + " " + shellWord(value)
		if choice.Label != choice.Value && "$"+choice.Label != choice.Value {
			line += "   (" + printable(choice.Label) + ")"
		}
		lines = append(lines, line)
	}
	if len(q.Choices) == 0 {
		lines = append(lines, "  --"+string(q.Option)+" "+q.Key+"=…")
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
