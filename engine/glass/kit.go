package glass

import (
	"math"
	"slices"
)

// Kit says how good pieces are combined later into one thing to sell, such as a pack of
// buns from part-packs.
type Kit struct {
	Name string
	// Recipes each give how many of every product make one kit. Earlier ones are used first.
	Recipes [][]int
	// Markdown is the per cent by which each part that waits lowers the next one's value
	// to the planner, so that parts do not pile up.
	Markdown int
}

// Uses reports whether a product is a part of any recipe.
func (k *Kit) Uses(product int) bool {
	return slices.ContainsFunc(k.Recipes, func(recipe []int) bool { return recipe[product] > 0 })
}

// Assemble returns how many kits the pieces make, and how many of each part are left waiting.
func (k *Kit) Assemble(produced []int) (kits int, waiting []int) {
	waiting = make([]int, len(produced))
	for p, n := range produced {
		if k.Uses(p) {
			waiting[p] = n
		}
	}
	for _, recipe := range k.Recipes {
		made := math.MaxInt
		for p, needed := range recipe {
			if needed > 0 {
				made = min(made, waiting[p]/needed)
			}
		}
		for p, needed := range recipe {
			waiting[p] -= made * needed
		}
		kits += made
	}
	return kits, waiting
}
