package squeeze

import (
	"encoding/binary"
	"hash/crc32"
	"math/bits"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
)

// blockSize is how many bytes share one set of codes.
const blockSize = 96 << 10

const endOfBlock = 256

// Gzip returns data as a gzip file.
func Gzip(data []byte) []byte {
	blocks := make([][]token, len(data)/blockSize+1)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	span := func(i int) (from, to int) { return i * blockSize, min(len(data), (i+1)*blockSize) }
	for i := range blocks {
		group.Go(func() error {
			from, to := span(i)
			blocks[i] = parse(data, from, to)
			return nil
		})
	}
	_ = group.Wait() // none fails
	w := writer{out: []byte{0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 2, 0xff}}
	for i, tokens := range blocks {
		from, to := span(i)
		w.block(data[from:to], tokens)
	}
	w.put(0b011, 10) // the last block is an empty one with fixed codes
	w.put(0, 7)
	return binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(w.out, crc32.ChecksumIEEE(data)), uint32(len(data)))
}

// lengthCode and distanceCode return a symbol, and how many extra bits follow it with which value.
func lengthCode(n int) (symbol, extra, value int) {
	if n == longest {
		return 285, 0, 0
	}
	extra = max(0, bits.Len(uint(n-shortest))-3)
	return 257 + 4*extra + (n-shortest)>>extra, extra, (n - shortest) & (1<<extra - 1)
}

func distanceCode(d int) (symbol, extra, value int) {
	extra = max(0, bits.Len(uint(d-1))-2)
	return 2*extra + (d-1)>>extra, extra, (d - 1) & (1<<extra - 1)
}

type counts struct {
	literals  [286]int
	distances [30]int
}

func count(block []byte, tokens []token) (used counts) {
	used.literals[endOfBlock] = 1
	for _, t := range tokens {
		symbol := int(block[0])
		if t.length > 1 {
			symbol, _, _ = lengthCode(int(t.length))
			far, _, _ := distanceCode(int(t.distance))
			used.distances[far]++
		}
		used.literals[symbol]++
		block = block[t.length:]
	}
	return used
}

// code is a Huffman code: each symbol's length, and its bits in the order that they are written.
type code struct{ lengths, words []int }

// newCode finds the best code with no word past a limit, by package-merge. It has at least two words, as readers want.
func newCode(used []int, limit int) code {
	type coin struct {
		weight  int
		symbols []int
	}
	lighter := func(a, b coin) int { return a.weight - b.weight }
	var leaves, row []coin
	for symbol, n := range used {
		if n > 0 || symbol < 2 {
			leaves = append(leaves, coin{n, []int{symbol}})
		}
	}
	for range limit {
		next := slices.Clone(leaves)
		for i := 1; i < len(row); i += 2 {
			next = append(next, coin{row[i-1].weight + row[i].weight, slices.Concat(row[i-1].symbols, row[i].symbols)})
		}
		slices.SortStableFunc(next, lighter)
		row = next
	}
	c := code{make([]int, len(used)), make([]int, len(used))}
	for _, taken := range row[:2*len(leaves)-2] {
		for _, symbol := range taken.symbols {
			c.lengths[symbol]++
		}
	}
	for length, word := 1, 0; length <= limit; length, word = length+1, word*2 {
		for symbol := range used {
			if c.lengths[symbol] == length {
				c.words[symbol], word = int(bits.Reverse16(uint16(word))>>(16-length)), word+1
			}
		}
	}
	return c
}

type writer struct {
	out           []byte
	pending, held int
}

func (w *writer) put(value, n int) {
	w.pending, w.held = w.pending|value<<w.held, w.held+n
	for ; w.held >= 8; w.pending, w.held = w.pending>>8, w.held-8 {
		w.out = append(w.out, byte(w.pending))
	}
}

func (w *writer) symbol(c code, symbol, extra, value int) {
	w.put(c.words[symbol], c.lengths[symbol])
	w.put(value, extra)
}

// block writes a block with codes of its own. Their lengths are too few to be worth writing as runs.
func (w *writer) block(block []byte, tokens []token) {
	used := count(block, tokens)
	literals, distances := newCode(used.literals[:], 15), newCode(used.distances[:], 15)
	lengths, ofLengths := slices.Concat(literals.lengths, distances.lengths), make([]int, 19)
	for _, n := range lengths {
		ofLengths[n]++
	}
	heading := newCode(ofLengths, 7)
	w.put(0b100, 3)
	w.put(len(used.literals)-257, 5)
	w.put(len(used.distances)-1, 5)
	w.put(len(ofLengths)-4, 4)
	for _, symbol := range []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15} {
		w.put(heading.lengths[symbol], 3)
	}
	for _, n := range lengths {
		w.symbol(heading, n, 0, 0)
	}
	for _, t := range tokens {
		if t.length == 1 {
			w.symbol(literals, int(block[0]), 0, 0)
		} else {
			symbol, extra, value := lengthCode(int(t.length))
			w.symbol(literals, symbol, extra, value)
			symbol, extra, value = distanceCode(int(t.distance))
			w.symbol(distances, symbol, extra, value)
		}
		block = block[t.length:]
	}
	w.symbol(literals, endOfBlock, 0, 0)
}
