// Digest prints a hash of the cuts of many runs. A test builds it natively and as
// WebAssembly, and compares what the two print.
package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"log"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/engine/planners"
	"coldend/engine/scenario"
	"coldend/internal/enginetest/catalogue"
)

func main() {
	for i, method := range planners.Names(planners.Methods()) {
		for j, orders := range planners.Names(planners.Policies()) {
			s := preset("thesis-medium-orders", 25)
			s.Defects.Pattern = defects.Patterns[(i+j)%len(defects.Patterns)]
			for p := range s.Products {
				s.Products[p].Target = new(4 + 2*p)
			}
			digest(s, planners.Choice{Method: method, Orders: orders, Cycle: 3})
		}
	}
	for _, name := range scenario.PresetNames() {
		digest(preset(name, 60), planners.Choice{})
	}
	for _, choice := range []planners.Choice{{}, planners.Baseline} {
		digest(catalogue.New(40, 100_000, 1.1, 1), choice)
	}
}

// preset returns a preset about as long as so many of its first product.
func preset(name string, cuts int) *scenario.Scenario {
	s, err := scenario.Preset(name)
	if err != nil {
		log.Fatal(err)
	}
	s.Ribbon.Length = min(s.Ribbon.Length, cuts*s.Products[0].Length)
	return s
}

func digest(s *scenario.Scenario, choice planners.Choice) {
	run, err := line.Run(line.Setup{Scenario: s, Planner: choice}, nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	all, err := json.Marshal([]any{run.Cuts, run.State})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, %s, %s: %d cuts, %x\n", s.Name, run.Planner.Method, run.Planner.Orders, len(run.Cuts), sha256.Sum256(all))
}
