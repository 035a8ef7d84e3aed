.PHONY: bench-planners

# The figures of docs/measurements.md: scrap beside hindsight, the rival policies and the default of
# the release, which is built from the repository's history; then the default's times in Chromium.
bench-planners: browser
	rm -rf dist/bench && mkdir -p dist/bench/source
	git archive 0e5acf0 | tar -x -C dist/bench/source
	cd dist/bench/source && go build -buildvcs=false -o ../released ./cmd/coldend
	rm -rf dist/bench/source
	go build -o dist/bench/coldend ./cmd/coldend
	go run ./bench/planners $(PLANNERSFLAGS)
	node bench/browser.mjs ./engine/plan/forecast -test.bench Default -test.benchtime 1x
