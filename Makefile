GOLANGCI_VERSION := v2.15.0
GOLANGCI ?= .tools/golangci-lint-$(GOLANGCI_VERSION)
WASM := GOOS=js GOARCH=wasm
# The packages with code for the browser alone. Checking them compiles all that the page runs.
WASM_PACKAGES = $(sort $(dir $(shell find ./bench ./internal ./ui ./wasm -name '*_js.go')))
# Tests, linters and releases then share one compiled copy of each package.
export GOFLAGS += -trimpath
export CGO_ENABLED := 0

.PHONY: run site test test-go test-browser browser lint vet types bench

run:
	go run ./cmd/coldend serve $(if $(PORT),--port $(PORT))

site:
	go run ./build/site $(if $(QUICK),-quick) $(if $(PLAIN),-plain)

test: test-go test-browser

test-go: node_modules/.package-lock.json
	go test -vet=off ./...

test-browser: single scorm browser
	node --test --test-concurrency=3 --test-reporter=spec e2e/*.test.mjs

browser: node_modules/.package-lock.json
	@node e2e/install-browser.mjs

node_modules/.package-lock.json: package-lock.json
	@command -v npm >/dev/null || { echo "The tests need Node.js 20.11 or later, with npm. Install it and try again." >&2; exit 1; }
	npm ci --no-audit --no-fund

lint: $(GOLANGCI) vet types api
	$(GOLANGCI) run ./...
	$(WASM) $(GOLANGCI) run $(WASM_PACKAGES)

vet:
	go vet ./...
	$(WASM) go vet $(WASM_PACKAGES)

types: node_modules/.package-lock.json
	for config in tsconfig*.json; do npx tsc --checkJs -p $$config || exit 1; done

# Most of its linters are switched off here, so optimising them would only slow the build.
.tools/golangci-lint-$(GOLANGCI_VERSION):
	GOBIN=$(CURDIR)/.tools go install '-gcflags=github.com/...=-N -l -dwarf=false' -ldflags=-s github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	mv .tools/golangci-lint $@

# Each bench/NAME.mk defines bench-NAME.
bench: $(patsubst bench/%.mk,bench-%,$(wildcard bench/*.mk))

include $(wildcard bench/*.mk build/*.mk)
