package trim

const noResult = 0x40

// unwind leaves a function if a call has said that its goroutine is to wait. Unlike a branch, it reads the same at every depth.
var unwind = code{encode(opIf, noResult), encode(opConst, 1), encode(opReturn), encode(opEnd)}

// directJumps rewrites a function's jumps. Go writes each function as a loop round nested blocks, with a table in
// the innermost that leaves the block that local 0 names. To jump, it sets local 0 and goes round the loop again.
// A jump forwards can leave the right block directly, which is both shorter and quicker.
func directJumps(function code) (out code) {
	// Levels count the blocks that are open. The table stands at tableLevel, and its blocks up to stillOpen have not ended.
	var table []int
	level, loopLevel, tableLevel, stillOpen := 0, 0, 0, 0
	// A function that calls others stands in one more block, and returns 1 after it.
	unwinds := len(function) > 3 && function[2].op() == opBlock && function.endsIn(opTrap, opEnd, opConst, opEnd) && function.back(2).operands[0] == 1
	const opening = 2 // the instructions that read the stack pointer
	for i, in := range function {
		out = append(out, in)
		atStart := i <= opening+level+1
		switch op := in.op(); {
		case op == opBlock, op == opLoop, op == opIf:
			level++
			if op == opLoop && atStart && loopLevel == 0 {
				loopLevel = level
			}
		case op == opEnd:
			level--
			stillOpen = min(stillOpen, level)
			if out.endsIn(opIf, opBranch, opEnd) && out.back(2).operands[0] > 0 {
				out = simplified(out.replace(3, encode(opBranchIf, out.back(2).operands[0]-1)))
			}
		case atStart && out.endsIn(opGetLocal, opBranchTable) && out.back(2).operands[0] == 0:
			table, tableLevel, stillOpen = in.operands, level, level
		case op == opBranchIf && unwinds && level-in.operands[0] == 1:
			out = out.replace(1, unwind...)
		case table != nil && out.endsIn(opConst, opSetLocal, opBranch) && out.back(2).operands[0] == 0 && level-in.operands[0] == loopLevel:
			target := tableLevel - table[min(out.back(3).operands[0], len(table)-1)]
			if target <= stillOpen {
				out = out.replace(3, encode(opBranch, level-target))
			}
		}
	}
	return out
}
