.PHONY: bench-engine
bench-engine: browser
	go test -run '^$$' -bench 'ExactRibbon' -benchtime 5x ./engine/planners
	node bench/browser.mjs ./engine/planners -test.bench ExactWindow -test.benchtime 1x
