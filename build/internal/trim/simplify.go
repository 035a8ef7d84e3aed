package trim

import "slices"

// simplified shortens the end of some code. Go works in 64 bits where WebAssembly's addresses and conditions have 32.
func simplified(c code) code {
	switch last := c.back(1); {
	case c.endsIn(opWiden, opIsZero64):
		return c.replace(2, encode(opIsZero))
	case c.endsIn(opIsZero, opIsZero, opBranchIf), c.endsIn(opIsZero, opIsZero, opIf):
		return simplified(c.replace(3, last))
	case c.endsIn(opWiden, opNarrow):
		return c.replace(2)
	case c.endsIn(opConst64, opNarrow) && isSmall(c.back(2)):
		return c.replace(2, narrowed(c.back(2)))
	case c.endsIn(opWiden, opConst64, opAdd64, opNarrow) && isSmall(c.back(3)):
		return c.replace(4, narrowed(c.back(3)), encode(opAdd))
	case last.op() >= opFirstLoad && last.op() <= opLastLoad:
		return withOffset(c, 0)
	case last.op() > opLastLoad && last.op() <= opLastStore:
		return withOffset(c, valueLength(c[:len(c)-1]))
	}
	return c
}

// isSmall reports whether a constant is from 0 to 2²⁷, and so is written alike at either width.
func isSmall(constant instruction) bool {
	const longest, signBit = 5, 0x40
	return len(constant.bytes) <= longest && constant.bytes[len(constant.bytes)-1]&signBit == 0
}

func narrowed(constant instruction) instruction {
	return instruction{append([]byte{opConst}, constant.bytes[1:]...), constant.operands}
}

// withOffset moves a constant that is added to an address into the offset of the load or store that ends the code.
// Between the two stand so many instructions. They would differ only for an address past the 4 GB that memory can have.
func withOffset(c code, between int) code {
	if between < 0 {
		return c
	}
	address, access := c[:len(c)-1-between], c.back(1)
	if !address.endsIn(opGetLocal, opConst, opAdd) || !isSmall(address.back(2)) {
		return c
	}
	c[len(c)-1] = encode(access.op(), access.operands[0], access.operands[1]+address.back(2).operands[0])
	return slices.Delete(c, len(address)-2, len(address))
}

// valueLength counts the instructions that make the last value, or returns -1 if they are not all simple ones.
func valueLength(c code) int {
	for n, wanted := 1, 1; n <= len(c); n++ {
		switch op := c.back(n).op(); {
		case op == opGetLocal, op == opGetGlobal, op >= opConst && op <= opFloat64:
			wanted--
		case op == opAdd, op == opAdd64:
			wanted++
		case op != opNarrow && op != opWiden && (op < opFirstLoad || op > opLastLoad):
			return -1
		}
		if wanted == 0 {
			return n
		}
	}
	return -1
}
