.PHONY: bench-page
bench-page: site browser
	node bench/page.mjs
