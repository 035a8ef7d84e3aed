package main

// The page on writing a planner promises that this runs.
func Example() {
	main()
	// Output:
	// main.greedy  yield 75.1%
	// dp           yield 79.7%
	// exact        yield 80.6%
}
