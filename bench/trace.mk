.PHONY: bench-trace

# Each planner's time and allocations for one window with tracing off and on, and the
# time of one answer to "Why this cut?".
bench-trace:
	go test ./internal/study/explain -run '^$$' -bench . -cpu 1
