// Coldend simulates the cold end of a float-glass line.
package main

import (
	"context"
	"os"

	"coldend/internal/cli"
)

func main() { os.Exit(cli.Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
