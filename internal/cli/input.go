package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"coldend/internal/engine/defects"
	"coldend/internal/engine/line"
	"coldend/internal/engine/scenario"
	"coldend/internal/files/defectmap"
	"coldend/internal/problem"
)

const (
	scenarioArgument = "a scenario file or a preset's name"
	maxInputBytes    = 256 << 20
)

// inputFlags are the flags that say which line and which glass.
type inputFlags struct {
	defects   string
	lookahead int
	commit    int
	length    int
	seed      int64
}

func (f *inputFlags) bind(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.defects, "defects", "", "defect map `FILE`, in place of the scenario's generator")
	flags.IntVar(&f.lookahead, "lookahead", 0, "how far ahead the scanner sees, in `MM`")
	flags.IntVar(&f.commit, "commit", 0, "score `N` cuts from each plan")
	flags.IntVar(&f.length, "length", 0, "length of the ribbon, in `MM`")
	flags.Int64Var(&f.seed, "seed", 0, "generate the glass from seed `N`")
}

// load reads the scenario that an argument names, with the flags applied. The setup has
// a clock and no planner yet.
func (f *inputFlags) load(cmd *cobra.Command, argument string) (line.Setup, error) {
	s, err := readScenario(argument)
	if err != nil {
		return line.Setup{}, err
	}
	for _, override := range []struct {
		flag        string
		value, most int
		field       *int
	}{
		{"lookahead", f.lookahead, scenario.MaxLookahead, &s.Ribbon.Lookahead},
		{"commit", f.commit, scenario.MaxCommit, &s.Ribbon.Commit},
		{"length", f.length, scenario.MaxLength, &s.Ribbon.Length},
	} {
		if !cmd.Flags().Changed(override.flag) {
			continue
		}
		if override.value < 1 || override.value > override.most {
			return line.Setup{}, problem.At("--"+override.flag, "{0} is out of range. Use {1} to {2}.", override.value, 1, override.most)
		}
		*override.field = override.value
	}
	if cmd.Flags().Changed("seed") {
		s = s.WithSeed(f.seed)
	}
	setup := line.Setup{Scenario: s, Clock: newClock()}
	if cmd.Flags().Changed("defects") {
		setup.Map, err = f.readMap(cmd, f.defects, s)
	}
	return setup, err
}

func (f *inputFlags) readMap(cmd *cobra.Command, path string, s *scenario.Scenario) (*defects.Map, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	file, err := defectmap.Read(path, data, s, defectmap.Options{})
	if err != nil {
		return nil, err
	}
	for _, message := range file.Notes {
		note(cmd, path+": "+message)
	}
	return defects.NewMap(file.Defects), nil
}

// readScenario prefers a file to a preset of the same name.
func readScenario(argument string) (*scenario.Scenario, error) {
	info, err := os.Stat(argument)
	if slices.Contains(scenario.PresetNames(), argument) && (err != nil || info.IsDir()) {
		return scenario.Preset(argument)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, problem.InFile(argument, problem.At("", "there is no such file or preset. {0}", problem.Suggest(argument, scenario.PresetNames())))
	}
	data, err := readFile(argument)
	if err != nil {
		return nil, err
	}
	return scenario.Read(argument, data)
}

// readFile reads a user's file. Any fault is bad input.
func readFile(path string) ([]byte, error) {
	var data []byte
	file, err := os.Open(path)
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(io.LimitReader(file, maxInputBytes+1))
	}
	var cause *fs.PathError
	if errors.As(err, &cause) {
		err = cause.Err
	}
	switch {
	case err != nil:
		return nil, problem.InFile(path, problem.At("", "the file cannot be read: {0}. Check its name and folder.", err.Error()))
	case len(data) > maxInputBytes:
		return nil, problem.InFile(path, problem.At("", "the file is larger than the limit of {0} MB.", maxInputBytes>>20))
	}
	return data, nil
}
