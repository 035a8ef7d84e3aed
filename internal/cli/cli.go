// Package cli is the coldend command line.
package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/public/assets/locales"
)

// Exit statuses.
const (
	exitDone     = 0
	exitFailed   = 1
	exitBadInput = 2
)

// Version is set when a release is packed.
var Version = "dev"

var verbs = []func() *cobra.Command{
	runVerb, solveVerb, boundVerb, compareVerb, savingVerb, replayVerb, thesisVerb, modelVerb, milpVerb, stockVerb,
	presetsVerb, lessonVerb, lessonsVerb, serveVerb,
}

// failure marks an error that arose while a verb ran, as against in parsing its flags.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// Run runs a command line and returns its exit status.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use: "coldend", Short: "Coldend simulates the cold end of a float-glass line.", Version: Version,
		SilenceErrors: true, SilenceUsage: true,
	}
	language := root.PersistentFlags().String("lang", "", "word summaries, reports and input errors in a `LANGUAGE` such as tr")
	root.PersistentPreRunE = func(*cobra.Command, []string) error { return useLanguage(*language) }
	defer i18n.Use(nil)
	for _, verb := range verbs {
		cmd := verb()
		run := cmd.RunE
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			if err := run(cmd, args); err != nil {
				return failure{err}
			}
			return nil
		}
		root.AddCommand(cmd)
	}
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	if len(args) == 0 {
		fmt.Fprint(stderr, root.UsageString())
		return exitBadInput
	}
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	fmt.Fprintln(stderr, "coldend:", err)
	switch {
	case problem.Is(err):
		return exitBadInput
	case errors.As(err, new(failure)):
		return exitFailed
	}
	fmt.Fprintf(stderr, "See '%s --help'.\n", cmd.CommandPath())
	return exitBadInput
}

// oneArgument accepts exactly one argument, and says what it should be.
func oneArgument(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes one argument, %s, and got %d", cmd.Name(), what, len(args))
		}
		return nil
	}
}

func writeJSON(cmd *cobra.Command, document any) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetEscapeHTML(false)
	return encoder.Encode(document)
}

// note tells the user something on standard error, which keeps standard output clean.
func note(cmd *cobra.Command, message string) {
	fmt.Fprintln(cmd.ErrOrStderr(), i18n.T("note:"), message)
}

// newClock returns the time since it was made, for an engine that has no clock of its own.
func newClock() func() time.Duration {
	began := time.Now()
	return func() time.Duration { return time.Since(began) }
}

func useLanguage(language string) error {
	if language == "" {
		return nil
	}
	data, err := locales.Files.ReadFile(language + ".json")
	if err != nil {
		files, _ := fs.Glob(locales.Files, "*.json") // the pattern is sound
		return problem.At("--lang", "there is no language {0}. Known: {1}.", i18n.Quote(language), strings.ReplaceAll(strings.Join(files, ", "), ".json", ""))
	}
	catalogue, err := i18n.Parse(data)
	i18n.Use(catalogue)
	return err
}
