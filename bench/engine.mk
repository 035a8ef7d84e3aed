.PHONY: bench-engine
bench-engine: browser
	go test -run '^$$' -bench 'ExactRibbon' -benchtime 5x ./internal/engine/methods
	node bench/browser.mjs ./internal/engine/methods -test.bench ExactWindow -test.benchtime 1x
