package trim

// The instructions that matter here.
const (
	opTrap, opBlock, opLoop, opIf, opElse, opEnd  = 0x00, 0x02, 0x03, 0x04, 0x05, 0x0b
	opBranch, opBranchIf, opBranchTable, opReturn = 0x0c, 0x0d, 0x0e, 0x0f
	opCall, opCallIndirect, opDrop, opSelect      = 0x10, 0x11, 0x1a, 0x1b
	opGetLocal, opSetLocal                        = 0x20, 0x21
	opGetGlobal, opSetGlobal                      = 0x23, 0x24
	opFirstLoad, opLastLoad, opLastStore          = 0x28, 0x35, 0x3e
	opConst, opConst64, opFloat32, opFloat64      = 0x41, 0x42, 0x43, 0x44
	opIsZero, opIsZero64, opAdd, opAdd64          = 0x45, 0x50, 0x6a, 0x7c
	opNarrow, opWiden, opLastNumeric              = 0xa7, 0xad, 0xc4
	opPrefix, opMemoryCopy, opMemoryFill          = 0xfc, 10, 11
)

// instruction is one instruction's bytes, and the numbers in them.
type instruction struct {
	bytes    []byte
	operands []int
}

func (in instruction) op() byte { return in.bytes[0] }

// encode makes an instruction whose operands have no sign.
func encode(op byte, operands ...int) instruction {
	in := instruction{[]byte{op}, operands}
	for _, n := range operands {
		in.bytes = appendNumber(in.bytes, n)
	}
	return in
}

func (r *reader) instruction() (in instruction) {
	from, count := r.rest, 0
	switch op := r.byte(); {
	case op >= opBlock && op <= opIf, op == opBranch, op == opBranchIf, op == opCall:
		count = 1
	case op >= opGetLocal && op <= opSetGlobal, op > opLastStore && op <= opConst64:
		count = 1
	case op == opCallIndirect, op >= opFirstLoad && op <= opLastStore:
		count = 2
	case op == opBranchTable:
		count = r.number() + 1
	case op == opFloat32:
		r.take(4)
	case op == opFloat64:
		r.take(8)
	case op == opPrefix:
		const lastConversion = 7
		second := r.number()
		count = map[int]int{opMemoryCopy: 2, opMemoryFill: 1}[second]
		expect(second <= lastConversion || count > 0, "an unknown instruction")
	default:
		plain := op < opBlock || op == opElse || op == opEnd || op == opReturn || op == opDrop || op == opSelect
		expect(plain || (op > opFloat64 && op <= opLastNumeric), "an unknown instruction")
	}
	for range count {
		in.operands = append(in.operands, r.number())
	}
	in.bytes = from[:len(from)-len(r.rest)]
	return in
}

// code is a run of instructions.
type code []instruction

// endsIn reports whether the last instructions have these opcodes.
func (c code) endsIn(ops ...byte) bool {
	if len(c) < len(ops) {
		return false
	}
	for i, in := range c[len(c)-len(ops):] {
		if in.op() != ops[i] {
			return false
		}
	}
	return true
}

// back returns an instruction by its place from the end. The last is 1.
func (c code) back(n int) instruction { return c[len(c)-n] }

// replace puts instructions in the place of the last n.
func (c code) replace(n int, with ...instruction) code { return append(c[:len(c)-n], with...) }

func rewriteFunctions(section []byte) []byte {
	r := reader{section}
	count := r.number()
	out := appendNumber(nil, count)
	for range count {
		function := r.sized()
		body := reader{function}
		for range 2 * body.number() { // the locals' counts and types
			body.number()
		}
		rewritten := append([]byte(nil), function[:len(function)-len(body.rest)]...)
		var c code
		for len(body.rest) > 0 {
			c = simplified(append(c, body.instruction()))
		}
		for _, in := range directJumps(c) {
			rewritten = append(rewritten, in.bytes...)
		}
		out = appendSized(out, rewritten)
	}
	return out
}
