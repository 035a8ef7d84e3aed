.PHONY: bench-mip

# In Chromium, the MIP planner and then the bundled solver beside HiGHS; natively, the
# solver beside CBC on the same files.
bench-mip: browser
	@node bench/mip/browser.mjs $(MIPFLAGS)
	@go run ./bench/mip $(MIPFLAGS)
