package main

import (
	"fmt"
	"os"

	"coldend/engine/defects"
	"coldend/engine/line"
	"coldend/engine/scenario"
	"coldend/internal/files/defectmap"
	"coldend/internal/study/compare"
)

const (
	cases         = "testdata/cases/"
	listedRibbons = 5
)

var densities = []string{"low", "medium", "high"}

// source gives the ribbons of the thesis line at a density, with an order book such as
// "-tight", or "" for none.
type source struct {
	name    string
	ribbons func(density int, book string) []compare.Ribbon
}

var sources = []source{{"listed", listed}, {"fresh", fresh}}

func (s source) allDensities(book string) (all []compare.Ribbon) {
	for density := range densities {
		all = append(all, s.ribbons(density, book)...)
	}
	return all
}

func thesisLine(density int, book string) *scenario.Scenario {
	path := cases + "scenarios/thesis-" + densities[density] + book + ".json"
	return must(scenario.Read(path, must(os.ReadFile(path))))
}

func listed(density int, book string) (all []compare.Ribbon) {
	s := thesisLine(density, book)
	for i := range listedRibbons {
		path := fmt.Sprintf("%sribbons/%s-%d.csv", cases, densities[density], i+1)
		file := must(defectmap.Read(path, must(os.ReadFile(path)), s, defectmap.Options{}))
		all = append(all, compare.Ribbon{Name: path, Setup: line.Setup{Scenario: s, Map: defects.NewMap(file.Defects)}})
	}
	return all
}

func fresh(density int, book string) []compare.Ribbon {
	return generated(thesisLine(density, book), density)
}

// generated returns the nth batch of seeds. Densities take different ones, as a higher
// density would otherwise repeat the defects of a lower.
func generated(s *scenario.Scenario, batch int) []compare.Ribbon {
	return compare.Seeds(line.Setup{Scenario: s.WithSeed(*firstSeed + int64(batch**ribbons))}, *ribbons)
}
