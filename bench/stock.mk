.PHONY: bench-stock

# Cutting stock beside HiGHS as WebAssembly, and beside CBC natively. STOCKFLAGS='-limit 3s' shortens it.
bench-stock: node_modules/.package-lock.json
	@$(WASM) go run -exec "node --stack-size=8192 --no-liftoff $$(go env GOROOT)/lib/wasm/wasm_exec_node.js" ./bench/stock $(STOCKFLAGS)
	@go run ./bench/stock $(STOCKFLAGS)
