package glass

import "sort"

// Stocks divides the ribbon into finite lengths laid end to end, such as boards or
// trays. No cut spans two. It holds where each ends, and the sequence repeats. Without
// any, the ribbon is one stock.
type Stocks []int

// NewStocks returns stocks of the given lengths.
func NewStocks(lengths []int) (ends Stocks) {
	total := 0
	for _, length := range lengths {
		total += length
		ends = append(ends, total)
	}
	return ends
}

// End returns where the stock that holds x ends, on a ribbon of the given length.
func (s Stocks) End(x, length int) int {
	if len(s) == 0 {
		return length
	}
	within := x % s[len(s)-1]
	return min(length, x-within+s[sort.SearchInts(s, within+1)])
}
