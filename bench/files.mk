.PHONY: bench-files fuzz-files

# Time and memory per defect, for maps of ten thousand to a million defects.
bench-files:
	go test ./internal/files/defectmap -run '^$$' -bench Scale -benchtime 3x

# Each reader of ours under Go's fuzzer. `go test` runs a short seeded version.
FUZZTIME ?= 30s
fuzz-files:
	for reader in measure xlsx defectmap lists strictjson; do \
		go test ./internal/files/$$reader -run '^$$' -fuzz . -fuzztime $(FUZZTIME) || exit 1; \
	done
