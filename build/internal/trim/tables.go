package trim

import (
	"bytes"
	"encoding/binary"
)

// The layout of the runtime's tables: see pcHeader in its symtab.go, and _func in its runtime2.go.
const (
	tablesMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08" // Go 1.20 and later, with 8-byte pointers

	// The header's words.
	countWord, unitsWord, valuesWord, functionsWord = 1, 5, 7, 8

	// Where a function's fields are, in bytes. Its lists of tables and of data follow them.
	frameSizesAt, filesAt, linesAt, tableCountAt, unitAt, firstLineAt, dataCountAt, listsAt = 16, 20, 24, 28, 32, 36, 43, 44

	// The entries of those lists that serve only preemption by signals, which WebAssembly lacks, and printing arguments.
	unsafePointTable, liveArgumentTable, argumentData, liveArgumentData = 0, 3, 5, 6
)

// dropLineTables blanks what only a stack trace reads. The runtime takes an offset of 0 for a table that
// is absent. All that the garbage collector and recover need stays, and nothing changes its address.
func dropLineTables(memory []byte) {
	le := binary.LittleEndian
	start := bytes.Index(memory, []byte(tablesMagic))
	expect(start >= 0 && start == bytes.LastIndex(memory, []byte(tablesMagic)), "no one table of functions")
	header := memory[start:]
	word := func(i int) int { return int(le.Uint64(header[8*i:])) }
	values, functions := header[word(valuesWord):word(functionsWord)], header[word(functionsWord):]
	kept, places := []byte{0}, map[uint32]uint32{0: 0}
	keep := func(field []byte) {
		from := le.Uint32(field)
		if _, found := places[from]; !found {
			places[from], kept = uint32(len(kept)), append(kept, valueTable(values[from:])...)
		}
		le.PutUint32(field, places[from])
	}
	for i := range word(countWord) {
		f := functions[le.Uint32(functions[8*i+4:]):]
		expect(le.Uint32(f) == le.Uint32(functions[8*i:]), "a function that is not where its table says")
		keep(f[frameSizesAt:])
		for _, field := range []int{filesAt, linesAt, unitAt, firstLineAt} {
			le.PutUint32(f[field:], 0)
		}
		tables := int(le.Uint32(f[tableCountAt:]))
		for table := range tables {
			if table == unsafePointTable || table == liveArgumentTable {
				le.PutUint32(f[listsAt+4*table:], 0)
			}
			keep(f[listsAt+4*table:])
		}
		for data := argumentData; data <= liveArgumentData && data < int(f[dataCountAt]); data++ {
			le.PutUint32(f[listsAt+4*(tables+data):], ^uint32(0))
		}
	}
	clear(header[word(unitsWord):word(functionsWord)])
	copy(values, kept)
}

// valueTable returns the table at the start of data: pairs of numbers, up to a later pair that would begin with 0.
func valueTable(data []byte) []byte {
	r := reader{data}
	for first := true; r.number() != 0 || first; first = false {
		r.number()
	}
	return data[:len(data)-len(r.rest)]
}
