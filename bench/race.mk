.PHONY: bench-race
bench-race: site browser
	node bench/race.mjs
