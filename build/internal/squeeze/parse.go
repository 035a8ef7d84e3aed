// Package squeeze writes gzip files that are smaller than the standard library's, which takes the first
// long match that it finds. This takes the cheapest path through all the matches, as Zopfli does.
// That takes 4% off the site, in a format that every browser unpacks by itself.
package squeeze

import (
	"encoding/binary"
	"math"
	"slices"
)

// The limits of DEFLATE (RFC 1951).
const window, shortest, longest = 1 << 15, 3, 258

// tries is how many earlier places are looked at for each byte. A quarter as many make the site 0.6% larger.
const tries = 400

// token is a match, or a literal if its length is 1.
type token struct{ length, distance uint16 }

// finder finds matches by chains of the earlier places that begin with the same four bytes.
type finder struct {
	data    []byte
	head    [1 << 16]int32
	near    [1 << 16]int32 // the last place with the same three bytes
	earlier [window]int32
}

// matches notes a place, and appends each match there that is longer than all nearer ones. Places are stored plus one.
func (f *finder) matches(found []token, at, end int, wanted bool) []token {
	if at+4 > len(f.data) {
		return found
	}
	const golden = 2654435761
	word := binary.LittleEndian.Uint32(f.data[at:])
	head, near := &f.head[word*golden>>16], &f.near[(word<<8)*golden>>16]
	here, best := f.data[at:min(end, at+longest)], shortest-1
	for try, place, next := 0, int(*near)-1, int(*head)-1; wanted && try < tries && best < len(here); try++ {
		if place < max(0, at-window+1) {
			break
		}
		if there := f.data[place:]; there[best] == here[best] {
			n := 0
			for n < len(here) && there[n] == here[n] {
				n++
			}
			if n > best {
				best, found = n, append(found, token{uint16(n), uint16(at - place)})
			}
		}
		place = next
		next = int(f.earlier[place&(window-1)]) - 1
	}
	f.earlier[at&(window-1)], *head, *near = *head, int32(at+1), int32(at+1)
	return found
}

// parse returns the tokens of data[from:to]. Each pass prices the symbols by how often the pass before used them.
func parse(data []byte, from, to int) (tokens []token) {
	f, starts := &finder{data: data}, []int{0}
	var found []token
	for at := max(0, from-window); at < to; at++ {
		found = f.matches(found, at, max(to, at), at >= from)
		if at >= from {
			starts = append(starts, len(found))
		}
	}
	block := data[from:to]
	cost, step := make([]float32, len(block)+1), make([]token, len(block))
	var used counts
	for range 3 {
		literal, distance := prices(used.literals[:]), prices(used.distances[:])
		var ofLength [longest + 1]float32
		for n := shortest; n <= longest; n++ {
			symbol, extra, _ := lengthCode(n)
			ofLength[n] = literal[symbol] + float32(extra)
		}
		for i, b := range slices.Backward(block) {
			least, choice, n := cost[i+1]+literal[b], token{length: 1}, shortest
			for _, match := range found[starts[i]:starts[i+1]] {
				symbol, extra, _ := distanceCode(int(match.distance))
				for far := distance[symbol] + float32(extra); n <= int(match.length); n++ {
					if total := cost[i+n] + ofLength[n] + far; total < least {
						least, choice = total, token{uint16(n), match.distance}
					}
				}
			}
			cost[i], step[i] = least, choice
		}
		tokens = tokens[:0]
		for i := 0; i < len(block); i += int(step[i].length) {
			tokens = append(tokens, step[i])
		}
		used = count(block, tokens)
	}
	return tokens
}

// prices returns the bits that each symbol would take.
func prices(used []int) (bits []float32) {
	total := len(used)
	for _, n := range used {
		total += 2 * n
	}
	for _, n := range used {
		bits = append(bits, float32(math.Log2(float64(total)/float64(2*n+1))))
	}
	return bits
}
