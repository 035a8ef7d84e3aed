package cli

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"coldend/engine/scenario"
	"coldend/internal/i18n"
)

func presetsVerb() *cobra.Command {
	return &cobra.Command{
		Use: "presets [NAME]", Short: "List the built-in scenarios, or print one as a file to edit",
		Example: "  coldend presets thesis-low > my-line.json",
		Args:    cobra.MaximumNArgs(1), RunE: printPresets,
	}
}

func printPresets(cmd *cobra.Command, args []string) error {
	if len(args) == 1 {
		s, err := scenario.Preset(args[0])
		if err == nil {
			_, err = cmd.OutOrStdout().Write(s.Encode())
		}
		return err
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, name := range scenario.PresetNames() {
		s, err := scenario.Preset(name)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\n", name, i18n.Name(s.Name))
	}
	return table.Flush()
}
