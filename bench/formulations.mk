.PHONY: bench-formulations

# For docs/measurements.md: the share of 9 m windows that each MIP model proves in 3 s, natively and then in Chromium.
bench-formulations: browser
	@go test -vet=off ./bench/formulations -run '^$$' -bench . -benchtime 1x $(FORMULATIONSFLAGS)
	@node bench/browser.mjs ./bench/formulations -test.bench . -test.benchtime 1x $(FORMULATIONSFLAGS)
