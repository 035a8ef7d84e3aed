.PHONY: bench-planners

# The figures of docs/orders.md: scrap beside hindsight and the rival policies, then the
# default planner's times in Chromium.
bench-planners: browser
	go run ./bench/planners $(PLANNERSFLAGS)
	node bench/browser.mjs ./engine/plan/forecast -test.bench Default -test.benchtime 1x
