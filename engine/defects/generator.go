package defects

import (
	"slices"

	"coldend/engine/glass"
	"coldend/internal/random"
)

// The ways in which a generator can spread its defects.
const (
	Uniform   = "uniform"
	Clustered = "clustered"
	EdgeHeavy = "edge-heavy"
	Drifting  = "drifting"
)

// Patterns lists them.
var Patterns = []string{Uniform, Clustered, EdgeHeavy, Drifting}

// Block is the length of ribbon that one random stream fills. Any stretch can thus be
// made without the glass before it, and density changes from block to block.
const Block = 1000

// Recipe describes generated glass.
type Recipe struct {
	Width, Length int
	Seed          int64
	PerM2         float64
	Mix           []float64 // weight of each grade
	Pattern       string
	ClusterSize   int // mean defects in a cluster
	ClusterRadius int // at most Block
	DriftPeriod   int
	DriftSwing    float64 // share of PerM2 by which density rises and falls
	Upsets        []Upset
	// Sizes, if set, gives each grade's extent. With a Grid, each defect fills one of its cells.
	Sizes []Size
	Grid  int
	// Listed are defects that are there in any case.
	Listed []glass.Defect
}

// Upset is a stretch of extra defects.
type Upset struct {
	From, To int
	PerM2    float64
	Mix      []float64
}

// Generator makes glass on demand in constant memory. It is not safe to share.
type Generator struct {
	recipe  Recipe
	listed  *Map
	reach   int
	changes []densityChange
	cache   [1024]cachedBlock // planners look back over hundreds of metres
}

type densityChange struct {
	from  int
	perM2 float64
}

type cachedBlock struct {
	index   int
	filled  bool
	defects []glass.Defect
}

// NewGenerator returns the glass that a recipe describes.
func NewGenerator(recipe Recipe) *Generator {
	return &Generator{recipe: recipe, listed: NewMap(recipe.Listed), reach: recipe.reach()}
}

// SetDensity changes the density of the glass from x on, and of none before it.
func (g *Generator) SetDensity(x int, perM2 float64) {
	if g.recipe.Pattern == Clustered {
		x += g.recipe.ClusterRadius // clusters reach back
	}
	g.changes = append(g.changes, densityChange{x + g.recipe.Grid, perM2})
	for i := range g.cache {
		g.cache[i].filled = false
	}
}

// Between implements Source.
func (g *Generator) Between(dst []glass.Defect, from, to int) []glass.Defect {
	to = min(to, g.recipe.Length)
	base := len(dst)
	for index := max(from-g.reach, 0) / Block; index*Block < to+g.recipe.Grid; index++ {
		dst = appendAlong(dst, g.block(index), from, to)
	}
	if g.reach > 0 || g.listed.Len() > 0 {
		dst = g.listed.Between(dst, from, to)
		dst = dst[:base+len(g.recipe.tidy(dst[base:]))]
	}
	return dst
}

func (g *Generator) block(index int) []glass.Defect {
	cached := &g.cache[index%len(g.cache)]
	if cached.filled && cached.index == index {
		return cached.defects
	}
	found := cached.defects[:0]
	if g.recipe.Pattern == Clustered {
		for near := index - 1; near <= index+1; near++ {
			found = g.clusters(found, near)
		}
	} else {
		found = g.points(found, index, 0, g.density(index), g.recipe.Mix)
	}
	found = slices.DeleteFunc(found, func(d glass.Defect) bool { return !d.Along(index*Block, (index+1)*Block) })
	for i, upset := range g.recipe.Upsets {
		if upset.From < (index+1)*Block && upset.To > index*Block {
			extra := g.points(nil, index, i+1, upset.PerM2, upset.Mix)
			found = append(found, slices.DeleteFunc(extra, func(d glass.Defect) bool { return !d.Along(upset.From, upset.To) })...)
		}
	}
	g.recipe.grow(found)
	slices.SortFunc(found, glass.CompareDefects)
	*cached = cachedBlock{index: index, filled: true, defects: found}
	return found
}

func (g *Generator) density(index int) float64 {
	perM2 := g.recipe.PerM2
	for _, change := range g.changes {
		if index*Block >= change.from {
			perM2 = change.perM2
		}
	}
	if g.recipe.Pattern != Drifting {
		return perM2
	}
	// A triangle wave needs no sine, whose last bit differs between platforms.
	period := g.recipe.DriftPeriod
	seeded := random.New(g.recipe.Seed)
	phase := (index*Block + seeded.Below(period)) % period
	wave := float64(4*min(phase, period-phase)-period) / float64(period)
	return perM2 * (1 + float64(g.recipe.DriftSwing*wave))
}

// scatter calls place for each point of a Poisson process on a block. The points come
// in layers of mean 1, so a higher density keeps the defects of a lower one.
func (g *Generator) scatter(index, purpose int, perM2 float64, place func(*random.Stream)) {
	mean := perM2 * float64(g.recipe.Width*Block) / 1e6
	for layer := 0; float64(layer) < mean; layer++ {
		stream := random.New(g.recipe.Seed, int64(purpose), int64(index), int64(layer))
		for range stream.PoissonOne() {
			own := random.New(int64(stream.Uint64()))
			if stream.Share() < mean-float64(layer) {
				place(&own)
			}
		}
	}
}

func (g *Generator) points(found []glass.Defect, index, purpose int, perM2 float64, mix []float64) []glass.Defect {
	g.scatter(index, purpose, perM2, func(s *random.Stream) {
		found = append(found, glass.Point(index*Block+s.Below(Block), g.across(s), pickGrade(s, mix)))
	})
	return found
}

func (g *Generator) across(s *random.Stream) int {
	width := g.recipe.Width
	if g.recipe.Pattern != EdgeHeavy {
		return s.Below(width)
	}
	// Each outer tenth is drawn twice, so it holds twice the centre's density.
	tenth := width / 10
	y := s.Below(width + 2*tenth)
	switch {
	case y >= width+tenth:
		return y - 2*tenth
	case y >= width:
		return y - width
	}
	return y
}

func (g *Generator) clusters(found []glass.Defect, index int) []glass.Defect {
	r := g.recipe
	g.scatter(index, 0, g.density(index)/float64(r.ClusterSize), func(s *random.Stream) {
		x, y := index*Block+s.Below(Block), s.Below(r.Width)
		offset := func() int {
			ahead := s.Below(r.ClusterRadius + 1)
			return ahead - s.Below(r.ClusterRadius+1)
		}
		for range 1 + s.Below(2*r.ClusterSize-1) {
			found = append(found, glass.Point(x+offset(), reflect(y+offset(), r.Width), pickGrade(s, r.Mix)))
		}
	})
	return found
}

// reflect folds y back into [0, width).
func reflect(y, width int) int {
	y = (y%(2*width) + 2*width) % (2 * width)
	return min(y, 2*width-1-y)
}

func pickGrade(s *random.Stream, mix []float64) int {
	total := 0.0
	for _, weight := range mix {
		total += weight
	}
	draw, last := float64(s.Share()*total), 0
	for grade, weight := range mix {
		if weight > 0 {
			last = grade
			draw -= weight
			if draw < 0 {
				break
			}
		}
	}
	return last
}
