// Package trim rewrites a program from Go's WebAssembly linker into one that does the same and
// gzips smaller. Its test runs a program before and after, through the garbage collector, growing
// stacks, goroutines and panics. Anything that it does not recognise stops the build.
package trim

import (
	"encoding/binary"
	"log"
)

// The sections that change, by their numbers in the WebAssembly specification.
const codeSection, dataSection = 10, 11

// Program returns the trimmed program. Its stack traces name functions, but no files or lines.
func Program(program []byte) []byte {
	const headerBytes = 8
	r := reader{program}
	out := append([]byte(nil), r.take(headerBytes)...)
	for len(r.rest) > 0 {
		id, body := r.byte(), r.sized()
		switch id {
		case codeSection:
			body = rewriteFunctions(body)
		case dataSection:
			memory := joinSegments(body)
			dropLineTables(memory)
			body = appendSized([]byte{1, 0, opConst, 0, opEnd}, memory) // one segment, at address 0
		}
		out = appendSized(append(out, id), body)
	}
	return out
}

// joinSegments returns the memory that a data section fills. The linker leaves out runs of zeros by
// writing 100,000 segments, whose addresses cost gzip far more than the zeros would.
func joinSegments(section []byte) (memory []byte) {
	r := reader{section}
	for range r.number() {
		expect([2]byte(r.take(2)) == [2]byte{0, opConst}, "a data segment of an unknown kind")
		at := r.number()
		expect(r.byte() == opEnd, "a data segment at a computed address")
		data := r.sized()
		memory = append(memory, make([]byte, max(0, at+len(data)-len(memory)))...)
		copy(memory[at:], data)
	}
	return memory
}

func expect(ok bool, otherwise string) {
	if !ok {
		log.Fatalf("the program has %s. Package trim needs mending for this version of Go", otherwise)
	}
}

type reader struct{ rest []byte }

func (r *reader) take(n int) (taken []byte) {
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

func (r *reader) byte() byte { return r.take(1)[0] }

// number reads LEB128. It reads a signed number too, rightly if that is not negative.
func (r *reader) number() (n int) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
		n |= int(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

func (r *reader) sized() []byte { return r.take(r.number()) }

func appendNumber(out []byte, n int) []byte { return binary.AppendUvarint(out, uint64(n)) }

func appendSized(out, data []byte) []byte { return append(appendNumber(out, len(data)), data...) }
