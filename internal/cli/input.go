package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/files/intake"
	"coldend/internal/files/runfile"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
	"coldend/internal/wheels"
)

const scenarioArgument = "a scenario file or a preset's name"

// inputFlags are the flags that say which line and which glass.
type inputFlags struct {
	defects, scan, products, orders string
	fitWheels                       bool
	tables                          tableFlags

	lookahead, commit, length, margin int
	seed                              int64
}

func (f *inputFlags) bind(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.defects, "defects", "", "defect map `FILE`, in place of the scenario's generator")
	flags.StringVar(&f.scan, "scan", "", "the scanner's report as a `FILE`; --defects is then the true glass")
	flags.StringVar(&f.products, "products", "", "product list `FILE`, in place of the scenario's products")
	flags.StringVar(&f.orders, "order-list", "", "order list `FILE`: how many pieces of each product are wanted")
	flags.BoolVar(&f.fitWheels, "fit-wheels", false, "set the wheels to suit the products")
	f.tables = bindTableFlags(cmd)
	flags.IntVar(&f.lookahead, "lookahead", 0, "how far ahead the scanner sees, in `MM`")
	flags.IntVar(&f.commit, "commit", 0, "score `N` cuts from each plan")
	flags.IntVar(&f.length, "length", 0, "length of the ribbon, in `MM`")
	flags.IntVar(&f.margin, "margin", 0, "grow each reported defect by `MM` on all four sides")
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
		flag               string
		value, least, most int
		field              *int
	}{
		{"lookahead", f.lookahead, 1, scenario.MaxLookahead, &s.Ribbon.Lookahead},
		{"commit", f.commit, 1, scenario.MaxCommit, &s.Ribbon.Commit},
		{"length", f.length, 1, scenario.MaxLength, &s.Ribbon.Length},
		{"margin", f.margin, 0, scenario.MaxMargin, &s.Ribbon.Margin},
	} {
		if !cmd.Flags().Changed(override.flag) {
			continue
		}
		if err := problem.InRange("--"+override.flag, override.value, override.least, override.most); err != nil {
			return line.Setup{}, err
		}
		*override.field = override.value
	}
	s.RaiseFormat()
	switch {
	case !cmd.Flags().Changed("seed"):
	case s.Defects == nil || cmd.Flags().Changed("defects"):
		note(cmd, i18n.Material(s.Material()).T("{0} changes nothing, as this {glass} is not generated.", "--seed"))
	default:
		s = s.WithSeed(f.seed)
	}
	if err := f.applyLists(cmd, s); err != nil {
		return line.Setup{}, err
	}
	setup := line.Setup{Scenario: s, Clock: newClock()}
	if setup.Map, err = f.readMap(cmd, "defects", f.defects, s); err != nil {
		return setup, err
	}
	setup.Scan, err = f.readMap(cmd, "scan", f.scan, s)
	if setup.Scan != nil && setup.Map == nil {
		note(cmd, i18n.T("without {0}, this report is held against the scenario's own defects, which it has nothing to do with.", "--defects"))
		setup.Map = defects.NewMap(defects.NewGenerator(s.Recipe()).Between(nil, 0, s.Ribbon.Length))
	}
	return setup, err
}

// files lists the tables that are read.
func (f *inputFlags) files() []string { return []string{f.defects, f.scan, f.products, f.orders} }

// readMap returns nil if the flag that names the map was not given.
func (f *inputFlags) readMap(cmd *cobra.Command, flag, path string, s *scenario.Scenario) (*defects.Map, error) {
	r, err := f.tables.read(cmd, intake.Defects, flag, path, s)
	if r == nil {
		return nil, err
	}
	return defects.NewMap(r.Defects), nil
}

// applyLists puts the product list and the order list into a scenario.
func (f *inputFlags) applyLists(cmd *cobra.Command, s *scenario.Scenario) error {
	for i, kind := range []intake.Kind{intake.Products, intake.Orders} {
		r, err := f.tables.read(cmd, kind, []string{"products", "order-list"}[i], []string{f.products, f.orders}[i], s)
		if err != nil {
			return err
		}
		if r != nil {
			*s = *r.Scenario
		}
	}
	if f.fitWheels {
		bridges, err := wheels.Suggest(s, wheels.Usual)
		if err != nil {
			return problem.InFile(f.products, err)
		}
		s.Bridges = bridges
		for b, positions := range bridges {
			note(cmd, i18n.Material(s.Material()).T("{bridge} {0} has {wheels} at {1} mm.", b+1, strings.Trim(fmt.Sprint(positions), "[]")))
		}
	}
	if f.products == "" && !f.fitWheels {
		return nil
	}
	_, err := s.Rules()
	if obstacles := wheels.Explain(s); err != nil && len(obstacles) > 0 {
		return problem.InFile(f.products, explain(i18n.Material(s.Material()), obstacles))
	}
	return problem.InFile(f.products, err)
}

func explain(material i18n.Material, obstacles []wheels.Obstacle) error {
	const mostListed = 5
	lines := []string{i18n.N(len(obstacles), "the line cannot cut {0} product.", "the line cannot cut {0} products.")}
	for _, obstacle := range obstacles[:min(len(obstacles), mostListed)] {
		lines = append(lines, "  "+obstacle.Reason)
		for _, mend := range obstacle.Mends {
			lines = append(lines, "    - "+mend.Title)
		}
	}
	return &problem.Error{Text: strings.Join(append(lines, material.T("Where only {wheels} are lacking, {0} sets them.", "--fit-wheels")), "\n")}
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

// readInput is readFile, where "-" stands for standard input.
func readInput(cmd *cobra.Command, path string) ([]byte, error) {
	if path == "-" {
		return readAll(path, cmd.InOrStdin(), 0)
	}
	return readFile(path)
}

// readFile reads a user's file. Any fault is bad input.
func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, unreadable(path, err)
	}
	return readAll(path, file, info.Size())
}

// readAll reads to the end. size, where it is known, spares copies and a slow refusal.
func readAll(path string, from io.Reader, size int64) ([]byte, error) {
	if size > table.MaxFileBytes {
		return nil, problem.InFile(path, table.TooLarge())
	}
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(from, table.MaxFileBytes+1)); err != nil {
		return nil, unreadable(path, err)
	}
	if data.Len() > table.MaxFileBytes {
		return nil, problem.InFile(path, table.TooLarge())
	}
	return data.Bytes(), nil
}

func unreadable(path string, err error) error {
	return problem.InFile(path, problem.At("", "the file cannot be read: {0}. Check its name and folder.", withoutPath(err).Error()))
}

func materialOf(setup line.Setup) i18n.Material { return i18n.Material(setup.Scenario.Material()) }

// packedMap returns the defect map of a setup that has one, with any report, as a run stores it.
func packedMap(cmd *cobra.Command, setup line.Setup) *runfile.Map {
	packed := runfile.PackDefects(slices.Collect(setup.Map.All()))
	if setup.Scan != nil {
		packed = runfile.WithReport(packed, slices.Collect(setup.Scan.All()))
	}
	return runfile.NewMap(filepath.Base(cmp.Or(cmd.Flag("defects").Value.String(), cmd.Flag("scan").Value.String())), packed)
}
