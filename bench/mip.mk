.PHONY: bench-mip

# The solver beside HiGHS as WebAssembly, and beside CBC natively.
# Node, unlike a browser, tells CPU time. --no-liftoff gives both solvers optimised code from the start.
bench-mip: node_modules/.package-lock.json
	@$(WASM) go run -exec "node --stack-size=8192 --no-liftoff $$(go env GOROOT)/lib/wasm/wasm_exec_node.js" ./bench/mip $(MIPFLAGS)
	@go run ./bench/mip $(MIPFLAGS)
