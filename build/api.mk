APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := .tools/apidiff-$(APIDIFF_VERSION)
# What engine/ exported at the last release, in the compiler's own format.
RELEASED_API := internal/released/testdata/engine.api

.PHONY: api freeze-api

# The number of the newest format is the one constant that may change.
api: $(APIDIFF)
	@report=$$($(APIDIFF) -m -incompatible $(RELEASED_API) coldend/engine 2>&1) || { echo "$$report"; exit 1; }; \
	if echo "$$report" | grep -v -e '^$$' -e '^Ignoring internal package' -e '\.Format: value changed'; then \
		echo "These changes would break programs that use engine/." >&2; exit 1; \
	fi

# Run it when a release adds to engine/.
freeze-api: api
	$(APIDIFF) -m -w $(RELEASED_API) coldend/engine

$(APIDIFF):
	GOBIN=$(CURDIR)/.tools go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	mv .tools/apidiff $@
