.PHONY: bench-mip

# The MIP planner's proofs and times, then the bundled solver on the same files as CBC
# (natively) and as HiGHS (both as WebAssembly, in Chromium).
bench-mip: browser
	go run ./bench/mip $(MIPFLAGS)
	node bench/mip/browser.mjs $(MIPFLAGS)
