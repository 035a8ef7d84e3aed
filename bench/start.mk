FIRST_RELEASE := 0e5acf0

.PHONY: bench-start
bench-start: site browser dist/site-$(FIRST_RELEASE)
	node bench/start.mjs dist/site-$(FIRST_RELEASE)

# An earlier commit's site, built by that commit's own tools.
dist/site-%:
	old=$$(mktemp -d) && git archive $* | tar -x -C "$$old" && $(MAKE) -C "$$old" site && mkdir -p dist && mv "$$old/dist/site" $@ && rm -r "$$old"
